import { DesignError } from "../../errors"
import type { Part } from "../../features/catalogue"
import { cheapestFirst } from "../../geometry/least"
import { compose, distance, ORIGIN, type Point, type Pose } from "../../geometry/point"
import type { PartId } from "../../model/board"
import { forHand } from "../../parts/two-sided"
import { type PlannedPart, plannedPart } from "../planned-part"
import type { Site } from "./site"

/** A part that nobody sees or touches. */
export interface SmallPart {
  /** Where its reference depends on how many other parts there are. */
  id?: PartId
  reference: string
  part: Part
  nets: Record<string, string>
  /** It stays by the part before it, as a capacitor does by its chip. */
  follows?: boolean
}

const STEP = 1
const REACH = 40
/** Around its pads, for tracks to get away. */
const SLACK = 0.6

let offsets: Point[] | undefined

/** Along the anchor's axis first: under a module, that is clear of its pins and their names. */
function nearestFirst(): Point[] {
  const steps = Array.from({ length: (2 * REACH) / STEP + 1 }, (_, i) => i * STEP - REACH)
  offsets ??= cheapestFirst(
    steps.flatMap((y) => steps.map((x) => ({ x, y }))),
    ({ x, y }) => distance({ x: 2 * x, y }, ORIGIN),
  )
  return offsets
}

/** The right hand of a reversible board has the top face underneath. */
function underneath(site: Site, reference: string, part: Part, pose: Pose): PlannedPart {
  const hand = part.only?.hand
  if (!hand) return plannedPart(reference, { ...part, ...site.traits }, pose, "bottom")
  const planned = plannedPart(reference, part, pose, hand === "left" ? "bottom" : "top")
  return { ...planned, footprint: forHand(hand, planned.footprint) }
}

/** On the bottom side, with the diodes, so that one side of assembly does them all. */
export function placeSmallParts(site: Site, anchor: Pose, parts: readonly SmallPart[]): PlannedPart[] {
  let last = anchor
  return parts.map(({ reference, id = reference, part, nets, follows }) => {
    const planned = { ...underneath(site, reference, part, anchor), id, nets }
    const placed = site.kept?.stay(planned) ?? roomNear(site, planned, follows ? last : anchor)
    if (!placed) throw new DesignError(`The board has no room left for ${reference}. A wider ‹margin› gives it some.`)
    site.occupancy.add(placed)
    last = placed.pose
    return placed
  })
}

/** The part at the free place on the board that is nearest to `from`, and that `suits` it. */
export function roomNear(
  site: Site,
  planned: PlannedPart,
  from: Pose,
  suits: (placed: PlannedPart) => boolean = () => true,
): PlannedPart | undefined {
  for (const offset of nearestFirst()) {
    const placed = { ...planned, pose: compose(from, { ...offset, rotation: 0 }) }
    if (site.occupancy.fits(placed, SLACK) && site.covers(placed) && suits(placed)) return placed
  }
  return undefined
}

import { listed } from "../errors"
import { footprintOf } from "../features/catalogue"
import { groupBy } from "../geometry/collections"
import { type Point, type Pose, round, toWorld } from "../geometry/point"
import { boundsOf, centreOf } from "../geometry/polygon"
import type { BuiltPart } from "./built-keyboard"

/** Whether the assembly files list it. */
export const isSoldered = ({ footprint, isLeftOff }: BuiltPart): boolean => footprint.pads.length > 0 && !isLeftOff

export const isPlacedByMachine = (part: BuiltPart): boolean => !part.purchases[0]?.byHand && isSoldered(part)

type Mounted = Pick<BuiltPart, "part" | "pose" | "footprint" | "purchases">

/** As JLCPCB wants it. A machine sees a bottom-side part from below, so that part turns the other way. */
export function machinePlacement(part: Mounted): Pose {
  const { pose, footprint, purchases } = part
  const { x, y } = toWorld(pose, pickUpPoint(part))
  const zero = purchases[0]?.placement?.rotation ?? 0
  const turn = round(zero + (footprint.side === "top" ? pose.rotation : -pose.rotation), 2)
  return { x: round(x), y: round(y), rotation: round(((turn % 360) + 360) % 360) }
}

function pickUpPoint({ part, footprint, purchases }: Mounted): Point {
  const centre = purchases[0]?.placement?.centre
  if (!centre || !part) return centreOf(boundsOf(footprint.pads))
  return footprintOf(part).side === footprint.side ? centre : { x: -centre.x, y: centre.y }
}

/** Names the parts that a fab could place, but whose angle is a guess. */
export function unknownZeroNotes(parts: readonly BuiltPart[]): string[] {
  const guessed = parts.filter(
    ({ purchases: [first] }) => first?.lcsc && !first.byHand && (!first.placement || first.placement.isGuess),
  )
  const named = [...groupBy(guessed, ({ purchases }) => purchases[0].lcsc)].map(
    ([lcsc, alike]) =>
      `${listed(
        alike.map(({ reference }) => reference),
        1,
      )} (${lcsc})`,
  )
  if (named.length === 0) return []
  return [
    `JLCPCB's zero angle is not known for ${named.join(", ")}. For assembly by the fab, check each angle in its preview.`,
  ]
}

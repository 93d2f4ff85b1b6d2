import { DesignError } from "../../errors"
import { isKeyPart } from "../../features/catalogue"
import { offset } from "../../geometry/clipping"
import { groupBy } from "../../geometry/collections"
import { least } from "../../geometry/least"
import { add, distance, ORIGIN, type Point, round } from "../../geometry/point"
import {
  boundsOf,
  centreOf,
  circle,
  contains,
  edgesOf,
  type Polygon,
  placePolygon,
  rectangle,
  signedArea,
} from "../../geometry/polygon"
import type { Shape } from "../../geometry/shape"
import { disc, gapToSegment, solid } from "../../geometry/shape"
import { ShapeIndex } from "../../geometry/shape-index"
import { STANDARD_PITCH } from "../../layouts/check-layout"
import type { PartId } from "../../model/board"
import { MOUNTING } from "../../parts/extras"
import type { Body } from "../../parts/footprint"
import { type PlannedPart, plannedPart } from "../planned-part"
import type { FittedKey } from "./fit-keys"
import type { Site } from "./site"

/** Square millimetres of board for each hole. */
const AREA_PER_HOLE = 4000
/** A hole on an ear outside the outline must be this much further from the others to be worth the ear. */
const EAR_COST = 40
const LEAST_SPACING = 12
const INSET = MOUNTING.below / 2 + 0.3
/** From a hole's centre: a screw's head lies on the plate between the switches, and a spacer stands under it. */
const SCREW_ROOM: Partial<Record<Body["role"], number>> = { switch: 1.9, stabilizer: 2.3 }
/** Where keys meet, the room is a little off their corner, and a key that moves a little only shifts it. */
const AROUND_A_CORNER = [
  ORIGIN,
  ...[0.8, 1.6, 2.4, 3.2, 4.2, 5.4, 6.6].flatMap((size) => circle(size, ORIGIN, size < 1 ? 8 : 16)),
]
const NUDGES = AROUND_A_CORNER.slice(0, 9)
/** Room beside a key comes and goes with a millimetre, so a hole there must be this much better than one at a corner. */
const SIDE_COST = 25

interface Spot {
  at: Point
  /** The same, as it is compared with others. */
  about: Point
  kind: "corner" | "side" | "ear"
  /** To the nearest hole so far. */
  spacing: number
}

const COSTS: Record<Spot["kind"], number> = { corner: 0, side: SIDE_COST, ear: EAR_COST }

export const holeAt = (site: Site, { x, y }: Point, number: number): PlannedPart =>
  plannedPart(`H${number}`, { kind: "mounting-hole", ...site.traits }, { x: round(x, 3), y: round(y, 3), rotation: 0 })

/** Adds a hole, and board around it. */
export function addHole(site: Site, point: Point, number: number): PlannedPart {
  const hole = holeAt(site, point, number)
  site.occupancy.add(hole)
  site.extend(circle(2 * INSET, point))
  return hole
}

/** Holes that are given their places need none of the room that an earlier revision's had. */
export function releaseHoles({ kept }: Site): void {
  for (const id of kept?.idsOf("mounting-hole") ?? []) kept?.release(id)
}

export function holesAt(site: Site, points: readonly Point[]): PlannedPart[] {
  releaseHoles(site)
  return points.map((point, i) => {
    if (!site.fits(holeAt(site, point, i + 1))) {
      throw new DesignError(`The mounting hole at (${point.x}, ${point.y}) collides with a part. Move it clear.`)
    }
    return addHole(site, point, i + 1)
  })
}

/** Holes spread over the board: the corners first, then each where it is furthest from those before it. */
export function spreadHoles(site: Site, keys: readonly FittedKey[], wanted?: number): PlannedPart[] {
  const area = signedArea(site.body)
  const earlier = site.kept?.idsOf("mounting-hole") ?? []
  const usual = Math.min(12, Math.max(area < 2500 ? 2 : 4, 2 * Math.round(area / AREA_PER_HOLE / 2)))
  const count = wanted ?? (site.kept?.holds("holes") ? earlier.length : usual)
  const { holes, ousted } = stayingHoles(site, keys, earlier.slice(0, count))
  releaseHoles(site)
  if (holes.length === count) return holes
  const rough = roughly(keys)
  const keysBounds = boundsOf(keys.flatMap(({ key }) => key.cells.flat()).map(rough))
  const centre = centreOf(keysBounds)
  const corners = [0, 2, 1, 3].map(
    (i) => rectangle(keysBounds.maxX - keysBounds.minX, keysBounds.maxY - keysBounds.minY, centre)[i],
  )
  const place = placeFinder(site, keys)
  const spacingAt = (at: Point): number => Math.min(...holes.map(({ pose }) => distance(at, pose)))
  let spots = [...ousted.map(({ pose }) => ({ at: pose, kind: "corner" as const })), ...spotsOn(site, keys)]
    .map(({ at, kind }): Spot => ({ at, kind, about: rough(at), spacing: spacingAt(at) }))
    .filter(({ spacing }) => spacing > LEAST_SPACING)
    .sort((a, b) => a.about.x - b.about.x || b.about.y - a.about.y)
  while (holes.length < count && spots.length > 0) {
    const moving = ousted.shift()
    const corner = moving?.pose ?? (earlier.length > 0 ? undefined : corners[holes.length])
    const costOf = ({ at, about, kind, spacing }: Spot): number =>
      moving
        ? distance(at, moving.pose) + (kind === "ear" ? EAR_COST : 0)
        : round(COSTS[kind] + (corner ? distance(about, corner) : -spacing), 2)
    const found = cheapestWithRoom(spots, costOf, place)
    if (!found) break
    const { spot: taken, at, unfit } = found
    const number = 1 + Math.max(0, ...holes.map(({ id }) => Number(id.slice(1)) || 0))
    const hole = { ...holeAt(site, at, number), ...(moving && { id: moving.id }) }
    holes.push(hole)
    site.occupancy.add(hole)
    if (taken.kind === "ear") site.extend(circle(2 * INSET + 1, at, 8))
    for (const spot of spots) spot.spacing = Math.min(spot.spacing, distance(spot.about, taken.about))
    spots = spots.filter((spot) => !unfit.has(spot) && distance(spot.at, hole.pose) > LEAST_SPACING)
  }
  if (wanted !== undefined && holes.length < wanted) {
    throw new DesignError(`The board has room for ${holes.length} mounting holes, not ${wanted}. Ask for fewer.`)
  }
  return holes.sort((a, b) => a.id.localeCompare(b.id, "en", { numeric: true }))
}

/** The cheapest spot that has a place, and the cheaper ones that have none. It is among the first few, so none is sorted. */
function cheapestWithRoom(
  spots: readonly Spot[],
  costOf: (spot: Spot) => number,
  place: (spot: Spot) => Point | undefined,
): { spot: Spot; at: Point; unfit: Set<Spot> } | undefined {
  const costs = spots.map(costOf)
  const unfit = new Set<Spot>()
  while (unfit.size < spots.length) {
    let first = 0
    for (let i = 1; i < costs.length; i++) if (costs[i] < costs[first]) first = i
    const at = place(spots[first])
    if (at) return { spot: spots[first], at, unfit }
    unfit.add(spots[first])
    costs[first] = Infinity
  }
  return undefined
}

/** An earlier revision's holes: those that stay, and those that something new is in the way of. */
function stayingHoles(
  site: Site,
  keys: readonly FittedKey[],
  ids: PartId[],
): Record<"holes" | "ousted", PlannedPart[]> {
  const [holes, ousted]: PlannedPart[][] = [[], []]
  const { kept } = site
  const bodies = screwRoomOf(keys.filter((key) => !kept?.isUnchanged(key)))
  const modules = [...site.added].flatMap(([part, hull]) =>
    "id" in part && kept?.isUnchanged(part as PlannedPart) ? [] : [hull],
  )
  for (const id of ids) {
    const pose = kept?.poseFor(id)
    if (!pose) continue
    const hole = { ...holeAt(site, pose, 0), id, reference: id, pose }
    const isCovered =
      bodies.within(disc(pose, 0), 1e-6).length > 0 ||
      [...modules, ...site.plugRoom].some((area) => contains(area, pose))
    if (!kept?.stay(hole) || isCovered) ousted.push(hole)
    else {
      holes.push(hole)
      site.occupancy.add(hole)
      if (!site.covers(hole)) site.extend(circle(2 * INSET + 1, pose, 8))
    }
  }
  return { holes, ousted }
}

const screwRoomOf = (keys: readonly FittedKey[]): ShapeIndex<{ shape: Shape }> =>
  new ShapeIndex(
    keys.flatMap(({ footprint, pose }) =>
      footprint.bodies.flatMap(({ role, outline }) => {
        const radius = SCREW_ROOM[role]
        return radius ? { shape: { points: placePolygon(pose, outline), radius } } : []
      }),
    ),
  )

/**
 * Rounds a point to the quarter units that most keys stand on. Spots are compared by that, so that those which are
 * nearly as good are equally good and go by their order, and a key that moves a little moves no hole far away.
 */
function roughly(keys: readonly FittedKey[]): (point: Point) => Point {
  const { part } = keys[0]
  const [x, y] = (["x", "y"] as const).map((axis) => {
    const step = (isKeyPart(part) ? part.pitch[axis] : STANDARD_PITCH[axis]) / 4
    const corners = keys.map(({ key }) => key.cells[0][0][axis])
    const phases = groupBy(corners, (at) => Math.round((((at / step) % 1) + 1) * 100) % 100)
    const [start] = least([...phases.values()], ({ length }) => -length)
    // Keys that are staggered by an eighth lie between two steps, and must all go the same way.
    return (at: number): number => round(start + step * Math.round((at - start) / step + 0.01), 3)
  })
  return (point) => ({ x: x(point.x), y: y(point.y) })
}

/** Along the board's edge, between the keys, and on ears. */
function spotsOn(site: Site, keys: readonly FittedKey[]): Pick<Spot, "at" | "kind">[] {
  const rim = offset([site.body], -INSET - 0.05).flatMap((ring) => along(ring, 2))
  const between = keys.flatMap(({ key }) => along(key.cells[0], 4.76))
  const ears = site.style.given ? [] : offset([site.body], 1).flatMap((ring) => along(ring, 4))
  const points = { corner: keys.flatMap(({ key }) => key.cells[0]), side: [...rim, ...between], ear: ears }
  return (["corner", "side", "ear"] as const).flatMap((kind) => points[kind].map((at) => ({ at, kind })))
}

/** Gives the place at or beside a spot where a hole can go, if there is one. */
function placeFinder(site: Site, keys: readonly FittedKey[]): (spot: Spot) => Point | undefined {
  const inner = offset([site.body], -INSET)
  const plugs = [...offset(site.plugRoom, INSET + site.style.cornerRadius), ...offset(site.inCase, INSET + 1)]
  const bodies = screwRoomOf(keys)
  const modules = [...site.added.values()].map(solid)
  // The plate stops at a tall part, so a screw behind one would hold nothing.
  const reachesPlate = (at: Point): boolean => {
    const { x, y } = least(keys, (key) => distance(key.pose, at)).pose
    return modules.every((module) => gapToSegment(module, at.x, at.y, x, y) > INSET)
  }
  return ({ at: spot, kind }) =>
    (kind === "corner" ? AROUND_A_CORNER : NUDGES)
      .map((nudge) => add(spot, nudge))
      .find(
        (at) =>
          bodies.within(disc(at, 0), 1e-6).length === 0 &&
          (kind === "ear" || inner.some((ring) => contains(ring, at))) &&
          !plugs.some((room) => contains(room, at)) &&
          site.fits(holeAt(site, at, 0)) &&
          reachesPlate(at),
      )
}

function along(ring: Polygon, spacing: number): Point[] {
  return edgesOf(ring).flatMap(([a, b]) => {
    const count = Math.max(1, Math.round(distance(a, b) / spacing))
    return Array.from({ length: count }, (_, i) => ({
      x: a.x + ((b.x - a.x) * i) / count,
      y: a.y + ((b.y - a.y) * i) / count,
    }))
  })
}

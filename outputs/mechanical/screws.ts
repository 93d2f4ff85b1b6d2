import type { Region } from "../../geometry/clipping"
import { groupBy } from "../../geometry/collections"
import type { Point } from "../../geometry/point"
import { circle } from "../../geometry/polygon"
import { cut, type Slab, type Step, slab } from "./solids/layers"

/** An M2 screw with a low head: its hole in a printed part, the room that its head gets, and a screwdriver's shaft. */
export const SCREW = { shaft: 2, hole: 2.4, head: 3.5, headHeight: 1.3, thinHead: 0.5, room: 4.4, driver: 3 }
/** For an M2 heat-set insert 3 mm long. `wall` is the least plastic around and behind its hole. */
export const INSERT = { hole: 3.2, depth: 3.6, boss: 5.8, wall: 0.6 }
/** Three and a half turns of an M2 thread. */
export const LEAST_GRIP = 1.4

const LENGTHS = [3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20]

export interface Screw extends Point {
  /** What it holds. One of the `case` or the `bottom` is driven from the underside, when all else is in place. */
  job: "plate" | "board" | "tab" | "case" | "bottom"
  /** The height on which its head bears. */
  head: number
  /** The height at which its thread starts to grip: below the head, if it is driven from above. */
  mouth: number
  /** How deep that thread goes. */
  depth: number
  length: number
  /** Its head is a wafer, because keycaps come down close to the plate. */
  isThin?: boolean
  /** The printed part whose insert it meets. Missing where it meets a standoff. */
  into?: string
}

/** With the longest usual length that stops short of the thread's end. */
export function screwAt(
  { x, y }: Point,
  { depth = INSERT.depth, ...given }: Pick<Screw, "job" | "head" | "mouth" | "into" | "isThin"> & { depth?: number },
): Screw {
  const reach = Math.abs(given.head - given.mouth) + depth - 0.2
  return { x, y, ...given, depth, length: LENGTHS.findLast((length) => length <= reach + 1e-6) ?? LENGTHS[0] }
}

/** Those with one job, such as `6 M2 × 10 mm screws`. */
export function screwsNamed(screws: readonly Screw[], job: Screw["job"]): string {
  const own = screws.filter((screw) => screw.job === job)
  return [...groupBy(own, ({ length }) => length)]
    .map(([length, alike]) => `${alike.length} M2 × ${length} mm screw${alike.length === 1 ? "" : "s"}`)
    .join(" and ")
}

/** A cylinder on the screw's axis, from a height for some way toward the tip or, if that is negative, away from it. */
export function along(screw: Screw, diameter: number, from: number, way: number): Slab {
  const to = from + Math.sign(screw.mouth - screw.head) * way
  return slab([circle(diameter, screw, 16)], Math.min(from, to), Math.max(from, to))
}

export const headOf = (screw: Screw): Slab =>
  along(screw, SCREW.head, screw.head, screw.isThin ? -SCREW.thinHead : -SCREW.headHeight)

/** The holes for the inserts in one printed part. */
export function insertHoles(screws: readonly Screw[], part: string): Step[] {
  const own = screws.filter(({ into }) => into === part)
  return [...groupBy(own, ({ mouth }) => mouth)].map(([mouth, alike]) => {
    const holes = alike.map((screw) => circle(INSERT.hole, screw))
    return mouth < alike[0].head ? cut(holes, mouth - INSERT.depth) : cut(holes, -Infinity, mouth + INSERT.depth)
  })
}

/** The way of the screws that come through the lower part from its underside. */
export function bores(screws: readonly Screw[]): Step[] {
  const own = screws.filter(({ job }) => job === "case" || job === "bottom")
  const discs = (diameter: number, at: readonly Point[]): Region => at.map((screw) => circle(diameter, screw))
  const heads = [...groupBy(own, ({ head }) => head)]
  return [cut(discs(SCREW.hole, own)), ...heads.map(([head, alike]) => cut(discs(SCREW.room, alike), -Infinity, head))]
}

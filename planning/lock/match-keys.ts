import { cheapestFirst, least } from "../../geometry/least"
import type { Point } from "../../geometry/point"
import { add, distance, ORIGIN, round, subtract } from "../../geometry/point"

/** A key's stem in millimetres, and what else tells it from the others. */
export interface KeySpot extends Point {
  id?: string
  legend?: string
  size?: readonly number[]
}

export interface Matching<Before, After> {
  /** From the earlier keys' frame to the later keys'. */
  shift: Point
  /** The earlier key that each later one is. */
  earlier: Map<After, Before>
  /** How many keys are clearly the same. One whose legend alone has changed counts half. */
  alike: number
}

/** In millimetres. Poses are rounded on their way. */
export const SAME_PLACE = 0.002
/** Less than any two keys stand apart. */
const NEARBY = 10
/** So many keys are enough to find the shift. */
const VOTERS = 40

const hasSameId = (a: KeySpot, b: KeySpot): boolean => a.id !== undefined && a.id === b.id
const hasSameLegend = (a: KeySpot, b: KeySpot): boolean => a.legend !== undefined && a.legend === b.legend
const hasSameSize = (a: KeySpot, b: KeySpot): boolean => a.size?.[0] === b.size?.[0] && a.size?.[1] === b.size?.[1]
const likeness = (a: KeySpot, b: KeySpot): number => +hasSameId(a, b) + +hasSameLegend(a, b) + +hasSameSize(a, b)

/** The shift that leaves the most keys where they were. Of two as good, the one nearer to the `likely` one. */
function commonestShift(before: readonly KeySpot[], after: readonly KeySpot[], likely: Point): Point {
  const votes = new Map<number, Point & { count: number }>()
  // The odd share keeps a key pitch's round numbers from lying on the edge of a bin.
  const bin = (length: number): number => Math.round(length * 200 + 0.137)
  const step = Math.ceil(after.length / VOTERS)
  for (const key of after.filter((_, i) => i % step === 0)) {
    for (const old of before) {
      const shift = subtract(key, old)
      const name = bin(shift.x) * 4_000_000 + bin(shift.y)
      const vote = votes.get(name) ?? { x: shift.x, y: shift.y, count: 0 }
      vote.count += 1 + likeness(old, key)
      votes.set(name, vote)
    }
  }
  const { x, y } = least([...votes.values()], (vote) => distance(vote, likely) / 10_000 - vote.count)
  const snapped = (length: number): number => (Math.abs(length) < SAME_PLACE ? 0 : round(length, 5))
  return { x: snapped(x), y: snapped(y) }
}

/**
 * Pairs the keys of two revisions. The place comes first, because a switch that stays keeps its holes and its wiring
 * whatever its cap says. A key that has moved is known by its id, its legend, or by being near.
 */
export function matchKeys<Before extends KeySpot, After extends KeySpot>(
  before: readonly Before[],
  after: readonly After[],
  likelyShift: Point = ORIGIN,
): Matching<Before, After> {
  const earlier = new Map<After, Before>()
  if (before.length === 0 || after.length === 0) return { shift: ORIGIN, earlier, alike: 0 }
  const shift = commonestShift(before, after, likelyShift)
  const places = new Map(before.map((old) => [old, add(old, shift)]))
  const apart = (old: Before, key: After): number => distance(places.get(old) as Point, key)
  const free = new Set(before)
  const pair = (isSame: (old: Before, key: After) => boolean): void => {
    const olds = [...free]
    const pairs = after.flatMap((key) =>
      earlier.has(key) ? [] : olds.filter((old) => isSame(old, key)).map((old) => ({ old, key })),
    )
    for (const { old, key } of cheapestFirst(pairs, ({ old, key }) => round(apart(old, key), 1) - likeness(old, key))) {
      if (!earlier.has(key) && free.delete(old)) earlier.set(key, old)
    }
  }
  pair((old, key) => apart(old, key) < SAME_PLACE)
  // Two keys with one legend are told apart by a number in their ids, which goes by their order.
  pair((old, key) => hasSameLegend(old, key) && apart(old, key) < NEARBY)
  pair(hasSameId)
  pair(hasSameLegend)
  pair((old, key) => apart(old, key) < NEARBY)

  const worth = ([key, old]: [After, Before]): number => {
    const isNamedAlike = hasSameId(old, key) || hasSameLegend(old, key)
    if (apart(old, key) >= SAME_PLACE) return +(isNamedAlike && apart(old, key) < NEARBY)
    return isNamedAlike || !old.legend || !key.legend ? 1 : 0.5
  }
  return { shift, earlier, alike: [...earlier].reduce((sum, each) => sum + worth(each), 0) }
}

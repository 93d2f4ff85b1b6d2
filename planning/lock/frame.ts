import { InputError } from "../../errors"
import { least } from "../../geometry/least"
import type { Point } from "../../geometry/point"
import { centroid, distance, round, subtract } from "../../geometry/point"
import type { Pitch } from "../../layouts/layout"
import type { PartId } from "../../model/board"
import type { Lock, LockedBoard } from "../../model/lock"
import { pointsOf } from "../../model/lock"
import type { PlanKey } from "../keys"
import { lockedKeys, mainKeys } from "./align"
import type { KeySpot, Matching } from "./match-keys"
import { matchKeys, SAME_PLACE } from "./match-keys"

export const spotsOf = (keys: readonly PlanKey[], pitch: Pitch): (KeySpot & { id: PartId })[] =>
  keys.map(({ pose: { x, y }, source: { id, legends, width, height } }) => {
    return { x, y, id: `key/${id}`, legend: legends[0], size: [round(width * pitch.x), round(height * pitch.y)] }
  })

/** The half that these keys stand on. */
export const boardUnder = ({ boards }: Lock, keys: readonly PlanKey[]): LockedBoard =>
  least(boards, (board) => distance(centroid(lockedKeys(board)), centroid(keys.map(({ pose }) => pose))))

const FORMS = {
  main: ["one board", "Leave out ‹split›"],
  left: ["the two halves of a split", "Build with ‹split›, and without ‹reversible›"],
  both: ["a reversible board", "Build with ‹split› and ‹reversible›"],
} as const

/** Half of the keys are the same, or a small keyboard has grown or shrunk around nearly all of them. */
const isRevision = (alike: number, counts: number[]): boolean =>
  alike >= Math.max(...counts) / 2 || (alike >= 0.9 * Math.min(...counts) && alike >= Math.max(...counts) / 3)

/** Pairs the keys of each board with a lock's. `first` names the first board. Throws an `InputError` for another keyboard's lock. */
export function matchHalves(
  lock: Lock,
  first: LockedBoard["name"],
  halves: readonly KeySpot[][],
  likelyShift?: Point,
): Matching<KeySpot, KeySpot>[] {
  const [[what, wayOut], [made]] = [lock.boards[0].name, first].map((name) => FORMS[name as keyof typeof FORMS])
  if (what !== made)
    throw new InputError(`The lock holds ${what}, and this build makes ${made}. ${wayOut}, or leave out ‹lock›.`)
  const before = lock.boards.map(mainKeys)
  const matchings = before.map((keys, i) => matchKeys(keys, halves[i], likelyShift))
  const alike = matchings.reduce((sum, each) => sum + each.alike, 0)
  const counts = [before.flat().length, halves.slice(0, before.length).flat().length]
  if (isRevision(alike, counts)) return matchings
  throw new InputError(
    `The lock is of another keyboard: of its ${counts[0]} keys, ${Math.floor(alike)} are among this layout's ${counts[1]}. Give this keyboard's lock, or leave out ‹lock›.`,
  )
}

/**
 * Where the lock's origin lies among these keys, whose own is at `centre` in the layout, so that the boards keep their
 * coordinates. Halves that have moved apart share the difference.
 */
export function lockedOrigin(
  lock: Lock,
  halves: readonly PlanKey[][],
  centre: Point,
  { pitch, reversible }: { pitch: Pitch; reversible?: boolean },
): Point {
  const first = halves.length === 1 ? "main" : reversible ? "both" : "left"
  const [oldCentre = centre] = pointsOf(lock.boards[0].origin ?? [])
  const spots = halves.map((keys) => spotsOf(keys, pitch))
  const { x, y } = centroid(matchHalves(lock, first, spots, subtract(oldCentre, centre)).map(({ shift }) => shift))
  // A reversible board is turned over about the origin.
  return { x: reversible || Math.abs(x) < SAME_PLACE ? 0 : x, y }
}

/** The same keys, with none of the rounding that a shifted origin brings to those that stay. */
export function snapped(keys: readonly PlanKey[], lock: Lock): PlanKey[] {
  const spots = lock.boards.flatMap(lockedKeys)
  return keys.map((key) => {
    const spot = spots.find((each) => distance(each, key.pose) < SAME_PLACE)
    return spot ? { ...key, pose: { ...key.pose, x: spot.x, y: spot.y } } : key
  })
}

import { DesignError } from "../errors"
import { least } from "../geometry/least"
import { boundsOf } from "../geometry/polygon"
import { gap, solid } from "../geometry/shape"
import { ShapeIndex } from "../geometry/shape-index"
import { imageId } from "../layouts/key-ids"
import { otherHand } from "../layouts/keycodes/mirrored-legends"
import type { LayoutKey, Pitch } from "../layouts/layout"
import { type PlanKey, planKeys } from "./keys"

/** Keys further apart than this, in millimetres, have nothing to hold them on one board. */
const REACH = 10
/** Halves of 0 and 100% of the keys would cost as much as parting this many neighbours. */
const LOPSIDEDNESS = 12
/** The smaller half's share of the keys. It has less than the least only where the layout draws two pieces. */
const SHARE = { usual: 1 / 3, least: 1 / 4 }
/** In millimetres. The blocks of a one-piece keyboard stand closer than this: under one key apart. */
const DRAWN_GAP = 18
/** Fewer keys that stand apart are knobs or macro keys, and no half. */
const FEWEST_DRAWN = 9
const SAME_COLUMN = 0.01
/** Between a half and its mirror image, in key units. */
const MIRROR_GAP = 4

interface Bond {
  a: PlanKey
  b: PlanKey
  strength: number
}

/** Left and right: of the sensible cuts, the one that parts the fewest neighbours and leaves the halves most alike. */
export function findHalves(keys: readonly PlanKey[]): [PlanKey[], PlanKey[]] {
  const bonds = bondsOf(keys, REACH)
  const sorted = keys.toSorted((a, b) => a.pose.x - b.pose.x)
  const cuts = sensibleCuts(sorted, bonds)
  if (cuts.length === 0) {
    const fact =
      keys.length === 1
        ? "One key cannot be split in two."
        : `These ${keys.length} keys have no cut from front to back that leaves each half a quarter of them.`
    throw new DesignError(`${fact} Use ‹split="mirror"› to get a second half, or leave out ‹split›.`)
  }
  const cut = least(
    cuts,
    (count) => parted(sorted, count, bonds) + (LOPSIDEDNESS * Math.abs(keys.length - 2 * count)) / keys.length,
  )
  const fewest = Math.ceil(keys.length * SHARE.least)

  // A thumb key may reach past the cut: it goes to the half that holds it more strongly. A column stays whole.
  const left = new Set(sorted.slice(0, cut))
  for (const key of keys) {
    const own = bonds.filter(({ a, b }) => a === key || b === key)
    if (own.some(isInColumn)) continue
    const pull = own.reduce((sum, { a, b, strength }) => sum + (left.has(a === key ? b : a) ? strength : -strength), 0)
    // However weakly one half holds it, that is enough if the other does not hold it at all.
    const enough = new Set(own.map(({ a, b }) => left.has(a === key ? b : a))).size === 1 ? 0 : 0.5
    if (pull > enough && left.size < keys.length - fewest) left.add(key)
    if (pull < -enough && left.size > fewest) left.delete(key)
  }
  return [keys.filter((key) => left.has(key)), keys.filter((key) => !left.has(key))]
}

const isInColumn = ({ a, b }: Bond): boolean => Math.abs(a.pose.x - b.pose.x) < SAME_COLUMN

/** The strength of the bonds between the first `count` keys and the rest. */
function parted(sorted: readonly PlanKey[], count: number, bonds: readonly Bond[]): number {
  const left = new Set(sorted.slice(0, count))
  return bonds.reduce((sum, { a, b, strength }) => sum + (left.has(a) === left.has(b) ? 0 : strength), 0)
}

/** How many of the keys, from the left, can be a half. The cheapest cut of all would often take off a corner or a numpad. */
function sensibleCuts(sorted: readonly PlanKey[], bonds: readonly Bond[]): number[] {
  const inColumns = bonds.filter(isInColumn)
  const cuts = [...sorted.keys()].filter((count) => count > 0 && parted(sorted, count, inColumns) === 0)
  const smaller = (count: number): number => Math.min(count, sorted.length - count)
  const leaving = (share: number): number[] => cuts.filter((count) => smaller(count) >= share * sorted.length)
  const near = bondsOf(sorted, DRAWN_GAP)
  const drawn = cuts.filter((count) => smaller(count) >= FEWEST_DRAWN && parted(sorted, count, near) === 0)
  const [even, fair] = [leaving(SHARE.usual), leaving(SHARE.least)]
  const clean = fair.filter((count) => parted(sorted, count, bonds) === 0)
  return [...(even.length > 0 ? even : fair), ...clean, ...(drawn.length === 1 ? drawn : [])].sort((a, b) => a - b)
}

function bondsOf(keys: readonly PlanKey[], reach: number): Bond[] {
  const cells = keys.map((key) => ({ key, shape: solid(key.cells[0]) }))
  const index = new ShapeIndex(cells)
  return cells.flatMap(({ key, shape }) =>
    index
      .within(shape, reach)
      .filter((other) => other.key.index > key.index)
      .map((other) => ({ a: key, b: other.key, strength: 1 - Math.max(0, gap(shape, other.shape)) / reach })),
  )
}

/** The keys, then their mirror images to the right of the `outermost`, with the other hand's legends. */
export function withMirrorImage(keys: readonly LayoutKey[], pitch: Pitch, outermost = keys): LayoutKey[] {
  const planned = planKeys(keys, pitch, { x: 0, y: 0 })
  const cells = planKeys(outermost, pitch, { x: 0, y: 0 }).flatMap((key) => key.cells.flat())
  const labels = otherHand(planned.map(({ source, pose }) => ({ ...source, y: pose.y })))
  const axis = boundsOf(cells).maxX / pitch.x + MIRROR_GAP / 2
  const negated = (angle?: number): number | undefined => (angle === undefined ? undefined : 0 - angle)
  const images = keys.map((key, i) => ({
    ...key,
    ...labels[i],
    id: key.id && imageId(key.id),
    name: key.name && `mirror_${key.name}`,
    pivot: { x: 2 * axis - key.pivot.x, y: key.pivot.y },
    offset: { x: 0 - key.offset.x, y: key.offset.y },
    rotation: 0 - key.rotation,
    second: key.second && { ...key.second, x: 0 - key.second.x },
    switchRotation: negated(key.switchRotation),
    stabilizerRotation: negated(key.stabilizerRotation),
  }))
  return [...keys, ...images]
}

import { groupBy } from "../../geometry/collections"
import { least } from "../../geometry/least"
import { centroid } from "../../geometry/point"
import { rowsOf } from "../../layouts/keycodes/key-rows"
import { KeyField } from "../../layouts/shape/key-field"
import { physicalRows } from "../../layouts/shape/physical-rows"
import type { KeymapKey } from "../model"

type Row = KeymapKey[]
/** One way to list a drawing's keys: its rows in order, each from the left. */
export type Reading = Row[]

/** A key that reaches this far into another row, in key units, may be listed in it. */
const LEAST_OVERLAP = 0.3
/** Between two hands. */
const LEAST_GAP = 0.5

const topOf = ({ y, height }: KeymapKey): number => Math.round(5 * (y + height / 2))

/** The ways in which people list a keyboard row by row. They part over tall keys, inner keys and thumb clusters. */
export function rowReadings(keys: Row): Reading[] {
  const byBottom = keys.map((key, at) => ({ ...key, at, y: key.y - key.height + 1 }))
  const rows = rowsOf(keys)
  const chained = physicalRows(new KeyField(keys)).map((row) => row.map((i) => keys[i]))
  // Staggered columns are read across, and not by height.
  const [first, second = first] = rows
  const hasColumns =
    first.some((key) => topOf(key) !== topOf(first[0])) &&
    second.filter((key) => first.some((above) => Math.abs(above.x - key.x) < 0.3)).length > first.length / 2
  const byTop = keys.toSorted((a, b) => topOf(b) - topOf(a) || a.x - b.x)
  return [
    rows,
    ...(hasColumns || keys.some((key) => key.rotation) ? [] : [[...groupBy(byTop, topOf).values()]]),
    // Chains that stop in the middle of a row have no order among them.
    ...(chained.length > rows.length ? [] : [chained.sort((a, b) => centroid(b).y - centroid(a).y)]),
    rowsOf(byBottom).map((row) => row.map(({ at }) => keys[at])),
  ]
}

/** Each key that reaches into a free place of another row, moved there. */
export function withOneKeyMoved(rows: Reading): Reading[] {
  const fits = (key: KeymapKey, row: Row): boolean => {
    const beside = least(row, ({ x }) => Math.abs(x - key.x))
    const overlap = (key.height + beside.height) / 2 - Math.abs(key.y - beside.y)
    const step = Math.abs(key.x - beside.x)
    return overlap >= LEAST_OVERLAP && step > 0.6 && step - (key.width + beside.width) / 2 < 1
  }
  const moved = (key: KeymapKey, to: Row): Reading =>
    rows
      .map((row) => (row === to ? [...row, key].sort((a, b) => a.x - b.x) : row.filter((other) => other !== key)))
      .filter((row) => row.length > 0)
  return rows.flatMap((from) =>
    from.flatMap((key) => rows.filter((to) => to !== from && fits(key, to)).map((to) => moved(key, to))),
  )
}

/** Each row whose keys all stand below free places of the row before, as thumb keys may, merged into that row. */
export const withRowMerged = (rows: Reading): Reading[] =>
  rows.flatMap((row, i) => {
    const fits = i > 0 && row.every(({ x }) => rows[i - 1].every((above) => Math.abs(x - above.x) > 0.6))
    return fits
      ? [
          rows.toSpliced(
            i - 1,
            2,
            [...rows[i - 1], ...row].sort((a, b) => a.x - b.x),
          ),
        ]
      : []
  })

/**
 * Where the last rows are split in the middle: all the left's first. That is usual for `thumbs`, which are rows shorter
 * than the first, and rare for whole hands.
 */
export function handByHand(rows: Reading, only?: "thumbs"): Reading[] {
  const xs = rows.flat().map(({ x }) => x)
  const middle = (Math.min(...xs) + Math.max(...xs)) / 2
  const isSplit = (row: Row): boolean => row.every(({ x, width }) => Math.abs(x - middle) >= (width + LEAST_GAP) / 2)
  const first = rows.findLastIndex((row) => !isSplit(row) || (only && row.length >= rows[0].length)) + 1
  const hands = (some: Reading): Reading =>
    [true, false]
      .flatMap((isLeft) => some.map((row) => row.filter(({ x }) => x < middle === isLeft)))
      .filter((row) => row.length > 0)
  return rows.slice(first, -1).map((_, i) => [...rows.slice(0, first + i), ...hands(rows.slice(first + i))])
}

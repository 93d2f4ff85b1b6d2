import { DesignError } from "../../errors"
import { least } from "../../geometry/least"
import { distance } from "../../geometry/point"
import type { MatrixPosition } from "../../layouts/layout"
import { describeKey, type PlanKey } from "../keys"

const idOf = ({ row, col }: MatrixPosition): string => `${row},${col}`

/** Every switch has a row and a column in the file. An encoder or an added key may lack them. */
export const hasFileMatrix = (keys: readonly PlanKey[]): boolean =>
  keys.some((key) => key.source.matrix) && keys.every((key) => key.source.matrix || key.encoder || key.isAdded)

/** The rows, or the columns, that hold a key, in order. */
export const linesUsed = (positions: readonly MatrixPosition[], axis: keyof MatrixPosition): number[] =>
  [...new Set(positions.map((position) => position[axis]))].sort((a, b) => a - b)

export function fileMatrix(keys: readonly PlanKey[]): MatrixPosition[] {
  if (!hasFileMatrix(keys)) {
    const bare = keys.find((key) => !key.source.matrix && !key.encoder) ?? keys[0]
    throw new DesignError(`The layout gives no row and column for ${describeKey(bare)}. Use ‹matrix="auto"›.`)
  }
  const taken = new Map<string, { key: PlanKey; position: MatrixPosition }>()
  for (const key of keys) {
    const position = key.source.matrix
    if (position && !taken.has(idOf(position))) taken.set(idOf(position), { key, position })
  }
  return keys.map((key) => {
    const { matrix } = key.source
    if (matrix && taken.get(idOf(matrix))?.key === key) return matrix
    const position = freePosition(key, [...taken.values()])
    taken.set(idOf(position), { key, position })
    return position
  })
}

/** For an encoder's click, an added key, or the second key on one crossing: the unused crossing of the nearest lines, or else a new column. */
function freePosition(key: PlanKey, placed: { key: PlanKey; position: MatrixPosition }[]): MatrixPosition {
  const positions = placed.map(({ position }) => position)
  const ids = new Set(positions.map(idOf))
  const cols = linesUsed(positions, "col")
  const crossings = (among: number[]): MatrixPosition[] =>
    linesUsed(positions, "row").flatMap((row) => among.map((col) => ({ row, col })))
  const free = crossings(cols).filter((position) => !ids.has(idOf(position)))
  const reach = (axis: keyof MatrixPosition, line: number): number =>
    Math.min(1000, ...placed.flatMap((p) => (p.position[axis] === line ? distance(p.key.pose, key.pose) : [])))
  const choices = free.length > 0 ? free : crossings([Math.max(...cols) + 1])
  return least(choices, ({ row, col }) => reach("row", row) + reach("col", col))
}

/** A half of a split counts its own rows and columns from 0. */
export function countedFromZero(positions: readonly MatrixPosition[]): MatrixPosition[] {
  const [firstRow, firstCol] = [linesUsed(positions, "row")[0], linesUsed(positions, "col")[0]]
  return positions.map(({ row, col }) => ({ row: row - firstRow, col: firstRow > 0 ? col : col - firstCol }))
}

/** A file may put two keys on one crossing, where firmware could not tell them apart. */
export const sharedCrossingNotes = (keys: readonly PlanKey[], positions: readonly MatrixPosition[]): string[] =>
  keys.flatMap((key, i) => {
    const { matrix } = key.source
    const first = matrix && keys.find(({ source }) => source.matrix && idOf(source.matrix) === idOf(matrix))
    if (!first || first === key) return []
    return `The layout gives ${describeKey(key)} the row and column of ${describeKey(first)}. It is wired to row ${positions[i].row}, column ${positions[i].col} instead, so that it can have a keycode of its own.`
  })

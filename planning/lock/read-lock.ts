import { InputError } from "../../errors"
import type { Part } from "../../features/catalogue"
import { footprintOf } from "../../features/catalogue"
import { isEqual } from "../../geometry/equal"
import { DataError } from "../../layouts/data-error"
import {
  checkShape,
  fields,
  flag,
  holds,
  index,
  listOf,
  number,
  oneOf,
  tableOf,
  text,
} from "../../layouts/design/shapes"
import { isFields } from "../../layouts/values"
import type { Lock, LockedBoard, LockedKey, LockedPart, LockedTrack } from "../../model/lock"
import { LOCK_VERSION } from "../../model/lock"
import type { LockData } from "../../options/lock-option"

/** In millimetres from the origin: more than any board. */
const FURTHEST = 5000

const numbers = (expected: string, fits: (count: number) => boolean): ReturnType<typeof holds> =>
  holds(
    expected,
    (value) =>
      Array.isArray(value) &&
      fits(value.length) &&
      value.every((each) => typeof each === "number" && Math.abs(each) < FURTHEST),
  )

const points = (least: number): ReturnType<typeof holds> =>
  numbers(`x, y, x, y… of at least ${least} points`, (count) => count >= 2 * least && count % 2 === 0)

function isPart(value: unknown): boolean {
  try {
    return Array.isArray(footprintOf(value as Part).pads)
  } catch {
    return false
  }
}

const isNote = (value: unknown): boolean =>
  typeof value === "string" ||
  (isFields(value) && typeof value.text === "string" && typeof value.fact === "string" && isFields(value.options))

const keyShape = fields<LockedKey>({
  legend: text.optional(),
  size: numbers("a width and a height", (count) => count === 2),
  switchRotation: number,
  isAlternative: flag.optional(),
  stabilizer: tableOf().optional(),
  matrix: index.array().length(2, "a row and a column").optional(),
})

const partShape = fields<LockedPart>({
  reference: holds("a name such as SW1", (value) => typeof value === "string" && value !== ""),
  at: numbers("x, y and a rotation", (count) => count === 3),
  side: oneOf("top", "bottom"),
  footprint: text,
  part: holds("a part of the catalogue", isPart).optional(),
  key: keyShape.optional(),
  nets: tableOf(text),
})

const boardShape = fields<LockedBoard>({
  name: oneOf("main", "left", "right", "both"),
  pins: tableOf(),
  chains: listOf(listOf(text)),
  origin: holds(
    "x and y",
    (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite),
  ).optional(),
  asked: tableOf(text).optional(),
  said: tableOf(listOf(holds("a note", isNote))).optional(),
  outline: points(3),
  parts: tableOf(partShape),
  tracks: listOf(
    fields<LockedTrack>({ net: text, layer: text, width: number, points: points(2), owner: text.optional() }),
  ),
  vias: tableOf(points(1)),
})

const lockShape = fields<Lock>({ format: text, version: index, boards: listOf(boardShape) })

/** Many stages ask for the lock, and an editor sends a copy of the same one with each edit. */
let lastChecked: LockData | undefined

/** The lock among these options, if they have one. Throws an `InputError` if it is damaged. */
export function lockIn({ lock }: { lock?: LockData }): Lock | undefined {
  if (!lock) return undefined
  if (!isEqual(lock, lastChecked)) checkLock(lock)
  lastChecked = lock
  return lock as Lock
}

function checkLock(lock: LockData): void {
  if (lock.version > LOCK_VERSION) {
    throw new InputError(
      `The lock is of version ${lock.version}, and this release reads version ${LOCK_VERSION}. Update Keyloom.`,
    )
  }
  const damaged = (fault: string): InputError => new InputError(`The lock is damaged: ${fault} Restore it from a copy.`)
  try {
    checkShape(lockShape, lock, ["lock"])
  } catch (error) {
    throw error instanceof DataError ? damaged(error.message) : error
  }
  const { boards } = lock as Lock
  if (!["main", "both", "left right"].includes(boards.map(({ name }) => name).join(" ")))
    throw damaged("It must hold one board, or a left and a right one.")
  if (!boards.every(({ parts }) => Object.values(parts).some(({ key }) => key))) throw damaged("A board has no keys.")
}

import { ask, type Note, notesIf, warning } from "../options/advice"
import { DataError, type DataPath } from "./data-error"
import { fromDrawnKey } from "./drawn-key"
import type { LayoutKey, MatrixPosition } from "./layout"
import { LIMITS } from "./limits"
import { type Fields, isAbsent, isFields, readIndex, readNumber, readSize, show, showAll, textOf } from "./values"

/** keymap-editor's `row` and `col` only lay out a keymap's text, and are no matrix. */
const KNOWN_NUMBERS = ["x", "y", "w", "u", "h", "r", "rx", "ry", "row", "col", "encoder", "label", "flags"]

/** A list of keys with nothing around it. A KLE file has rows in it, and its metadata no position. */
export const isKeyList = (data: unknown): data is unknown[] =>
  Array.isArray(data) && !data.some(Array.isArray) && data.some((key) => isFields(key) && "x" in key && "y" in key)

/** Keys as QMK, keymap-editor and keymap-drawer list them. `where` ends a key's name in an error. */
export function readKeyList(listed: unknown[], path: DataPath, where = ""): { keys: LayoutKey[]; notes: Note[] } {
  if (listed.length > LIMITS.keys) throw new DataError(`The layout has over ${LIMITS.keys} keys, the limit.`, path)
  const keys = listed.map((key, i) => toKey(key, `key ${i + 1}${where}`, [...path, i]))
  const given = listed.filter(isFields)
  const unhinged = given.filter(({ rx, ry }, i) => keys[i].rotation !== 0 && (isAbsent(rx) || isAbsent(ry))).length
  const numbers = given.flatMap((key) => Object.keys(key).filter((name) => typeof key[name] === "number"))
  const unknown = [...new Set(numbers)].filter((name) => !KNOWN_NUMBERS.includes(name))
  return {
    keys,
    notes: notesIf(
      unhinged &&
        warning(
          "guess",
          `${unhinged === 1 ? "1 key has" : `${unhinged} keys have`} "r" without "rx" and "ry". Each is turned about its own top left corner, as keymap-editor and keymap-drawer do.`,
        ),
      unknown.length &&
        `These fields of keys are not read: ${showAll(unknown, 8)}. A key has x, y, w, h, r, rx and ry.`,
    ),
  }
}

/** For a file that names encoders and does not say where they are. */
export const unplacedEncoders = (names: string[]): Note[] =>
  notesIf(
    names.length &&
      warning(
        "layout",
        ask(
          `The file has ${names.length === 1 ? "an encoder" : `${names.length} encoders`} with no place (${showAll(names, 6)}), so the board has none.`,
          "To put one where a key is, give that key's number to ‹encoders›.",
          "encoders",
        ),
      ),
  )

function toKey(key: unknown, place: string, path: DataPath): LayoutKey {
  if (!isFields(key)) throw new DataError(`Found ${show(key)} as ${place}. A key is written {"x": 0, "y": 0}.`, path)
  const field = (name: string, otherwise?: number, read = readNumber): number =>
    read(key[name] ?? otherwise, `"${name}" of ${place}`, [...path, name])
  const [x, y] = [field("x"), field("y")]
  const r = field("r", 0)
  const drawn = {
    x,
    y,
    w: field(widthField(key), 1, readSize),
    h: field("h", 1, readSize),
    r,
    rx: field("rx", r ? x : 0),
    ry: field("ry", r ? y : 0),
  }
  const label = textOf(key.label)
  return fromDrawnKey(drawn, {
    legends: label ? [label] : [],
    matrix: matrixOf(key.matrix, `"matrix" of ${place}`, [...path, "matrix"]),
    encoder: !isAbsent(key.encoder) || undefined,
    encoderIndex: Number.isInteger(key.encoder) && Number(key.encoder) >= 0 ? Number(key.encoder) : undefined,
  })
}

const widthField = ({ w, u }: Fields): string => (isAbsent(w) && !isAbsent(u) ? "u" : "w")

function matrixOf(value: unknown, what: string, path: DataPath): MatrixPosition | undefined {
  if (isAbsent(value)) return undefined
  if (!Array.isArray(value) || value.length !== 2) throw new DataError(`${what} must be [row, column].`, path)
  return {
    row: readIndex(value[0], `The row in ${what}`, path),
    col: readIndex(value[1], `The column in ${what}`, path),
  }
}

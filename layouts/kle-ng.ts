import lzString from "lz-string"
import { InputError } from "../errors"
import { DataError, type DataPath } from "./data-error"
import type { KleDrawing } from "./kle"
import type { KleKey } from "./kle-keys"
import { LIMITS } from "./limits"
import { parseValues } from "./text/lenient-json"
import { type Fields, isAbsent, isFields, readFlag, readNumber, readSize, show, showAll, textOf } from "./values"

/** kle-ng's "internal" format, which lists every key with its own position. */
export const isKleInternal = (data: Fields): boolean => Array.isArray(data.keys) && isFields(data.meta)

export function internalDrawing(data: Fields): KleDrawing {
  return { metadata: data.meta as Fields, keys: (data.keys as unknown[]).map(internalKey) }
}

function internalKey(key: unknown, index: number): KleKey {
  const path: DataPath = ["keys", index]
  if (index >= 5 * LIMITS.keys) throw new DataError(`The layout has over ${LIMITS.keys} keys, the limit.`, path)
  if (!isFields(key)) throw new DataError(`Found ${show(key)} as key ${index + 1}. A key is an object.`, path)
  const field = <T>(name: string, otherwise: unknown, read: (value: unknown, what: string, at: DataPath) => T): T =>
    read(key[name] ?? otherwise, `"${name}" of key ${index + 1}`, [...path, name])
  const number = (name: string): number => field(name, 0, readNumber)
  const [w, h] = ["width", "height"].map((name) => field(name, 1, readSize))
  const secondSize = (name: string, first: number): number => (number(name) ? field(name, first, readSize) : first)
  const labels: unknown[] = Array.isArray(key.labels) ? key.labels.slice(0, 12) : []
  return {
    x: number("x"),
    y: number("y"),
    w,
    h,
    r: number("rotation_angle"),
    rx: number("rotation_x"),
    ry: number("rotation_y"),
    second: { x: number("x2"), y: number("y2"), w: secondSize("width2", w), h: secondSize("height2", h) },
    slots: labels.map(textOf),
    lines: [],
    decal: field("decal", false, readFlag),
    ghost: field("ghost", false, readFlag),
    switchMount: textOf(key.sm),
    switchRotation: number("switchRotation"),
    stabilizerRotation: number("stabRotation"),
  }
}

/** The `layouts` of the VIA or QMK file that kle-ng imported, which it keeps compressed in the metadata. */
function importedLayouts(packed: unknown): Fields {
  if (typeof packed !== "string" || packed.length > LIMITS.linkCharacters) return {}
  try {
    const text = lzString.decompressFromBase64(packed)
    const [data] = text.length <= LIMITS.bytes ? parseValues(text) : []
    return isFields(data) && isFields(data.layouts) ? data.layouts : {}
  } catch {
    // It only supplies names; without them, options and variants go by number.
    return {}
  }
}

export const importedViaLabels = ({ metadata }: KleDrawing): unknown => importedLayouts(metadata._kleng_via_data).labels

const membershipOf = (key: KleKey): number[] | undefined =>
  /^\d{1,2}(;\d{1,2})*$/.test(key.slots[9] ?? "") ? key.slots[9]?.split(";").map(Number) : undefined

/** The layouts of an imported QMK file, which kle-ng draws over one another. */
export function importedVariants({ metadata, keys }: KleDrawing): string[] {
  if (isAbsent(metadata._kleng_qmk_data)) return []
  const names = Object.keys(importedLayouts(metadata._kleng_qmk_data))
  const count = keys.reduce((most, key) => Math.max(most, 1 + Math.max(...(membershipOf(key) ?? [0]))), names.length)
  return Array.from({ length: count }, (_, i) => names[i] ?? String(i))
}

export function chooseVariant(drawing: KleDrawing, wanted?: string): KleDrawing {
  const names = importedVariants(drawing)
  if (names.length === 0) return drawing
  const index = wanted === undefined ? 0 : names.findIndex((name) => name === wanted || name === `LAYOUT_${wanted}`)
  if (index < 0)
    throw new InputError(`The file has no layout ${show(wanted)}. Give ‹variant› one of ${showAll(names)}.`)
  return { ...drawing, keys: drawing.keys.filter((key) => membershipOf(key)?.includes(index) ?? true) }
}

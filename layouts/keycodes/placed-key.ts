import type { KeyPlace } from "../../parts/key-place"

/** A key as the choice of its keycode sees it. Lengths are key units, +y up; `x` and `y` are its centre. */
export interface PlacedKey {
  x: number
  y: number
  /** Counter-clockwise degrees. */
  rotation: number
  width: number
  height: number
  /** Plain text, main legend first. */
  legends: readonly string[]
  /** The user's own choice, which wins over legend and place. */
  keycode?: string
  encoder?: boolean
  place?: KeyPlace
  /** Of a split. */
  half?: "left" | "right"
}

/** A QMK keycode for each key, where there is one. */
export type Keycodes = (string | undefined)[]

/** What the keys' places suggest. */
export interface Seats {
  /** For a blank key. */
  keycodes: Keycodes
  /** For a key that shows a character: what a US keyboard has in that place. */
  characters: Keycodes
}

/** "[12]" says that a key is the twelfth in the layers of an imported keymap. */
export const isListNumber = (legend: string): boolean => /^\[\d+\]$/.test(legend)

/** "3,4", "K34", "L05" and "SW12" give a position, and say nothing of what the key types. */
const isPosition = (legend: string): boolean =>
  /^(\d+\s*,\s*\d+|k[\da-z]{2}( \(.*\))?|[lr]\d\d|(sw|mx|k)_?\d+)$/i.test(legend) && /\d/.test(legend)

/** "2.25" and "6.25u" give the key's size, as "2" does on a key of 2u. */
function isSize(legend: string, { width = 1, height = 1 }: Partial<PlacedKey>): boolean {
  if (/^\d+([.,]\d+)?\s?u$/i.test(legend)) return true
  const size = Math.max(width, height)
  return /^\d+([.,]\d+)?$/.test(legend) && size > 1 && Number(legend.replace(",", ".")) === size
}

/** The legend that says what a key is for. */
export const mainLegend = (key: Pick<PlacedKey, "legends"> & Partial<PlacedKey>): string | undefined =>
  key.legends.find(
    (legend) => legend.trim() !== "" && !isPosition(legend) && !isListNumber(legend) && !isSize(legend, key),
  )

export const isBlank = (key: PlacedKey): boolean => !key.encoder && !key.keycode && mainLegend(key) === undefined

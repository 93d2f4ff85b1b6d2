import type { BuiltKeyboard } from "../../../board/built-keyboard"
import { withArticle } from "../../../errors"
import type { Keymap } from "../keymap/keymap"
import type { QmkFlavor } from "../qmk/c-source"
import { chipOf, eepromBytes } from "../qmk/chip"
import { withComboLayer } from "../qmk/combos"
import { isFullWithVial } from "../qmk/keycodes"
import { macroBytes } from "../qmk/macros"
import { qmkMatrixSize } from "../qmk/matrix"
import { qmkKeymapObstacle } from "../qmk/obstacle"
import { controllerOf, encodersOf } from "../scan-matrix"

const USUAL_LAYERS = 4
/** QMK's settings and VIA's own, with room to grow, and the 100 bytes that QMK keeps for macros. */
const SETTINGS_BYTES = 180
const VIAL_ENTRY_BYTES = 10
/** Its app is told the number in one byte. */
const MOST_VIAL_ENTRIES = 255

/** How many entries Vial makes a table, unless it is told otherwise. */
const usualEntries = (keyboard: BuiltKeyboard): number => Math.min(32, eepromBytes(keyboard) / 128)

/** The entries that the keymap needs in each of Vial's tables. */
const tablesOf = (keyboard: BuiltKeyboard, { combos, tapDances }: Keymap): [name: string, entries: number][] =>
  isFullWithVial(keyboard) ? [] : Object.entries({ COMBO: combos.length, TAP_DANCE: tapDances.length })

export const vialTableSettings = (keyboard: BuiltKeyboard, keymap: Keymap): string[] =>
  tablesOf(keyboard, keymap)
    .filter(([, entries]) => entries > usualEntries(keyboard))
    .map(([name, entries]) => `#define VIAL_${name}_ENTRIES ${entries}`)

/** Vial's tap dances, combos and key overrides, and its settings. An AVR has only the tables that the keymap uses. */
function vialBytes(keyboard: BuiltKeyboard, keymap: Keymap, name: QmkFlavor): number {
  const [usual, isAvr] = [usualEntries(keyboard), chipOf(keyboard) === "avr"]
  const further = tablesOf(keyboard, keymap).reduce(
    (sum, [, entries]) => sum + Math.max(0, entries - usual) + (isAvr && entries > 0 ? usual : 0),
    0,
  )
  return (isAvr ? 0 : eepromBytes(keyboard) / 4 + 64) + (name === "Vial" ? further * VIAL_ENTRY_BYTES : 0)
}

/** VIA and Vial keep every layer in EEPROM, two bytes for each matrix position and each turn of an encoder. */
function layersThatFit(keyboard: BuiltKeyboard, keymap: Keymap, name: QmkFlavor): number {
  const { rows, cols } = qmkMatrixSize(keyboard)
  const free = eepromBytes(keyboard) - SETTINGS_BYTES - vialBytes(keyboard, keymap, name) - macroBytes(keymap, name)
  return Math.max(0, Math.floor(free / (2 * (rows * cols + 2 * encodersOf(keyboard).length))))
}

export function storedKeymapObstacle(keyboard: BuiltKeyboard, keymap: Keymap, name: QmkFlavor): string | undefined {
  const obstacle = qmkKeymapObstacle(keyboard, keymap)
  if (obstacle) return `${name} is built on QMK. ${obstacle}`
  if (name === "Vial" && keymap.combos.length > MOST_VIAL_ENTRIES)
    return `Vial has at most ${MOST_VIAL_ENTRIES} combos.`
  const [fit, needed] = [layersThatFit(keyboard, keymap, name), withComboLayer(keymap).layers.length]
  if (fit >= needed) return undefined
  return `${name} keeps its keymap in EEPROM, where ${withArticle(controllerOf(keyboard).name)} has room for ${fit} of these ${needed} layers${keymap.macros.length > 0 ? " beside the macros" : ""}.`
}

/** Layers beyond the keymap's start see-through, for the user to fill in the app. */
export function layerCountSetting(keyboard: BuiltKeyboard, keymap: Keymap, name: QmkFlavor): string {
  const count = Math.max(
    withComboLayer(keymap).layers.length,
    Math.min(USUAL_LAYERS, layersThatFit(keyboard, keymap, name)),
  )
  return `#define DYNAMIC_KEYMAP_LAYER_COUNT ${count}`
}

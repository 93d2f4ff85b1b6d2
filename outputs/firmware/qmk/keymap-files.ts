import type { BuiltKeyboard } from "../../../board/built-keyboard"
import { hasChoices } from "../choices"
import { qmkDevices } from "../drivers/index"
import { commaTable } from "../keymap/key-table"
import type { Keymap, Layer } from "../keymap/keymap"
import type { Files } from "../target"
import { indent, type Line, lines, when } from "../text"
import { cFunction, cHeader, cSource, type KeymapPart, type QmkFlavor } from "./c-source"
import { comboParts, withComboLayer } from "./combos"
import { holdTapParts, ownTapPart } from "./hold-taps"
import { QmkKeycodes } from "./keycodes"
import { furtherMacroNames, macroPart } from "./macros"
import { tapDancePart } from "./tap-dances"

const USUAL_MOST_LAYERS = 16

function layerCode(keyboard: BuiltKeyboard, { keys }: Keymap, layers: readonly Layer[]): Line[] {
  const macro = hasChoices(keyboard) ? "LAYOUT_all" : "LAYOUT"
  return [
    "const uint16_t PROGMEM keymaps[][MATRIX_ROWS][MATRIX_COLS] = {",
    ...layers.flatMap(({ name, keycodes }, n) =>
      indent([`// ${name}`, `[${n}] = ${macro}(`, ...indent(commaTable(keys, keycodes)), "),"]),
    ),
    "};",
    ...when(
      layers[0].turns.length > 0,
      "",
      "#ifdef ENCODER_MAP_ENABLE",
      "const uint16_t PROGMEM encoder_map[][NUM_ENCODERS][NUM_DIRECTIONS] = {",
      ...layers.map(
        ({ turns }, n) => `    [${n}] = {${turns.map((turn) => `ENCODER_CCW_CW(${turn.join(", ")})`).join(", ")}},`,
      ),
      "};",
      "#endif",
    ),
  ]
}

function languageHeaders({ language, hostNames, macros }: Keymap, flavor: QmkFlavor): Line[] {
  return [
    Object.keys(hostNames).length > 0 && `#include "keymap_${language.name}.h"`,
    language.hasSendString && (macros.length > 0 || flavor !== "QMK") && `#include "sendstring_${language.name}.h"`,
  ]
}

/** What a keymap's folder holds, before VIA or Vial add their own lines. */
export interface QmkKeymap {
  source: string
  rules: Line[]
  settings: Line[]
  /** It has hold-tap or combo settings, which Vial's own would overrule. */
  setsTiming: boolean
  losses: string[]
}

export function qmkKeymap(keyboard: BuiltKeyboard, given: Keymap, flavor: QmkFlavor): QmkKeymap {
  const keymap = withComboLayer(given)
  const words = new QmkKeycodes(keyboard, keymap, flavor)
  const layers = words.layers(keymap.layers)
  const behaviors = [...comboParts(words), tapDancePart(words), ...holdTapParts(words)]
  const parts: KeymapPart[] = [...behaviors, macroPart(keymap, flavor), ownTapPart(words)]
  const [onKey, onStart] = [parts.flatMap((part) => part.onKey ?? []), parts.flatMap((part) => part.onStart ?? [])]
  const settings = parts.flatMap((part) => part.settings ?? [])
  return {
    source: cSource(
      "#include QMK_KEYBOARD_H",
      ...languageHeaders(keymap, flavor),
      ...when(flavor === "Vial" && onStart.length > 0, '#include "vial.h"'),
      ...furtherMacroNames(keymap),
      "",
      ...layerCode(keyboard, keymap, layers),
      ...parts.flatMap(({ code = [] }) => code),
      ...when(
        onKey.length > 0,
        ...cFunction("bool process_record_user(uint16_t keycode, keyrecord_t *record)", ...onKey, "return true;"),
      ),
      ...when(onStart.length > 0, ...cFunction("void keyboard_post_init_user(void)", ...onStart)),
      ...qmkDevices(keyboard).flatMap(([{ code }, device]) => code?.(device) ?? []),
    ),
    rules: [
      layers[0].turns.length > 0 && "ENCODER_MAP_ENABLE = yes",
      ...[...words.features].sort().map((name) => `${name}_ENABLE = yes`),
    ],
    settings: [...settings, layers.length > USUAL_MOST_LAYERS && "#define LAYER_STATE_32BIT"],
    setsTiming: settings.some((line) => line && /_TERM_PER_|HOLD|QUICK_TAP|FLOW_TAP/.test(line)),
    losses: words.losses(),
  }
}

/** A keymap's folder, with further lines first in its rules.mk and its config.h. */
export function keymapFiles(keymap: QmkKeymap, moreRules: Line[] = [], moreSettings: Line[] = []): Files {
  const [rules, settings] = [
    [...moreRules, ...keymap.rules],
    [...moreSettings, ...keymap.settings],
  ]
  return {
    "keymap.c": keymap.source,
    ...(rules.some(Boolean) && { "rules.mk": lines(...rules) }),
    ...(settings.some(Boolean) && { "config.h": cHeader(...settings) }),
  }
}

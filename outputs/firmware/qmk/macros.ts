import type { Binding } from "../../../keymap/binding"
import { type HostLanguage, plainPress } from "../../../keymap/host-language"
import { type MacroEvent, macroEvents } from "../../../keymap/macro-events"
import type { Macro } from "../../../keymap/model"
import type { Keymap } from "../keymap/keymap"
import { indent } from "../text"
import type { KeymapPart, QmkFlavor } from "./c-source"

/** A piece of a string for `SEND_STRING`, and the bytes that it takes. */
type Piece = [source: string, bytes: number]

/** The keyboard has room for this many, so that the apps can fill those that the keymap leaves empty. */
export const USUAL_MACRO_COUNT = 16
const NAMED_MACROS = 32

/** The modifiers, then the key. A string can hold nothing else. */
function namesOf(binding: Binding): string[] | undefined {
  if (binding.kind === "control") return /^MS_BTN/.test(binding.name) ? [binding.name] : undefined
  if (binding.kind !== "key") return undefined
  const { key, modifiers } = plainPress(binding)
  return /^(KC_(?!MCTL|LPAD)|MS_BTN)/.test(key) ? [...modifiers, key.replace("KC_", "")] : undefined
}

/** Vial has the time in two bytes that are never zero, where QMK has its digits. */
function delayOf(duration: number, flavor: QmkFlavor): Piece {
  if (flavor !== "Vial") return [`SS_DELAY(${duration})`, 3 + String(duration).length]
  return [
    `"${[1, 4, (duration % 255) + 1, Math.floor(duration / 255) + 1].map((byte) => `\\${byte.toString(8)}`).join("")}"`,
    4,
  ]
}

function piecesOf(event: MacroEvent, flavor: QmkFlavor): Piece[] | undefined {
  // Two question marks would start a trigraph.
  if (event.action === "text") return [[JSON.stringify(event.text).replace(/(?<=\?)\?/g, "\\?"), event.text.length]]
  if (event.action === "delay") return [delayOf(event.duration, flavor)]
  const names = namesOf(event.binding)
  if (!names) return undefined
  const each = (action: string, some: string[]): Piece[] => some.map((name) => [`SS_${action}(X_${name})`, 3])
  if (event.action === "down") return each("DOWN", names)
  if (event.action === "up") return each("UP", names.toReversed())
  const held = names.slice(0, -1)
  return [...each("DOWN", held), ...each("TAP", names.slice(-1)), ...each("UP", held.toReversed())]
}

/** The macro as `SEND_STRING` takes it. Nothing, if it has more than keys, mouse buttons and delays. */
export function macroString(
  macro: Macro,
  language: HostLanguage,
  flavor: QmkFlavor,
): { source: string; bytes: number } | undefined {
  const events = macroEvents(macro, language, language.hasSendString || !language.name)
  const pieces = events.map((event) => piecesOf(event, flavor))
  if (!pieces.every((some) => some !== undefined)) return undefined
  const all = pieces.flat()
  return {
    source: all.map(([source]) => source).join(" ") || '""',
    bytes: all.reduce((sum, [, bytes]) => sum + bytes, 0),
  }
}

/** What the macros take of the EEPROM. */
export const macroBytes = ({ macros, language }: Keymap, flavor: QmkFlavor): number =>
  macros.reduce((sum, macro) => sum + (macroString(macro, language, flavor)?.bytes ?? 0) + 1, 0)

/** QMK has numbers for all macros, and names for only the first of them. */
export const furtherMacroNames = ({ macros }: Keymap): string[] =>
  [...macros.keys()].slice(NAMED_MACROS).map((n) => `#define QK_MACRO_${n} (QK_MACRO + ${n})`)

/** QMK has its macros in the code. VIA and Vial get theirs in the EEPROM, where the app shows and edits them. */
export function macroPart({ macros, language }: Keymap, flavor: QmkFlavor): KeymapPart {
  const sources = macros.map((macro) => macroString(macro, language, flavor)?.source)
  if (macros.length === 0) return {}
  if (flavor === "QMK") {
    const played = (source: string, i: number): string[] => [
      `if (keycode == QK_MACRO_${i} && record->event.pressed) {`,
      ...indent([`SEND_STRING(${source});`, "return false;"]),
      "}",
    ]
    return { onKey: sources.flatMap((source, i) => (source ? played(source, i) : [])) }
  }
  return {
    settings: [`#define DYNAMIC_KEYMAP_MACRO_COUNT ${Math.max(USUAL_MACRO_COUNT, macros.length)}`],
    code: [
      "",
      "static const char PROGMEM first_macros[] =",
      ...indent(sources.map((source = '""', i) => `${source} "\\0"${i === macros.length - 1 ? ";" : ""}`)),
    ],
    onStart: [
      "// Until the app has set a macro, the keyboard gets the keymap's.",
      "uint8_t stored[DYNAMIC_KEYMAP_MACRO_COUNT], any = 0;",
      "dynamic_keymap_macro_get_buffer(0, sizeof(stored), stored);",
      "for (uint8_t i = 0; i < sizeof(stored); i++) any |= stored[i];",
      "for (uint16_t i = 0; !any && i < sizeof(first_macros); i++) {",
      ...indent(["uint8_t byte = pgm_read_byte(&first_macros[i]);", "dynamic_keymap_macro_set_buffer(i, 1, &byte);"]),
      "}",
    ],
  }
}

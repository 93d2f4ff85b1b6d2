import fc from "fast-check"
import { expect, test } from "vitest"
import { bindingText, isHoldTap } from "../../keymap/binding"
import { handsOf } from "../../keymap/hands"
import { hostLanguage, plainPress, pressesFor } from "../../keymap/host-language"
import { KEY_NAMES } from "../../keymap/key-names"
import { macroEvents } from "../../keymap/macro-events"
import { holdTapSettings } from "../../keymap/model"
import { parseBinding } from "../../keymap/read-binding"
import { layouts } from "../../layouts/built-in"
import { firmwareFiles } from "../../outputs/firmware"
import { keymapOf } from "../../outputs/firmware/keymap/keymap"
import { described } from "../firmware/described-keyboard"
import { fileNamed } from "../firmware/read-qmk"
import { keymapJsonOf } from "./qmk-source"

const oneOf = fc.constantFrom
const call = (name, ...parts) => fc.tuple(...parts).map((args) => `${name}(${args})`)
const LAYERS = 3
const layer = fc.nat(LAYERS - 1)
const modifier = oneOf("LCTL", "LSFT", "LALT", "LGUI", "RALT", "RSFT")
const mask = fc.subarray(["MOD_LCTL", "MOD_LSFT", "MOD_LGUI"], { minLength: 1 }).map((names) => names.join("|"))
const basic = oneOf(...[..."ABCXYZ159"].map((name) => `KC_${name}`), "KC_ESC", "KC_SPC", "KC_COMM")
const key = oneOf(...[...KEY_NAMES].filter(([, { zmk }]) => zmk).map(([name]) => name))
const immediate = fc.oneof(
  key,
  fc.tuple(modifier, basic).map(([name, inner]) => `${name}(${inner})`),
  oneOf("CW_TOGG", "QK_BOOT", "QK_REP", "MS_BTN1", "MS_WHLU", "MS_LEFT", "QK_MACRO_0", "QK_MACRO_1"),
  ...["MO", "TG", "TO", "OSL"].map((verb) => call(verb, layer)),
  call("OSM", mask),
)
const binding = fc.oneof(
  { arbitrary: immediate, weight: 4 },
  oneOf("KC_NO", "KC_TRNS", "TD(0)", "TD(1)", "LCTL(MS_BTN1)"),
  call("MT", mask, basic),
  call("LT", layer, basic),
  call("LM", layer, mask),
  call("TT", layer),
)
const time = fc.integer({ min: 10, max: 400 })
const CHARACTERS = [...'azyqAZ019 \n\t"\\?%@^~{,;-_äÜßéñ£€']
const stepIn = (language) =>
  fc.oneof(
    fc.string({ unit: oneOf(...CHARACTERS.filter((it) => pressesFor(it, language))), minLength: 1, maxLength: 40 }),
    fc.record({ action: oneOf("tap", "down", "up"), keycodes: fc.tuple(basic) }),
    fc.record({ action: oneOf("tap"), keycodes: fc.tuple(oneOf("KC_LCTL", "KC_RALT"), basic) }),
    fc.record({ action: oneOf("delay"), duration: time }),
  )
const dance = fc.record({
  taps: fc.array(immediate, { minLength: 1, maxLength: 3 }),
  holds: fc.array(fc.option(immediate, { freq: 2 }), { maxLength: 3 }),
  term: time,
})
const SETTINGS = {
  term: time,
  flavor: oneOf("tap-preferred", "balanced", "hold-preferred"),
  prior_idle: oneOf(0, 150),
  quick_tap: oneOf(0, 10),
  opposite_hand: fc.boolean(),
}
/** These get settings of their own. */
const TUNED = ["LSFT_T(KC_A)", "LT(1,KC_SPC)", "RALT_T(KC_EXLM)"]
const rule = fc.record({ ...SETTINGS, keycodes: fc.subarray(TUNED, { minLength: 1 }) }, { requiredKeys: ["keycodes"] })
const combo = fc.record({
  keys: fc.subarray(["2", "3", "5", "9"], { minLength: 2 }),
  does: fc.oneof(immediate, oneOf("TD(1)", "LT(1,KC_SPC)")),
  term: time,
  layers: oneOf(undefined, [0], [1, 2]),
})
/** QMK has a table for the text of the first three, and none for the last. */
const LANGUAGES = [undefined, "german", "french", "uk", "polish"]

/** The second lists its keys by height, and the written keymaps run row by row. */
const BOARDS = [
  [layouts.macropad, 9],
  [layouts.ergo, 42],
]

function keymapFor(count, host_language) {
  const language = hostLanguage(host_language)
  const any = fc.oneof(
    { arbitrary: binding, weight: 6 },
    oneOf(...TUNED),
    oneOf(...language.keys.map(({ names }) => names[0])),
  )
  const onTurn = fc.oneof(immediate, oneOf("TD(0)", "LT(1,KC_SPC)"))
  const times = (length, item) => fc.array(item, { minLength: length, maxLength: length })
  return fc.record({
    host_language: fc.constant(host_language),
    layers: times(LAYERS, times(count, any)),
    encoders: times(LAYERS, fc.tuple(fc.record({ ccw: onTurn, cw: onTurn }))),
    combos: fc.uniqueArray(combo, { maxLength: 3, selector: ({ keys }) => keys.join() }),
    macros: times(2, fc.array(stepIn(language), { minLength: 1, maxLength: 5 })),
    tap_dances: times(2, dance),
    hold_taps: fc.tuple(fc.record(SETTINGS), rule, rule),
  })
}

/** What a keymap does, whatever its macros and tap dances are numbered. */
function meaningOf(keymap) {
  const hands = handsOf(keymap)
  const meaning = (keycode) => {
    if (keycode === undefined) return undefined
    const parsed = parseBinding(keycode)
    if (parsed.kind === "key") return bindingText(plainPress(parsed))
    if (isHoldTap(parsed)) {
      const { opposite_hand, ...settings } = holdTapSettings(keymap, keycode)
      // A thumb has no opposite hand.
      const isOnFinger = keymap.layers.some(({ keycodes }) =>
        keycodes.some((it, i) => it === keycode && hands[i] !== "either"),
      )
      return [keycode, settings, isOnFinger && opposite_hand]
    }
    if (parsed.kind === "macro") {
      const events = macroEvents(keymap.macros[parsed.index], keymap.language, false)
      return events.flatMap(({ action, duration, binding }) => {
        if (action === "delay") return duration
        const { modifiers, key } = plainPress(binding)
        const names = [...modifiers, key.slice(3)]
        const [down, up] = [names.map((name) => `+${name}`), names.toReversed().map((name) => `-${name}`)]
        return { down, up, tap: [...down, ...up] }[action]
      })
    }
    if (parsed.kind !== "tap-dance") return keycode
    const { taps, holds, term } = keymap.tapDances[parsed.index]
    return { taps: taps.map(meaning), holds: holds.map(meaning), term }
  }
  return {
    layers: keymap.layers.map(({ keycodes, turns }) => [keycodes.map(meaning), turns.flat().map(meaning)]),
    combos: keymap.combos.map((combo) => ({ ...combo, does: meaning(combo.does) })),
  }
}

test.each([
  ["ZMK", (files) => fileNamed(files, /^zmk\/config\/.*\.keymap$/)],
  ["QMK", keymapJsonOf],
])("a keymap that is written for %s and read back does the same", (_, fileOf) => {
  const cases = fc
    .tuple(oneOf(...BOARDS), oneOf(...LANGUAGES))
    .chain(([[layout, count], language]) => fc.tuple(fc.constant(layout), keymapFor(count, language)))
  const property = fc.property(cases, ([layout, given]) => {
    const board = (keymap) => described(layout, { keymap, controller: "pico", encoders: [0] })
    const read = keymapOf(board(fileOf(firmwareFiles(board(given)).files)))
    expect(meaningOf(read)).toEqual(meaningOf(keymapOf(board(given))))
  })
  fc.assert(property, { seed: 24, numRuns: 25 })
})

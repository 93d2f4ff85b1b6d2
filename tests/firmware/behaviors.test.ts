import { expect, test } from "vitest"
import { firmwareFiles } from "../../outputs/firmware/index"
import { described } from "./described-keyboard"

const PAD = [
  ["A", "B", "C"],
  ["D", "E", "F"],
]

/** Each firmware's keymap files as one line, and all that the build says. */
function written(keymap, description = {}) {
  const { files, notes, warnings } = firmwareFiles(described(PAD, { keymap, ...description }))
  const text = (pattern) =>
    Object.entries(files)
      .flatMap(([path, content]) => (pattern.test(path) ? content : []))
      .join(" ")
      .replace(/\s+/g, " ")
  return {
    ...{ qmk: text(/^qmk.*keymaps/), via: text(/^via\/keymaps/), vial: text(/^vial.*\.(c|h|mk)$/) },
    ...{ zmk: text(/\.(keymap|conf)$/), kmk: text(/main\.py$/) },
    warnings: warnings.map(({ message }) => message),
    notes,
  }
}

function expectAll(found, wanted: Record<string, string[]>) {
  for (const [firmware, pieces] of Object.entries(wanted))
    for (const piece of pieces) expect(found[firmware]).toContain(piece)
}

test("a combo is on the same keys in every firmware", () => {
  const combos = [
    { keys: ["KC_A", "KC_B"], does: "KC_ESC" },
    { keys: ["KC_E", "KC_F"], does: "KC_VOLU", term: 80, layers: ["base"] },
  ]
  expectAll(written({ combos }), {
    qmk: [
      "{KC_A, KC_B, COMBO_END}",
      "COMBO(combo_1, KC_VOLU)",
      "case 1: return 80;",
      "case 1: return layer == 0;",
      "COMBO_ENABLE = yes",
      "COMBO_ONLY_FROM_LAYER 0",
    ],
    vial: ["{{KC_A, KC_B}, KC_ESC}", "QMK_SETTINGS = no"],
    zmk: ["key-positions = <4 5>; bindings = <&kp C_VOL_UP>; timeout-ms = <80>; layers = <0>;"],
    kmk: ["Chord((0, 1), KC.ESC, timeout=50, match_coord=True)", "LayerChord((0,), (4, 5), KC.VOLU", "MediaKeys()"],
  })
})

test("in QMK, a combo on keys that type alike gets a layer that tells them apart", () => {
  const found = written({ layers: [{ 1: "KC_SPC", 2: "KC_SPC" }], combos: [{ keys: [1, 2], does: "KC_ENT" }] })
  expectAll(found, { via: ["[1] = LAYOUT( KC_A, KC_B, KC_NO,", "{KC_A, KC_B, COMBO_END}", "COMBO_ONLY_FROM_LAYER 1"] })
})

test("a macro types its text in the host's language, with the keymap's tapping term", () => {
  const found = written({
    host_language: "german",
    config: { tapping: { term: 280 } },
    macros: [['z"??)ä', { action: "delay", duration: 300 }, { action: "tap", keycodes: ["LCTL", "C"] }]],
    layers: [{ 1: "QK_MACRO_0", 2: "LSFT_T(KC_B)", 3: "DE_ADIA" }],
  })
  const text = '"z\\"?\\?)" SS_TAP(X_QUOT)'
  expectAll(found, {
    qmk: [
      '"keymap_german.h"',
      '"sendstring_german.h"',
      "QK_MACRO_0, LSFT_T(KC_B), DE_ADIA",
      `SEND_STRING(${text} SS_DELAY(300) SS_DOWN(X_LCTL) SS_TAP(X_C) SS_UP(X_LCTL));`,
      "#define TAPPING_TERM 280",
    ],
    via: [`first_macros[] = ${text} SS_DELAY(300)`],
    vial: [`${text} "\\1\\4\\56\\2"`],
    zmk: [
      "<&macro_tap &kp Y>, <&macro_tap &kp LS(N2)>",
      "&macro_wait_time 300",
      "&macro_0 &mt LSHFT B &kp SQT",
      "tapping-term-ms = <280>",
    ],
    kmk: [
      "KC.MACRO(Tap(KC.Y), Tap(KC.LSFT(KC.N2))",
      "Delay(300), Press(KC.LCTL), Tap(KC.C), Release(KC.LCTL))",
      "tap_time=280",
    ],
  })
  expect(found.warnings).toEqual([])
})

test("a long macro is whole in ZMK, and one that no EEPROM holds keeps VIA from being written", () => {
  const keymap = { macros: [["a".repeat(1000)]], layers: [{ 1: "MC_0" }] }
  const { zmk } = written(keymap)
  expect(zmk.match(/&kp A>/g)).toHaveLength(1000)
  expect(zmk).toContain("CONFIG_ZMK_BEHAVIORS_QUEUE_SIZE=")
  expect(firmwareFiles(described(PAD, { keymap, controller: "promicro" })).targets.via.reason).toContain(
    "beside the macros",
  )
})

test("a tap dance, a macro and a one-shot key work on a knob's turns", () => {
  const found = written(
    {
      layers: [{ 2: "MO(1)" }, null],
      encoders: [[{ ccw: "TD(0)", cw: "MC_0" }], [{ ccw: "OSM(MOD_LSFT)", cw: "LCTL_T(KC_A)" }]],
      macros: [["hi"]],
      tap_dances: [{ taps: ["KC_A", "KC_B", "KC_C"], holds: ["MO(1)"], term: 250 }],
    },
    { encoders: [0] },
  )
  expectAll(found, {
    qmk: [
      "ENCODER_CCW_CW(TD(0), QK_MACRO_0)",
      "{3, {KC_A, KC_B, KC_C}, {MO(1), KC_NO, KC_NO}}",
      "case TD(0): return 250;",
      "TAP_DANCE_ENABLE = yes",
    ],
    vial: ["{KC_A, MO(1), KC_B, KC_NO, 250}"],
    zmk: [
      "bindings = <&hold_tap_0 1 A>, <&kp B>, <&kp C>;",
      "bindings = <&macro_0>, <&tap_dance_0>;",
      "bindings = <&mt LCTRL A>, <&sk LSHFT>;",
    ],
    notes: ["In Vial these count only two taps: TD(0)."],
  })
  // Python needs each name before its use.
  expect(found.kmk).toMatch(/TapDance\(\).* DANCE = .* MACRO = .* TAPPING = .*encoders\.map = \[ \(\(DANCE, MACRO\),\)/)
})

test("a hold-tap has its own settings, and ZMK knows its hand", () => {
  const hold_taps = [{ keycodes: ["LSFT_T(KC_A)"], flavor: "balanced", prior_idle: 120, opposite_hand: true }]
  expectAll(written({ layers: [{ 1: "LSFT_T(KC_A)", 2: "LCTL_T(KC_EXLM)" }], hold_taps }), {
    qmk: [
      "PERMISSIVE_HOLD_PER_KEY",
      "case LSFT_T(KC_A): return 120;",
      "#define CHORDAL_HOLD",
      '"LRR", "LRR"',
      "register_code16(KC_EXLM)",
    ],
    zmk: [
      "require-prior-idle-ms = <120>; hold-trigger-key-positions = <1 2 4 5>;",
      "&hold_tap_0 LSHFT A &mt LCTRL EXCL",
    ],
  })
})

test("an AVR's Vial goes without what its flash cannot hold, and says so", () => {
  const keymap = {
    layers: [{ 1: "LSFT_T(KC_A)", 2: "TD(0)" }],
    tap_dances: [{ taps: ["KC_B"] }],
    hold_taps: [{ prior_idle: 120 }],
  }
  const { qmk, vial, notes } = written(keymap, { controller: "promicro", oled: true })
  expect(written(keymap, { controller: "promicro" }).vial).toContain("first_dances")
  for (const piece of ["FLOW_TAP_TERM", "TD(0)"])
    expect([qmk.includes(piece), vial.includes(piece)]).toEqual([true, false])
  expect(notes.join()).toMatch(/nothing in Vial.*TD\(0\)\. In Vial an AVR has no room for prior idle/)
})

test("no key is dead in ZMK that has an equal there, and one warning lists the others", () => {
  const layers = [
    ["MS_BTN1", "MS_UP", "LCA(KC_DEL)", "MEH_T(KC_A)", "KC_WBAK", "TT(1)"],
    ["BT_PRF2", "OU_USB", "CW_TOGG", "QK_LOCK", "qmk:MINE", "zmk:&kt A"],
  ]
  const found = written({ layers }, { controller: "nice-nano" })
  expectAll(found, {
    zmk: [
      "&mkp MB1 &mmv MOVE_UP &kp LC(LA(DEL)) &mt LC(LS(LALT)) A &kp C_AC_BACK &tap_dance_0",
      "&bt BT_SEL 1 &out OUT_USB &caps_word &none &none &kt A",
      "outputs.h",
      "CONFIG_ZMK_POINTING=y",
    ],
  })
  expect(found.warnings).toEqual(["These keys do nothing in ZMK, until you edit its keymap: QK_LOCK, qmk:MINE."])
})

test("a keymap has up to 32 layers, and QMK says which keys cannot reach the high ones", () => {
  const withLayers = (count) => ({
    layers: [
      ["MO(20)", "LT(15,KC_B)", "LT(16,KC_C)", "LM(17,MOD_LCTL)", "KC_E", "KC_F"],
      ...Array(count - 1).fill(Array(6).fill("KC_X")),
    ],
  })
  const found = written(withLayers(32))
  expectAll(found, {
    qmk: ["MO(20), LT(15,KC_B), XXXXXXX, XXXXXXX, KC_E", "[31] = LAYOUT", "#define LAYER_STATE_32BIT"],
    zmk: ["&mo 20", "&lt 16 C"],
  })
  expect(found.warnings.join()).toMatch(/do nothing in QMK.*LT\(16,KC_C\).*LM\(17,MOD_LCTL\)/)
  const spares = (count) => written(withLayers(count), { controller: "nice-nano" }).zmk.match(/reserved/g)?.length
  expect([30, 31, 32].map(spares)).toEqual([2, 1, undefined])
  // Two keys that send the same need a layer to tell them apart.
  const crowded = { layers: Array(32).fill(Array(6).fill("KC_X")), combos: [{ keys: ["1", "2"], does: "KC_ESC" }] }
  expect(written(crowded)).toMatchObject({
    qmk: "",
    warnings: expect.arrayContaining([expect.stringMatching(/QMK has 32 layers/)]),
  })
  expect(() => written(withLayers(33))).toThrow(/at most 32/)
})

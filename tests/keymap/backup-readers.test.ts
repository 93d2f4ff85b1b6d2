import { expect, test } from "vitest"
import { keycodeOfNumber } from "../../keymap/readers/keycode-numbers"
import { keymapOf } from "../../outputs/firmware/keymap/keymap"
import { makeBoards, writeFiles } from "../../pipeline/build-keyboard"
import { codes, imported, layersOf, lossesOf } from "./support"

const definition = (...keymap) => ({ name: "Pair", layouts: { keymap } })
/** The right hand is wired as the left one's mirror image. */
const PAIR = definition(["0,0", "0,1", { x: 1 }, "1,1", "1,0"])
const via = (layers, more = {}) => ({ name: "Pair", vendorProductId: 7, layers, ...more })
const vial = (layout, more = {}) => ({ version: 1, uid: 7, vial_protocol: 6, layout, ...more })
const rows = (...names) => names.map(codes)

test("VIA's backup goes by the matrix, also one with a column that no key uses", () => {
  expect(layersOf(imported(PAIR, via([codes("A B D C")])))).toEqual(["A B C D"])
  expect(layersOf(imported(PAIR, via([codes("A B NO D C NO")])))).toEqual(["A B C D"])
})

test("VIA's own spellings, and its unused layers and macros", () => {
  const base = ["MT(MOD_LSFT | MOD_RSFT,KC_A)", "MACRO(2)", "CUSTOM(1)", "0x00d9"]
  const macros = ["", "", "a\\{{KC_LCTL,KC_C}{50}{+KC_LSFT}{-KC_LSFT}"]
  const keymap = imported(PAIR, via([base, codes("TRNS TRNS NO TRNS")], { macros }))
  expect(layersOf(keymap)).toEqual(["RSFT_T(A) QK_MACRO_0 MS_WHLU NO"])
  expect(keymap.macros).toEqual([
    [
      "a{",
      { action: "tap", keycodes: ["KC_LCTL", "KC_C"] },
      { action: "delay", duration: 50 },
      { action: "down", keycodes: ["KC_LSFT"] },
      { action: "up", keycodes: ["KC_LSFT"] },
    ],
  ])
  expect(lossesOf(keymap)).toEqual([expect.stringContaining('"CUSTOM(1)"')])
})

test("encoders go by their numbers in the definition, and VIA lists each one's layers", () => {
  const knobs = definition([`0,0${"\n".repeat(9)}e1`, `0,1${"\n".repeat(9)}e0`])
  const encoders = [rows("A B", "C D"), rows("E F", "G H")]
  const { layers } = imported(knobs, via(rows("MO(1) MUTE", "TRNS X"), { encoders }))
  expect(layers.map(({ turns }) => turns)).toEqual([rows("E F", "A B"), rows("G H", "C D")])
})

test.each([
  ["a layout with no matrix", [["A", "B", "C", "D"]], via([codes("A B C D")]), "the layout has no matrix"],
  ["another matrix", PAIR, via([codes("A B C D E")]), "5 places, and the layout's has 2 rows and 2 columns"],
  ["another shape", PAIR, vial([rows("A B C D")]), "1 rows and 4 columns"],
])("%s is refused", (_, layout, keymap, cause) => {
  expect(() => imported(layout, keymap)).toThrow(cause)
})

test("Vial's tap dances, macros and settings", () => {
  const keymap = imported(
    PAIR,
    vial(
      [
        [
          ["TD(1)", "M1", -1],
          ["LT1(KC_SCOLON)", "TD(0)", -1],
        ],
      ],
      {
        tap_dance: [
          [...codes("NO NO NO NO"), 200],
          [...codes("A LCTRL B NO"), 180],
        ],
        macro: [
          [],
          [
            ["text", "hi"],
            ["tap", "KC_A", "KC_B"],
            ["delay", 20],
          ],
        ],
        settings: { 7: 240, 22: 1, 27: 120 },
      },
    ),
  )
  expect(layersOf(keymap)).toEqual(["TD(0) QK_MACRO_0 NO LT(1,SCLN)", "TRNS TRNS TRNS TRNS"])
  expect(keymap.tapDances).toEqual([{ taps: ["KC_A", "KC_B"], holds: ["KC_LCTL", undefined], term: 180 }])
  const taps = ["KC_A", "KC_B"].map((keycode) => ({ action: "tap", keycodes: [keycode] }))
  expect(keymap.macros).toEqual([["hi", ...taps, { action: "delay", duration: 20 }]])
  expect(keymap.holdTaps.usual).toMatchObject({ term: 240, flavor: "balanced", prior_idle: 120 })
})

const pair = (more) => imported(PAIR, vial([rows("TD(0) MC_0", "A B")], more))

test("each key override that is turned on is named, with what it did", () => {
  const override = (trigger, trigger_mods, options) => ({ trigger, replacement: "KC_DEL", trigger_mods, options })
  const key_override = [override("KC_BSPC", 0x22, 0x87), override("KC_A", 0x22, 7), override("KC_NO", 0x05, 0x87)]
  expect(lossesOf(pair({ key_override }))).toEqual([
    'These key overrides are left out: LSFT or RSFT with "KC_BSPC" for "KC_DEL", LCTL+LALT for "KC_DEL".',
  ])
})

test("a dance with nothing for two taps sends its key twice", () => {
  const { tapDances, macros } = pair({ tap_dance: [[...codes("Z LCTL NO LALT"), 200]] })
  expect(tapDances).toEqual([{ taps: ["KC_Z", "QK_MACRO_0"], holds: ["KC_LCTL", "KC_LALT"], term: 200 }])
  expect(macros).toEqual([Array(2).fill({ action: "tap", keycodes: ["KC_Z"] })])
})

test("what Vial takes and a keymap cannot hold costs only itself", () => {
  const keymap = pair({
    tap_dance: [[...codes("LSFT_T(KC_A) NO NO NO"), 200]],
    macro: [
      [
        ["text", "aéb"],
        ["tap", "M0"],
        ["delay", 12000],
      ],
    ],
    combo: [codes("A B NO NO ESC"), codes("B A NO NO TAB")],
  })
  expect(keymap.tapDances[0].taps).toEqual(["KC_A"])
  expect(keymap.macros).toEqual([["ab", ...[9999, 2001].map((duration) => ({ action: "delay", duration }))]])
  expect(keymap.combos).toMatchObject([{ does: "KC_ESC" }])
  expect(lossesOf(keymap).join()).toMatch(/"é".*QK_MACRO_0 \(KC_NO\), LSFT_T\(KC_A\) \(KC_A\).*KC_B\+KC_A \(KC_TAB\)/)
})

test("the layout choices that Vial saved are named, if others are built", () => {
  const keymap = [
    ["0,0\n\n\n0,0", "0,1\n\n\n1,0"],
    ["0,0\n\n\n0,2", "0,1\n\n\n1,1"],
  ]
  const layout = { layouts: { labels: [["Bar", "Long", "Short", "Split"], "Knob"], keymap } }
  const saved = (layout_options, options) =>
    lossesOf(imported(layout, vial([rows("A B")], { layout_options }), { options }))
  expect(saved(0b100)).toEqual([expect.stringContaining('{"Bar":"Split"}')])
  expect([saved(0), saved(-1), saved(0b100, { Bar: "Split" })]).toEqual([[], [], []])
})

test("Vial's combo is on the keys that have its keycodes, on each layer that has them", () => {
  const combo = [codes("A B NO NO ESC"), codes("NO NO NO NO NO"), codes("A Z NO NO TAB")]
  const keymap = imported(PAIR, vial([rows("A B", "MO(1) C"), rows("1 2", "B A")], { combo, settings: { 2: 35 } }))
  expect(keymap.combos).toEqual([
    { keys: ["r0c0", "r0c1"], does: "KC_ESC", term: 35, layers: [0] },
    { keys: ["r1c1", "r1c0"], does: "KC_ESC", term: 35, layers: [1] },
  ])
  expect(lossesOf(keymap)).toEqual([expect.stringContaining("KC_A+KC_Z")])
})

test.each([
  [0x0204, "new", "LSFT(KC_A)"],
  [0x3229, "new", "MT(MOD_RSFT,KC_ESC)"],
  [0x6129, "old", "MT(MOD_LCTL,KC_ESC)"],
  [0x5221, "new", "MO(1)"],
  [0x5101, "old", "MO(1)"],
  [0x5221, "unknown", undefined],
])("the number %i in the %s numbering is %s", (code, numbering, keycode) => {
  expect(keycodeOfNumber(code, numbering)).toBe(keycode)
})

test("a backup of a board that Keyloom made goes back onto its keys, though its layout has no matrix", async () => {
  const layout = JSON.stringify([[..."ABCDEFG"]])
  const made = await makeBoards(layout)
  const { files } = await writeFiles(made, { only: ["firmware"] })
  const path = Object.keys(files).find((name) => /via\/.*json$/.test(name) && files[name].includes("vendorId"))
  const { vendorId, productId, matrix, layouts } = JSON.parse(files[path])
  const layer = Array(matrix.rows * matrix.cols).fill("KC_NO")
  for (const [i, legend] of layouts.keymap
    .flat()
    .filter((item) => typeof item === "string")
    .entries()) {
    const [row, col] = legend.split(",").map(Number)
    layer[row * matrix.cols + col] = `KC_${i + 1}`
  }
  const keymap = via([layer], { vendorProductId: vendorId * 0x10000 + Number(productId) })
  expect(layersOf(keymapOf((await makeBoards(layout, { keymap })).keyboard))).toEqual(["1 2 3 4 5 6 7"])
})

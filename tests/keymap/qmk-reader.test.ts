import { expect, test } from "vitest"
import { readKeymap } from "../../keymap/readers/read-keymap"
import { blankRow, codes, imported, layersOf } from "./support"

const qmk = (layers, more = {}) => ({ version: 1, keyboard: "acme/pad", layout: "LAYOUT", layers, ...more })
const at = (...places) => ({ layout: places.map(([x, y, w]) => ({ x, y, w })) })

test("a drawing that lists staggered keys by height gets the keymap row by row", () => {
  const drawing = '[{x:1},""],[{y:-0.7},"",{x:1},""],[{y:-0.3,x:1},""],[{y:-0.7},"",{x:1},""]'
  expect(layersOf(imported(drawing, qmk([codes("H I J K L M")])))).toEqual(["I H J L K M"])
})

test("a list that names no keyboard is in the layout's order", () => {
  expect(layersOf(imported('[{x:1},""],[{y:-0.7},""]', { layers: [codes("H I")] }))).toEqual(["H I"])
})

test("a QMK layout keeps its own order, one hand after the other", () => {
  const info = { layouts: { LAYOUT: at([0, 0], [0, 1], [3, 0], [3, 1]) } }
  expect(layersOf(imported(info, qmk([codes("A B C D")])))).toEqual(["A B C D"])
})

test("where a tall key may be in either row, legends decide, and without them it stops", () => {
  const keymap = qmk([codes("A B ENT")])
  expect(() => imported('["",{h:2},""],[""]', keymap)).toThrow(/does not show which row.*SW2, SW3/)
  expect(layersOf(imported('["A",{h:2},"Enter"],["B"]', keymap))).toEqual(["A ENT B"])
})

test("the layout that the keymap names is built, also by an alias", () => {
  const layouts = { LAYOUT_left: at([0, 0, 2], [2, 0]), LAYOUT_right: at([0, 0], [1, 0, 2]) }
  const info = { layouts, layout_aliases: { LAYOUT_old: "LAYOUT_right" } }
  for (const layout of ["LAYOUT_right", "LAYOUT_old"]) {
    expect(imported(info, qmk([codes("A SPC")], { layout })).keys.map(({ width }) => width)).toEqual([1, 2])
  }
  const keymap = qmk([codes("A SPC")], { layout: "LAYOUT_right" })
  expect(() => imported(info, keymap, { variant: "left" })).toThrow('‹variant="LAYOUT_right"›')
})

test("Configurator's empty layers, Any keys and unfilled modifiers", () => {
  const keymap = imported(blankRow(2), qmk([codes("ANY(MO(2)) RALT(KC_TRNS)"), [], codes("1 2")]))
  expect(layersOf(keymap)).toEqual(["MO(2) RALT", "TRNS TRNS", "1 2"])
})

test("macros, settings, the language and encoders take effect", () => {
  const more = { host_language: "german", config: { tapping: { term: 260 } }, macros: [["zä"]] }
  const encoders = [[{ ccw: "KC_PGUP", cw: "QK_MACRO_0" }]]
  const keymap = imported(blankRow(2), qmk([codes("DE_Z MUTE")], { ...more, encoders }), { encoders: [2] })
  expect(keymap).toMatchObject({ macros: [["zä"]], language: { name: "german" }, holdTaps: { usual: { term: 260 } } })
  expect(keymap.layers).toMatchObject([{ keycodes: ["KC_Y", "KC_MUTE"], turns: [["KC_PGUP", "QK_MACRO_0"]] }])
})

test("comments, trailing commas, a byte-order mark and decomposed accents change nothing", () => {
  const text =
    '\uFEFF// mine\r\n{"layout": "LAYOUT", "names": ["Nume\u0301ro"], "layers": [["KC_A", /* b */ "KC_B",],],}'
  expect(imported(blankRow(2), text).layers).toMatchObject([{ name: "Numéro", keycodes: ["KC_A", "KC_B"] }])
})

test("a time in quotes and a no-break space are taken as they are meant", () => {
  const keymap = imported(
    blankRow(1),
    qmk([["MC_0"]], { config: { tapping: { term: "260" } }, macros: [["a\u00a0b"]] }),
  )
  expect(keymap).toMatchObject({ macros: [["a b"]], holdTaps: { usual: { term: 260 } } })
})

test.each([
  ['{"layout": "LAYOUT", "layers": [["KC_A"],\n["KC_A", "KC_B"]]}', "my.json, line 2, column 1: Layer 1 has 2"],
  ['{"layouts": {}}', "is no keymap"],
  ["#include QMK_KEYBOARD_H", "qmk c2json"],
  ["", "empty. Give a QMK, VIA, Vial or ZMK keymap"],
])("%j is refused with its cause", (text, cause) => {
  expect(() => readKeymap(text, { fileName: "my.json" })).toThrow(cause)
})

test("a keymap for another number of keys is refused", () => {
  expect(() => imported(blankRow(3), qmk([codes("A B")]))).toThrow("2 keycodes for 3 keys")
})

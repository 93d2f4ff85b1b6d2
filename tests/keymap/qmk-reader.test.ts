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
  expect(() => imported('["",{h:2},""],[""]', keymap)).toThrow(/where these come in that list: SW2, SW3\./)
  expect(layersOf(imported('["A",{h:2},"Enter"],["B"]', keymap))).toEqual(["A ENT B"])
})

test("keys that are given their numbers in the list go there, in a drawing and in a VIA definition", () => {
  const keymap = qmk([codes("A B ENT")])
  expect(() => imported('["",{h:2},""],[""]', keymap)).toThrow("[2] KC_B, [3] KC_ENT")
  expect(layersOf(imported('["",{h:2},"[3]"],[""]', keymap))).toEqual(["A ENT B"])
  expect(layersOf(imported('["",{h:2},"[2]"],[""]', keymap))).toEqual(["A B ENT"])
  const definition = { layouts: { keymap: [["0,0", { h: 2 }, "0,1\n[3]"], ["1,0"]] } }
  expect(layersOf(imported(definition, keymap))).toEqual(["A ENT B"])
  expect(() => imported('["[3]",{h:2},"[3]"],[""]', keymap)).toThrow("SW2 has the legend [3], as SW1 has")
  expect(() => imported('["",{h:2},"[4]"],[""]', keymap)).toThrow("the keymap has [1] to [3]")
})

const grid = (x, y, columns, rows) =>
  Array.from({ length: columns * rows }, (_, i) => [x + (i % columns), y + Math.floor(i / columns)])
/** Two hands of three rows, with further keys. The drawing has one key a row, each at its own place. */
function split(...more) {
  const places = [...grid(0, 0, 5, 3), ...grid(9, 0, 5, 3), ...more]
  const drawing = places.map(([x, y], i) => [{ x, y: y - (i > 0 ? places[i - 1][1] + 1 : 0) }, ""])
  return (names) => imported(drawing, qmk([codes(names)])).layers[0].keycodes.slice(30)
}
const [TOP, HOME] = ["Q W E R T Y U I O P", "A S D F G H J K L SCLN"]

test("keys between two rows are in the one that leaves the letters in their places", () => {
  const further = split([5, 1.5], [8, 1.5])
  expect(further(`${TOP} ${HOME} Z X C V B F1 F2 N M COMM DOT SLSH`)).toEqual(codes("F1 F2"))
  expect(further(`${TOP} A S D F G F2 F1 H J K L SCLN Z X C V B N M COMM DOT SLSH`)).toEqual(codes("F2 F1"))
})

test("thumb clusters of two rows may be listed hand by hand, so it stops; one row is plain", () => {
  const letters = `${TOP} ${HOME} Z X C V B N M COMM DOT SLSH`
  expect(split([3, 3], [4, 3], [9, 3], [10, 3])(`${letters} F1 F2 F3 F4`)).toEqual(codes("F1 F2 F3 F4"))
  expect(() => split([4, 3], [4, 4], [9, 3], [9, 4])(`${letters} F1 F2 F3 F4`)).toThrow("[32] KC_F2, [33] KC_F3.")
})

test("thumb keys below a gap in the last row may be listed in it, so it stops", () => {
  const further = split([0, 3], [13, 3], [6.5, 4])
  expect(() => further(`${TOP} ${HOME} Z X C V B N M COMM DOT SLSH F1 F2 F3`)).toThrow("[32] KC_F2, [33] KC_F3.")
})

test("it stops if keys that are drawn below the letters are listed among them", () => {
  expect(() => split([4, 3], [9, 3])(`${TOP} ${HOME} F1 F2 Z X C V B N M COMM DOT SLSH`)).toThrow("does not show where")
})

test("a note says that a drawing's rows gave the order", () => {
  const notesOn = (layout) => imported(layout, qmk([codes("A B")])).notes.join()
  expect(notesOn(blankRow(2))).toContain("taken to run row by row")
  expect(notesOn({ layouts: { LAYOUT: at([0, 0], [1, 0]) } })).not.toContain("row by row")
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
  expect(keymap.findings).toEqual([])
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

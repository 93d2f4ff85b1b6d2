import { createElement, useState } from "react"
import { renderToString } from "react-dom/server"
import { expect, test } from "vitest"
import { hostLanguage } from "../../keymap/host-language"
import { KEY_NAMES } from "../../keymap/key-names"
import { usbId } from "../../outputs/firmware/identity"
import { layoutKeymap } from "../../outputs/firmware/keymap/layout-keymap"
import { makeBoards } from "../../pipeline/build-keyboard"
import { builtInDesign, hasSameBoard } from "../../studio/design/design"
import { importedKeymap } from "../../studio/design/import-keymap"
import { keymapSketchOf } from "../../studio/design/keymap-sketch"
import { buildOptionsOf, readDesign, sketchOf } from "../../studio/design/reading"
import { codeFor } from "../../studio/design/same-board"
import { applied } from "../../studio/editing/commands"
import { choicesFor, pressedKeycode, searched, withHold, withTap } from "../../studio/editing/keycodes"
import { handDesign } from "../../studio/editing/starts"
import { useLayers } from "../../studio/editors/keymap/use-layers"
import { textDesign } from "./designs"

const keymapOf = (design) => keymapSketchOf(readDesign(design))
const set = (layer, id, keycode) => ({ type: "set-keycode", layer, id, keycode })

test("a new hand can be typed on, and what an edit takes away is listed", () => {
  const design = handDesign()
  expect(keymapOf(design).findings).toEqual([])
  const edited = applied(design, set(0, "finger_pinky_top", "KC_W"))
  expect(keymapOf(edited).findings).toMatchObject([
    { kind: "lacking", keycodes: ["KC_Q"] },
    { kind: "doubled", keys: ["finger_pinky_top", "finger_ring_top"] },
  ])
  expect(hasSameBoard(design, edited)).toBe(true)
  expect(hasSameBoard(design, applied(design, { type: "remove", ids: ["thumb_1"] }))).toBe(false)
})

/** As the editor sends them: with the ids of the layers in view. */
const edit = (design, ...commands) =>
  commands.reduce((old, command) => applied(old, { layer: 0, shown: idsOf(old), ...command }), design)
const idsOf = (design) => keymapOf(design).layers.map(({ id }) => id)
const layerOf = (design, id) => keymapOf(design).layers.find((layer) => layer.id === id)
const behaviors = (some) => ({ type: "set-behaviors", behaviors: some })

function withImported(design, file) {
  const { keymap, variant } = importedKeymap(design, new TextEncoder().encode(JSON.stringify(file)), "my.json")
  return applied(design, { type: "take-keymap", keymap, variant })
}
const qmk = (...layers) => ({ keyboard: "acme", layout: "LAYOUT", layers })

test("a layer that is removed takes the keys to it along, and those to later layers follow them", () => {
  const design = edit(
    builtInDesign("default60"),
    { type: "add-layer" },
    { type: "add-layer" },
    set(0, "key-Caps-Lock", "LT(2,KC_ESC)"),
    set(0, "key-Esc", "TG(2)"),
    set(0, "key-Tab", "MO(3)"),
    set(3, "key-1", "KC_F13"),
    { type: "remove-layer", layer: 2 },
  )
  const { layers } = keymapOf(design)
  expect(layers[0].keys).toMatchObject({ "key-Caps-Lock": "KC_ESC", "key-Esc": "KC_ESC", "key-Tab": "MO(2)" })
  expect(layers[2].keys).toMatchObject({ "key-1": "KC_F13", "key-2": "KC_TRNS" })
  expect(codeFor(readDesign(design)).command).toContain("KC_F13")
})

test("a layer keeps its identity when the key that opened a generated one is deleted", () => {
  const start = builtInDesign("ergo")
  const { layers } = keymapOf(start)
  const raise = Object.keys(layers[0].keys).find((id) => layers[0].keys[id] === "MO(2)")
  const set3 = edit(
    start,
    { type: "add-layer" },
    set(2, "key-Q", "KC_F21"),
    set(3, "key-Q", "KC_F22"),
    set(4, "key-Q", "KC_F23"),
  )
  const design = applied(
    set3,
    { type: "draw", layout: sketchOf(readDesign(start)).layout },
    { type: "remove", ids: [raise] },
  )
  expect(["symbols", "system", "layer_4"].map((id) => layerOf(design, id).keys["key-Q"])).toEqual([
    "KC_F21",
    "KC_F22",
    "KC_F23",
  ])
  expect(Object.values(layerOf(design, "layer_4").keys)).not.toContain("QK_BOOT")
})

test("imported keycodes stay on their keys when layout options change", () => {
  const start = builtInDesign("default60")
  const base = keymapOf(start).layers[0].keys
  const design = withImported(start, qmk(Object.values(base).map((it) => (it === "KC_SPC" ? "KC_F20" : it))))
  const { options } = readDesign(design).choices
  const value = Object.fromEntries(options.map(({ name, choices }) => [name, choices.at(-1)]))
  const { layers, refusal } = keymapOf(applied(design, { type: "set-option", path: "options", value }))
  expect([options.length > 1, refusal]).toEqual([true, undefined])
  expect(layers[0].keys).toMatchObject({ "key-Q": "KC_Q", "key-M": "KC_M" })
  expect(Object.values(layers[0].keys)).toContain("KC_F20")
  expect(Object.values(layers[0].keys)).not.toContain("KC_TRNS")
})

test.each([
  [qmk(["KC_A"]), "1 keycodes for 2 keys"],
  [qmk(["KC_A", "KC_ESCC"]), "KC_ESC"],
  [{ vendorProductId: 1, layers: [["KC_A", "KC_B"]] }, "no matrix"],
])("a keymap that does not fit is refused: %j", (file, cause) => {
  expect(() => withImported(textDesign('["A","B"]'), file)).toThrow(cause)
})

test("a layer that is added after an import is empty, and can be removed", () => {
  const start = builtInDesign("ergo")
  const layer = (...first) => [...first, ...Array(42 - first.length).fill("KC_F1")]
  const imported = withImported(start, qmk(layer("MO(1)", "MO(2)"), layer(), layer()))
  const design = edit(imported, { type: "add-layer" })
  const { layers } = keymapOf(design)
  expect([layers.length, layers[3].isGenerated, new Set(Object.values(layers[3].keys))]).toEqual([
    4,
    false,
    new Set(["KC_TRNS"]),
  ])
  expect(edit(design, { type: "remove-layer", layer: 3 })).toEqual(imported)
})

test("an import chooses the layout that the keymap names", () => {
  const row = (...widths) => ({ layout: widths.map((w, i) => ({ x: i * widths[0], y: 0, w, matrix: [0, i] })) })
  const start = textDesign(JSON.stringify({ layouts: { LAYOUT_left: row(2, 1), LAYOUT: row(1, 2) } }))
  const design = withImported(start, qmk(["KC_X", "KC_SPC"]))
  expect([design.options.variant, Object.values(layerOf(design, "base").keys)]).toEqual(["LAYOUT", ["KC_X", "KC_SPC"]])
})

test("a VIA backup of the design's own firmware is imported", async () => {
  const start = textDesign('["A","B"]')
  const { keyboard } = await makeBoards(readDesign(start).layout)
  const { vid, pid } = usbId(keyboard)
  const design = withImported(start, { vendorProductId: vid * 0x10000 + Number(pid), layers: [["KC_X", "KC_Y"]] })
  expect(Object.values(layerOf(design, "base").keys).sort()).toEqual(["KC_X", "KC_Y"])
})

test("imported turns wait for their encoder", () => {
  const file = { ...qmk(["KC_A", "KC_B"]), encoders: [[{ ccw: "KC_1", cw: "KC_2" }]] }
  const design = withImported(textDesign('["A","B"]'), file)
  const withKnob = applied(design, { type: "set-option", path: "encoders", value: [2] })
  expect(layerOf(withKnob, "base").turns).toEqual({ "key-B": ["KC_1", "KC_2"] })
})

test("one turn of an encoder is set and reset alone", () => {
  const turn = (way, keycode) => ({ type: "set-turn", id: "key-B", way, keycode })
  const start = textDesign('["A","B"]', { encoders: [2] })
  const design = edit(start, turn(0, "KC_1"), turn(1, "KC_2"), turn(0))
  expect(layerOf(design, "base").turns["key-B"]).toEqual(["KC_VOLD", "KC_2"])
  expect(edit(design, turn(1))).toEqual(start)
})

test("an encoder's turns are named in words, and a chosen turn does not pass to the next key", () => {
  const design = textDesign('["A","B"]', { encoders: [1, 2] })
  const seen = []
  function Probe() {
    const [step, setStep] = useState(0)
    const layers = useLayers({ design, selection: [step < 2 ? "key-A" : "key-B"] }, keymapOf(design))
    seen[step] = [layers.slot, ...[0, 1].map((way) => layers.label(layers.keycodeOf(way)).tap)]
    if (step === 0) layers.setSlot(0)
    if (step < 3) setStep(step + 1)
    return null
  }
  renderToString(createElement(Probe))
  expect([seen[1], seen[3]]).toEqual([
    [0, "Vol-", "Vol+"],
    ["press", "PgUp", "PgDn"],
  ])
})

test("keys keep their macros and tap dances when an earlier one is removed", () => {
  const design = edit(
    textDesign('["A","B","C"]'),
    behaviors({ macros: [["one"], ["two"]], tap_dances: [{ taps: ["KC_X"] }, { taps: ["QK_MACRO_1"] }] }),
    set(0, "key-A", "QK_MACRO_0"),
    set(0, "key-B", "LSFT_T(QK_MACRO_1)"),
    set(0, "key-C", "TD(1)"),
    { type: "remove-macro", index: 0 },
    { type: "remove-tap-dance", index: 0 },
  )
  expect(Object.values(layerOf(design, "base").keys)).toEqual(["KC_A", "LSFT_T(QK_MACRO_0)", "TD(0)"])
  expect(design.keymap).toMatchObject({ macros: [["two"]], tap_dances: [{ taps: ["QK_MACRO_0"] }] })
})

test("a hold-tap keeps its own timing when its tap is set anew", () => {
  const design = edit(
    textDesign('["A","B"]'),
    set(0, "key-A", "LSFT_T(KC_A)"),
    behaviors({ hold_taps: [{ keycodes: ["LSFT_T(KC_A)"], term: 321 }] }),
    set(0, "key-A", "LSFT_T(KC_Z)"),
  )
  expect(keymapOf(design).holdTaps.byKeycode["LSFT_T(KC_Z)"].term).toBe(321)
})

test("with another host language, the editor offers its characters", () => {
  const choices = choicesFor(["Base"], { language: hostLanguage("german") })
  expect(["z", "ä", "@"].map((query) => searched(choices, query)[0].keycode)).toEqual(["KC_Y", "KC_QUOT", "RALT(KC_Q)"])
})

test("an imported keymap.json becomes the design's own, and types the same", () => {
  const keymap = { layers: [["KC_X", "MO(1)", "KC_C"], { 1: "KC_Y" }], encoders: [[{ ccw: "KC_1", cw: "KC_2" }]] }
  const design = textDesign('["A","B","C"]', { keymap, encoders: [3] })
  const { imported, layers } = keymapOf(design)
  const taken = applied(design, { type: "take-keymap", keymap: imported })
  expect([taken.options.keymap, keymapOf(taken).layers]).toEqual([undefined, layers])
  expect(layers[0]).toMatchObject({ keys: { "key-A": "KC_X" }, turns: { "key-C": ["KC_1", "KC_2"] } })
})

test.each([
  ["a", "KC_A"],
  ["volume up", "KC_VOLU"],
  ["left arrow", "KC_LEFT"],
  ["F5", "KC_F5"],
  ["backsp", "KC_BSPC"],
  ["toggle nav", "TG(1)"],
  ["lctl(kc_c)", "LCTL(KC_C)"],
  ["zmk:&my_key", "zmk:&my_key"],
  ["mo(7)", undefined],
  ["zzz", undefined],
])("a search for %s finds %s first", (query, keycode) => {
  expect(searched(choicesFor(["Base", "Nav"]), query)[0]?.keycode).toBe(keycode)
})

test("a pressed key gives the keycode of its place", () => {
  const codes = {
    KeyQ: "KC_Q",
    Digit0: "KC_0",
    Numpad0: "KC_P0",
    F12: "KC_F12",
    NumpadEnter: "KC_PENT",
    AltRight: "KC_RALT",
  }
  for (const [code, keycode] of Object.entries(codes)) {
    expect([pressedKeycode({ code, altKey: code === "AltRight" }), KEY_NAMES.has(keycode)]).toEqual([keycode, true])
  }
  expect(pressedKeycode({ code: "KeyZ", ctrlKey: true, shiftKey: true })).toBe("LCTL(LSFT(KC_Z))")
  expect(pressedKeycode({ code: "Fn" })).toBeUndefined()
})

test("a hold-tap's two halves are set apart", () => {
  expect([withHold("KC_F", "LSFT"), withHold("LSFT_T(KC_F)", "1"), withHold("LT(1,KC_F)", "")]).toEqual([
    "LSFT_T(KC_F)",
    "LT(1,KC_F)",
    "KC_F",
  ])
  expect([withTap("LSFT_T(KC_F)", "KC_T"), withTap("LSFT_T(KC_F)", "MO(1)")]).toEqual(["LSFT_T(KC_T)", "MO(1)"])
})

test("a combo waits while one of its keys is a mirror image that is turned off, or is cut out of the text", () => {
  const combos = [
    { keys: ["key-A", "key-B:mirror"], does: "KC_TAB" },
    { keys: ["key-A", "key-C"], does: "KC_ESC" },
  ]
  const start = textDesign('["A","B","C"]', { split: "mirror" })
  const design = applied(start, { type: "set-behaviors", layer: 0, behaviors: { combos } })
  const built = (each) => layoutKeymap(readDesign(each).layout, buildOptionsOf(readDesign(each))).own.combos
  const joined = applied(design, { type: "set-option", path: "split", value: undefined })
  expect(built(joined)).toMatchObject([combos[1]])
  const cut = applied(joined, { type: "set-text", text: '["A","B"]' })
  expect(built(cut) ?? []).toEqual([])
  const back = applied(
    cut,
    { type: "set-text", text: start.text },
    { type: "set-option", path: "split", value: "mirror" },
  )
  expect(built(back)).toMatchObject(combos)
})

import { readFileSync } from "node:fs"
import { describe, expect, test } from "vitest"
import { convertLayout } from "../../layouts/convert"
import { withKeyIds } from "../../layouts/design/design-file"
import { keyPose } from "../../layouts/layout"
import { readLayout } from "../../layouts/read-layout"
import { toLayout } from "../../layouts/to-layout"
import { advise, noted } from "../../options/advice"
import { keyOptionsOf, keysAlone, optionsFor } from "../../planning/design-options"
import { DESIGN_TODAY, DESIGN_V1 } from "./design-v1"

const data = JSON.parse(DESIGN_V1)
const edited = (from: string, to: string) => DESIGN_V1.replace(from, to)

test("a version 1 file is read whole, and written again in today's form", () => {
  const layout = readLayout(DESIGN_V1)
  expect(layout.keys.map((key) => [key.id, keyPose(key, { x: 18, y: 17 })])).toEqual([
    ["copy", { x: 0, y: 0, rotation: 0 }],
    ["fn", { x: 27, y: -4.25, rotation: -15 }],
    ["knob", { x: 0, y: 25.5, rotation: 0 }],
  ])
  expect(convertLayout(layout, "design")).toBe(DESIGN_TODAY)
  expect([toLayout(data), toLayout(DESIGN_V1)]).toEqual([layout, layout])
})

test("the manual's example is a design", () => {
  const [, example] = /```json\n(.*?)```/s.exec(readFileSync("docs/design-file.md", "utf8"))
  expect(optionsFor(readLayout(example), {}).keymap.layers.map(({ keys }) => keys.copy)).toEqual([
    "LCTL(KC_C)",
    "LCTL(KC_V)",
  ])
})

test("keeps all that an Ergogen config gave, with its points' names as ids", () => {
  const layout = readLayout(`
points.zones.pad.columns: { a: , b: }
outlines.edge: [{ what: rectangle, where: true, size: 30 }]
cases.slab: [{ name: edge, extrude: 2 }]
pcbs.main:
  outlines.edge.outline: edge
  footprints:
    keys: { what: choc, where: true, params: { from: A, to: B } }
    mcu: { what: promicro, where: { ref: pad_a, shift: [0, 30] } }`)
  const { design, ...reread } = readLayout(convertLayout(layout, "design"))
  expect(layout.hints.controllerPlacement).toBeDefined()
  expect(reread).toEqual(JSON.parse(JSON.stringify(withKeyIds(layout))))
  expect(reread.keys.map(({ id }) => id)).toEqual(layout.keys.map(({ name }) => name))
})

test("gives no advice on variants, since it has none", () => {
  const notes = [
    advise("There are two.", "Build with", { variant: "b" }),
    advise("A half.", "Add", { split: "mirror" }),
  ]
  expect(withKeyIds({ ...toLayout("macropad"), ...noted(notes) })).toMatchObject({
    notes: ["There are two.", 'A half. Add ‹split="mirror"›.'],
    advice: [{ options: { split: "mirror" } }],
  })
})

describe("its options", () => {
  test("give way to those that are given, one by one", () => {
    const options = optionsFor(readLayout(DESIGN_V1), { switch: "mx", rgb: undefined, case: { floor: 3 } })
    expect(options).toMatchObject({ switch: "mx", controller: "promicro", case: { wall: 4, floor: 3 } })
  })

  test("leave out of the keymap the keys that the board lacks", () => {
    const keymapOf = (exclude, given) => optionsFor(readLayout(DESIGN_V1, { exclude }), given).keymap
    expect(keymapOf([], {}).layers).toEqual([
      { keys: { copy: "LCTL(KC_C)" }, turns: { knob: ["KC_PGUP", "KC_PGDN"] } },
      { name: "Media", keys: { fn: "KC_TRNS", knob: "KC_MPLY" } },
    ])
    expect(keymapOf(["1"], {}).layers[0].keys).toEqual({})
    expect(keymapOf([], { split: "mirror" }).layers[0].keys).toEqual({ copy: "LCTL(KC_C)", "copy:mirror": "KC_B" })
    expect(keymapOf([], { keymap: { layers: [] } })).toEqual({ layers: [] })
  })

  test("reach a key matrix, keycaps and other formats as far as those can use them", () => {
    const layout = readLayout(DESIGN_V1)
    expect(keyOptionsOf(layout)).toEqual({ switch: "choc" })
    expect(keysAlone(layout)).toMatchObject({ pitch: { x: 18, y: 17 }, hints: { switch: "choc" } })
  })
})

test.each([
  ['"version": 1', '"version": 99', /^Line 3, .* version 99, .* Update Keyloom/],
  ['"switch"', '"swich"', /^Line 5, .*options has no field "swich"/],
  ['"wall": 4', '"wall": "4"', /options.case.wall is "4". It must be from 1.2 to 20 mm/],
  ['"x":1.5', '"x":"a"', /^Line 15, .*layout.keys\[1\].x is "a". It must be a number/],
  ['"x":1.5,', "", /layout.keys\[1\].x is missing/],
  ['"id":"fn"', '"id":"copy"', /^Line 15, .*Two keys have the id "copy"/],
  ['"id":"fn"', '"id":"constructor"', /layout.keys\[1\].id is "constructor"/],
  ['"fn":"KC_TRNS"', '"fun":"KC_TRNS"', /keymap.layers\[1\] names "fun", and no key has that id/],
  [',"KC_PGDN"', "", /must be two keycodes/],
])("with %s made %s, it names the place", (from, to, message) => {
  expect(() => readLayout(edited(from, to))).toThrow(message)
})

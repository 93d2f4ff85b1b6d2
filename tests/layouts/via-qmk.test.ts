import { describe, expect, test } from "vitest"
import { describeChoices, readLayout } from "../../layouts/read-layout"
import { poses, refusal } from "./support"

const via = (keymap, labels?) =>
  JSON.stringify({ name: "Pad", matrix: { rows: 2, cols: 3 }, layouts: { labels, keymap } })
const centre = (text) => `${"\n".repeat(9)}${text}`

describe("VIA", () => {
  const withOptions = via(
    [
      ["0,0", { w: 2 }, "0,1\n\n\n0,0", { x: 1 }, "0,1\n\n\n0,1", "0,2\n\n\n0,1"],
      [{ w: 3 }, "1,1\n\n\n1,0"],
      [{ y: 1, d: true }, "\n\n\n1,1", { w: 2 }, "1,1\n\n\n1,1"],
    ],
    ["Split Backspace", ["Bottom Row", "Bar", "Blocker"]],
  )

  test("the default board is the first choice of each option, with its matrix", () => {
    const layout = readLayout(withOptions)
    expect(layout.keys.map(({ matrix }) => `${matrix?.row},${matrix?.col}`)).toEqual(["0,0", "0,1", "1,1"])
    expect(poses(layout).map(([x]) => x)).toEqual([0.5, 2, 1.5])
  })

  test("a chosen option moves onto the default's place, its decals counting", () => {
    const layout = readLayout(withOptions, { options: { "split backspace": "yes", "Bottom Row": "Blocker" } })
    expect(poses(layout)).toEqual([
      [0.5, -0.5, 0],
      [1.5, -0.5, 0],
      [2.5, -0.5, 0],
      [2, -1.5, 0],
    ])
  })

  test("unknown names list the valid ones", () => {
    expect(refusal(withOptions, { options: { Enter: "ISO" } })).toMatch(/"Split Backspace", "Bottom Row"/)
    expect(refusal(withOptions, { options: { "Bottom Row": "7u" } })).toMatch(/"Bar", "Blocker"/)
    expect(describeChoices(withOptions).options[0]).toEqual({ name: "Split Backspace", choices: ["Off", "On"] })
    expect(refusal(withOptions, { variant: "LAYOUT" })).toMatch(/Leave out ‹variant›/)
    expect(refusal('["A"]', { options: { a: "b" } })).toMatch(/Leave out ‹options›/)
  })

  test("encoders are marked, however their label is aligned; ghosted keys are real", () => {
    const { keys } = readLayout(via([[`0,0${centre("e0")}`, centre("E1"), { g: true }, " 0，1 ", { a: 7 }, "e2"]]))
    expect(keys.map((key) => [key.encoder, key.matrix?.col])).toEqual([
      [true, 0],
      [true, undefined],
      [undefined, 1],
      [true, undefined],
    ])
  })

  test("Vial's two turn keys are one encoder, with no matrix position", () => {
    const layout = readLayout(via([["0,0", `0,0${centre("e")}`, `0,1${centre("e")}`]]))
    expect(layout.keys.map((key) => [key.encoder, key.matrix])).toEqual([
      [undefined, { row: 0, col: 0 }],
      [true, undefined],
    ])
    expect(poses(layout)[1]).toEqual([2, -0.5, 0])
    expect(layout.notes?.[0]).toMatch(/Vial/)
  })
})

describe("QMK", () => {
  const file = `{
    // Hjson: comments, and no commas at the ends of lines
    keyboard_name: My Pad
    "layout_aliases": {"LAYOUT": "LAYOUT_split"}
    "layouts": {
      "LAYOUT_bar": {"layout": [{"matrix": [0, 0], "x": 0, "y": 0, "w": 2, "label": "\\'"}]},
      "LAYOUT_split": {"layout": [
        {"matrix": [0, 0], "x": 0, "y": 0, "encoder": 0}
        {"matrix": [0, 1], "x": 2, "y": 0, "r": 90, "rx": 2, "ry": 0},
      ]}
    }
  }`

  test("the first layout is the default", () => {
    expect(readLayout(file)).toMatchObject({
      name: "My Pad",
      keys: [{ width: 2, legends: ["'"], matrix: { row: 0, col: 0 } }],
    })
  })

  test.each(["LAYOUT_split", "split", "LAYOUT"])("the variant %s", (variant) => {
    const layout = readLayout(file, { variant })
    expect(poses(layout)).toEqual([
      [0.5, -0.5, 0],
      [1.5, -0.5, -90],
    ])
    expect(layout.keys[0].encoder).toBe(true)
  })

  test("what holds no keys says where to find them", () => {
    expect(refusal(file, { variant: "iso" })).toMatch(/"LAYOUT_bar", "LAYOUT_split"/)
    expect(refusal('{"keyboard_name": "Pad"}')).toMatch(/has no layout/)
    expect(refusal('{"keyboard": "pad", "layers": []}')).toMatch(/is a keymap/)
  })
})

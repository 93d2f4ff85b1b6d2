import { expect, test } from "vitest"
import { describeChoices, readLayout } from "../../layouts/read-layout"
import { poses, refusal } from "./support"

const KEYS = '{"x": 0, "y": 0}, {"x": 1, "y": 0, "w": 2}'
const qmk = (keys, rest = "") => `{"layouts": {"LAYOUT": {"layout": [${keys}]}}${rest}}`

test.each([
  ["a bare list", `[${KEYS}]`],
  ["keys cut from a list", KEYS.replace("}, ", "},\n")],
  ["one layout", `{"layout": [${KEYS}]}`],
  ["layouts that are lists", `{"layouts": {"a": [${KEYS}]}}`],
  ["a list of layouts", `{"layouts": [{"name": "a", "layout": [${KEYS}]}]}`],
  ["YAML", "- {x: 0, y: 0}\n- x: 1\n  y: 0\n  w: 2"],
  ["a width called u", qmk(KEYS.replace('"w"', '"u"'))],
  ["kle-serial's keys", `[${KEYS.replace('"w"', '"width"')}]`],
])("%s", (_, text) => {
  const layout = readLayout(text)
  expect(poses(layout)).toEqual([
    [0.5, -0.5, 0],
    [2, -0.5, 0],
  ])
  expect([layout.keys[1].width, layout.notes]).toEqual([2, undefined])
})

test("layouts in a list are variants by name", () => {
  const file = `{"layouts": [{"name": "full", "layout": [${KEYS}]}, {"name": "one", "layout": [{"x": 0, "y": 0}]}]}`
  expect(describeChoices(file).variants).toEqual(["full", "one"])
  expect(readLayout(file, { variant: "one" }).keys).toHaveLength(1)
})

test("a key with r and no origin turns about its own corner, and one note counts them", () => {
  const layout = readLayout(
    qmk('{"x": 3, "y": 2, "r": 90}, {"x": 6, "y": 2, "r": 90, "rx": 5}, {"x": 1, "y": 0, "r": 90, "rx": 0, "ry": 0}'),
  )
  expect(poses(layout)).toEqual([
    [2.5, -2.5, -90],
    [4.5, -3.5, -90],
    [-0.5, -1.5, -90],
  ])
  expect(layout.notes).toEqual([expect.stringMatching(/^2 keys have "r" without "rx" and "ry"/)])
})

test("a number that is not read is named", () => {
  expect(readLayout('[{"x": 0, "y": 0, "angle": 15, "row": 0}]').notes).toEqual([
    expect.stringMatching(/not read: "angle"\./),
  ])
})

test("encoders with no place get one note, which names ‹encoders›", () => {
  const sensors = ', "sensors": [{"name": "left"}, {"ref": "right"}]'
  expect(readLayout(qmk(KEYS, sensors)).notes).toEqual([
    expect.stringMatching(/2 encoders.*"left", "right".*‹encoders›/),
  ])
  const rotary = ', "encoder": {"rotary": [{"pin_a": "B1", "pin_b": "B2"}]}'
  expect(readLayout(qmk(KEYS, rotary)).notes).toHaveLength(1)
  expect(readLayout(qmk('{"x": 0, "y": 0, "encoder": 0}', rotary)).notes).toBeUndefined()
})

test("a mistake in a list has its place", () => {
  expect(refusal('[{"x": 0, "y": 0},\n {"x": "one", "y": 0}]')).toMatch(/^Line 2, column 8: "x" of key 2 is "one"/)
})

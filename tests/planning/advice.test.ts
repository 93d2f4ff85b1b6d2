import { describe, expect, test } from "vitest"
import { readLayout } from "../../layouts/read-layout"
import { mentions } from "../../options/spec/mention"
import { inFlags } from "../../options/wording"
import { planKeyboard } from "../../planning/plan-keyboard"
import { drawnConfig } from "../support/drawn-config"
import { partsOf, warningsOf } from "../support/plans"

const plans = (text, { variant, exclude, ...options } = {}) =>
  planKeyboard(readLayout(text, { variant, exclude }), options)

const offered = ({ advice = [] }) => advice.filter(({ options }) => Object.keys(options).length > 0)

const POINTS = "points.zones.k: {columns: {a: , b: }, rows: {low: , top: }}\n"
const config = (...footprints) => `${POINTS}pcbs.p.footprints: [${footprints}]`
const keys = (what, more = "") => `{what: ${what}, where: true, params: {from: "{{name}}", to: GND${more}}}`
const mcu = (x, what = "promicro") => `{what: ${what}, where: {shift: [${x}, 8], rotate: -90}}`

const TWO_PCBS = `
points: {zones.k: {columns: {a: , b: }}, mirror: 70}
outlines:
  left: [{what: rectangle, size: [70, 50], where.shift: [22, 3]}]
  right: [{what: rectangle, size: [70, 50], where.shift: [118, 3]}]
pcbs:
  left:
    outlines: [outline: left]
    footprints: [{what: my_switch, where: /^k_/, params: {from: "{{name}}", to: GND}}, ${mcu(44)}]
  right:
    outlines: [outline: right]
    footprints: [{what: my_switch, where: /^mirror/, params: {from: "{{name}}", to: GND}}, ${mcu(96)}]`

const REVERSIBLE = config(keys("choc", ", reverse: true"), mcu(42), mcu(43))

describe.each([
  ["a controller on each face", REVERSIBLE, ["--split mirror --reversible"]],
  ["a jack and no battery", drawnConfig(), ["--split mirror", "--controller nice-nano"]],
  [
    "a battery on a Pro Micro",
    config(keys("mx"), mcu(42), "{what: jstph, where.shift: [42, -20]}"),
    ["--controller promicro"],
  ],
  ["two PCBs with a switch of their own", TWO_PCBS, ["--switch mx-hotswap", "--split"]],
  ["no diodes", config("{what: mx, where: true, params: {from: a, to: b}}"), ["--matrix direct"]],
  ["an LED beside the keys", config(keys("mx"), "{what: rgb, where.shift: [9, 30]}"), ["--rgb"]],
  ["another PCB", `${config(keys("mx"))}\npcbs.low.footprints: [${keys("choc")}]`, ["--variant low"]],
])("%s", (_, text, flags) => {
  test("each note's options are those of its text, and following them builds and ends the note", () => {
    const advice = offered(plans(text)[0])
    expect(advice.map(({ options }) => inFlags(mentions(options)))).toEqual(flags)
    for (const { text: note, options } of advice) {
      expect(note).toContain(mentions(options))
      const [followed] = plans(text, options)
      expect([...followed.notes, ...(followed.advice ?? []).map((each) => each.text)]).not.toContain(note)
    }
    if (advice.length > 1)
      expect(offered(plans(text, Object.assign({}, ...advice.map(({ options }) => options)))[0])).toEqual([])
  })
})

test("a controller that is drawn on both faces is one controller", () => {
  expect(
    plans(REVERSIBLE, { split: "mirror" }).map((plan) => [
      partsOf(plan, "controller").length,
      partsOf(plan, "key").length,
    ]),
  ).toEqual([
    [1, 4],
    [1, 4],
  ])
})

test("an unknown switch is a warning, and two PCBs keep their edges and controllers", () => {
  expect(plans(TWO_PCBS)[0].advice[0]).toMatchObject({
    isWarning: true,
    text: expect.stringMatching(/"my_switch".*mx-hotswap.*‹switch›/),
  })
  const [left, right] = plans(TWO_PCBS, { split: true })
  expect([left, right].map((plan) => Math.round(partsOf(plan, "controller")[0].pose.x))).toEqual([-26, 26])
  expect([left, right].map(({ outline }) => outline.length)).toEqual([4, 4])
  expect(partsOf(plans(TWO_PCBS, { variant: "right" })[0], "key")).toHaveLength(2)
})

test("advice that the build would refuse is not given, and the fact stays", () => {
  const [plan] = plans(config(keys("alps"), "{what: rgb, where.shift: [9, 30]}"))
  expect(offered(plan)).toEqual([])
  expect(warningsOf(plan)).toContain("The config's indicator LED is left out.")
})

test("the warning on an encoder with no place goes once it has one", () => {
  const text = JSON.stringify({
    layouts: {
      a: {
        layout: [
          { x: 0, y: 0 },
          { x: 2, y: 0 },
        ],
      },
    },
    sensors: [{ ref: "dial" }],
  })
  expect(warningsOf(plans(text)[0]).join()).toMatch(/‹encoders›/)
  expect(warningsOf(plans(text, { encoders: [2] })[0]).join()).not.toMatch(/‹encoders›/)
})

test("a key that is drawn over another is named for --exclude, by its number in the file", () => {
  const text = '[["Esc","1","2"],[{"w":2},"Bksp",{"x":-2},"-","="]]'
  expect(() => plans(text)).toThrow('‹exclude={["4"]}›, or')
  expect(() => plans(text, { exclude: ["1"] })).toThrow(
    /key 3 .*‹exclude=\{\["4"\]\}› \(which also counts the excluded/,
  )
  expect(partsOf(plans(text, { exclude: ["1", "4"] })[0], "key")).toHaveLength(4)
})

const withKnobs = (shift, count = 1) => {
  const { keys } = readLayout('[["a","b","c"]]')
  const knobs = keys.slice(-count).map((key) => ({ ...key, offset: { ...key.offset, x: key.offset.x + shift } }))
  return { keys: [...keys, ...knobs.map((key) => ({ ...key, encoder: true, legends: [] }))] }
}

test("encoders that are drawn on the switches that they may replace share a warning", () => {
  expect(warningsOf(planKeyboard(withKnobs(0, 2))[0])).toEqual([
    'The encoders at key 4, key 5 are left out: the layout draws another key in the same place. For the encoder in place of the switch, build with ‹exclude={["2","3"]}›.',
  ])
})

test.each([0.25, 0.5])("an encoder that is %f of a key off a switch collides with it", (shift) => {
  expect(() => planKeyboard(withKnobs(shift))).toThrow(/collide: key 3 \("c"\) and key 4, .*‹exclude=\{\["4"\]\}›\.$/)
})

test("so does one in an Ergogen config", () => {
  const knob = "{what: rotary, where: {ref: k_b_top, shift: [9.5, 0]}, params: {from: a, to: b, A: c, B: d, C: GND}}"
  expect(() => plans(config(keys("mx"), knob))).toThrow(/These keys collide/)
})

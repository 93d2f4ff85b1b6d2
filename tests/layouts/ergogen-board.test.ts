import { expect, test } from "vitest"
import { boundsOf } from "../../geometry/polygon"
import { describeChoices, readLayout } from "../../layouts/read-layout"
import { byName, refusal } from "./support"

const POINTS = `
points.zones:
  m:
    key: {tags: [key], spread: cx, padding: cy}
    columns: {a.key.column_net: C0, b.key.column_net: C1}
    rows: {low.row_net: R1, top.row_net: R0}
  screw_1.anchor.shift: [9, 8]
outlines.edge: [{what: rectangle, size: 90}, {what: circle, radius: 1, where: screw_1, operation: subtract}]
`
const KEYS = '{what: choc, where: key, params: {hotswap: true, from: "{{column_net}}", to: "{{colrow}}"}}'
const DIODES = '{what: diode, where: key, params: {from: "{{colrow}}", to: "{{row_net}}"}}'
const board = (...footprints) =>
  readLayout(`${POINTS}pcbs.pad: {outlines: [outline: edge], footprints: [${footprints}]}`)

test("keys are where the switches are, in reading order, with the config's matrix, pitch and edge", () => {
  const layout = board(KEYS, DIODES, "{what: via, where: screw_1}")
  expect(layout.keys.map(({ name, matrix }) => `${name} ${matrix.row},${matrix.col}`)).toEqual([
    "m_a_top 0,0",
    "m_b_top 0,1",
    "m_a_low 1,0",
    "m_b_low 1,1",
  ])
  expect(layout).toMatchObject({ name: "pad", pitch: { x: 18, y: 17 }, hints: { switch: "choc-hotswap" } })
  expect(layout.hints.outline.map((ring) => boundsOf(ring))).toEqual([{ minX: -45, minY: -45, maxX: 45, maxY: 45 }])
  expect(layout.notes.join("\n")).toMatch(/not carried over: "via" \(1\)/)
})

test.each([
  ["mx", "{}", "mx"],
  ["mx", "{hotswap: true}", "mx-hotswap"],
  ["alps", "{}", "alps"],
  ["ceoloide/switch_mx", "{}", "mx-hotswap"],
  ["ceoloide/switch_choc_v1_v2", "{hotswap: false}", "choc-v1-v2"],
  ["ceoloide/switch_choc_v1_v2", "{}", "choc-v1-v2-hotswap"],
  ["ceoloide/switch_choc_v1_v2", "{choc_v2_support: false}", "choc-hotswap"],
  ["ceoloide/switch_choc_v1_v2", "{choc_v1_support: false}", "choc-v2-hotswap"],
  ["ceoloide/switch_gateron_ks27_ks33", "{}", "ks33-hotswap"],
])("%s with %s is %s", (what, params, id) => {
  expect(board(`{what: ${what}, where: key, params: ${params}}`).hints.switch).toBe(id)
})

test.each(["ceoloide/power_switch_smd_side", "ceoloide/reset_switch_tht_top", "mx_stabilizer", "choc_led"])(
  "%s is no key",
  (what) => {
    expect(board(KEYS, `{what: ${what}, where: screw_1}`).keys).toHaveLength(4)
  },
)

test("the controller's place is its module's centre, with USB toward +y at rotation 0", () => {
  const at = "where: {shift: [40, 0], rotate: -90}"
  expect(board(KEYS, `{what: promicro, ${at}}`).hints).toMatchObject({
    controller: "promicro",
    controllerPlacement: { x: 40, y: 1.27, rotation: 0 },
  })
  expect(board(KEYS, `{what: ceoloide/mcu_nice_nano, ${at}, params.side: B}`).hints).toMatchObject({
    controller: "nice-nano",
    controllerPlacement: { x: 40, y: 0, rotation: -90, side: "bottom" },
  })
  const unknown = board(KEYS, `{what: my/xiao_ble, ${at}}`)
  expect([unknown.hints.controller, unknown.hints.controllerPlacement]).toEqual(["xiao-ble", undefined])
  expect(unknown.hints.controllerNear).toEqual({ x: 40, y: 0 })
  expect(unknown.notes.join()).toMatch(/place is not kept exactly/)
})

test("an edge in two pieces is kept as two, and a note offers ‹split›", () => {
  const halves = "outlines.edge: [{what: rectangle, size: 30, where: true}]\npcbs.pad.outlines: [outline: edge]"
  const layout = readLayout(`points: {zones.a: , mirror: 50}\n${halves}`)
  expect(layout.hints.outline).toHaveLength(2)
  expect(layout.notes.join()).toMatch(/2 pieces.*‹split=/)
})

test("a footprint's adjust moves the key and turns its switch; two on one place are one key", () => {
  const turned = "{what: mx, where: m_a_low, adjust: {shift: [1, 0], rotate: 180}}"
  const layout = board(turned, turned, "{what: rotary, where: m_b_top}", "{what: rotary, where: m_a_low}")
  expect(byName(layout)).toEqual({ m_a_low: [1, 0, 0], m_b_top: [18, 17, 0] })
  expect(layout.keys.map((key) => [key.encoder, key.switchRotation])).toEqual([
    [true, undefined],
    [undefined, 180],
  ])
  expect(layout.notes.join()).toMatch(/encoders at "m_a_low"/)
})

test("nets that do not make a matrix are not kept, and a note says why", () => {
  const shared = board(KEYS, DIODES.replace("{{row_net}}", "ROW"))
  expect(shared.keys.some((key) => key.matrix)).toBe(false)
  expect(shared.notes.join()).toMatch(/share a row and a column/)
  expect(board(KEYS).notes.join()).toMatch(/‹matrix="direct"›/)
})

test("with no switch footprints every point is a key, until excluded", () => {
  expect(readLayout(POINTS).keys).toHaveLength(5)
  const layout = readLayout(POINTS, { exclude: ["screw_*"] })
  expect(layout.keys.map((key) => key.matrix.col)).toEqual([0, 1, 0, 1])
  expect(layout.hints.switch).toBe("choc-hotswap")
  expect(refusal(POINTS, { exclude: ["bolt"] })).toMatch(/no key "bolt".*"m_a_top"/)
})

test("PCBs that continue each other are built together, and alternatives are variants", () => {
  const pcb = (name, where) => `  ${name}.footprints: [{what: mx, where: ${where}}]\n`
  const yaml = `${POINTS}pcbs:\n${pcb("_base", "true")}${pcb("left", "/_a_/")}${pcb("right", "/_b_/")}${pcb("tiny", "m_a_low")}`
  expect(describeChoices(yaml).variants).toEqual(["left", "right", "tiny", "_base"])
  expect(readLayout(yaml).keys).toHaveLength(4)
  expect(readLayout(yaml).notes.join()).toMatch(/not built: "tiny".*‹variant="tiny"›/)
  expect(readLayout(yaml, { variant: "tiny" }).keys).toHaveLength(1)
  expect(refusal(yaml, { variant: "big" })).toMatch(/"left", "right"/)
})

test.each([
  ["18", 1],
  ["1.25U", 1.25],
  ["1.5u - 1", 1.5],
  ["2 * (u - 1)", 2],
  ["6.25U", 6.25],
])("a cap of %s mm is %d units", (width, units) => {
  expect(readLayout(`points.zones.a.key.width: ${width}`).keys[0].width).toBe(units)
})

test("a footprint with sockets and solder holes gets both, or if it is reversible the sockets and a warning", () => {
  const { hints } = board("{what: ceoloide/switch_choc_v1_v2, where: key, params: {solder: true}}")
  expect(hints.switch).toBe("choc-v1-v2-hotswap-solder")
  const { advice } = board("{what: ceoloide/switch_choc_v1_v2, where: key, params: {solder: true, reversible: true}}")
  expect(advice).toContainEqual(expect.objectContaining({ isWarning: true, options: { switch: "choc-v1-v2" } }))
})

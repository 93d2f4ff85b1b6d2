import { expect, test } from "vitest"
import { DesignError } from "../../errors"
import { readLayout } from "../../layouts/read-layout"
import { toLayout } from "../../layouts/to-layout"
import { cheapestAssignment } from "../../planning/assignment"
import type { BoardPlan } from "../../planning/plan-board"
import { gridOf, partsOf, planOf } from "../support/plans"

const positions = (plan: BoardPlan) => partsOf(plan, "key").map(({ matrix }) => `${matrix?.row},${matrix?.col}`)
const sizeOf = (plan: BoardPlan) => [0, 1].map((axis) => new Set(positions(plan).map((at) => at.split(",")[axis])).size)
const via = (keymap: unknown) =>
  readLayout(
    JSON.stringify({
      name: "Pad",
      vendorId: "0x1",
      productId: "0x1",
      matrix: { rows: 20, cols: 20 },
      layouts: { keymap },
    }),
  )

test("a grid keeps its rows and columns", () => {
  expect(positions(planOf(gridOf(4, 12)))).toEqual(gridOf(4, 12).flatMap((row, r) => row.map((_, c) => `${r},${c}`)))
})

test("the 60% follows its five rows when pins allow", () => {
  const plan = planOf("default60")
  expect(sizeOf(plan)).toEqual([5, 14])
  for (const { pose, matrix } of partsOf(plan, "key")) expect(matrix?.row).toBe(Math.round((38.1 - pose.y) / 19.05))
})

test("the order of keys in the file does not matter", () => {
  const layout = toLayout("ergo")
  expect(positions(planOf({ ...layout, keys: layout.keys.toReversed() })).toReversed()).toEqual(
    positions(planOf(layout)),
  )
})

test("columns that are staggered by more than half a key still pair off", () => {
  const column = (x: number, top: number) => [0, 1, 2].map((i) => [{ rx: x, ry: top + i }, "k"])
  const plan = planOf([...column(0, 0.75), ...column(1, 0), ...column(2, 0.25)])
  expect(positions(plan)).toEqual(["0,0", "1,0", "2,0", "0,1", "1,1", "2,1", "0,2", "1,2", "2,2"])
})

test.each([
  ["default60", "promicro", 18],
  ["ansi104", "pico", 26],
  [gridOf(1, 30), "xiao-rp2040", 11],
  [[...gridOf(7, 22), ...gridOf(1, 15)], "pico", 26],
] as const)("a layout folds to fit the pins (%#)", (layout, controller, pins) => {
  const plan = planOf(layout, { controller })
  const [rows, cols] = sizeOf(plan)
  expect(rows + cols).toBeLessThanOrEqual(pins)
  expect(new Set(positions(plan)).size).toBe(toLayout(layout).keys.length)
})

test("too many keys get the count and the ways out", () => {
  expect(() => planOf("ansi104", { controller: "promicro" })).toThrow(
    new DesignError(
      'These 104 keys need at least 21 pins; a Pro Micro has 18. Build with ‹controller="pico"›, or with ‹split={true}›.',
    ),
  )
})

test("a file's own rows and columns are kept, gaps and all", () => {
  expect(positions(planOf(via([["3,1", "0,4", "3,4"]])))).toEqual(["3,1", "0,4", "3,4"])
})

test('a file\'s matrix that needs too many pins offers ‹matrix="auto"›', () => {
  const diagonal = via([Array.from({ length: 10 }, (_, i) => `${i},${i}`)])
  expect(() => planOf(diagonal, { controller: "promicro" })).toThrow(
    /need 20 pins; a Pro Micro has 18\. Build with ‹matrix="auto"›/,
  )
  expect(sizeOf(planOf(diagonal, { controller: "promicro", matrix: "auto" }))).toEqual([1, 10])
})

test("of two keys that a file puts on one crossing, the second gets a free one", () => {
  const plan = planOf(
    via([
      ["0,0", "0,1"],
      ["1,0", "1,0"],
    ]),
  )
  expect(partsOf(plan, "key").map(({ matrix }) => `${matrix.row},${matrix.col}`)).toEqual(["0,0", "0,1", "1,0", "1,1"])
  expect(plan.notes).toContainEqual(expect.stringMatching(/key 4 .* of key 3 .* row 1, column 1 instead/))
})

test("direct wiring gives each key a pin and no diode", () => {
  const plan = planOf(gridOf(2, 3), { matrix: "direct" })
  expect(partsOf(plan, "diode")).toEqual([])
  const nets = Object.values(partsOf(plan, "controller")[0].nets)
  for (const key of partsOf(plan, "key")) expect(nets).toEqual(expect.arrayContaining([key.nets.pin2, "GND"]))
  expect(() => planOf("default60", { matrix: "direct" })).toThrow(/61 keys need 61 pins.*‹matrix="auto"›/)
})

test("the assignment is the cheapest, where the greedy one is not", () => {
  expect(
    cheapestAssignment([
      [1, 2, 9],
      [1, 8, 9],
    ]),
  ).toEqual([1, 0])
})

import { expect, test } from "vitest"
import { toLayout } from "../../layouts/to-layout"
import { planKeyStage } from "../../planning/plan-keys"
import { gridOf } from "../support/plans"

const sizes = (layout) => planKeyStage(toLayout(layout), { split: true }).boards.map(({ keys }) => keys.length)

const beside = (left, gap, right) => left.map((row, i) => (right[i] ? [...row, { x: gap }, ...right[i]] : row))

test.each([
  ["a tall grid", gridOf(6, 14), [42, 42]],
  ["two long columns", gridOf(10, 2), [10, 10]],
  ["a pad", gridOf(3, 3), [3, 6]],
  ["a board with a numpad", "ansi104", [52, 52]],
  ["a grid with a few keys far off", beside(gridOf(4, 11), 3, gridOf(4, 1)), [24, 24]],
  ["two unlike pieces", beside(gridOf(4, 12), 2, gridOf(4, 3)), [48, 12]],
])("%s is cut where two hands would part it", (_, layout, expected) => {
  expect(sizes(layout)).toEqual(expected)
})

test.each([
  ["one column", gridOf(4, 1)],
  ["a column with one key beside it", beside(gridOf(6, 1), 0, gridOf(1, 1))],
])("%s has no cut", (_, layout) => {
  expect(() => sizes(layout)).toThrow(/no cut .* ‹split="mirror"›/)
})

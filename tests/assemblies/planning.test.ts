import { expect, test } from "vitest"
import { gap } from "../../geometry/shape"
import { withOptions } from "../../layouts/choices/choose"
import { readLayout } from "../../layouts/read-layout"
import { toLayout } from "../../layouts/to-layout"
import { labelled } from "../../options/advice"
import type { KeyboardOptions } from "../../options/keyboard-options"
import { planChoices } from "../../planning/choices/plan-choices"
import { featuresOf } from "../../planning/placement/features"
import { planKeyStage } from "../../planning/plan-keys"
import { plansOf } from "../support/plans"

const choicesFor = (layout = toLayout("default60"), options: KeyboardOptions = { switch: "mx" }) => {
  const plan = planChoices(layout, planKeyStage(layout, options), options)
  return { ...plan, notes: plan.notes.map(labelled) }
}

const via = (labels: unknown[], ...keymap: unknown[]) => readLayout(JSON.stringify({ layouts: { labels, keymap } }))
const inChoice = (position: string, choice: string) => `${position}\n\n\n${choice}`

test("the 60% takes all its options in a GH60 tray, and keys with one job share a position", () => {
  const { offered, notes, boards, wiring } = choicesFor(undefined, { switch: "mx", fits: "gh60" })
  expect([offered.layoutOptions, notes]).toEqual([toLayout("default60").options, []])
  expect(wiring.boards[0].keys).toHaveLength(64)
  const shared = boards[0].flatMap(({ fitted, holder }) => (holder ? [[fitted.key, holder]] : []))
  const unlike = shared.map((keys) => keys.map(({ source }) => source.legends[0])).filter(([a, b]) => a !== b)
  expect(unlike).toEqual([["#", "\\"]])
})

test("a choice whose socket has no room is left out and named, unless it is the chosen one", () => {
  const shifted = (n: number) => [{ w: 1 + n / 16 }, inChoice("0,0", `0,${n}`)]
  const layout = via([["Size", "a", "b", "c", "d", "e"]], ...[0, 1, 2, 3, 4].map(shifted))
  const { offered, notes } = choicesFor(layout, { switch: "mx-hotswap" })
  expect(offered.layoutOptions?.[0].choices ?? []).not.toContain("e")
  expect(notes).toEqual([expect.stringMatching(/^Warning: .*"Size=e".* left out: .*socket/)])
  expect(choicesFor(withOptions(layout, { Size: "e" }), { switch: "mx-hotswap" }).notes.join()).not.toContain("Size=e")
})

test.each([
  [
    "over a key of no option",
    [
      ["0,0", inChoice("0,1", "0,0"), "0,2"],
      [inChoice("0,1", "0,1"), inChoice("0,3", "0,1")],
    ],
    /draws it over key 3/,
  ],
  [
    "on a taken position",
    [
      ["0,0", inChoice("0,1", "0,0")],
      [inChoice("0,1", "0,1"), inChoice("0,0", "0,1")],
    ],
    /no matrix positions/,
  ],
  [
    "with an encoder",
    [["0,0", inChoice("0,1", "0,0")], [`${inChoice("0,1", "0,1")}\n\n\n\n\n\ne0`]],
    /an encoder needs/,
  ],
])("a choice %s is left out", (_, keymap, reason) => {
  const { offered, notes } = choicesFor(via(["Other"], ...keymap))
  expect([offered, notes]).toEqual([{}, [expect.stringMatching(reason)]])
})

test("a choice is left out where the pins do not reach", () => {
  const layout = via(["More"], ["0,0", inChoice("0,1", "0,0")], [inChoice("0,1", "0,1"), inChoice("0,2", "0,1")])
  expect(choicesFor(layout).notes).toEqual([])
  expect(choicesFor(layout, { switch: "mx", colPins: ["GP0", "GP1"] }).notes.join()).toMatch(/no pins left/)
})

test("one switch that the file gives two positions keeps the first, and its neighbour gets the other", () => {
  const layout = via(
    ["Swap"],
    [inChoice("0,0", "0,0"), inChoice("0,1", "0,0")],
    [inChoice("0,1", "0,1"), { w: 1.5 }, inChoice("0,0", "0,1")],
  )
  expect(choicesFor(layout).boards[0].map(({ matrix, uses }) => [matrix.col, uses.length])).toEqual([
    [0, 2],
    [1, 1],
    [1, 1],
  ])
})

test.each([{ handwired: true }, { split: true, reversible: true }])("‹multiLayout› is refused with %o", (options) => {
  expect(() => plansOf("default60", { multiLayout: true, ...options })).toThrow(/‹multiLayout›/)
})

test("no pad of any choice lies under a stabilizer's screw, where LEDs leave the switches few ways to turn", () => {
  const layout = via(
    ["Tall", "Lower"],
    ["0,0", { h: 2 }, inChoice("0,1", "0,0"), { x: 1 }, inChoice("0,1", "0,1")],
    ["1,0", { x: 2 }, inChoice("1,1", "0,1")],
    ["2,0", { h: 2 }, inChoice("2,1", "1,0"), { x: 1 }, inChoice("2,1", "1,1")],
    ["3,0", { x: 2 }, inChoice("3,1", "1,1")],
  )
  const [plan] = plansOf(layout, { switch: "mx", multiLayout: true, rgb: true })
  const features = plan.parts
    .filter(({ part }) => part.kind !== "fiducial")
    .flatMap(({ footprint, pose }) => featuresOf(footprint, pose))
  const pads = features.filter(({ kind, side }) => kind === "copper" && side !== "top")
  const gaps = features
    .filter(({ kind }) => kind === "screw")
    .flatMap((screw) => pads.map((pad) => gap(pad.shape, screw.shape)))
  expect(plan.layoutOptions).toHaveLength(2)
  expect(Math.min(...gaps)).toBeGreaterThan(0)
})

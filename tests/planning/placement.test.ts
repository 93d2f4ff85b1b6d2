import { describe, expect, test } from "vitest"
import { difference } from "../../geometry/clipping"
import { distance, toWorld } from "../../geometry/point"
import { boundsOf, box, contains, edgesOf, placePolygon, sizeOf } from "../../geometry/polygon"
import { gap, solid } from "../../geometry/shape"
import { toLayout } from "../../layouts/to-layout"
import { keycapRectangles } from "../../parts/keycap"
import { hullOf } from "../../planning/outline"
import { gridOf, partsOf, planOf, plansOf, warningsOf } from "../support/plans"

describe.each(["default60", "ansi104", "ergo76", "numpad"])("%s", (name) => {
  const plan = planOf(name)
  const [controller] = partsOf(plan, "controller")
  const cells = partsOf(plan, "key").flatMap(({ part, pose }) =>
    part.kind === "key" ? keycapRectangles(part.cap, part.pitch).map((cell) => placePolygon(pose, cell)) : [],
  )

  test("the board lies under every key", () => {
    expect(difference(cells, [plan.outline])).toEqual([])
  })

  test("the controller is clear of the keys, with its USB socket over the edge", () => {
    for (const cell of cells) expect(gap(solid(cell), solid(hullOf(controller)))).toBeGreaterThan(0.5)
    for (const x of [-6, 0, 6]) {
      for (const y of [26, 35, 55]) expect(contains(plan.outline, toWorld(controller.pose, { x, y }))).toBe(false)
    }
    expect(contains(plan.outline, toWorld(controller.pose, { x: 0, y: 25.4 }))).toBe(true)
  })

  test("mounting holes are spread out", () => {
    const holes = partsOf(plan, "mounting-hole").map((hole) => hole.pose)
    expect(holes.length).toBeGreaterThanOrEqual(4)
    for (const key of partsOf(plan, "key"))
      expect(Math.min(...holes.map((hole) => distance(hole, key.pose)))).toBeLessThan(75)
  })

  test("the outline has no sharp outer corner", () => {
    const headings = edgesOf(plan.outline).map(([a, b]) => (Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI)
    const turns = headings.map((heading, i) => ((heading - (headings.at(i - 1) as number) + 540) % 360) - 180)
    expect(Math.max(...turns)).toBeLessThan(30)
  })
})

test("the controller goes into room that the keys leave", () => {
  const { width, height } = sizeOf(boundsOf(planOf("ansi104").outline))
  expect(width).toBeLessThan(22.5 * 19.05 + 8)
  expect(height).toBeLessThan(6.5 * 19.05 + 8)
})

test("keys that are too close are refused by name", () => {
  expect(() => planOf([["Q", { x: -0.25 }, "W", "E"]])).toThrow(
    /key 1 \("Q"\) and key 2 \("W"\), 14\.3 mm apart\. A Cherry MX/,
  )
})

test("stacked stabilizers are turned apart", () => {
  const turns = partsOf(planOf(Array(2).fill([{ w: 2 }, "k"])), "key").map(
    ({ part }) => part.kind === "key" && part.stabilizer,
  )
  expect(turns).toEqual([
    { halfSpan: 11.938, rotation: 180 },
    { halfSpan: 11.938, rotation: 0 },
  ])
})

test("a long key that is drawn over its neighbour is built as 1u, with a warning", () => {
  const plan = planOf([[{ w: 2.25 }, "Enter", { x: -0.5 }, "End"]])
  expect(partsOf(plan, "key")[0].part).toMatchObject({ cap: { width: 1 }, stabilizer: undefined })
  expect(plan.advice).toMatchObject([
    { isWarning: true, text: expect.stringMatching(/draws key 1 \("Enter"\) over another key/) },
  ])
})

test("each choice has a prop that overrides it", () => {
  const outline = box(-80, -40, 40, 40)
  const plan = planOf(gridOf(2, 2), {
    outline,
    controllerAt: { x: -50, y: 5, rotation: 90 },
    controllerSide: "bottom",
    mountingHoles: [{ x: 30, y: 30 }],
    resetButton: false,
  })
  expect(plan.outline).toEqual(expect.arrayContaining(outline))
  expect(partsOf(plan, "controller")[0]).toMatchObject({
    pose: { x: -50, y: 5, rotation: 90 },
    footprint: { side: "bottom" },
  })
  expect(partsOf(plan, "mounting-hole").map(({ pose }) => pose)).toEqual([{ x: 30, y: 30, rotation: 0 }])
  expect(partsOf(plan, "reset-button")).toEqual([])
  expect([plan.notes, warningsOf(plan)]).toEqual([[], []])
})

test.each([box(-2, -2, 2, 2), box(-19, 0, 19, 19), box(90, 90, 140, 140)])(
  "an outline that misses keys is refused",
  (...outline) => {
    expect(() => planOf(gridOf(2, 2), { outline })).toThrow(/outline is too small.*misses key \d.*‹outline›/)
  },
)

test("an outline that is too small grows, with a warning", () => {
  expect(warningsOf(planOf(gridOf(2, 2), { outline: box(-19, -19, 19, 19) }))).toEqual([
    expect.stringMatching(/grown by \d+ mm²/),
  ])
})

test("places that collide, and values out of range, are refused", () => {
  expect(() => planOf("numpad", { controllerAt: { x: 0, y: 0 } })).toThrow(/controller at \(0, 0\) collides/)
  expect(() => planOf([["k"]], { mountingHoles: [{ x: 0, y: 0 }] })).toThrow(/hole at \(0, 0\) collides/)
  expect(() => planOf([["k"]], { margin: Number.NaN })).toThrow(/‹margin› .* from 0 to 50 mm/)
  expect(() => planOf([["k"]], { pitch: "wide" })).toThrow(/pitch "wide"/)
})

test("a knob that a file draws as two halves is one encoder, with a warning", () => {
  const { keys } = toLayout([["a", { x: 1, w: 0.5 }, "dial", { w: 0.5 }, "knob"]])
  const plan = planOf({ keys: keys.map((key, i) => ({ ...key, encoder: i > 0 })) })
  expect(partsOf(plan, "encoder").map(({ reference }) => reference)).toEqual(["ENC1"])
  expect(warningsOf(plan)).toEqual([expect.stringMatching(/key 3 \("knob"\) is left out/)])
})

test("the LED chain goes from neighbour to neighbour", () => {
  const leds = partsOf(planOf("ortho4x12", { rgb: true }), "led")
  const length = leds.slice(1).reduce((sum, led, i) => sum + distance(led.pose, leds[i].pose), 0)
  expect(leds).toHaveLength(toLayout("ortho4x12").keys.length)
  expect(length).toBeLessThan(1.1 * 19.05 * (leds.length - 1))
})

describe("halves", () => {
  const counts = (...given: Parameters<typeof plansOf>) => plansOf(...given).map((plan) => partsOf(plan, "key").length)

  test("are found where thumb clusters nearly touch", () => {
    expect(counts("ergo76", { split: true })).toEqual([38, 38])
  })

  test("may differ", () => {
    expect(counts(Array(3).fill([..."abcd", { x: 0.5 }, ..."efghijk"]), { split: true })).toEqual([12, 21])
  })

  test("can be mirrored from one", () => {
    const [left, right] = plansOf(
      [
        ["a", "b"],
        [{ r: 20, rx: 2, ry: 1.5 }, "c"],
      ],
      { split: "mirror" },
    ).map((plan) => partsOf(plan, "key"))
    expect(right.map(({ pose }) => pose)).toEqual(
      left.map(({ pose }) => ({ x: -pose.x, y: pose.y, rotation: 0 - pose.rotation })),
    )
  })

  test("get a jack, or a battery connector and a power switch if wireless", () => {
    const kinds = (controller: "promicro" | "nice-nano") =>
      plansOf("ergo", { split: true, controller }).map((plan) =>
        ["trrs-jack", "battery-connector", "power-switch"].map((kind) => partsOf(plan, kind).length),
      )
    expect(kinds("promicro")).toEqual([
      [1, 0, 0],
      [1, 0, 0],
    ])
    expect(kinds("nice-nano")).toEqual([
      [0, 1, 1],
      [0, 1, 1],
    ])
  })
})

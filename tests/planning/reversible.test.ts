import { expect, test } from "vitest"
import { footprintOf } from "../../features/catalogue"
import { gap } from "../../geometry/shape"
import { DEFAULT_RULES } from "../../options/fab-rules"
import { SWITCHES } from "../../parts/switches"
import { featuresOf } from "../../planning/placement/features"
import { partsOf, plansOf } from "../support/plans"

const REVERSIBLE = { split: true, reversible: true } as const

test.each([
  [[["a", "b", { x: 4 }, "c", "d"], ["e"]], /on the left, key 5 \("e"\)/],
  [[["a", { x: 4, w: 1.5 }, "b"]], /on the left, key 1 \("a"\); on the right, key 2 \("b"\)/],
])("halves that do not mirror each other are refused with the keys that differ", (layout, message) => {
  expect(() => plansOf(layout, REVERSIBLE)).toThrow(message)
})

test.each([
  [{ reversible: true }, "Add ‹split›"],
  [{ ...REVERSIBLE, handwired: true }, "no board to turn over"],
  [{ ...REVERSIBLE, multiLayout: true }, "Leave out ‹multiLayout›"],
  [{ ...REVERSIBLE, controller: "rp2040" }, "cannot be turned over"],
  [{ ...REVERSIBLE, encoders: [1] }, "an encoder needs one opposite it"],
  [{ ...REVERSIBLE, switch: "ks33-hotswap" }, "cannot be two-sided"],
])("%j is refused", (options, message) => {
  expect(() => plansOf([["a", { x: 4 }, "b"]], options)).toThrow(message)
})

test("a half that is drawn lower is still a mirror image, and a key that has to move is noted", () => {
  const plans = plansOf(
    [
      ["a", "b"],
      [{ x: 6 }, "c", { x: 0.01 }, "d"],
    ],
    REVERSIBLE,
  )
  expect(plans).toHaveLength(1)
  expect(partsOf(plans[0], "key").map(({ part }) => part.legends[0] + part.onRight.legends[0])).toEqual(["ad", "bc"])
  expect(plans[0].notes.join()).toMatch(/moved by up to 0\.(09|10) mm/)
})

test("a switch with both a socket and solder holes cannot be two-sided", () => {
  const key = { cap: { width: 1, height: 1 }, pitch: { x: 19, y: 19 }, legends: [], switchRotation: 0 }
  expect(() => footprintOf({ kind: "key", switch: "mx-hotswap-solder", twoSided: true, ...key })).toThrow(
    "solder holes",
  )
})

// The checks of a board take a catalogue part's own pads and holes on trust.
test.each(Object.keys(SWITCHES).filter((id) => id !== "ks33-hotswap" && !id.endsWith("-solder")))(
  "a two-sided %s keeps the fab's rules within itself",
  (id) => {
    const footprint = footprintOf({
      kind: "key",
      switch: id,
      twoSided: true,
      cap: { width: 1, height: 1 },
      pitch: { x: 19, y: 19 },
      legends: [],
      switchRotation: 0,
    })
    const pose = { x: 0, y: 0, rotation: 0 }
    const shapes = (kind: string, only = footprint) => featuresOf(only, pose).filter((feature) => feature.kind === kind)
    const nearest = (some, others) =>
      Math.min(
        ...some.flatMap((a) =>
          others.map((b) => (a === b || (a.side && b.side && a.side !== b.side) ? Infinity : gap(a.shape, b.shape))),
        ),
      )
    const [one, two] = [1, 2].map((pin) =>
      shapes("copper", { ...footprint, pads: footprint.pads.filter(({ number }) => number === pin) }),
    )
    expect(nearest(one, two)).toBeGreaterThanOrEqual(DEFAULT_RULES.clearance)
    expect(nearest([...one, ...two], shapes("hole"))).toBeGreaterThanOrEqual(DEFAULT_RULES.holeClearance)
    const round = { ...footprint, holes: footprint.holes.filter(({ slot }) => !slot) }
    const drilled = [...shapes("hole", round), ...shapes("drill")]
    expect(nearest(drilled, drilled)).toBeGreaterThanOrEqual(DEFAULT_RULES.holeToHole)
  },
)

test("a capacitor stays where its vias have room, so that a given edge gets no bump", () => {
  const outline = [
    [-90, -60],
    [-12, -60],
    [-12, 8.5],
    [-90, 8.5],
  ].map(([x, y]) => ({ x, y }))
  const options = { ...REVERSIBLE, outline, switch: "choc-v2", facing: "north", rgb: true, controller: "promicro" }
  const [plan] = plansOf([["a", "b", { x: 4 }, "c", "d"]], options)
  expect(partsOf(plan, "capacitor").map(({ pose }) => pose.y < 8.5 - 3)).toEqual([true, true])
})

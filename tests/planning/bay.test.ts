import { describe, expect, test } from "vitest"
import { difference, offset } from "../../geometry/clipping"
import { distance, toLocal, toWorld } from "../../geometry/point"
import { areaOf, contains, mirrorPolygon } from "../../geometry/polygon"
import { toLayout } from "../../layouts/to-layout"
import { DEFAULT_RULES } from "../../options/fab-rules"
import { bodiesCollide } from "../../parts/bodies"
import { Occupancy } from "../../planning/placement/occupancy"
import { gridOf, partsOf, planOf, plansOf } from "../support/plans"

const BY_CONTROLLER = ["oled", "nice-view", "trrs-jack", "reset-button", "battery-connector", "power-switch"]

describe.each([
  ["wired", { display: "oled", controller: "kb2040" }],
  ["wireless", { display: "nice-view", controller: "nice-nano" }],
] as const)("a %s split", (_, options) => {
  const [left, right] = plansOf("ergo", { split: true, ...options })
  const [controller] = partsOf(left, "controller")
  const extras = BY_CONTROLLER.flatMap((kind) => partsOf(left, kind))

  test("has its display in a socket over the controller, and the rest behind that", () => {
    const [display, ...others] = extras
    expect(display.part).toMatchObject({ raised: true })
    expect(distance(display.pose, controller.pose)).toBeLessThan(4)
    expect(bodiesCollide(display, controller)).toBe(false)
    for (const { pose } of others) {
      const { x, y } = toLocal(controller.pose, pose)
      expect([Math.abs(x) < 12, y < -17, y > -40]).toEqual([true, true, true])
    }
  })

  test("opens toward the other half", () => {
    const [{ pose }] = [...partsOf(left, "trrs-jack"), ...partsOf(left, "power-switch")]
    expect([pose.rotation, contains(left.outline, toWorld(pose, { x: 0, y: 7 }))]).toEqual([-90, false])
  })

  test("has no bump or slot in its edge", () => {
    const opened = offset(offset([left.outline], -2.9), 3)
    const closed = offset(offset([left.outline], 2.9), -3)
    expect([areaOf(difference([left.outline], opened)), areaOf(difference(closed, [left.outline]))]).toEqual([0, 0])
  })

  test("is mirrored, and nothing on the right half collides", () => {
    expect(right.outline).toEqual(mirrorPolygon(left.outline))
    const places = (plan: typeof left, sign: number) =>
      ["controller", "mounting-hole", ...BY_CONTROLLER].flatMap((kind) =>
        partsOf(plan, kind).map(({ pose }) => [sign * pose.x, pose.y]),
      )
    expect(places(right, -1)).toEqual(places(left, 1))
    const occupancy = new Occupancy(DEFAULT_RULES, right.parts)
    expect(right.parts.filter((part) => !occupancy.fits(part))).toEqual([])
  })
})

test("a display that cannot lie over the controller is not in front of the keys", () => {
  const plan = planOf(gridOf(3, 6), { display: "oled", handwired: true })
  const [{ part, pose }] = partsOf(plan, "oled")
  expect(part).toEqual({ kind: "oled" })
  expect(Math.abs(pose.x) > 3 * 19.05 || pose.y > 1.5 * 19.05).toBe(true)
})

test("a pocket that is too small for the bay does not hold it", () => {
  const half = [...gridOf(3, 6), ...gridOf(2, 7)]
  const options = { split: "mirror", controller: "nice-nano", display: "nice-view", case: { cell: "301230" } } as const
  const plan = planOf(half, options)
  const [controller] = partsOf(plan, "controller")
  for (const { pose } of BY_CONTROLLER.flatMap((kind) => partsOf(plan, kind)))
    expect([distance(pose, controller.pose) < 50, contains(plan.outline, pose)]).toEqual([true, true])
})

describe("given places", () => {
  const keys = gridOf(2, 2)

  test("are kept, and mirrored for the other half", () => {
    const [left, right] = plansOf(keys, {
      split: "mirror",
      controller: "promicro",
      display: "oled",
      displayAt: { x: -50, y: 30 },
      jackAt: { x: -30, y: -30, rotation: -90 },
      resetAt: { x: 60, y: -30, side: "bottom" },
    })
    const found = (plan: typeof left) =>
      ["oled", "trrs-jack", "reset-button"].map((kind) => {
        const [{ pose, footprint }] = partsOf(plan, kind)
        return [pose.x, pose.y, pose.rotation, footprint.side, contains(plan.outline, pose)]
      })
    expect(found(left)).toEqual([
      [-50, 30, 0, "top", true],
      [-30, -30, -90, "top", true],
      [-60, -30, 0, "bottom", true],
    ])
    expect(found(right)).toEqual([
      [50, 30, 180, "top", true],
      [30, -30, 90, "top", true],
      [60, -30, 0, "bottom", true],
    ])
  })

  test("that collide, or are for a part that is not there, are refused", () => {
    expect(() => planOf(keys, { resetAt: { x: 9, y: 9 } })).toThrow(/reset button at \(9, 9\) collides with the keys/)
    const at = { x: 40, y: 0 }
    expect(() => planOf(keys, { controllerAt: at, resetAt: at })).toThrow(/collides with U1/)
    expect(() => planOf(keys, { jackAt: at })).toThrow(/‹jackAt› places a part that this board does not have/)
  })

  test("from a layout file give way, with a warning", () => {
    const layout = toLayout(keys)
    const places = { reset: { x: 9.5, y: -9.5, rotation: 0 }, battery: { x: 19.05, y: 10, rotation: 0 } }
    const plan = planOf({ ...layout, hints: { places } }, { controller: "nice-nano" })
    expect(plan.advice).toMatchObject([
      { isWarning: true, text: expect.stringMatching(/reset button has no room where the layout puts it/) },
    ])
    expect(distance(partsOf(plan, "battery-connector")[0].pose, { x: 0, y: 29.05 })).toBeLessThan(0.01)
  })
})

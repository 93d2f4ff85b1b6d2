import { expect, test } from "vitest"
import { least } from "../../geometry/least"
import { distance } from "../../geometry/point"
import { gap } from "../../geometry/shape"
import type { BoardPlan } from "../../planning/plan-board"
import { padPosition } from "../../planning/planned-part"
import { gridOf, partsOf, planOf, plansOf } from "../support/plans"

const pinsOf = (plan: BoardPlan) =>
  Object.fromEntries(Object.entries(partsOf(plan, "controller")[0].nets).map(([pin, net]) => [net, pin]))

test("straight wires from the pins to their rows and columns do not cross", () => {
  const plan = planOf("ergo")
  const [controller] = partsOf(plan, "controller")
  const wires = Object.entries(controller.nets)
    .filter(([, net]) => /^(ROW|COL)/.test(net))
    .map(([pin, net]) => {
      const from = padPosition(controller, pin)
      const pads = plan.parts
        .filter((part) => part !== controller)
        .flatMap((part) =>
          Object.keys(part.nets).flatMap((pad) => (part.nets[pad] === net ? padPosition(part, pad) : [])),
        )
      return { points: [from, least(pads, (pad) => distance(pad, from))], radius: 0 }
    })
  expect(wires.length).toBeGreaterThan(12)
  expect(wires.flatMap((a, i) => wires.slice(i + 1).filter((b) => gap(a, b) <= 0))).toEqual([])
})

test("special pins come first, and are the same on both halves", () => {
  for (const plan of plansOf("ergo", { split: true, rgb: true, display: "oled", controller: "promicro" })) {
    expect(pinsOf(plan)).toMatchObject({ SDA: "D1", SCL: "D0", SERIAL: "D2", RGB: "D3" })
    expect(partsOf(plan, "controller")[0].nets.VCC).toBe("VCC")
  }
})

test("on a Pico, LEDs get 5 V and the display 3.3 V", () => {
  const plan = planOf("macropad", { rgb: true, display: "oled" })
  const pins = pinsOf(plan)
  expect(pins[partsOf(plan, "led")[0].nets.VDD]).toBe("VSYS")
  expect(pins[partsOf(plan, "oled")[0].nets.VCC]).toBe("V3_3")
})

test("a pin that drives the module's LED stays out of a full matrix", () => {
  const pins = Object.values(pinsOf(planOf(gridOf(11, 12), { controller: "teensy2" })))
  expect(pins.length).toBeGreaterThanOrEqual(23)
  expect(pins).not.toContain("D6")
})

test("rowPins and colPins are obeyed, and checked", () => {
  const pins = pinsOf(planOf(gridOf(2, 2), { rowPins: ["GP9", "GP3"], colPins: ["GP28", "GP0"] }))
  expect(pins).toMatchObject({ ROW0: "GP9", ROW1: "GP3", COL0: "GP28", COL1: "GP0" })
  expect(() => planOf(gridOf(2, 2), { rowPins: ["GP25"] })).toThrow(/no pin "GP25".*GP0, GP1/)
  expect(() => planOf(gridOf(2, 2), { rowPins: ["GP1"], colPins: ["GP1"] })).toThrow(/GP1 is given twice/)
  expect(() => planOf(gridOf(2, 2), { rowPins: ["GP1"], colPins: ["GP2"] })).toThrow(/need 2 rows and 2 columns/)
})

test("headers get their bus's pins", () => {
  expect(pinsOf(planOf("macropad", { headers: ["spi", "uart"], controller: "promicro" }))).toMatchObject({
    SCK: "B1",
    MOSI: "B2",
    MISO: "B3",
    TX: "D3",
    RX: "D2",
    CS: expect.any(String),
  })
})

test("running out of pins is explained", () => {
  expect(() => planOf("macropad", { display: "oled", rowPins: ["D1", "D4", "C6"], controller: "promicro" })).toThrow(
    /the display needs D1 \+ D0, which the pins that you chose already took/,
  )
  expect(() => planOf("default60", { rgb: true, display: "oled", controller: "promicro" })).toThrow(
    /16 pins, and the extras \(display, LEDs\) take 3 more; a Pro Micro has 18/,
  )
})

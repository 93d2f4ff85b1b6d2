import { describe, expect, test } from "vitest"
import { distance } from "../../geometry/point"
import { defined, made, netAt, partsOn, pinsOn, planned } from "./support"

/**
 * The board's net under each conductor of a flat cable, by the name of its pin at the far end. That end is a connector
 * of the usual kind: seen from its own side and opening away, it has pin 1 on the right.
 */
function throughCable(board, part, pins: string[], far: { isUnderItsBoard: boolean; opensToward: 1 | -1 }) {
  const [firstPad] = part.lands
  const row = firstPad.copper.y - part.pose.y
  expect([part.pose.rotation, firstPad.side]).toEqual([0, "bottom"])
  // With no twist, a conductor keeps its x through every bend.
  const firstX = 2.75 * far.opensToward * (far.isUnderItsBoard ? -1 : 1)
  return Object.fromEntries(pins.map((pin, i) => [pin, netAt(board, part, { x: firstX * (1 - i / 5.5), y: row })]))
}

/** From the trackpad's pin 1. */
const CIRQUE = "SCK MISO CS DR MOSI B2 B3 B1 SCL SDA GND VDD".split(" ")
/** It lies face up with its connector toward the typist. */
const trackpadNets = (board) =>
  throughCable(board, partsOn(board, /cirque/)[0], CIRQUE, { isUnderItsBoard: true, opensToward: -1 })

/** A breakout's header as its maker draws it, seen from the chip's side, lands turned over from left to right. */
const breakoutNets = (board, x: number, ys: Record<string, number>) =>
  Object.fromEntries(Object.entries(ys).map(([pin, y]) => [pin, netAt(board, partsOn(board, /pmw/)[0], { x: -x, y })]))

describe("each pin of the real part lands on the pin that the firmware drives", () => {
  test("a trackpad on a wired split, on the display's bus", async () => {
    const { boards, file, qmk } = await made({ split: "mirror", pointer: "cirque-40", display: "oled" })
    const [left, right] = boards
    const config = file(/qmk\/[^/]+\/config\.h$/)
    const { SDA, SCL, GND, VDD, ...others } = trackpadNets(right)
    expect([SDA, SCL, VDD].map((net) => pinsOn(right, net))).toEqual([
      [defined(config, "I2C1_SDA_PIN")],
      [defined(config, "I2C1_SCL_PIN")],
      ["V3_3"],
    ])
    expect(pinsOn(right, GND)).toContain("GND1")
    expect(Object.values(others).filter(Boolean)).toEqual([])
    expect(partsOn(right, /oled/)[0].nets).toMatchObject({ SDA, SCL })
    expect(partsOn(right, /resistor/).map(({ nets }) => Object.values(nets))).toEqual([
      [SDA, VDD],
      [SCL, VDD],
    ])
    expect(partsOn(left, /cirque|resistor/)).toEqual([])
    expect(config).toMatch(/DIAMETER_MM 40\n.*SPLIT_POINTING_ENABLE\n#define POINTING_DEVICE_RIGHT\n/s)
    expect(qmk.features.pointing_device).toBe(true)
    expect(file(/qmk\/[^/]+\/rules\.mk$/)).toContain("POINTING_DEVICE_DRIVER = cirque_pinnacle_i2c")
    expect(file(/default\/keymap\.c$/)).toMatch(/MS_BTN1/)
  })

  test("a trackpad beside a nice!view has a bus of its own, and calls ZMK on DR", async () => {
    const options = { controller: "nice-nano", pointer: "cirque-35", display: "nice-view", underglow: 2 }
    const { boards, file, keyboard } = await made(options)
    const pinOf = (net) =>
      keyboard.boards[0].controller.spec.pins.find(({ name }) => name === pinsOn(boards[0], net)[0])
    const { SDA, SCL, DR } = trackpadNets(boards[0])
    const overlay = file(/\.overlay$/)
    expect(overlay).toContain(
      `(TWIM_SDA, ${pinOf(SDA).nrf.join(", ")})>, <NRF_PSEL(TWIM_SCL, ${pinOf(SCL).nrf.join(", ")})`,
    )
    expect(overlay).toMatch(new RegExp(`&i2c1 \\{[^}]*dr-gpios = <&pro_micro ${pinOf(DR).zmk} `))
    // Two buses with one name for their pins would both get the second's.
    const labels = [...overlay.matchAll(/(\w+_default): /g)].map(([, label]) => label)
    expect(labels).toEqual([...new Set(labels)])
    expect(file(/west\.yml$/)).toContain("cirque-input-module")
    expect(file(/\.conf$/)).toContain("UNDERGLOW_EXT_POWER=n")
  })

  test("a PMW3360", async () => {
    const { boards, file } = await made({ pointer: "pmw3360", controller: "rp2040-zero" })
    const ys = { GND: -8.88, VIN: -6.33, CS: -3.79, MISO: -1.25, MOSI: 1.28, SCK: 3.83, MOTION: 6.37, RESET: 8.9 }
    const nets = breakoutNets(boards[0], -10.25, ys)
    const config = file(/qmk\/[^/]+\/config\.h$/)
    expect(["CS", "MISO", "MOSI", "SCK"].map((pin) => pinsOn(boards[0], nets[pin]))).toEqual(
      ["PMW33XX_CS_PIN", "SPI_MISO_PIN", "SPI_MOSI_PIN", "SPI_SCK_PIN"].map((name) => [defined(config, name)]),
    )
    expect([pinsOn(boards[0], nets.VIN), pinsOn(boards[0], nets.GND), nets.RESET]).toEqual([
      ["V3_3"],
      ["GND"],
      undefined,
    ])
    expect([defined(config, "SPI_DRIVER"), defined(file(/mcuconf\.h$/), "RP_SPI_USE_SPI1")]).toEqual(["SPID1", "TRUE"])
  })

  test.each(["right", "left"])("a PMW3610 on the %s half of a wireless split, on the nice!view's bus", async (half) => {
    const options = { controller: "nice-nano", split: "mirror", pointer: "pmw3610", display: "nice-view" }
    const { boards, file, keyboard } = await made({ ...options, pointerHalf: half })
    const board = boards[half === "left" ? 0 : 1]
    const nets = breakoutNets(board, -10.1, { VIN: 7.24, GND: 4.7, SDIO: 2.16, SCK: -0.38, CS: -2.92, MOTION: -5.46 })
    const pin = (name) =>
      keyboard.boards[0].controller.spec.pins.find((each) => each.name === pinsOn(board, nets[name])[0])
    const [clock, data] = ["SCK", "SDIO"].map((name) => pin(name).nrf.join(", "))
    const overlay = file(new RegExp(`${half}\\.overlay$`))
    expect(overlay).toContain(`SPIM_SCK, ${clock})>, <NRF_PSEL(SPIM_MOSI, ${data})>, <NRF_PSEL(SPIM_MISO, ${data})`)
    expect(overlay).toMatch(new RegExp(`HIGH>, <&pro_micro ${pin("CS").zmk} GPIO_ACTIVE_LOW>;\\s+pointer: trackball@1`))
    expect(overlay).toContain(`irq-gpios = <&pro_micro ${pin("MOTION").zmk} `)
    expect([pin("VIN").name, pin("GND").role]).toEqual(["VCC", "ground"])
    expect(partsOn(board, /nice-view/)[0].nets).toMatchObject({ SCK: nets.SCK, MOSI: nets.SDIO })
    expect(file(/\.dtsi$/).includes("zmk,input-split")).toBe(half === "right")
    expect(overlay.includes("zmk,input-listener")).toBe(half === "left")
  })

  test("a VIK module, which has the standard's pins in reverse, and goes on with the LEDs' chain", async () => {
    const { boards, file } = await made({ headers: ["vik"], underglow: 2 })
    const [board] = boards
    const [connector] = partsOn(board, /vik/)
    const module = "SCK MISO CS GPIO2 MOSI GPIO1 V5 RGB SCL SDA GND V3_3".split(" ")
    // It lies under its own board as ours does, and the two face each other.
    const nets = Object.fromEntries(
      module.map((pin, i) => [pin, netAt(board, connector, { x: 2.75 - 0.5 * i, y: -2.04 })]),
    )
    const config = file(/qmk\/[^/]+\/config\.h$/)
    const names = { SCK: "SPI_SCK_PIN", MISO: "SPI_MISO_PIN", MOSI: "SPI_MOSI_PIN", CS: "SPI_CS", SDA: "I2C_SDA_PIN" }
    for (const [pin, name] of Object.entries({ ...names, SCL: "I2C_SCL_PIN", GPIO1: "GPIO_1", GPIO2: "GPIO_2" }))
      expect(pinsOn(board, nets[pin]), pin).toEqual([defined(config, `VIK_${name}`)])
    expect([nets.V3_3, nets.V5, nets.GPIO1, nets.GPIO2].flatMap((net) => pinsOn(board, net))).toEqual([
      "V3_3",
      "VSYS",
      "GP26",
      "GP27",
    ])
    expect(nets.RGB).toBeDefined()
    expect(nets.RGB).toBe(partsOn(board, /underglow/).at(-1).nets.DOUT)
  })
})

test("it stands by the inner keys of its half, and where it is put", async () => {
  const [, right] = await planned({ split: "mirror", pointer: "pmw3360" })
  const [{ pose }] = partsOn(right, /pmw/)
  const keys = partsOn(right, /^key$/)
  expect(pose.x).toBeLessThan(Math.min(...keys.map((key) => key.pose.x)))
  expect(Math.min(...keys.map((key) => distance(key.pose, pose)))).toBeLessThan(40)
  for (const [pointerHalf, side] of [
    ["left", -1],
    ["right", 1],
  ]) {
    const [whole] = await planned({ pointer: "cirque-35", pointerHalf })
    expect(Math.sign(Math.trunc(partsOn(whole, /cirque/)[0].pose.x / 50))).toBe(side)
  }
  const [board] = await planned({ pointer: "pmw3360", pointerAt: { x: 0, y: -60 } })
  expect(partsOn(board, /pmw/)[0].pose).toEqual({ x: 0, y: -60, rotation: 0 })
})

test.each([
  [0, ["INVERT_X"]],
  [90, ["ROTATION_90", "INVERT_Y"]],
  [180, ["INVERT_Y"]],
])("turned by %d°, its axes turn with it", async (rotation, settings) => {
  const { file } = await made({ pointer: "pmw3360", pointerAt: { x: 70, y: 0, rotation } }, [["A", "B"]])
  expect(file(/qmk\/[^/]+\/config\.h$/).match(/(?<=POINTING_DEVICE_)\w+/g)).toEqual(settings)
})

test.each([
  [{ pointer: "cirque-35", controller: "promicro" }, /3\.3 V.*5 V of a Pro Micro/],
  [{ pointer: "pmw3610" }, /needs ZMK on an nRF52.*‹pointer="pmw3360"›/],
  [{ pointer: "pmw3360", controller: "nice-nano" }, /needs QMK on an RP2040.*‹pointer="pmw3610"›/],
  [{ pointer: "cirque-35", split: "mirror", reversible: true }, /‹reversible›/],
  [{ pointer: "cirque-35", pointerAt: { x: 0, y: 0 } }, /collides with the keys/],
  [{ pointerAt: { x: 80, y: 0 } }, /add ‹pointer›/],
  [{ headers: ["vik"], controller: "elite-c" }, /3\.3 V/],
])("%j is refused", async (options, message) => {
  await expect(planned(options)).rejects.toThrow(message)
})

import { describe, expect, test } from "vitest"
import { distance, toWorld } from "../../geometry/point"
import { boundsOf, placePolygon, sizeOf } from "../../geometry/polygon"
import { layouts } from "../../layouts/built-in"
import { toLayout } from "../../layouts/to-layout"
import { planKeyboard } from "../../planning/plan-keyboard"

const plan = (layout, options = {}) => planKeyboard(toLayout(layout), { controller: "rp2040", ...options })
const partOf = ({ parts }, reference) => parts.find((part) => part.reference === reference)
const mouthOf = (board) => toWorld(partOf(board, "USB1").pose, { x: 0, y: 3.65 })
const lengthOf = ({ parts }, net) =>
  parts
    .flatMap(({ copper, nets }) => copper?.tracks.filter((track) => nets[track.net] === net) ?? [])
    .flatMap(({ points }) => points.slice(1).map((to, i) => distance(points[i], to)))
    .reduce((sum, length) => sum + length, 0)

test.each(["default60", "tkl", "ortho4x12"])("the board of %s hugs its keys, with USB at the rear", (name) => {
  const [board] = plan(layouts[name])
  const keys = boundsOf(board.parts.flatMap(({ key }) => key?.cells.flat() ?? []))
  const edge = boundsOf(board.outline)
  for (const side of Object.keys(edge)) expect(Math.abs(edge[side] - keys[side])).toBeLessThanOrEqual(3)
  expect(mouthOf(board).y - edge.maxY).toBeCloseTo(1.2, 1)
  expect(board.parts.filter(({ footprint }) => footprint.side === "top" && footprint.pads.length > 0)).toEqual([])
  expect(Math.abs(lengthOf(board, "USB_DP") - lengthOf(board, "USB_DM"))).toBeLessThan(2)
})

test("usbAt moves the socket, and a place with no room names one that has it", () => {
  const [board] = plan(layouts.ortho4x12, { usbAt: { x: -76.2, y: 0 } })
  expect(mouthOf(board).x).toBeCloseTo(-76.2)
  expect(() => plan(layouts.ortho4x12, { usbAt: { x: 9.5, y: 0 } })).toThrow(/collides with key 7.*There is room at \(/)
})

test("each half of a split joins its jack straight to a pin, keeps 5 V from its socket, and tells its side", () => {
  const halves = plan(layouts.ergo, { split: true, rgb: true })
  for (const [i, half] of halves.entries()) {
    const references = half.parts.map(({ reference }) => reference)
    expect(new Set(references).size).toBe(references.length)
    const netsOf = (kind) => half.parts.find(({ part }) => part.kind === kind).nets
    expect(netsOf("trrs-jack")).toMatchObject({ TIP: "VCC", RING1: "SERIAL" })
    const onLink = half.parts.filter(({ nets }) => Object.values(nets).includes("SERIAL"))
    expect(onLink.map(({ reference }) => reference).sort()).toEqual(["J1", "U1"])
    expect(netsOf("supply-diode")).toEqual({ A: "FUSED", C: "VCC" })
    expect(partOf(half, "R8").nets).toEqual({ pin1: "HAND", pin2: ["V3_3", "GND"][i] })
  }
})

describe("fits gh60", () => {
  const fitted = (layout, options = {}) => plan(layout, { controller: undefined, fits: "gh60", ...options })[0]

  test("has the tray's outline, posts, socket and reset button, and says which keys it turned", () => {
    const board = fitted(layouts.default60)
    expect(sizeOf(boundsOf(board.outline))).toEqual({ width: 285, height: 94.6 })
    expect(board.parts.filter(({ reference }) => /^H\d/.test(reference)).map(({ pose }) => [pose.x, pose.y])).toEqual([
      [-117.3, 19.4],
      [117.55, 19.4],
      [-14.3, 0.3],
      [48, -37.9],
      [-139, -9.2],
      [139, -9.2],
    ])
    expect(distance(mouthOf(board), { x: -124.3, y: 48.5 })).toBeLessThan(0.001)
    expect(partOf(board, "RST1").pose).toMatchObject({ x: -113.35, y: -0.9 })
    expect(["SW1", "SW2", "SW35"].map((key) => partOf(board, key).pose.rotation)).toEqual([180, 180, 180])
    expect(board.notes.join()).toMatch(/is rotated at .*"Esc".*"1".*"H"/)
  })

  test.each([
    ["default60", false],
    ["default60", true],
    ["iso60", false],
    ["iso60", true],
  ])("keeps the chips of %s off the tray's ribs; with LEDs: %s", (name, rgb) => {
    const chips = fitted(layouts[name], { rgb }).parts.filter(({ reference }) => /^[UYF]\d/.test(reference))
    for (const { reference, pose, footprint } of chips) {
      const { minY, maxY } = boundsOf(footprint.courtyards.flatMap(({ points }) => placePolygon(pose, points)))
      const ribs = [29.4, 10.1, -9.2, -28.5, -45.1].filter((y) => minY < y + 1 && maxY > y - 1)
      expect(ribs, reference).toEqual([])
      if (["U1", "U2", "Y1"].includes(reference)) expect([minY > -44.1, maxY < -29.5], reference).toEqual([true, true])
    }
  })

  test("leads the far reset button to RUN through a filter beside the chip", () => {
    const board = fitted(layouts.default60)
    const [button, resistor, capacitor, chip] = ["RST1", "R7", "C17", "U1"].map((name) => partOf(board, name))
    expect([button.nets, resistor.nets, capacitor.nets]).toEqual([
      { pin1: "FAR_RUN", pin2: "GND" },
      { pin1: "RUN", pin2: "FAR_RUN" },
      { pin1: "RUN", pin2: "GND" },
    ])
    expect(chip.nets.RUN).toBe("RUN")
    expect(distance(resistor.pose, chip.pose)).toBeLessThan(15)
  })

  test("refuses a layout that leaves the chip room only on a rib", () => {
    const widths = [
      [...Array(13).fill(1), 2],
      [1.5, ...Array(12).fill(1), 1.5],
      [1.75, ...Array(11).fill(1), 2.25],
      [2.25, ...Array(10).fill(1), 2.75],
      Array(12).fill(1.25),
    ]
    const rows = widths.map((row) => row.flatMap((w) => [{ w }, "k"]))
    expect(() => fitted(rows)).toThrow(/no room between the case's ribs.*without ‹fits›/)
  })

  test("names the keys that cannot fit", () => {
    const grid = Array.from({ length: 5 }, (_, row) => Array.from({ length: 15 }, (_, col) => `${row}x${col}`))
    expect(() => fitted(grid)).toThrow(/key 17 \("1x1"\) meets the post at \(-117.3, 19.4\)/)
    expect(() => fitted(layouts.tkl)).toThrow(/lie outside it: key 1 \("Esc"\)/)
    expect(() => fitted(layouts.default60, { display: "oled" })).toThrow(/no room for OLED1/)
  })
})

test.each([
  [{ controller: "pico", fits: "gh60" }, /module .* Leave out ‹fits›/],
  [{ controller: "pico", usbAt: { x: 0, y: 0 } }, /Leave out ‹usbAt›/],
  [{ handwired: true }, /cannot be wired by hand/],
  [{ groundPlanes: false }, /need the ground planes/],
  [{ controllerSide: "top" }, /under the board/],
  [{ split: true, reversible: true }, /no mirror image/],
  [{ fits: "gh60", margin: 3 }, /Leave out ‹margin›/],
])("%j is refused", (options, message) => {
  expect(() => plan(layouts.ergo, options)).toThrow(message)
})

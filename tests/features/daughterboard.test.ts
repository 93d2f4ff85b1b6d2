import { expect, test } from "vitest"
import { layouts } from "../../layouts/built-in"
import { made, netAt, partsOn, planned } from "./support"

const OPTIONS = { controller: "rp2040", usb: "daughterboard" }

test("the one-to-one cable's four wires reach the fuse, the chip's data pins and ground", async () => {
  const [board] = (await made(OPTIONS, layouts.numpad)).boards
  const [connector] = partsOn(board, /daughterboard/)
  // A JST-SH that opens away has pin 1 on the right, and under the board on the left.
  const [supply, minus, plus, ground] = [-1.5, -0.5, 0.5, 1.5].map((x) => netAt(board, connector, { x, y: -2 }))
  const chip = partsOn(board, /^controller$/)[0].nets
  const joins = (kind: RegExp, ...nets: string[]) =>
    partsOn(board, kind).some((part) => nets.every((net) => Object.values(part.nets).includes(net)))
  expect([joins(/fuse/, supply), joins(/resistor/, minus, chip.USB_DM), joins(/resistor/, plus, chip.USB_DP)]).toEqual([
    true,
    true,
    true,
  ])
  expect([connector.side, ground]).toEqual(["bottom", chip.GND])
  expect(partsOn(board, /usb-c-socket|esd-protector/)).toEqual([])
  expect(board.vias.filter(({ net }) => [minus, plus].includes(net))).toEqual([])
  expect(
    Math.min(...board.tracks.filter(({ net }) => net === supply).map(({ width }) => width)),
  ).toBeGreaterThanOrEqual(0.5)
})

test("a module and a standard case refuse it", async () => {
  await expect(planned({ usb: "daughterboard" })).rejects.toThrow(/own USB socket.*‹controller="rp2040"›/)
  await expect(planned({ usb: "daughterboard", fits: "gh60" })).rejects.toThrow(/no place for a daughterboard/)
})

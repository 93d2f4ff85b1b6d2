import { expect, test } from "vitest"
import { readKeyboard } from "../../board/read-keyboard"
import { distance } from "../../geometry/point"
import { boundsOf, centreOf, contains, sizeOf } from "../../geometry/polygon"
import { layouts } from "../../layouts/built-in"
import { enclosures } from "../../outputs/mechanical/enclosure"
import { checkFit } from "../../outputs/mechanical/fit/index"
import { bodiesOf, loadKernel } from "../../outputs/mechanical/solids/kernel"
import { partsOn, planned } from "./support"

async function enclosed(options, layout?) {
  const boards = await planned(options, layout)
  const [enclosure] = enclosures(readKeyboard(boards, () => []).keyboard)
  expect(checkFit(enclosure)).toEqual([])
  return { board: boards[0], ...enclosure }
}

const isSolidAt = ({ layers }, at, z: number) => {
  const { region = [] } = layers.sections.find(({ bottom, top }) => bottom < z && z <= top) ?? {}
  return region.filter((ring) => contains(ring, at)).length % 2 === 1
}

const DAUGHTERBOARD = { controller: "rp2040", usb: "daughterboard" }

test.each([{}, { mount: "gasket", frame: true, typingAngle: 7 }])(
  "a daughterboard has a seat, four screw holes and an opening in the middle of the rear wall: %j",
  async (settings) => {
    const { board, case: built } = await enclosed({ ...DAUGHTERBOARD, case: settings }, layouts.numpad)
    const [card, socket] = built.fittings[0].bodies
    const { x, y } = centreOf(boundsOf(card.region[0]))
    expect(sizeOf(boundsOf(card.region[0]))).toEqual({ width: expect.closeTo(18), height: expect.closeTo(16.5) })
    expect(x).toBeCloseTo(0)
    expect(y + 8.25).toBeGreaterThan(boundsOf(board.outline).maxY)
    for (const [across, along] of [
      [-7, -6.25],
      [-7, 6.25],
      [7, -6.25],
      [7, 6.25],
    ]) {
      const solidAt = (aside: number, depth: number) =>
        isSolidAt(built.lower, { x: x + across + aside, y: y + along }, card.bottom - depth)
      expect([solidAt(0, 2.4), solidAt(1.3, 0.1), solidAt(1.3, 2.4)]).toEqual([false, true, true])
    }
    expect(isSolidAt(built.lower, { x, y }, card.bottom - 0.5)).toBe(false)
    const inWall = (aside: number) =>
      isSolidAt(built.lower, { x: x + aside, y: y + 9.5 }, (socket.bottom + socket.top) / 2)
    expect([0, 6.2, 8].map(inWall)).toEqual([false, false, true])
  },
)

test("a lock LED has a hole for its light pipe through plate and frame", async () => {
  const { board, printed } = await enclosed({ indicators: ["caps"], case: { frame: true } })
  const [{ pose }] = partsOn(board, /caps-led/)
  for (const part of [printed.plate, printed.frame]) {
    const z = part.layers.top - 0.1
    expect([0, 2].map((along) => isSolidAt(part, { x: pose.x, y: pose.y + along }, z))).toEqual([false, true])
  }
})

test.each([
  ["cirque-35", "trackpad-holder", "pico"],
  ["pmw3360", "trackball-holder", "pico"],
  ["pmw3610", "trackball-holder", "nice-nano"],
])(
  "the holder of a %s is one piece, within its part's room, with a hole over each of the board's",
  async (pointer, name, controller) => {
    const { board, printed } = await enclosed({ pointer, controller, case: { frame: true } }, [["A", "B"]])
    const [part] = partsOn(board, new RegExp(pointer))
    const { holes, bodies } = board.definitions[part.definition].footprint
    const solid = printed[name].layers.toSolid(await loadKernel())
    expect(bodiesOf(solid)).toHaveLength(1)
    const room = Math.max(...bodies.flatMap(({ outline }) => outline.map((corner) => distance(corner, { x: 0, y: 0 }))))
    expect(solid.boundingBox().max[0]).toBeCloseTo(room, 1)
    expect(holes.map(({ x, y }) => [0, 1.3].map((aside) => isSolidAt(printed[name], { x, y: y + aside }, 2)))).toEqual([
      [false, true],
      [false, true],
    ])
  },
)

test("the plate around a screw gives way to the finger on a power switch beside it", async () => {
  const places = { controllerAt: { x: -32, y: 10, rotation: 0 }, powerSwitchAt: { x: -40, y: -16, rotation: 90 } }
  const mountingHoles = [
    { x: -39.5, y: -23 },
    { x: 0, y: 0 },
  ]
  const { plate } = await enclosed({ controller: "nice-nano", switch: "choc", ...places, mountingHoles }, [
    ["A", "B"],
    ["C", "D"],
  ])
  expect(plate.keys).toHaveLength(4)
})

import { describe, expect, test } from "vitest"
import { readKeyboard } from "../../board/read-keyboard"
import { evenOdd, intersection } from "../../geometry/clipping"
import { toWorld } from "../../geometry/point"
import { areaOf, boundsOf, centreOf, circle, convexHull, placePolygon, rectangle, sizeOf } from "../../geometry/polygon"
import { layouts } from "../../layouts/built-in"
import { toLayout } from "../../layouts/to-layout"
import { mechanicalFiles } from "../../outputs/mechanical"
import { enclosures } from "../../outputs/mechanical/enclosure"
import { printFiles } from "../../outputs/mechanical/print-files"
import { loadKernel } from "../../outputs/mechanical/solids/kernel"
import { planBoards } from "../../pipeline/stages"
import { misfits, unsoundSolids, withSolids } from "./fit"
import { unsupported } from "./overhangs"
import { readDxf } from "./read-dxf"
import { inspectStl } from "./read-stl"

/** Planned and read back, with no copper: the case does not depend on it. */
const planned = async (layout, options = {}) =>
  readKeyboard(await planBoards(toLayout(layout), options), () => []).keyboard

const MOUNTS = ["tray", "sandwich", "top", "gasket"]
const STYLES = MOUNTS.flatMap((mount) => [false, true].map((frame) => ({ mount, frame })))
const WIRELESS = { split: true, controller: "nice-nano", switch: "choc-hotswap", display: "nice-view" }

async function soundFiles(keyboard) {
  const { files, problems } = await mechanicalFiles(keyboard, { preview: false })
  expect(problems).toEqual([])
  expect(unsoundSolids(files)).toEqual([])
  return files
}

describe.each(STYLES)("the $mount mount, frame: $frame", (style) => {
  test("a 60% prints without supports on a 220 mm bed", async () => {
    const files = await soundFiles(await planned(layouts.default60, { case: { ...style, printBed: "220" } }))
    for (const path of Object.keys(files).filter((each) => each.endsWith(".stl")))
      expect(Math.max(...inspectStl(files[path]).size), path).toBeLessThanOrEqual(220)
  })

  test("a tented wireless split with a cover fits, judged by its solids", async () => {
    const keyboard = await planned(layouts.ergo, { ...WIRELESS, case: { ...style, cover: true, tenting: 15 } })
    expect(await soundFiles(keyboard)).toHaveProperty(["right/cover.stl"])
    expect(await misfits(keyboard)).toEqual([])
  })
})

test("where two plugs cut a corner off the bezel, the cover fills it", async () => {
  const options = { split: true, switch: "choc-hotswap", controller: "promicro", display: "oled" }
  const keyboard = await planned(layouts.ergo, { ...options, case: { mount: "gasket", cover: true } })
  expect(await soundFiles(keyboard)).toHaveProperty(["left/bezel.stl"])
  expect(await misfits(keyboard)).toEqual([])
})

test.each(["fused", "detachable"])(
  "a %s palm rest on a tilted case stays clear of frame and cover",
  async (palmRest) => {
    const keyboard = await planned(layouts.numpad, { case: { palmRest, typingAngle: 15, frame: true } })
    await soundFiles(keyboard)
    expect(await misfits(keyboard)).toEqual([])
  },
)

const CHIP = { controller: "rp2040" }

test.each([
  [
    "a daughterboard at the seam",
    layouts.default60,
    { ...CHIP, usb: "daughterboard" },
    { typingAngle: 6, printBed: "220" },
  ],
  ["a USB window in a tented wall", layouts.ergo, { ...CHIP, split: true }, { mount: "gasket", tenting: 15 }],
  ["the steepest tenting", layouts.ergo, WIRELESS, { cell: "502030", tenting: 30, typingAngle: 5 }],
  ["an opening that grazes a wall", layouts.numpad, { controller: "xiao-ble" }, { mount: "sandwich", frame: true }],
  ["cradles on a bottom plate", layouts.ergo, { split: true, handwired: true }, { mount: "sandwich", tenting: 10 }],
])("no part needs support: %s", async (_, layout, options, style) => {
  await soundFiles(await planned(layout, { ...options, case: style }))
})

test("a cover goes around a trackball, whose holder needs no support", async () => {
  const keyboard = await planned(layouts.ergo, { ...WIRELESS, display: undefined, pointer: "pmw3610" })
  const files = await soundFiles(keyboard)
  expect(files).toHaveProperty(["right/trackball-holder.stl"])
  const [left, right] = ["left", "right"].map((half) => inspectStl(files[`${half}/cover.stl`]).size[2])
  expect(right).toBeCloseTo(left)
})

test("the cover of a TKL has one straight side toward the keys, and its feet are mirror images", async () => {
  const [{ case: built }] = enclosures(await planned(layouts.tkl, { case: { mount: "gasket" } }))
  const [cover] = built.hood.footprint
  expect(areaOf([cover])).toBeCloseTo(areaOf([convexHull(cover)]), 0)
  const middle = centreOf(boundsOf(built.footprint.flat())).x
  for (const { x, y } of built.feet)
    expect(Math.min(...built.feet.map((foot) => Math.hypot(2 * middle - x - foot.x, y - foot.y)))).toBeLessThan(0.5)
})

test("the test of overhangs finds a frame that is printed the wrong way up", async () => {
  const [{ printed }] = withSolids(await loadKernel(), await planned(layouts.numpad, { case: { frame: true } }))
  expect(unsupported(printFiles("frame", printed.frame.pieces[0]).stl)).not.toEqual([])
})

test.each(MOUNTS)("only a board that is screwed has holes: %s", async (mount) => {
  const { boards } = await planned(layouts.numpad, { case: { mount } })
  expect(boards[0].mountingHoles.length > 0).toBe(mount === "tray" || mount === "sandwich")
})

test("a gasket board has 6 to 10 tabs, and sinks 2 mm without touching the case", async () => {
  const kernel = await loadKernel()
  const keyboard = await planned(layouts.default60, { controller: "rp2040", case: { mount: "gasket", frame: true } })
  const [{ stack, printed, case: built }] = withSolids(kernel, keyboard)
  expect(built.holding.loose.length / 2).toBeGreaterThanOrEqual(6)
  expect(built.holding.loose.length / 2).toBeLessThanOrEqual(10)
  const hung = stack.parts.flatMap(({ volumes }) => volumes).filter(({ bottom }) => bottom < 0)
  const moving = kernel.union([...printed.plate.pieces, ...hung.map((v) => kernel.prism([v.lower], v.bottom, v.top))])
  const clash = (down) => moving.translate([0, 0, -down]).intersect(printed.case.pieces[0]).volume()
  expect([clash(2), clash(3) > 0]).toEqual([0, true])
})

test("a frame is 7 mm tall over an MX plate, 0.75 mm from the keycaps, and shows no screw", async () => {
  const kernel = await loadKernel()
  const [{ stack, printed, case: built }] = withSolids(kernel, await planned(layouts.tkl, { case: { frame: true } }))
  const [frame] = printed.frame.pieces
  expect(frame.boundingBox().max[2] - stack.plateTop).toBeCloseTo(7)
  const meets = (outline) => frame.intersect(kernel.prism([outline], 11, 12)).volume() > 0
  const [corner] = stack.keys
  expect([19.1, 19.8].map((side) => meets(placePolygon(corner, rectangle(side, 5))))).toEqual([false, true])
  // The bar between Esc and F1.
  expect(meets(circle(2, toWorld(corner, { x: 19, y: 0 })))).toBe(true)
  for (const screw of built.screws.filter(({ job }) => job === "case")) expect(meets(circle(1, screw))).toBe(true)
})

test("tenting raises each thumb's side by its angle, and is refused on one board", async () => {
  const [left, right] = enclosures(await planned(layouts.ergo, { ...WIRELESS, case: { tenting: 20, typingAngle: 5 } }))
  const rise = ({ case: { desk } }, x, y) => desk.level(x, y, 0)[2] - desk.level(0, 0, 0)[2]
  const expected = 100 * Math.sin(Math.PI / 9) * Math.cos(Math.PI / 36)
  expect([rise(left, 100, 0), rise(right, -100, 0)]).toEqual([expect.closeTo(expected), expect.closeTo(expected)])
  expect(rise(left, 0, 100)).toBeCloseTo(100 * Math.sin(Math.PI / 36))
  const whole = await planned(layouts.numpad, { case: { tenting: 10 } })
  expect(() => enclosures(whole)).toThrow("‹case.tenting› must be 0 unless the keyboard is split")
})

test("the default Choc case is under 9 mm tall, with a pad under each socket and a cover that can be left out", async () => {
  const kernel = await loadKernel()
  const [{ stack, printed }] = withSolids(kernel, await planned(layouts.ergo, WIRELESS))
  expect(stack.plateTop - stack.floorBottom).toBeLessThan(9)
  expect(printed).toHaveProperty("cover")
  for (const { volumes, built } of stack.parts.filter(({ key }) => key)) {
    const socket = volumes.find(({ role }) => role === "body")
    const pushed = kernel.prism([socket.lower], socket.bottom - 0.3, socket.top)
    expect(pushed.intersect(printed.case.pieces[0]).volume(), built.reference).toBeGreaterThan(0)
  }
  const [open] = enclosures(await planned(layouts.ergo, { ...WIRELESS, case: { cover: false } }))
  expect(open.printed).not.toHaveProperty("cover")
})

test("a cover has a window over the whole of the display's glass, and a roof over the module beside it", async () => {
  const kernel = await loadKernel()
  const [{ stack, printed }] = withSolids(kernel, await planned(layouts.macropad, { display: "oled" }))
  const [cover] = printed.cover.pieces
  const above = ({ lower, top }) => cover.intersect(kernel.prism([lower], top, 99)).volume()
  const partOf = (pattern) => stack.parts.find(({ built }) => pattern.test(built.part.kind))
  expect(above(partOf(/oled/).volumes[2])).toBeLessThan(1)
  expect(above(partOf(/controller/).volumes[0])).toBeGreaterThan(100)
})

test("plate-mount stabilizers get their cutouts and are listed in place of the board's", async () => {
  const [usual, inPlate] = await Promise.all(
    ["pcb", "plate"].map(async (stabilizers) => soundFiles(await planned(layouts.numpad, { case: { stabilizers } }))),
  )
  // The channel for the wire joins three openings into one, for each of three keys.
  expect(readDxf(usual["main/plate.dxf"]).rings.length - readDxf(inPlate["main/plate.dxf"]).rings.length).toBe(6)
  expect(inPlate["hardware.csv"]).toContain("Cherry plate-mount stabilizer 2u,3\n")
})

test("the foam has room for every switch and socket, and the test piece has five sizes of opening", async () => {
  const keyboard = await planned(layouts.ortho4x12)
  const { files, report } = await mechanicalFiles(keyboard, { preview: false })
  expect(report[0].foam).toEqual({ plate: 3.5, case: 2 })
  const [{ stack }] = enclosures(keyboard)
  const volumes = stack.parts.flatMap((part) => (part.key ? part.volumes : []))
  for (const [name, role] of Object.entries({ "plate-foam": "switch", "case-foam": "body" })) {
    const foam = evenOdd(readDxf(files[`main/${name}.dxf`]).rings)
    const taken = volumes.filter((volume) => volume.role === role && volume.bottom <= 0).map(({ lower }) => lower)
    expect([taken.length >= stack.keys.length, intersection(foam, taken)]).toEqual([true, []])
    expect(areaOf(foam) / areaOf([stack.board.outline])).toBeGreaterThan(0.35)
  }
  const widths = readDxf(files["main/test-piece.dxf"]).rings.map((ring) => +sizeOf(boundsOf(ring)).width.toFixed(2))
  expect(widths.filter((width) => width < 20).sort()).toEqual([13.8, 13.9, 14, 14.1, 14.2])
})

test.each([
  ["choc-v2-hotswap", [6.5, 9.5], "CPG1353G24D01"],
  ["ks33-hotswap", [6.5, 16], "Gateron low-profile plate-mount stabilizer"],
])("a long %s key gets its maker's stabilizer, and the screws stay under the keycaps", async (type, size, name) => {
  const keyboard = await planned(layouts.numpad, { switch: type })
  const { footprint, purchases } = keyboard.boards[0].parts.find(({ part }) => part.cap?.height === 2)
  const { width, height } = sizeOf(boundsOf(footprint.windows[0]))
  expect([width, height].sort((a, b) => a - b)).toEqual(size.map((length) => expect.closeTo(length)))
  expect(purchases.at(-1).description).toContain(name)
  expect((await soundFiles(keyboard))["hardware.csv"]).toContain("wafer head")
  await expect(planned([[{ w: 7 }, "A"]], { switch: type })).rejects.toThrow("A 7u key needs a stabilizer")
})

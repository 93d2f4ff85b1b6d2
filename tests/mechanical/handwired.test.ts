import { expect, test } from "vitest"
import { linkPinOf } from "../../board/devices"
import { centroid, distance, toWorld } from "../../geometry/point"
import { circle, placePolygon, rectangle } from "../../geometry/polygon"
import { mechanicalFiles } from "../../outputs/mechanical"
import { switchPose } from "../../outputs/mechanical/plate/cutouts"
import { loadKernel } from "../../outputs/mechanical/solids/kernel"
import { SWITCHES } from "../../parts/switches"
import { HANDWIRED, withCase } from "./boards"
import { misfits, unsoundSolids, withSolids } from "./fit"
import { readDxf } from "./read-dxf"

test.each([
  ["mx", {}],
  ["mx", { switchHolders: true }],
  ["choc", {}],
  ["choc", { switchHolders: true }],
  ["split", { typingAngle: 5 }],
] as const)("every solid is sound and prints unsupported, and all fits: %s %j", async (name, options) => {
  const keyboard = await withCase(HANDWIRED[name], options)
  const { files, notes } = await mechanicalFiles(keyboard)
  expect([notes, unsoundSolids(files), await misfits(keyboard)]).toEqual([[], [], []])
})

test("the plate is 4 mm thick, and 1.5 mm where the clips grip", async () => {
  const kernel = await loadKernel()
  const [{ stack, printed }] = withSolids(kernel, (await HANDWIRED.mx()).keyboard)
  const [plate] = printed.plate.pieces
  expect([plate.boundingBox().min[2], plate.boundingBox().max[2]]).toEqual([1, 5])
  for (const key of stack.parts.flatMap((part) => part.key ?? [])) {
    for (const y of [-7.4, 7.4]) {
      const { min, max } = plate
        .intersect(kernel.prism([placePolygon(switchPose(key), rectangle(4, 0.6, { x: 0, y }))], 0, 6))
        .boundingBox()
      expect([min[2], max[2]]).toEqual([3.5, 5])
    }
  }
})

test("long keys get plate-mount stabilizers, and an encoder a hole for its bushing", async () => {
  const { keyboard } = await HANDWIRED.mx()
  const { files } = await mechanicalFiles(keyboard)
  // The channel for the wire joins a stabilizer's cutouts to its switch's.
  expect(readDxf(files["main/plate.dxf"]).rings).toHaveLength(1 + keyboard.keys.length)
  expect(files["hardware.csv"]).toContain("Cherry plate-mount stabilizer 2u,2\n")

  const split = (await HANDWIRED.split()).keyboard
  const encoder = split.keys.find((key) => !key.switch)
  const { circles } = readDxf((await mechanicalFiles(split)).files[`${encoder.board}/plate.dxf`])
  expect(circles.find((hole) => distance(hole, encoder) < 0.01)?.diameter).toBe(7.2)
})

test("controller and jack rest in cradles that stop them when a plug is pushed in", async () => {
  const kernel = await loadKernel()
  for (const { stack, printed } of withSolids(kernel, (await HANDWIRED.split()).keyboard)) {
    for (const reference of ["U1", "J1"]) {
      const { built, volumes } = stack.parts.find((part) => part.built.reference === reference)
      const solid = kernel.union(volumes.map(({ lower, bottom, top }) => kernel.prism([lower], bottom + 0.001, top)))
      const back = toWorld({ ...built.pose, x: 0, y: 0 }, { x: 0, y: -0.6 })
      const clash = (x: number, y: number, z: number) =>
        solid.translate([x, y, z]).intersect(printed.case.pieces[0]).volume()
      expect(clash(0, 0, 0)).toBe(0)
      expect(clash(0, 0, -0.2), reference).toBeGreaterThan(5)
      expect(clash(back.x, back.y, 0), reference).toBeGreaterThan(1)
    }
  }
})

test.each(["mx", "choc"] as const)("a %s holder takes the socket, and the switch's pins and posts", async (name) => {
  const kernel = await loadKernel()
  const [{ printed }] = withSolids(kernel, await withCase(HANDWIRED[name], { switchHolders: true }))
  const [holder] = printed["switch-holder"].pieces
  const { holes, bodies } = SWITCHES[`${name}-hotswap`].footprint
  const socket = bodies.filter(({ side, role }) => side === "bottom" && role === "body").map(({ outline }) => outline)
  const clash = (top: number) => holder.intersect(kernel.prism(socket, -10, top)).volume()
  expect(clash(-1.601)).toBe(0)
  expect(clash(-1.4)).toBeGreaterThan(1)
  expect(
    holder
      .intersect(
        kernel.prism(
          holes.map((hole) => circle(hole.diameter, hole)),
          -10,
          1,
        ),
      )
      .volume(),
  ).toBe(0)
})

test("holders need a switch that has a socket", async () => {
  const keyboard = await withCase(HANDWIRED.mx, { switchHolders: true })
  const soldered = { ...keyboard, keys: keyboard.keys.map((key) => ({ ...key, switch: SWITCHES.mx })) }
  await expect(mechanicalFiles(soldered)).rejects.toThrow("‹case.switchHolders› needs a hot-swap switch")
})

async function diagramOf(name: keyof typeof HANDWIRED, board = 0) {
  const { keyboard } = await HANDWIRED[name]()
  const { name: side } = keyboard.boards[board]
  const svg = String((await mechanicalFiles(keyboard, { preview: false })).files[`${side}/wiring.svg`])
  // Seen from the solder side x runs the other way, and in an SVG so does y.
  const unflipped = (x: string, y: string) => ({ x: -Number(x), y: -Number(y) })
  const joints = [...svg.matchAll(/<g class="wire" data-pin="(.*?)">(.*?)<\/g>/g)].flatMap(([, pin, wire]) =>
    [...wire.matchAll(/cx="(.*?)" cy="(.*?)"/g)].map(([, x, y]) => ({ pin, ...unflipped(x, y) })),
  )
  const diodes = [...svg.matchAll(/<g class="diode">(.*?)<\/g>/g)].map(([, shapes]) =>
    [...shapes.matchAll(/points="(.*?)"/g)].map(([, points]) =>
      centroid(points.split(" ").map((pair) => unflipped(...(pair.split(",") as [string, string])))),
    ),
  )
  const keys = keyboard.keys.filter((key) => key.board === side)
  return { svg, joints, diodes, keys, matrix: keyboard.boards[board].matrix }
}

test.each([
  ["mx", 0],
  ["choc", 0],
  ["split", 1],
] as const)(
  "the diagram joins each key to the firmware's pins, with the band toward the right wire: %s",
  async (name, board) => {
    const { joints, diodes, keys, matrix } = await diagramOf(name, board)
    if (matrix.kind !== "diodes") throw new Error("This board has diodes.")
    for (const key of keys) {
      const near = joints.filter((joint) => distance(joint, key) < 8.5)
      const row = matrix.rows[key.matrix.row].name
      expect(near.map(({ pin }) => pin).sort()).toEqual([row, matrix.cols[key.matrix.col].name].sort())
      const [body, band] = diodes.find(([centre]) => distance(centre, key) < 7)
      const rowJoint = near.find(({ pin }) => pin === row)
      expect(distance(band, rowJoint) < distance(body, rowJoint)).toBe(matrix.direction === "col2row")
    }
  },
)

test("the diagram of a board without a matrix has no diodes, and grounds each key", async () => {
  const { joints, diodes, keys } = await diagramOf("direct")
  expect(diodes).toEqual([])
  expect(joints.filter(({ pin }) => pin === "GND")).toHaveLength(keys.length)
  expect(new Set(joints.map(({ pin }) => pin)).size).toBe(keys.length + 1)
})

test("the diagram lists the wires of the other parts, and keeps names as text", async () => {
  const serial = linkPinOf((await HANDWIRED.split()).keyboard.boards[0])
  expect((await diagramOf("split")).svg.replaceAll("\u00a0", " ")).toContain(`Join U1 ${serial.name}, J1 RING1.`)
  const { svg } = await diagramOf("mx")
  expect(svg).toContain("&#60;b&#62;Mine")
  expect(svg.match(/<text /g)).toHaveLength(svg.match(/<\/text>/g).length)
})

import { strFromU8, unzipSync } from "fflate"
import { validateBytes } from "gltf-validator"
import { describe, expect, test } from "vitest"
import { checkPlugs } from "../../board/plugs"
import { InputError } from "../../errors"
import { boundsOf, box, rectangle } from "../../geometry/polygon"
import { CASE_OPTIONS, type CaseOptions, caseSettings } from "../../options/case-options"
import { mechanicalFiles } from "../../outputs/mechanical"
import { switchCutout } from "../../outputs/mechanical/plate/cutouts"
import { loadKernel } from "../../outputs/mechanical/solids/kernel"
import { BOARDS, numpad, withCase } from "./boards"
import { misfits, unsoundSolids, withSolids } from "./fit"
import { inspectStl, weld } from "./read-stl"

const filesWith = async (options: CaseOptions, board = numpad) =>
  (await mechanicalFiles(await withCase(board, options), { preview: false })).files

/** Checks that everything is sound and fits, and gives the files. */
async function soundFiles(options: CaseOptions, board = numpad) {
  const files = await filesWith(options, board)
  expect(unsoundSolids(files)).toEqual([])
  expect(await misfits(await withCase(board, options))).toEqual([])
  return files
}

const caseWith = async (options: CaseOptions) => inspectStl((await soundFiles(options))["main/case.stl"])

let usual: ReturnType<typeof caseWith> | undefined
const usualCase = () => (usual ??= caseWith({}))

test.each(Object.entries(BOARDS))(
  "every solid is sound, and board, parts, plugs, plate and case fit: %s",
  async (_, board) => {
    const { keyboard } = await board()
    const { files, notes } = await mechanicalFiles(keyboard, { preview: false })
    expect(notes).toEqual([])
    expect(unsoundSolids(files)).toEqual([])
    expect(await misfits(keyboard)).toEqual([])
    for (const { name, controller } of keyboard.boards) {
      expect(Object.keys(files).filter((path) => path.startsWith(name) && path.endsWith(".stl"))).toEqual(
        ["plate", "case", ...(controller.part.footprint.side === "top" ? ["cover"] : []), "spacer", "test-piece"].map(
          (part) => `${name}/${part}.stl`,
        ),
      )
    }
  },
)

test("a socket that faces the keys is reported, and fails the test of fit", async () => {
  const keyboard = structuredClone((await numpad()).keyboard)
  const module = keyboard.boards[0].parts.find(({ reference }) => reference === "U1")
  module.pose.rotation = module.pose.x < 0 ? -90 : 90
  expect(checkPlugs(keyboard.boards[0])).toMatchObject([
    { severity: "error", message: expect.stringContaining("No plug reaches U1") },
  ])
  expect(await misfits(keyboard)).toContainEqual(expect.stringContaining("no plug reaches U1"))
})

test("a screw under a stabilizer's wire is reported", async () => {
  const keyboard = structuredClone((await numpad()).keyboard)
  const key = keyboard.keys.find(({ stabilizer, cap }) => stabilizer && cap.width === 2)
  keyboard.boards[0].mountingHoles = [-9.5, 9.5].map((y) => ({ x: key.x + 4, y: key.y + y }))
  expect((await mechanicalFiles(keyboard)).notes).toContainEqual(
    expect.objectContaining({
      isWarning: true,
      text: expect.stringContaining(`${key.reference} is in the way of the spacer`),
    }),
  )
})

test("reset button and power switch under the board can be reached", async () => {
  const kernel = await loadKernel()
  const [{ stack, printed }] = withSolids(kernel, (await BOARDS["a wireless module under the board"]()).keyboard)
  const controls = stack.parts.flatMap(({ built, volumes }) =>
    volumes.filter(({ role }) => role === "control").map((volume) => ({ built, volume })),
  )
  expect(controls.map(({ built }) => built.reference).sort()).toEqual(["PWR1", "RST1"])
  const everything = kernel.union([...printed.case.pieces, ...printed.plate.pieces])
  for (const { built, volume } of controls) {
    const control = kernel.prism([volume.lower], volume.bottom, volume.top)
    const turn = (built.pose.rotation * Math.PI) / 180
    const outward =
      built.reference === "RST1" ? [0, 0, 30 * Math.sign(volume.top)] : [-20 * Math.sin(turn), 20 * Math.cos(turn), 0]
    expect(control.add(control.translate(outward)).hull().intersect(everything).volume()).toBe(0)
  }
})

test("the same board gives the same bytes, a valid GLB, and the STL's mesh in the 3MF", async () => {
  const { keyboard } = await numpad()
  const { files } = await mechanicalFiles(keyboard)
  expect((await mechanicalFiles(structuredClone(keyboard))).files).toEqual(files)
  const model = files["assembly.glb"] as Uint8Array
  expect((await validateBytes(model)).issues.numErrors).toBe(0)
  for (const name of ["case", "board", "parts", "plate", "keycaps"])
    expect(strFromU8(model, true)).toContain(`"name":"${name}"`)
  const xml = strFromU8(unzipSync(files["main/case.3mf"] as Uint8Array)["3D/3dmodel.model"])
  const { positions, triangles } = weld(files["main/case.stl"])
  expect([xml.match(/<vertex /g)?.length, xml.match(/<triangle /g)?.length]).toEqual([
    positions.length / 3,
    triangles.length / 3,
  ])
  const screws = keyboard.boards[0].mountingHoles.length
  expect(files["hardware.csv"]).toContain(`M2 x 10 mm screw with a low head,${screws}\n`)
  expect(files["hardware.csv"]).toContain(`Spacer 3.5 mm long (spacer.stl),${screws}\n`)
})

describe("options", () => {
  test("wall, clearance, floor, depth and rim change the size by what they say", async () => {
    const { size } = await caseWith({ wall: 5, clearance: 1, floor: 3, depth: 4, rim: 6, edgeRadius: 4 })
    const grown = (await usualCase()).size.map((length, axis) => size[axis] - length)
    // A thicker floor takes more of the inserts' holes, which can lower the board.
    expect(grown.slice(0, 2)).toEqual([expect.closeTo(5, 1), expect.closeTo(5, 1)])
    expect(grown[2]).toBeGreaterThanOrEqual(10)
    expect(grown[2]).toBeLessThanOrEqual(11.01)
  })

  test("a typing angle raises the back, and the case still stands flat", async () => {
    const [flat, tilted] = [await usualCase(), await caseWith({ typingAngle: 10, edgeRadius: 0 })]
    const radians = Math.PI / 18
    expect(tilted.size[2]).toBeCloseTo(flat.size[2] * Math.cos(radians) + flat.size[1] * Math.sin(radians), 0)
  })

  test("edge rounding takes a quarter circle off the top edge", async () => {
    const [sharp, rounded] = [await caseWith({ edgeRadius: 0 }), await usualCase()]
    const perimeter = 2 * (sharp.size[0] + sharp.size[1])
    expect((sharp.volume - rounded.volume) / (perimeter * 1.5 ** 2 * (1 - Math.PI / 4))).toBeCloseTo(1, 0)
  })

  test("a palm rest is part of the case, or a part that cannot be pulled off forward", async () => {
    const fused = await caseWith({ palmRest: "fused", palmRestDepth: 50 })
    expect(fused.size[1]).toBeCloseTo((await usualCase()).size[1] + 50, 1)

    const options = { palmRest: "detachable", typingAngle: 6 } as const
    expect(inspectStl((await soundFiles(options))["main/palm-rest.stl"]).overhang).toBeLessThan(1)
    const [{ printed }] = withSolids(await loadKernel(), await withCase(numpad, options))
    const clash = (y: number, z: number) =>
      printed["palm-rest"].pieces[0].translate([0, y, z]).intersect(printed.case.pieces[0]).volume()
    expect([clash(0, 0), clash(0, 5)]).toEqual([0, 0])
    expect(clash(-2, 0)).toBeGreaterThan(10)
  })

  test("patches add to the outline, and cuts go through", async () => {
    const { minY } = boundsOf((await numpad()).keyboard.boards[0].outline)
    const plain = await usualCase()
    expect((await caseWith({ patches: [box(-10, minY - 30, 10, minY + 10).reverse()] })).min[1]).toBeCloseTo(
      minY - 30,
      1,
    )
    const [key] = (await numpad()).keyboard.keys.slice(5)
    expect(plain.volume - (await caseWith({ cuts: [rectangle(8, 8, { x: key.x, y: key.y - 4 })] })).volume).toBeCloseTo(
      8 * 8 * 2,
      0,
    )
  })

  test("text stands out of the wall or palm rest, and is sunk into the underside", async () => {
    const plain = await usualCase()
    expect((await caseWith({ text: "Num 8" })).min[1]).toBeCloseTo(plain.min[1] - 0.6, 2)
    expect((await caseWith({ text: "Num 8", textOn: "underside" })).volume).toBeLessThan(plain.volume - 20)
    const [bare, lettered] = await Promise.all(
      [undefined, "Num 8"].map((text) => soundFiles({ palmRest: "detachable", text })),
    )
    expect(inspectStl(lettered["main/palm-rest.stl"]).size[2]).toBeCloseTo(
      inspectStl(bare["main/palm-rest.stl"]).size[2] + 0.6,
      2,
    )
  })

  test("a part larger than the bed is cut between keys into pieces that hold together", async () => {
    const options = { printBed: "180x180", palmRest: "detachable" } as const
    const files = await soundFiles(options, BOARDS.iso60)
    for (const path of Object.keys(files).filter((name) => name.endsWith(".stl"))) {
      expect(Math.max(...inspectStl(files[path]).size)).toBeLessThanOrEqual(180)
    }
    const kernel = await loadKernel()
    const [{ printed, stack }] = withSolids(kernel, await withCase(BOARDS.iso60, options))
    for (const name of ["plate", "case", "palm-rest"]) {
      const [left, next] = printed[name].pieces
      expect(files).toHaveProperty([`main/${name}-2.stl`])
      expect(left.translate([-1, 0, 0]).intersect(next).volume(), name).toBeGreaterThan(0.2)
    }
    const seams = printed.plate.pieces.map((piece) => piece.project())
    for (const key of stack.keys) {
      const seat = kernel
        .prism([switchCutout(key)], 0, 1)
        .project()
        .offset(0.5)
      expect(
        seams.filter((piece) => piece.intersect(seat).area() > 0.01),
        key.reference,
      ).toHaveLength(1)
    }
  })
})

describe("impossible options", () => {
  const ranges = Object.entries(CASE_OPTIONS).flatMap(([name, spec]) =>
    spec.kind === "number" ? [[name, spec] as const] : [],
  )

  test.each(ranges)("%s names its range", (name, { min, max }) => {
    for (const value of [min - 0.01, max + 0.01, Number.NaN, "3"]) {
      expect(() => caseSettings({ [name]: value })).toThrow(`‹case.${name}› must be from ${min} to ${max}`)
    }
  })

  test.each<[CaseOptions, string]>([
    [{ wall: 2, edgeRadius: 3 }, "‹case.edgeRadius› must be from 0 to 1.6 mm"],
    [{ plateThickness: 1, switchHolders: true }, "‹case.switchHolders› must be left out unless"],
    [{ printBed: "50x50" }, "‹case.printBed› must be a size such as 220x220, from 100 to 2000 mm"],
    [{ textOn: "palm-rest" }, "‹case.textOn› must be wall or underside"],
    [{ text: "HI", textSize: 30 }, "‹case.textSize› must be from 3 to"],
    [{ text: "鍵" }, "‹case.text› must be made of A to Z"],
    [{ text: "W".repeat(70) }, "‹case.text› must fit on the wall"],
    [{ patches: [box(900, 900, 910, 910)] }, "Polygon 1 of the case option ‹case.patches› must overlap the case"],
    [{ cuts: [box(-500, 0, 500, 1)] }, "‹case.cuts› must leave the case in one piece"],
    [{ cuts: [[{ x: 0, y: 0 }]] }, "‹case.cuts› must be a list of polygons"],
    [{ wal: 3 } as CaseOptions, 'There is no case option "wal"'],
  ])("%j", async (options, message) => {
    const error = await filesWith(options).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(InputError)
    expect(error.message).toContain(message)
  })

  test("a plate cannot be thicker than the room above the board", async () => {
    await expect(
      filesWith({ plateThickness: 3 }, BOARDS["a Choc split with a display and an encoder"]),
    ).rejects.toThrow("‹case.plateThickness› must be from 1 to 2.2 mm")
  })
})

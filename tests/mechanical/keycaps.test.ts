import { strFromU8, unzipSync } from "fflate"
import { expect, test } from "vitest"
import { InputError } from "../../errors"
import type { Point } from "../../geometry/point"
import { boundsOf, rectangle, sizeOf } from "../../geometry/polygon"
import { layouts } from "../../layouts/built-in"
import { readLayout } from "../../layouts/read-layout"
import { compareKeycaps, keycap, keycapFiles, keycapPanel } from "../../outputs/mechanical/keycaps"
import { SINGLE_KEYCAP_OPTIONS, type SingleKeycapOptions } from "../../outputs/mechanical/keycaps/options"
import { loadKernel } from "../../outputs/mechanical/solids/kernel"
import { SWITCHES } from "../../parts/switches"
import { unsoundSolids } from "./fit"
import { inspectStl, weld } from "./read-stl"

// A cap is hollow, and is printed with support.
const unsoundCaps = (files) => unsoundSolids(files, { mayNeedSupport: true })

const kernel = await loadKernel()

/** A cap read back from its STL, which must be sound. */
async function cap(options: SingleKeycapOptions) {
  const { stl, notes } = await keycap(options)
  expect(unsoundCaps({ "cap.stl": stl })).toEqual([])
  const solid = kernel.fromMesh(weld(stl))
  return {
    notes,
    /** The rings of a level section, narrowest first. */
    section: (z: number) =>
      solid
        .slice(z)
        .toPolygons()
        .map((ring) => ring.map(([x, y]) => ({ x, y })))
        .map((points) => ({ points, ...boundsOf(points), ...sizeOf(boundsOf(points)) }))
        .sort((a, b) => a.width - b.width),
    column: (at: Point) => solid.intersect(kernel.prism([rectangle(0.01, 0.01, at)], -1, 50)).boundingBox(),
  }
}

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 1))

test.each(Object.keys(SWITCHES).filter((id) => !id.includes("hotswap")))(
  "the usual %s cap clears its switch",
  async (id) => {
    expect((await cap({ switch: id as "mx" })).notes).toEqual([])
  },
)

test("an MX socket and Choc prongs have their sizes, changed by the tolerance", async () => {
  const [cross, boss] = (await cap({ tolerance: 0.2 })).section(1)
  expect([cross.width, cross.height, boss.width]).toEqual([4.23, 4.43, 5.5].map((size) => expect.closeTo(size, 2)))
  const prongs = (await cap({ stem: "choc", tolerance: 0.1 })).section(0.5).sort((a, b) => a.minX - b.minX)
  expect(prongs.map(({ minX, width, height }) => [minX + width / 2, width, height])).toEqual(
    [-2.85, 2.85].map((x) => [x, 1.1, 2.9].map((size) => expect.closeTo(size, 2))),
  )
})

test.each([
  [{ units: 2 }, "x", 11.938],
  [{ units: 6.25 }, "x", 50],
  [{ unitsDeep: 2 }, "y", 11.938],
] as const)("%j has stabilizer stems", async (options, axis, halfSpan) => {
  const crosses = (await cap(options)).section(1).slice(0, 3)
  const centres = crosses.map(({ minX, maxX, minY, maxY }) => (axis === "x" ? minX + maxX : minY + maxY) / 2)
  expect(centres.sort((a, b) => a - b)).toEqual([-halfSpan, 0, halfSpan].map((place) => expect.closeTo(place, 2)))
})

test.each([
  ["rectangular", [0, 0]],
  ["slanted", [0, 1]],
  ["skewed", [1, 1]],
  ["trapezoid", [-1, 1]],
] as const)("a %s cap leans its sides, stays in its cell and clears its switch", async (shape, leans) => {
  const { section, notes } = await cap({ shape, cornerRadius: 0 })
  const { points, width, height } = section(0.001).at(-1)
  const [front, back] = [-1, 1].map((side) => boundsOf(points.filter(({ y }) => y * side > 8.9)))
  expect([back.minX - front.minX, back.maxX - front.maxX]).toEqual(
    near(...leans.map((lean) => lean * 18 * Math.tan(Math.PI / 45))),
  )
  expect(Math.max(width, height)).toBeLessThanOrEqual(18)
  expect(notes).toEqual([])
})

test("a cap that would hit its switch says so", async () => {
  expect((await cap({ shape: "trapezoid", angle: 10 })).notes).toEqual([
    expect.stringContaining("may touch its switch"),
  ])
})

test("each side has its own taper, and wall and roof their thickness", async () => {
  const { section, column } = await cap({
    taper: 0,
    taperFront: 10,
    taperRight: 5,
    top: "flat",
    edgeRadius: 0,
    wall: 1,
    roof: 2,
    height: 9,
  })
  const [inner, outer] = section(5).slice(-2)
  const lean = (degrees: number) => 9 - 5 * Math.tan((degrees * Math.PI) / 180)
  expect([outer.minX, outer.maxX, outer.minY, outer.maxY]).toEqual(near(-9, lean(5), -lean(10), 9))
  expect(inner.minX - outer.minX).toBeCloseTo(1, 2)
  const { min, max } = column({ x: -5, y: 5 })
  expect([min[2], max[2]]).toEqual(near(7, 9))
})

test("a top is flat, dished, or follows its grid of heights", async () => {
  const places = [
    { x: 0, y: 0 },
    { x: 0, y: 5 },
    { x: 5, y: 0 },
  ]
  const heightsOf = async (options: SingleKeycapOptions) => {
    const { column } = await cap({ height: 8, taper: 0, edgeRadius: 0, dish: 1, ...options })
    return places.map((place) => column(place).max[2])
  }
  const rise = (5 / 9) ** 2
  expect(await heightsOf({ top: "flat" })).toEqual(near(8, 8, 8))
  expect(await heightsOf({ top: "dished" })).toEqual(near(7, 7, 7 + rise))
  expect(await heightsOf({ top: "spherical" })).toEqual(near(7, 7 + rise / 2, 7 + rise / 2))
  expect(await heightsOf({ heights: [[3.6], [0]] })).toEqual(near(9.8, 10.8, 9.8))
})

test("a layout gets a cap for every key, ISO Enter included", async () => {
  const layout = readLayout(JSON.stringify(layouts.iso60))
  const { files, notes } = await keycapFiles(layout, { panel: true })
  expect([notes, unsoundCaps(files)]).toEqual([[], []])
  const rows = String(files["keycaps.csv"])
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(","))
  expect(rows.reduce((sum, [, count]) => sum + Number(count), 0)).toBe(layout.keys.length)
  const model = strFromU8(unzipSync(files["keycaps.3mf"] as Uint8Array)["3D/3dmodel.model"])
  expect(model.match(/<item /g)).toHaveLength(layout.keys.length)
  const { min, max } = inspectStl(files["iso-enter.stl"])
  expect([min[0], max[0], min[1], max[1]]).toEqual(near(-16.669 + 0.525, 11.906 - 0.525, -18.525, 18.525))
  const caps = rows.reduce((sum, [file, count]) => sum + Number(count) * inspectStl(files[file]).volume, 0)
  expect(inspectStl(files["panel.stl"]).volume / caps).toBeCloseTo(1.01, 1)
})

test("a panel is one body of its caps and their mirror images", async () => {
  const options = { taperLeft: 25, stem: "choc" } as const
  const single = inspectStl((await keycap(options)).stl)
  const { stl } = await keycapPanel([{ ...options, count: 3, mirror: true }], { panelWidth: 40 })
  const { volume, size } = inspectStl(stl)
  expect(unsoundCaps({ "panel.stl": stl })).toEqual([])
  expect(Math.round(volume / single.volume)).toBe(6)
  expect(size.slice(0, 2)).toEqual(near(2 * 17.5 + 2, 3 * 16.5 + 4))
  const panel = kernel.fromMesh(weld(stl))
  expect(panel.subtract(panel.mirror([1, 0, 0]).translate([size[0], 0, 0])).volume()).toBeLessThan(1)
})

test("two caps are compared in a table", async () => {
  const table = await compareKeycaps({ height: 8 }, { height: 10, units: 2 })
  expect(table).toContain("| Height with stem (mm) | 8 | 10 | +2 |")
  expect(table).toContain("| Stems | 1 | 3 | +2 |")
})

test("each option is sound at both ends of its range, or refused by name; past them it is refused", async () => {
  for (const [name, spec] of Object.entries(SINGLE_KEYCAP_OPTIONS)) {
    if (spec.kind !== "number") continue
    for (const value of [spec.min, spec.max]) {
      await cap({ [name]: value }).catch((error) => {
        if (!(error instanceof InputError)) throw error
        expect(error.message).toMatch(/^The keycap option "\w+" must be from [-\d.]+ to [-\d.]+ /)
      })
    }
    await expect(keycap({ [name]: spec.max + 1 })).rejects.toThrow(`"${name}" must be from ${spec.min} to ${spec.max}`)
  }
})

test.each<[SingleKeycapOptions, RegExp]>([
  [{ height: 3 }, /"height" must be from 5.9 to 25 mm/],
  [{ height: 20, taper: 30 }, /"taper" must be from 0 to [\d.]+ degrees for the 1u cap/],
  [{ stem: "choc", switch: "mx" }, /"stem" must be mx/],
  [{ heights: [[1, 2], [3]] }, /"heights" must be a grid/],
])("%j is refused", async (options, message) => {
  await expect(keycap(options)).rejects.toThrow(message)
})

import type { Manifold, ManifoldToplevel, Vec2 } from "manifold-3d"
import { offset, type Region, simplify } from "../../../geometry/clipping"
import type { Point } from "../../../geometry/point"
import type { TriangleMesh, Vector } from "../../formats/triangle-mesh"
import { loadManifold } from "./wasm"

export type Solid = Manifold

/** Features smaller than this would collapse in an STL's single-precision numbers, and leave it with open edges. */
const FINEST_DETAIL = 0.002
/** In cubic millimetres. */
const CRUMB = 2
/** Of a rounded edge's radius, for each of its facets. */
const SHORTEST_STEP = 0.3

/** The ways to start a solid. */
export class Kernel {
  constructor(private readonly wasm: ManifoldToplevel) {}

  /** The region's rings may overlap: it is solid where more of them run counter-clockwise than clockwise. */
  prism(region: Region, bottom: number, top: number): Solid {
    if (region.length === 0) return this.union([])
    const rings = region.map((ring) => ring.map(({ x, y }): Vec2 => [x, y]))
    const section = new this.wasm.CrossSection(rings, "Positive")
    return section.isEmpty() ? this.union([]) : section.extrude(top - bottom).translate([0, 0, bottom])
  }

  hull(points: Vector[]): Solid {
    return this.wasm.Manifold.hull(points)
  }

  union(solids: Solid[]): Solid {
    return this.wasm.Manifold.union(solids)
  }

  /** A skin over counter-clockwise rings of equal length, from the bottom up, closed at both ends. */
  loft(rings: Vector[][]): Solid {
    const count = rings[0].length
    const last = (rings.length - 1) * count
    const lid = (ring: Vector[]): number[][] => this.wasm.triangulate([ring.map(([x, y]): Vec2 => [x, y])], -1, false)
    const triangles = [
      ...lid(rings[0]).flatMap(([a, b, c]) => [a, c, b]),
      ...lid(rings[rings.length - 1]).flatMap((corners) => corners.map((corner) => corner + last)),
    ]
    for (let start = 0; start < last; start += count) {
      for (let i = 0; i < count; i++) {
        const [here, next] = [start + i, start + ((i + 1) % count)]
        triangles.push(here, next, next + count, here, next + count, here + count)
      }
    }
    return this.fromMesh({ positions: new Float32Array(rings.flat(2)), triangles: new Uint32Array(triangles) })
  }

  /**
   * A prism whose top edge is rounded. Each step of the rounding is a band between two offsets of the region, which
   * holds for any outline, also where a neck closes up. One facet makes a chamfer, which also prints face down.
   */
  roundedPrism(region: Region, bottom: number, top: number, radius: number, facets = 4): Solid {
    const steps = Math.min(Math.floor(radius / SHORTEST_STEP), facets)
    if (steps === 0) return this.prism(region, bottom, top)
    const positions: number[] = []
    const triangles: number[] = []
    const level = (rings: Region, z: number): number[][] =>
      rings.map((ring) => ring.map(({ x, y }) => positions.push(x, y, z) / 3 - 1))
    const face = (rings: number[][]): number[] => {
      const corners = rings.flat()
      const outlines = rings.map((ring) => ring.map((i): Vec2 => [positions[3 * i], positions[3 * i + 1]]))
      return rings.length === 0
        ? []
        : this.wasm.triangulate(outlines, -1, false).flatMap((t) => t.map((i) => corners[i]))
    }

    const base = level(region, bottom)
    let rim = level(region, top - radius)
    triangles.push(...face(base).reverse())
    base.forEach((ring, r) => {
      ring.forEach((here, i) => {
        const next = (i + 1) % ring.length
        triangles.push(here, ring[next], rim[r][next], here, rim[r][next], rim[r][i])
      })
    })
    let outline = region
    for (let step = 1; step <= steps; step++) {
      const [before, angle] = [step - 1, step].map((share) => (Math.PI * share) / (2 * steps))
      outline = simplify(offset(outline, -radius * (Math.cos(before) - Math.cos(angle))), 0.004)
      const inner = level(outline, top - radius * (1 - Math.sin(angle)))
      triangles.push(...face([...rim, ...inner.map((ring) => ring.toReversed())]))
      rim = inner
    }
    triangles.push(...face(rim))
    return this.fromMesh({ positions: new Float32Array(positions), triangles: new Uint32Array(triangles) })
  }

  fromMesh({ positions, triangles }: TriangleMesh): Solid {
    return new this.wasm.Manifold(new this.wasm.Mesh({ numProp: 3, vertProperties: positions, triVerts: triangles }))
  }
}

/**
 * Every call gives a kernel with memory of its own. Its solids need no deleting, since the garbage collector takes
 * them with the kernel, and no earlier work can change the order of their triangles.
 */
export const loadKernel = async (): Promise<Kernel> => new Kernel(await loadManifold())

export const atHeight = (ring: readonly Point[], z: number | ((point: Point) => number)): Vector[] =>
  ring.map((point) => [point.x, point.y, typeof z === "number" ? z : z(point)])

/** A solid's separate bodies, largest first, without the crumbs that cuts leave behind. */
export const bodiesOf = (solid: Solid): Solid[] =>
  solid
    .decompose()
    .map((body) => ({ body, volume: body.volume() }))
    .filter(({ volume }) => volume > CRUMB)
    .sort((a, b) => b.volume - a.volume)
    .map(({ body }) => body)

/** The same solid with its lowest point at z = 0. */
export const grounded = (solid: Solid): Solid => solid.translate([0, 0, -solid.boundingBox().min[2]])

export function toMesh(solid: Solid): TriangleMesh {
  const meshOf = (each: Solid): TriangleMesh => {
    const { vertProperties, triVerts } = each.getMesh()
    return { positions: vertProperties, triangles: triVerts }
  }
  const mesh = meshOf(solid)
  return hasFineDetail(mesh) ? withoutEmptyEdges(meshOf(solid.asOriginal().simplify(FINEST_DETAIL))) : mesh
}

function hasFineDetail({ positions: p, triangles }: TriangleMesh): boolean {
  for (let i = 0; i < triangles.length; i++) {
    const a = 3 * triangles[i]
    const b = 3 * triangles[i % 3 === 2 ? i - 2 : i + 1]
    if (a < b && Math.abs(p[a] - p[b]) + Math.abs(p[a + 1] - p[b + 1]) + Math.abs(p[a + 2] - p[b + 2]) < FINEST_DETAIL)
      return true
  }
  return false
}

/** The kernel may keep an edge of no length, which a slicer takes for a fault. Its ends become one corner. */
function withoutEmptyEdges({ positions, triangles }: TriangleMesh): TriangleMesh {
  const same = new Map<number, number>()
  const cornerOf = (corner: number): number => (same.has(corner) ? cornerOf(same.get(corner) as number) : corner)
  for (let i = 0; i < triangles.length; i++) {
    const [a, b] = [triangles[i], triangles[i % 3 === 2 ? i - 2 : i + 1]]
    if (positions[3 * a] !== positions[3 * b] || positions[3 * a + 1] !== positions[3 * b + 1]) continue
    if (positions[3 * a + 2] === positions[3 * b + 2] && cornerOf(a) !== cornerOf(b)) same.set(cornerOf(a), cornerOf(b))
  }
  if (same.size === 0) return { positions, triangles }
  const corners = triangles.map(cornerOf)
  const isFace = (first: number): boolean => new Set(corners.subarray(first, first + 3)).size === 3
  return { positions, triangles: corners.filter((_, i) => isFace(i - (i % 3))) }
}

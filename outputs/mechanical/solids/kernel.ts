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

const UNDERCUT = { depth: 0.6, height: 1 }

type Height = number | ((point: Point) => number)

export interface Edges {
  /** Of the top edge. */
  radius: number
  /** One facet makes a chamfer, which also prints face down. */
  facets?: number
  /** The bottom edge gets a chamfer, which takes up the spread of a print's first layer. */
  isUndercut?: boolean
}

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
   * A prism whose top edge is rounded, on a base that may slope. Each step of the rounding is a band between two
   * offsets of the region, which holds for any outline, also where a neck closes up.
   */
  roundedPrism(region: Region, bottom: Height, top: number, { radius, facets = 3, isUndercut }: Edges): Solid {
    const steps = Math.min(Math.floor(radius / SHORTEST_STEP), facets)
    const positions: number[] = []
    const triangles: number[] = []
    const level = (rings: Region, z: Height, rise = 0): number[][] =>
      rings.map((ring) => atHeight(ring, z).map(([x, y, height]) => positions.push(x, y, height + rise) / 3 - 1))
    const face = (rings: number[][]): number[] => {
      const corners = rings.flat()
      const outlines = rings.map((ring) => ring.map((i): Vec2 => [positions[3 * i], positions[3 * i + 1]]))
      return rings.length === 0
        ? []
        : this.wasm.triangulate(outlines, -1, false).flatMap((t) => t.map((i) => corners[i]))
    }

    const band = (outer: number[][], inner: number[][]): number[] =>
      face([...outer, ...inner.map((ring) => ring.toReversed())])
    const shrunk = (outline: Region, by: number): Region => simplify(offset(outline, -by), 0.004)

    const base = level(region, bottom, isUndercut ? UNDERCUT.height : 0)
    const sole = isUndercut ? level(shrunk(region, UNDERCUT.depth), bottom) : base
    triangles.push(...face(sole).reverse(), ...(isUndercut ? band(base, sole).reverse() : []))
    let rim = level(region, steps > 0 ? top - radius : top)
    base.forEach((ring, r) => {
      ring.forEach((here, i) => {
        const next = (i + 1) % ring.length
        triangles.push(here, ring[next], rim[r][next], here, rim[r][next], rim[r][i])
      })
    })
    let outline = region
    for (let step = 1; step <= steps; step++) {
      const [before, angle] = [step - 1, step].map((share) => (Math.PI * share) / (2 * steps))
      outline = shrunk(outline, radius * (Math.cos(before) - Math.cos(angle)))
      const inner = level(outline, top - radius * (1 - Math.sin(angle)))
      triangles.push(...band(rim, inner))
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

export const atHeight = (ring: readonly Point[], z: Height): Vector[] =>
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

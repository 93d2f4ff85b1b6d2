import type { Region } from "../../geometry/clipping"
import type { Point } from "../../geometry/point"
import { around, type Bounds, boundsOf, contains, type Polygon, signedArea } from "../../geometry/polygon"
import { gapToSegment, solid } from "../../geometry/shape"

/** Edges that come this close count as crossing. */
const TOUCH = 1e-6

export const boxesMeet = (a: Bounds, b: Bounds): boolean =>
  a.minX <= b.maxX && a.maxX >= b.minX && a.minY <= b.maxY && a.maxY >= b.minY

const passesBy = (a: Point, b: Point, { minX, minY, maxX, maxY }: Bounds): boolean =>
  (a.x < minX && b.x < minX) || (a.x > maxX && b.x > maxX) || (a.y < minY && b.y < minY) || (a.y > maxY && b.y > maxY)

interface Ring {
  points: Polygon
  bounds: Bounds
}

function ringsCross({ points }: Ring, other: Ring): boolean {
  for (let i = 0, before = points.length - 1; i < points.length; before = i++) {
    if (passesBy(points[before], points[i], other.bounds)) continue
    const edge = solid([points[before], points[i]])
    const bounds = boundsOf(edge.points, TOUCH)
    for (let j = 0, a = other.points[other.points.length - 1]; j < other.points.length; a = other.points[j++]) {
      const b = other.points[j]
      if (!passesBy(a, b, bounds) && gapToSegment(edge, a.x, a.y, b.x, b.y) < TOUCH) return true
    }
  }
  return false
}

function encloses(rings: readonly Ring[], point: Point): boolean {
  let winding = 0
  for (const { points, bounds } of rings) {
    if (!passesBy(point, point, bounds) && contains(points, point)) winding += Math.sign(signedArea(points))
  }
  return winding !== 0
}

/** A region with a box around each ring. It tells where another lies far quicker than clipping does. */
export class BoxedRegion {
  readonly bounds: Bounds
  private readonly rings: Ring[]

  constructor(readonly region: Region) {
    this.rings = region.map((points) => ({ points, bounds: boundsOf(points, TOUCH) }))
    this.bounds = this.rings.reduce((all, { bounds }) => around(all, bounds), boundsOf([]))
  }

  /** `across` if only clipping can tell how much of the other lies in this one. */
  locate(other: BoxedRegion): "inside" | "outside" | "across" {
    const near = this.ringsNear(other)
    if (near.length === 0) return "outside"
    for (const ring of near) {
      for (const own of other.rings) if (boxesMeet(ring.bounds, own.bounds) && ringsCross(ring, own)) return "across"
      if (encloses(other.rings, ring.points[0])) return "across"
    }
    const inside = other.rings.filter(({ points }) => encloses(near, points[0])).length
    return inside === 0 ? "outside" : inside === other.rings.length ? "inside" : "across"
  }

  /** The rings that matter to the other region. */
  near(other: BoxedRegion): Region {
    return this.ringsNear(other).map(({ points }) => points)
  }

  private ringsNear({ bounds, rings }: BoxedRegion): Ring[] {
    if (!boxesMeet(this.bounds, bounds)) return []
    const near = this.rings.filter((ring) => boxesMeet(ring.bounds, bounds))
    return rings.length === 1 ? near : near.filter((ring) => rings.some((own) => boxesMeet(ring.bounds, own.bounds)))
  }
}

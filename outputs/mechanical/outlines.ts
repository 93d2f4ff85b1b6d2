import { difference, intersection, offset, type Region } from "../../geometry/clipping"
import { add, distance, type Point, type Pose, round, subtract, toLocal } from "../../geometry/point"
import {
  areaOf,
  boundsOf,
  box,
  circle,
  contains,
  convexHull,
  cornersOf,
  counterClockwise,
  edgesOf,
  type Polygon,
  placePolygon,
  signedArea,
  turn,
} from "../../geometry/polygon"
import { type Shape, solid } from "../../geometry/shape"
import { ShapeIndex } from "../../geometry/shape-index"
import { BoxedRegion, boxesMeet } from "./boxed-region"

export const scaled = ({ x, y }: Point, factor: number): Point => ({ x: x * factor, y: y * factor })

export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y

export const between = (a: Point, b: Point, share: number): Point => add(a, scaled(subtract(b, a), share))

export const direction = (from: Point, to: Point): Point => scaled(subtract(to, from), 1 / distance(from, to))

/** The way into a counter-clockwise ring from its edge. */
export function inward(from: Point, to: Point): Point {
  const { x, y } = direction(from, to)
  return { x: -y, y: x }
}

export const shownPoint = ({ x, y }: Point): string => `(${round(x, 1)}, ${round(y, 1)})`

export const solidRings = (region: Region): Polygon[] =>
  region.filter((ring) => signedArea(ring) > 0).sort((a, b) => signedArea(b) - signedArea(a))

/** Without whatever is narrower than `width`. */
export const withoutSlivers = (region: Region, width: number, corners: "round" | "sharp"): Region =>
  offset(offset(region, -width / 2, corners), width / 2, corners)

/** The same, with every edge that stays kept exactly. The allowance keeps the offsets from nicking a curve. */
export const sturdy = (region: Region, width: number): Region =>
  intersection(region, offset(offset(region, -width / 2, "sharp"), width / 2 + 0.02, "sharp"))

/** The rings that come within `reach` of no other, by their boxes, and the rest. */
function loneRings(rings: Region, reach: number): { lone: Region; rest: Region } {
  const boxes = rings.map((ring) => boundsOf(ring, reach / 2))
  const order = [...rings.keys()].sort((a, b) => boxes[a].minX - boxes[b].minX)
  const crowded = new Set<number>()
  order.forEach((own, i) => {
    for (let next = i + 1; next < order.length && boxes[order[next]].minX <= boxes[own].maxX; next++) {
      if (boxesMeet(boxes[own], boxes[order[next]])) crowded.add(own).add(order[next])
    }
  })
  return { lone: rings.filter((_, i) => !crowded.has(i)), rest: rings.filter((_, i) => crowded.has(i)) }
}

/** A sheet less its holes, and less the webs narrower than `web` that they leave. A hole far from all else is not clipped. */
export function pierced(sheet: Region, holes: Region, web: number): Region {
  const { lone, rest } = loneRings(holes, web + 0.1)
  const margins = lone.map((hole) => cornersOf(boundsOf(hole, web + 0.1)))
  const atEdge = new Set(stickingOut(margins, sheet))
  const clipped = sturdy(difference(sheet, [...rest, ...lone.filter((_, i) => atEdge.has(margins[i]))]), web)
  return [
    ...clipped,
    ...lone.filter((_, i) => !atEdge.has(margins[i])).map((hole) => counterClockwise(hole).toReversed()),
  ]
}

/** Moves each edge inward, by one depth or by a depth for its inward direction. The ring keeps its points' order. */
export function inset(ring: Polygon, depth: number | ((normal: Point) => number)): Polygon {
  const normals = edgesOf(ring).map(([from, to]) => inward(from, to))
  const depths = normals.map((normal) => (typeof depth === "number" ? depth : depth(normal)))
  return ring.map((point, i) => {
    const before = (i + ring.length - 1) % ring.length
    const [a, b] = [normals[before], normals[i]]
    const sine = a.x * b.y - a.y * b.x
    if (Math.abs(sine) < 1e-6) return add(point, scaled(b, depths[i]))
    return {
      x: point.x + (depths[before] * b.y - depths[i] * a.y) / sine,
      y: point.y + (depths[i] * a.x - depths[before] * b.x) / sine,
    }
  })
}

/** The edges of `ring` that an inset has shrunk below `shortest`, or turned around. */
export function collapsedEdges(ring: Polygon, moved: Polygon, shortest: number): number[] {
  const movedEdges = edgesOf(moved)
  return edgesOf(ring).flatMap(([from, to], i) =>
    dot(direction(from, to), subtract(movedEdges[i][1], movedEdges[i][0])) < shortest ? [i] : [],
  )
}

/** With every gap narrower than `width` filled. */
export const withoutGaps = (region: Region, width: number): Region =>
  region.length === 1 && isConvex(region[0]) ? region : offset(offset(region, width / 2), -width / 2)

const isConvex = (ring: Polygon): boolean =>
  ring.every((corner, i) => turn(ring[(i || ring.length) - 1], corner, ring[(i + 1) % ring.length]) > -1e-3)

/** Points along a ring, at most `spacing` apart, with each of its corners. */
export const pointsAlong = (ring: Polygon, spacing: number): Point[] =>
  edgesOf(ring).flatMap(([a, b]) => {
    const count = Math.ceil(distance(a, b) / spacing)
    return Array.from({ length: count }, (_, i) => between(a, b, i / count))
  })

export const indexed = (outlines: readonly Polygon[]): ShapeIndex<{ shape: Shape }> =>
  new ShapeIndex(outlines.map((outline) => ({ shape: solid(outline) })))

/** Whether two regions share more than rounding dust. */
export function overlap(a: Region, b: Region): boolean {
  const [first, second] = [new BoxedRegion(a), new BoxedRegion(b)]
  return first.locate(second) !== "outside" && areaOf(intersection(first.near(second), second.near(first))) > 1e-3
}

/** The rings that do not lie wholly in a region. */
export function stickingOut(rings: Region, region: Region): Region {
  const boxed = new BoxedRegion(region)
  return rings.filter((ring) => boxed.locate(new BoxedRegion([ring])) !== "inside")
}

/** Each ring grown by itself, with sharp corners. They must be convex, and may then overlap. */
export const widened = (rings: Region, by: number): Region => rings.map((ring) => inset(counterClockwise(ring), -by))

/** Whether `inner` lies wholly in `outer`. */
export const encloses = (outer: Region, inner: Region): boolean => areaOf(difference(inner, outer)) < 1e-3

/** `encloses` for many convex outlines and one region. */
export function enclosureTest(region: Region): (outline: Polygon) => boolean {
  const edges = new ShapeIndex(region.flatMap(edgesOf).map((points) => ({ shape: solid(points) })))
  return (outline) =>
    edges.within(solid(outline), 1e-3).length === 0 && region.filter((r) => contains(r, outline[0])).length % 2 === 1
}

/** A rectangle about the points that is square to `pose`. */
export function boxAround(pose: Pose, points: readonly Point[], margin: number): Polygon {
  const local = points.map((point) => toLocal(pose, point))
  const { minX, minY, maxX, maxY } = boundsOf(local, margin)
  return placePolygon(pose, box(minX, minY, maxX, maxY))
}

/** The same for an opening, but round for a part that is round, such as a trackball: corners would reach the keys. */
export function windowAround(pose: Pose, points: readonly Point[], margin: number): Polygon {
  const hull = convexHull(points)
  const radii = hull.map((corner) => distance(corner, pose))
  const isRound = hull.length > 16 && Math.max(...radii) - Math.min(...radii) < 0.01
  return isRound ? circle(2 * (radii[0] + margin), pose, 64) : boxAround(pose, points, margin)
}

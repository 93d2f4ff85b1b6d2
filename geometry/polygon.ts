import { ORIGIN, type Point, type Pose, type Size, toWorld } from "./point"

/** A closed ring; the first point is not repeated. Counter-clockwise is solid, clockwise is a hole. */
export type Polygon = Point[]

export interface Bounds {
  minX: number
  minY: number
  maxX: number
  maxY: number
}

export function boundsOf(points: readonly Point[], margin = 0): Bounds {
  let minX = Infinity
  let minY = Infinity
  let maxX = -Infinity
  let maxY = -Infinity
  for (let i = 0; i < points.length; i++) {
    const { x, y } = points[i]
    minX = Math.min(minX, x)
    minY = Math.min(minY, y)
    maxX = Math.max(maxX, x)
    maxY = Math.max(maxY, y)
  }
  return { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin }
}

/** The least bounds that hold both. */
export const around = (a: Bounds, b: Bounds): Bounds => ({
  minX: Math.min(a.minX, b.minX),
  minY: Math.min(a.minY, b.minY),
  maxX: Math.max(a.maxX, b.maxX),
  maxY: Math.max(a.maxY, b.maxY),
})

export const centreOf = (bounds: Bounds): Point => ({
  x: (bounds.minX + bounds.maxX) / 2,
  y: (bounds.minY + bounds.maxY) / 2,
})

export const sizeOf = (bounds: Bounds): Size => ({
  width: bounds.maxX - bounds.minX,
  height: bounds.maxY - bounds.minY,
})

export const box = (minX: number, minY: number, maxX: number, maxY: number): Polygon => [
  { x: minX, y: minY },
  { x: maxX, y: minY },
  { x: maxX, y: maxY },
  { x: minX, y: maxY },
]

export const rectangle = (width: number, height: number, { x, y }: Point = ORIGIN): Polygon =>
  box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

export const circle = (diameter: number, { x, y }: Point = ORIGIN, segments = 24): Polygon =>
  Array.from({ length: segments }, (_, i) => ({
    x: x + (diameter / 2) * Math.cos((2 * Math.PI * i) / segments),
    y: y + (diameter / 2) * Math.sin((2 * Math.PI * i) / segments),
  }))

export const placePolygon = (pose: Pose, polygon: readonly Point[]): Polygon =>
  polygon.map((point) => toWorld(pose, point))

export const edgesOf = (polygon: readonly Point[]): [Point, Point][] =>
  polygon.map((point, i) => [point, polygon[(i + 1) % polygon.length]])

/** Positive for a counter-clockwise ring. */
export function signedArea(polygon: readonly Point[]): number {
  let sum = 0
  for (let i = 0; i < polygon.length; i++) {
    const a = polygon[i]
    const b = polygon[(i + 1) % polygon.length]
    sum = sum + a.x * b.y - b.x * a.y
  }
  return sum / 2
}

export const counterClockwise = (polygon: Polygon): Polygon =>
  signedArea(polygon) < 0 ? [...polygon].reverse() : polygon

export function contains(polygon: readonly Point[], { x, y }: Point): boolean {
  let inside = false
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const a = polygon[i]
    const b = polygon[j]
    if (a.y > y !== b.y > y && x < ((b.x - a.x) * (y - a.y)) / (b.y - a.y) + a.x) inside = !inside
  }
  return inside
}

export function convexHull(points: readonly Point[]): Polygon {
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y)
  const chain = (run: Point[]): Point[] => {
    const kept: Point[] = []
    for (const point of run) {
      while (kept.length > 1 && turn(kept[kept.length - 2], kept[kept.length - 1], point) <= 1e-9) kept.pop()
      kept.push(point)
    }
    return kept.slice(0, -1)
  }
  return [...chain(sorted), ...chain([...sorted].reverse())]
}

/** Positive when a, b, c turn left. */
export const turn = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)

/** The area of a ring that lies within a box. Much cheaper than clipping one region with another. */
export function areaWithin(polygon: readonly Point[], { minX, minY, maxX, maxY }: Bounds): number {
  const between = cutAt(cutAt(polygon, 1, 0, minX), -1, 0, -maxX)
  return signedArea(cutAt(cutAt(between, 0, 1, minY), 0, -1, -maxY))
}

/** The part of a ring that lies at least `start` along the direction `dx`, `dy`. */
export function cutAt(ring: readonly Point[], dx: number, dy: number, start: number): Point[] {
  const kept: Point[] = []
  for (let i = 0; i < ring.length; i++) {
    const a = ring[(i || ring.length) - 1]
    const b = ring[i]
    const from = a.x * dx + a.y * dy - start
    const to = b.x * dx + b.y * dy - start
    const share = from / (from - to)
    if (from < 0 !== to < 0) kept.push({ x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) })
    if (to >= 0) kept.push(b)
  }
  return kept
}

export const cornersOf = ({ minX, minY, maxX, maxY }: Bounds): Polygon => box(minX, minY, maxX, maxY)

/** Its image across the y axis, wound the same way. */
export const mirrorPolygon = (polygon: readonly Point[]): Polygon =>
  polygon.map(({ x, y }) => ({ x: 0 - x, y })).reverse()

/** Square millimetres. The holes must run clockwise. */
export const areaOf = (rings: readonly Polygon[]): number => rings.reduce((sum, ring) => sum + signedArea(ring), 0)

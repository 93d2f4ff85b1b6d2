import type { BuiltKey, BuiltPart } from "../../../board/built-keyboard"
import type { Region } from "../../../geometry/clipping"
import type { Point, Pose } from "../../../geometry/point"
import {
  around,
  type Bounds,
  boundsOf,
  contains,
  convexHull,
  cornersOf,
  type Polygon,
  placePolygon,
} from "../../../geometry/polygon"
import type { Body } from "../../../parts/footprint"
import { BoxedRegion, boxesMeet } from "../boxed-region"

/** A body at its place in the case. Heights are from the board's top. */
export interface Volume extends Pick<Body, "role" | "color" | "plug" | "facing"> {
  lower: Polygon
  upper: Polygon
  bottom: number
  top: number
}

/** A part with the room that it takes. */
export interface FittedPart {
  built: BuiltPart
  key?: BuiltKey
  volumes: Volume[]
  /** For a part that the case itself holds: the height on which it rests, and the pads that need room beneath. */
  cradle?: { seat: number; joints: Polygon[] }
}

export const volumesOf = (pose: Pose, bodies: Body[], boardThickness: number): Volume[] =>
  bodies.map(({ side, outline, farOutline, from, to, role, color, plug, facing }) => {
    const near = placePolygon(pose, outline)
    const far = farOutline ? placePolygon(pose, farOutline) : near
    return side === "top"
      ? { role, color, plug, facing, lower: near, upper: far, bottom: from, top: to }
      : {
          role,
          color,
          plug,
          facing,
          lower: far,
          upper: near,
          bottom: -boardThickness - to,
          top: -boardThickness - from,
        }
  })

export const raised = (volumes: Volume[], by: number): Volume[] =>
  volumes.map((volume) => ({ ...volume, bottom: volume.bottom + by, top: volume.top + by }))

/** Seen from above. */
export const shadowOf = ({ lower, upper }: Volume): Polygon =>
  lower === upper || upper.every((corner) => contains(lower, corner)) ? lower : convexHull([...lower, ...upper])

export const lowestOf = (volumes: Volume[]): number => volumes.reduce((z, { bottom }) => Math.min(z, bottom), Infinity)

export const highestOf = (volumes: Volume[]): number => volumes.reduce((z, { top }) => Math.max(z, top), -Infinity)

const boxes = new WeakMap<Volume[], Bounds>()

function boxOf({ volumes }: FittedPart): Bounds {
  const bounds = boxes.get(volumes) ?? volumes.map((volume) => boundsOf(shadowOf(volume))).reduce(around, boundsOf([]))
  boxes.set(volumes, bounds)
  return bounds
}

/** The parts that may come within `reach` of the points. */
export function partsNear(parts: readonly FittedPart[], points: readonly Point[], reach: number): FittedPart[] {
  const bounds = boundsOf(points, reach)
  return parts.filter((part) => boxesMeet(boxOf(part), bounds))
}

/** The parts that may not lie wholly in a region. */
export function partsAtEdge(parts: readonly FittedPart[], region: Region): FittedPart[] {
  const boxed = new BoxedRegion(region)
  return parts.filter(
    (part) => part.volumes.length > 0 && boxed.locate(new BoxedRegion([cornersOf(boxOf(part))])) !== "inside",
  )
}

/** What hangs lower than `height`, seen from above. */
export const hanging = (parts: readonly FittedPart[], height: number): Polygon[] =>
  parts.flatMap(({ volumes }) => volumes.filter(({ bottom }) => bottom < height + 0.01).map(shadowOf))

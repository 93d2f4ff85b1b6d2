import { DesignError } from "../errors"
import { least } from "../geometry/least"
import { centroid, distance, type Point, round } from "../geometry/point"
import { rectangle } from "../geometry/polygon"
import { disc, gap, pill, type Shape, solid } from "../geometry/shape"
import type { Hole, Pad } from "./footprint"

const SAME_PLACE = 0.01
/** A thinner wall between two holes breaks out. */
const LEAST_WALL = 0.5
/** From a pad to an unplated hole. */
const HOLE_CLEARANCE = 0.3
const PILOT_DIAMETER = 1.5
const TRIM_STEP = 0.05

const areTooClose = (a: Point, b: Point, diameter: number): boolean => distance(a, b) < diameter + LEAST_WALL

export const holeShape = ({ x, y, diameter, slot, rotation = 0 }: Hole): Shape =>
  slot ? pill({ x, y, rotation }, diameter, slot) : disc({ x, y }, diameter)

/** The unplated holes of both hands. Two that run into each other become one slot, with a pilot hole at each end. */
export function sharedHoles(near: readonly Hole[], far: readonly Hole[]): Hole[] {
  const added = far.filter((hole) => !near.some((other) => distance(hole, other) < SAME_PLACE))
  const meet = (a: Hole, b: Hole): boolean => a.diameter === b.diameter && areTooClose(a, b, a.diameter)
  return [
    ...near.flatMap((hole) => {
      const other = added.find((each) => meet(hole, each))
      return other ? slotBetween(hole, other) : [hole]
    }),
    ...added.filter((hole) => !near.some((other) => meet(hole, other))),
  ]
}

function slotBetween(a: Hole, b: Hole): Hole[] {
  const rotation = round((Math.atan2(a.x - b.x, b.y - a.y) * 180) / Math.PI)
  return [
    { ...centroid([a, b]), diameter: a.diameter, slot: round(distance(a, b) + a.diameter), rotation },
    ...[a, b].map(({ x, y }) => ({ x, y, diameter: PILOT_DIAMETER })),
  ]
}

/** The pads of both hands. A plated hole that both use is the left hand's pad, whichever pin the right hand has there. */
export function sharedPads(near: readonly Pad[], far: readonly Pad[]): Pad[] {
  const meet = (a: Pad, b: Pad): boolean =>
    Boolean(a.drill && b.drill) && Math.abs(a.x - b.x) < SAME_PLACE && areTooClose(a, b, a.drill ?? 0)
  const widened = near.map((pad) => {
    const other = far.find((each) => meet(pad, each))
    const apart = other ? distance(pad, other) : 0
    if (!other || apart < SAME_PLACE) return pad
    return { ...pad, y: (pad.y + other.y) / 2, slot: (pad.drill ?? 0) + apart, height: pad.height + apart }
  })
  return [...widened, ...far.filter((pad) => !near.some((other) => meet(pad, other)))]
}

/** A socket's pad gives up the corner that the other hand's hole would cut. Its middle, under the socket's tab, stays. */
export function clearOfHoles(pad: Pad, holes: readonly Hole[], footprintName: string): Pad {
  const shapes = holes.map(holeShape)
  const gapTo = (shape: Shape, { width, height, ...at }: Pad): number => gap(solid(rectangle(width, height, at)), shape)
  const cutting = pad.drill ? undefined : shapes.find((shape) => gapTo(shape, pad) < HOLE_CLEARANCE)
  if (!cutting) return pad
  const from = centroid(cutting.points)
  const steps = (length: number): number[] =>
    Array.from({ length: Math.floor(length / 3 / TRIM_STEP) + 1 }, (_, i) => i * TRIM_STEP)
  const clear = steps(pad.width).flatMap(
    (dx) =>
      steps(pad.height)
        .map((dy) => ({
          ...pad,
          x: round(pad.x + (Math.sign(pad.x - from.x) * dx) / 2),
          y: round(pad.y + (Math.sign(pad.y - from.y) * dy) / 2),
          width: round(pad.width - dx),
          height: round(pad.height - dy),
        }))
        .find((trimmed) => gapTo(cutting, trimmed) >= HOLE_CLEARANCE) ?? [],
  )
  if (clear.length > 0) return least(clear, ({ width, height }) => -width * height)
  throw new DesignError(
    `The footprint ${footprintName} cannot be two-sided: one hand's holes would cut away the other's pads. Use a soldered ‹switch›, or leave out ‹reversible›.`,
  )
}

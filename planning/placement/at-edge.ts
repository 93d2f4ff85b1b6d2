import { add, distance, type Point, type Pose, rotate } from "../../geometry/point"
import { around, type Bounds, boundsOf, box, contains, type Polygon } from "../../geometry/polygon"
import type { Mouth, Site } from "./site"

export interface EdgeCosts {
  /** What opening toward each direction costs, in mm² of board, by the part's rotation. */
  turns: [rotation: number, cost: number][]
  near: Point
  /** In mm² for each millimetre from `near`. */
  pull: number
  /** In mm², for a place well to the right of `near`. */
  toTheRight?: number
}

const STEP = 0.5
const GAP = 1.5
/** The part comes forward as far as the board does within this distance, so that its plug is not in a slot. */
export const SHOULDER = 5
/** In mm² for each millimetre that the mouth lies behind the board's foremost edge. */
const RECESS = 20
const WELL_ASIDE = 20

const boxArea = ({ minX, minY, maxX, maxY }: Bounds): number => (maxX - minX) * (maxY - minY)

/** In mm²: what a fab charges for this polygon, which is what it adds to the board's bounding box. */
export const chargedArea = (bounds: Bounds, corners: Polygon): number =>
  boxArea(around(bounds, boundsOf(corners))) - boxArea(bounds)

export interface EdgePlace {
  pose: Pose
  /** In mm²: what speaks against it, apart from the board that it adds. */
  penalty: number
}

/** A line along which a part drops onto the board, in a frame in which it opens upward. */
interface Lane {
  x: number
  /** The part's y with its mouth at the board's edge, and with its mouth at the foremost edge. */
  flush: number
  foremost: number
  /** The top of what stands in the lane. */
  floor: number
}

function lanesOf(site: Site, own: Bounds, mouth: Mouth, rotation: number): Lane[] {
  const turned = (polygon: Polygon): Polygon => polygon.map((point) => rotate(point, -rotation))
  const standing = new Skyline(site.standing.map(turned))
  const board = new Skyline([turned(site.body)])
  const foremost = board.highest(board.minX, board.maxX) - mouth.edge
  const middle = (board.minX + board.maxX) / 2
  const lanes: Lane[] = []
  // From the middle outward, so that the halves of a split find mirror images.
  const steps = Math.ceil((board.maxX - middle + Math.max(own.maxX, -own.minX) + GAP + STEP) / STEP)
  for (let step = -steps; step <= steps; step++) {
    const x = middle + step * STEP
    const left = x + own.minX
    const right = x + own.maxX
    if (board.highest(left - GAP - STEP, right + GAP + STEP) === -Infinity) continue
    const flush = board.highest(left - SHOULDER, right + SHOULDER) - mouth.edge
    lanes.push({ x, flush, foremost, floor: standing.highest(left - GAP, right + GAP) })
  }
  return lanes
}

/**
 * Finds the best free place for something that covers `own` and opens toward +y, with its mouth at the edge.
 * The finder can be asked again with a `tail`: more room behind the part.
 */
export function edgeFinder(
  site: Site,
  own: Bounds,
  mouth: Mouth,
  costs: EdgeCosts,
): (isFree: (pose: Pose) => boolean, tail?: number) => EdgePlace | undefined {
  const margin = site.style.margin - 0.01
  const bounds = boundsOf(site.body)
  const turns = costs.turns.map(([rotation, cost]) => ({ rotation, cost, lanes: lanesOf(site, own, mouth, rotation) }))
  return (isFree, tail = 0) => {
    const back = own.minY - tail
    const corners = box(own.minX - margin, back - margin, own.maxX + margin, mouth.edge - 0.01)
    let best: (EdgePlace & { cost: number }) | undefined
    for (const { rotation, cost: turnCost, lanes } of turns) {
      const turned = corners.map((corner) => rotate(corner, rotation))
      const reach = boundsOf(turned)
      const better: (EdgePlace & { cost: number })[] = []
      for (const { x, flush, foremost, floor } of lanes) {
        const y = Math.max(flush, floor + GAP - back)
        const at = rotate({ x, y }, rotation)
        const aside = at.x > costs.near.x + WELL_ASIDE ? (costs.toTheRight ?? 0) : 0
        const penalty = costs.pull * distance(at, costs.near) + turnCost + RECESS * Math.max(0, foremost - y) + aside
        const placed = turned.map((corner) => add(at, corner))
        const charged = chargedArea(bounds, placed)
        if (best && charged + penalty >= best.cost) continue
        // About half of what it adds to the board itself counts too.
        const outside = placed.filter((corner) => !contains(site.body, corner)).length / placed.length
        const cost = charged + (site.style.given ? 3 : 0.5) * outside * boxArea(reach) + penalty
        if (!best || cost < best.cost) better.push({ pose: { x: at.x, y: at.y, rotation }, penalty, cost })
      }
      best = better.sort((a, b) => a.cost - b.cost).find(({ pose }) => isFree(pose)) ?? best
    }
    return best
  }
}

const SLICE = 0.5

/** The top of some polygons, slice by slice. */
export class Skyline {
  readonly minX: number
  readonly maxX: number
  private readonly tops: Float64Array

  constructor(polygons: Polygon[]) {
    ;({ minX: this.minX, maxX: this.maxX } = boundsOf(polygons.flat()))
    this.tops = new Float64Array(this.sliceAt(this.maxX) + 1).fill(-Infinity)
    for (const ring of polygons) {
      for (let i = 0; i < ring.length; i++) this.raise(ring[i], ring[(i + 1) % ring.length])
    }
  }

  private raise(from: Point, to: Point): void {
    const a = from.x <= to.x ? from : to
    const b = a === from ? to : from
    const heightAt = (x: number): number =>
      x <= a.x ? a.y : x >= b.x ? b.y : a.y + ((x - a.x) * (b.y - a.y)) / (b.x - a.x)
    for (let slice = this.sliceAt(a.x), last = this.sliceAt(b.x); slice <= last; slice++) {
      const x = this.minX + slice * SLICE
      this.tops[slice] = Math.max(this.tops[slice], heightAt(x), heightAt(x + SLICE))
    }
  }

  highest(fromX: number, toX: number): number {
    let top = -Infinity
    const last = Math.min(this.sliceAt(toX), this.tops.length - 1)
    for (let slice = Math.max(this.sliceAt(fromX), 0); slice <= last; slice++) top = Math.max(top, this.tops[slice])
    return top
  }

  private sliceAt(x: number): number {
    return Math.floor((x - this.minX) / SLICE)
  }
}

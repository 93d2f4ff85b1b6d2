import { DesignError } from "../../errors"
import { centroid, ORIGIN, type Point, type Pose, rotate, round } from "../../geometry/point"
import { type Bounds, boundsOf, cornersOf, placePolygon } from "../../geometry/polygon"
import { disc } from "../../geometry/shape"
import { GRID } from "../../parts/rp2040/fan-out"
import type { Feature } from "../placement/features"
import { type AnyBlock, blockFeatures, boxAround } from "./placed-block"
import type { Underside } from "./underside"

const RIGHT_ANGLES = [0, 180, 90, -90]

/** Square millimetres of board that are worth one millimetre of track. */
const AREA_PER_MILLIMETRE = 8
/** How far beyond the board a place is looked for. */
const BEYOND = 30
/** More than rounding to the grid can move a point. */
const PROBE_INSET = 0.5

/** From a block to the board's edge. Around the core, tracks have to pass. */
export const BORDER = { core: 2, small: 1 }

/** Where blocks are placed. */
export interface Ground {
  underside: Underside
  /** A point of the grid that tracks will run on. */
  lattice: Point
  /** How far from where a block is wanted the board may be made larger, if it has no room for it. */
  growthReach: number
}

interface Search {
  block: AnyBlock
  /** The point of the block that should come near `target`. It is put on the lattice. */
  handle?: Point
  target: Point
  /** From the block to the board's edge. */
  border: number
  /** Around the block's copper, for tracks to get away. */
  slack?: number
  /** How far from `target` to look. */
  reach?: number
  /** What else a place costs, in millimetres of track; Infinity rules it out. */
  penalty?: (pose: Pose) => number
  /** A slow test, made only of a place that would be the best so far. */
  isFit?: (pose: Pose) => boolean
}

/** The cheapest free place for a block, at a right angle: on the board as it is, if there is any place there. */
export function cheapestPlace({ underside, lattice, growthReach }: Ground, search: Search): Pose | undefined {
  const onLattice = (axis: "x" | "y"): number =>
    lattice[axis] + GRID * Math.round((search.target[axis] - lattice[axis]) / GRID)
  const aligned = { ...search, target: { x: onLattice("x"), y: onLattice("y") } }
  const reach = Math.min(growthReach, search.reach ?? Infinity)
  return (
    findPlace(underside, aligned, false) ?? (reach > 0 ? findPlace(underside, { ...aligned, reach }, true) : undefined)
  )
}

function findPlace(underside: Underside, search: Search, mayGrow: boolean): Pose | undefined {
  const {
    block,
    handle = ORIGIN,
    target,
    border,
    slack,
    reach = Infinity,
    penalty = () => 0,
    isFit = () => true,
  } = search
  const features = blockFeatures(block)
  const area = boxAround(features, border)
  const limits = boundsOf(cornersOf(underside.bounds), mayGrow ? BEYOND : 0)
  const taken = new TakenSpots(underside, target, limits)
  const turns = RIGHT_ANGLES.map((rotation) => {
    const turned = (point: Point): Point => rotate({ x: point.x - handle.x, y: point.y - handle.y }, rotation)
    return {
      rotation,
      origin: turned(ORIGIN),
      extent: boundsOf(area.map(turned)),
      probes: probesOf(features)
        .map(turned)
        .map(({ x, y }) => ({ across: Math.round(x / GRID), up: Math.round(y / GRID) })),
    }
  })

  let best: { pose?: Pose; cost: number } = { cost: Infinity }
  const consider = (column: number, row: number): void => {
    const x = target.x + column * GRID
    const y = target.y + row * GRID
    if (x < limits.minX || x > limits.maxX || y < limits.minY || y > limits.maxY) return
    const away = GRID * Math.sqrt(column * column + row * row)
    for (const { rotation, origin, extent, probes } of turns) {
      const growth = grownBy(underside.bounds, extent, x, y)
      if (away + growth / AREA_PER_MILLIMETRE >= best.cost || (growth > 0 && !mayGrow)) continue
      if (probes.some(({ across, up }) => taken.at(column + across, row + up))) continue
      const pose = { x: round(x + origin.x), y: round(y + origin.y), rotation }
      const under = placePolygon(pose, area)
      if (!mayGrow && !underside.covers(under)) continue
      const least = away + (mayGrow ? underside.costOfBoardUnder(under) / AREA_PER_MILLIMETRE : 0)
      if (least >= best.cost || !underside.allFree(features, pose, slack)) continue
      const cost = least + penalty(pose)
      if (cost < best.cost && isFit(pose)) best = { pose, cost }
    }
  }
  const furthest = Math.min(reach, Math.max(limits.maxX - limits.minX, limits.maxY - limits.minY))
  consider(0, 0)
  for (let ring = 1; ring * GRID < Math.min(best.cost, furthest); ring++) {
    for (let along = -ring; along < ring; along++) {
      consider(along, -ring)
      consider(ring, along)
      consider(-along, ring)
      consider(-ring, -along)
    }
  }
  return best.pose
}

/** Makes sure that there is board under a block. */
export function coverWithBoard(underside: Underside, block: AnyBlock, pose: Pose, border: number): void {
  const area = placePolygon(pose, boxAround(blockFeatures(block), border))
  if (!underside.covers(area)) underside.extend(area)
}

export const noRoomFor = (what: string): DesignError =>
  new DesignError(
    `There is no room under the board for ${what}. Leave some room between the keys, or use a module such as ‹controller="pico"›.`,
  )

/** By how many mm² the board's bounding box grows if `extent` is moved to (x, y). */
function grownBy({ minX, minY, maxX, maxY }: Bounds, extent: Bounds, x: number, y: number): number {
  const width = Math.max(maxX, x + extent.maxX) - Math.min(minX, x + extent.minX)
  const height = Math.max(maxY, y + extent.maxY) - Math.min(minY, y + extent.minY)
  return width * height - (maxX - minX) * (maxY - minY)
}

/** Points that are surely inside the block's courtyards. If one is taken, the exact test can be spared. */
function probesOf(features: readonly Feature[]): Point[] {
  return features
    .filter(({ kind }) => kind === "courtyard")
    .flatMap(({ shape: { points } }) => {
      const { minX, minY, maxX, maxY } = boundsOf(points, -PROBE_INSET)
      if (maxX - minX < 2 || maxY - minY < 2) return [centroid(points)]
      const steps = [0, 1, 0.5, 0.25, 0.75]
      return steps.flatMap((u) => steps.map((v) => ({ x: minX + u * (maxX - minX), y: minY + v * (maxY - minY) })))
    })
}

/** The points of the grid that lie in a courtyard or a hole, each looked up once. */
class TakenSpots {
  private readonly first: Point
  private readonly columns: number
  /** 0 until it is known, then 1 for free and 2 for taken. */
  private readonly states: Uint8Array

  constructor(
    private readonly underside: Underside,
    private readonly origin: Point,
    limits: Bounds,
  ) {
    const { minX, minY, maxX, maxY } = boundsOf(cornersOf(limits), 2 * BEYOND)
    this.first = { x: Math.floor((minX - origin.x) / GRID), y: Math.floor((minY - origin.y) / GRID) }
    this.columns = Math.ceil((maxX - minX) / GRID) + 2
    this.states = new Uint8Array(this.columns * (Math.ceil((maxY - minY) / GRID) + 2))
  }

  at(column: number, row: number): boolean {
    const index = (row - this.first.y) * this.columns + column - this.first.x
    if (this.states[index] === 0) {
      const shape = disc({ x: this.origin.x + column * GRID, y: this.origin.y + row * GRID }, 0)
      this.states[index] = this.underside.isFree({ kind: "courtyard", side: "bottom", shape }) ? 1 : 2
    }
    return this.states[index] === 2
  }
}

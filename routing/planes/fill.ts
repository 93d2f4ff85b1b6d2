import { difference, grow, intersection, offset, onGrid, type Region } from "../../geometry/clipping"
import { PieceIndex } from "../../geometry/piece-index"
import { type Piece, piecesOf, ringsAround } from "../../geometry/pieces"
import { counterClockwise, type Polygon } from "../../geometry/polygon"
import type { Shape } from "../../geometry/shape"
import { ShapeIndex } from "../../geometry/shape-index"
import type { Obstacle, Zone } from "../problem"

/**
 * How far a curve's tangents may stand off it. Every later stage pays for each corner of a plane, so only the curves
 * that spokes must reach are fine.
 */
const TOLERANCE = { fine: 0.02, coarse: 0.05 }
/** Keeps the fill inside what KiCad makes of the same zone, so that a refill loses no connection. */
const MARGIN = 0.005

/** What the zone keeps from an obstacle; undefined where it runs into it. */
export function gapTo({ net, style }: Zone, obstacle: Obstacle): number | undefined {
  if (obstacle.net === net) return obstacle.pad && style.relief?.gap
  if (obstacle.kind === "window") return style.windowClearance
  return obstacle.kind === "keepout" ? obstacle.clearance : Math.max(style.clearance, obstacle.clearance)
}

/**
 * A zone's copper without its spokes. `taken` is what the zones of other nets have filled before it.
 * It is cut back by half the least width too far and then grown again, which drops all that is narrower.
 */
export function fill(zone: Zone, outline: Polygon, obstacles: readonly Obstacle[], taken: Region): Piece[] {
  const { style } = zone
  const half = style.leastWidth / 2 + MARGIN
  const beyond = half + MARGIN
  const board = offset([counterClockwise(outline)], -(style.edgeClearance + beyond + TOLERANCE.fine))
  const bounds = zone.outline ? intersection(board, offset([counterClockwise(zone.outline)], -half)) : board
  const others = taken.length > 0 ? offset(taken, style.clearance + beyond + TOLERANCE.fine) : []
  const cuts = obstacles.flatMap((obstacle): Cut[] => {
    const gap = gapTo(zone, obstacle)
    if (gap === undefined) return []
    const { points, radius } = obstacle.shape
    const tolerance = obstacle.net === zone.net ? TOLERANCE.fine : TOLERANCE.coarse
    const rings = (more: number): Region => ringsAround(obstacle.shape, gap + more, tolerance)
    return [{ shape: { points, radius: radius + gap + beyond + tolerance }, rings }]
  })
  const open = others.length > 0 ? difference(bounds, others) : bounds
  const alone = loneCircles(cuts, open)
  const merging = cuts.flatMap((cut) => (alone.has(cut) ? [] : cut.rings(beyond)))
  const holes = onGrid([...alone].map((cut) => cut.rings(MARGIN)[0].reverse()))
  return piecesOf([...grow(difference(open, merging), half), ...holes])
}

/** What the zone leaves out for an obstacle. */
interface Cut {
  /** As far as it ever reaches. */
  shape: Shape
  /** At the obstacle's gap, and `more`. */
  rings(more: number): Region
}

/** The round cuts that meet no other and no edge. They are plain holes in the fill, and need no clipping. */
function loneCircles(cuts: readonly Cut[], open: Region): Set<Cut> {
  const [index, inside] = [new ShapeIndex(cuts), new PieceIndex([open])]
  const isAlone = ({ shape }: Cut): boolean =>
    shape.points.length === 1 &&
    index.within(shape, 0).length === 1 &&
    inside.at(shape.points[0]).length > 0 &&
    inside.edgesNear(shape, 0).size === 0
  return new Set(cuts.filter(isAlone))
}

import { difference, intersection, offset, type Region, union } from "../../../geometry/clipping"
import { piecesOf } from "../../../geometry/pieces"
import type { Point, Size } from "../../../geometry/point"
import {
  areaOf,
  type Bounds,
  boundsOf,
  box,
  centreOf,
  convexHull,
  type Polygon,
  placePolygon,
  sizeOf,
} from "../../../geometry/polygon"
import { keycapRectangles } from "../../../parts/keycap"
import { solidRings } from "../outlines"
import { stabilizerCutouts, switchCutout } from "../plate/cutouts"
import { bodiesOf, type Kernel, type Solid } from "../solids/kernel"
import type { Printable } from "../solids/printable"
import type { Stack } from "../stack/stack"
import { dovetails, JOINT_PLAY } from "./dovetails"

/** A longer key does not stay in one piece: a seam may pass between its switch and its stabilizer. */
const LONGEST_WHOLE_KEY = 62
/** How far a seam and its dovetails may stray from a straight line, in planning how many pieces it takes. */
const STRAY = 16
const PAST_KEYS = [32, 16]
const SMALLEST_PIECE = 300
const DOVETAILS = { depths: [4, 2.5, 1.3], spacing: 16, root: 1 }

/** One region for each thing on the plate that should stay in one piece. */
export const wholeKeys = ({ keys, pitch, stabilizersInPlate }: Stack): Region[] =>
  keys.flatMap((key) => {
    const cells = keycapRectangles(key.cap, pitch)
    const { width, height } = sizeOf(boundsOf(cells.flat()))
    if (Math.max(width, height) <= LONGEST_WHOLE_KEY) return [cells.map((cell) => placePolygon(key, cell))]
    return piecesOf(offset([switchCutout(key), ...stabilizerCutouts(key, stabilizersInPlate)], 2.5, "sharp"))
  })

function fitsBed(solid: Solid, bed: Size): boolean {
  const { min, max } = solid.boundingBox()
  const [width, height] = [max[0] - min[0], max[1] - min[1]]
  return (width <= bed.width && height <= bed.height) || (width <= bed.height && height <= bed.width)
}

/** Where to cut first, so that the fewest and most even pieces result. */
function cutLine(bounds: Bounds, bed: Size): { axis: keyof Point; at: number } {
  const { width, height } = sizeOf(bounds)
  const count = (length: number, room: number): number => (length <= room ? 1 : Math.ceil(length / (room - STRAY)))
  const [upright, turned] = [
    [bed.width, bed.height],
    [bed.height, bed.width],
  ].map(([x, y]) => ({ x: count(width, x), y: count(height, y) }))
  const counts = upright.x * upright.y <= turned.x * turned.y ? upright : turned
  const axis = counts.x > counts.y || (counts.x === counts.y && width >= height) ? "x" : "y"
  const pieces = Math.max(counts[axis], 2)
  const share = Math.floor(pieces / 2) / pieces
  return { axis, at: axis === "x" ? bounds.minX + share * width : bounds.minY + share * height }
}

/** One side of a straight cut, changed so that the cut goes around whatever must stay whole. */
function nearSide(bounds: Bounds, bed: Size, whole: Region[][]): Region {
  const { axis, at } = cutLine(bounds, bed)
  const { minX, minY, maxX, maxY } = boundsOf(box(bounds.minX, bounds.minY, bounds.maxX, bounds.maxY), 10)
  let side: Region = [axis === "x" ? box(minX, minY, at, maxY) : box(minX, minY, maxX, at)]
  const isNear = (thing: Region): boolean => centreOf(boundsOf(thing.flat()))[axis] < at
  const alongSeam = (ring: Polygon, reach: number): Polygon =>
    convexHull(
      ring.flatMap(({ x, y }) => [-reach, reach].map((by) => (axis === "x" ? { x, y: y + by } : { x: x + by, y }))),
    )
  const claim = (things: Region[], reach: number): void => {
    const [near, far] = [true, false].map((wanted) => {
      const rings = things.filter((thing) => isNear(thing) === wanted).flat()
      return offset(reach > 0 ? rings.map((ring) => alongSeam(ring, reach)) : rings, 0.01, "sharp")
    })
    side = difference([...side, ...near], far)
  }
  // A key at the edge takes the rim and wall beyond it along, so that the seam crosses them squarely.
  for (const reach of PAST_KEYS) claim(whole[0] ?? [], reach)
  for (const things of whole) claim(things, 0)
  return side
}

/** Gives scraps that a cut would leave on one side to the other. */
function withoutScraps(side: Region, plan: Region): Region {
  const scraps = (region: Region): Polygon[] =>
    offset(
      piecesOf(region)
        .filter((piece, i) => i > 0 && areaOf(piece) < SMALLEST_PIECE)
        .flat(),
      0.01,
      "sharp",
    )
  const trimmed = difference(side, scraps(intersection(plan, side)))
  return union([...trimmed, ...scraps(difference(plan, trimmed))])
}

function halves(kernel: Kernel, part: Printable, piece: Solid, bed: Size, whole: Region[][]): Solid[] {
  const plan = union(
    piece
      .project()
      .toPolygons()
      .map((ring) => ring.map(([x, y]) => ({ x, y }))),
  )
  const side = withoutScraps(nearSide(boundsOf(plan.flat()), bed, whole), plan)
  const material = intersection(part.material(), plan)
  const tails = dovetails(intersection(material, side), difference(material, side), DOVETAILS)
  const keyed = union([...side, ...tails])
  const { min, max } = piece.boundingBox()
  const column = (grown: number): Solid => kernel.prism(offset(keyed, grown, "sharp"), min[2] - 1, max[2] + 1)
  return [piece.intersect(column(-JOINT_PLAY / 2)), piece.subtract(column(JOINT_PLAY / 2))].flatMap(bodiesOf)
}

/** The part's separate bodies, cut further where one is larger than the bed. They stay in the board's frame. */
export function printablePieces(kernel: Kernel, part: Printable, bed?: Size): Solid[] {
  const divided = (piece: Solid): Solid[] => {
    if (!bed || fitsBed(part.onBed(piece), bed)) return [piece]
    const isProgress = (pieces: Solid[]): boolean => pieces.every((half) => half.volume() < 0.9 * piece.volume())
    const around = halves(kernel, part, piece, bed, part.whole())
    // Only a thing that is itself larger than the bed leaves no way around.
    return (isProgress(around) ? around : halves(kernel, part, piece, bed, [])).flatMap(divided)
  }
  const leftToRight = (a: Solid, b: Solid): number => a.boundingBox().min[0] - b.boundingBox().min[0]
  const { layers } = part
  const solid = layers.toSolid(kernel)
  const isPlainSheet = layers.steps.length === 1 && solidRings(layers.steps[0].region).length === 1
  return (isPlainSheet ? [solid] : bodiesOf(solid)).flatMap(divided).sort(leftToRight)
}

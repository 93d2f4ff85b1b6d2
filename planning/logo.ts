import { DesignError } from "../errors"
import { offset, type Region, simplify } from "../geometry/clipping"
import { cheapestFirst } from "../geometry/least"
import { piecesOf } from "../geometry/pieces"
import { add, distance, type Point, round } from "../geometry/point"
import { areaOf, boundsOf, centreOf, contains, convexHull, mirrorPolygon, placePolygon } from "../geometry/polygon"
import { gap, solid } from "../geometry/shape"
import { ShapeIndex } from "../geometry/shape-index"
import { withSlits } from "../geometry/slits"
import type { Marking } from "../model/board"
import { closed } from "../model/forms"
import { trackPoint } from "../model/place-part"
import { type Note, warning } from "../options/advice"
import type { BoardName } from "../options/board-settings"
import { SILKSCREEN } from "../options/fab-rules"
import type { KeyboardOptions } from "../options/keyboard-options"
import type { Side } from "../parts/footprint"
import { gridOver } from "./free-text"
import { pointOn } from "./given-places"
import { differ } from "./placement/features"
import type { Mark } from "./silkscreen"
import type { Surface } from "./title-texts"

/** A picture, as `readSvg` gives it, with the user's wishes for it. */
export interface Logo extends Pick<KeyboardOptions, "logoAt" | "logoWidth"> {
  ink: Region
}

/** Without a width, the picture's longer side is the first of these that has room. In millimetres. */
const SIZES = [20, 16, 12, 9, 7, 5]
/** From pads, other ink and the edge. */
const CLEAR = 0.4
/** A logo gets smaller before it goes further than this from its place. */
const NEARBY = 6
/** Finer than a fab prints. */
const TOLERANCE = 0.01

/** The logo in the room that all else has left, as near to its place as it can be, and the surface with it. */
export function placeLogo(
  { ink, logoAt, logoWidth }: Logo,
  surface: Surface,
  board: BoardName,
): { markings: Marking[]; surface: Surface; notes: Note[] } {
  const { outline, marks, covered } = surface
  const wanted = logoAt ? pointOn(board, logoAt) : centreOf(boundsOf(outline))
  const spots = cheapestFirst([wanted, ...gridOver(outline)], (spot) => distance(spot, wanted))
  const tallness = Math.max(1, 2 * boundsOf(ink.flat()).maxY)
  const widths = logoWidth ? [logoWidth] : SIZES.map((size) => size / tallness)
  // A plate hides the top.
  const sides: Side[] = logoAt?.side ? [logoAt.side] : ["bottom", "top"]
  const taken = new ShapeIndex([...marks, ...covered])
  const nearby = logoAt ? [spots.filter((spot) => distance(spot, wanted) <= NEARBY)] : []
  const ways = [...nearby, spots].flatMap((among) =>
    sides.flatMap((side) => widths.map((width) => ({ among, side, width }))),
  )
  for (const { among, side, width } of ways) {
    const scaled = ink.map((ring) => ring.map(({ x, y }) => ({ x: x * width, y: y * width })))
    const rings = scaled.map((ring) =>
      placePolygon({ x: 0, y: 0, rotation: logoAt?.rotation ?? 0 }, side === "bottom" ? mirrorPolygon(ring) : ring),
    )
    const hull = convexHull(simplify([convexHull(rings.flat())], 0.1).flat())
    const roomAt = (spot: Point): Mark => ({ side, shape: solid(hull.map((point) => add(point, spot))) })
    // Mostly the same mark is in the way of one spot after another.
    let last: Mark | undefined
    const spot = among.find((each) => {
      const { shape } = roomAt(each)
      const isInWay = (mark: Mark): boolean => !differ(mark.side, side) && gap(mark.shape, shape) < CLEAR
      if (last && isInWay(last)) return false
      last = taken.around(shape, CLEAR).find(isInWay)
      return !last && contains(outline, shape.points[0])
    })
    if (!spot) continue
    const markings = piecesOf(simplify(rings, TOLERANCE)).map((piece): Marking => {
      const points = closed(withSlits(piece.map((ring) => ring.map((point) => trackPoint(add(point, spot))))))
      return { layer: side, points, width: 0, filled: true }
    })
    const notes = [...(logoAt ? movedNotes(wanted, spot) : []), ...finenessNotes(rings, width)]
    return { markings, surface: { ...surface, marks: [...marks, roomAt(spot)] }, notes }
  }
  const wayOut = logoWidth ? "Give a smaller ‹logoWidth›" : "Leave ‹logo› out"
  throw new DesignError(`The silkscreen has no room for the logo. ${wayOut}, or give a larger ‹margin›.`)
}

function movedNotes(wanted: Point, spot: Point): Note[] {
  const moved = distance(wanted, spot)
  const place = `(${round(spot.x, 1)}, ${round(spot.y, 1)})`
  const text = `The logo was moved by ${round(moved, 1)} mm, to ${place}, to clear pads, parts, lettering and the edge.`
  return moved === 0 ? [] : [moved > NEARBY ? warning("silkscreen", text) : text]
}

function finenessNotes(rings: Region, width: number): Note[] {
  const { lineWidth } = SILKSCREEN
  const printable = offset(offset(rings, -lineWidth / 2), lineWidth / 2)
  const text = `At ${round(width, 1)} mm wide, much of the logo is finer than the ${lineWidth} mm that a fab prints. Give a larger ‹logoWidth›, or a bolder picture.`
  return areaOf(printable) < 0.8 * areaOf(rings) ? [warning("silkscreen", text)] : []
}

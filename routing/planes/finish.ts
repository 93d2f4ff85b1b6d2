import { union } from "../../geometry/clipping"
import { groupBy } from "../../geometry/collections"
import { type Piece, piecesOf, ringsAround } from "../../geometry/pieces"
import type { Polygon } from "../../geometry/polygon"
import { solid } from "../../geometry/shape"
import { ShapeIndex } from "../../geometry/shape-index"
import type { Obstacle, Pour } from "../problem"
import { hatched } from "./hatch"
import type { ZoneFill } from "./sheets"
import type { Ties } from "./ties"

const TOLERANCE = 0.02

/** What stays of a sheet: the pieces that reach a pad, with their spokes. `copper` is the rest of its net. */
export function finish(sheet: ZoneFill, ties: Ties, copper: readonly Obstacle[]): Pour {
  const { zone, reliefs } = sheet
  const first = ties.firstPiece.get(sheet) as number
  const held = reliefs.filter((relief) => ties.held.has(relief)).flatMap(({ spokes }) => spokes)
  const withSpokes = new Set(held.map(({ piece }) => piece))
  const { all } = sheet.pieces
  const pieces = [
    ...joined(
      all.filter((_, i) => withSpokes.has(i)),
      held.map(({ ring }) => ring),
    ),
    ...all.filter((_, i) => !withSpokes.has(i) && ties.reachesPad(first + i)),
  ]
  const { hatch, relief } = zone.style
  const own = hatch && new ShapeIndex(copper)
  return {
    zone,
    pieces: own ? pieces.map((piece) => hatched(piece, hatch, own)) : pieces,
    spokeless: reliefs
      .filter((each) => !ties.held.has(each))
      .flatMap(({ pad }) => ringsAround(pad.shape, (relief?.gap ?? 0) - TOLERANCE, TOLERANCE)),
  }
}

/** The union of pieces and spokes. Most holes are far from any spoke, and are left as they are. */
function joined(pieces: readonly Piece[], spokes: Polygon[]): Piece[] {
  const index = new ShapeIndex(spokes.map((ring) => ({ shape: solid(ring) })))
  const holes = groupBy(
    pieces.flatMap((rings) => rings.slice(1)),
    (hole) => index.around(solid(hole), 0).length > 0,
  )
  const clipped = union([...pieces.map(([outer]) => outer), ...(holes.get(true) ?? []), ...spokes])
  return piecesOf([...clipped, ...(holes.get(false) ?? [])])
}

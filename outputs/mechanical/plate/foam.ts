import { intersection, offset, type Region, simplify } from "../../../geometry/clipping"
import { piecesOf } from "../../../geometry/pieces"
import { areaOf, circle, convexHull } from "../../../geometry/polygon"
import { aroundRim } from "../case/cell-rim"
import { pierced, widened } from "../outlines"
import { INSERT } from "../screws"
import type { Sheet } from "../sheets/sheet"
import type { Slab } from "../solids/layers"
import { SPACER } from "../stack/screw-places"
import { bayOf, type Stack } from "../stack/stack"
import { type FittedPart, shadowOf, type Volume } from "../stack/volumes"
import { floorOpenings, type Plate } from "./plate"

export interface Foam extends Sheet {
  thickness: number
}

/** Foam is sold in steps of this, and a sheet under a millimetre does nothing. */
const STEP = 0.5
const THINNEST_SHEET = 1
const THINNEST_WEB = 1.5
const SMALLEST_PIECE = 400
/** Soft foam gives way to anything lower, such as a diode. */
const PRESSES_IN = 1.5
const PLAY = 0.3
const PAST_LEDGE = 1.8

/** One plain hole for each part, and for each end of a stabilizer. */
const holesFor = (parts: readonly FittedPart[], isInTheWay: (volume: Volume) => boolean): Region =>
  parts.flatMap(({ volumes }) => {
    const own = volumes.filter(isInTheWay)
    const body = own.filter(({ role }) => role !== "stabilizer").flatMap(shadowOf)
    const apart = own.filter(({ role }) => role === "stabilizer").map(shadowOf)
    return widened(body.length > 0 ? [convexHull(body), ...apart] : apart, PLAY)
  })

function foam(room: number, outline: () => Region, holes: () => Region): Foam | undefined {
  const thickness = Math.floor(room / STEP + 1e-6) * STEP
  if (thickness < THINNEST_SHEET) return undefined
  const left = pierced(outline(), holes(), THINNEST_WEB)
  const region = piecesOf(simplify(left, 0.02))
    .filter((piece) => areaOf(piece) > SMALLEST_PIECE)
    .flat()
  return region.length > 0 ? { region, holes: [], thickness } : undefined
}

/** The sheet between plate and board. */
export function plateFoam({ handwired, plateBottom, parts, holes, board }: Stack, { sheet }: Plate): Foam | undefined {
  const isBetween = ({ bottom, top }: Volume): boolean =>
    bottom < plateBottom && top > Math.min(PRESSES_IN, plateBottom / 2)
  return foam(
    handwired ? 0 : plateBottom,
    () =>
      intersection(
        sheet.region.filter((ring) => areaOf([ring]) > 0),
        [board.outline],
      ),
    () => [...holesFor(parts, isBetween), ...holes.map((hole) => circle(SPACER + 2 * PLAY, hole, 12))],
  )
}

/** The sheet on the floor. It has holes for sockets and other parts, and leaves a gasket mount its travel. */
export function caseFoam(stack: Stack, standing: readonly Slab[]): Foam | undefined {
  const { handwired, seat, floorTop, mount, parts, holes, board } = stack
  const room = handwired ? 0 : seat - floorTop - mount.travel
  const bay = bayOf(stack)
  return foam(
    room,
    () => offset([board.outline], -PAST_LEDGE),
    () => [
      ...holesFor(parts, ({ role, bottom }) => role !== "lead" && bottom < seat - PRESSES_IN),
      ...holes.map((hole) => circle(INSERT.boss + 2 * PLAY, hole, 12)),
      ...offset(
        [...standing.flatMap(({ region }) => region), ...floorOpenings(stack), ...(bay ? [aroundRim(bay)] : [])],
        PLAY,
        "sharp",
      ),
    ],
  )
}

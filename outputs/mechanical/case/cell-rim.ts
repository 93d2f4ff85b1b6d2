import { difference } from "../../../geometry/clipping"
import { type Polygon, placePolygon, rectangle } from "../../../geometry/polygon"
import { type Note, notesIf, warning } from "../../../options/advice"
import { type Slab, slab } from "../solids/layers"
import { CELL_RIM, type CellBay } from "../stack/cell-bay"
import type { Stack } from "../stack/stack"

const TALLEST_RIM = 2.5
/** How far what stands on the floor or against the wall reaches into it, so that the two become one solid. */
export const ROOT = 0.3

export const aroundRim = ({ pose, room }: CellBay): Polygon =>
  placePolygon(pose, rectangle(room.width + 2 * CELL_RIM, room.height + 2 * CELL_RIM))

/** A low wall that keeps the cell from sliding, open at both ends for its leads. */
export function cellRim({ floorTop }: Stack, bay: CellBay): Slab {
  const { cell, pose, room } = bay
  const open = [rectangle(room.width, room.height), rectangle(room.width + 4 * CELL_RIM, room.height / 2)]
  const wall = difference(
    [aroundRim(bay)],
    open.map((ring) => placePolygon(pose, ring)),
  )
  return slab(wall, floorTop - ROOT, floorTop + Math.min(cell.thickness, TALLEST_RIM))
}

/** What the wall and the ledge must leave free for a bay: the groove for its lead, or all of it where it juts out. */
export const roomForBay = (bay?: CellBay): Polygon[] =>
  bay?.isBeside ? [aroundRim(bay)] : bay?.groove ? [bay.groove] : []

export const cellNotes = (bay?: CellBay): Note[] =>
  notesIf(
    bay?.isBeside &&
      warning(
        "case",
        `The board is too small to cover a ${bay.cell.name} cell, so the case reaches out around it and leaves it partly open. For a covered cell, use a wider ‹margin›.`,
      ),
  )

import type { BuiltPart } from "../../../board/built-keyboard"
import { DesignError } from "../../../errors"
import { CELL_CONNECTOR } from "../../../features/battery"
import { featurePartOf } from "../../../features/index"
import type { Polygon } from "../../../geometry/polygon"
import { optionError } from "../../../options/spec/option-spec"
import { bodiesCollide } from "../../../parts/bodies"
import { type Cell, cellNamed, USUAL_CELL } from "../../../parts/cells"
import { cellUnder, holdsCell } from "../../../parts/controller-mount"
import { placeBody } from "../../../parts/footprint"
import { type CellBay, cellBay, type Surroundings } from "./cell-bay"
import type { Deck } from "./deck"
import { type Volume, volumesOf } from "./volumes"

/** The cell lies on the board, between the sockets of the controller. */
export interface CellUnderModule {
  place: "module"
  cell: Cell
  volume: Volume
  /** Where its lead comes out, and up through the plate. */
  lead: Polygon
}

export type CellPlace = CellUnderModule | CellBay

function underModule({ board, handwired }: Deck, connector: BuiltPart): CellUnderModule | undefined {
  const { spec, part: module } = board.controller
  const { pose, footprint } = module
  if (handwired || !holdsCell(spec) || footprint.side !== "top" || connector.footprint.side !== "top") return undefined
  const { cell, lead } = cellUnder(spec)
  const room = { pose, footprint: { ...footprint, bodies: [cell, lead] } }
  if (board.parts.some((part) => part.id !== module.id && bodiesCollide(room, part))) return undefined
  const [volume] = volumesOf(pose, [cell], board.thickness)
  return { place: "module", cell: cellNamed(USUAL_CELL), volume, lead: placeBody(pose, lead).outline }
}

/** Every board with a battery connector has a place for its cell. One that the options name gets a bay in the floor. */
export function cellPlace(deck: Deck, around: Omit<Surroundings, "connector">): CellPlace | undefined {
  const { cell: name } = deck.settings
  const connector = deck.board.parts.find(({ part }) => featurePartOf(part) === CELL_CONNECTOR)
  if (!connector) {
    if (name === undefined) return undefined
    throw optionError("case", "cell", "left out unless the board has a battery connector", name)
  }
  const bay = (isBeside: boolean): CellBay | undefined =>
    cellBay(deck, { ...around, connector }, cellNamed(name ?? USUAL_CELL), isBeside)
  const place = name === undefined ? (underModule(deck, connector) ?? bay(false) ?? bay(true)) : bay(false)
  if (place) return place
  if (name === undefined) {
    throw new DesignError(
      `The case has no room for a ${USUAL_CELL} cell. Use a wider ‹margin› or fewer ‹mountingHoles›.`,
    )
  }
  throw optionError("case", "cell", "a cell that fits between the screws under the board, clear of the antenna", name)
}

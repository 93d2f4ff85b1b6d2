import { distance, type Point, toWorld } from "../geometry/point"
import type { Board, Form, Land, Problem } from "../model/board"
import { allFeatures } from "../model/board"
import { placeOfForm } from "../model/forms"
import { featureItems } from "../model/items"
import { padLand } from "../model/place-part"
import type { BuiltPart } from "./built-keyboard"
import { errorAt } from "./problem"

/** Wide, so that a board from before 0.3.0 still opens after a hole has been corrected in the catalogue. */
const HOLE_TOLERANCE = 0.5

/** Each part that takes any room, with its definition. A catalogue part's pads and holes must lie where that has them. */
export function readParts(board: Board): { parts: BuiltPart[]; problems: Problem[] } {
  const problems: Problem[] = []
  const allLands = allFeatures(board).flatMap(({ lands }) => lands)
  const hasDrill = (lands: readonly Land[], place: Point): boolean =>
    lands.some(({ drill }) => drill !== undefined && distance(drill, place) < HOLE_TOLERANCE)
  const parts = board.parts.flatMap((placed): BuiltPart[] => {
    const { id, part, reference, pose, nets, fitted, lands } = placed
    const { footprint, purchases, foreignKind, isOnlyCopper, symbol } = board.definitions[placed.definition]
    // Copper that is in no circuit is only a mark on the bare board.
    if (part ? isOnlyCopper && symbol === "none" : featureItems(placed).length === 0) return []
    for (const pad of part ? footprint.pads : []) {
      const centre = placeOfForm(padLand(pose, pad, footprint).copper as Form)
      const isThere = ({ pin, copper }: Land): boolean =>
        pin?.number === pad.number && copper !== undefined && distance(placeOfForm(copper), centre) < 0.01
      if (!lands.some(isThere))
        problems.push(errorAt("footprint", `Pad ${pad.name} of ${reference} is not where the real part has it`, pose))
    }
    const plated = footprint.pads.flatMap((pad) => (pad.drill && padLand(pose, pad, footprint).drill) || [])
    const drilled = part ? [...footprint.holes.map((hole) => toWorld(pose, hole)), ...plated] : []
    if (!drilled.every((place) => hasDrill(lands, place) || hasDrill(allLands, place)))
      problems.push(errorAt("missing-hole", `${reference} lacks a hole that the real part needs`, pose))
    return [{ id, reference, part, foreignKind, pose, footprint, purchases, nets, ...(!fitted && { isLeftOff: true }) }]
  })
  const seen = new Set<string>()
  for (const { reference, pose } of parts) {
    if (seen.has(reference))
      problems.push(errorAt("reference", `A second part is named ${reference}`, pose, "Give each its own name."))
    seen.add(reference)
  }
  return { parts, problems }
}

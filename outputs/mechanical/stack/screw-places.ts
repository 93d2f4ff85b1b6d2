import type { Point } from "../../../geometry/point"
import { disc, solid } from "../../../geometry/shape"
import { ShapeIndex } from "../../../geometry/shape-index"
import { type Note, warning } from "../../../options/advice"
import { isPost } from "../../../parts/case-forms"
import { MOUNTING } from "../../../parts/extras"
import { shownPoint } from "../outlines"
import { INSERT, SCREW } from "../screws"
import { aroundButtons, type ButtonAccess } from "./access"
import type { Deck } from "./deck"
import { type FittedPart, partsNear, shadowOf } from "./volumes"

/** The tube that keeps the plate at its height above the board, about one screw. */
export const SPACER = MOUNTING.above - 0.5
/** A boss keeps this far from a part. */
const PLAY = 0.2

/** In a standard tray the screws hold the board alone, and the plate only lets them through. */
export const isTrayMounted = ({ board }: Deck): boolean => board.parts.some(({ part }) => isPost(part))

/** The board's holes that have room for a screw, and a warning for each that has none. */
export function screwPlaces(
  deck: Deck,
  parts: readonly FittedPart[],
  buttons: readonly ButtonAccess[],
  seat: number,
): { holes: Point[]; notes: Note[] } {
  const { board, mount, handwired, plateTop, plateBottom } = deck
  if (!mount.screwsBoard) return { holes: [], notes: [] }
  const head = isTrayMounted(deck) ? 0 : plateTop
  const needs = [
    ...(handwired || head === 0 ? [] : [{ name: "spacer", diameter: SPACER, from: 0, to: plateBottom }]),
    { name: "head of the screw", diameter: SCREW.head, from: head, to: head + SCREW.headHeight },
    { name: "boss", diameter: INSERT.hole + 2 * (INSERT.wall + PLAY), from: -Infinity, to: seat },
    { name: "screwdriver", diameter: SCREW.driver, from: head, to: Infinity },
  ]
  const near = new Set(board.mountingHoles.flatMap((hole) => partsNear(parts, [hole], MOUNTING.below)))
  const obstacles = new ShapeIndex([
    ...[...near].flatMap(({ built: { reference }, volumes }) =>
      volumes
        .filter(({ role }) => role !== "keycap")
        .map((volume) => ({ reference, shape: solid(shadowOf(volume)), bottom: volume.bottom, top: volume.top })),
    ),
    ...buttons.flatMap((button) =>
      aroundButtons([button], "below").map((hole) => ({
        reference: button.part.built.reference,
        shape: solid(hole),
        bottom: -Infinity,
        top: seat,
      })),
    ),
  ])
  const faults = board.mountingHoles.map((hole) =>
    needs.flatMap(({ name, diameter, from, to }) =>
      obstacles
        .within(disc(hole, diameter - 0.02), 1e-6)
        .filter(({ bottom, top }) => top > from + 0.01 && bottom < to - 0.01)
        .map(({ reference }) => `${reference} is in the way of the ${name} at ${shownPoint(hole)}`),
    ),
  )
  return {
    holes: board.mountingHoles.filter((_, i) => faults[i].length === 0),
    notes: faults.flatMap(([fault]) =>
      fault ? warning("case", `${fault}, so that hole gets no screw. Move it.`) : [],
    ),
  }
}

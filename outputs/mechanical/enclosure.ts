import type { BuiltKeyboard } from "../../board/built-keyboard"
import { difference } from "../../geometry/clipping"
import { circle } from "../../geometry/polygon"
import { type Note, notesIf, warning } from "../../options/advice"
import { caseSettings } from "../../options/case-options"
import { buildCase, type Case } from "./case/case"
import { cellNotes } from "./case/cell-rim"
import { requireUsed } from "./case/outline"
import { switchHolder } from "./handwired/switch-holder"
import { wholeKeys } from "./pieces/split"
import { type Plate, planPlate } from "./plate/plate"
import { printedPlate } from "./plate/printed-plate"
import { testPiece } from "./plate/test-piece"
import { Layers, slab } from "./solids/layers"
import { type Printable, smallPart, upright, upsideDown } from "./solids/printable"
import { bayOf, type Stack, stackOf } from "./stack/stack"

/** Everything that is made for one board, as flat shapes between heights. It takes no solid to make or to check. */
export interface Enclosure {
  stack: Stack
  plate: Plate
  case: Case
  /** By file name. */
  printed: { plate: Printable } & Record<string, Printable>
  notes: Note[]
}

const AROUND_SCREWS = 4.6

function switchHolders({ keys, settings }: Stack): [string, Printable][] {
  const specs = new Map(
    keys.flatMap((key) => (key.switch && settings.switchHolders ? [[key.switch.id, key.switch]] : [])),
  )
  return [...specs.values()].map((spec, i) => [
    i === 0 ? "switch-holder" : `switch-holder-${i + 1}`,
    smallPart(switchHolder(spec), upsideDown),
  ])
}

function platePart(stack: Stack, plate: Plate): Printable {
  const hasReliefs = stack.plateTop - stack.plateBottom > stack.spec.plate.thickness + 0.01
  return {
    layers: printedPlate(stack, plate),
    material: () =>
      difference(
        plate.sheet.region,
        plate.sheet.holes.map((hole) => circle(AROUND_SCREWS, hole, 8)),
      ),
    // A screw on a seam of the plate clamps both pieces.
    whole: () => [wholeKeys(stack)],
    onBed: hasReliefs ? upsideDown : upright,
  }
}

/** What the user calls the case's lower and upper parts. */
export const partNames = ({ mount, settings }: Stack): Record<"lower" | "upper", string> => ({
  lower: mount.hasWall ? "case" : "bottom plate",
  upper: settings.frame ? "frame" : "bezel",
})

function enclose(stack: Stack): Enclosure {
  const built = buildCase(stack, planPlate(stack))
  const { plate, spacer } = built.holding
  const names = partNames(stack)
  const printed = {
    plate: platePart(stack, plate),
    [names.lower.replace(" ", "-")]: built.lower,
    ...(built.upper && { [names.upper]: built.upper }),
    ...(built.cover && { cover: built.cover }),
    ...(built.rest && { "palm-rest": built.rest }),
    ...(spacer && { spacer: smallPart(spacer) }),
    ...Object.fromEntries(switchHolders(stack)),
    ...Object.fromEntries(built.fittings.flatMap(({ prints = {} }) => Object.entries(prints))),
    "test-piece": smallPart(new Layers([slab(testPiece(stack.spec).region, 0, stack.spec.plate.thickness)])),
  }
  const notes = [
    ...stack.notes,
    ...plate.notes,
    ...cellNotes(bayOf(stack)),
    ...notesIf(
      stack.mount.screwsBoard &&
        stack.holes.length === 0 &&
        warning(
          "case",
          "There are no mounting holes, so nothing fastens the plate to the case. A top or gasket mount needs none.",
        ),
      stack.settings.cover === true &&
        !built.cover &&
        !stack.settings.frame &&
        "No controller or display stands above the plate, so there is no cover.",
    ),
  ]
  return { stack, plate, case: built, printed, notes }
}

/** One enclosure for each board. */
export function enclosures(keyboard: BuiltKeyboard): Enclosure[] {
  const settings = caseSettings(keyboard.settings.case)
  const all = keyboard.boards.map((board) => enclose(stackOf(keyboard, board, settings)))
  for (const option of ["patches", "cuts"] as const) {
    requireUsed(
      option,
      settings[option],
      all.flatMap((enclosure) => enclosure.case.used[option]),
    )
  }
  return all
}

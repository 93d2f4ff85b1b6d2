import { undersideOf } from "../../../board/assembled"
import type { BuiltBoard, BuiltKey, BuiltKeyboard, BuiltPart } from "../../../board/built-keyboard"
import { type Point, round } from "../../../geometry/point"
import type { Note } from "../../../options/advice"
import type { CaseSettings } from "../../../options/case-options"
import { optionError } from "../../../options/spec/option-spec"
import { leadEnd } from "../../../parts/bodies"
import { type Body, otherSide } from "../../../parts/footprint"
import { MOUNT_NEEDS } from "../../../parts/mounts"
import { SWITCHES, type SwitchSpec } from "../../../parts/switches"
import type { Fitting } from "../fittings/fitting"
import { FITTERS } from "../fittings/index"
import { heldParts } from "../handwired/held-parts"
import { plateMountBodies } from "../plate/cutouts"
import { INSERT } from "../screws"
import { accessTo, type ButtonAccess, leewayOf, type SideAccess } from "./access"
import type { CellBay } from "./cell-bay"
import { type CellPlace, cellPlace } from "./cell-place"
import { withPorts } from "./connectors"
import type { Deck } from "./deck"
import { floorFor } from "./floor"
import { screwPlaces } from "./screw-places"
import { type FittedPart, lowestOf, volumesOf } from "./volumes"

/** Everything that one case holds, and the case's own levels. Heights are from the board's top, also without a board. */
export interface Stack extends Deck {
  parts: FittedPart[]
  sides: SideAccess[]
  buttons: ButtonAccess[]
  cell?: CellPlace
  fittings: Fitting[]
  /** The board's mounting holes that get a screw. */
  holes: Point[]
  notes: Note[]
  /** The top of bosses and ledge: under the board, or under a hand-wired plate. */
  seat: number
  floorTop: number
  floorBottom: number
  /** Where the lower part ends, and any upper part starts. */
  wallTop: number
  /** Of the upper part: a frame, or a bezel that only holds the plate's tabs. Without one it is `wallTop`. */
  top: number
}

const HANDWIRED_PLATE = 4
const UNDER_PARTS = 0.6
/** What a plug's opening leaves of the floor. */
const THINNEST_FLOOR = 1.2
/** A frame ends this far above the keycaps' lower edges. */
const OVER_SWITCHES = 0.4
const LOWEST_BEZEL = INSERT.depth + 1

function commonestSwitch(keys: BuiltKey[]): SwitchSpec {
  const specs = keys.flatMap((key) => key.switch ?? [])
  const counts = new Map<number, number>()
  for (const { plate } of specs) counts.set(plate.top, (counts.get(plate.top) ?? 0) + 1)
  const most = Math.max(...counts.values())
  return specs.find(({ plate }) => counts.get(plate.top) === most) ?? SWITCHES.mx
}

function plateThickness(spec: SwitchSpec, handwired: boolean, settings: CaseSettings): number {
  // A switch stands on its board or its holder, and the plate has to end above that.
  const thickest = handwired && !settings.switchHolders ? Infinity : spec.plate.top
  const thickness = settings.plateThickness ?? (handwired ? Math.min(HANDWIRED_PLATE, thickest) : spec.plate.thickness)
  if (thickness <= thickest) return thickness
  throw optionError("case", "plateThickness", `from 1 to ${thickest} mm with ${spec.name} switches`, thickness)
}

/** A part of the user's own may give no lead ends, but each of its holes has a solder joint all the same. */
function bareJoints({ part, footprint }: BuiltPart): Body[] {
  const { side, pads, bodies } = footprint
  if (part?.kind === "key" || bodies.length === 0 || bodies.some(({ role }) => role === "lead")) return []
  return pads.filter(({ drill, slot }) => drill && !slot).map((pad) => leadEnd(otherSide(side), pad))
}

/** How much lower a module under the board hangs on the tallest sockets. */
const hangOf = (part: FittedPart): number => (part.built.footprint.side === "bottom" ? leewayOf(part).down : 0)

function withPlateStabilizer(part: FittedPart): FittedPart {
  const own = part.key && plateMountBodies(part.key)
  return own ? { ...part, volumes: [...part.volumes.filter(({ role }) => role !== "stabilizer"), ...own] } : part
}

function mountedParts({ board, keys, stabilizersInPlate }: Deck): FittedPart[] {
  const byReference = new Map(keys.map((key) => [key.reference, key]))
  // The case leaves room under the board for every layout choice.
  const others = board.unfitted.filter(({ part }) => part?.only?.choices).map(undersideOf)
  const parts = [...board.parts, ...others].map((built) => ({
    built,
    key: byReference.get(built.reference),
    volumes: volumesOf(built.pose, [...withPorts(built, board.outline), ...bareJoints(built)], board.thickness),
  }))
  return stabilizersInPlate ? parts.map(withPlateStabilizer) : parts
}

function levels({ settings, mount, spec, plateTop }: Deck, floorTop: number): Pick<Stack, "wallTop" | "top"> {
  if (!settings.frame && mount.screwsBoard) {
    const top = mount.hasWall ? plateTop + settings.rim : floorTop
    return { wallTop: top, top }
  }
  const hiding = settings.frame ? spec.keycap.bottom + OVER_SWITCHES - plateTop : 0
  const top = round(plateTop + Math.max(settings.rim, LOWEST_BEZEL, hiding))
  return { wallTop: mount.hasWall ? plateTop : floorTop, top }
}

export const hasUpperPart = ({ top, wallTop }: Stack): boolean => top > wallTop

export const bayOf = ({ cell }: Stack): CellBay | undefined => (cell?.place === "bay" ? cell : undefined)

export function stackOf(keyboard: BuiltKeyboard, board: BuiltBoard, settings: CaseSettings): Stack {
  const keys = keyboard.keys.filter((key) => key.board === board.name)
  const handwired = keyboard.settings.handwired === true
  if (settings.switchHolders && !handwired) {
    throw optionError("case", "switchHolders", "left out unless the keyboard is hand-wired", true)
  }
  if (settings.tenting > 0 && board.name === "main") {
    throw optionError("case", "tenting", "0 unless the keyboard is split", settings.tenting)
  }
  const spec = commonestSwitch(keys)
  const plateTop = spec.plate.top
  const deck: Deck = {
    board,
    keys,
    alternatives: keyboard.alternatives.filter((key) => key.board === board.name),
    pitch: keyboard.pitch,
    settings,
    mount: MOUNT_NEEDS[settings.mount],
    handwired,
    stabilizersInPlate: handwired || settings.stabilizers === "plate",
    spec,
    plateTop,
    plateBottom: round(plateTop - plateThickness(spec, handwired, settings)),
  }

  const mounted = mountedParts(deck)
  const { parts, lowest } = handwired
    ? heldParts(deck, mounted)
    : {
        parts: mounted,
        lowest: Math.min(...mounted.map((part) => lowestOf(part.volumes) - hangOf(part))) - UNDER_PARTS,
      }
  const { sides, buttons } = accessTo(deck, parts)
  const fittings = FITTERS.flatMap((fitter) => fitter(deck, parts))
  const seat = handwired ? deck.plateBottom : -board.thickness
  const underParts = Math.min(lowest, seat - UNDER_PARTS)
  const cell = cellPlace(deck, { parts, sides, lowest: underParts })
  // A sandwich's bottom plate may be cut from a sheet, so no opening can dip into it.
  const dip = deck.mount.hasWall
    ? settings.floor - THINNEST_FLOOR
    : settings.frame || settings.cover || handwired
      ? 0
      : Infinity
  const highestFloor = Math.min(
    (cell?.place === "bay" ? cell.floor : underParts) - deck.mount.travel,
    ...sides.map((side) => side.bottom + dip),
    ...fittings.flatMap(({ floor }) => floor ?? []),
  )
  const floorTop = round(floorFor(deck, seat, highestFloor - settings.depth))
  return {
    ...deck,
    ...{ parts, sides, buttons, cell, fittings, seat, floorTop, floorBottom: round(floorTop - settings.floor) },
    ...screwPlaces(deck, parts, buttons, seat),
    ...levels(deck, floorTop),
  }
}

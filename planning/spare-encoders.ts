import { listed, withArticle } from "../errors"
import { distance } from "../geometry/point"
import { advise, type Note, notesIf, warning } from "../options/advice"
import type { KeyboardOptions } from "../options/keyboard-options"
import { OVERLAP } from "../options/overlap"
import { type ControllerSpec, signalPins } from "../parts/controller-spec"
import { describeKey, type PlanKey } from "./keys"
import { matrixMode, matrixPinsNeeded } from "./matrix/board-matrix"
import { excluding } from "./placement/collision"
import { reservedPins } from "./special-pins"

/** In millimetres. Two small keys that are nearer than this stand for one knob. */
const KNOB = 15

/**
 * Layout files draw an encoder on the switch that it may replace, or as two halves of one knob. Such a one is left out with
 * a warning, as is one that has no pins. Any other stays, and collides like a switch if it has no room.
 */
export function withoutSpareEncoders(
  keys: readonly PlanKey[],
  controller: ControllerSpec,
  options: KeyboardOptions,
): { keys: PlanKey[]; notes: Note[] } {
  if (!keys.some((key) => key.encoder)) return { keys: [...keys], notes: [] }
  const doubled = keys.filter((key) => key.encoder && keys.some((other) => givesWayTo(key, other)))
  const wanted = keys.filter((key) => !doubled.includes(key))
  const unwired: PlanKey[] = []
  let kept = wanted

  const fits = (some: PlanKey[], mode = matrixMode(some, options)): boolean =>
    matrixPinsNeeded(some, mode) + reservedPins(some, controller, options) <= signalPins(controller).length
  const switches = kept.filter((key) => !key.encoder)
  // If the switches alone do not fit, that is the error to show.
  while (!fits(kept) && kept.length > 1 && (switches.length === 0 || fits(switches))) {
    const last = kept.findLast((key) => key.encoder) as PlanKey
    unwired.unshift(last)
    kept = kept.filter((key) => key !== last)
  }
  const noPins = `${leftOut(unwired)}: ${withArticle(controller.name)} has too few pins.`
  const notes = notesIf(
    doubled.length &&
      warning(
        "layout",
        `${leftOut(doubled)}: the layout draws another key in the same place. ${toKeep(doubled, keys)}`.trim(),
      ),
    unwired.length &&
      warning(
        "layout",
        fits(wanted, "auto") ? advise(noPins, "To have them all, build with", { matrix: "auto" }) : noPins,
      ),
  )
  return { keys: kept, notes }
}

const isHalfKnob = ({ encoder, source }: PlanKey): boolean => encoder && Math.min(source.width, source.height) < 1

function givesWayTo(knob: PlanKey, other: PlanKey): boolean {
  if (other.encoder && other.index >= knob.index) return false
  const apart = distance(knob.pose, other.pose)
  return apart < OVERLAP.encoderOnSwitch || (isHalfKnob(knob) && isHalfKnob(other) && apart < KNOB)
}

function toKeep(knobs: readonly PlanKey[], keys: readonly PlanKey[]): string {
  const under = keys.filter((key) => !key.encoder && knobs.some((knob) => givesWayTo(knob, key)))
  return under.length > 0 ? `For the encoder in place of the switch, build with ${excluding(under)}.` : ""
}

function leftOut(encoders: PlanKey[]): string {
  const places = listed(encoders.map(describeKey))
  return encoders.length > 1 ? `The encoders at ${places} are left out` : `The encoder at ${places} is left out`
}

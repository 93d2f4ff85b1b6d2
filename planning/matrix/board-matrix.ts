import { DeadEnd, DesignError, withArticle } from "../../errors"
import { wishesFor } from "../../features/index"
import type { MatrixPosition, Pitch } from "../../layouts/layout"
import type { KeyboardOptions } from "../../options/keyboard-options"
import { type ControllerSpec, signalPins } from "../../parts/controller-spec"
import type { PlanKey } from "../keys"
import { keptMatrix } from "../lock/kept-matrix"
import { lockIn } from "../lock/read-lock"
import type { MatrixLimits } from "./auto-matrix"
import { autoMatrix, fewestPins, physicalMatrix } from "./auto-matrix"
import { countedFromZero, fileMatrix, hasFileMatrix, linesUsed } from "./file-matrix"

export interface PinBudget {
  controller: ControllerSpec
  /** Pins that go to other jobs than the matrix. */
  reserved: number
}

type Mode = NonNullable<KeyboardOptions["matrix"]>

export const matrixMode = (keys: readonly PlanKey[], options: KeyboardOptions): Mode =>
  options.matrix ?? (hasFileMatrix(keys) ? "file" : "auto")

/** The fewest pins that these keys' switches can do with. */
export function matrixPinsNeeded(keys: readonly PlanKey[], mode: Mode): number {
  if (mode === "direct") return keys.length
  if (mode === "auto") return fewestPins(keys.length)
  const positions = fileMatrix(keys)
  return linesUsed(positions, "row").length + linesUsed(positions, "col").length
}

/** A position for each key of one board, within the controller's pins. */
export function boardMatrix(
  keys: readonly PlanKey[],
  pitch: Pitch,
  options: KeyboardOptions,
  budget: PinBudget,
): MatrixPosition[] {
  const mode = matrixMode(keys, options)
  const pins = signalPins(budget.controller).length - budget.reserved
  const needed = matrixPinsNeeded(keys, mode)
  if (needed > pins) throw tooFewPins(keys, needed, mode, options, budget)
  const lock = lockIn(options)
  const kept = (limits: MatrixLimits): MatrixPosition[] | undefined => lock && keptMatrix(keys, lock, pitch, limits)
  if (mode === "direct") return kept({ rows: Infinity, cols: Infinity, pins: Infinity }) ?? physicalMatrix(keys, pitch)

  const { rowPins, colPins } = options
  const rows = rowPins?.length ?? pins - (colPins?.length ?? 1)
  const cols = colPins?.length ?? pins - (rowPins?.length ?? 1)
  const limits = { rows, cols, pins }
  const positions = mode === "file" ? fileMatrix(keys) : (kept(limits) ?? autoMatrix(keys, pitch, limits))
  const wanted = positions ?? physicalMatrix(keys, pitch)
  const [rowsUsed, colsUsed] = [linesUsed(wanted, "row").length, linesUsed(wanted, "col").length]
  if (!positions || rowsUsed > rows || colsUsed > cols) {
    throw new DesignError(
      `These ${keys.length} keys need ${rowsUsed} rows and ${colsUsed} columns; ‹rowPins› and ‹colPins› leave ${rows} and ${cols}. Give more pins, or leave them to the planner.`,
    )
  }
  return mode === "file" && options.split ? countedFromZero(positions) : positions
}

function tooFewPins(
  planned: readonly PlanKey[],
  needed: number,
  mode: Mode,
  options: KeyboardOptions,
  budget: PinBudget,
): DeadEnd {
  const { controller, reserved } = budget
  const keys = planned.length
  const has = signalPins(controller).length
  const subject = {
    auto: `These ${keys} keys need at least ${needed} pins`,
    file: `The layout's own rows and columns need ${needed} pins`,
    direct: `With one pin a key, these ${keys} keys need ${needed} pins`,
  }[mode]
  const wishes = wishesFor(options, controller).filter(({ pins, freeNets }) => pins ?? freeNets)
  const extras = [
    ...(planned.some((key) => key.encoder) ? ["encoders"] : []),
    ...wishes.map(({ what }) => what.replace(/^the /, "")),
  ]
  const others = reserved > 0 ? `, and the extras (${extras.join(", ")}) take ${reserved} more` : ""
  return new DeadEnd(`${subject}${others}; ${withArticle(controller.name)} has ${has}.`, "Use fewer keys.")
}

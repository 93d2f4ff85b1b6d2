import { KeyloomError, listed } from "../errors"
import { ownParts } from "../features/own-parts"
import type { Layout } from "../layouts/layout"
import { type Note, noted, notesOf, warning } from "../options/advice"
import type { KeyboardOptions } from "../options/keyboard-options"
import type { ControllerSpec } from "../parts/controller-spec"
import { CONTROLLERS } from "../parts/controllers"
import { controllerSpec, switchSpec } from "../parts/look-up"
import type { OwnPart } from "../parts/own-part"
import { extrasFor } from "./extras"
import { hintedParts } from "./hinted-parts"
import { controllerOf, matrixOf, planKeyStage, switchOf } from "./plan-keys"

/** Options that a layout file asks for, and the note for a board that cannot have them. */
interface HintedOption {
  options: KeyboardOptions
  otherwise: Note
}

/** Whether the keys can be wired with these options. It takes milliseconds, and places no part. */
export function canBeWired(layout: Layout, options: KeyboardOptions): boolean {
  try {
    const plan = planKeyStage(layout, options)
    extrasFor(controllerSpec(plan.controller), options)
    for (const { keys } of plan.boards) matrixOf(keys, plan, options)
    return !options.rgb || switchSpec(switchOf(layout, options)).led !== undefined
  } catch (error) {
    if (error instanceof KeyloomError) return false
    throw error
  }
}

/** The signal pin that stands where a Pro Micro has the pin of this number. */
export function pinAt(spec: ControllerSpec, number: number | undefined): string | undefined {
  const place = CONTROLLERS.promicro.pins.find((pin) => pin.number === number)
  return spec.pins.find(({ x, y, role }) => x === place?.x && y === place.y && role === "gpio")?.name
}

function hintedPins(layout: Layout, options: KeyboardOptions, spec: ControllerSpec): HintedOption | undefined {
  const { pins } = layout.hints ?? {}
  if (!pins || options.rowPins || options.colPins || (options.matrix ?? "file") !== "file") return undefined
  const [rowPins, colPins] = [pins.rows, pins.cols].map((numbers) => numbers.flatMap((at) => pinAt(spec, at) ?? []))
  // Each of two halves has only some of the file's lines.
  const isWhole = options.split !== true && rowPins.length === pins.rows.length && colPins.length === pins.cols.length
  return {
    options: isWhole ? { rowPins, colPins } : {},
    otherwise: `The layout's pins for rows and columns cannot serve on this board's ${spec.name}, so they are chosen afresh.`,
  }
}

function hintedOptionsOf(layout: Layout, options: KeyboardOptions): HintedOption[] {
  const { hints = {} } = layout
  const spec = controllerSpec(controllerOf(layout, options))
  const asksForMatrix = options.matrix ?? options.rowPins ?? options.colPins ?? options.diode ?? options.diodeDirection
  const candidates: (HintedOption | false | undefined)[] = [
    hints.matrix &&
      !asksForMatrix && {
        options: { matrix: hints.matrix },
        otherwise: warning(
          "layout",
          `The layout gives each key a pin, and the ${spec.name} has too few. This board has a matrix with diodes.`,
        ),
      },
    hints.display &&
      options.display === undefined && {
        options: { display: hints.display },
        otherwise: warning("layout", `The layout's display is left out: this board's ${spec.name} cannot drive it.`),
      },
    hints.rgb &&
      options.rgb === undefined && {
        options: { rgb: true },
        otherwise: warning(
          "layout",
          "The layout's LEDs are left out: they need a spare pin, and a switch with a window.",
        ),
      },
    hints.underglow &&
      options.underglow === undefined && {
        // A layout that has both halves draws the LEDs of both.
        options: { underglow: Math.ceil(hints.underglow.length / (options.split === true ? 2 : 1)) },
        otherwise: warning("layout", "The layout's underglow is left out: it needs a spare pin that can drive LEDs."),
      },
    hintedPins(layout, options, spec),
  ]
  return candidates.filter((hinted): hinted is HintedOption => Boolean(hinted))
}

/** The options, with what the layout file asks for wherever the user has not chosen and the board can have it. */
export function withHints(layout: Layout, given: KeyboardOptions): { options: KeyboardOptions; notes: Note[] } {
  const { hints = {} } = layout
  let options: KeyboardOptions = {
    ...given,
    diode: given.diode ?? (hints.diode as KeyboardOptions["diode"]),
    diodeDirection: given.diodeDirection ?? hints.diodeDirection,
  }
  const notes: Note[] = []
  for (const hinted of hintedOptionsOf(layout, given)) {
    const withHint = { ...options, ...hinted.options }
    if (Object.keys(hinted.options).length > 0 && canBeWired(layout, withHint)) options = withHint
    else notes.push(hinted.otherwise)
  }
  return hints.parts ? withParts(layout, options, notes) : { options, notes }
}

/** The layout without its underglow, and with a warning of that. Undefined if the user has asked for underglow. */
export function withoutDrawnRing(layout: Layout, given: KeyboardOptions): Layout | undefined {
  const { underglow, ...hints } = layout.hints ?? {}
  if (!underglow || given.underglow !== undefined) return undefined
  const text = `The layout's underglow is left out: this board has no room for its ${underglow.length} LEDs. For fewer, use ‹underglow›.`
  return { ...layout, hints, ...noted([...notesOf(layout), warning("layout", text)]) }
}

/** The file's own parts: on its pins if those are free, or else on any. */
function withParts(layout: Layout, options: KeyboardOptions, notes: Note[]): ReturnType<typeof withHints> {
  const { hints = {} } = layout
  const spec = controllerSpec(controllerOf(layout, options))
  const hasReset = hints.parts?.some(({ nets = {} }) => Object.values(nets).includes("RESET"))
  const [onItsPins, onAny] = [(net: string) => pinAt(spec, hints.partPins?.[net]), () => undefined].map((pinFor) => ({
    ...options,
    ...(hasReset && { resetButton: options.resetButton ?? false }),
    parts: [...(options.parts ?? []), ...hintedParts(hints, options, spec, pinFor)],
  }))
  if (canBeWired(layout, onItsPins)) return { options: onItsPins, notes }
  const afresh = `The layout's pins for its own parts cannot serve on this board's ${spec.name}, so they are chosen afresh.`
  if (canBeWired(layout, onAny)) return { options: onAny, notes: [...notes, afresh] }
  const needsPin = (part: OwnPart): boolean => ownParts.wish({ parts: [part] }, spec) !== undefined
  const lost = onAny.parts.filter((part) => !options.parts?.includes(part) && needsPin(part))
  const text = `This board's ${spec.name} has too few pins for these parts of the layout's own, which are left out: ${listed(lost.map(({ name, footprint }) => `${name} (${footprint.name})`))}.`
  const parts = onAny.parts.filter((part) => !lost.includes(part))
  return { options: { ...options, parts }, notes: [...notes, warning("layout", text)] }
}

import { type ZodType, z } from "zod"
import {
  FLAVORS,
  type HoldTapRule,
  LONGEST_TIME,
  MOST_LAYERS,
  MOST_MACROS,
  type StoredCombo,
  type StoredLayer,
  type StoredTapDance,
} from "../../options/keymap-option"
import { isFields } from "../values"
import type { DesignKeymap } from "./design-parts"
import { fields, flag, holds, listOf, oneOf, tableOf, text } from "./shapes"

export const milliseconds = (least: number): ZodType =>
  holds(
    `a whole number of milliseconds from ${least} to ${LONGEST_TIME}`,
    (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= LONGEST_TIME,
  )

const counted = (item: ZodType, least: number, most: number): ZodType =>
  holds(
    least === 0 ? `a list of at most ${most}` : `a list of ${least} to ${most}`,
    (value) => Array.isArray(value) && value.length >= least && value.length <= most,
  ).pipe(listOf(item))

const nameOrNumber = holds("a name or a number", (value) => typeof value === "string" || Number.isInteger(value))

const turn = holds(
  "two keycodes: counter-clockwise, then clockwise",
  (value) =>
    Array.isArray(value) && value.length === 2 && value.every((way) => way === null || typeof way === "string"),
)

const LAYER_SHAPES = {
  id: holds(
    "a word of letters, digits and _ that starts with no digit",
    (id) => typeof id === "string" && /^[a-z_]\w{0,39}$/i.test(id),
  ).optional(),
  name: text.optional(),
  blank: flag.optional(),
  keys: holds("keycodes by key, or a list of them", (keys) => {
    return (
      (isFields(keys) || Array.isArray(keys)) &&
      Object.values(keys).every((it) => it === null || typeof it === "string")
    )
  }),
  turns: tableOf(turn).optional(),
  spare_turns: listOf(turn).optional(),
}

export const layerShape = fields<StoredLayer>(LAYER_SHAPES)

const keyStep = fields({ action: oneOf("tap", "down", "up"), keycodes: listOf(text) })
const delayStep = fields({ action: z.literal("delay"), duration: milliseconds(0) })
const macroStep = holds(
  'text, {"action": "tap", "keycodes": ["LCTL", "C"]}, the same with "down" or "up", or {"action": "delay", "duration": 100}',
  (step) => typeof step === "string" || [keyStep, delayStep].some((shape) => shape.safeParse(step).success),
)

/** All of a keymap but its layers. */
export const BEHAVIOR_SHAPES = {
  combos: counted(
    fields<StoredCombo>({
      keys: counted(nameOrNumber, 2, 8),
      does: text,
      term: milliseconds(1).optional(),
      layers: counted(nameOrNumber, 1, MOST_LAYERS).optional(),
    }),
    0,
    500,
  ).optional(),
  macros: counted(counted(macroStep, 0, 500), 0, MOST_MACROS).optional(),
  tap_dances: counted(
    fields<StoredTapDance>({
      taps: counted(text, 1, 8),
      holds: counted(text.nullable(), 0, 8).optional(),
      term: milliseconds(1).optional(),
    }),
    0,
    64,
  ).optional(),
  hold_taps: listOf(
    fields<HoldTapRule>({
      keycodes: listOf(text).optional(),
      term: milliseconds(1).optional(),
      flavor: oneOf(...FLAVORS).optional(),
      prior_idle: milliseconds(0).optional(),
      quick_tap: milliseconds(0).optional(),
      opposite_hand: flag.optional(),
    }),
  ).optional(),
  host_language: text.optional(),
  config: tableOf().optional(),
}

export const layersShape = listOf(fields<StoredLayer>({ ...LAYER_SHAPES, keys: tableOf(text) }))

export const keymapShape = fields<DesignKeymap>({ layers: layersShape, ...BEHAVIOR_SHAPES })

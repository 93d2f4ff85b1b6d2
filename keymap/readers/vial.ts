import { DataError, type DataPath } from "../../layouts/data-error"
import { NO_KEY, TRANSPARENT } from "../../layouts/keycodes/keycode"
import { type Fields, isFields, readIndex, show, withoutUndefined } from "../../layouts/values"
import type { HoldTapRule, MacroStep, StoredCombo, StoredTapDance, StoredTurn } from "../../options/keymap-option"
import { MODIFIER_NAMES } from "../binding"
import { parseBinding } from "../read-binding"
import { doesNothing, entryName, type FileKeymap, fileLayer, Losses, layersInUse, listAt } from "./file-keymap"
import { immediate, savedDelay, savedKeycode, savedText } from "./saved-keycode"
import { withSlotsInUse } from "./slots-in-use"

type KeycodeReader = (value: unknown, path: DataPath) => string

/** A QMK keymap has `layout` too, but as a name. */
export const isVialBackup = (data: Fields): boolean => Array.isArray(data.layout) && "uid" in data

/** The numbers under which Vial keeps QMK's settings. */
const SETTING = {
  comboTerm: 2,
  autoShift: 3,
  term: 7,
  oldTapBits: 8,
  permissiveHold: 22,
  holdOnOtherKey: 23,
  quickTap: 25,
  chordalHold: 26,
  flowTap: 27,
}

function holdTapRule(setting: (name: keyof typeof SETTING) => number | undefined): HoldTapRule {
  // Before 2025 one number held Permissive Hold in its first bit, and Tapping Force Hold in its third.
  const bits = setting("oldTapBits") ?? 0
  const isPermissive = setting("permissiveHold") ?? bits & 1
  return withoutUndefined<HoldTapRule>({
    term: setting("term") || undefined,
    flavor: setting("holdOnOtherKey") ? "hold-preferred" : isPermissive ? "balanced" : undefined,
    quick_tap: setting("quickTap") ?? (bits & 4 ? 0 : undefined),
    opposite_hand: setting("chordalHold") ? true : undefined,
    prior_idle: setting("flowTap") || undefined,
  })
}

function macroSteps(macro: unknown, path: DataPath, keycode: KeycodeReader, losses: Losses): MacroStep[] {
  return listAt(macro, "A macro", path).flatMap((step, i): MacroStep[] => {
    const at = [...path, i]
    const [action, ...values] = listAt(step, "A macro's step", at)
    if (action === "text") return savedText(String(values[0] ?? ""), losses)
    if (action === "delay") return savedDelay(readIndex(values[0], "A macro's delay", at))
    if (action !== "tap" && action !== "down" && action !== "up") {
      throw new DataError(`A macro's step is ${show(action)}. Vial has text, tap, down, up and delay.`, at)
    }
    const keycodes = values
      .map((value) => immediate(keycode(value, at), losses, "macro"))
      .filter((name) => !doesNothing(name))
    // Vial taps its keys one after another, where QMK's step is a chord.
    if (action === "tap") return keycodes.map((name) => ({ action, keycodes: [name] }))
    return keycodes.length > 0 ? [{ action, keycodes }] : []
  })
}

/** With nothing for two taps, Vial sends the first key twice. That takes a macro, which is added to `macros`. */
function tapDance(dance: unknown, path: DataPath, keycode: KeycodeReader, macros: MacroStep[][]): StoredTapDance {
  const values = listAt(dance, "A tap dance", path)
  const [tap, hold, double, tapHold] = [0, 1, 2, 3].map((i) => keycode(values[i] ?? "", [...path, i]))
  const count = doesNothing(double) && doesNothing(tapHold) ? 1 : 2
  const twice = (): string =>
    parseBinding(tap).kind === "key"
      ? `QK_MACRO_${macros.push(Array(2).fill({ action: "tap", keycodes: [tap] })) - 1}`
      : tap
  const holds = [hold, tapHold].slice(0, count).map((binding) => (doesNothing(binding) ? null : binding))
  return withoutUndefined({
    taps: count === 1 ? [tap] : [tap, doesNothing(double) ? twice() : double],
    holds: holds.some(Boolean) ? holds : undefined,
    term: readIndex(values[4] ?? 0, "A tap dance's term", [...path, 4]) || undefined,
  })
}

/** Vial's combo is of keycodes, wherever a layer has them all. That makes one combo for each such set of keys. */
function combosOfKeys(triggers: string[], does: string, lists: (string | undefined)[][]): StoredCombo[] {
  const layersByKeys = new Map<string, number[]>()
  for (const [n, list] of lists.entries()) {
    const sent = list.map((binding, i) => (binding === TRANSPARENT ? lists[0][i] : binding))
    const entries = triggers.map((trigger) => sent.indexOf(trigger))
    if (entries.includes(-1)) continue
    const keys = entries.map(entryName).join()
    layersByKeys.set(keys, [...(layersByKeys.get(keys) ?? []), n])
  }
  return [...layersByKeys].map(([keys, layers]) => ({
    keys: keys.split(","),
    does,
    ...(layers.length < lists.length && { layers }),
  }))
}

/** Key overrides and alternate repeat keys, which a keymap here cannot hold. One bit of `options` turns each on. */
function addReplacements(losses: Losses, overrides: unknown[], repeats: unknown[]): void {
  const turnedOn = (entries: unknown[], bit: number): Fields[] =>
    entries.filter(isFields).filter(({ options = bit }) => Number(options) & bit)
  for (const { trigger, replacement, trigger_mods, options } of turnedOn(overrides, 0x80)) {
    const held = MODIFIER_NAMES.filter((_, bit) => Number(trigger_mods) & (1 << bit))
    // A modifier that is named for both hands is either one, and so is any of them with the option "one mod".
    const isEither = Number(options) & 0x08 || new Set(held.map((name) => name.slice(1))).size === 1
    const keys = [held.join(isEither ? " or " : "+"), trigger !== NO_KEY && show(trigger)].filter(Boolean)
    if (keys.length > 0)
      losses.add("These key overrides are left out", `${keys.join(" with ")} for ${show(replacement)}`)
  }
  for (const { keycode, alt_keycode } of turnedOn(repeats, 0x08))
    losses.add("These alternate repeat keys are left out", `${show(alt_keycode)} after ${show(keycode)}`)
}

/** A `.vil` file: `layout[layer][row][column]`, with -1 where the matrix has no key. */
export function fromVialBackup(data: Fields): FileKeymap {
  const losses = new Losses()
  const numbering = Number(data.vial_protocol) >= 6 || Number(data.via_protocol) >= 12 ? "new" : "old"
  const keycode: KeycodeReader = (value, path) => savedKeycode(value, path, numbering, losses)
  const part = (name: string): unknown[] => listAt(data[name], `"${name}"`, [name])
  const matrices = part("layout").map((layer, n) =>
    listAt(layer, `Layer ${n}`, ["layout", n]).map((row, r) => listAt(row, `Row ${r} of layer ${n}`, ["layout", n, r])),
  )
  const [rows, columns] = [matrices[0]?.length, matrices[0]?.[0]?.length]
  if (!columns) throw new DataError("This Vial file has no keycodes. Save it again.", ["layout"])
  const lists = matrices.map((matrix, n) => {
    if (matrix.length !== rows || matrix.some((row) => row.length !== columns)) {
      throw new DataError(`Layer ${n} must have ${rows} rows of ${columns} keycodes, as layer 0 begins.`, ["layout", n])
    }
    return matrix.flatMap((row, r) =>
      row.map((value, c) => (String(value) === "-1" ? undefined : keycode(value, ["layout", n, r, c]))),
    )
  })
  const turnsOn = (n: number): StoredTurn[] =>
    listAt(part("encoder_layout")[n], `The encoders of layer ${n}`, ["encoder_layout", n]).map((encoder, e) => {
      const path = ["encoder_layout", n, e]
      const [ccw = "", cw = ""] = listAt(encoder, `Encoder ${e}`, path)
      return [keycode(ccw, path), keycode(cw, path)]
    })
  const settings = isFields(data.settings) ? data.settings : {}
  const setting = (name: keyof typeof SETTING): number | undefined =>
    SETTING[name] in settings ? readIndex(settings[SETTING[name]], "A setting", ["settings", SETTING[name]]) : undefined

  const macros = part("macro").map((macro, i) => macroSteps(macro, ["macro", i], keycode, losses))
  const dances = part("tap_dance").map((dance, i) =>
    tapDance(dance, ["tap_dance", i], (...saved) => immediate(keycode(...saved), losses), macros),
  )
  const saved = part("combo").map((combo, i) =>
    listAt(combo, "A combo", ["combo", i]).map((it) => keycode(it, ["combo", i])),
  )
  const layers = layersInUse(
    lists.map((list, n) => fileLayer(list, turnsOn(n))),
    [...saved.flat(), ...dances.flatMap(({ taps, holds = [] }) => [...taps, ...holds.map((hold) => hold ?? NO_KEY)])],
  )
  const term = setting("comboTerm")
  const taken = new Set<string>()
  const combos = saved.flatMap((combo) => {
    const [triggers, does] = [[...new Set(combo.slice(0, 4))].filter((name) => !doesNothing(name)), combo[4]]
    if (triggers.length === 0 || doesNothing(does)) return []
    if (taken.has(triggers.toSorted().join())) {
      losses.add("These combos are left out, since an earlier one has the same keys", `${triggers.join("+")} (${does})`)
      return []
    }
    taken.add(triggers.toSorted().join())
    const found = triggers.length > 1 ? combosOfKeys(triggers, does, lists.slice(0, layers.length)) : []
    if (found.length === 0)
      losses.add("These combos are left out, since no layer has two such keys", triggers.join("+"))
    return found.map((each) => (term ? { ...each, term } : each))
  })

  addReplacements(losses, part("key_override"), part("alt_repeat_key"))
  if ((setting("autoShift") ?? 0) & 1) losses.add("This setting of Vial's is left out", "Auto Shift")
  const rule = holdTapRule(setting)
  return withSlotsInUse({
    listing: {
      by: "matrix",
      length: rows * columns,
      columns,
      id: Number(data.uid) || undefined,
      choices: Number(data.layout_options) >= 0 ? Number(data.layout_options) : undefined,
    },
    layers,
    macros,
    tap_dances: dances,
    ...(combos.length > 0 && { combos }),
    ...(Object.keys(rule).length > 0 && { hold_taps: [rule] }),
    ...losses.notes,
  })
}

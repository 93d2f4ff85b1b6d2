import { InputError, listed, show } from "../errors"
import { withoutUndefined } from "../layouts/values"
import {
  type KeymapOption,
  LONGEST_TEXT,
  type MacroStep,
  type PinnedKeymap,
  type StoredCombo,
  type StoredTapDance,
} from "../options/keymap-option"
import { isHoldTap } from "./binding"
import { pressesFor } from "./host-language"
import type { OwnBindings } from "./own-bindings"
import { keysNamed, type Naming } from "./own-layers"
import { QMK_NAMES } from "./qmk-names"
import { parseBinding } from "./read-binding"

function pinnedCombo(naming: Naming, combo: StoredCombo, place: string): StoredCombo {
  const { bindings } = naming
  const keys = combo.keys.map((name) => {
    const [id, ...others] = keysNamed(naming, String(name), place)
    if (![...naming.input.keys.map((key) => key.id), ...naming.input.unfitted].includes(id))
      throw new InputError(`${place} names ${name}, an encoder that cannot be pressed. Give another key.`)
    if (others.length === 0) return id
    throw new InputError(
      `${place} names ${name}, which several keys type. Give one by its id: ${listed([id, ...others])}.`,
    )
  })
  if (new Set(keys).size < keys.length) throw new InputError(`${place} names one key twice. Give different keys.`)
  const layers = combo.layers?.map((layer) => bindings.layerId(String(layer), `${place} is for layer ${show(layer)}`))
  return withoutUndefined({ ...combo, keys, does: bindings.read(combo.does, `${place}.does`), layers })
}

/** No firmware can tell which of two combos on the same keys and layer is meant. */
function refuseTwins(combos: readonly StoredCombo[]): void {
  const keysOf = ({ keys }: StoredCombo): string => keys.toSorted().join()
  for (const [i, combo] of combos.entries()) {
    const sharesLayer = ({ layers }: StoredCombo): boolean =>
      !layers || !combo.layers || layers.some((layer) => combo.layers?.includes(layer))
    const twin = combos.findIndex((other) => keysOf(other) === keysOf(combo) && sharesLayer(other))
    if (twin < i)
      throw new InputError(
        `keymap.combos[${twin}] and [${i}] have the same keys. Take one out, or give them different "layers".`,
      )
  }
}

/** A binding in a tap dance or a macro is pressed and released for the typist, so it cannot wait to see what follows. */
function immediate(bindings: OwnBindings, text: string, place: string, alsoRefused?: "macro"): string {
  const keycode = bindings.read(text, place)
  const binding = parseBinding(keycode)
  if (!isHoldTap(binding) && binding.kind !== "tap-dance" && binding.kind !== alsoRefused) return keycode
  const advice = alsoRefused ? "Write out its keys." : 'Give what a tap does in "taps", and a hold in "holds".'
  throw new InputError(`${place} is ${keycode}, which cannot be used there. ${advice}`)
}

function pinnedStep(bindings: OwnBindings, step: MacroStep, place: string): MacroStep {
  if (typeof step === "string") {
    const { language } = bindings
    const text = step.normalize("NFC").replace(/\r\n?/g, "\n")
    if (text.length > LONGEST_TEXT)
      throw new InputError(`${place} has ${text.length} characters. The most is ${LONGEST_TEXT}.`)
    const lacking = [...new Set(text)].filter((character) => !pressesFor(character, language))
    if (lacking.length === 0) return text
    throw new InputError(
      `${place} has ${listed(lacking.map(show))}, for which a ${language.name ?? "US"} layout has no key. Set keymap.host_language to the computer's layout, or give the keys to tap.`,
    )
  }
  if (step.action === "delay") return step
  // QMK writes a macro's keys without `KC_`.
  const whole = (name: string): string => (QMK_NAMES.has(`KC_${name}`) ? `KC_${name}` : name)
  return {
    ...step,
    keycodes: step.keycodes.map((name, i) => immediate(bindings, whole(name), `${place}.keycodes[${i}]`, "macro")),
  }
}

function pinnedDance(bindings: OwnBindings, dance: StoredTapDance, place: string): StoredTapDance {
  return withoutUndefined({
    ...dance,
    taps: dance.taps.map((text, i) => immediate(bindings, text, `${place}.taps[${i}]`)),
    holds: dance.holds?.map((text, i) => text && immediate(bindings, text, `${place}.holds[${i}]`)),
  })
}

/** All that the user set besides layers, with every key and layer by its id. */
export function pinnedBehaviors(naming: Naming, keymap: KeymapOption): Omit<PinnedKeymap, "layers"> {
  const { bindings } = naming
  const combos = keymap.combos?.map((combo, i) => pinnedCombo(naming, combo, `keymap.combos[${i}]`))
  refuseTwins(combos ?? [])
  return withoutUndefined({
    combos,
    macros: keymap.macros?.map((steps, i) =>
      steps.map((step, j) => pinnedStep(bindings, step, `keymap.macros[${i}][${j}]`)),
    ),
    tap_dances: keymap.tap_dances?.map((dance, i) => pinnedDance(bindings, dance, `keymap.tap_dances[${i}]`)),
    hold_taps: keymap.hold_taps?.map((rule, i) =>
      withoutUndefined({
        ...rule,
        keycodes: rule.keycodes?.map((text, j) => bindings.read(text, `keymap.hold_taps[${i}].keycodes[${j}]`)),
      }),
    ),
    host_language: bindings.language.name,
    config: keymap.config,
  })
}

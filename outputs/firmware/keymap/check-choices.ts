import { mainAssemblyOf } from "../../../board/assembled"
import type { BuiltKeyboard } from "../../../board/built-keyboard"
import { checkKeymap } from "../../../keymap/check"
import { shortForm } from "../../../keymap/key-names"
import { keyLabel } from "../../../keymap/labels"
import { keymapKey } from "../../../keymap/to-input"
import { isForTyping } from "../../../layouts/keycodes/base-keycodes"
import { type Assembly, choosing, describeChoice, otherChoices } from "../../../options/assemblies"
import { positionId, wiredKeysOf } from "../choices"
import type { Keymap, KeymapFinding } from "./keymap"

const MOST_NAMED = 5

/** For each layout choice, what the keymap of every position loses when that choice is fitted. */
export function choiceLosses(keyboard: BuiltKeyboard, keymap: Keymap): string[] {
  const choices = otherChoices(keyboard.settings.layoutOptions)
  if (choices.length === 0) return []
  const places = new Map(keymap.keys.map((key, i) => [positionId(key), i]))
  const isTyping = isForTyping(keymap.layers[0].keycodes.map(shortForm))
  const lossesOf = ({ kind, keycodes, keys }: KeymapFinding): string[] => {
    if (kind === "dead") return keys.map((reference) => `no job for ${reference}`)
    return kind === "doubled"
      ? []
      : keycodes.map((keycode) => `no ${kind === "closed" ? keycode : keyLabel(keycode).tap}`)
  }
  const lossesIn = (assembly: Assembly): string[] => {
    const wired = wiredKeysOf(keyboard, assembly)
    const keys = wired.map((key, i) => keymapKey({ ...key, number: i + 1 }, keyboard.pitch))
    const layers = keymap.layers.map((layer) => ({
      ...layer,
      keycodes: wired.map((key) => layer.keycodes[places.get(positionId(key)) ?? 0]),
    }))
    return checkKeymap({ ...keymap, keys, layers }, isTyping).flatMap(lossesOf)
  }
  const main = mainAssemblyOf(keyboard)
  const known = lossesIn(main)
  return choices.flatMap((choice) => {
    const losses = lossesIn(choosing(main, choice)).filter((loss) => !known.includes(loss))
    if (losses.length === 0) return []
    const some = losses.slice(0, MOST_NAMED).join(", ") + (losses.length > MOST_NAMED ? ", and more" : "")
    return `With ${describeChoice(choice)} fitted, the keymap has ${some}. For a keymap made for that choice, build with it as ‹options›.`
  })
}

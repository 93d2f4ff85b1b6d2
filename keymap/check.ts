import { listed } from "../errors"
import { distance } from "../geometry/point"
import { LETTERS } from "../layouts/keycodes/base-keycodes"
import { NO_KEY, TRANSPARENT } from "../layouts/keycodes/keycode"
import { mainLegend } from "../layouts/keycodes/placed-key"
import { show } from "../layouts/values"
import { keyLabel } from "./labels"
import type { KeymapFinding, KeymapKey } from "./model"
import { NEEDS, sends } from "./needs"
import { type Press, type Reachable, reach } from "./reach"

const labelOf = (keycode: string): string => keyLabel(keycode).tap

function lacking(presses: readonly Press[]): KeymapFinding[] {
  const sent = new Set([...new Set(presses.map(({ keycode }) => keycode))].flatMap(sends))
  const keycodes = NEEDS.filter((need) => !sent.has(need))
  const message = `The keymap has no key for ${keycodes.map(labelOf).join(" ")}. Put each on a key of some layer.`
  return keycodes.length > 0 ? [{ kind: "lacking", message, keys: [], keycodes }] : []
}

/** Letters that the base layer has twice, or has lost to a layer above it. */
function misplacedLetters(
  keys: readonly KeymapKey[],
  base: readonly string[],
  presses: readonly Press[],
): KeymapFinding[] {
  const taps = base.map((keycode) => sends(keycode)[0])
  const typing = (letter: string): KeymapKey[] => keys.filter((_, i) => taps[i] === letter)
  const isBeside = (key: KeymapKey, letter: string): boolean => typing(letter).some((it) => distance(it, key) < 1.5)
  // Split row-staggered boards have a B for each hand on purpose.
  const isForEachHand = ([a, b, ...more]: KeymapKey[]): boolean =>
    more.length === 0 &&
    [
      [a, b],
      [b, a],
    ].some(([left, right]) => isBeside(left, "KC_V") && isBeside(right, "KC_N"))
  const twice = LETTERS.filter(
    (letter) => typing(letter).length > 1 && !(letter === "KC_B" && isForEachHand(typing(letter))),
  )
  const above = LETTERS.filter(
    (letter) =>
      !taps.includes(letter) &&
      presses.some(({ keycode }) => sends(keycode)[0] === letter) &&
      !presses.some(({ keycode, after }) => keycode === letter && after.length === 0),
  )
  const references = (letter: string): string[] => typing(letter).map((key) => key.reference)
  const places = twice.map((letter) => `${labelOf(letter)} (${references(letter).join(" and ")})`)
  const findings: KeymapFinding[] = [
    {
      kind: "doubled",
      message: `The keymap has a letter on more than one key: ${listed(places)}. Change a legend, or the keymap.`,
      keys: twice.flatMap(references),
      keycodes: twice,
    },
    {
      kind: "lacking",
      message: `The keymap's base layer has no ${above.map(labelOf).join(" ")}: typing that takes a layer key. Change a legend, or the keymap.`,
      keys: [],
      keycodes: above,
    },
  ]
  return findings.filter(({ keycodes }) => keycodes.length > 0)
}

function dead(keys: readonly KeymapKey[], base: readonly string[]): KeymapFinding[] {
  const some = keys.filter((_, i) => base[i] === NO_KEY || base[i] === TRANSPARENT)
  const names = some.map((key) => (mainLegend(key) ? `${key.reference} (${show(mainLegend(key))})` : key.reference))
  const message = `These keys type nothing: ${listed(names)}. Give each a legend such as Esc or KC_ESC, or set it in the keymap.`
  return some.length > 0 ? [{ kind: "dead", message, keys: some.map((key) => key.reference), keycodes: [] }] : []
}

/** What would trouble whoever types on these layers. A pad need not have the letters. */
export function checkKeymap(keymap: Reachable & { keys: readonly KeymapKey[] }, isTyping: boolean): KeymapFinding[] {
  const { keys, layers } = keymap
  const { presses, opened } = reach(keymap)
  const base = layers[0].keycodes
  // One that is all see-through before a later one only keeps that one's number.
  const isSkipped = (n: number): boolean =>
    n < layers.length - 1 && layers[n].keycodes.every((it) => it === TRANSPARENT)
  const closed = [...layers.keys()].filter((n) => !opened.has(n) && !isSkipped(n))
  return [
    ...(isTyping ? [...lacking(presses), ...misplacedLetters(keys, base, presses)] : []),
    ...dead(keys, base),
    ...closed.map((n): KeymapFinding => {
      const message = `No key opens layer ${n} of the keymap. Give a key the keycode MO(${n}).`
      return { kind: "closed", message, keys: [], keycodes: [`MO(${n})`] }
    }),
  ]
}

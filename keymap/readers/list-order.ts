import { InputError, listed } from "../../errors"
import { least } from "../../geometry/least"
import { distance, toLocal } from "../../geometry/point"
import { baseKeycodes } from "../../layouts/keycodes/base-keycodes"
import { codes, isLetter } from "../../layouts/keycodes/keycode"
import { isListNumber, mainLegend } from "../../layouts/keycodes/placed-key"
import { bindingText, isHoldTap } from "../binding"
import { spelledKeycode } from "../given-keycode"
import type { KeymapKey } from "../model"
import { bindingIn } from "../read-binding"
import { handByHand, type Reading, rowReadings, withOneKeyMoved, withRowMerged } from "./row-readings"

type Order = KeymapKey[]
type Base = (string | undefined)[]
type Expected = Map<KeymapKey, string | undefined>

/** An order is ruled out if it agrees this much less than the best: by a legend or an arrow, or by two or three other keys. */
const MARGIN = 1.5
/** A firmware's own layout gives way only to an order that has this many keys where they are expected. */
const MOST_LETTERS = 20
const CHARACTER = /^KC_(P?\w|F\d+|COMM|DOT|SLSH|SCLN)$/
const ARROW = /^KC_(UP|DOWN|LEFT|RGHT)$/
/** Letters that QWERTY has above one another. */
const COLUMNS = ["E D", "D C", "U J", "J M"].map(codes)
/** From one letter of a list to the next, it is far only between the hands and between the rows. */
const MOST_LEAPS = 8
const MOST_NAMED = 120

export function tapped(text: string | undefined): string | undefined {
  const binding = text === undefined ? undefined : bindingIn(text)
  return binding && bindingText(isHoldTap(binding) ? binding.tap : binding)
}

/** What each key's legend or place suggests that it types. */
export function expectedOf(keys: Order): Expected {
  const spelled = keys.map((key) => tapped(key.keycode ?? spelledKeycode(mainLegend(key) ?? "")))
  const { keycodes, source } = baseKeycodes(keys.map((key, i) => ({ ...key, keycode: spelled[i] })))
  return new Map(keys.map((key, i) => [key, source === "order" ? spelled[i] : keycodes[i]]))
}

/** How well a base layer, laid on the keys in some order, agrees with that. */
export function agreement(expected: Expected, order: (KeymapKey | undefined)[], taps: Base): number {
  const scoreOf = (key: KeymapKey | undefined, sent: string | undefined): number => {
    const usual = key && expected.get(key)
    if (!key || usual === undefined) return 0
    // Colemak and Dvorak move the letters, but keep most of them among the letters' keys.
    if (usual !== sent && usual.replace(/_P(?=\d)/, "_") !== sent) return isLetter(usual) && isLetter(sent) ? 0.5 : 0
    return key.keycode || mainLegend(key) || ARROW.test(usual) ? MARGIN : CHARACTER.test(usual) ? 1 : 0.5
  }
  return order.reduce((sum, key, i) => sum + scoreOf(key, taps[i]), 0)
}

/** From 0. */
const entryOn = ({ legends }: KeymapKey): number => Number(legends.find(isListNumber)?.slice(1, -1)) - 1

/** The keys that have their number in the list as a legend, by their entries. */
function numberedKeys(keys: Order): Map<number, KeymapKey> {
  const numbered = new Map<number, KeymapKey>()
  for (const key of keys.filter((each) => !Number.isNaN(entryOn(each)))) {
    const entry = entryOn(key)
    const twin = numbered.get(entry)
    const fault = twin ? `as ${twin.reference} has` : !(entry in keys) && `and the keymap has [1] to [${keys.length}]`
    if (fault) throw new InputError(`${key.reference} has the legend [${entry + 1}], ${fault}. Give it another number.`)
    numbered.set(entry, key)
  }
  return numbered
}

/** Whether the letters, laid on the keys in this order, come out as on no keyboard. */
function spoilsLetters(order: Order, expected: Expected, taps: Base): boolean {
  if (taps.filter(isLetter).length < MOST_LETTERS) return false
  const leaps = order.filter(
    (key, i) => isLetter(taps[i]) && isLetter(taps[i - 1]) && distance(key, order[i - 1]) > 1.7,
  )
  const isQwerty = /KC_W,KC_E,KC_R,.*KC_S,KC_D,KC_F,/.test(taps.join())
  const isSkewed = (letters: string[]): boolean => {
    const [above, below] = letters.map((letter) => order[taps.indexOf(letter)])
    if (!above || !below || [above, below].every((key, i) => expected.get(key) === letters[i])) return false
    const { x, y } = toLocal(above, below)
    return y > -0.5 || y < -1.6 || Math.abs(x) > 0.9
  }
  const hasSlipped = (i: number, by: number): boolean =>
    !isLetter(taps[i - 1]) &&
    [0, 1, 2, 3].every((n) => isLetter(taps[i + n]) && taps[i + n] === expected.get(order[i + n + by]))
  return (
    leaps.length > MOST_LEAPS ||
    (isQwerty && COLUMNS.some(isSkewed)) ||
    order.some((_, i) => [-2, -1, 1, 2].some((by) => hasSlipped(i, by)))
  )
}

function unclear(order: Order, bindings: Base, isUnsure: (key: KeymapKey, i: number) => boolean): InputError {
  const names = order.filter(isUnsure).map((key) => key.reference + (mainLegend(key) ? ` (${mainLegend(key)})` : ""))
  const entries = order.flatMap((key, i) => (isUnsure(key, i) ? `[${i + 1}] ${bindings[i] ?? "null"}` : []))
  return new InputError(
    [
      `The keymap lists its keys row by row, and the layout does not show where these come in that list: ${listed(names, MOST_NAMED)}.`,
      "Give the keyboard's QMK info.json or ZMK physical layout as the layout, which have the keymap's order.",
      `Or give each of those keys its number in the list as a legend, with the brackets. They are likely to be these: ${listed(entries, MOST_NAMED)}.`,
    ].join(" "),
  )
}

/**
 * The keys in the order of a firmware's list, given its base layer. A QMK or ZMK layout has that order itself. A drawing
 * has none, so the list runs row by row. Where the rows can be read in several ways, what the list types must rule out
 * all but one.
 */
export function inListOrder(keys: Order, bindings: Base, isInKeymapOrder: boolean): Order {
  const [expected, taps, numbered] = [expectedOf(keys), bindings.map(tapped), numberedKeys(keys)]
  const isFree = (key: KeymapKey): boolean => Number.isNaN(entryOn(key))
  const orderOf = (rows: Reading): Order => {
    const free = rows.flat().filter(isFree)
    return keys.flatMap((_, i) => numbered.get(i) ?? free.shift() ?? [])
  }
  const score = (rows: Reading): number => agreement(expected, orderOf(rows), taps)
  const bestOf = (some: Reading[]): Reading => least(some, (rows) => -score(rows))
  const usual = rowReadings(keys)
  let best = bestOf(usual)
  for (let before: Reading | undefined; best !== before; ) {
    before = best
    best = bestOf([best, ...withOneKeyMoved(best), ...withRowMerged(best), ...handByHand(best)])
  }
  const lead = score(best) - score([keys])
  if (isInKeymapOrder && (lead < Math.max(3, keys.length / 6) || score(best) < MOST_LETTERS)) return orderOf([keys])

  // The file's own order has a say only where the base layer speaks for it.
  const readings = [
    best,
    ...usual,
    ...withOneKeyMoved(best),
    ...withRowMerged(best),
    ...handByHand(best, "thumbs"),
    ...(lead < 0 ? [[keys]] : []),
  ]
  const chosen = bestOf(readings)
  const order = orderOf(chosen)
  const rivals = readings.filter((rows) => score(rows) > score(chosen) - MARGIN).map(orderOf)
  const isSpoilt = spoilsLetters(order, expected, taps)
  const isUnsure = (key: KeymapKey, i: number): boolean =>
    rivals.some((rival) => rival[i] !== key) || (isSpoilt && isFree(key) && expected.get(key) !== taps[i])
  if (order.some(isUnsure)) throw unclear(order, bindings, isUnsure)
  return order
}

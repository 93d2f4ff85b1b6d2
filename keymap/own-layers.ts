import { InputError } from "../errors"
import { isAbsent, oneLine, show, withoutUndefined } from "../layouts/values"
import type { PinnedLayer, StoredTurn } from "../options/keymap-option"
import { bindingText, isHoldTap } from "./binding"
import type { GivenLayer, OrderedLayer } from "./layer-order"
import { keysOfList } from "./listed-keys"
import type { KeymapInput, NamedKey } from "./model"
import { nearestName, offering } from "./nearest-name"
import type { OwnBindings } from "./own-bindings"
import { parseBinding } from "./read-binding"
import { isFileKeymap } from "./readers/file-keymap"

const LONGEST_NAME = 20

/** What a user's keymap is read against. */
export interface Naming {
  input: KeymapInput
  bindings: OwnBindings
  /** The base layer whose keycodes name the keys. */
  base: readonly string[]
}

const isCalled = (key: NamedKey, name: string): boolean => name === String(key.number) || name === key.reference

function tapText(keycode: string): string {
  const binding = parseBinding(keycode)
  return isHoldTap(binding) ? bindingText(binding.tap) : keycode
}

/** The ids of the keys with this id, number or reference, or else of those that type this keycode. */
export function keysNamed({ input, bindings, base }: Naming, name: string, place: string): string[] {
  const { keys, encoders, unfitted } = input
  const all = [...keys, ...encoders]
  const ids = [...all.map(({ id }) => id), ...unfitted]
  const called = ids.includes(name) ? name : all.find((key) => isCalled(key, name))?.id
  if (called !== undefined) return [called]
  const keycode = bindings.spelling(name)
  const typing = keys.filter((_, i) => base[i] === keycode || tapText(base[i]) === keycode)
  if (typing.length > 0) return typing.map(({ id }) => id)
  const advice = offering(keycode ? undefined : nearestName(name, [...ids, ...base]))
  throw new InputError(
    `${place} names ${show(name)}, which is no key.${advice} Give a key's id, a number from 1 to ${keys.at(-1)?.number}, a reference such as SW1, or a keycode of the base layer.`,
  )
}

function ownKeys(naming: Naming, { keys, place }: GivenLayer): Record<string, string> {
  // An imported keymap's keys have got ids that its user has never seen.
  const referenceOf = (name: string): string =>
    (isFileKeymap(naming.input.keymap) && naming.input.keys.find(({ id }) => id === name)?.reference) || name
  const entries = Array.isArray(keys)
    ? keysOfList(naming.input, keys.length, place).map((key, i) => ({ ids: key ? [key.id] : [], text: keys[i], at: i }))
    : Object.entries(keys).map(([name, text]) => ({
        ids: keysNamed(naming, name, place),
        text,
        at: show(referenceOf(name)),
      }))
  return Object.fromEntries(
    entries.flatMap(({ ids, text, at }) =>
      isAbsent(text) ? [] : ids.map((id) => [id, naming.bindings.read(text, `${place}[${at}]`)]),
    ),
  )
}

function ownTurns(naming: Naming, { encoders, turns = {}, place }: GivenLayer): Record<string, StoredTurn> {
  const { input, bindings } = naming
  const listPlace = place.replace("layers", "encoders")
  if (!Array.isArray(encoders ?? []))
    throw new InputError(`${listPlace} must be a list, with an entry for each encoder.`)
  const inList = input.encoders.flatMap(({ id }, i) => {
    const turn = encoders?.[i]
    const read = (way: "ccw" | "cw"): string => bindings.read(turn?.[way], `${listPlace}[${i}].${way}`)
    return isAbsent(turn) ? [] : [[id, [read("ccw"), read("cw")]]]
  })
  const byKey = Object.entries(turns).flatMap(([name, ways]) => {
    const read = ways.map((text, i) => text && bindings.read(text, `${place}.turns[${show(name)}][${i}]`))
    return keysNamed(naming, name, `${place}.turns`).map((id) => [id, read])
  })
  return Object.fromEntries([...inList, ...byKey])
}

/** A spare turn goes to the encoder of its number as soon as the board has one, under what is set for that key. */
function withSpareTurns(naming: Naming, given: GivenLayer): { turns: Record<string, StoredTurn>; spare: StoredTurn[] } {
  const turns = ownTurns(naming, given)
  const spare = (given.spare_turns ?? []).map((ways, i): StoredTurn => {
    const [first, second] = ways.map((text) => text && naming.bindings.read(text, `Encoder ${i} of ${given.place}`))
    const id = naming.input.encoders[i]?.id
    if (id === undefined) return [first, second]
    if (first ?? second) turns[id] = [turns[id]?.[0] ?? first, turns[id]?.[1] ?? second]
    return [null, null]
  })
  return { turns, spare }
}

/** Names go into comments and strings of three languages, and onto a display. */
export const safeName = (name: unknown): string =>
  typeof name === "string"
    ? [...oneLine(name.normalize("NFC").replace(/[^\p{L}\p{M}\p{N} +&_-]/gu, " "))]
        .slice(0, LONGEST_NAME)
        .join("")
        .trim()
    : ""

/** What the user set on a layer, with every key and layer by its id. */
export function pinnedLayer(naming: Naming, { id, given }: OrderedLayer): PinnedLayer {
  if (!given) return { id, keys: {} }
  const { turns, spare } = withSpareTurns(naming, given)
  return withoutUndefined({
    id,
    name: typeof given.name === "string" ? given.name : undefined,
    blank: given.blank || undefined,
    keys: ownKeys(naming, given),
    turns: Object.keys(turns).length > 0 ? turns : undefined,
    spare_turns: spare.flat().some(Boolean) ? spare : undefined,
  })
}

import { groupBy } from "../geometry/collections"
import { distance } from "../geometry/point"
import { noted, warning } from "../options/advice"
import type { LayoutOption } from "../options/assemblies"
import type { Choice } from "../parts/presence"
import { checkLayout } from "./check-layout"
import { findChoice } from "./choices/choose"
import { DataError, within } from "./data-error"
import { fromDrawnKey } from "./drawn-key"
import { isListNumber } from "./keycodes/placed-key"
import { type KleKey, readKleKeys, switchDetails } from "./kle-keys"
import type { Layout, LayoutKey } from "./layout"
import { pitchInName } from "./pitch"
import { type Fields, isFields, textOf, withoutUndefined } from "./values"
import { inPlace, type OptionKey, optionGroups, pairOf } from "./via-options"

const KEYMAP = ["layouts", "keymap"]

export const isVia = (data: Fields): boolean => isFields(data.layouts) && "keymap" in data.layouts

/** A VIA definition, version 2 or 3, or a vial.json. */
export function fromVia(data: Fields, options: Record<string, string> = {}): Layout {
  const { labels, keymap } = data.layouts as Fields
  const content = viaKeys(keymapOf(data), labels, options)
  const pitch = pitchInName((keymap as unknown[])[0])
  return checkLayout(withoutUndefined({ name: textOf(data.name), ...content, pitch }))
}

export const viaOptionGroups = (data: Fields): LayoutOption[] =>
  optionGroups(keymapOf(data), (data.layouts as Fields).labels)

function keymapOf(data: Fields): KleKey[] {
  const { keymap } = data.layouts as Fields
  if (!Array.isArray(keymap)) throw new DataError('"layouts.keymap" must be a list of KLE rows.', KEYMAP)
  return within(KEYMAP, () => readKleKeys(keymap).keys)
}

const encoderMark = (key: KleKey): string | undefined =>
  /^e\d*$/i.exec((key.slots[4] ?? key.lines[9] ?? "").trim())?.[0]
const pairOn = (key: KleKey): [number, number] | undefined => pairOf(key.slots[0] ?? key.lines[0])
/** Vial draws an encoder as two keys marked `e`, with `index,direction` where others have `row,col`. */
const isVialTurn = (key: KleKey): boolean => encoderMark(key)?.length === 1

/** Whether a KLE drawing is the keymap of a VIA definition: every key of its default board has its own `row,col`. */
export function isViaKeymap(drawn: KleKey[]): boolean {
  const switches = inPlace(drawn).filter((key) => !key.option?.[1] && !key.decal && !encoderMark(key))
  const pairs = new Set(switches.map((key) => pairOf(key.slots[0])?.join()))
  return switches.length > 1 && pairs.size === switches.length && !pairs.has(undefined)
}

export function viaKeys(
  drawn: KleKey[],
  labels: unknown,
  options: Record<string, string>,
): Pick<Layout, "keys" | "notes" | "advice" | "options" | "alternatives"> {
  const groups = optionGroups(drawn, labels)
  const picked = new Map(Object.entries(options).map(([name, choice]) => findChoice(groups, name, choice)))
  const isChosen = ({ option }: OptionKey): boolean => !option || option[1] === (picked.get(option[0]) ?? 0)
  const solid = inPlace(drawn).filter((key) => !key.decal)
  const keysAmong = (some: OptionKey[]): LayoutKey[] =>
    some
      .flatMap((key) => (isVialTurn(key) ? vialEncoder(key, some.filter(isVialTurn)) : [key]))
      .map((key) => withoutUndefined({ ...toKey(key), choice: choiceOf(key, groups) }))

  const chosen = solid.filter(isChosen)
  const others = solid.filter((key) => !isChosen(key) && choiceOf(key, groups))
  const note =
    "Vial draws an encoder as two turn keys, which need not be where the knob is. Check where each one stands."
  return {
    keys: keysAmong(chosen),
    ...(chosen.some(isVialTurn) && noted([warning("guess", note)])),
    ...(groups.length > 0 && {
      options: groups.map((group, i) =>
        picked.get(i) ? { ...group, chosen: group.choices[picked.get(i) ?? 0] } : group,
      ),
      alternatives: [...groupBy(others, ({ option }) => option?.join()).values()].flatMap(keysAmong),
    }),
  }
}

function choiceOf({ option }: OptionKey, groups: readonly LayoutOption[]): Choice | undefined {
  const group = option && groups[option[0]]
  const name = option && group?.choices[option[1]]
  return group && name !== undefined ? { option: group.name, name } : undefined
}

/** One key for both directions: between them if they are side by side, else at the first. */
function vialEncoder(key: OptionKey, turns: OptionKey[]): OptionKey[] {
  const index = pairOn(key)?.[0]
  if (index === undefined) return [key]
  const [first, second] = turns.filter((turn) => pairOn(turn)?.[0] === index)
  if (key !== first) return []
  const isBeside = second && first.r === second.r && distance(first, second) < 2
  return [isBeside ? { ...first, x: (first.x + second.x) / 2, y: (first.y + second.y) / 2 } : first]
}

function toKey(key: KleKey): LayoutKey {
  const position = isVialTurn(key) ? undefined : pairOn(key)
  const details = switchDetails(key)
  return fromDrawnKey(key, {
    legends: key.slots.flatMap((legend = "") => (isListNumber(legend) ? legend : [])),
    matrix: position && { row: position[0], col: position[1] },
    ...details,
    encoder: encoderMark(key) ? true : details.encoder,
    encoderIndex: isVialTurn(key)
      ? pairOn(key)?.[0]
      : encoderMark(key)
        ? Number(encoderMark(key)?.slice(1))
        : undefined,
  })
}

import { InputError } from "../../errors"
import {
  type Assembly,
  CHECKBOX,
  choosing,
  type LayoutOption,
  mainAssembly,
  sameChoice,
} from "../../options/assemblies"
import type { Choice } from "../../parts/presence"
import { keyPose, type Layout, type LayoutKey } from "../layout"
import { show, showAll, withoutUndefined } from "../values"

const UNIT = { x: 1, y: 1 }

function indexOfName(names: readonly string[], wanted: string): number {
  const loose = (name: string): string => name.replace(/\s+/g, "").toLowerCase()
  return names.includes(wanted) ? names.indexOf(wanted) : names.findIndex((name) => loose(name) === loose(wanted))
}

/** The numbers of an option and of its choice, by their names as a user types them. */
export function findChoice(options: readonly LayoutOption[], name: string, choice: string): [number, number] {
  const names = options.map((option) => option.name)
  const option = indexOfName(names, name)
  if (option < 0) {
    const known = names.length ? `Its options are ${showAll(names)}.` : "It has none; leave out ‹options›."
    throw new InputError(`The layout has no option ${show(name)}. ${known}`)
  }
  const { choices } = options[option]
  const asCheckbox = choice.replace(/^(true|yes|1)$/i, CHECKBOX[1]).replace(/^(false|no|0)$/i, CHECKBOX[0])
  const index = [choice, asCheckbox].map((wanted) => indexOfName(choices, wanted)).find((found) => found >= 0)
  if (index === undefined) {
    throw new InputError(
      `The option ${show(names[option])} has no choice ${show(choice)}. Use one of ${showAll(choices)}.`,
    )
  }
  return [option, index]
}

/** The options, with the assembly's choices as the chosen ones. */
export const chosenAs = (options: readonly LayoutOption[], { choices }: Assembly): LayoutOption[] =>
  options.map((option, i) =>
    withoutUndefined({ ...option, chosen: choices[i].name === option.choices[0] ? undefined : choices[i].name }),
  )

/** Where a key goes in a list that runs row by row. */
function placeAmong(keys: readonly LayoutKey[], key: LayoutKey): number {
  // A tall key is listed in its top row.
  const cornerOf = (each: LayoutKey): { x: number; top: number } => {
    const { x, y } = keyPose(each, UNIT)
    return { x, top: y + each.height / 2 }
  }
  const own = cornerOf(key)
  const comesBefore = ({ x, top }: typeof own): boolean => top > own.top + 0.5 || (top > own.top - 0.5 && x < own.x)
  return keys.map(cornerOf).findLastIndex(comesBefore) + 1
}

/** The same layout with other choices made: their keys come from among its alternatives. */
export function withChoices(layout: Layout, choices: readonly Choice[]): Layout {
  const { options, alternatives = [] } = layout
  if (!options || choices.length === 0) return layout
  const assembly = choosing(mainAssembly(options), ...choices)
  const isChosen = ({ choice }: LayoutKey): boolean =>
    !choice || assembly.choices.some((made) => sameChoice(made, choice))
  const keys = layout.keys.filter(isChosen)
  for (const key of alternatives.filter(isChosen)) keys.splice(placeAmong(keys, key), 0, key)
  if (keys.length === 0) throw new InputError("These choices leave the layout no keys. Choose others.")
  const others = [...layout.keys, ...alternatives].filter((key) => !isChosen(key))
  return { ...layout, keys, options: chosenAs(options, assembly), alternatives: others }
}

/** As `--option` asks: by the names of options and choices. */
export function withOptions(layout: Layout, asked: Record<string, string> = {}): Layout {
  const { options = [] } = layout
  const choices = Object.entries(asked).map(([name, wanted]): Choice => {
    const [option, choice] = findChoice(options, name, wanted)
    return { option: options[option].name, name: options[option].choices[choice] }
  })
  return withChoices(layout, choices)
}

/** Tells names that are alike apart by a number. */
export function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>()
  return names.map((name) => {
    let own = name
    for (let n = 2; taken.has(own); n++) own = `${name} (${n})`
    taken.add(own)
    return own
  })
}

/** The chosen keys alone. */
export const withoutChoices = ({
  options: _options,
  alternatives: _others,
  variants: _names,
  ...layout
}: Layout): Layout => ({
  ...layout,
  keys: layout.keys.map(({ choice: _choice, ...key }) => key),
})

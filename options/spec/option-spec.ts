import { InputError } from "../../errors"
import type { Form } from "./forms"
import { mention } from "./mention"

type Kind =
  | { kind: "number"; min: number; max: number; unit: "mm" | "degrees" | "u" | ""; whole?: boolean; default?: number }
  /** With `isOwnEntry`, a catalogue entry of the user's own may stand in for a choice. */
  | { kind: "choice"; choices: readonly string[]; default?: string; isOwnEntry?: (value: unknown) => boolean }
  /** One that is `onByDefault` is turned off by `--no-…`. One that a layout file can turn on has both flags, and `offHelp`. */
  | { kind: "flag"; onByDefault?: boolean; offHelp?: string }
  /** With `inFile`, the flag takes the name of a file that holds the text, or else markup itself. */
  | { kind: "text"; inFile?: boolean }
  /** With `inFile`, the flag takes the name of a file that holds the JSON, or else the JSON itself. With `inFolder` too, the command finds the file. */
  | { kind: "json"; expected: string; accepts: (value: unknown) => boolean; inFile?: boolean; inFolder?: boolean }
  | Form

/** The options as they are set. A row of a table cannot name the type that is made from that table. */
export type Chosen = { readonly [name: string]: unknown; readonly case?: { readonly [name: string]: unknown } }

/** The studio's groups of options, in their order. */
export const GROUPS = [
  "Keyboard",
  "Layout options",
  "Extras",
  "Wiring",
  "Board",
  "Plate and case",
  "Firmware",
  "Your own parts",
  "Revision",
] as const

/** How the studio shows an option. */
export interface Control {
  group: (typeof GROUPS)[number]
  /** Where the option's name, in words, will not do. */
  label?: string
  /** By value, as text. A form that has them is shown as a list. */
  choiceLabels?: Readonly<Record<string, string>>
  /** What an empty field means, where that is not "Automatic". */
  placeholder?: string
  /** For one that means something only beside certain others. `controller` is the one in use, set or not. */
  applies?: (options: Chosen, controller: string) => boolean
}

/** One option: its type, its checks, its flag and its control are all made from this. */
export type OptionSpec = Kind & {
  /** Without a default, it says what happens. */
  help: string
  /** The flag's name, where it is not the option's. */
  flag?: string
  /** The flag may be given again, and its values are merged. */
  repeats?: boolean
  /** `KeyMatrix` takes it too. */
  forKeys?: boolean
  /** `KeyboardBoard` takes it too, and carries it in Circuit JSON for the writers. */
  carried?: boolean
  /** Leaving it out frees pins of the controller. */
  takesPins?: boolean
  /** No part's place and no track depends on it, so it can change on a board that is routed already. */
  isSoft?: boolean
  /** For a case option: the planner reads it too. */
  shapesBoard?: boolean
  control?: Control
}

export type Table = Readonly<Record<string, OptionSpec>>

type Guarded<Guard> = Guard extends (value: unknown) => value is infer Value ? Value : never

type ValueOf<Spec> =
  Spec extends Form<infer Value>
    ? Value
    : Spec extends { kind: "choice"; choices: readonly (infer Choice)[] }
      ? Choice | (Spec extends { isOwnEntry: infer Guard } ? Guarded<Guard> : never)
      : Spec extends { accepts: infer Guard }
        ? Guarded<Guard>
        : Spec extends { kind: "number" }
          ? number
          : Spec extends { kind: "flag" }
            ? boolean
            : string

/** The props that a table describes; with `Mark`, only those whose row has it. */
export type OptionsOf<Rows, Mark = unknown> = {
  -readonly [Name in keyof Rows as Rows[Name] extends Mark ? Name : never]?: ValueOf<Rows[Name]>
}

export type DefaultsOf<Rows> = {
  [Name in keyof Rows as Rows[Name] extends { default: unknown } ? Name : never]: ValueOf<Rows[Name]>
}

export const defaultsOf = <Rows extends Table>(table: Rows): DefaultsOf<Rows> =>
  Object.fromEntries(
    Object.entries(table).flatMap(([name, spec]) => ("default" in spec ? [[name, spec.default]] : [])),
  ) as DefaultsOf<Rows>

export const namesMarked = (
  table: Table,
  mark: "forKeys" | "carried" | "takesPins" | "isSoft" | "shapesBoard",
): string[] => Object.keys(table).filter((name) => table[name][mark])

export type OptionTable<Options> = { [Name in keyof Required<Options>]: OptionSpec }

/** The options, with those that have a default filled in. */
export type WithDefaults<Options, Rows> = Options & {
  [Name in keyof Options as Name extends keyof Rows
    ? Rows[Name] extends { default: unknown }
      ? Name
      : never
    : never]-?: Options[Name]
}

const shown = (value: unknown): string =>
  (typeof value === "number" ? String(value) : (JSON.stringify(value) ?? String(value))).slice(0, 60)

/** What the value should have been, if it is wrong. Ends the sentence "It must be …". */
export function expectation(spec: OptionSpec, value: unknown): string | undefined {
  switch (spec.kind) {
    case "number": {
      const fits = typeof value === "number" && value >= spec.min && value <= spec.max
      if (fits && (!spec.whole || Number.isInteger(value))) return undefined
      return `${spec.whole ? "a whole number " : ""}from ${spec.min} to ${spec.max} ${spec.unit}`.trim()
    }
    case "choice":
      return spec.choices.some((choice) => choice === value) ? undefined : `one of ${spec.choices.join(", ")}`
    case "flag":
      return typeof value === "boolean" ? undefined : "true or false"
    case "text":
      return typeof value === "string" ? undefined : "text"
    case "json":
      return spec.accepts(value) ? undefined : spec.expected
    case "form":
      return !spec.prop || spec.prop.accepts(value) ? undefined : spec.prop.expected
  }
}

/** The error for a value outside its range. `subject` is what the options describe, such as "case". */
export const optionError = (subject: string, name: string, expected: string, value: unknown): InputError =>
  new InputError(
    `The ${subject} option ${subject === "case" ? mention(`case.${name}`) : `"${name}"`} must be ${expected}; it is ${shown(value)}.`,
  )

/** Checks every given option against its table, and fills in the defaults. */
export function resolveOptions<Options extends object, Rows extends OptionTable<Options>>(
  subject: string,
  table: Rows,
  given: Options,
): WithDefaults<Options, Rows> {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new InputError(`The ${subject} options must be an object; they are ${shown(given)}.`)
  }
  const specs = new Map<string, OptionSpec>(Object.entries(table))
  const resolved: Record<string, unknown> = defaultsOf(Object.fromEntries(specs))
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue
    const spec = specs.get(name)
    if (!spec) {
      throw new InputError(`There is no ${subject} option "${name}". Choose from: ${[...specs.keys()].join(", ")}.`)
    }
    const expected = expectation(spec, value)
    if (expected) throw optionError(subject, name, expected, value)
    resolved[name] = value
  }
  return resolved as WithDefaults<Options, Rows>
}

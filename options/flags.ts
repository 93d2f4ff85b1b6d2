import { InputError, show } from "../errors"
import { BUILD_OPTIONS, type BuildOptions } from "./build-options"
import { CASE_OPTIONS } from "./case-options"
import { parseNumber } from "./spec/forms"
import { parseJson } from "./spec/mention"
import type { OptionSpec, Table } from "./spec/option-spec"

export const CASE_PREFIX = "case-"

/** `diodeDirection` is `--diode-direction`. */
export function flagName(name: string, spec: OptionSpec, prefix = ""): string {
  const words = spec.flag ?? name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)
  return `--${spec.kind === "flag" && spec.onByDefault ? "no-" : ""}${prefix}${words}`
}

export const negated = (flag: string): string => flag.replace("--", "--no-")

/** The value of an option as typed after its flag. Throws an `InputError` that says what the flag takes. */
export function parseFlag(flag: string, spec: OptionSpec, text: string): unknown {
  const demand = <T>(value: T | undefined, expected: string): T => {
    if (value === undefined) throw new InputError(`${flag} must be ${expected}; it is ${show(text)}.`)
    return value
  }
  switch (spec.kind) {
    case "text":
      return text
    case "flag":
      return !spec.onByDefault
    case "form":
      return demand(spec.parse(text), spec.expected)
    case "choice":
      return demand(spec.choices.includes(text) ? text : undefined, `one of ${spec.choices.join(", ")}`)
    case "json": {
      const value = parseJson(text)
      return demand(spec.accepts(value) ? value : undefined, `JSON: ${spec.expected}`)
    }
    case "number": {
      const value = parseNumber(text) ?? Number.NaN
      const fits = value >= spec.min && value <= spec.max && (!spec.whole || Number.isInteger(value))
      const range = `${spec.whole ? "a whole number " : ""}from ${spec.min} to ${spec.max} ${spec.unit}`
      return demand(fits ? value : undefined, range.trim())
    }
  }
}

export function argumentsFor(flag: string, spec: OptionSpec, value: unknown): string[] {
  if (spec.kind === "flag" && spec.offHelp && value === false) return [negated(flag)]
  if (spec.kind === "flag") return value === !spec.onByDefault ? [flag] : []
  if (typeof value === "boolean") return value ? [flag] : []
  if (spec.kind === "json") return [flag, JSON.stringify(value)]
  if (spec.kind !== "form") return [flag, String(value)]
  const isMerged = spec.repeats && !Array.isArray(value)
  const values = isMerged ? Object.entries(value as object).map(([name, each]) => ({ [name]: each })) : [value]
  return values.map(spec.format).flatMap((text) => (text === "" ? [] : [flag, text]))
}

function tableArguments(table: Table, given: object, prefix?: string): string[] {
  const values = new Map(Object.entries(given))
  return Object.entries(table).flatMap(([name, spec]) =>
    values.get(name) === undefined ? [] : argumentsFor(flagName(name, spec, prefix), spec, values.get(name)),
  )
}

/** The arguments of `keyloom build` that give these options, not yet quoted for a shell. */
export const buildArguments = (options: BuildOptions): string[] => [
  ...tableArguments(BUILD_OPTIONS, options),
  ...tableArguments(CASE_OPTIONS, options.case ?? {}, CASE_PREFIX),
]

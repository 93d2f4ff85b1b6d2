import type { Advice, AdvisedOptions } from "./advice"
import { argumentsFor, CASE_PREFIX, flagName } from "./flags"
import { choiceLabel, labelOf, OPTION_PATHS } from "./option-controls"
import { caseName, type OptionPath, optionAt, specOf } from "./option-paths"
import { filledIn } from "./spec/mention"

// The words in which each interface shows the options that a message mentions: see spec/mention.ts.

export const isOptionPath = (path: string): path is OptionPath => OPTION_PATHS.includes(path as OptionPath)

const wording =
  (say: (path: OptionPath, value: unknown) => string, between: string) =>
  (message: string): string =>
    filledIn(message, (together) => {
      const said = together.flatMap(({ path, value }) => (isOptionPath(path) ? say(path, value) : []))
      return said.length === together.length ? said.join(between) : undefined
    })

export function flagOf(path: OptionPath): string {
  const name = caseName(path)
  return flagName(name ?? path, specOf(path), name ? CASE_PREFIX : "")
}

export const forShell = (word: string): string =>
  /^[\w.,=+/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`

/** For the command and its `report.json`: `--split mirror`. */
export const inFlags = wording(
  (path, value) =>
    value === undefined ? flagOf(path) : argumentsFor(flagOf(path), specOf(path), value).map(forShell).join(" "),
  " ",
)

/** An option at a value, as its control shows it: `Split: Two halves`. */
function settingOf(path: OptionPath, value: unknown): string {
  const spec = specOf(path)
  if (spec.kind === "flag") return `${labelOf(path)}: ${value ? "on" : "off"}`
  const text = spec.kind === "form" ? spec.format(value) : typeof value === "object" ? "" : String(value)
  const shown = spec.kind === "choice" || spec.control?.choiceLabels ? choiceLabel(path, text) : text
  return shown === "" || shown.length > 40 ? labelOf(path) : `${labelOf(path)}: ${shown}`
}

export const settingsOf = (options: AdvisedOptions): string[] =>
  OPTION_PATHS.filter((path) => optionAt(options, path) !== undefined).map((path) =>
    settingOf(path, optionAt(options, path)),
  )

/** For the studio and index.html: `“Split: Add a mirrored half”`. */
export const inControlWords = wording(
  (path, value) => `“${value === undefined ? labelOf(path) : settingOf(path, value)}”`,
  " and ",
)

/** The options that a message advises, if it does. */
export const advisedBy = (message: string, advice: readonly Advice[]): AdvisedOptions | undefined =>
  advice.find(({ text, options }) => text === message && Object.keys(options).length > 0)?.options

/** The label and the flag of each option that a text in control words names. */
export function flagsNamedIn(text: string): [label: string, flag: string][] {
  const named = new Set(text.match(/“[^“”:]+(?=[”:])/g))
  return OPTION_PATHS.filter((path) => named.has(`“${labelOf(path)}`)).map((path) => [labelOf(path), flagOf(path)])
}

import { isEqual } from "../../geometry/equal"
import { convertLayout } from "../../layouts/convert/index"
import { withKeyIds } from "../../layouts/design/design-file"
import type { Layout } from "../../layouts/layout"
import { readLayout } from "../../layouts/read-layout"
import { buildArguments } from "../../options/flags"
import type { OptionPath } from "../../options/option-paths"
import { optionAt } from "../../options/option-paths"
import { forShell } from "../../options/wording"
import { builtInNameOf, type Design, withReadOptionsApart } from "./design"
import { commandInputOf, type Reading } from "./reading"

const FILE_OPTIONS: OptionPath[] = ["lock", "parts", "logo"]

/** Two ways to build a design without the studio. */
export interface Code {
  /** For a POSIX shell. */
  command: string
  /** What the command reads; none for a built-in layout. */
  file?: { name: string; text: string }
  boardFile: string
}

/** Options that are files themselves are too long for a command line, so a design that has one is given as its file. */
function asGiven(reading: Reading): Reading {
  const { design, layout } = reading
  const hasFile = FILE_OPTIONS.some((path) => optionAt(design.options, path) !== undefined)
  return hasFile ? { ...reading, design: withReadOptionsApart(design, withKeyIds(layout)) } : reading
}

export function codeFor(read: Reading): Code {
  const reading = asGiven(read)
  const { fileName, text, options } = commandInputOf(reading)
  const builtIn = builtInNameOf(reading.design)
  return {
    command: ["npx", "keyloom", "build", builtIn ?? fileName, ...buildArguments(options)].map(forShell).join(" "),
    file: builtIn ? undefined : { name: fileName, text },
    boardFile: reading.design.drawing
      ? importing(fileName)
      : boardFileFor({ ...reading.design, options }, reading.layout),
  }
}

const importing = (fileName: string): string => `import { Keyboard } from "keyloom"
import design from ${JSON.stringify(`./${fileName}`)}

export default () => <Keyboard layout={design} />
`

const lines = (items: readonly unknown[], indent: string): string =>
  `[\n${items.map((item) => `${indent}  ${JSON.stringify(item)},\n`).join("")}${indent}]`

function attribute([name, value]: [string, unknown]): string {
  if (value === true) return name
  const isPlain = typeof value === "string" && /^[\w .%-]*$/.test(value)
  return isPlain ? `${name}="${value}"` : `${name}={${JSON.stringify(value)}}`
}

/** KLE rows are the easier to read, but they serve only if they hold all that the layout says. */
function layoutConstant({ ergogen: _drawings, ...layout }: Layout): [type: string, value: string] {
  const kle = convertLayout(layout, "kle")
  if (isEqual(readLayout(kle), layout)) return ["KLELayout", lines(JSON.parse(kle), "")]
  const fields = Object.entries(layout)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `  ${name}: ${Array.isArray(value) ? lines(value, "  ") : JSON.stringify(value)},\n`)
  return ["Layout", `{\n${fields.join("")}}`]
}

/** A board file that needs no other file. `layout` is what the design's text was read as. */
function boardFileFor(design: Design, layout: Layout): string {
  const { variant: _variant, options: choices, exclude, ...props } = design.options
  const builtIn = exclude || choices ? undefined : builtInNameOf(design)
  const [type, value] = builtIn ? [] : layoutConstant(layout)
  const attributes = [`layout={${builtIn ? `layouts.${builtIn}` : "layout"}}`, ...Object.entries(props).map(attribute)]
  return [
    `import { Keyboard, ${builtIn ? "layouts" : `type ${type}`} } from "keyloom"\n`,
    `export default () => (\n  <Keyboard\n${attributes.map((text) => `    ${text}\n`).join("")}  />\n)\n`,
    ...(builtIn ? [] : [`const layout: ${type} = ${value}\n`]),
  ].join("\n")
}

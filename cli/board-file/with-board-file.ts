import { readFileSync } from "node:fs"
import { createRequire, SourceMap } from "node:module"
import { resolve } from "node:path"
import { runInThisContext } from "node:vm"
import { createElement, isValidElement, type ReactElement } from "react"
import type { FootprintLoader } from "../../components/tscircuit/footprint-files"
import { InputError, KeyloomError } from "../../errors"
import { placeError } from "../../layouts/text/position"
import { fileError } from "../file-errors"
import { noteInput } from "../input-files"
import { speakOf } from "../terminal"
import { compile, PARAMETERS } from "./compile"
import { footprintLoader } from "./footprints"
import { PROVIDED_MODULES } from "./provided-modules"

const SCRIPT_NAME = "keyloom-board-file"

async function evaluate(code: string, file: string): Promise<Record<string, unknown>> {
  const require = createRequire(resolve(file))
  const provide = (name: string): unknown => PROVIDED_MODULES.get(name) ?? require(name)
  const source = `(async function (${PARAMETERS.join(", ")}) {"use strict";\n${code}\n})`
  let exported = {}
  await runInThisContext(source, { filename: SCRIPT_NAME, lineOffset: -1 })(provide, (all: object) => {
    exported = all
  })
  return exported
}

function boardElement(exported: Record<string, unknown>, file: string): ReactElement {
  const components = Object.values(exported).filter((value) => typeof value === "function")
  const board = exported.default ?? (components.length === 1 ? components[0] : undefined)
  const checked = (element: unknown): ReactElement => {
    if (isValidElement(element)) return element
    throw new InputError(`${file} exports no board. Add one: export default () => <Keyboard layout="default60" />`)
  }
  return typeof board === "function" ? createElement(() => checked(board({}))) : checked(board)
}

/** An error that the user's code raised, at its place in their own file. */
function placed(error: unknown, file: string, map: string): unknown {
  if (!(error instanceof Error)) return new InputError(`The board file threw ${String(error)}.`)
  if (error instanceof KeyloomError) return error
  const [, line, column] = new RegExp(`${SCRIPT_NAME}:(\\d+):(\\d+)`).exec(error.stack ?? "") ?? []
  // tscircuit and React refuse an element with a plain Error. A TypeError from outside the file is our own fault.
  if (!line) return error.name === "Error" ? placeError(new InputError(error.message), file) : error
  const entry = new SourceMap(JSON.parse(map)).findEntry(Number(line) - 1, Number(column) - 1)
  const mistake = new InputError(error.message.replace(/\.?$/, "."))
  if (!("originalSource" in entry)) return mistake
  const position = { line: entry.originalLine + 1, column: entry.originalColumn + 1 }
  return placeError(mistake, decodeURI(entry.originalSource), position)
}

/** Runs a user's board file, and hands its board to `use`, during which its components run. */
export async function withBoardFile<T>(
  file: string,
  use: (board: ReactElement, options: { loadFootprint: FootprintLoader }) => Promise<T>,
): Promise<T> {
  speakOf("props")
  noteInput(file)
  try {
    readFileSync(file)
  } catch (error) {
    throw fileError(error, `read "${file}"`, "Give a board file or a layout.")
  }
  const { code, map } = await compile(file, PROVIDED_MODULES)
  try {
    return await use(boardElement(await evaluate(code, file), file), { loadFootprint: footprintLoader(file) })
  } catch (error) {
    throw placed(error, file, map)
  }
}

import { existsSync, readFileSync, statSync } from "node:fs"
import { basename, dirname, join, resolve } from "node:path"
import type { CircuitJson } from "../adapters/circuit-json/circuit"
import { circuitText } from "../adapters/circuit-json/circuit"
import { InputError } from "../errors"
import { layouts } from "../layouts/built-in"
import { isFields } from "../layouts/values"
import type { Files, Output } from "../options/outputs"
import { KICAD_BOARD, ORIGINAL_CIRCUIT } from "../options/outputs"
import type { EarlierBoards } from "../pipeline/earlier-boards"
import { ergogenConfigIn } from "./ergogen-folder"
import { fileError } from "./file-errors"
import { isEdited, kicadBoardBeside, projectIn, variablesOf } from "./kicad-edits"
import { checksum } from "./output/checksum"
import { keptNumbers, PREVIOUS_FOLDER } from "./output/kept-builds"
import { earlierRun } from "./output/update-folder"
import { warn } from "./terminal"

const BOARD_SETS = [["main"], ["left", "right"], ["both"]]

const circuitPath = (board: string): string => `pcb/${board}/circuit.json`

/** A built-in layout wins over a folder of its name, which is likely to be its output. `./ergo` names the folder. */
export const isBuildFolder = (argument: string): boolean =>
  !Object.hasOwn(layouts, argument) &&
  existsSync(argument) &&
  statSync(argument).isDirectory() &&
  (Object.keys(circuitFilesIn(argument)).length > 0 || !ergogenConfigIn(argument))

/** The folder of all kept builds stands for its latest. */
export function folderOfBoards(folder: string): string {
  const [latest] = basename(resolve(folder)) === PREVIOUS_FOLDER ? keptNumbers(folder) : []
  return latest ? join(folder, String(latest)) : folder
}

/** The text of each board's circuit.json in a folder, by path. Empty if it has no whole keyboard. */
export function circuitFilesIn(folder: string): Files<string> {
  const sets = BOARD_SETS.map((boards) => boards.map(circuitPath))
  const paths = sets.find((set) => set.every((path) => existsSync(join(folder, path)))) ?? []
  try {
    return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]))
  } catch (error) {
    throw fileError(error, `read the boards in ${folder}`, "Fix that, or choose another folder.")
  }
}

function parseCircuit(text: string, path: string): CircuitJson {
  try {
    const data: unknown = JSON.parse(text.replace(/^\uFEFF/, ""))
    if (Array.isArray(data) && data.every((each) => isFields(each) && typeof each.type === "string")) return data
  } catch {
    // The same message serves.
  }
  throw new InputError(`${path} is damaged: it is not Circuit JSON. Restore it from a copy of that build.`)
}

/** The boards of an earlier build. */
export function readBuildFolder(folder: string, files: Files<string> = circuitFilesIn(folder)): EarlierBoards {
  const circuits = Object.entries(files).map(([path, text]) => parseCircuit(text, join(folder, path)))
  if (circuits.length > 0) return { circuits }
  throw new InputError(
    `${folder} is a folder with no ${circuitPath("main")}, and no such file for both halves. Give a layout, or the folder of a build that wrote its pcb files. A hand-wired build has none: give its layout, with --row-pins and --col-pins as in its report.json.`,
  )
}

/** A kept build stands for its Gerbers. Its KiCad board may hold edits that were made after them. */
const isKeptBuild = (folder: string): boolean => basename(dirname(resolve(folder))) === PREVIOUS_FOLDER

/** For each board of a folder, what the user has made of it in KiCad. */
export function kicadEditsIn(folder: string, circuitPaths: string[]): EarlierBoards["edits"] {
  return circuitPaths.map(kicadBoardBeside).map((path) => {
    const name = join(folder, path)
    if (!isEdited(folder, path)) return undefined
    if (isKeptBuild(folder)) {
      warn(`Note: Read the board as its Gerbers have it. To build ${name}, copy ${folder} to another place.`)
      return undefined
    }
    warn(`Note: Read the board from ${name}.`)
    const files = projectIn(dirname(name))
    const original = parseCircuit(String(files[ORIGINAL_CIRCUIT]), join(dirname(name), ORIGINAL_CIRCUIT))
    return { name, text: String(files[KICAD_BOARD]), original, variables: variablesOf(files["board.kicad_pro"]), files }
  })
}

/**
 * The checks cannot see a lost legend or stencil opening, but the checksum can. Such boards give no files for a fab.
 * Other line ends or indentation are no change.
 */
export function checkUnaltered(folder: string, outputs: readonly Output[]): void {
  const { files } = earlierRun(folder, "build")
  for (const [path, text] of Object.entries(circuitFilesIn(folder))) {
    const isWritten = (form: string): boolean => files.get(path)?.includes(checksum(form)) ?? true
    if (isWritten(text) || isWritten(circuitText(parseCircuit(text, path)))) continue
    const fact = `${join(folder, path)} is damaged or edited: it is not as Keyloom wrote it`
    if (outputs.includes("pcb"))
      throw new InputError(`${fact}. Restore it from a copy of that build, or add --only firmware,mechanical.`)
    warn(`Warning: ${fact}, so these files may not fit the board that was made.`)
  }
}

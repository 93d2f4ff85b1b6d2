import { join } from "node:path"
import type { BuiltKeyboard } from "../../board/built-keyboard"
import { isEqual } from "../../geometry/equal"
import { type Files, inFolder, LOCK_PATH, type Output, outputOf } from "../../options/outputs"
import type { Report } from "../../outputs/formats/report"
import type { Build } from "../../pipeline/build-keyboard"
import { circuitFilesIn } from "../build-folder"
import { checksum } from "./checksum"
import { type Fit, isSameBoard, type Misfit, misfitOf, partsOf, pinsOf } from "./fit"
import type { Manifest } from "./manifest"
import { type Changes, earlierRun, type Update, updateFolder } from "./update-folder"
import { withUsersProject } from "./users-project"

const FAILED_FOLDER = "failed"

export interface SaveOptions extends Pick<Update, "force" | "spare"> {
  only?: Output[]
  /** This process has copied the folder once already, so only another board is worth a further copy. */
  hasKept?: boolean
  /** The circuit files that the build was made from, if it was. */
  madeFrom?: Files<string>
  /** Their folder. */
  readFrom?: string
}

export interface Saved extends Changes {
  /** Where this build's files are. */
  folder: string
  /** How the build differs from the one that it replaced. */
  misfit?: Misfit
  /** The same part by part, if that was an earlier revision of this keyboard. */
  changes?: Report["changes"]
  /** The folder held the very revision that this build keeps. */
  heldLock?: boolean
}

export const holdsBuild = (folder: string): boolean => earlierRun(folder, "build").design !== undefined

async function earlierFit(folder: string, { design, fit }: Manifest): Promise<Fit | undefined> {
  if (design === undefined || fit?.outline) return fit
  return (await import("./earlier-fit")).fitFromFiles(folder, fit)
}

async function saveSound(folder: string, build: Build, keyboard: BuiltKeyboard, options: SaveOptions): Promise<Saved> {
  const { only, force, spare } = options
  const madeFrom = build.edits ? undefined : options.madeFrom
  const { files, isTheirs, ...kicad } = withUsersProject(folder, build, options)
  const earlier = earlierRun(folder, "build")
  const fit: Fit = { pins: pinsOf(build.report), ...partsOf(keyboard) }
  const boards = circuitFilesIn(folder)
  // A later release may read the same boards into another fit.
  const before = isEqual(madeFrom, boards) ? fit : await earlierFit(folder, earlier)
  const isSame = earlier.design !== undefined && before !== undefined && isSameBoard(before, fit)
  const redrawsBoards = Object.entries(boards).some(([path, text]) => (build.files[path] ?? text) !== text)
  // The lock stays with the boards whose tracks it holds.
  const keepsLock =
    isSame &&
    !madeFrom &&
    only?.includes("pcb") === false &&
    Object.keys(boards).length > 0 &&
    earlier.files.has(LOCK_PATH)
  const retains = (path: string): boolean => {
    if (isTheirs(path) || (path === LOCK_PATH && keepsLock)) return true
    const output = outputOf(path)
    // The pictures show the very tracks and legends that were written.
    if (output === "preview" && redrawsBoards) return false
    return isSame && output !== undefined && only !== undefined && !only.includes(output)
  }
  // Firmware and pictures for the same board cost nothing to make again.
  const isWorthKeeping = (path: string): boolean =>
    !isSame || (!options.hasKept && ["pcb", "mechanical"].includes(outputOf(path) ?? ""))
  const design = checksum(JSON.stringify(fit))
  const misfit = before && misfitOf(before, fit)
  const since = misfit && (await (await import("./earlier-fit")).changesInFolder(folder, build))
  return {
    folder,
    ...updateFolder(folder, {
      command: "build",
      files: Object.fromEntries(Object.entries(files).filter(([path]) => path !== LOCK_PATH || !keepsLock)),
      ...kicad,
      design,
      fit,
      retains,
      isWorthKeeping,
      force,
      spare,
    }),
    misfit,
    ...since,
  }
}

/** A failed build never replaces a sound one: its files go into a folder beside that one's. */
export async function saveBuild(folder: string, build: Build, options: SaveOptions): Promise<Saved> {
  const { files, report, keyboard } = build
  const { force } = options
  if (keyboard && report.ok) return saveSound(folder, build, keyboard, options)
  const { design, fit } = earlierRun(folder, "build")
  if (design === undefined) return { folder, ...updateFolder(folder, { command: "build", files, force }) }
  const changes = updateFolder(folder, {
    command: "build",
    files: inFolder(FAILED_FOLDER, files),
    design,
    fit,
    retains: (path) => !path.startsWith(`${FAILED_FOLDER}/`),
    force,
  })
  return { ...changes, folder: join(folder, FAILED_FOLDER) }
}

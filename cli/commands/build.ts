import { join } from "node:path"
import { DesignError, KeyloomError } from "../../errors"
import type { BuildOptions, Stage } from "../../options/build-options"
import type { LockData } from "../../options/lock-option"
import { OUTPUTS, REPORT_PATH } from "../../options/outputs"
import { type Build, buildKeyboard, type MakeOptions } from "../../pipeline/build-keyboard"
import { type EarlierBoards, spoilsFirmware } from "../../pipeline/earlier-boards"
import { Memory } from "../../pipeline/memory"
import type { BuildInput } from "../../pipeline/read-input"
import { makeReport, reportText } from "../../pipeline/report"
import type { JobRunner } from "../../pipeline/writers"
import { runInTurn } from "../../pipeline/writers"
import {
  checkUnaltered,
  circuitFilesIn,
  folderOfBoards,
  isBuildFolder,
  kicadEditsIn,
  readBuildFolder,
} from "../build-folder"
import { describeBuild, keptNotice, problemLine } from "../describe-build"
import { COMMAND_SCRIPT } from "../installation"
import { holdsBuild, type Saved, saveBuild } from "../output/save-build"
import { withLock } from "../read-lock"
import { isBoardFile, readSource } from "../read-source"
import { startSecondThread } from "../second-thread"
import { bullets, print, progress, warn } from "../terminal"

export interface BuildFlags {
  out: string
  json?: boolean
  force?: boolean
  watch?: boolean
}

/** What one process keeps from build to build. */
export interface Session {
  /** More builds will follow. */
  isLasting?: boolean
  runJobs?: JobRunner
  memory?: Memory
  /** Read once: it may be the output folder's, which each build replaces. */
  lock?: LockData
  /** What the folder held at the start has been copied. */
  hasKept?: boolean
  /** Of the later builds, only the one before the last is kept, here, so that watching does not fill the disk. */
  spare?: string
}

const STAGES: Record<Stage, string> = {
  reading: "Reading the layout",
  planning: "Planning the board",
  rendering: "Placing the parts",
  routing: "Routing",
  checking: "Checking the board",
  writing: "Writing the files",
}

export async function build(
  source: string,
  given: BuildOptions,
  { out, json, force }: BuildFlags,
  session: Session = {},
): Promise<void> {
  let options = given
  let hadBuild = false
  const stale = (): string => (hadBuild ? `\nThe files in ${out} are still those of the previous build.` : "")
  let result: Build
  let saved: Saved
  try {
    hadBuild = holdsBuild(out)
    options = await withLock(session.lock ? { ...given, lock: session.lock } : given)
    session.lock = options.lock
    const folder = isBuildFolder(source) ? folderOfBoards(source) : undefined
    const madeFrom = folder === undefined ? undefined : circuitFilesIn(folder)
    if (folder !== undefined && folder !== source) warn(`Note: Read the latest kept build, ${folder}.`)
    const input =
      folder === undefined
        ? source
        : { ...readBuildFolder(folder, madeFrom), edits: kicadEditsIn(folder, Object.keys(madeFrom ?? {})) }
    result = await buildSource(input, options, session)
    if (folder !== undefined && result.report.ok) checkUnaltered(folder, options.only ?? OUTPUTS)
    saved = await saveBuild(out, result, {
      only: options.only,
      force,
      madeFrom,
      readFrom: folder,
      spare: session.spare,
      hasKept: session.hasKept,
    })
    if (saved.previous?.isNew && session.hasKept) session.spare = saved.previous.path
    session.hasKept ||= saved.previous !== undefined
  } catch (error) {
    if (!(error instanceof KeyloomError)) throw error
    const kind = error instanceof DesignError ? "design" : "input"
    if (json) print(reportText(makeReport({ problems: [{ severity: "error", kind, message: error.message }] })))
    error.message += stale()
    throw error
  }

  const { report } = result
  if (json) print(reportText(report))
  const previous =
    saved.previous &&
    keptNotice(join(out, saved.previous.path), {
      isSpare: saved.previous.path === session.spare,
      isMisfit: saved.misfit !== undefined,
      lockAs: result.earlier || !saved.changes || isBuildFolder(source) ? undefined : result.layout ? "flag" : "prop",
    })
  if (!report.ok) {
    if (previous) warn(previous)
    const problems = bullets(report.problems.map((problem) => problemLine(problem, report)))
    const details = `See ${join(saved.folder, REPORT_PATH)}.`
    const canDoLess = isBuildFolder(source) && !result.edits && result.keyboard && !report.problems.some(spoilsFirmware)
    const wayOut = canDoLess ? "\nFor a board that is already made, add --only firmware,mechanical." : ""
    throw new DesignError(`The board failed its checks, so it got no Gerbers. ${details}${problems}${wayOut}${stale()}`)
  }
  describeBuild(result, saved, options, previous)
}

async function buildSource(source: string | EarlierBoards, options: BuildOptions, session: Session): Promise<Build> {
  const onStage = (stage: Stage): void => {
    progress(STAGES[stage])
    // Bad input has been refused by now.
    if (stage !== "reading")
      session.runJobs ??= startSecondThread(COMMAND_SCRIPT, options.only ?? OUTPUTS, session.isLasting)
  }
  session.memory ??= new Memory()
  const runJobs: JobRunner = (...task) => (session.runJobs ?? runInTurn)(...task)
  runJobs.ahead = (...task) => session.runJobs?.ahead?.(...task)
  const run = (input: BuildInput, more: MakeOptions = {}): Promise<Build> =>
    buildKeyboard(input, { ...options, ...more, onStage, memory: session.memory }, runJobs)
  if (typeof source !== "string") return run(source)
  if (isBoardFile(source)) return (await import("../board-file/with-board-file")).withBoardFile(source, run)
  const { input, fileName, scripts } = await readSource(source)
  if (!scripts) return run(input, { fileName })
  const { layoutWithScripts } = await import("../../pipeline/ergogen-scripts")
  const { variant, exclude } = options
  const layout = await layoutWithScripts(input, { fileName, variant, exclude }, scripts)
  return run(layout, { fileName, variant: undefined, exclude: undefined })
}

import { join } from "node:path"
import { counted, firstOf } from "../errors"
import type { Problem } from "../model/board"
import type { BuildOptions } from "../options/build-options"
import { KICAD_BOARD, LOCK_PATH, OUTPUTS, outputOf, PAGE_PATH } from "../options/outputs"
import { forShell } from "../options/wording"
import { changeLines, fitSentence, inWords } from "../outputs/formats/change-lines"
import type { Changes, Report } from "../outputs/formats/report"
import type { Build } from "../pipeline/build-keyboard"
import { circuitFilesIn } from "./build-folder"
import type { Misfit } from "./output/fit"
import type { Saved } from "./output/save-build"
import { readBackAdvice } from "./output/update-folder"
import { bullets, tell, warn } from "./terminal"

export const problemLine = ({ message, board }: Problem, { boards }: Report): string =>
  board && boards.length > 1 ? `On the ${board} half: ${message}` : message

/** `changes` know which key is which, and so are right where the origin has shifted or the references have. */
function misfitNotice(misfit: Misfit, changes?: Changes): string {
  const boards = changes?.boards
  const differs = {
    pins: boards?.some(({ pins, rewired }) => pins.length + rewired.length > 0) ?? misfit.pins.length > 0,
    holes: misfit.holes.length > 0,
    outline: boards?.some(({ outline }) => outline) ?? misfit.outline.length > 0,
  }
  const changed = Object.entries(differs).flatMap(([what, isChanged]) => (isChanged ? what : []))
  const unfit = inWords([...(differs.pins ? ["firmware"] : []), ...(differs.holes || differs.outline ? ["case"] : [])])
  const lines = changes ? changeLines(changes) : firstOf([...misfit.outline, ...misfit.holes, ...misfit.pins], 12)
  if (changed.length === 0) return `Since the earlier build:${bullets(lines, Infinity)}`
  return `The ${inWords(changed)} ${changed.join() === "outline" ? "has" : "have"} changed, so the new ${unfit} will not fit a board from the earlier build:${bullets(lines, Infinity)}`
}

const lockNotice = (revision: string, changes?: Changes): string =>
  changes
    ? `Since ${revision}:${bullets(changeLines(changes), Infinity)}\n${fitSentence(changes)}`
    : `The board is the same as ${revision}.`

interface Copy {
  isSpare: boolean
  isMisfit: boolean
  /** How the build could have been given the copy as its lock. */
  lockAs?: "flag" | "prop"
}

/** Says where a copy is and, if the new files do not fit its boards, how to get some that do. */
export function keptNotice(copy: string, { isSpare, isMisfit, lockAs }: Copy): string {
  const kept = `The earlier build is kept in ${copy}`
  if (isSpare) return `${kept}, until the next change.`
  if (!isMisfit) return `${kept}.`
  const hasBoards = Object.keys(circuitFilesIn(copy)).length > 0
  const forOrdered = hasBoards
    ? " If you ordered that board, build that folder with --only firmware,mechanical and another -o."
    : ""
  const how = {
    flag: `build again with --lock ${forShell(copy)}`,
    prop: `give its ${LOCK_PATH} to Keyboard as the lock prop`,
  }
  return `${kept}.${forOrdered}${lockAs ? `\nTo keep its references, pins, holes and tracks where they can stay, ${how[lockAs]}` : ""}`
}

/** Tells the user about a sound build. */
export function describeBuild(
  { report, keyboard, earlier, edits }: Build,
  { folder, kept, removed, misfit, changes, heldLock }: Saved,
  { only = [...OUTPUTS] }: BuildOptions,
  previous?: string,
): void {
  for (const warning of report.warnings) warn(`Warning: ${problemLine(warning, report)}`)
  if (misfit && !heldLock) warn(misfitNotice(misfit, changes))
  const revision = edits ? "the revision that went to KiCad" : "the revision in the lock"
  if (earlier) (report.changes ? warn : tell)(lockNotice(revision, report.changes))
  if (kept.length > 0) {
    warn(`Kept your edits, which the other files do not reflect:${bullets(kept.map((path) => join(folder, path)))}`)
    if (kept.some((path) => path.endsWith(KICAD_BOARD))) warn(readBackAdvice(folder))
  }
  const dropped = OUTPUTS.filter(
    (output) => !only.includes(output) && removed.some((path) => outputOf(path) === output),
  )
  if (dropped.length > 0) warn(`Removed the earlier ${dropped.join(", ")} files: they were for another board.`)
  if (previous) warn(previous)

  // What the planner chose or left out can matter before ordering, so a pipe hears it too.
  for (const note of report.notes) (keyboard?.settings.notes?.includes(note) ? warn : tell)(`Note: ${note}`)
  const sizes = report.boards.map(({ width, height }) => `${Math.round(width)} x ${Math.round(height)} mm`)
  const start = report.files.includes(PAGE_PATH) ? `Open ${join(folder, PAGE_PATH)}.` : `See ${folder}.`
  const checks = report.warnings.length > 0 ? `with ${counted(report.warnings.length, "warning")}` : "all checks passed"
  tell(`Built ${report.name}: ${counted(report.keys, "key")}, ${sizes.join(" and ")}, ${checks}. ${start}`)
}

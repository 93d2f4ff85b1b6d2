import type { BuiltKeyboard } from "../../board/built-keyboard"
import type { Problem } from "../../model/board"
import type { CaseReport } from "../formats/report"
import { enclosures } from "./enclosure"
import { checkFit } from "./fit/index"
import type { Output } from "./print-files"

export interface MechanicalOptions {
  /** `false` only checks the fit, and loads nothing that makes a solid or a file. */
  files?: boolean
  /** `false` leaves out `assembly.glb` and `keyboard.svg`. */
  preview?: boolean
}

/** Plate and case for each board, as `settings.case` and `settings.handwired` ask. What does not fit gets no file. */
export async function mechanicalFiles(
  keyboard: BuiltKeyboard,
  { files: isWanted = true, preview = true }: MechanicalOptions = {},
): Promise<Output & { problems: Problem[]; report?: CaseReport[] }> {
  const all = enclosures(keyboard)
  const problems = all.flatMap(checkFit)
  if (problems.length > 0 || !isWanted) return { files: {}, notes: [], problems }
  const { caseFiles } = await import("./case-files")
  return { ...(await caseFiles(keyboard.name, all, preview)), problems }
}

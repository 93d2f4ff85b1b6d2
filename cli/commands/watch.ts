import { relative } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import { counted, InputError } from "../../errors"
import { isBuildFolder } from "../build-folder"
import { changedInputs, type InputFiles, takeInputs } from "../input-files"
import { warn } from "../terminal"
import type { Session } from "./build"

/** Asking, unlike the system's own events, also follows an editor that saves by renaming, and a mounted folder. */
const POLL_MILLISECONDS = 10

/** Waits for a change, and then until the files stand still: an editor may write in steps. */
async function nextChange(inputs: InputFiles): Promise<string[]> {
  for (let earlier = ""; ; await sleep(POLL_MILLISECONDS)) {
    const changed = changedInputs(inputs)
    const now = JSON.stringify([...changed])
    if (changed.size > 0 && now === earlier) return [...changed.keys()]
    earlier = now
  }
}

/** Builds whenever a file that the last build read changes, until a signal. `build` gives the exit status. */
export async function watch(source: string, build: (session: Session) => Promise<number>): Promise<void> {
  if (source === "-" || isBuildFolder(source)) {
    throw new InputError("--watch follows a layout file or a board file. Give one, or leave --watch out.")
  }
  const session: Session = { isLasting: true }
  takeInputs()
  for (;;) {
    const start = performance.now()
    const status = await build(session)
    const seconds = ((performance.now() - start) / 1000).toFixed(1)
    const inputs = takeInputs()
    if (inputs.size === 0) {
      throw new InputError(
        `${source} is not a file, so --watch has nothing to follow. Save it as one with keyloom convert.`,
      )
    }
    const outcome = status === 0 ? `Built in ${seconds} s` : "Not built"
    warn(`${outcome}. Watching ${counted(inputs.size, "file")}; Ctrl-C stops.`)
    const changed = await nextChange(inputs)
    warn(`\nChanged: ${changed.map((path) => relative("", path) || ".").join(", ")}`)
  }
}

import { firstOf } from "../errors"
import { inFlags } from "../options/wording"

/** Layouts and file names are other people's text, and a control character in them could drive the terminal. */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, "?")

const isTerminal = (): boolean => process.stderr.isTTY === true

let isProgressShown = false
let areOptionsProps = false

/** How messages name options from now on. A board file takes props, and no flags. */
export function speakOf(words: "flags" | "props"): void {
  areOptionsProps = words === "props"
}

function clearProgress(): void {
  if (isProgressShown) process.stderr.write("\r\x1b[K")
  isProgressShown = false
}

/** One line that the next one replaces. Only a terminal gets it. */
export function progress(text: string): void {
  if (!isTerminal() || process.env.TERM === "dumb") return
  clearProgress()
  process.stderr.write(`${text}…`)
  isProgressShown = true
}

/** What the user must hear, piped or not. */
export function warn(text: string): void {
  clearProgress()
  process.stderr.write(`${printable(areOptionsProps ? text : inFlags(text))}\n`)
}

/** What a person wants to read and a script does not. */
export function tell(text: string): void {
  if (isTerminal()) warn(text)
}

/** The command's result, on standard output. */
export function print(text: string): void {
  clearProgress()
  process.stdout.write(text)
}

/** A list for a message, one item a line, cut off where it would fill the screen. */
export function bullets(items: readonly string[], most = 12): string {
  return firstOf(items, most)
    .map((item) => `\n  ${item}`)
    .join("")
}

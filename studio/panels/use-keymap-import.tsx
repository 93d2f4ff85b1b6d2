import { type ReactElement, useState } from "react"
import { inControlWords } from "../../options/wording"
import { Dialog } from "../controls/Dialog"
import type { Design } from "../design/design"
import type { Command } from "../editing/commands"
import { bytesOf, serverLost } from "../state/incoming"
import { failureOf } from "../workers/messages"

export interface KeymapImport {
  /** A file that does not fit changes nothing. */
  load(file: File): Promise<void>
  /** Says what was lost, or why nothing was taken. */
  dialog?: ReactElement
}

/** Takes a design's whole keymap from a file. `done` is said even if nothing is lost. */
export function useKeymapImport(design: Design, run: (command: Command) => void, done: string[] = []): KeymapImport {
  const [message, setMessage] = useState<{ title: string; lines: string[] }>()

  async function load(file: File): Promise<void> {
    try {
      const { importedKeymap } = await import("../design/import-keymap").catch(serverLost)
      const { keymap, variant, losses } = importedKeymap(design, await bytesOf(file), file.name)
      run({ type: "take-keymap", keymap, variant })
      const title = losses.length > 0 ? "The keymap is imported, but for this" : "The keymap is imported"
      if (losses.length + done.length > 0) setMessage({ title, lines: [...losses, ...done] })
    } catch (cause) {
      const lines = [...failureOf(cause).message.split("\n"), "Your design is unchanged."]
      setMessage({ title: "That keymap cannot be imported", lines })
    }
  }

  const dialog = message && (
    <Dialog title={message.title} onClose={() => setMessage(undefined)}>
      <div className="import-lines">
        {message.lines.map((line) => (
          <p key={line}>{inControlWords(line)}</p>
        ))}
      </div>
    </Dialog>
  )
  return { load, dialog }
}

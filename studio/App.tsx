import { type ReactElement, useCallback, useState, useSyncExternalStore } from "react"
import { inControlWords } from "../options/wording"
import { focusCanvas } from "./canvas/Canvas"
import { Dialog } from "./controls/Dialog"
import { type Design, isBlank } from "./design/design"
import type { Command } from "./editing/commands"
import { applied } from "./editing/commands"
import { NewDialog } from "./panels/NewDialog"
import { OpenDialog } from "./panels/OpenDialog"
import { useKeymapImport } from "./panels/use-keymap-import"
import { attachmentIn } from "./state/attachments"
import { Drafts, type Incoming } from "./state/drafts"
import { type Arrival, fromFile, isKeymap } from "./state/incoming"
import { remember } from "./state/remembered"
import { useLatest } from "./state/steady"
import { useDroppedFile, useSharedLink } from "./state/use-arrivals"
import { Workspace } from "./Workspace"
import { failureOf } from "./workers/messages"

// design/ says what a design is and how it is stored, and editing/ has the commands on it, with no React. workers/ read,
// build and write it, state/ is the page's side of them, and Workspace.tsx lays out editors/, panels/ and views/.

const drafts = new Drafts()

/** Which design is open, and the ways to open another. */
export function App(): ReactElement | null {
  const state = useSyncExternalStore(drafts.subscribe, drafts.snapshot)
  const { current } = state
  const [dialog, setDialog] = useState<"new" | "open">()
  const [waiting, setWaiting] = useState<Incoming>()
  const [refused, setRefused] = useState<{ message: string; text?: Incoming }>()
  const setError = useCallback((message: string): void => setRefused({ message }), [])

  const open = useCallback(({ refusal, ...incoming }: Arrival): void => {
    setDialog(undefined)
    const { edited, design } = drafts.snapshot().current
    if (refusal !== undefined) setRefused({ message: refusal, text: incoming })
    else if (edited && !isBlank(design)) setWaiting(incoming)
    else drafts.open(incoming)
  }, [])
  const run = (command: Command): void => void drafts.edit((design) => applied(design, command))
  const keymapImport = useKeymapImport(current.design, run, ["It is under Keymap, and Undo takes it back."])

  async function takeFile(file: File): Promise<void> {
    const attachment = await attachmentIn(file)
    if (attachment) run({ type: "set-options", options: attachment(drafts.snapshot().current.design.options) })
    else {
      const arrival = await fromFile(file)
      if (arrival.refusal !== undefined && (await isKeymap(file))) await keymapImport.load(file)
      else open(arrival)
    }
    setDialog(undefined)
  }
  const openFile = useLatest((file: File): void => {
    takeFile(file).catch((cause) => setError(failureOf(cause).message))
  })

  const isFileOver = useDroppedFile(openFile)
  const isOpeningLink = useSharedLink(drafts, setError)

  /** A new design costs nobody their work, so nothing is asked. */
  function start(design: Design): void {
    setDialog(undefined)
    remember("sessionStorage", "view", "layout")
    drafts.open({ design, isStart: true })
    focusCanvas()
  }
  const settle = (how?: "replace" | "add"): void => {
    if (how && waiting) drafts[how](waiting)
    setWaiting(undefined)
  }

  function mend(): void {
    if (refused?.text) drafts.open(refused.text)
    setRefused(undefined)
  }

  if (isOpeningLink) return null
  return (
    <>
      <Workspace
        key={current.id}
        {...{ drafts, state }}
        onNew={() => setDialog("new")}
        onOpen={() => setDialog("open")}
        onFile={openFile}
      />
      {dialog === "new" && <NewDialog onStart={start} onClose={() => setDialog(undefined)} />}
      {dialog === "open" && (
        <OpenDialog drafts={drafts} onOpen={open} onFile={openFile} onClose={() => setDialog(undefined)} />
      )}
      {waiting && (
        <Dialog title="Replace your work?" onClose={settle}>
          <p>
            You have changed <strong>{current.title}</strong>, and only this browser has those changes. If you keep
            both, it stays in your designs under Open.
          </p>
          <div className="actions">
            <button type="button" onClick={() => settle()}>
              Keep mine
            </button>
            <button type="button" className="danger" onClick={() => settle("replace")}>
              Replace
            </button>
            <button type="button" className="primary" data-autofocus onClick={() => settle("add")}>
              Keep both
            </button>
          </div>
        </Dialog>
      )}
      {refused && (
        <Dialog title="That cannot be opened" onClose={() => setRefused(undefined)}>
          <p>{inControlWords(refused.message)}</p>
          {refused.text && (
            <div className="actions">
              <button type="button" onClick={mend}>
                Mend its text in a new design
              </button>
            </div>
          )}
        </Dialog>
      )}
      {keymapImport.dialog}
      {isFileOver && (
        <div className="drop-target">
          Drop a design, a layout, a keymap, a KiCad footprint, a logo or an earlier download
        </div>
      )}
    </>
  )
}

import { ClipboardPaste, FileUp } from "lucide-react"
import { type ReactElement, useEffect, useRef, useState } from "react"
import { inControlWords } from "../../options/wording"
import { Dialog } from "../controls/Dialog"
import { FileButton } from "../controls/FileButton"
import { builtInDesign, emptyDesign } from "../design/design"
import type { Drafts } from "../state/drafts"
import { type Arrival, fromGitHub } from "../state/incoming"
import { failureOf } from "../workers/messages"
import { BuiltInGallery } from "./BuiltInGallery"
import { SavedDesigns } from "./SavedDesigns"

interface OpenDialogProps {
  drafts: Drafts
  onOpen: (arrival: Arrival) => void
  onFile: (file: File) => void
  onClose: () => void
}

function GitHubForm({ onOpen }: Pick<OpenDialogProps, "onOpen">): ReactElement {
  const [address, setAddress] = useState("")
  const [state, setState] = useState<{ isLoading?: boolean; error?: string }>({})
  const loading = useRef<AbortController>(null)
  useEffect(() => () => loading.current?.abort(), [])

  async function load(): Promise<void> {
    loading.current?.abort()
    loading.current = new AbortController()
    const { signal } = loading.current
    setState({ isLoading: true })
    try {
      const incoming = await fromGitHub(address, signal)
      if (!signal.aborted) onOpen(incoming)
    } catch (error) {
      if (!signal.aborted) setState({ error: inControlWords(failureOf(error).message) })
    }
  }
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        void load()
      }}
    >
      <div className="row">
        <input
          aria-label="GitHub repository or file"
          placeholder="owner/repo, or a link to a repository or file"
          required
          spellCheck={false}
          autoCapitalize="off"
          value={address}
          onChange={({ target }) => setAddress(target.value)}
        />
        <button type="submit">{state.isLoading ? "Loading…" : "Load"}</button>
      </div>
      <p className="hint error" role="alert">
        {state.error}
      </p>
    </form>
  )
}

export function OpenDialog({ drafts, onOpen, onFile, onClose }: OpenDialogProps): ReactElement {
  return (
    <Dialog title="Open a design or a layout" wide onClose={onClose}>
      <div className="sources">
        <div>
          <h3>Your own</h3>
          <div className="row">
            <FileButton data-autofocus onFile={onFile}>
              <FileUp /> Choose a file
            </FileButton>
            <button type="button" onClick={() => onOpen({ design: emptyDesign(), isStart: true })}>
              <ClipboardPaste /> Paste text
            </button>
          </div>
        </div>
        <div>
          <h3>From GitHub</h3>
          <GitHubForm onOpen={onOpen} />
        </div>
      </div>
      <SavedDesigns {...{ drafts, onClose }} />
      <h3>Built in</h3>
      <BuiltInGallery onPick={(name) => onOpen({ design: builtInDesign(name), isStart: true })} />
    </Dialog>
  )
}

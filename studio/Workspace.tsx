import { type ReactElement, useEffect, useState } from "react"
import { fitSentence } from "../outputs/formats/change-lines"
import type { Report } from "../outputs/formats/report"
import { TakeBack } from "./controls/take-back"
import { isBlank } from "./design/design"
import { EARLIER_RELEASE } from "./design/earlier-release"
import { asideNotes } from "./editing/aside"
import { useLayers } from "./editors/keymap/use-layers"
import { useLayoutSettings } from "./editors/layout/settings"
import { Dock, firstPane, type PaneName } from "./panels/Dock"
import { Header } from "./panels/Header"
import { Messages } from "./panels/Messages"
import { Notice } from "./panels/Notice"
import { OptionsPanel } from "./panels/OptionsPanel"
import type { Drafts, DraftsState } from "./state/drafts"
import { useRemembered } from "./state/remembered"
import { type Session, VIEW_NAMES, type ViewName } from "./state/session"
import { useBuild } from "./state/use-build"
import { useEditing } from "./state/use-editing"
import { usePlaces } from "./state/use-placing"
import { useProduct } from "./state/use-products"
import { useReading } from "./state/use-reading"
import { useUndoKeys } from "./state/use-undo"
import { Views } from "./views/Views"

interface WorkspaceProps {
  drafts: Drafts
  state: DraftsState
  onNew: () => void
  onOpen: () => void
  onFile: (file: File) => void
}

const UNSAVED = "This browser will not store your design, so a reload would lose it. Use Save, and keep the file."

/** The rest of the change report is under Revision, which may be folded. */
const misfitting = ({ changes }: Partial<Report> = {}): string[] =>
  changes && Object.values(changes.fits).includes(false)
    ? [`${fitSentence(changes)} See Revision for what has changed.`]
    : []

/** One design: edits go in, and the views show what the workers make of them. */
export function Workspace({ drafts, state, onNew, onOpen, onFile }: WorkspaceProps): ReactElement {
  const { current: draft, isUnsaved } = state
  const { design } = draft
  const [view, setView] = useRemembered("sessionStorage", "view", VIEW_NAMES)
  const [pane, setPane] = useState<PaneName>(() => (view === "keymap" ? "form" : firstPane(design)))
  const reading = useReading(design)
  const editing = useEditing(drafts, design, reading)
  const build = useBuild(design, editing.tried)
  const { result: reported, problems: unwritten } = useProduct("report", design, build)
  const settings = useLayoutSettings(editing.pitch)
  const layers = useLayers(editing, reading.keymap)
  const places = usePlaces(editing, build.placing)
  useUndoKeys(drafts)

  const name = reading.sketch?.name
  useEffect(() => {
    if (name === undefined) return
    drafts.retitle(name)
    document.title = `${name} · Keyloom Studio`
  }, [drafts, name])

  function showView(next: ViewName): void {
    setView(next)
    if (next === "keymap" || (next === "board" && pane === "hand")) setPane("form")
    if (next === "layout" && pane === "form" && design.drawing?.hand && editing.selection.length === 0) setPane("hand")
  }

  const failure = isBlank(design) ? undefined : reading.failure
  const problems = [...build.problems, ...unwritten]
  const hasFailed = Boolean(failure) || problems.length > 0
  // The last report's warnings stay while the next is made, so that the view does not jump at each edit.
  const report = hasFailed || isBlank(design) ? undefined : reported?.value.report
  const misplaced =
    build.placing?.isCurrent && !editing.tried ? build.placing.value.failures.map(({ reason }) => reason) : []
  const session: Session = { view, editing, settings, layers, places, reading, build, reported, hasFailed }
  return (
    <div className="workspace">
      <Header {...{ drafts, state, session, onNew, onOpen }} />
      <main>
        <Views session={session} onView={showView} onForm={() => setPane("form")} />
        <Notice
          isWarning
          notice={
            draft.isEarlier && !design.options.lock
              ? { text: EARLIER_RELEASE, dismiss: drafts.dismissEarlier }
              : undefined
          }
        />
        <Notice notice={editing.notice} />
        <Messages
          errors={[...(failure && !failure.position ? [failure.message] : []), ...problems, ...misplaced]}
          warnings={[
            ...(isUnsaved ? [UNSAVED] : []),
            ...misfitting(report),
            ...(report?.warnings.map(({ message }) => message) ?? []),
          ]}
          notes={isBlank(design) ? [] : [...asideNotes(design), ...draft.notes, ...(report?.notes ?? [])]}
          isImported={
            firstPane(design) === "text" && draft.notes.length + (editing.drawing.layout.notes?.length ?? 0) > 0
          }
          advice={report?.advice ?? []}
          onAdvice={reported?.isCurrent ? (options) => editing.run({ type: "set-options", options }) : undefined}
        />
        <TakeBack value={drafts.dropGesture}>
          <Dock {...{ session, pane, failure }} onPane={setPane} />
        </TakeBack>
      </main>
      <OptionsPanel {...{ session, onFile }} />
    </div>
  )
}

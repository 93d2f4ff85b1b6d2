import { Box, CircuitBoard, Code, Keyboard, Layers, List, Waypoints } from "lucide-react"
import type { ReactElement } from "react"
import { inControlWords } from "../../options/wording"
import { type TabSpec, Tabs } from "../controls/Tabs"
import { isBlank } from "../design/design"
import { KeymapEditor } from "../editors/keymap/KeymapEditor"
import { LayoutEditor } from "../editors/layout/LayoutEditor"
import type { Session, ViewName } from "../state/session"
import type { Result } from "../state/use-build"
import { useProduct } from "../state/use-products"
import type { Products } from "../workers/messages"
import { BoardView } from "./BoardView"
import { CodeView } from "./CodeView"
import { KeyPicker, tracingOf } from "./KeyPicker"
import { ModelView } from "./ModelView"
import { PartsView } from "./PartsView"
import { SchematicView } from "./SchematicView"
import { Stage } from "./Stage"
import { Status } from "./Status"

interface ViewsProps {
  session: Session
  onView: (view: ViewName) => void
  /** Brings the view's own pane to the front. */
  onForm: () => void
}

const TABS: TabSpec<ViewName>[] = [
  { name: "layout", label: "Layout", Icon: Keyboard },
  { name: "keymap", label: "Keymap", Icon: Layers },
  { name: "board", label: "Board", Icon: CircuitBoard },
  { name: "schematic", label: "Schematic", Icon: Waypoints },
  { name: "model", label: "3D", Icon: Box },
  { name: "parts", label: "Pins and parts", Icon: List },
  { name: "code", label: "Code", Icon: Code },
]

const waitingText = ({ hasFailed }: Session): string =>
  hasFailed ? "There is nothing to show until the design builds." : "Building…"

const staged = <T,>(result: Result<T> | undefined, waiting: string, show: (value: T) => ReactElement): ReactElement => (
  <Stage isStale={result && !result.isCurrent}>
    {result ? show(result.value) : <p className="empty">{waiting}</p>}
  </Stage>
)

interface MadeProps<Name extends keyof Products> {
  product: Name
  session: Session
  children: (value: Products[Name]) => ReactElement
}

/** A view of files that are made only while it is open. */
function Made<Name extends keyof Products>({ product, session, children }: MadeProps<Name>): ReactElement {
  const { result, problems } = useProduct(product, session.editing.design, session.build)
  return staged(result, inControlWords(problems.join(" ")) || waitingText(session), children)
}

function View({ session, onForm }: Omit<ViewsProps, "onView">): ReactElement {
  const { editing, reading, reported } = session
  const { code } = reading
  const waiting = waitingText(session)
  if (session.view === "layout") return <LayoutEditor {...{ session, onForm }} />
  if (isBlank(editing.design)) return <p className="empty">There are no keys yet. Add some under Layout.</p>
  switch (session.view) {
    case "keymap":
      return <KeymapEditor {...{ session, onForm }} />
    case "board":
      return <BoardView {...{ session, onForm, waiting }} />
    case "schematic":
      return (
        <Made key="diagrams" product="diagrams" session={session}>
          {(written) => (
            <>
              <SchematicView written={written} {...tracingOf(session)} />
              {!written.keyboard.settings.handwired && <KeyPicker session={session} />}
            </>
          )}
        </Made>
      )
    case "model":
      return (
        <Made key="models" product="models" session={session}>
          {(written) => <ModelView written={written} />}
        </Made>
      )
    case "parts":
      return staged(reported, waiting, ({ tables }) => <PartsView tables={tables} />)
    case "code":
      return staged(code && { value: code, isCurrent: code.design === editing.design }, waiting, (code) => (
        <CodeView code={code} />
      ))
  }
}

export function Views({ session, onView, onForm }: ViewsProps): ReactElement {
  const { view, build } = session
  const isWiredByHand = build.routed?.value.keyboard.settings.handwired
  return (
    <section className="views" aria-label="The keyboard">
      <div className="view-bar">
        <Tabs label="Views" panel="view" tabs={TABS} chosen={view} onChange={onView} />
        <Status {...session} />
      </div>
      <div
        id="view"
        role="tabpanel"
        aria-labelledby={`view-${view}`}
        className={`view ${view}${isWiredByHand ? " by-hand" : ""}`}
      >
        <View {...{ session, onForm }} />
      </div>
    </section>
  )
}

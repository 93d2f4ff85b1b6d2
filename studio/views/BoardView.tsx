import { Plus, Ruler } from "lucide-react"
import { type ReactElement, useMemo, useState } from "react"
import { Segments } from "../controls/Segments"
import { BoardEditor } from "../editors/board/BoardEditor"
import { freeSpot } from "../editors/board/free-spot"
import { useRemembered } from "../state/remembered"
import type { Session } from "../state/session"
import type { Routed } from "../workers/messages"
import { KeyPicker, type Tracing, tracingOf } from "./KeyPicker"
import { arranged, Sheets } from "./Sheets"
import { Stage } from "./Stage"

const CHOICES = ["Top", "Bottom", "Both"] as const
const SIDES = { Bottom: ["bottom"], Both: ["top", "bottom"] } as const
const CAPTIONS = { top: "Top", bottom: "Bottom" }

function Faces({
  routed: { keyboard, pictures },
  shown,
  ...tracing
}: Tracing & { routed: Routed; shown: keyof typeof SIDES }): ReactElement {
  const sheets = useMemo(() => {
    const boards = [...pictures.keys()]
    // Turned over, a split's halves change places.
    const rowOf = (side: "top" | "bottom"): { board: number; markup: string }[] =>
      (side === "top" ? boards : boards.toReversed()).map((board) => ({ board, markup: pictures[board][side] }))
    return arranged(SIDES[shown].map(rowOf))
  }, [shown, pictures])
  return (
    <Sheets
      key={shown}
      label="The routed board"
      captions={SIDES[shown].map((side) => CAPTIONS[side])}
      {...{ sheets, keyboard, ...tracing }}
    />
  )
}

export function BoardView({
  session,
  onForm,
  waiting,
}: {
  session: Session
  onForm: () => void
  waiting: string
}): ReactElement {
  const [shown, setShown] = useRemembered("sessionStorage", "side", CHOICES)
  const [isMeasuring, setMeasuring] = useState(false)
  const { places, build, editing } = session
  const { routed } = build
  const { placing } = places

  function addHole(): void {
    if (placing) places.addHole(freeSpot(placing, places.handles))
    onForm()
  }
  function content(): ReactElement {
    if (shown === "Top") {
      return placing || routed ? (
        <BoardEditor {...{ session, isMeasuring, onForm }} />
      ) : (
        <p className="empty">{waiting}</p>
      )
    }
    if (!routed) return <p className="empty">{waiting}</p>
    if (routed.value.pictures.length > 0) return <Faces routed={routed.value} shown={shown} {...tracingOf(session)} />
    return <p className="empty">A hand-wired keyboard has no board. Schematic shows how to wire it.</p>
  }
  return (
    <>
      <div className="toolbar">
        <Segments label="Side of the board" choices={CHOICES} isOn={(side) => side === shown} onPress={setShown} />
        {shown === "Top" ? (
          <>
            {places.half && (
              <Segments
                label="Half"
                choices={["Left", "Right"]}
                isOn={(name) => name.toLowerCase() === places.half}
                onPress={(name) => places.showHalf(name === "Left" ? "left" : "right")}
              />
            )}
            <button
              type="button"
              className="quiet"
              disabled={!placing || editing.design.options.fits !== undefined}
              onClick={addHole}
            >
              <Plus /> Add hole
            </button>
            <button
              type="button"
              className="quiet"
              title="Drag from one point to another"
              aria-pressed={isMeasuring}
              onClick={() => setMeasuring(!isMeasuring)}
            >
              <Ruler /> Measure
            </button>
          </>
        ) : (
          <span className="hint">Parts are moved under Top.</span>
        )}
      </div>
      <Stage isStale={shown !== "Top" && routed && !routed.isCurrent}>
        {content()}
        {routed && routed.value.pictures.length > 0 && <KeyPicker session={session} />}
      </Stage>
    </>
  )
}

import { type KeyboardEvent, type ReactElement, useMemo, useState } from "react"
import { add, distance, type Point, type Pose, subtract } from "../../../geometry/point"
import { boundsOf, placePolygon, signedArea } from "../../../geometry/polygon"
import { ARROWS, Canvas, dataAt } from "../../canvas/Canvas"
import { viewOver } from "../../canvas/camera"
import { sweep } from "../../canvas/Grip"
import { ringsPath } from "../../canvas/paths"
import { type Drag, type Press, previewed } from "../../canvas/pointers"
import { TrackLines } from "../../canvas/TrackLines"
import type { Handle } from "../../editing/handles"
import { putting } from "../../editing/handles"
import { tidyAngle } from "../../editing/key-geometry"
import { toStep } from "../../editing/snapping"
import type { Session } from "../../state/session"
import type { Places } from "../../state/use-placing"
import { useTryout } from "../../state/use-tryout"
import { tracingOf } from "../../views/KeyPicker"
import { keyAt, LitSheets, sheetAt } from "../../views/Sheets"
import { PartHandle, PartName } from "./PartHandle"
import { Rulers } from "./Rulers"

interface BoardEditorProps {
  session: Session
  isMeasuring: boolean
  onForm: () => void
}

/** Millimetres and degrees. */
export const PLACE_STEP = { usual: 0.5, large: 5, fine: 0.05, turn: 15, fineTurn: 1 }
/** Around the outline in a board's picture. */
const PICTURE_MARGIN = 1

const KEYS =
  "N and P pick the next and the previous part. Arrows move it, R turns it, Delete leaves its place to the planner."

function takeKey(event: KeyboardEvent, { handles, chosen, choose, put, release }: Places): boolean {
  const { shiftKey } = event
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key
  if (event.ctrlKey || event.metaKey || event.altKey) return false
  const at = chosen ? handles.indexOf(chosen) : -1
  const arrow = ARROWS[key]
  const step = shiftKey ? PLACE_STEP.large : PLACE_STEP.usual
  if (key === "N") choose(handles[(at + 1) % handles.length]?.id)
  else if (key === "P") choose(handles.at(Math.max(at, 0) - 1)?.id)
  else if (!chosen) return false
  else if (arrow) put(chosen, add(chosen.pose, { x: arrow.x * step, y: arrow.y * step }))
  else if (key === "R")
    put(chosen, { rotation: chosen.pose.rotation + (shiftKey ? PLACE_STEP.turn : -PLACE_STEP.turn) })
  else if (key === "Delete" || key === "Backspace") release(chosen)
  else if (key === "Escape") choose(undefined)
  else return false
  return true
}

function poseAfter({ pose }: Handle, start: Press, { point, altKey, shiftKey }: Press): Pose {
  if (dataAt(start, "grip")) {
    const step = altKey ? PLACE_STEP.fineTurn : PLACE_STEP.turn
    return { ...pose, rotation: tidyAngle(toStep(pose.rotation + sweep(pose, start.point, point), step)) }
  }
  const by = subtract(point, start.point)
  const still = shiftKey && (Math.abs(by.x) > Math.abs(by.y) ? "y" : "x")
  const along = (axis: "x" | "y"): number =>
    axis === still ? pose[axis] : toStep(pose[axis] + by[axis], altKey ? PLACE_STEP.fine : PLACE_STEP.usual)
  return { x: along("x"), y: along("y"), rotation: pose.rotation }
}

const millimetres = (length: number): string => length.toFixed(1)

/** The boards from above, in their own frame, with the parts that can be dragged. */
export function BoardEditor({ session, isMeasuring, onForm }: BoardEditorProps): ReactElement {
  const { places, build } = session
  const { placing, handles, chosen, choose, half } = places
  const inView = handles.filter(({ board }) => !half || board === half)
  const { picked, onPick } = tracingOf(session)
  const routed = build.routed?.value
  const [dragged, setDragged] = useState<Pose>()
  const [cursor, setCursor] = useState<Point>()
  const [measured, setMeasured] = useState<[Point, Point]>()

  useTryout(
    session.editing,
    chosen &&
      dragged && { type: "set-options", options: putting(handles, chosen, dragged, session.editing.design.options) },
  )
  const sheets = useMemo(
    () =>
      routed?.pictures.flatMap(({ top }, board) => {
        if (half && routed.keyboard.boards[board].name !== half) return []
        const { x, y } = viewOver(boundsOf(routed.keyboard.boards[board].outline, PICTURE_MARGIN))
        return sheetAt({ markup: top, board }, { x, y })
      }) ?? [],
    [routed, half],
  )
  const outlines = (placing?.boards ?? routed?.keyboard.boards ?? []).flatMap(({ name, outline }) =>
    !half || name === half ? [outline] : [],
  )
  const area = viewOver(
    boundsOf([...outlines.flat(), ...inView.flatMap(({ pose, shape }) => placePolygon(pose, shape))]),
  )
  const handleAt = (press: Press): Handle | undefined => handles.find(({ id }) => id === dataAt(press, "place"))

  function onDrag(start: Press): Drag | undefined {
    if (isMeasuring) return previewed(({ point }): [Point, Point] => [start.point, point], setMeasured, setMeasured)
    const handle = handleAt(start)
    if (!handle) return undefined
    choose(handle.id)
    onForm()
    return previewed(
      (press) => poseAfter(handle, start, press),
      setDragged,
      (pose) => places.put(handle, pose),
    )
  }
  function onClick(press: Press): void {
    const handle = handleAt(press)
    choose(handle?.id)
    onPick(routed && keyAt(press, routed.keyboard))
    setMeasured(undefined)
    if (handle) onForm()
  }

  const poseOf = (handle: Handle): Pose => (handle === chosen && dragged) || handle.pose
  // A small part may lie on a large one.
  const stacked = inView.toSorted((a, b) => Math.abs(signedArea(b.shape)) - Math.abs(signedArea(a.shape)))
  const isRouted = build.routed?.isCurrent && sheets.length > 0
  const line = isMeasuring ? measured : undefined
  const shown = dragged ?? cursor
  return (
    <>
      <Canvas
        label="The board from above"
        keys={KEYS}
        {...{ area, onDrag, onClick }}
        onHover={setCursor}
        onKey={(event) => takeKey(event, places)}
      >
        {(view) => (
          <g className={isMeasuring ? "measuring" : undefined}>
            {!isRouted && <path className="planned" d={ringsPath(outlines)} />}
            <g className={isRouted ? undefined : !half && build.tracks?.isCurrent ? "outdated" : "earlier"}>
              {routed && <LitSheets {...{ sheets, picked }} keyboard={routed.keyboard} />}
            </g>
            {!isRouted && !half && build.tracks?.isCurrent && <TrackLines tracks={build.tracks} />}
            {placing && !half && <path className="cells" d={ringsPath(placing.cells)} />}
            {stacked.map((handle) => (
              <PartHandle
                key={handle.id}
                {...{ handle }}
                pose={poseOf(handle)}
                pixel={view.pixel}
                isChosen={handle === chosen}
              />
            ))}
            {inView.map(
              (handle) =>
                (handle === chosen || handle.failure) && (
                  <PartName key={handle.id} {...{ handle }} pose={poseOf(handle)} pixel={view.pixel} />
                ),
            )}
            {line && <path className="measure" d={`M${line.map(({ x, y }) => `${x} ${-y}`).join(" ")}`} />}
            <Rulers view={view} />
          </g>
        )}
      </Canvas>
      <div className="corner top right">
        {line && (
          <span className="chip readout">
            <b>{millimetres(distance(...line))} mm</b> Δx {millimetres(line[1].x - line[0].x)} Δy{" "}
            {millimetres(line[1].y - line[0].y)}
          </span>
        )}
        {shown && (
          <span className="chip readout cursor">
            x {millimetres(shown.x)} y {millimetres(shown.y)} mm{dragged && ` · ${dragged.rotation}°`}
          </span>
        )}
      </div>
      {!isRouted && sheets.length > 0 && session.hasFailed && (
        <span className="corner left chip stale">Tracks from before your last change</span>
      )}
      <p className="spoken" aria-live="polite">
        {chosen && `${chosen.title}, at ${millimetres(chosen.pose.x)}, ${millimetres(chosen.pose.y)}`}
      </p>
    </>
  )
}

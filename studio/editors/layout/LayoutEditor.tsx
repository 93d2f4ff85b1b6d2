import { type ReactElement, useMemo, useState } from "react"
import type { Point } from "../../../geometry/point"
import { add } from "../../../geometry/point"
import { boundsOf } from "../../../geometry/polygon"
import type { DesignKey } from "../../../layouts/design/design-file"
import { sourceId } from "../../../layouts/key-ids"
import type { Pitch } from "../../../layouts/layout"
import { Canvas, dataAt } from "../../canvas/Canvas"
import type { Area } from "../../canvas/camera"
import { viewOver } from "../../canvas/camera"
import { areaOfKeys, Keycap, LEAST_PIXEL } from "../../canvas/Keycap"
import { ringsPath } from "../../canvas/paths"
import { type Drag, type Press, previewed } from "../../canvas/pointers"
import { TrackLines } from "../../canvas/TrackLines"
import type { Placing } from "../../design/placing"
import { capShapes, collisionsOf } from "../../editing/collisions"
import { switchFor } from "../../editing/drawing"
import { keysAfter, keysWith, leadingKeys } from "../../editing/key-commands"
import { spotNear } from "../../editing/new-keys"
import { idsInBox, toggled } from "../../editing/selecting"
import { twinsOf } from "../../editing/symmetry"
import { useRemembered } from "../../state/remembered"
import type { Session } from "../../state/session"
import { builtKeys } from "../../state/use-editing"
import { useTryout } from "../../state/use-tryout"
import { KeyPicker } from "../../views/KeyPicker"
import { Stage } from "../../views/Stage"
import { BoardUnderlay } from "./BoardUnderlay"
import { type Dragging, moving, type Preview, resizing, SIDES, turning } from "./drags"
import { LayoutCaptions } from "./LayoutCaptions"
import { LayoutToolbar } from "./LayoutToolbar"
import { MatrixLines } from "./MatrixLines"
import { PrintSheets } from "./PrintSheets"
import { SelectionFrame } from "./SelectionFrame"
import { editLegend, LAYOUT_KEYS, takeLayoutKey } from "./shortcuts"

/** The keys, and the board around them with its controller. */
function areaOf(keys: DesignKey[], pitch: Pitch, board?: Placing): Area {
  if (!board) return areaOfKeys(keys, pitch)
  const edge = [...board.boards.flatMap(({ outline }) => outline), ...board.beside.flat()]
  const caps = keys.flatMap((key) => capShapes(key, pitch).flatMap(({ points }) => points))
  return viewOver(boundsOf([...caps, ...edge.map((point) => add(point, board.centre))]))
}

/** The keys, to select, drag, turn and resize. A drag is drawn from here, and reaches the design when it ends. */
export function LayoutEditor({ session, onForm }: { session: Session; onForm: () => void }): ReactElement {
  const {
    editing,
    settings,
    reading: { sketch, failure },
    layers,
    build: { placing, tracks },
  } = session
  const { design, drawing, pitch, selection, select, draw, canDraw } = editing
  const [preview, setPreview] = useState<Preview>()
  const [lasso, setLasso] = useState<[Point, Point]>()
  const [matrix, setMatrix] = useRemembered("localStorage", "matrix", ["hidden", "shown"])
  const [copper, setCopper] = useRemembered("localStorage", "tracks", ["shown", "hidden"])
  const [isPrinting, setPrinting] = useState(false)

  const own = drawing.layout.keys
  const keys = useMemo(
    () => (preview ? keysAfter(drawing, preview.command, pitch) : own),
    [preview, drawing, own, pitch],
  )
  const shown = builtKeys({ layout: { keys } }, design, pitch)
  const board = own.length > 0 ? placing?.value : undefined
  const area = useMemo(() => areaOf(builtKeys(drawing, design, pitch), pitch, board), [drawing, design, pitch, board])
  useTryout(editing, preview?.command)
  const { housing } = switchFor(drawing.layout, design.options)
  const collisions = useMemo(() => collisionsOf(keys, pitch, housing), [keys, pitch, housing])
  const wiring = useMemo(() => new Map(sketch?.keys.map((key) => [key.id, key])), [sketch])
  const twins = useMemo(
    () => (drawing.mirror === undefined ? undefined : twinsOf(own, drawing.mirror, pitch)),
    [own, drawing.mirror, pitch],
  )
  const base = layers.all[0]?.keys
  const typed = (id: string): string | undefined => base?.[id] && layers.label(base[id]).tap
  const leaders = leadingKeys(drawing, selection, pitch)
  const chosen = new Set([...selection, ...(lasso ? idsInBox(own, lasso, pitch) : [])])
  const followers = new Set([...chosen].map((id) => twins?.get(id)))
  const stateOf = (id: string): string =>
    `${chosen.has(id) ? "picked" : followers.has(id) ? "twin" : id === sourceId(id) ? "" : "image"} ${collisions.get(id) ?? ""}`

  const previewing = (dragging: Dragging): Drag => previewed(dragging, setPreview, ({ command }) => draw(command))

  function lassoing(start: Press): Drag {
    let corners: [Point, Point] = [start.point, start.point]
    const kept = start.shiftKey || settings.isAdding ? selection : []
    select(kept)
    return {
      move({ point }) {
        corners = [start.point, point]
        setLasso(corners)
      },
      end(isKept) {
        setLasso(undefined)
        onForm()
        select(isKept ? [...new Set([...kept, ...idsInBox(own, corners, pitch)])] : selection)
      },
    }
  }

  function onDrag(start: Press): Drag | undefined {
    if (!canDraw) return undefined
    const [grip, id] = [dataAt(start, "grip"), dataAt(start, "key")]
    if (grip === "turn") return previewing(turning(start, leaders, pitch))
    if (grip) return previewing(resizing(start, leaders[0], SIDES[grip as keyof typeof SIDES], pitch))
    if (id === undefined) return lassoing(start)
    if (id !== sourceId(id)) return undefined
    const ids = [id, ...(selection.includes(id) || settings.isAdding ? selection.filter((each) => each !== id) : [])]
    select(ids)
    const inMotion = new Set(ids.flatMap((each) => [each, twins?.get(each)]))
    const others = own.filter((key) => !inMotion.has(key.id))
    return previewing(moving(start, keysWith(own, ids), others, settings.step, pitch))
  }

  function onClick(press: Press, count: number): void {
    const id = dataAt(press, "key")
    const isAdding = press.shiftKey || settings.isAdding
    if (dataAt(press, "grip")) return
    if (id !== undefined) {
      select(isAdding ? toggled(selection, sourceId(id)) : [sourceId(id)])
      onForm()
      if (count === 2 && !isAdding) editLegend()
    } else if (count === 2) {
      draw({ type: "add", ids: [], at: spotNear(own, press.point, settings.step, pitch) })
    } else if (!press.shiftKey) select([])
  }

  const alternatives = (drawing.layout.alternatives ?? []).flatMap((key) =>
    capShapes(key, pitch).map(({ points }) => points),
  )
  const framed = keysWith(
    keys,
    leaders.map(({ id }) => id),
  )
  return (
    <>
      <LayoutToolbar
        {...{ editing, settings }}
        showsMatrix={matrix === "shown"}
        onMatrix={() => setMatrix(matrix === "shown" ? "hidden" : "shown")}
        showsTracks={copper === "shown"}
        onTracks={() => setCopper(copper === "shown" ? "hidden" : "shown")}
        onPrint={() => setPrinting(true)}
      />
      <Stage isStale={!design.drawing && failure !== undefined && own.length > 0}>
        <Canvas
          label={`The layout, with ${shown.length} keys`}
          leastPixel={LEAST_PIXEL}
          keys={LAYOUT_KEYS}
          {...{ area, onClick, onDrag }}
          onKey={(event) => takeLayoutKey(event, editing, settings.step, onForm)}
        >
          {({ y, height, pixel }) => (
            <>
              {board && <BoardUnderlay placing={board} isCurrent={placing?.isCurrent === true} />}
              {drawing.mirror !== undefined && (
                <path className="axis" d={`M${drawing.mirror * pitch.x} ${y}v${height}`} />
              )}
              {shown.map((key) => (
                <Keycap
                  key={key.id}
                  shape={key}
                  pitch={pitch}
                  state={stateOf(key.id)}
                  standIn={key.legends.length === 0 ? typed(key.id) : undefined}
                />
              ))}
              {board && tracks && copper === "shown" && <TrackLines tracks={tracks} at={tracks.value.centre} />}
              {design.options.multiLayout && <path className="alternatives" d={ringsPath(alternatives)} />}
              {matrix === "shown" && (
                <MatrixLines
                  keys={shown}
                  {...{ pitch, wiring }}
                  picked={selection.length === 1 ? selection[0] : undefined}
                />
              )}
              {preview?.guides && (
                <path className="guide" d={preview.guides.map(([a, b]) => `M${a.x} ${-a.y}L${b.x} ${-b.y}`).join("")} />
              )}
              {canDraw && framed.length > 0 && <SelectionFrame keys={framed} {...{ pitch, pixel }} />}
              {lasso && <rect className="lasso" {...viewOver(boundsOf(lasso))} />}
            </>
          )}
        </Canvas>
        <LayoutCaptions {...{ editing, collisions }} readout={preview?.readout} />
        {matrix === "shown" && <KeyPicker session={session} />}
      </Stage>
      {isPrinting && (
        <PrintSheets
          keys={shown}
          name={sketch?.name ?? design.stem}
          {...{ pitch, typed }}
          onDone={() => setPrinting(false)}
        />
      )}
    </>
  )
}

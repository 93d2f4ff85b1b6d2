import { CircleAlert, Pin, Trash2, WandSparkles } from "lucide-react"
import type { ReactElement } from "react"
import type { Side } from "../../../parts/footprint"
import { NumberField } from "../../controls/NumberField"
import { HOLES } from "../../design/placing"
import type { Handle } from "../../editing/handles"
import type { Session } from "../../state/session"
import type { Places } from "../../state/use-placing"
import { PLACE_STEP } from "./BoardEditor"

function PlaceForm({ places: { put, release }, handle }: { places: Places; handle: Handle }): ReactElement {
  const { id, title, pose, side, isGiven, path } = handle
  const isHole = path === HOLES
  const number = (name: "x" | "y" | "rotation") => ({
    value: pose[name],
    onChange: (to: number): void => put(handle, { [name]: to }, `${id} ${name}`),
  })
  return (
    <fieldset>
      <legend>{title}</legend>
      <NumberField label="X" unit="mm" step={PLACE_STEP.usual} {...number("x")} />
      <NumberField label="Y" unit="mm" step={PLACE_STEP.usual} {...number("y")} />
      {!isHole && (
        <>
          <NumberField label="Rotation" unit="°" step={PLACE_STEP.turn} min={-360} max={360} {...number("rotation")} />
          <label className="stacked">
            <span>Side</span>
            <select
              value={side}
              disabled={!handle.canFlip}
              onChange={({ target }) => put(handle, { side: target.value as Side })}
            >
              <option value="top">Top</option>
              <option value="bottom">Bottom</option>
            </select>
          </label>
        </>
      )}
      <button type="button" disabled={!isHole && !isGiven} onClick={() => release(handle)}>
        {isHole ? <Trash2 /> : <WandSparkles />} {isHole ? "Remove" : "Place automatically"}
      </button>
    </fieldset>
  )
}

/** Every part that can be moved, and the chosen one's numbers. */
export function PlacesPane({ places, editing }: Session): ReactElement {
  const { handles, chosen, choose, placing, half } = places
  const board = chosen?.board ?? half ?? placing?.boards[0].name
  const own = handles.filter((handle) => handle.board === board)
  // A pointer, say, is on one half only.
  const unmirrored = handles.filter(({ title }) => !own.some((handle) => handle.title === title))
  return (
    <div className="pane form places">
      <fieldset className="tight">
        <legend>
          {board === "left" || board === "right" ? `Parts of the ${board} half; the other half mirrors them` : "Parts"}
        </legend>
        {[...own, ...unmirrored].map(({ id, title, isGiven, failure }) => (
          <button
            key={id}
            type="button"
            className={failure ? "pick danger" : "pick"}
            aria-pressed={id === chosen?.id}
            title={failure ?? (isGiven ? "Placed by you" : "Placed automatically")}
            onClick={() => choose(id)}
          >
            {failure ? <CircleAlert /> : isGiven && <Pin />} {title}
          </button>
        ))}
        {Array.isArray(editing.design.options.mountingHoles) && (
          <button
            type="button"
            className="quiet"
            onClick={() => editing.run({ type: "set-option", path: HOLES, value: undefined })}
          >
            <WandSparkles /> Place holes automatically
          </button>
        )}
      </fieldset>
      {chosen ? (
        <PlaceForm {...{ places }} handle={chosen} />
      ) : (
        <p className="hint">
          Drag a part on the board, or pick it here. Alt drags in fine steps, and Shift keeps to one axis. Positions are
          millimetres from the cross, which is the keys' centre.
        </p>
      )}
    </div>
  )
}

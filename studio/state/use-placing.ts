import { useMemo, useState } from "react"
import type { Point, Pose } from "../../geometry/point"
import { contains } from "../../geometry/polygon"
import type { BoardName } from "../../options/board-settings"
import type { Side } from "../../parts/footprint"
import { isOn } from "../../planning/given-places"
import type { DesignOptions } from "../design/design"
import { HOLES, type Placing } from "../design/placing"
import { type Handle, handleId, handlesOf, holesOn, putting, releasing, tidyPlace } from "../editing/handles"
import type { Result } from "./use-build"
import type { Editing } from "./use-editing"

/** What the board editor and its pane share. */
export interface Places {
  placing?: Placing
  handles: Handle[]
  chosen?: Handle
  /** Halves that would lie over each other are shown one at a time. */
  half?: BoardName
  showHalf(half: BoardName): void
  choose(id: string | undefined): void
  put(handle: Handle, to: Partial<Pose> & { side?: Side }, gesture?: string): void
  /** Leaves a part's place to the planner again; a hole goes. */
  release(handle: Handle): void
  addHole(at: Point): void
}

const halvesOverlap = ({ boards: [left, right] }: Placing): boolean =>
  right !== undefined &&
  (left.outline.some((corner) => contains(right.outline, corner)) ||
    right.outline.some((corner) => contains(left.outline, corner)))

export function usePlaces({ design, tried, run }: Editing, planned?: Result<Placing>): Places {
  const [chosenId, choose] = useState<string>()
  const [lastHalf, setHalf] = useState<BoardName>("left")
  const placing = planned?.value
  const overlap = useMemo(() => placing !== undefined && halvesOverlap(placing), [placing])
  const handles = planned ? handlesOf(planned.value, (tried ?? design).options, planned.isCurrent) : []
  const set = (options: DesignOptions, gesture?: string): void => run({ type: "set-options", options }, gesture)
  const chosen = handles.find(({ id }) => id === chosenId)
  if (chosen && chosen.board !== lastHalf) setHalf(chosen.board)
  return {
    ...{ placing, handles, chosen, choose },
    half: overlap ? (lastHalf === "right" ? "right" : "left") : undefined,
    showHalf(half) {
      choose(undefined)
      setHalf(half)
    },
    put: (handle, to, gesture) => set(putting(handles, handle, to, design.options), gesture),
    release(handle) {
      set(releasing(handles, handle, design.options))
      if (handle.path === HOLES) choose(undefined)
    },
    addHole(at) {
      const board = placing?.boards.find(({ name }) => isOn(name, at))?.name ?? "main"
      const holes = holesOn(handles, board)
      set({ mountingHoles: [...holes, tidyPlace(at)] })
      choose(handleId({ board, path: HOLES, index: holes.length }))
    },
  }
}

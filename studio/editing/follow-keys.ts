import { add, type Point, round, subtract } from "../../geometry/point"
import { builtIds, keymapFor, keysHeld } from "../../layouts/design/design-file"
import { withoutUndefined } from "../../layouts/values"
import { placeKeys } from "../../planning/plan-keys"
import { unlessRefused } from "../design/attempts"
import type { Design, DesignOptions, DrawnDesign } from "../design/design"
import { layoutIn } from "./drawing"
import { withPlacesMoved } from "./places"

/** Each switch as the board has it: from the keys' centre or, with a kept revision, from where that was. */
function boardPositions({ drawing: { layout }, options }: DrawnDesign): Map<string, Point> {
  if (layout.keys.length === 0) return new Map()
  const ids = builtIds(layout, options)
  const keys = unlessRefused(() => placeKeys(layout, { ...options, encoders: undefined }).keys, [])
  return new Map(keys.map(({ index, pose }) => [ids[index], pose]))
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0

/** Places count from the keys' centre, which moves with the outermost key. They stay beside the bulk of the keys. */
function placesFollowing(before: DrawnDesign, after: DrawnDesign, options = after.options): DesignOptions {
  let shifts: { from: Point; by: Point }[] | undefined
  return withPlacesMoved(options, (point) => {
    if (!shifts) {
      const now = boardPositions(after)
      shifts = [...boardPositions(before)].flatMap(([id, from]) => {
        const to = now.get(id)
        return to ? { from, by: subtract(to, from) } : []
      })
    }
    const own = shifts.filter(({ from }) => !after.options.split || from.x < 0 === point.x < 0)
    const { x, y } = add(point, { x: median(own.map(({ by }) => by.x)), y: median(own.map(({ by }) => by.y)) })
    return { x: round(x, 4), y: round(y, 4) }
  })
}

/** `after`, with all that refers to its keys or to their centre brought up to date. */
export function followingKeys(before: DrawnDesign, after: DrawnDesign): DrawnDesign {
  return withoutUndefined({
    ...after,
    keymap: keymapFor(after.keymap, keysHeld(after.drawing.layout, after.drawing)),
    options: withoutUndefined(placesFollowing(before, after)),
    aside: after.aside && placesFollowing(before, after, after.aside),
  })
}

/** The `options` that a design is to get. To keep or let go of a revision may move the origin, and no place with it. */
export function followingOrigin(design: Design, options: DesignOptions): DesignOptions {
  const layout = options.lock !== design.options.lock && layoutIn(design)
  if (!layout) return options
  const drawn = { ...design, drawing: { layout } }
  return placesFollowing(drawn, { ...drawn, options })
}

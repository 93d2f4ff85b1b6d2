import type { Point, Pose } from "../../geometry/point"
import type { Polygon } from "../../geometry/polygon"
import type { BoardName } from "../../options/board-settings"
import type { OptionPath } from "../../options/option-paths"
import type { Side } from "../../parts/footprint"

/** An option that holds a place; for a mounting hole or a part of the user's own, one entry of its list. */
export interface PlaceOption {
  path: OptionPath
  index?: number
  name?: string
}

/** A part that can be dragged. */
export interface Movable extends PlaceOption {
  board: BoardName
  title: string
  pose: Pose
  side: Side
  /** It can go on the other side too. */
  canFlip: boolean
  /** In the part's own frame. */
  shape: Polygon
  /** What is drawn filled: where a plug goes in, or the logo itself. */
  ports: Polygon[]
}

/** The boards before they are routed. A place that fails is left out of the plan, so that the rest can be drawn. */
export interface Placing {
  boards: { name: BoardName; outline: Polygon }[]
  /** The origin of the boards' frame, in the layout's. */
  centre: Point
  /** What stands on top of the board, beside the keys. */
  beside: Polygon[]
  /** The keys' cells. */
  cells: Polygon[]
  movables: Movable[]
  failures: (PlaceOption & { reason: string })[]
}

export const HOLES = "mountingHoles"

import { ORIGIN, subtract, toLocal, toWorld } from "../../geometry/point"
import { boundsOf, centreOf, convexHull } from "../../geometry/polygon"
import type { Board } from "../../model/board"
import type { BoardName } from "../../options/board-settings"
import type { Side } from "../../parts/footprint"
import type { DesignOptions } from "./design"
import type { Movable } from "./placing"
/** The logo as something to drag. It is all the artwork that a planned board has, and its place is its middle. */
export function logoOn({ loose: { markings } }: Board, board: BoardName, { logoAt }: DesignOptions): Movable[] {
  if (markings.length === 0) return []
  const turn = { ...ORIGIN, rotation: logoAt?.rotation ?? 0 }
  const upright = markings.map(({ points }) => points.map((point) => toLocal(turn, point)))
  const middle = centreOf(boundsOf(upright.flat()))
  const ink = upright.map((ring) => ring.map((point) => subtract(point, middle)))
  const pose = { ...turn, ...toWorld(turn, middle) }
  const side = markings[0].layer as Side
  return [
    { board, title: "Logo", path: "logoAt", pose, side, canFlip: true, shape: convexHull(ink.flat()), ports: ink },
  ]
}

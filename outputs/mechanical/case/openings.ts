import { DesignError } from "../../../errors"
import { intersection, offset, type Region } from "../../../geometry/clipping"
import { toLocal } from "../../../geometry/point"
import { boundsOf, box, type Polygon, placePolygon } from "../../../geometry/polygon"
import { STIFF_PLUG } from "../../../parts/plugs"
import { boxAround, encloses, overlap } from "../outlines"
import { cut, type Step } from "../solids/layers"
import { AROUND_A_PLUG, corridorOf, type SideAccess } from "../stack/access"
import type { Stack } from "../stack/stack"
import { shadowOf, type Volume } from "../stack/volumes"
import type { Desk } from "./desk"
import { CORNER, passage, type Tunnel, tiltOf } from "./tunnel"

/** A wider roof would sag, so such an opening is a notch. */
const LONGEST_BRIDGE = 12
const LONGEST_LEDGE = 2
const THINNEST_LINTEL = 1
const PLAY = 0.3
const FAR = 3000

/** Where a plug or a finger passes through the wall, seen from above. */
export interface WallOpening extends Tunnel {
  side: SideAccess
  plan: Polygon
  /** Around the socket itself, which may reach into the wall. */
  slot: Polygon
  /** A printer can span it: it is narrow, and has as much wall to its left as to its right. */
  canBridge: boolean
}

/** It ends just past the last wall that a stiff plug would meet, and leaves the rest of the case alone. */
export function wallOpening(side: SideAccess, silhouette: Region): WallOpening {
  const { mouth, width } = side
  const wallEnd = (from: number, to: number): number => {
    const stretches = intersection([placePolygon(mouth, box(from, 0, to, FAR))], silhouette).map((ring) =>
      boundsOf(ring.map((point) => toLocal(mouth, point))),
    )
    return Math.max(0, ...stretches.filter(({ minY }) => minY < STIFF_PLUG).map(({ maxY }) => maxY))
  }
  const end = wallEnd(-width / 2, width / 2)
  const piers = [-width / 2 - 0.5, width / 2 + 0.4].map((x) => wallEnd(x, x + 0.1))
  return {
    ...{ side, mouth, width, length: end + 1 },
    plan: corridorOf(side, end + 1),
    slot: boxAround(mouth, shadowOf(side.target), PLAY),
    canBridge: width - 2 * CORNER <= LONGEST_BRIDGE && end - Math.min(...piers) <= LONGEST_LEDGE,
  }
}

/** In the lower part: a window where the wall is tall enough, else a notch; and a slot in which the socket comes down. */
export function lowerCuts(stack: Stack, opening: WallOpening, outer: Region, desk: Desk): Step[] {
  const { wallTop, settings } = stack
  const { part, target, leeway, bottom, top } = opening.side
  const isWindow =
    top + Math.abs(tiltOf(opening, desk)) + THINNEST_LINTEL + settings.edgeRadius / 2 <= wallTop &&
    opening.canBridge &&
    encloses(outer, offset([opening.slot], THINNEST_LINTEL, "sharp"))
  const slotBottom = part.cradle ? Math.max(target.bottom - PLAY, part.cradle.seat) : target.bottom - leeway.down - PLAY
  // Without a wall there are only the cradles to cut, and none of them could carry a roof.
  const notchTop = Math.max(top, wallTop, part.cradle ? stack.plateBottom : top) + 2 * CORNER
  return [
    isWindow ? passage(opening, bottom, top, desk) : passage(opening, bottom, notchTop),
    cut([opening.slot], slotBottom),
  ]
}

/** Without a board, the case decides how high each part lies, so only here can it be told whether a plug gets past them. */
export function requirePlugsReach({ parts, sides, handwired }: Stack): void {
  for (const side of sides.filter(({ target }) => handwired && target.role === "port")) {
    const plug = [corridorOf({ ...side, width: side.width - 2 * AROUND_A_PLUG }, STIFF_PLUG)]
    const meets = (volume: Volume): boolean =>
      volume.top > side.bottom + AROUND_A_PLUG &&
      volume.bottom < side.top - AROUND_A_PLUG &&
      overlap(plug, [shadowOf(volume)])
    const blocker = parts.find((part) => part !== side.part && part.volumes.some(meets))
    if (!blocker) continue
    const { reference } = side.part.built
    throw new DesignError(
      `No plug reaches ${reference}: ${blocker.built.reference} is in its way. Move ${reference} to the case's edge, facing out.`,
    )
  }
}

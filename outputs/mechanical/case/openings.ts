import { DesignError } from "../../../errors"
import { intersection, offset, type Region } from "../../../geometry/clipping"
import { type Pose, toLocal, toWorld } from "../../../geometry/point"
import { boundsOf, box, type Polygon, placePolygon } from "../../../geometry/polygon"
import { path } from "../../../parts/footprint"
import { STIFF_PLUG } from "../../../parts/plugs"
import { boxAround, encloses, overlap } from "../outlines"
import { atHeight } from "../solids/kernel"
import { cut, type Step } from "../solids/layers"
import { AROUND_A_PLUG, corridorOf, type SideAccess } from "../stack/access"
import type { Stack } from "../stack/stack"
import { shadowOf, type Volume } from "../stack/volumes"
import type { Desk } from "./desk"

/** Off each corner of an opening. The room around a plug allows for it. */
const CORNER = 0.8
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

/** A way through the wall, which leads from `mouth` toward that pose's +y. */
export interface Tunnel {
  mouth: Pose
  width: number
  length: number
}

/** How much higher the desk is under one side of a tunnel than under the other. Positive for its +x side. */
function tiltOf({ mouth, width }: Tunnel, desk?: Desk): number {
  return desk ? desk.heightAt(toWorld(mouth, { x: width, y: 0 })) - desk.heightAt(mouth) : 0
}

/** The tunnel between two heights. With a `desk`, its roof rises to lie level with that, as a bridge must. */
export function passage(tunnel: Tunnel, bottom: number, top: number, desk?: Desk): Step {
  const { mouth, width, length } = tunnel
  const tilt = tiltOf(tunnel, desk)
  // Both chamfers must stay steep when the case leans.
  const steeper = (2 * CORNER * Math.abs(tilt)) / width
  const corners = [-1, 1].flatMap((side) => {
    const [wall, inner] = [(side * width) / 2, side * (width / 2 - CORNER)]
    const roofAt = (x: number): number => top + Math.abs(tilt) / 2 + (tilt * x) / width
    const profile = [
      [inner, bottom],
      [wall, bottom + CORNER],
      [wall, roofAt(wall) - CORNER],
      [inner, roofAt(inner) + steeper],
    ]
    return profile.flatMap(([x, z]) => atHeight(placePolygon(mouth, path([x, -0.01], [x, length])), z))
  })
  const plan = placePolygon(mouth, box(-width / 2, 0, width / 2, length))
  return { ...cut([plan], bottom, top), solid: (kernel) => kernel.hull(corners) }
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

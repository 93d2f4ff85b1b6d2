import { type Pose, toWorld } from "../../../geometry/point"
import { box, placePolygon } from "../../../geometry/polygon"
import { path } from "../../../parts/footprint"
import { atHeight } from "../solids/kernel"
import { cut, type Step } from "../solids/layers"
import type { Desk } from "./desk"

/** Off each corner of an opening. The room around a plug allows for it. */
export const CORNER = 0.8

/** A way through the wall, which leads from `mouth` toward that pose's +y. */
export interface Tunnel {
  mouth: Pose
  width: number
  length: number
}

/** How much higher the desk is under one side of a tunnel than under the other. Positive for its +x side. */
export function tiltOf({ mouth, width }: Tunnel, desk?: Desk): number {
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

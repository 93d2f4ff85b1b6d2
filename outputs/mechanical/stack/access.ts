import { centroid, distance, type Pose, type Size, toLocal, toWorld } from "../../../geometry/point"
import { areaOf, boundsOf, box, circle, type Polygon, placePolygon } from "../../../geometry/polygon"
import { MOUNT_HEIGHTS, mountOf } from "../../../parts/controller-mount"
import { controllerSpec } from "../../../parts/look-up"
import { plugSize } from "../../../parts/plugs"
import { windowAround } from "../outlines"
import type { Deck } from "./deck"
import { type FittedPart, highestOf, lowestOf, shadowOf, type Volume } from "./volumes"

/** The way by which a plug or a finger reaches a part through the wall. It leads from `mouth` toward that pose's +y. */
export interface SideAccess {
  part: FittedPart
  target: Volume
  mouth: Pose
  width: number
  bottom: number
  top: number
  /** The cross-section of what passes. */
  plug: Size
  /** How far down and up from there the part may lie, on other headers or sockets. The opening allows for it. */
  leeway: Leeway
}

interface Leeway {
  down: number
  up: number
}

/** A button that is pressed through the plate or through the floor. */
export interface ButtonAccess {
  part: FittedPart
  target: Volume
  from: "above" | "below"
}

/** Every USB opening takes a Type-C plug, which some makers fit to a module in place of Micro. */
const USB_OPENING_WIDTH = 13
/** On each side of the largest plug. */
export const AROUND_A_PLUG = 0.5
/** A finger reaches deeper into a thick wall, and so needs more room there. */
const FINGERTIP = { thin: { width: 9, height: 4 }, thick: { width: 12, height: 7 } }
const THICK_WALL = 4
/** Square millimetres. */
const SMALLEST_POINTER = 200
const AROUND_A_BUTTON = 2.5
/** A button no wider than this gets a round hole in the floor. */
const LARGEST_BUTTON = 6
const AROUND_A_ROUND_HOLE = 1.8
/** A button without a board rests on the rim of its hole. */
const UNDER_A_HELD_BUTTON = 0.5

export function leewayOf({ built: { part, footprint }, cradle }: FittedPart): Leeway {
  if (part?.kind !== "controller" || cradle || controllerSpec(part.controller).bare) return { down: 0, up: 0 }
  const { height } = mountOf(controllerSpec(part.controller), part.faceDown)
  const [inward, outward] = [height - MOUNT_HEIGHTS.least, MOUNT_HEIGHTS.most - height]
  return footprint.side === "top" ? { down: inward, up: outward } : { down: outward, up: inward }
}

function sideAccess({ settings, mount }: Deck, part: FittedPart, target: Volume): SideAccess {
  const { built, cradle } = part
  const pose = { ...built.pose, rotation: built.pose.rotation + (target.facing ?? 0) }
  const { minX, minY, maxX, maxY } = boundsOf(shadowOf(target).map((point) => toLocal(pose, point)))
  const isPort = target.role === "port"
  const plug = isPort ? (target.plug ?? plugSize(built.part)) : FINGERTIP[settings.wall > THICK_WALL ? "thick" : "thin"]
  const isUsb = isPort && (built.part?.kind === "controller" || built.part?.kind === "usb-c-socket")
  const { down, up } = leewayOf(part)
  const leeway = { down: down + (cradle ? 0 : mount.travel), up }
  const middle = (target.bottom + target.top) / 2
  const mouth = toWorld(pose, { x: (minX + maxX) / 2, y: isPort ? maxY : minY })
  return {
    part,
    target,
    mouth: { ...mouth, rotation: pose.rotation },
    width: isUsb ? USB_OPENING_WIDTH : plug.width + 2 * AROUND_A_PLUG,
    bottom: middle - plug.height / 2 - AROUND_A_PLUG - leeway.down,
    top: middle + plug.height / 2 + AROUND_A_PLUG + leeway.up,
    plug,
    leeway,
  }
}

/** A control that stands on its part's top or bottom is pressed from there; any other is worked from the side. */
function pressedFrom({ volumes }: FittedPart, target: Volume): ButtonAccess["from"] | undefined {
  if (target.role !== "control") return undefined
  const housing = volumes.filter(({ role }) => role === "body")
  if (housing.length === 0) return target.top > 0 ? "above" : "below"
  if (target.bottom > highestOf(housing) - 0.01) return "above"
  return target.top < lowestOf(housing) + 0.01 ? "below" : undefined
}

export function accessTo(deck: Deck, parts: FittedPart[]): { sides: SideAccess[]; buttons: ButtonAccess[] } {
  const sides: SideAccess[] = []
  const buttons: ButtonAccess[] = []
  for (const part of parts) {
    for (const target of part.volumes.filter(({ role }) => role === "port" || role === "control")) {
      const from = pressedFrom(part, target)
      if (from) buttons.push({ part, target, from })
      else sides.push(sideAccess(deck, part, target))
    }
  }
  return { sides, buttons }
}

/** The parts that fingers move on from above, such as a trackball. */
export function pointersOf(buttons: readonly ButtonAccess[]): FittedPart[] {
  const large = buttons.filter(({ from, target }) => from === "above" && areaOf([shadowOf(target)]) > SMALLEST_POINTER)
  return [...new Set(large.map(({ part }) => part))]
}

/** The holes through which the buttons on one side are pressed. */
export const aroundButtons = (buttons: readonly ButtonAccess[], side: ButtonAccess["from"]): Polygon[] =>
  buttons
    .filter(({ from }) => from === side)
    .map(({ part, target }) => {
      const button = shadowOf(target)
      if (part.cradle) return windowAround(part.built.pose, button, UNDER_A_HELD_BUTTON)
      const middle = centroid(button)
      const across = 2 * Math.max(...button.map((corner) => distance(corner, middle)))
      return side === "below" && across < LARGEST_BUTTON
        ? circle(across + 2 * AROUND_A_ROUND_HOLE, middle)
        : windowAround(part.built.pose, button, AROUND_A_BUTTON)
    })

/** How much room a plug needs in front of its socket. */
export const PLUG_LENGTH = 30

export const corridorOf = ({ mouth, width }: SideAccess, length = PLUG_LENGTH): Polygon =>
  placePolygon(mouth, box(-width / 2, 0, width / 2, length))

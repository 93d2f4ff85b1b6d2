import { isScreen } from "../../../features/index"
import { difference, offset, type Region } from "../../../geometry/clipping"
import { piecesOf } from "../../../geometry/pieces"
import { centroid } from "../../../geometry/point"
import { areaOf, circle, type Polygon } from "../../../geometry/polygon"
import { boxAround, sturdy, windowAround, withoutSlivers } from "../outlines"
import { AROUND_PARTS } from "../plate/plate"
import { cut, type Step } from "../solids/layers"
import { takesPlugFromAbove } from "../stack/connectors"
import type { Stack } from "../stack/stack"
import { type FittedPart, highestOf, shadowOf } from "../stack/volumes"
import type { WallOpening } from "./openings"
import { passage } from "./tunnel"

/** The thickness of a frame or a cover over a part. */
export const ROOF = 1.4
export const HEADROOM = 0.3
export const THINNEST_FIN = 1.2

/** A pen reaches a button through this. */
const BUTTON_HOLE = 4.5

const standsTallerThan = ({ volumes }: FittedPart, height: number): boolean => highestOf(volumes) + HEADROOM > height

/** The parts that reach above a height, but for what the keys' opening takes. */
export const risingParts = ({ parts }: Stack, height: number): FittedPart[] =>
  parts.flatMap((part) => {
    const volumes = part.volumes.filter(({ role, top }) => top + HEADROOM > height && (!part.key || role === "body"))
    return volumes.length > 0 ? { ...part, volumes } : []
  })

export function roomFor({ cell, board }: Stack, { built, volumes }: FittedPart): Polygon {
  const lead = cell?.place === "module" && built.id === board.controller.part.id ? cell.lead : []
  return windowAround(built.pose, [...volumes.flatMap(shadowOf), ...lead], AROUND_PARTS)
}

export const isTooTall = (part: FittedPart, top: number): boolean => standsTallerThan(part, top - ROOF + 0.01)

/** What must be seen or reached from above: a display's glass, a button, a pin header. */
function windowsOf({ parts, buttons, fittings }: Stack, top: number): Region {
  const glass = parts
    .filter(({ built }) => isScreen(built.part))
    .flatMap(({ volumes }) => volumes.filter((volume) => volume.top === highestOf(volumes)).map(shadowOf))
  const headers = parts
    .filter(({ built, volumes }) => takesPlugFromAbove(built, volumes) && highestOf(volumes) > Math.min(top, 3))
    .map(({ built, volumes }) => boxAround(built.pose, volumes.flatMap(shadowOf), AROUND_PARTS))
  const pressed = buttons.filter(({ from }) => from === "above").map(({ target }) => shadowOf(target))
  return [
    ...withoutSlivers(glass, 1.6, "round"),
    ...headers,
    ...fittings.flatMap(({ holes = [] }) => holes),
    ...pressed.map((button) => circle(BUTTON_HOLE, centroid(button))),
    ...pressed,
  ]
}

/** Cuts grown to take the fins that they would leave of `material`. */
function withFins(material: Region, cuts: Region): Region {
  if (cuts.length === 0) return cuts
  const left = difference(material, cuts)
  const fins = piecesOf(difference(left, sturdy(left, THINNEST_FIN))).filter((fin) => areaOf(fin) > 0.05)
  return [...cuts, ...offset(fins.flat(), 0.05, "sharp")]
}

/**
 * What a frame or a cover loses to the parts under it, from `underside` up: pockets that leave a roof, and windows.
 * Each pocket is open downward, so that the part can be lowered, and printed on its top.
 */
export function roofCuts(
  stack: Stack,
  openings: readonly WallOpening[],
  { region, bottom, underside, top }: { region: Region; bottom: number; underside: number; top: number },
  hollow: Region = [],
): Step[] {
  const ceiling = top - ROOF
  const rising = risingParts(stack, underside)
  const tall = rising.filter((part) => isTooTall(part, top))
  const passing = openings.filter(({ side }) => side.top > bottom)
  const slots = openings
    .filter(({ side }) => side.target.top + side.leeway.up + HEADROOM > bottom)
    .map(({ slot }) => slot)
  const fits = ({ side }: WallOpening): boolean => side.top - side.leeway.up <= ceiling + 0.5
  const windows = [...tall.map((part) => roomFor(stack, part)), ...windowsOf(stack, top)]
  // A part that reaches down to a bottom plate can be closed under a plug.
  const hasSill = ({ side, canBridge }: WallOpening): boolean => side.bottom > bottom + THINNEST_FIN && canBridge
  const notches = passing
    .filter((opening) => !fits(opening) && !hasSill(opening))
    .flatMap(({ plan, slot }) => [plan, slot])
  const pockets = [...rising.map((part) => roomFor(stack, part)), ...slots, ...hollow]
  return [
    cut(withFins(region, [...windows, ...notches])),
    cut(withFins(region, pockets), -Infinity, ceiling),
    ...passing
      .filter((opening) => fits(opening) || hasSill(opening))
      .map((opening) => {
        const { side } = opening
        const lintel = fits(opening) ? Math.max(Math.min(side.top, ceiling), side.top - side.leeway.up) : top + 4
        return passage(opening, hasSill(opening) ? side.bottom : bottom - 4, lintel)
      }),
  ]
}

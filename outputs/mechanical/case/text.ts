import { InputError } from "../../../errors"
import { difference, offset, type Region } from "../../../geometry/clipping"
import { distance, type Point, type Pose, round, type Size } from "../../../geometry/point"
import { boundsOf, centreOf, edgesOf, placePolygon, rectangle, sizeOf } from "../../../geometry/polygon"
import { CASE_OPTIONS } from "../../../options/case-options"
import { optionError } from "../../../options/spec/option-spec"
import { between, enclosureTest, overlap, scaled } from "../outlines"
import type { Kernel, Solid } from "../solids/kernel"
import type { Step } from "../solids/layers"
import type { Stack } from "../stack/stack"
import type { Desk } from "./desk"
import { inkOf } from "./lettering"
import type { PalmRest } from "./palm-rest"

/** Where text may go. */
export interface Surfaces {
  outer: Region
  desk: Desk
  rest?: PalmRest
  /** Openings in the wall and cuts through the case, seen from above. */
  keepClear: Region
}

export interface CaseText {
  on: NonNullable<Stack["settings"]["textOn"]>
  /** To be added, or on the underside to be taken away. */
  step: Step
}

const RELIEF = { raised: 0.6, sunk: 0.4 }
const USUAL_SIZE = 10
const MARGIN = 1
const GRID = 24

/** The places in a region where a rectangle fits; the nearest to its middle wins. */
function flatPlacer(region: Region): (size: Size) => Pose | undefined {
  const holds = enclosureTest(region)
  const bounds = boundsOf(region.flat())
  const { width, height } = sizeOf(bounds)
  const steps = Array.from({ length: GRID + 1 }, (_, i) => i / GRID)
  const places = steps
    .flatMap((u) => steps.map((v) => ({ x: bounds.minX + u * width, y: bounds.minY + v * height, rotation: 0 })))
    .sort((a, b) => distance(a, centreOf(bounds)) - distance(b, centreOf(bounds)))
  return (size) => places.find((place) => holds(rectangle(size.width, size.height, place)))
}

/** A straight stretch of wall, facing the typist if one will do. A place's -y points out of the wall. */
function wallPlacer({ outer, keepClear, rest }: Surfaces, tallest: number): (size: Size) => Pose | undefined {
  const blocked = [...keepClear, ...(rest?.region ?? []), ...(rest?.apron ?? [])]
  const facesFront = ([a, b]: [Point, Point]): number => Number(b.x - a.x > 0.7 * distance(a, b))
  const walls = outer.flatMap(edgesOf).sort((p, q) => facesFront(q) - facesFront(p) || distance(...q) - distance(...p))
  return ({ width, height }) => {
    if (height > tallest) return undefined
    for (const [a, b] of walls) {
      const play = 1 - (width + 2 * MARGIN) / distance(a, b)
      const rotation = (Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI
      const place = (play < 0 ? [] : [0, -0.25, 0.25, -0.5, 0.5])
        .map((shift) => ({ ...between(a, b, 0.5 + shift * play), rotation }))
        .find((pose) => !overlap([placePolygon(pose, rectangle(width + 2 * MARGIN, 4))], blocked))
      if (place) return place
    }
    return undefined
  }
}

/** The text at the size that was asked for, else at the largest usual one that has a place. */
function fitted(
  stack: Stack,
  on: string,
  ink: Region,
  placeFor: (size: Size) => Pose | undefined,
): { ink: Region; place: Pose } {
  const { textSize, text } = stack.settings
  const { width, height } = sizeOf(boundsOf(ink.flat()))
  const smallest = CASE_OPTIONS.textSize.min
  for (let size = textSize ?? USUAL_SIZE; size >= smallest; size = round(Math.ceil(2 * size - 1) / 2)) {
    const place = placeFor({ width: width * size, height: height * size })
    if (!place) continue
    if (textSize !== undefined && size < textSize) {
      throw optionError("case", "textSize", `from ${smallest} to ${size} mm for this text on the ${on}`, textSize)
    }
    return { ink: ink.map((ring) => ring.map((point) => scaled(point, size))), place }
  }
  throw new InputError(
    `The case option ‹case.text› must fit on the ${on} in letters of ${smallest} mm or more; ${JSON.stringify(text)} does not. Shorten it, or change ‹case.textOn›.`,
  )
}

export function caseText(stack: Stack, surfaces: Surfaces): CaseText | undefined {
  const { settings, floorBottom, wallTop } = stack
  if (!settings.text?.trim()) return undefined
  const { outer, desk, rest, keepClear } = surfaces
  const on = settings.textOn ?? (rest ? "palm-rest" : stack.mount.hasWall ? "wall" : "underside")
  // Letters are too shallow to matter to the fit, so they have no slab.
  const made = (solid: (kernel: Kernel) => Solid): CaseText => ({
    on,
    step: { region: [], bottom: 0, top: 0, cuts: on === "underside", solid },
  })
  const letters = inkOf(settings.text.trim())

  if (on === "wall") {
    const upright = wallTop - settings.edgeRadius - floorBottom
    const { ink, place } = fitted(stack, on, letters, wallPlacer(surfaces, upright - 2 * MARGIN))
    return made((kernel) =>
      kernel
        .prism(ink, -0.3, RELIEF.raised)
        .rotate([90, 0, place.rotation])
        .translate([place.x, place.y, floorBottom + upright / 2]),
    )
  }
  const onRest = on === "palm-rest" ? rest : undefined
  const room = offset(difference(onRest?.region ?? outer, keepClear), -settings.edgeRadius - 2 * MARGIN)
  const { ink, place } = fitted(stack, on.replace("-", " "), letters, flatPlacer(room))
  const placed = (solid: Solid): Solid => solid.translate([place.x, place.y, 0])
  return made((kernel) =>
    onRest
      ? desk.followPitch(placed(kernel.prism(ink, onRest.top - 0.3, onRest.top + RELIEF.raised)))
      : desk.follow(placed(kernel.prism(ink, floorBottom - 1, floorBottom + RELIEF.sunk).mirror([1, 0, 0]))),
  )
}

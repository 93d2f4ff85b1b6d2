import { show } from "../errors"
import { difference, intersection, offset } from "../geometry/clipping"
import type { Point } from "../geometry/point"
import { distance, round } from "../geometry/point"
import type { Polygon } from "../geometry/polygon"
import { areaOf, boundsOf, box, centreOf, contains, counterClockwise, edgesOf, signedArea } from "../geometry/polygon"
import type { Shape } from "../geometry/shape"
import { gapToPoint, gapToSegment, solid } from "../geometry/shape"
import { ShapeIndex } from "../geometry/shape-index"
import { withSlits } from "../geometry/slits"
import { SILKSCREEN } from "../options/fab-rules"
import { inAscii } from "../parts/silkscreen-font"
import type { Board, Features, Marking, Problem } from "./board"
import { closed, measurable, outlineOf } from "./forms"
import { lettering } from "./lettering"

/** A little less than the planner keeps, so that what it drew stays whole. */
const GAP = SILKSCREEN.clearance / 2 - 0.01
/** Lines are cut to this precision. */
const STEP = 0.05

/** Where no ink may go: bare copper, a hole, a window, or a piece of the edge, which has no `ring`. */
export interface Opening {
  shape: Shape
  side?: string
  ring?: () => Polygon
}

export const openingsOf = ({ parts, loose, outline }: Board): Opening[] => [
  ...[...parts, loose].flatMap(({ lands, cutouts }): Opening[] => [
    ...lands.flatMap(({ copper, drill, side, maskMargin }) => {
      const form = (maskMargin !== undefined && copper) || drill
      if (!form) return []
      const { points, radius } = measurable(form)
      const margin = Math.max(0, maskMargin ?? 0)
      const ring = (): Polygon => offset([counterClockwise(outlineOf(form))], margin + GAP)[0]
      return { side, shape: { points, radius: radius + margin }, ring }
    }),
    ...cutouts.map((window) => ({ shape: solid(window), ring: (): Polygon => offset([window], GAP)[0] })),
  ]),
  ...edgesOf(outline).map((points) => ({ shape: { points, radius: 0 } })),
]

/** The board as every writer draws it: texts are in the font's letters, and silkscreen ends at pads, holes and the edge. */
export function asPrinted(model: Board): Board {
  const cut = cutter(model)
  const misprints = new Set<string>()
  const tellOfCut = (what: string, { x, y }: Point): void => {
    const place = `(${round(x, 1)}, ${round(y, 1)})`
    misprints.add(`The silkscreen's ${what} at ${place} is cut off where it meets a pad, a hole or the edge. Move it.`)
  }
  const printed = <Own extends Features>(own: Own): Own => {
    const markings = own.markings.flatMap((marking) => {
      const rest = cut([marking])
      // A footprint's outline often runs over its pads, and nobody misses that.
      if (rest && own === model.loose) tellOfCut("drawing", centreOf(boundsOf(marking.points)))
      return rest ?? marking
    })
    const texts = own.texts.flatMap((given) => {
      const text = { ...given, text: inAscii(given.text) }
      if (text.text !== given.text) misprints.add(respelled(given.text))
      const rest = !text.isCopper && !text.knockout && cut(lettering(text))
      if (!rest) return text
      // Nobody can move the labels of a catalogue part.
      if (!("part" in own && own.part)) tellOfCut(`text ${show(given.text)}`, text)
      markings.push(...rest)
      return []
    })
    return { ...own, markings, texts }
  }
  const [parts, loose] = [model.parts.map(printed), printed(model.loose)]
  const faults = [...misprints].map((message): Problem => ({ severity: "warning", kind: "silkscreen", message }))
  return { ...model, parts, loose, faults: [...model.faults, ...faults] }
}

const respelled = (text: string): string =>
  `The board's font has only ASCII, so ${show(text)} is printed as ${show(inAscii(text))}.`

/** What is left of some ink on one side; nothing if it is whole. */
function cutter(model: Board): (ink: Marking[]) => Marking[] | undefined {
  const openings = new ShapeIndex(openingsOf(model))
  return (ink) => {
    if (ink.length === 0) return undefined
    const [{ layer, width, points }] = ink
    const { minX, minY, maxX, maxY } = boundsOf(ink.flatMap((each) => each.points))
    const near = openings
      .within(solid(box(minX, minY, maxX, maxY)), GAP + width / 2)
      .filter(({ side = layer }) => side === layer)
    if (near.length === 0) return contains(model.outline, points[0]) ? undefined : []
    const rests = ink.map((each) => (each.filled ? cutArea : cutLine)(each, near, model.outline))
    return rests.some(Boolean) ? rests.flatMap((rest, i) => rest ?? ink[i]) : undefined
  }
}

function cutLine(line: Marking, near: Opening[], outline: Polygon): Marking[] | undefined {
  const isClear = ({ x, y }: Point): boolean =>
    near.every(({ shape }) => gapToPoint(shape, x, y) >= GAP + line.width / 2)
  const runs: Point[][] = [[]]
  for (const [i, to] of line.points.slice(1).entries()) {
    const from = line.points[i]
    const isWhole = near.every(({ shape }) => gapToSegment(shape, from.x, from.y, to.x, to.y) >= GAP + line.width / 2)
    const steps = isWhole ? 1 : Math.ceil(distance(from, to) / STEP) || 1
    let kept = 0
    for (let step = i === 0 ? 0 : 1; step <= steps; step++) {
      const point = { x: from.x + ((to.x - from.x) * step) / steps, y: from.y + ((to.y - from.y) * step) / steps }
      const run = runs[runs.length - 1]
      if (!isClear(point)) {
        runs.push([])
        kept = 0
      } else if (kept > 0 && run.length > 1) run[run.length - 1] = point
      else kept = run.push(point)
    }
  }
  const left = runs.filter((run) => run.length > 1 && contains(outline, run[0]))
  return runs.length === 1 && left.length === 1 ? undefined : left.map((points) => ({ ...line, points }))
}

function cutArea(area: Marking, near: Opening[], outline: Polygon): Marking[] | undefined {
  const whole = offset([counterClockwise(area.points.slice(1))], area.width / 2)
  const rings = difference(
    intersection(whole, offset([outline], -GAP)),
    near.flatMap(({ ring }) => (ring ? [ring()] : [])),
  )
  if (areaOf(whole) - areaOf(rings) < 1e-3) return undefined
  const solids = rings.filter((ring) => signedArea(ring) > 0).sort((a, b) => signedArea(a) - signedArea(b))
  const holes = rings.filter((ring) => signedArea(ring) < 0)
  return solids.map((ring) => {
    const own = holes.filter(([point]) => solids.find((each) => contains(each, point)) === ring)
    return { ...area, width: 0, points: closed(withSlits([ring, ...own])) }
  })
}

import { errorAt } from "../../../board/problem"
import type { Point } from "../../../geometry/point"
import type { Problem } from "../../../model/board"
import { boxesMeet } from "../boxed-region"
import { tippingKeys } from "../case/feet"
import { type Enclosure, partNames } from "../enclosure"
import { solidRings } from "../outlines"
import { headOf } from "../screws"
import type { Printable } from "../solids/printable"
import type { FittedPart } from "../stack/volumes"
import { boardOf, bodiesOf, cellOf, driverOf, screwOf, strokeOf, waysOf } from "./contents"
import { AT_REST, meeting, Probe, type Sweep, type Thing, thing } from "./probe"
import { wallProblems } from "./walls"

const WAY_OUT = "Move that part, or change the case's options."
/** One fault often shows at many keys. */
const MOST_OF_A_KIND = 3

type Wording = (thing: string, other: string) => string

const overlaps: Wording = (thing, other) => `${thing} and ${other} overlap`
const stopsKey: Wording = (key, other) => `the keycap of ${key} cannot travel its whole way: it meets ${other}`
const stopsWay: Wording = (way, other) => `no ${way}: ${other} is in its way`
const stopsDriver: Wording = (screw, other) => `no screwdriver reaches ${screw}: ${other} is in its way`

const fault = (sentence: string, at: Point): Problem => errorAt("fit", sentence, at, WAY_OUT)

/** Things against a made part. */
function against(probe: Probe | undefined, things: readonly Thing[], wording: Wording, sweep = AT_REST): Problem[] {
  const problems: Problem[] = []
  for (const each of things) {
    const at = probe?.meets(each, sweep)
    if (probe && at && problems.push(fault(wording(each.name, probe.name), at)) === MOST_OF_A_KIND) break
  }
  return problems
}

/** A part that is put on from above. */
function loweredOver(probe: Probe | undefined, things: readonly Thing[]): Problem[] {
  const wording: Wording = (each, part) => `${part} cannot be lowered over ${each}`
  return orOverlap(against(probe, things, wording, { down: Infinity, up: 0 }), () => against(probe, things, overlaps))
}

/** Things that are lowered into a part, and can then sink by `down`. */
function loweredInto(probe: Probe, things: readonly Thing[], down = 0): Problem[] {
  const wording: Wording = (each, part) => `${each} cannot be lowered into ${part}`
  return orOverlap(against(probe, things, wording, { down, up: Infinity }), () =>
    against(probe, things, overlaps, { down, up: 0 }),
  )
}

/** What is blocked on its way is better reported as an overlap, if it has no room at its place either. */
function orOverlap(blocked: Problem[], inPlace: () => Problem[]): Problem[] {
  const overlapping = blocked.length > 0 ? inPlace() : []
  return overlapping.length > 0 ? overlapping : blocked
}

/** Small things against others, which may move. */
function among(things: readonly Thing[], others: readonly Thing[], wording: Wording, sweep = AT_REST): Problem[] {
  const problems: Problem[] = []
  for (const each of things) {
    for (const other of others) {
      const at =
        boxesMeet(each.plan.bounds, other.plan.bounds) && other.name !== each.name && meeting(each, other, sweep)
      if (at) problems.push(fault(wording(each.name, other.name), at))
    }
  }
  return problems.slice(0, MOST_OF_A_KIND)
}

/** Checks a made part as a thing: first uncut, and only if that fails by its sections, which take long to find. */
function asThing(name: string, part: Printable | undefined, check: (things: Thing[]) => Problem[]): Problem[] {
  if (!part) return []
  const uncut = part.layers.steps
    .filter(({ cuts }) => !cuts)
    .map(({ region, bottom, top }) => thing(name, [{ region: solidRings(region), bottom, top }]))
  return check(uncut).length > 0 ? check([thing(name, part.layers.sections)]) : []
}

/**
 * Puts one keyboard together in the order of the page: the plate onto the board, both into the lower part, the plate's
 * screws, then the upper part and its screws, the cover and the keycaps. It reports whatever is in the way.
 */
export function checkFit(enclosure: Enclosure): Problem[] {
  const { stack, plate, case: built, printed } = enclosure
  const names = partNames(stack)
  const probeOf = (name: string, part?: Printable): Probe | undefined => part && new Probe(`the ${name}`, part.layers)
  const lower = new Probe(`the ${names.lower}`, built.lower.layers)
  const thePlate = new Probe("the plate", printed.plate.layers)
  const [upper, cover] = [probeOf(names.upper, built.upper), probeOf("cover", built.cover)]
  const made = [lower, thePlate, upper, cover]

  const parts = stack.parts.map(bodiesOf)
  const partsWhere = (isWanted: (part: FittedPart) => boolean): Thing[] =>
    parts.filter((_, i) => isWanted(stack.parts[i]))
  const held = new Set(plate.keys)
  const onBoard = partsWhere(({ cradle }) => !cradle)
  const [board, cell, ways] = [boardOf(stack), cellOf(stack), waysOf(enclosure)]
  const strokes = stack.parts.flatMap(strokeOf)
  const loose = built.holding.loose.map((each) => thing(each.name, [each]))
  const fitted = built.fittings.flatMap(({ name, bodies = [] }) => bodies.map((body) => thing(name, [body])))
  const screws = built.screws.map(screwOf)
  const heads = built.screws.map((screw) => thing("a screw", [headOf(screw)]))
  const drivers = (...jobs: string[]): Thing[] => built.screws.filter(({ job }) => jobs.includes(job)).map(driverOf)
  const fromAbove = drivers("plate", "board", "tab")
  const sinking: Sweep = { down: stack.mount.travel, up: 0 }

  const problems = [
    ...against(
      thePlate,
      partsWhere((part) => held.has(part)),
      overlaps,
    ),
    ...loweredOver(thePlate, [...partsWhere((part) => !held.has(part)), ...cell]),
    ...loweredInto(lower, [...board, ...onBoard], sinking.down),
    ...loweredInto(lower, [...partsWhere(({ cradle }) => cradle !== undefined), ...loose, ...cell]),
    ...asThing("the plate", printed.plate, (it) => loweredInto(lower, it)),
    ...[upper, cover].flatMap((probe) => [
      ...loweredOver(probe, [...board, ...parts, ...loose, ...cell]),
      ...asThing("the plate", printed.plate, (it) => loweredOver(probe, it)),
    ]),
    ...asThing(`the ${names.upper}`, built.upper, (it) => against(lower, it, overlaps)),
    ...asThing("the palm rest", built.rest, (it) => against(lower, it, overlaps)),
    ...[lower, upper].flatMap((probe) => asThing("the cover", built.cover, (it) => against(probe, it, overlaps))),
    ...made.flatMap((probe) => against(probe, [...screws, ...fitted], overlaps)),
    ...among([...heads, ...loose, ...fitted], onBoard, overlaps, sinking),
    // A cell under the controller sinks with it.
    ...(stack.cell?.place === "bay" ? among(cell, onBoard, overlaps, sinking) : among(cell, parts, overlaps)),
    ...among(fitted, board, overlaps, sinking),
    ...among(fitted, [...loose, ...cell], overlaps),
    ...[lower, thePlate].flatMap((probe) => against(probe, strokes, stopsKey)),
    ...[upper, cover].flatMap((probe) => against(probe, strokes, stopsKey, sinking)),
    ...among(strokes, [...partsWhere(({ key }) => !key), ...heads], stopsKey),
    ...[...made, probeOf("palm rest", built.rest)].flatMap((probe) => against(probe, ways, stopsWay)),
    ...among(ways, [...heads, ...loose], stopsWay),
    ...against(thePlate, fromAbove, stopsDriver),
    ...among(fromAbove, parts, stopsDriver),
    ...against(lower, drivers("plate", "board", "case", "bottom"), stopsDriver),
    ...wallProblems(enclosure, { case: lower, frame: upper, cover }),
    ...tippingKeys(stack.keys, built.feet)
      .slice(0, 1)
      .map((key) =>
        errorAt(
          "fit",
          `the case tips when ${key.reference} is pressed`,
          key,
          "Use a wider ‹margin›, so that a foot has room beyond it.",
        ),
      ),
  ]
  return problems.map((problem) => ({ ...problem, board: stack.board.name }))
}

import { errorAt } from "../../../board/problem"
import type { Point } from "../../../geometry/point"
import { solid } from "../../../geometry/shape"
import { ShapeIndex } from "../../../geometry/shape-index"
import type { Problem } from "../../../model/board"
import { tippingKeys } from "../case/feet"
import { type Enclosure, partNames } from "../enclosure"
import { headOf } from "../screws"
import { boardOf, bodiesOf, cellOf, driverOf, screwOf, strokeOf, waysOf } from "./contents"
import { meeting, Probe, shareHeight, type Thing } from "./probe"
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

/** Things against a made part. Each group lies close together, and gives at most one problem. */
function against(probe: Probe | undefined, groups: readonly Thing[][], wording: Wording): Problem[] {
  if (!probe) return []
  const met = groups.flatMap((group) => probe.firstMet(group) ?? [])
  return met.slice(0, MOST_OF_A_KIND).map(({ thing, at }) => fault(wording(thing.name, probe.name), at))
}

/** The same for a part that is put on from above or, `isUnder`, that the things are lowered into. */
function inPlace(probe: Probe | undefined, groups: readonly Thing[][], isUnder: boolean): Problem[] {
  const swept = groups.map((group) =>
    group.map((thing) => (isUnder ? { ...thing, top: Infinity } : { ...thing, bottom: -Infinity })),
  )
  const blocked = against(probe, swept, (thing, part) =>
    isUnder ? `${thing} cannot be lowered into ${part}` : `${part} cannot be lowered over ${thing}`,
  )
  const overlapping = blocked.length > 0 ? against(probe, groups, overlaps) : []
  return overlapping.length > 0 ? overlapping : blocked
}

/** Small things against each other. */
function among(things: readonly Thing[], others: readonly Thing[], wording: Wording): Problem[] {
  const index = new ShapeIndex(others.map((other) => ({ other, shape: solid(other.region[0]) })))
  return things
    .flatMap((thing) =>
      index.within(solid(thing.region[0]), 1e-6).flatMap(({ other }) => {
        const at = other.name !== thing.name && shareHeight(thing, other) && meeting(thing.region, other.region)
        return at ? fault(wording(thing.name, other.name), at) : []
      }),
    )
    .slice(0, MOST_OF_A_KIND)
}

const singly = (things: readonly Thing[]): Thing[][] => things.map((thing) => [thing])

/**
 * Puts one keyboard together in the order of the page: the plate onto the board, both into the lower part, the plate's
 * screws, then the upper part and its screws, the cover and the keycaps. It reports whatever is in the way.
 */
export function checkFit(enclosure: Enclosure): Problem[] {
  const { stack, plate, case: built, printed } = enclosure
  const names = partNames(stack)
  const lower = new Probe(`the ${names.lower}`, built.lower.layers.sections)
  const upper = built.upper && new Probe(`the ${names.upper}`, built.upper.layers.sections)
  const cover = built.cover && new Probe("the cover", built.cover.layers.sections)
  const rest = built.rest && new Probe("the palm rest", built.rest.layers.sections)
  const thePlate = new Probe("the plate", printed.plate.layers.sections)
  const sectionsOf = (name: string, part?: Enclosure["printed"][string]): Thing[][] =>
    singly((part?.layers.sections ?? []).map((section) => ({ name, ...section })))

  const bodies = new Map(stack.parts.map((part) => [part, bodiesOf(part)]))
  const bodiesWhere = (isWanted: (part: Enclosure["stack"]["parts"][number]) => boolean): Thing[][] =>
    stack.parts.filter(isWanted).map((part) => bodies.get(part) ?? [])
  const held = new Set(plate.keys)
  const parts = [...bodies.values()]
  const strokes = stack.parts.flatMap(strokeOf)
  const sunk = (things: Thing[]): Thing[] =>
    things.map((thing) => ({ ...thing, bottom: thing.bottom - stack.mount.travel }))
  const floating = [boardOf(stack), ...bodiesWhere(({ cradle }) => !cradle)].map(sunk)
  const plates = sectionsOf("the plate", printed.plate)
  const loose = singly([...built.holding.loose, ...cellOf(stack)])
  const fitted = built.fittings.flatMap(({ name, bodies = [] }) => bodies.map((body) => ({ name, ...body })))
  const screws = built.screws.map(screwOf)
  const heads = built.screws.map((screw) => ({ name: "a screw", ...headOf(screw) }))
  const drivers = (...jobs: string[]): Thing[] => built.screws.filter(({ job }) => jobs.includes(job)).map(driverOf)
  const ways = waysOf(enclosure)
  const inside = [boardOf(stack), ...parts, ...plates, ...loose]

  const problems = [
    ...against(
      thePlate,
      bodiesWhere((part) => held.has(part)),
      overlaps,
    ),
    ...inPlace(thePlate, [...bodiesWhere((part) => !held.has(part)), ...singly(cellOf(stack))], false),
    ...inPlace(lower, [...floating, ...bodiesWhere(({ cradle }) => cradle !== undefined), ...plates, ...loose], true),
    ...inPlace(upper, inside, false),
    ...inPlace(cover, inside, false),
    ...against(
      lower,
      [...sectionsOf(`the ${names.upper}`, built.upper), ...sectionsOf("the cover", built.cover)],
      overlaps,
    ),
    ...against(lower, sectionsOf("the palm rest", built.rest), overlaps),
    ...against(upper, sectionsOf("the cover", built.cover), overlaps),
    ...[lower, thePlate, upper, cover].flatMap((probe) => against(probe, [...screws, ...singly(fitted)], overlaps)),
    ...among([...heads, ...built.holding.loose, ...fitted], floating.slice(1).flat(), overlaps),
    // A cell under the controller sinks with it.
    ...among(cellOf(stack), (stack.cell?.place === "bay" ? floating.slice(1) : parts).flat(), overlaps),
    ...among(fitted, [...floating[0], ...built.holding.loose, ...cellOf(stack)], overlaps),

    ...[lower, thePlate].flatMap((probe) => against(probe, singly(strokes), stopsKey)),
    ...[upper, cover].flatMap((probe) => against(probe, singly(sunk(strokes)), stopsKey)),
    ...among(strokes, [...bodiesWhere(({ key }) => !key).flat(), ...heads], stopsKey),

    ...[lower, thePlate, upper, cover, rest].flatMap((probe) => against(probe, singly(ways), stopsWay)),
    ...among(ways, [...heads, ...built.holding.loose], stopsWay),
    ...against(thePlate, singly(drivers("plate", "board", "tab")), stopsDriver),
    ...among(drivers("plate", "board", "tab"), parts.flat(), stopsDriver),
    ...against(lower, singly(drivers("plate", "board", "case", "bottom")), stopsDriver),

    ...wallProblems(enclosure),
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

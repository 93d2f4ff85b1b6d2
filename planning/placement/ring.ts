import { DesignError } from "../../errors"
import { offset } from "../../geometry/clipping"
import { cheapestFirst, least } from "../../geometry/least"
import {
  add,
  compose,
  distance,
  normalizeAngle,
  ORIGIN,
  type Point,
  type Pose,
  round,
  subtract,
} from "../../geometry/point"
import { boundsOf, centreOf, placePolygon, rectangle, signedArea } from "../../geometry/polygon"
import { stationsAround } from "../../geometry/stations"
import { GRID } from "../../parts/rp2040/fan-out"
import { Underside } from "../chip/underside"
import type { WantedExtra } from "../given-places"
import { type PlannedPart, plannedPart } from "../planned-part"
import { chainOrder } from "./leds"
import type { Site } from "./site"
import { wishedAt } from "./wished"

/** From the board's edge to the ring. */
const INSET = 7
/** How far an LED may stray from its place on the ring. */
const REACH = 30
/** Around their pads, for tracks to get away. */
const SLACK = 0.5
/** In the LED's frame, as seen from the keycap side: beside its supply pad. */
const CAPACITOR_SPOTS: Pose[] = [
  { x: 1.6, y: 3.7, rotation: 0 },
  { x: 4.5, y: 0.8, rotation: 90 },
]
/** The board that an LED and its capacitor need, which leaves a case's ledge its room. */
const ROOM = rectangle(14, 12)
/** In millimetres from its place: for an LED that does not face along the ring. */
const TURNED = 4

/** Within this reach of a bare chip, its tracks need all the room. Each millimetre of it costs this many. */
const AROUND_CHIP = { reach: 32, cost: 3 }

export class NoRoomInRing extends DesignError {}

const capacitorId = (ledId: string): string => `${ledId}-capacitor`

let offsets: Point[] | undefined

function nearestFirst(): Point[] {
  const count = Math.floor(REACH / GRID)
  const steps = Array.from({ length: 2 * count + 1 }, (_, i) => (i - count) * GRID)
  offsets ??= cheapestFirst(
    steps.flatMap((y) => steps.map((x) => ({ x, y }))).filter((step) => distance(step, ORIGIN) <= REACH),
    (step) => distance(step, ORIGIN),
  )
  return offsets
}

/** Even steps around the board, counter-clockwise from the one nearest to `start`. They mirror about its middle. */
function stationsOn({ rings, bounds }: Underside, count: number, start: Point): Pose[] {
  const inner = offset(rings, -INSET, "sharp")
  const ring = least(inner.length > 0 ? inner : rings, (each) => -signedArea(each))
  const rear = { x: centreOf(bounds).x, y: boundsOf(ring).maxY }
  const fine = stationsAround(ring, 720)
  const stations = stationsAround(
    from(
      fine,
      least(fine, (at) => distance(at, rear)),
    ),
    count,
  )
  return from(
    stations,
    least(stations, (at) => distance(at, start)),
  )
}

/** In the order of a short chain, each turned toward the next. */
function inChain(places: readonly Point[], start: Point): Pose[] {
  const order = chainOrder(
    start,
    places.map((at) => ({ pose: { ...at, rotation: 0 } })),
  )
  return order.map(({ pose }, i) => {
    const { x, y } = subtract(order[i + 1]?.pose ?? pose, order[i - 1]?.pose ?? start)
    return { ...pose, rotation: (Math.atan2(y, x) * 180) / Math.PI }
  })
}

const from = <T>(ring: T[], first: T): T[] => [
  ...ring.slice(ring.indexOf(first)),
  ...ring.slice(0, ring.indexOf(first)),
]

/**
 * LEDs around the underside, each with its capacitor. They go on from the last of `chain`, which is given its output,
 * or else start a chain at the controller's `dataPin`. If the layout has `drawn` as many, they keep near those places.
 */
export function placeRing(
  site: Site,
  wanted: readonly WantedExtra[],
  chain: readonly PlannedPart[],
  { dataPin, drawn, chip }: { dataPin: Point; drawn: readonly Point[]; chip?: Point },
): { leds: PlannedPart[]; capacitors: PlannedPart[] } {
  const extra = wanted.find(({ stand }) => stand?.where === "ring")
  if (extra?.stand?.where !== "ring") return { leds: [], capacitors: [] }
  const { count } = extra.stand
  // A ring of another count is spread afresh.
  const earlier = site.kept?.idsOf(extra.part.kind) ?? []
  const kept = earlier.length === count ? site.kept : undefined
  if (!kept) for (const id of [...earlier, ...earlier.map(capacitorId)]) site.kept?.release(id)
  const underside = new Underside(site)
  const lattice = site.occupancy.parts[0].pose
  const onLattice = (at: Point, axis: "x" | "y"): number =>
    lattice[axis] + GRID * Math.round((at[axis] - lattice[axis]) / GRID)
  const [leds, capacitors]: PlannedPart[][] = [[], []]
  const start = chain.at(-1)?.pose ?? dataPin
  const isDrawn = drawn.length === count
  for (const [i, station] of (isDrawn ? inChain(drawn, start) : stationsOn(underside, count, start)).entries()) {
    const number = chain.length + i
    const led = { ...wishedAt(site, extra, station), id: `${extra.id}-${i + 1}`, reference: `LED${number + 1}` }
    const capacitor = {
      ...plannedPart(`C${number + 1}`, { kind: "capacitor", ...site.traits }, station, "bottom"),
      id: capacitorId(led.id),
    }
    const aim = {
      ...(isDrawn ? station : { x: onLattice(station, "x"), y: onLattice(station, "y") }),
      rotation: 90 * Math.round(station.rotation / 90),
    }
    const stayed = [led, capacitor].flatMap((part) => kept?.stay(part)?.pose ?? [])
    const poses = stayed.length === 2 ? stayed : placeNear(underside, led, capacitor, aim, chip)
    if (!poses) {
      throw new NoRoomInRing(
        `The underside has room for only ${i} of the ${count} ${extra.title}s. Ask for fewer, or use a wider ‹margin›.`,
      )
    }
    led.nets.DIN = number === 0 ? "RGB" : `RGB${number}`
    const before = leds.at(-1) ?? chain.at(-1)
    if (before) before.nets.DOUT = led.nets.DIN
    leds.push({ ...led, pose: poses[0] })
    capacitors.push({
      ...capacitor,
      pose: poses[1],
      nets: { pin1: led.nets.VDD, pin2: "GND" },
    })
    for (const part of [leds[i], capacitors[i]]) site.occupancy.add(part)
  }
  return { leds, capacitors }
}

function placeNear(
  underside: Underside,
  led: PlannedPart,
  capacitor: PlannedPart,
  aim: Pose,
  chip?: Point,
): [Pose, Pose] | undefined {
  const { occupancy } = underside.site
  let best: { poses?: [Pose, Pose]; cost: number } = { cost: Infinity }
  for (const step of nearestFirst()) {
    const [at, away] = [add(aim, step), distance(step, ORIGIN)]
    if (away >= best.cost) break
    const crowding = chip ? AROUND_CHIP.cost * Math.max(0, AROUND_CHIP.reach - distance(at, chip)) : 0
    if (
      !underside.holds(at) ||
      !underside.isFree({ kind: "courtyard", side: "bottom", hand: "left", shape: { points: [at], radius: 2.6 } })
    )
      continue
    for (const turn of [0, 90, -90, 180]) {
      const cost = away + crowding + (TURNED * Math.abs(turn)) / 90
      const pose = { x: round(at.x), y: round(at.y), rotation: normalizeAngle(aim.rotation + turn) }
      if (cost >= best.cost || !underside.covers(placePolygon(pose, ROOM)) || !occupancy.fits({ ...led, pose }, SLACK))
        continue
      const beside = CAPACITOR_SPOTS.map((spot) => compose(pose, spot)).find((each) =>
        occupancy.fits({ ...capacitor, pose: each }, SLACK),
      )
      if (beside) best = { poses: [pose, beside], cost }
    }
  }
  return best.poses
}

import { DesignError } from "../../errors"
import { KEY_LED } from "../../features/key-leds"
import { offset } from "../../geometry/clipping"
import { cheapestFirst, least } from "../../geometry/least"
import { add, compose, distance, type Point, type Pose, toLocal, toWorld } from "../../geometry/point"
import { contains } from "../../geometry/polygon"
import { gap } from "../../geometry/shape"
import type { PartId } from "../../model/board"
import { switchSpec } from "../../parts/look-up"
import { tollOverPair } from "../chip/over-pair"
import { holding } from "../chip/placed-block"
import { drawnFrame } from "../drawn-circuit"
import { describeKey } from "../keys"
import { type PlannedPart, padPosition, plannedPart } from "../planned-part"
import { padShape } from "./features"
import type { FittedKey } from "./fit-keys"
import { Occupancy, type Placed } from "./occupancy"
import { type Site, traitsOf } from "./site"
import { placeSmallParts } from "./small-parts"

/** What a step up or down costs the chain, against 1 sideways: an LED's data pads face left and right. */
const ACROSS = 1.3

/** Where a key's LED shines through, in the switch's frame. */
export function ledSpot({ part }: PlannedPart): Pose | undefined {
  if (part.kind !== "key") return undefined
  const { led, name } = switchSpec(part.switch)
  // A window that is off the switch's axis changes sides with the hand, so the LED goes between the two.
  if (led) return { x: part.twoSided ? 0 : led.x, y: led.y, rotation: 0 }
  throw new DesignError(`The ${name} switch has no window for an LED. Leave out ‹rgb›, or choose another ‹switch›.`)
}

/** In millimetres. An LED further than this from its switch's window would light the housing. */
const WINDOW_PLAY = 0.6

/** The file's place for a key's LED, in the switch's frame, if it shines through from there and has room. */
function drawnSpot(key: FittedKey, occupancy: Occupancy): Pose | undefined {
  const [drawn, window] = [key.key.source.drawn?.led, ledSpot(key)]
  if (!drawn || !window) return undefined
  const spot = { ...toLocal(key.pose, toWorld(drawnFrame(key.key), drawn)), rotation: 0 }
  const led = plannedPart("", { ...KEY_LED, ...traitsOf(key) }, compose(key.pose, spot))
  const pins = new Occupancy(occupancy.rules, [{ pose: key.pose, footprint: { ...key.footprint, courtyards: [] } }])
  const hasRoom = pins.fits(led) && occupancy.clashes(led).every((other) => other === key)
  return hasRoom && distance(spot, window) <= WINDOW_PLAY ? spot : undefined
}

/**
 * The keys in the order of a short path from `start`: nearest neighbour first, then crossings undone (2-opt).
 * It crosses the USB pair of `circuit` as seldom as it can.
 */
export function chainOrder<T extends { pose: Pose }>(
  start: Point,
  keys: readonly T[],
  circuit: readonly PlannedPart[] = [],
): T[] {
  const toll = tollOverPair(circuit)
  const stops = [start, ...keys.map(({ pose }) => pose)]
  const tolls = new Map(stops.map((a) => [a, new Map(stops.map((b) => [b, toll(a, b)]))]))
  const step = (a: Point, b: Point): number => Math.hypot(a.x - b.x, ACROSS * (a.y - b.y)) + (tolls.get(a)?.get(b) ?? 0)
  const order: T[] = []
  for (let waiting = [...keys], at = start; waiting.length > 0; ) {
    const next = least(waiting, (key) => step(at, key.pose))
    waiting = waiting.filter((key) => key !== next)
    order.push(next)
    at = next.pose
  }
  for (let improved = true; improved; ) {
    improved = false
    for (let from = 0; from < order.length - 1; from++) {
      for (let to = from + 1; to < order.length; to++) {
        const before = order[from - 1]?.pose ?? start
        const after = order[to + 1]?.pose
        const ends = (first: T, last: T): number => step(before, first.pose) + (after ? step(last.pose, after) : 0)
        if (ends(order[to], order[from]) > ends(order[from], order[to]) - 1e-6) continue
        order.splice(from, to - from + 1, ...order.slice(from, to + 1).reverse())
        improved = true
      }
    }
  }
  return order
}

export const ledId = (key: FittedKey): PartId => `${key.id}/led`

/** An LED under each key, in chain order, each turned so that its output faces the next. */
export function placeLeds(chain: readonly FittedKey[], start: Point, { occupancy, kept }: Site): PlannedPart[] {
  return chain.map((key, i) => {
    const id = ledId(key)
    kept?.release(id)
    const spot = drawnSpot(key, occupancy) ?? (ledSpot(key) as Pose)
    const sideways = (point: Point): number => toLocal(key.pose, point).x
    const backward = sideways(chain[i + 1]?.pose ?? key.pose) < sideways(chain[i - 1]?.pose ?? start)
    const led = plannedPart(
      `LED${i + 1}`,
      { ...KEY_LED, ...traitsOf(key) },
      compose(key.pose, { ...spot, rotation: backward ? 180 : 0 }),
    )
    // It stays turned as it was, so that its capacitor and its tracks can stay too.
    const before = kept?.poseFor(id)
    if (before && distance(before, led.pose) < WINDOW_PLAY) led.pose = before
    // A case's rib is no reason to move an LED: the switch fixes its place, and it lies within the board.
    const isRib = ({ features }: Placed): boolean => features?.every(({ kind }) => kind === "courtyard") ?? false
    const inWay = occupancy.clashes(led).find((other) => distance(other.pose, key.pose) > 0 && !isRib(other))
    if (inWay) {
      const what = "reference" in inWay ? inWay.reference : "another part"
      throw new DesignError(
        `The LED of ${describeKey(key.key)} must lie under its switch's window, where ${what} is. Build without ‹rgb›, or turn the switches with ‹facing›.`,
      )
    }
    led.id = id
    led.nets = { VDD: "VCC", GND: "GND", DIN: i === 0 ? "RGB" : `RGB${i}` }
    if (i + 1 < chain.length) led.nets.DOUT = `RGB${i + 1}`
    occupancy.add(led)
    return led
  })
}

/**
 * In the LED's frame. Its first pad lies by the LED's supply pad and on the lane that passes the window,
 * so the supply runs straight from capacitor to capacitor and never crosses the data.
 */
const CAPACITOR_SPOT: Pose = { x: 4.6, y: -1.5, rotation: -90 }

/** From a two-sided capacitor's middle to the edge: half its length, and room for a via. */
const VIA_ROOM = 3.2

/** A straight supply track has room from the LED's pad to the capacitor's, so neither walls the other in. */
function canBeFed(capacitor: PlannedPart, led: PlannedPart, occupancy: Occupancy): boolean {
  const { powerTrackWidth, clearance } = occupancy.rules
  const shape = { points: [padPosition(led, "VDD"), padPosition(capacitor, "pin1")], radius: powerTrackWidth / 2 }
  const otherPads = [led, capacitor].flatMap(({ pose, footprint }) =>
    footprint.pads.filter(({ name }) => name !== "VDD" && name !== "pin1").map((pad) => padShape(pose, pad)),
  )
  return (
    otherPads.every((pad) => gap(pad, shape) >= clearance) &&
    occupancy.clashes(holding([{ kind: "copper", side: "bottom", shape }])).every((other) => other === led)
  )
}

/** A decoupling capacitor beside each LED. */
export function placeCapacitors(leds: readonly PlannedPart[], site: Site): PlannedPart[] {
  const { occupancy, body, traits, kept } = site
  if (leds.length === 0) return []
  const inland = traits.twoSided ? offset([body], -VIA_ROOM) : []
  const steps = Array.from({ length: 33 }, (_, i) => (i - 16) * 0.635)
  const spots = cheapestFirst(
    steps.flatMap((x) =>
      steps.flatMap((y) => [-90, 0, 90, 180].map((rotation) => ({ ...add(CAPACITOR_SPOT, { x, y }), rotation }))),
    ),
    // Further up, it would stand in the way of the data.
    (spot) =>
      distance(spot, CAPACITOR_SPOT) +
      (spot.y > CAPACITOR_SPOT.y ? 4 : 0) +
      (spot.rotation === CAPACITOR_SPOT.rotation ? 0 : 1),
  )
  return leds.map((led, i) => {
    const capacitor = {
      ...plannedPart(`C${i + 1}`, { kind: "capacitor", ...traitsOf(led) }, led.pose, "bottom"),
      id: `${led.id}/capacitor`,
      nets: { pin1: "VCC", pin2: "GND" },
    }
    const staying = kept?.stay(capacitor)
    if (staying) occupancy.add(staying)
    if (staying) return staying
    const fits = (at: Pose): boolean => occupancy.fits({ ...capacitor, pose: compose(led.pose, at) }, 0.2)
    const isInland = (at: Pose): boolean => inland.some((ring) => contains(ring, toWorld(led.pose, at)))
    const isFed = (at: Pose): boolean => canBeFed({ ...capacitor, pose: compose(led.pose, at) }, led, occupancy)
    const spot =
      spots.find((at) => (traits.twoSided ? isInland(at) && fits(at) : fits(at) && isFed(at))) ?? spots.find(fits)
    if (!spot) return placeSmallParts(site, led.pose, [capacitor])[0]
    const placed = { ...capacitor, pose: compose(led.pose, spot) }
    occupancy.add(placed)
    return placed
  })
}

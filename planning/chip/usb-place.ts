import { DesignError } from "../../errors"
import { cheapestFirst } from "../../geometry/least"
import { compose, type Point, type Pose, rotate, round, toWorld } from "../../geometry/point"
import { boundsOf } from "../../geometry/polygon"
import { GRID } from "../../parts/rp2040/fan-out"
import { USB_C } from "../../parts/rp2040/support-parts"
import { USB_PORT, VBUS_LANE } from "../../parts/rp2040/usb-blocks"
import { describeKey } from "../keys"
import { Skyline } from "../placement/at-edge"
import type { FittedKey } from "../placement/fit-keys"
import type { Mouth } from "../placement/site"
import type { Fixture, KeyTurner } from "./make-way"
import { blockFeatures, copperFeatures, placeFeature } from "./placed-block"
import type { Underside } from "./underside"
import { UsbRun } from "./usb-run"

/** The socket stands out over the edge, so that the plug's moulding clears the board. */
export const USB_MOUTH: Mouth = { edge: USB_C.mouth - USB_C.overhang, width: 15 }

/** How far the socket may stand out on a tab, where the keys leave it no room at the edge itself. */
const TABS = [0, 0.9, 2.5, 4.5, 7, 10, 14]
/** In millimetres along the edge: for a key that is turned, for a tab and each millimetre of it, and for a recess. */
const COST = { turn: 25, tab: 60, perTab: 20, perRecess: 6 }

export interface PortPlace {
  pose: Pose
  turns: Map<FittedKey, FittedKey>
}

const FEATURES = blockFeatures(USB_PORT)

const WITH_LANE = [...FEATURES, ...copperFeatures(VBUS_LANE)]

export const portFixture = (pose: Pose, features = FEATURES): Fixture => ({
  features: features.map((feature) => placeFeature(pose, feature)),
  isFlush: true,
})

/** The socket's places along the edge that faces `rotation`, with its mouth at each of `along`. */
function placesAtEdge(
  underside: Underside,
  rotation: number,
  along: number[],
): { pose: Pose; recess: number; x: number }[] {
  const edge = new Skyline(underside.rings.map((ring) => ring.map((point) => rotate(point, -rotation))))
  const front = edge.highest(edge.minX, edge.maxX)
  const half = USB_MOUTH.width / 2
  return along.flatMap((x) => {
    const top = edge.highest(x - half, x + half)
    if (top === -Infinity) return []
    const pose = { ...toWorld({ x: 0, y: 0, rotation }, { x, y: top - USB_MOUTH.edge }), rotation }
    return { pose, recess: front - top, x }
  })
}

const movedOut = (pose: Pose, by: number): Pose => {
  const { x, y } = toWorld(pose, { x: 0, y: by })
  return { x: round(x), y: round(y), rotation: pose.rotation }
}

/** The data lines get out from between the keys. */
const canLeave = (underside: Underside, turner: KeyTurner, { pose, turns }: PortPlace): boolean =>
  turner.supposing(turns, pose, () => {
    const release = underside.reserve(
      blockFeatures(USB_PORT, { withoutPair: true }).map((each) => placeFeature(pose, each)),
    )
    const isOpen = new UsbRun(underside).canLeave(compose(pose, USB_PORT.pairOut as Pose))
    release()
    return isOpen
  })

/** At the rear edge, near an x, and where fewest switches have to be turned for it. */
export function portAtRear(underside: Underside, turner: KeyTurner, near: number, lattice: Point): PortPlace {
  const wanted = { x: lattice.x + GRID * Math.round((near - lattice.x) / GRID) }
  const { minX, maxX } = boundsOf(underside.rings.flat(), -USB_MOUTH.width / 2)
  const first = Math.ceil((minX - wanted.x) / GRID)
  const count = Math.floor((maxX - wanted.x) / GRID) - first + 1
  const along = count > 0 ? Array.from({ length: count }, (_, i) => wanted.x + (first + i) * GRID) : [wanted.x]
  const candidates = placesAtEdge(underside, 0, along).flatMap(({ pose, recess, x }) =>
    TABS.map((tab) => ({
      pose: movedOut(pose, tab),
      tab,
      cost:
        Math.abs(x - wanted.x) +
        COST.perRecess * Math.max(0, recess - tab) +
        (tab > 0 ? COST.tab : 0) +
        (tab > 1 ? 3 * COST.tab : 0) +
        COST.perTab * tab,
    })),
  )
  let best: { place?: PortPlace; cost: number } = { cost: Infinity }
  for (const { pose, tab, cost } of cheapestFirst(candidates, (each) => each.cost)) {
    if (cost >= best.cost) break
    const { turns, stuck } = turner.turnsFor([portFixture(pose, WITH_LANE)], pose)
    const whole = cost + COST.turn * turns.size
    if (stuck.length === 0 && whole < best.cost && (tab > 1 || canLeave(underside, turner, { pose, turns })))
      best = { place: { pose, turns }, cost: whole }
  }
  if (!best.place) throw new DesignError("The rear edge has no room for the USB socket. Place it with ‹usbAt›.")
  return best.place
}

/** Where the user wants it: on the edge that it faces, in line with the given point, and on a tab if that lies beyond. */
export function portAt(underside: Underside, turner: KeyTurner, at: Pose): PortPlace {
  const where = `The USB socket at (${round(at.x, 2)}, ${round(at.y, 2)})`
  const wanted = rotate(at, -at.rotation)
  const [place] = placesAtEdge(underside, at.rotation, [wanted.x])
  if (!place) throw new DesignError(`${where} lies beside the board. Give ‹usbAt› a point on the board's edge.`)
  const pose = movedOut(place.pose, Math.max(0, wanted.y - rotate(place.pose, -at.rotation).y))
  const { turns, stuck } = turner.turnsFor([portFixture(pose)], pose)
  if (stuck.length === 0) return { pose, turns }
  const shifts = Array.from({ length: 60 }, (_, i) => wanted.x + (i % 2 ? -1 : 1) * Math.ceil(i / 2) * 0.5)
  const free = placesAtEdge(underside, at.rotation, shifts).find(
    (other) => turner.turnsFor([portFixture(other.pose)], other.pose).stuck.length === 0,
  )
  const wayOut = free ? `There is room at (${round(free.pose.x, 2)}, ${round(free.pose.y, 2)}).` : "Put it further out."
  throw new DesignError(
    `${where} collides with ${stuck.map(({ key }) => describeKey(key)).join(" and ")}, however the switch is rotated. ${wayOut}`,
  )
}

/** For a socket that is in the case and not on the board: at the edge that it faces, in line with a point. */
export function portOverEdge(underside: Underside, at: Pose): PortPlace {
  const [place] = placesAtEdge(underside, at.rotation, [rotate(at, -at.rotation).x])
  if (place) return { pose: place.pose, turns: new Map() }
  throw new DesignError(
    `The USB socket at (${round(at.x, 2)}, ${round(at.y, 2)}) lies beside the board. Give ‹usbAt› a point on the board's edge.`,
  )
}

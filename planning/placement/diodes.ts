import { DesignError } from "../../errors"
import type { Part } from "../../features/catalogue"
import { footprintOf } from "../../features/catalogue"
import { isEncoder } from "../../features/encoder"
import { cheapestFirst, least } from "../../geometry/least"
import { compose, distance, ORIGIN, type Pose, toWorld } from "../../geometry/point"
import { gapToSegment } from "../../geometry/shape"
import type { DiodeDirection } from "../../options/keyboard-options"
import { type Footprint, mountedOn, type Pad } from "../../parts/footprint"
import { switchSpec } from "../../parts/look-up"
import { holding } from "../chip/placed-block"
import { drawnFrame } from "../drawn-circuit"
import { describeKey } from "../keys"
import type { Kept } from "../lock/kept"
import { type PlannedPart, padPosition } from "../planned-part"
import { featuresOf } from "./features"
import type { FittedKey } from "./fit-keys"
import { Occupancy, type Placed } from "./occupancy"

/** The router's grid: a row's pads lie on it, so that the row runs straight. */
const GRID = 0.635
const SLACK = 0.25
/** Any slack keeps a part from under screws. */
const HAIR = 0.001
const UPRIGHT: Pose = { ...ORIGIN, rotation: 0 }

/** The pad of a switch or an encoder that its diode joins, then the pad that its column joins. */
export const contactsOf = ({ part }: PlannedPart): [string, string] =>
  isEncoder(part) ? ["S1", "S2"] : ["pin1", "pin2"]

/** The diode's pad that joins the switch, then the pad that joins the row. */
export const diodeEnds = (direction: DiodeDirection): [string, string] =>
  direction === "col2row" ? ["A", "C"] : ["C", "A"]

const padNamed = ({ pads }: Footprint, name: string): Pad => pads.find((pad) => pad.name === name) ?? pads[0]

/** Places a diode under the board for each key, in the same spot at every key that has room there. */
export class DiodePlacer {
  private readonly footprint: Footprint
  private readonly spots = new Map<string, Pose[]>()

  constructor(
    private readonly diode: Part,
    private readonly direction: DiodeDirection,
    private readonly occupancy: Occupancy,
    private readonly kept?: Kept,
  ) {
    this.footprint = mountedOn("bottom", footprintOf(diode))
  }

  /** `led` is the key's LED, if it has one, with its pose in the switch's frame. */
  place(key: FittedKey, reference: string, led?: Placed): PlannedPart {
    const diode = {
      id: `${key.id}/diode`,
      reference,
      part: this.diode,
      footprint: this.footprint,
      pose: key.pose,
      nets: {},
    }
    const part = this.kept?.stay(diode) ?? { ...diode, pose: this.freeSpot(key, led) }
    this.occupancy.add(part)
    return part
  }

  private freeSpot(key: FittedKey, led?: Placed): Pose {
    for (const { pose, slack } of this.trialsFor(key, led)) {
      const isFree = this.occupancy.fits({ footprint: this.footprint, pose }, slack)
      if (isFree && !(slack === SLACK && this.isCutOff(key, pose))) return pose
    }
    throw new DesignError(
      `There is no room for the diode of ${describeKey(key.key)}. A smaller one may fit: build with ‹diode="sod323"›.`,
    )
  }

  /** Drawn copper, such as the USB pair, lies between the switch and this place. */
  private isCutOff(key: FittedKey, at: Pose): boolean {
    const shape = { points: [padPosition(key, contactsOf(key)[0]), at], radius: 0 }
    return this.occupancy.clashes(holding([{ kind: "copper", side: "bottom", shape }])).some(({ features }) => features)
  }

  /** The file's place, then every spot with room to spare, then every spot. */
  private *trialsFor(key: FittedKey, led?: Placed): Generator<{ pose: Pose; slack: number }> {
    const drawn = key.key.source.drawn?.diode
    if (drawn) {
      const contact = toWorld(key.pose, padNamed(key.footprint, contactsOf(key)[0]))
      const inner = padNamed(this.footprint, diodeEnds(this.direction)[0])
      const turns = [0, 180].map((turn) => compose(drawnFrame(key.key), { ...drawn, rotation: drawn.rotation + turn }))
      yield { pose: least(turns, (pose) => distance(toWorld(pose, inner), contact)), slack: HAIR }
    }
    for (const slack of [SLACK, 0]) {
      for (const spot of this.spotsFor(key, led)) yield { pose: compose(key.pose, spot), slack }
    }
  }

  /** The catalogue's spot for a surface-mount diode, then all others. */
  private *spotsFor(key: FittedKey, led?: Placed): Generator<Pose> {
    const contact = padNamed(key.footprint, contactsOf(key)[0])
    const [inner, outer] = diodeEnds(this.direction).map((name) => padNamed(this.footprint, name))
    if (key.part.kind === "key" && !led && !inner.drill) {
      const usual = switchSpec(key.part.switch).diode
      yield least([usual, { ...usual, rotation: usual.rotation + 180 }], (pose) =>
        distance(toWorld(pose, inner), contact),
      )
    }
    const kind = `${key.footprint.name} ${led !== undefined}`
    if (!this.spots.has(kind)) this.spots.set(kind, this.rankedSpots(key, [contact, inner, outer], led))
    yield* this.spots.get(kind) ?? []
  }

  /** Best first: near the switch's pad, upright, and with a free lane for the row. */
  private rankedSpots(key: FittedKey, [contact, inner, outer]: Pad[], led?: Placed): Pose[] {
    const own = [{ footprint: key.footprint, pose: UPRIGHT }, ...(led ? [led] : [])]
    const obstacles = own
      .flatMap(({ footprint, pose }) => featuresOf(footprint, pose))
      .filter((feature) => feature.kind !== "courtyard")
    const { rules } = this.occupancy
    const lane = rules.holeClearance + rules.trackWidth / 2

    const spots: { pose: Pose; cost: number }[] = []
    for (let row = -16; row <= 16; row++) {
      const y = row * GRID
      const blocked = obstacles.some(({ shape }) => gapToSegment(shape, -8, y, 8, y) < lane)
      for (let column = -16; column <= 16; column++) {
        for (const rotation of [90, -90, 0, 180]) {
          const lead = toWorld({ ...ORIGIN, rotation }, outer)
          const pose = { x: column * GRID - lead.x, y: y - lead.y, rotation }
          const reach = distance(toWorld(pose, inner), contact)
          const overhang = Math.max(0, Math.max(Math.abs(pose.x), Math.abs(pose.y)) - 8.5)
          spots.push({ pose, cost: reach + (blocked ? 8 : 0) + (rotation % 180 ? 0 : 2.5) + 4 * overhang })
        }
      }
    }
    return fromFirstFit(
      cheapestFirst(spots, (spot) => spot.cost).map((spot) => spot.pose),
      new Occupancy(rules, own),
      this.footprint,
    )
  }
}

/** Drops the spots at the head of the list that the key itself rules out, so that no key tries them again. */
function fromFirstFit(spots: Pose[], alone: Occupancy, footprint: Footprint): Pose[] {
  return spots.slice(
    Math.max(
      0,
      spots.findIndex((pose) => alone.fits({ footprint, pose })),
    ),
  )
}

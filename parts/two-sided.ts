import { DesignError } from "../errors"
import { compose, distance, ORIGIN, type Pose, round, toWorld } from "../geometry/point"
import { placePolygon } from "../geometry/polygon"
import type { PartEntry } from "./entry"
import { type Drawing, type Footprint, type Label, mountedOn, otherSide, type Pad } from "./footprint"
import type { Hand } from "./presence"
import { clearOfHoles, sharedHoles, sharedPads } from "./shared-holes"

/** A seat that brings each of two leads back to its own end, and an LED's input to its side, with no jumper. */
export const HALF_TURN: Pose = { ...ORIGIN, rotation: 180 }

/** Of a part on the side that the catalogue draws it for. */
export const seatOf = ({ seat }: Pick<PartEntry, "seat">): Pose => seat ?? { ...ORIGIN, rotation: 0 }

/** Where a pose is once the board has been turned over from left to right. */
export const turnedPose = ({ x, y, rotation }: Pose): Pose => ({ x: 0 - x, y, rotation: 0 - rotation })

/** One footprint that takes `left` on its own face and, once the board is turned over, `right` on the other. */
export function twoSidedFootprint(kind: string, seat: Pose, left: Footprint, right: Footprint): Footprint {
  if (kind === "key" && left.side === "bottom" && left.pads.some(({ drill }) => drill)) {
    throw new DesignError(
      `The footprint ${left.name} cannot be two-sided: its solder holes are where the other hand's socket goes. Use a ‹switch› with sockets alone or with none, or leave out ‹reversible›.`,
    )
  }
  const [near, far] = [forHand("left", left), forHand("right", seated(seat, right))]
  const holes = sharedHoles(near.holes, far.holes)
  const pads = sharedPads(near.pads, kind === "key" ? withNearerContacts(near.pads, far.pads) : far.pads)
  return {
    ...near,
    name: `${left.name}_reversible`,
    pads: pads.map((pad) => clearOfHoles(pad, holes, left.name)),
    holes,
    courtyards: [...near.courtyards, ...far.courtyards],
    lines: [...near.lines, ...far.lines],
    // What says which part goes on a face comes before what is only for reference there.
    labels: [near, far]
      .flatMap(({ labels, side }) => labels.map((label) => ({ label, isOwn: label.side === side })))
      .toSorted((a, b) => Number(b.isOwn) - Number(a.isOwn))
      .map(({ label }) => label),
    keepouts: near.keepouts?.map((keepout) => ({ ...keepout, sides: ["top", "bottom"] })),
  }
}

export function forHand(hand: Hand, footprint: Footprint): Footprint {
  const tag = <T extends Drawing | Label>(item: T): T => ({ hand, ...item })
  return { ...footprint, courtyards: footprint.courtyards.map(tag), labels: footprint.labels.map(tag) }
}

/** On the other face, at its seat. A seat's turn is none or half, so no pad changes its shape. */
function seated(seat: Pose, footprint: Footprint): Footprint {
  const side = otherSide(footprint.side)
  const { pads, holes, courtyards, lines, labels, ...rest } = mountedOn(side, footprint)
  const moved = <T extends { x: number; y: number }>(item: T): T => {
    const { x, y } = toWorld(seat, item)
    return { ...item, x: round(x), y: round(y) }
  }
  const drawn = (drawing: Drawing): Drawing => ({ ...drawing, points: placePolygon(seat, drawing.points) })
  return {
    ...rest,
    pads: pads.map((pad) => ({ ...moved(pad), ...(!pad.drill && { side }) })),
    holes: holes.map(moved),
    courtyards: courtyards.map(drawn),
    lines: lines.map(drawn),
    labels: labels.map((label) => ({
      ...label,
      ...compose(seat, label),
      fallbacks: label.fallbacks?.map((pose) => compose(seat, pose)),
    })),
  }
}

/** A switch has no polarity, so each of the right hand's contacts joins whichever of the left's makes the links short. */
function withNearerContacts(near: readonly Pad[], far: readonly Pad[]): Pad[] {
  if (near.length !== 2) return [...far]
  const reach = (pads: readonly Pad[]): number => distance(near[0], pads[0]) + distance(near[1], pads[1])
  const ordered = reach(far.toReversed()) < reach(far) ? far.toReversed() : far
  return ordered.map((pad, i) => ({ ...pad, number: near[i].number, name: near[i].name }))
}

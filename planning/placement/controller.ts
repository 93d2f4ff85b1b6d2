import { DesignError } from "../../errors"
import { least } from "../../geometry/least"
import { centroid, distance, type Pose, round } from "../../geometry/point"
import { boundsOf } from "../../geometry/polygon"
import { type Note, warning } from "../../options/advice"
import type { BoardName } from "../../options/board-settings"
import { cellUnder, holdsCell } from "../../parts/controller-mount"
import type { ControllerSpec } from "../../parts/controller-spec"
import { controllerSpec } from "../../parts/look-up"
import type { Electronics, GivenPlace } from "../given-places"
import type { PlanKey } from "../keys"
import { type PlannedPart, plannedPart } from "../planned-part"
import { type EdgeCosts, edgeFinder } from "./at-edge"
import { Bay, extentOf, type Standing } from "./bay"
import { collide, fillBay, isUnderPalm, waysToStand } from "./extras"
import { movedForward, withinPlugsReach } from "./plug-way"
import type { Mouth, Site } from "./site"

/** A USB plug's moulding, with room for fingers. */
const PLUG_WIDTH = 15
const SLIM_PLUG = 11
/** The controller is tried with this much room behind it for the other parts. */
const TAILS = [0, 9, 13, 20, 32]
/** People expect the cable at the back. */
const TURNS: EdgeCosts["turns"] = [
  [0, 0],
  [90, 1200],
  [-90, 1200],
  [180, 6000],
]
/** In mm² of board for each millimetre from where the controller should be. */
const PULL = { main: 5, half: 25, given: 100 }

/** In mm². Most keyboards have as much room at one end as at the other, and a key that moves a little must not tip that. */
const TO_THE_RIGHT = 600

export const usbMouth = ({ size }: ControllerSpec): Mouth => ({ edge: size.height / 2 + 0.25, width: PLUG_WIDTH })

interface Candidate {
  bay: Bay
  penalty: number
}

/** Places the controller and the parts around it, with the board under them. The controller comes first. */
export function placeElectronics(
  site: Site,
  keys: readonly PlanKey[],
  board: BoardName,
  wanted: Electronics,
  notes: Note[],
): PlannedPart[] {
  const { controller, side, faceDown, at, extras } = wanted
  const spec = controllerSpec(controller)
  const part = plannedPart(
    "U1",
    { kind: "controller", controller, faceDown, ...site.traits },
    at?.pose ?? keys[0].pose,
    side,
  )
  const leadRoom = holdsCell(spec) && side === "top" ? [cellUnder(spec).lead] : []
  const withLead = { ...part.footprint, bodies: [...part.footprint.bodies, ...leadRoom] }
  const module = { part, extent: extentOf(site, withLead, usbMouth(spec)) }
  for (const { reference } of [part, ...extras]) site.kept?.release(reference)
  const given = at && atGivenPlace(site, module, spec, at, notes)
  const candidates = given ? [given] : alongEdge(site, module, spec, wanted, pullOf(keys, board, wanted))
  let leastCost = Infinity
  const tried = candidates.flatMap(({ bay, penalty }) => {
    // More parts only add to a bay's cost.
    if (penalty + bay.cost >= leastCost) return []
    const filling = fillBay(bay, extras, board)
    const cost = "fault" in filling ? Infinity : penalty + filling.penalty + bay.cost
    leastCost = Math.min(leastCost, cost)
    return { bay, filling, cost }
  })
  if (tried.length === 0) {
    throw new DesignError(`No edge of the board has room for the ${spec.name}. Place it with ‹controllerAt›.`)
  }
  const { bay, filling } = least(tried, ({ cost }) => cost)
  if ("fault" in filling) throw new DesignError(filling.fault)
  notes.push(...filling.notes)
  bay.build()
  const order = [part, ...extras].map(({ reference }) => reference)
  return bay.members
    .map((member) => member.part)
    .sort((a, b) => order.indexOf(a.reference) - order.indexOf(b.reference))
}

function atGivenPlace(
  site: Site,
  { part: asGiven, extent }: Standing,
  spec: ControllerSpec,
  { binding, isKept }: GivenPlace,
  notes: Note[],
): Candidate | undefined {
  const mouth = usbMouth(spec)
  const way = { ...mouth, width: SLIM_PLUG }
  // A place that the user asked for stays, and the board's checks say whether a plug reaches it.
  const pose = binding || isKept ? asGiven.pose : withinPlugsReach(site, asGiven, mouth)
  const part = { ...asGiven, pose: pose ?? asGiven.pose }
  // On the bottom side a plug passes under the keys.
  const takesPlug = part.footprint.side === "bottom" || site.isClearAhead(part.pose, way, 0.001)
  if (pose && site.fits(part) && (takesPlug || binding || isKept)) {
    const slid = round(distance(pose, asGiven.pose), 2)
    if (slid > 0) notes.push(movedForward(spec.name, slid))
    if (!takesPlug)
      notes.push(
        warning("placement", `Keys stand in front of the ${spec.name}'s USB socket, so a long plug will not fit.`),
      )
    // An edge that the planner draws may yet close over the plug's way, so there a slim notch is better than none.
    const notch = [mouth, ...(site.style.given ? [] : [way])].find((each) =>
      site.isClearAhead(pose, each, site.style.margin + 0.001),
    )
    const standing = { part, extent: { ...extent, mouth: notch ?? { ...mouth, width: 0 }, way } }
    return { bay: new Bay(site, standing, Boolean(site.style.given)), penalty: 0 }
  }
  if (binding) {
    throw new DesignError(
      `The controller at (${part.pose.x}, ${part.pose.y}) collides with the keys. Move it clear, or leave out ‹controllerAt›.`,
    )
  }
  if (isKept) return undefined
  notes.push(
    warning(
      "placement",
      `The ${spec.name} or its plug has no room where the layout puts it, so it was moved to the edge.`,
    ),
  )
  return undefined
}

function alongEdge(
  site: Site,
  { part, extent }: Standing,
  spec: ControllerSpec,
  { extras }: Electronics,
  pull: Omit<EdgeCosts, "turns">,
): Candidate[] {
  const own = boundsOf(extent.hull)
  const standingAt = (pose: Pose): Standing => ({ part: { ...part, pose }, extent })
  const asked = extras.flatMap((extra) =>
    extra.at?.binding || extra.at?.isKept ? waysToStand(site, extra).slice(-1) : [],
  )
  const isFree = (pose: Pose): boolean =>
    site.hasRoomFor({ ...part, pose }) &&
    !isUnderPalm(site, pose) &&
    !asked.some((other) => collide(site, other, standingAt(pose)))
  const find = edgeFinder(site, own, usbMouth(spec), { turns: TURNS, ...pull })
  const places = (extras.length > 0 ? TAILS : [0]).flatMap((tail) => find(isFree, tail) ?? [])
  return places
    .filter(({ pose }, i) => places.findIndex((other) => distance(other.pose, pose) < 1e-6) === i)
    .map(({ pose, penalty }) => ({ bay: new Bay(site, standingAt(pose)), penalty }))
}

/** Where the layout has it; else the middle of the keys or, on a split, the edge that faces the other half. */
function pullOf(keys: readonly PlanKey[], board: BoardName, { near }: Electronics): Omit<EdgeCosts, "turns"> {
  if (near) return { near, pull: PULL.given }
  const poses = keys.map((key) => key.pose)
  const { minX, maxX } = boundsOf(poses)
  const { x, y } = centroid(poses)
  return {
    near: { x: { main: x, left: maxX, right: minX }[board], y },
    ...(board === "main" ? { pull: PULL.main, toTheRight: TO_THE_RIGHT } : { pull: PULL.half }),
  }
}

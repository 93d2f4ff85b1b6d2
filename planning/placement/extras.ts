import { entryOf } from "../../features/catalogue"
import { isScreen } from "../../features/index"
import { compose, distance, normalizeAngle, type Pose, round, toWorld } from "../../geometry/point"
import { boundsOf, placePolygon } from "../../geometry/polygon"
import { gap, solid } from "../../geometry/shape"
import { type Note, warning } from "../../options/advice"
import type { BoardName } from "../../options/board-settings"
import { mention } from "../../options/spec/mention"
import { bodiesCollide } from "../../parts/bodies"
import { seatOf } from "../../parts/two-sided"
import type { GivenPlace, WantedExtra } from "../given-places"
import { plannedPart } from "../planned-part"
import { type Bay, extentOf, hullAt, isInWayOf, overlap, type Standing } from "./bay"
import { type Objection, placeAtBayEdge, placeInBay } from "./in-bay"
import { Occupancy } from "./occupancy"
import { movedForward, withinPlugsReach } from "./plug-way"
import type { Site } from "./site"

/** A TRRS plug's moulding, or a fingertip. */
export const MOUTH_WIDTH = 10
/** A part that was given a place further from the controller than this is no part of its bay. */
const NEIGHBOURLY = 15
/** No two parts whose centres are further apart can meet. */
const APART = 100
/** In mm² of board. */
const COST = {
  overAntenna: 600,
  notStacked: 1500,
  underPalm: 20000,
  gaveWay: 3000,
  forward: 150,
  outward: 900,
  backward: 1500,
}

/** How well the parts fit a bay, or why they do not. */
export type Filling = { penalty: number; notes: Note[] } | { fault: string }

function standingAt(site: Site, extra: WantedExtra, pose: Pose, raised = false): Standing {
  const { reference, part, nets, at, side } = extra
  const mounted = raised && isScreen(part) ? { ...part, raised } : part
  const planned = plannedPart(reference, { ...mounted, ...site.traits }, pose, at?.side ?? side)
  const { edge } = entryOf(part)
  const aside = site.traits.twoSided ? Math.abs(seatOf(entryOf(part)).x) : 0
  const mouth = edge === undefined ? undefined : { edge, width: MOUTH_WIDTH + 2 * aside }
  return { part: { ...planned, nets }, extent: extentOf(site, planned.footprint, mouth) }
}

/** Their copper, holes or bodies meet, or one stands before the other's mouth. Unlike the planner, it leaves no elbow room. */
export function collide(site: Site, a: Standing, b: Standing): boolean {
  const shareSide = a.part.footprint.side === b.part.footprint.side
  return (
    !new Occupancy(site.occupancy.rules, [a.part]).fits(b.part) ||
    bodiesCollide(a.part, b.part) ||
    (shareSide && (isInWayOf(a, b) || isInWayOf(b, a)))
  )
}

const isClearOfKeys = (site: Site, { part }: Standing): boolean =>
  site.fits(part) &&
  !site.occupancy.parts.some((key) => distance(key.pose, part.pose) < APART && bodiesCollide(part, key))

/** A part at its given place, if the keys leave it that. Where keys stand before its mouth, the board gets no notch. */
function atGivenPlace(site: Site, extra: WantedExtra, { pose }: GivenPlace, raised: boolean): Standing | undefined {
  const standing = standingAt(site, extra, pose, raised)
  const { part, extent } = standing
  if (!isClearOfKeys(site, standing)) return undefined
  if (!extent.mouth || site.isClearAhead(pose, extent.mouth, site.style.margin + 0.001)) return standing
  return { part, extent: { ...extent, mouth: { ...extent.mouth, width: 0 }, way: extent.mouth } }
}

/** The ways in which a part can stand at its given place: a display lies low, or in a socket over other parts. */
export function waysToStand(site: Site, extra: WantedExtra): Standing[] {
  const { at, stacks } = extra
  return at ? (stacks ? [false, true] : [false]).flatMap((raised) => atGivenPlace(site, extra, at, raised) ?? []) : []
}

/** The layout's place for a part, brought forward if its plug needs that. */
function withPlugIn(site: Site, extra: WantedExtra, at: GivenPlace): GivenPlace | undefined {
  const { part, extent } = standingAt(site, extra, at.pose)
  const pose = extent.mouth ? withinPlugsReach(site, part, extent.mouth) : at.pose
  return pose && { ...at, pose }
}

/** Along the controller, with its header behind it, and its far end no further forward than the edge. */
function overController(bay: Bay, extra: WantedExtra): Standing | undefined {
  const { site, controller, frame } = bay
  const module = boundsOf(controller.extent.hull)
  const display = standingAt(site, { ...extra, at: undefined }, frame, controller.part.footprint.side === "top")
  const header = boundsOf(display.part.footprint.pads).maxX
  const y = Math.min(module.minY - 1.5 - header, module.maxY - boundsOf(display.extent.hull).maxX - 0.3)
  const over = { ...display, part: { ...display.part, pose: compose(frame, { x: 0, y, rotation: 90 }) } }
  const isFree = !bay.members.some((member) => collide(site, member, over))
  return isFree && site.hasRoomFor(over.part, hullAt(over), 0.1) ? over : undefined
}

/** In front of the keys, where the hand that types on them rests. */
export function isUnderPalm(site: Site, pose: Pose): boolean {
  const inLine = site.standing.map((cell) => boundsOf(cell)).filter(({ minX, maxX }) => minX < pose.x && pose.x < maxX)
  return inLine.length > 0 && inLine.every(({ minY }) => minY > pose.y)
}

function objectionIn({ site, controller: { part } }: Bay): Objection {
  const antennas = (part.footprint.keepouts ?? []).map(({ shape }) => placePolygon(part.pose, shape.points))
  return (standing) =>
    (antennas.some((antenna) => overlap(antenna, hullAt(standing))) ? COST.overAntenna : 0) +
    (isScreen(standing.part.part) && isUnderPalm(site, standing.part.pose) ? COST.underPalm : 0)
}

/** A socket or a lever is best on the edge that faces the other half, and worst toward the typist. */
function turnCost(board: BoardName, rotation: number): number {
  const faces = (angle: number): boolean => Math.abs(normalizeAngle(rotation - angle)) <= 45
  if (faces(board === "right" ? 90 : -90)) return 0
  if (faces(0)) return COST.forward
  return faces(180) ? COST.backward : board === "main" ? 0 : COST.outward
}

/** Adds the parts whose given places work, and gives back those that the planner is to place. */
function takeGivenPlaces(bay: Bay, extras: readonly WantedExtra[], notes: Note[]): WantedExtra[] | { fault: string } {
  const { site, controller } = bay
  const left: WantedExtra[] = []
  // The user's places come first, and a display last: it can rise over the others.
  const rank = ({ at, stacks }: WantedExtra): number => (at?.binding ? 0 : 2) + (stacks ? 1 : 0)
  for (const extra of extras.toSorted((a, b) => rank(a) - rank(b))) {
    const { at, title, place } = extra
    const isFirm = at?.binding || at?.isKept
    const reached = at && !isFirm ? withPlugIn(site, extra, at) : at
    const ways = waysToStand(site, { ...extra, at: reached })
    const standing = ways.find((way) => !bay.members.some((member) => collide(site, member, way)))
    const way = standing?.extent.way
    const isBlocked =
      standing?.part.footprint.side === "top" && way && !site.isClearAhead(standing.part.pose, way, 0.001)
    if (at && standing && (isFirm || !isBlocked)) {
      const slid = round(distance(standing.part.pose, at.pose), 2)
      if (slid > 0) notes.push(movedForward(title, slid))
      if (isBlocked) notes.push(warning("placement", `Keys stand in front of the ${title}, so it is hard to reach.`))
      const isFar = gap(solid(hullAt(standing)), solid(hullAt(controller))) > NEIGHBOURLY
      bay.add(standing, isFar || Boolean(site.style.given))
    } else if (at?.binding) {
      const other = ways[0] && bay.members.find((member) => collide(site, member, ways[0]))
      const where = `(${round(at.pose.x, 2)}, ${round(at.pose.y, 2)})`
      return {
        fault: `The ${title} at ${where} collides with ${other ? `${other.part.reference} or a plug` : "the keys"}. Move it clear, or leave out ${mention(`${place}At`)}.`,
      }
    } else {
      if (at && !at.isKept)
        notes.push(warning("placement", `The ${title} has no room where the layout puts it, so it was moved.`))
      left.push({ ...extra, at: undefined })
    }
  }
  return left
}

/** Puts the parts around the controller: the display over it, then what needs the edge, then the rest. */
export function fillBay(bay: Bay, extras: readonly WantedExtra[], board: BoardName): Filling {
  const notes: Note[] = []
  const free = takeGivenPlaces(bay, extras, notes)
  if ("fault" in free) return free
  const behind = toWorld(bay.frame, { x: 0, y: boundsOf(bay.controller.extent.hull).minY })
  const objection = objectionIn(bay)
  const rank = ({ part }: WantedExtra): number => (isScreen(part) ? 0 : entryOf(part).edge ? 1 : 2)
  let penalty = COST.gaveWay * notes.length
  for (const extra of free.toSorted((a, b) => rank(a) - rank(b))) {
    const over = extra.stacks ? overController(bay, extra) : undefined
    const standing = standingAt(bay.site, extra, bay.frame)
    const search = standing.extent.mouth
      ? () => placeAtBayEdge(bay, standing, behind, (rotation) => turnCost(board, rotation), objection)
      : () => placeInBay(bay, standing, behind, objection)
    const choice = over ? { standing: over, penalty: 0 } : search()
    if (!choice) {
      const option = extra.place ? `Place it with ${mention(`${extra.place}At`)}` : "Move that with ‹controllerAt›"
      return { fault: `There is no room for the ${extra.title} near the controller. ${option}.` }
    }
    bay.add(choice.standing)
    penalty += choice.penalty + (extra.stacks && !over ? COST.notStacked : 0)
  }
  return { penalty, notes }
}

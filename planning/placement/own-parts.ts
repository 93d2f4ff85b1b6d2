import { DesignError, InputError, listed, show } from "../../errors"
import { centroid, compose, distance, normalizeAngle, ORIGIN, type Point, type Pose } from "../../geometry/point"
import { boundsOf, centreOf, contains, cornersOf, type Polygon, placePolygon } from "../../geometry/polygon"
import { gap, solid } from "../../geometry/shape"
import { type Note, warning } from "../../options/advice"
import type { BoardName } from "../../options/board-settings"
import { bodiesCollide } from "../../parts/bodies"
import { footprint } from "../../parts/footprint"
import { EDGES, type OwnKind, type OwnPart, openingOf, ownKind, pinName } from "../../parts/own-part"
import { holding } from "../chip/placed-block"
import type { Electronics } from "../given-places"
import { isOn } from "../given-places"
import type { HintedPart } from "../hinted-parts"
import { keyNumbered, type PlanKey } from "../keys"
import { hullOf } from "../outline"
import { SUPPLIES } from "../own-nets"
import { mirroredPose, type PlannedPart, padPosition, plannedPart } from "../planned-part"
import { edgeFinder } from "./at-edge"
import { differ, featuresOf, padShape } from "./features"
import type { Mouth, Site } from "./site"
import { roomNear } from "./small-parts"
import { wishedAt } from "./wished"

/** A user's part on its board. Its pose is final if it `isFixed`; if not, it is where the part would like to be. */
export interface WantedPart extends PlannedPart {
  isFixed: boolean
  /** It has no wish for a place, and goes near what it is wired to. */
  isFree: boolean
  /** The turn of the edge that it stands at. */
  edge?: number
  /** A layout file has drawn it, for a board whose other parts were not quite ours. */
  isHint?: boolean
}

/** In mm² of board, for each millimetre from where it should be. */
const PULL = { given: 100, free: 5 }
/** No two parts whose centres are further apart can meet. */
const APART = 100
const AROUND_INK = 1.5
const BESIDE_OURS = 1

/** The user's parts that go on this board. `all` are the keys of both halves. */
export function ownPartsOn(board: BoardName, parts: readonly HintedPart[], all: readonly PlanKey[]): WantedPart[] {
  return parts.flatMap((own): WantedPart[] => {
    const { name, side, isHint, at: { key, edge, x, y, rotation = 0 } = {} } = own
    const frame = key === undefined ? { ...ORIGIN, rotation: 0 } : keyOf(own, key, all, board !== "main").pose
    const pose = compose(frame, { x: x ?? 0, y: y ?? 0, rotation })
    const hasPlace = key !== undefined || x !== undefined || y !== undefined
    const isItsSide = !hasPlace || isOn(board, pose)
    const isHere = own.half ? [board, "both"].includes(own.half) : hasPlace ? isItsSide : board === "left"
    if (board !== "main" && !isHere) return []
    const part = ownKind(own)
    const isImage = own.half === "both" && (hasPlace ? !isItsSide : board === "right")
    const planned = plannedPart(name, part, isImage ? mirroredPose(part, pose) : pose, side)
    const turn = edge && (isImage ? -EDGES[edge] : EDGES[edge])
    return [
      { ...planned, nets: netsOf(own), isHint, isFixed: hasPlace && !edge && !isHint, isFree: !hasPlace, edge: turn },
    ]
  })
}

function keyOf({ name, half }: OwnPart, choice: string | number, all: readonly PlanKey[], isSplit: boolean): PlanKey {
  // Both halves of a split may have a legend.
  const onHalf = all.filter(
    ({ source, pose }) => source.legends.includes(choice as string) && isOn(half === "right" ? half : "left", pose),
  )
  if (isSplit && onHalf.length === 1) return onHalf[0]
  const keys = all.toSorted((a, b) => a.index - b.index)
  const sources = keys.map(({ source }) => source)
  return keys[keyNumbered(sources, choice, `${name}'s key`)]
}

function netsOf({ name, nets = {}, footprint: { pads } }: OwnPart): Record<string, string> {
  const names = [...new Set(pads.map((pad) => pad.name))]
  const stray = Object.keys(nets).find((pad) => !names.includes(pad))
  if (stray !== undefined) throw new InputError(`${name} has no pad ${show(stray)}. Its pads are ${listed(names, 40)}.`)
  return Object.fromEntries(Object.entries(nets).map(([pad, net]) => [pinName(pad), net]))
}

const plain = ({
  isFixed: _fixed,
  isFree: _free,
  edge: _edge,
  isHint: _hint,
  ...planned
}: WantedPart): PlannedPart => ({
  ...planned,
  nets: { ...planned.nets },
})

/** The parts with a place of their own come before all others. The checks say whether they collide with a key. */
export function placeFixedParts(site: Site, wanted: readonly WantedPart[]): PlannedPart[] {
  for (const part of wanted) if (part.isFixed && !part.isHint && hullOf(part).length === 0) holdInk(site, part)
  return wanted
    .filter(({ isFixed }) => isFixed)
    .map(plain)
    .map((part) => {
      const opening = openingOf(part.footprint)
      const pose = compose(part.pose, { ...ORIGIN, rotation: opening?.rotation ?? 0 })
      const { mouth } = seenFromEdge(site, part, opening?.rotation ?? 0)
      if (opening && site.isClearAhead(pose, mouth, site.style.margin + 0.001)) addAtEdge(site, part, pose, mouth)
      else if (hullOf(part).length === 0) return part
      else if (site.covers(part)) site.stand(part, hullOf(part))
      else site.add(part)
      return part
    })
}

/**
 * Keeps the controller and the parts around it off the places of the file's parts, until the returned function is
 * called. Where the file has one of those and a part of its own on one spot, the part gives way later.
 */
export function holdHintedRoom(site: Site, wanted: readonly WantedPart[], electronics: Electronics): () => void {
  const { controller, faceDown, side, at, extras } = electronics
  const drawn = [
    ...(at ? [plannedPart("", { kind: "controller", controller, faceDown }, at.pose, side)] : []),
    ...extras.flatMap((extra) => (extra.at ? wishedAt(site, extra, extra.at.pose) : [])),
  ]
  const rooms = wanted
    .filter(({ isHint, nets }) => isHint && Object.keys(nets).length > 0)
    .map((part) => ({ side: part.footprint.side, shape: solid(hullOf(part)) }))
    .filter(({ shape }) => drawn.every((other) => gap(solid(hullOf(other)), shape) > BESIDE_OURS))
  const held = holding(rooms.map((room) => ({ kind: "courtyard", ...room })))
  if (rooms.length === 0) return () => {}
  site.occupancy.add(held)
  return () => site.occupancy.remove(held)
}

/** Silkscreen takes no room from other parts, but needs board under it. */
function holdInk(site: Site, { footprint, pose }: PlannedPart): void {
  const ink = footprint.lines.flatMap(({ points }) => placePolygon(pose, points))
  if (ink.some((point) => !contains(site.body, point))) site.extend(cornersOf(boundsOf(ink, AROUND_INK)))
}

/** The others take the room that is left. `placed` are all parts so far, with the controller first. */
export function placeOtherParts(
  site: Site,
  wanted: readonly WantedPart[],
  placed: PlannedPart[],
  notes: Note[],
): PlannedPart[] {
  const parts = placeHinted(site, wanted.filter(({ isHint }) => isHint).map(plain), notes)
  for (const own of wanted.filter(({ isFixed, isHint }) => !isFixed && !isHint)) {
    const staying = site.kept?.stay(own)
    if (staying && (staying.footprint.side === "bottom" || site.hasRoomFor(staying, hullOf(staying), 0.001))) {
      parts.push(...placeFixedParts(site, [{ ...staying, isFixed: true }]))
      continue
    }
    const middle = own.edge === undefined ? undefined : centreOf(boundsOf(site.body))
    const near = own.isFree ? (middle ?? nearItsNets(own, [...placed, ...parts])) : own.pose
    const isOpen = own.edge !== undefined || openingOf(own.footprint) !== undefined
    const inside = isOpen ? undefined : insideBoard(site, plain(own), { ...near, rotation: own.pose.rotation })
    parts.push(inside ?? atEdge(site, own, near))
  }
  return parts
}

/** Each stays where the file has it, if its copper has room there. If not, one with nets moves, and any other is left out. */
function placeHinted(site: Site, wanted: readonly PlannedPart[], notes: Note[]): PlannedPart[] {
  const [moved, lost]: string[][] = [[], []]
  const parts = wanted.flatMap((part) => {
    if (shortsItself(part)) {
      notes.push(
        warning("layout", `${part.reference} (${part.footprint.name}) is left out: pads on different nets touch.`),
      )
      return []
    }
    // Ergogen checks no courtyard, so its boards have many that overlap.
    const { entry } = part.part as OwnKind
    const bare = plannedPart(
      part.reference,
      { kind: "own", entry: { ...entry, footprint: { ...entry.footprint, courtyards: [] } } },
      part.pose,
    )
    const isClear = (each: PlannedPart): boolean =>
      site.occupancy.fits(each) &&
      !site.occupancy.parts.some((other) => distance(other.pose, each.pose) < APART && bodiesCollide(each, other))
    const there = [part, { ...bare, nets: part.nets }].find(isClear)
    if (there) return placeFixedParts(site, [{ ...there, isFixed: true, isHint: true, isFree: false }])
    if (Object.keys(part.nets).length === 0) {
      lost.push(`${part.reference} (${part.footprint.name})`)
      return []
    }
    const near =
      insideBoard(site, part, part.pose) ?? atEdge(site, { ...part, isFixed: false, isFree: false }, part.pose)
    moved.push(`${part.reference} by ${distance(near.pose, part.pose).toFixed(1)} mm`)
    return near
  })
  if (moved.length > 0)
    notes.push(warning("placement", `The layout's own parts had to move, to clear others: ${listed(moved)}.`))
  if (lost.length > 0)
    notes.push(
      warning("placement", `The layout's own parts are left out where others need their room: ${listed(lost)}.`),
    )
  return parts
}

function shortsItself({ footprint: { pads, side }, pose, nets }: PlannedPart): boolean {
  const all = pads.map((pad) => ({
    net: nets[pad.name] ?? pad.name,
    face: pad.drill ? undefined : (pad.side ?? side),
    shape: padShape(pose, pad),
  }))
  return all.some((a, i) =>
    all.slice(0, i).some((b) => a.net !== b.net && !differ(a.face, b.face) && gap(a.shape, b.shape) <= 0),
  )
}

/** By the latest of the user's parts that shares a signal with it, or else by the controller. */
function nearItsNets({ nets }: PlannedPart, placed: readonly PlannedPart[]): Point {
  // Nets that reach everywhere say nothing about where a part belongs.
  const signals = Object.values(nets).filter((net) => !SUPPLIES.includes(net))
  const padsOf = (part: PlannedPart): Point[] =>
    Object.entries(part.nets).flatMap(([pad, net]) => (signals.includes(net) ? padPosition(part, pad) : []))
  const partner = placed.findLast((other) => other.part.kind === "own" && padsOf(other).length > 0)
  return partner ? centroid(padsOf(partner)) : placed[0].pose
}

function insideBoard(site: Site, part: PlannedPart, near: Pose): PlannedPart | undefined {
  // On top, nothing may stand under a keycap.
  const placed = roomNear(site, part, near, (each) => each.footprint.side === "bottom" || site.hasRoomFor(each))
  if (placed) site.stand(placed, hullOf(placed))
  return placed
}

/** The part's room and its mouth, in a frame in which it opens toward +y. `turn` leads from the part's frame to that. */
function seenFromEdge(site: Site, part: PlannedPart, turn: number): { room: Polygon; mouth: Mouth } {
  const seen = { ...part, pose: { ...ORIGIN, rotation: -turn } }
  const bounds = boundsOf(hullOf(seen))
  const width = openingOf(part.footprint)?.width ?? 0
  const copperEnds = boundsOf(hullOf(seen, false)).maxY + site.occupancy.rules.edgeClearance + 0.1
  const edge = width > 0 ? Math.max(bounds.maxY - 0.25, copperEnds) : bounds.maxY + Math.max(site.style.margin, 1)
  return { room: cornersOf(bounds), mouth: { edge, width } }
}

/** A site takes every part to open toward +y, so it is given a stand-in that does, with the part's own copper. */
function addAtEdge(site: Site, part: PlannedPart, pose: Pose, mouth: Mouth): void {
  const { room } = seenFromEdge(site, part, pose.rotation - part.pose.rotation)
  const { name, side } = part.footprint
  const standIn = { pose, footprint: footprint({ name, side, courtyards: [{ side, points: room }] }) }
  site.add({ ...standIn, features: featuresOf(part.footprint, part.pose) }, mouth)
  site.added.set(part, hullOf(part))
}

function atEdge(site: Site, own: WantedPart, near: Point): PlannedPart {
  const opening = openingOf(own.footprint)
  const turn = opening?.rotation ?? -own.pose.rotation
  const { room, mouth } = seenFromEdge(site, own, turn)
  const edges = own.edge === undefined ? [EDGES.rear, EDGES.left, EDGES.right] : [own.edge]
  const costs = {
    turns: edges.map((edge): [number, number] => [edge, 0]),
    near,
    pull: own.isFree ? PULL.free : PULL.given,
  }
  const partAt = (pose: Pose): PlannedPart => ({
    ...plain(own),
    pose: { ...pose, rotation: normalizeAngle(pose.rotation - turn) },
  })
  const find = edgeFinder(site, boundsOf(room), mouth, costs)
  const place = find((pose) => site.hasRoomFor(partAt(pose)) && (!opening || site.isClearAhead(pose, mouth, 0.001)))
  if (!place) throw new DesignError(`The board's edge has no room for ${own.reference}. Give it an x and a y.`)
  const part = partAt(place.pose)
  addAtEdge(site, part, place.pose, mouth)
  return part
}

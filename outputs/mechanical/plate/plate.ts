import { difference, intersection, offset, type Region, simplify, union } from "../../../geometry/clipping"
import { piecesOf } from "../../../geometry/pieces"
import { centroid, distance, type Point, toWorld } from "../../../geometry/point"
import { areaOf, circle, contains, convexHull, type Polygon } from "../../../geometry/polygon"
import { gapToPoint, solid } from "../../../geometry/shape"
import { type Note, notesIf, warning } from "../../../options/advice"
import { MOUNTING } from "../../../parts/extras"
import type { Hole } from "../../../parts/footprint"
import { STIFF_PLUG } from "../../../parts/plugs"
import { BoxedRegion } from "../boxed-region"
import {
  boxAround,
  overlap,
  pierced,
  shownPoint,
  solidRings,
  stickingOut,
  sturdy,
  widened,
  windowAround,
  withoutGaps,
  withoutSlivers,
} from "../outlines"
import { SCREW } from "../screws"
import type { Sheet } from "../sheets/sheet"
import { AROUND_A_PLUG, aroundButtons, corridorOf, PLUG_LENGTH } from "../stack/access"
import { isTrayMounted } from "../stack/screw-places"
import type { Stack } from "../stack/stack"
import { type FittedPart, shadowOf, type Volume } from "../stack/volumes"
import { ENCODER_BUSHING_HOLE, stabilizerCutouts, switchCutout } from "./cutouts"

export interface Plate {
  sheet: Sheet
  /** Its edge before anything is cut from it. */
  outline: Region
  /** The mounting holes that it does not cover. */
  missedHoles: Point[]
  /** The keys that it holds. */
  keys: FittedPart[]
  notes: Note[]
}

/** What a cutout needs around it to grip. */
const SEAT = 1.2
export const AROUND_PARTS = 0.4
/** Parts that come this close to the plate's underside get an opening. */
export const UNDER_PLATE = 0.1
/** Beyond the pad. A joint tapers from there, so a metal plate stays well clear of it. */
const AROUND_A_JOINT = 0.1
const THINNEST_WEB = 0.6
const THINNEST_COVER = 3
/** A narrower strip of plate beside a window would be a spike, and windows that are closer become one. */
const NARROWEST_STRIP = 6
const CORNER_RADIUS = 1
const GUSSET = 7
const MOST_GROWTH = 2
const SMALLEST_PIECE = 50

const isHeld = ({ handwired, plateTop }: Stack, { key }: FittedPart): boolean =>
  key !== undefined && (handwired || !key.switch || key.switch.plate.top === plateTop)

/** The plate comes down from above, so whatever reaches its underside goes right through. */
function reachingPlate(stack: Stack, { volumes }: FittedPart): Volume[] {
  const underside = stack.handwired ? stack.plateBottom : stack.plateTop - stack.spec.plate.thickness
  return volumes.filter(({ top }) => top > Math.max(underside, stack.plateBottom) - UNDER_PLATE)
}

/** One for each part, which for a controller over a cell lets the lead up too. */
function windowFor(stack: Stack, part: FittedPart): Polygon[] {
  const { cell, board } = stack
  const bulk = reachingPlate(stack, part)
    .filter(({ role }) => role !== "lead")
    .flatMap(shadowOf)
  const lead = cell?.place === "module" && part.built.id === board.controller.part.id ? cell.lead : []
  return bulk.length > 0 ? [windowAround(part.built.pose, [...bulk, ...lead], AROUND_PARTS)] : []
}

/** A hole of its own for each solder joint, so that the plate between them still holds the switches. */
function jointHoles(stack: Stack, part: FittedPart): Polygon[] {
  const { pose, footprint } = part.built
  return reachingPlate(stack, part)
    .filter(({ role }) => role === "lead")
    .map(({ lower }) => {
      const at = centroid(lower)
      const pad = footprint.pads.find((each) => distance(toWorld(pose, each), at) < 0.01)
      return pad ? circle(pad.width + 2 * AROUND_A_JOINT, at, 16) : boxAround(pose, lower, AROUND_PARTS)
    })
}

/** Where a plug or a finger passes at the plate's height. Not even a switch's seat or a screw's land stays there. */
const plugWindows = ({ sides, plateBottom, plateTop }: Stack): Polygon[] =>
  sides
    .filter(({ target, bottom, top }) => {
      const spared = target.role === "port" ? 0 : AROUND_A_PLUG
      return top - spared > plateBottom && bottom + spared < plateTop
    })
    .map((side) => corridorOf({ ...side, width: side.plug.width }, STIFF_PLUG))

/** Where a button under the board is reached. */
export const floorOpenings = ({ buttons }: Stack): Polygon[] => aroundButtons(buttons, "below")

const roomToReach = (stack: Stack): Polygon[] => [
  ...stack.sides
    .filter(({ bottom, top }) => top > stack.plateBottom && bottom < stack.plateTop)
    .map((side) => corridorOf(side)),
  ...aroundButtons(stack.buttons, "above"),
]

/** Holes that lie clear in the material are drilled; one that meets an edge becomes part of that edge. */
export function drilled(region: Region, holes: Hole[]): Sheet {
  const boxed = new BoxedRegion(region)
  const places = holes.map((hole) => boxed.locate(new BoxedRegion([circle(hole.diameter + 0.2, hole)])))
  const notches = holes.filter((_, i) => places[i] === "across")
  return {
    region:
      notches.length === 0
        ? region
        : difference(
            region,
            notches.map((hole) => circle(hole.diameter + 0.4, hole)),
          ),
    holes: holes.filter((_, i) => places[i] === "inside"),
  }
}

export const screwHoles = (places: readonly Point[]): Hole[] =>
  places.map(({ x, y }) => ({ x, y, diameter: MOUNTING.hole }))

/** What is cut from a plate, and what must stay. */
interface Pattern {
  cutouts: Region
  seats: Region
  windows: Region
}

/** Windows that lie close together become one plain box, square to the controller, where that takes no switch's seat. */
function merged({ board }: Stack, windows: Region, seats: Region): Region {
  return solidRings(offset(windows, NARROWEST_STRIP, "sharp")).flatMap((group) => {
    const own = windows.filter(([corner]) => contains(group, corner))
    const whole = [boxAround(board.controller.part.pose, own.flat(), 0)]
    return own.length > 1 && !overlap(difference(whole, offset(own, SEAT, "sharp")), seats) ? whole : own
  })
}

/** Blends a screw's land into the plate's edge, where it would stand out as a bump. */
const gusset = (land: Polygon, plate: Region): Polygon =>
  convexHull([...land, ...intersection(plate, widened([land], GUSSET)).flat()])

/** The plate's separate pieces, without the scraps that hold no key. */
function piecesWithin(stack: Stack, outline: Region, { cutouts, seats, windows }: Pattern): Region[] {
  const allowed = difference(outline, [...windows, ...plugWindows(stack)])
  const { pose } = stack.board.controller.part
  const open = [...merged(stack, [...windows, ...aroundButtons(stack.buttons, "above")], seats), ...roomToReach(stack)]
  const wide = sturdy(difference(allowed, open), NARROWEST_STRIP)
  const lands = stickingOut(
    stack.holes.map((hole) => boxAround(pose, [hole], MOUNTING.below / 2 + 0.3)),
    wide,
  )
  const gussets =
    lands.length > 0
      ? difference(
          lands.map((land) => gusset(land, wide)),
          roomToReach(stack),
        )
      : []
  const body = union([...wide, ...stickingOut(seats, wide), ...lands, ...gussets])
  const whole = difference(withoutGaps(body, THINNEST_COVER), aroundButtons(stack.buttons, "above"))
  const blank = withoutSlivers(
    intersection(allowed, [...whole, ...stickingOut(seats, whole)]),
    2 * CORNER_RADIUS,
    "round",
  )
  return piecesOf(simplify(pierced(blank, cutouts, THINNEST_WEB), 0.001)).filter(
    (piece, i) => i === 0 || (areaOf(piece) > SMALLEST_PIECE && overlap(piece, seats)),
  )
}

/** The outline with a frame around each window, except in front of a socket. */
function framed(stack: Stack, outline: Region, windows: Region): Region {
  const inFront = stack.sides.map((side) => corridorOf({ ...side, width: side.width + PLUG_LENGTH }))
  const around = withoutGaps(
    offset([...windows, ...aroundButtons(stack.buttons, "above")], THINNEST_COVER + 0.5, "sharp"),
    PLUG_LENGTH,
  )
  const frames = difference(withoutSlivers(around, THINNEST_COVER, "round"), offset(inFront, 1.3, "sharp"))
  return solidRings(union([...outline, ...frames]))
}

/** The board's edge, moved out all round where a seat would make a bump in it. Only a large bump stays. */
function around(edge: Polygon, seats: Region): Region {
  const outside = difference(stickingOut(seats, [edge]), [edge]).flat()
  const reach = Math.max(0, ...outside.map(({ x, y }) => gapToPoint(solid(edge), x, y)))
  return solidRings(
    reach > 0 && reach <= MOST_GROWTH
      ? offset([edge], reach + 0.03)
      : union([edge, ...(outside.length > 0 ? seats : [])]),
  )
}

export function planPlate(stack: Stack): Plate {
  const { board, handwired } = stack
  const held = stack.parts.filter((part) => isHeld(stack, part))
  const others = stack.parts.filter((part) => !isHeld(stack, part))
  const keys = held.flatMap(({ key }) => key ?? [])
  const onBushings = keys.filter((key) => handwired && !key.switch)
  const clippedIn = keys.filter((key) => !onBushings.includes(key))
  const cutouts = clippedIn.flatMap((key) => [switchCutout(key), ...stabilizerCutouts(key, stack.stabilizersInPlate)])
  const seats = widened([...cutouts, ...onBushings.map(switchCutout)], SEAT)
  const inTray = isTrayMounted(stack)
  const passage = (hole: Point): Polygon => circle(SCREW.room + 0.1, hole)
  const passages = inTray && stack.mount.screwsBoard ? board.mountingHoles.map(passage) : []
  const pattern = {
    cutouts: [
      ...cutouts,
      ...passages,
      ...stack.fittings.flatMap(({ holes = [] }) => holes),
      ...others.flatMap((part) => jointHoles(stack, part)),
    ],
    seats,
    windows: others.flatMap((part) => windowFor(stack, part)),
  }
  const bushings = onBushings.map(({ x, y }) => ({ x, y, diameter: ENCODER_BUSHING_HOLE }))

  const attempt = (outline: Region): Pick<Plate, "sheet" | "outline" | "missedHoles"> & { pieces: number } => {
    const pieces = piecesWithin(stack, outline, pattern)
    const sheet = drilled(pieces.flat(), [...screwHoles(stack.holes), ...bushings])
    const missedHoles = stack.holes.filter((hole) => !sheet.holes.some((made) => distance(made, hole) === 0))
    // A screw that holds the board alone is driven past the plate's edge.
    const region =
      inTray || missedHoles.length === 0 ? sheet.region : difference(sheet.region, missedHoles.map(passage))
    return { sheet: { ...sheet, region }, outline, missedHoles, pieces: pieces.length }
  }
  const flaws = ({ pieces, missedHoles }: ReturnType<typeof attempt>): number =>
    pieces - 1 + (inTray ? 0 : missedHoles.length)
  // Windows at the edge can cut off a screw or a group of keys. Only then does the plate grow past the board.
  const plain = attempt(
    inTray ? solidRings(union([convexHull(board.outline), ...seats])) : around(board.outline, seats),
  )
  const wider = flaws(plain) > 0 ? attempt(framed(stack, plain.outline, pattern.windows)) : plain
  const { pieces, ...plate } = flaws(wider) < flaws(plain) ? wider : plain

  const loose = others.filter(({ key }) => key).map(({ built }) => built.reference)
  const missed = (inTray ? [] : plate.missedHoles).map(
    (hole) => `The plate does not reach the screw at ${shownPoint(hole)}.`,
  )
  const notes = notesIf(
    loose.length > 0 &&
      warning("case", `The plate is made for ${stack.spec.name} switches, and does not hold ${loose.join(", ")}.`),
    pieces > 1 &&
      warning(
        "case",
        `The openings for other parts divide the plate into ${pieces} pieces. A fab may charge for each.`,
      ),
    // Such a screw still holds the board, and the board holds the plate by its switches.
    ...missed.map((text) => (handwired ? warning("case", text) : text)),
  )
  return { ...plate, keys: held, notes }
}

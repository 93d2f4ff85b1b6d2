import { DesignError } from "../../../errors"
import { entryOf } from "../../../features/catalogue"
import type { Variant } from "../../../features/feature"
import { difference, intersection, offset, type Region, union } from "../../../geometry/clipping"
import { compose, type Pose, toLocal } from "../../../geometry/point"
import { areaOf, boundsOf, box, circle, type Polygon, placePolygon, rectangle } from "../../../geometry/polygon"
import { gap, solid } from "../../../geometry/shape"
import type { Companion } from "../../../parts/held"
import { plugSize, STIFF_PLUG } from "../../../parts/plugs"
import { passage } from "../case/tunnel"
import { slab } from "../solids/layers"
import { AROUND_A_PLUG } from "../stack/access"
import type { Deck } from "../stack/deck"
import { type FittedPart, lowestOf, shadowOf } from "../stack/volumes"
import type { CaseSite, Fitter, Fitting, FittingShape } from "./fitting"

/** Its maker asks for 0.25 mm around the board, and 0.5 mm of air under it but at the screws. */
const PLAY = 0.3
const AIR = 0.6
const HEADROOM = 0.8
/** The pocket's wall, where it stands on the floor. */
const RIM = 1.6
/** An M2 x 4 screw cuts its own thread in this hole. */
const SCREW = { pilot: 1.7, depth: 2.6, seat: 4 }
/** What a screw's hole leaves of the floor. */
const SKIN = 0.4
/** For the cable's plug, and for the cable to rise from it. */
const CABLE_WAY = 12
/** Around a mounting hole's centre. */
const POST = 7.5
/** How far along the wall it may go to pass a post or a button. */
const SLIDE = 60

const overlap = (a: Polygon, b: Polygon): boolean => gap(solid(a), solid(b)) <= 0

/** At `along`, and as far toward its +y as a shape about the origin stays inside `room`. */
function pushedOut(along: Pose, shape: Polygon, room: Region): Pose | undefined {
  const { minX, maxX, maxY } = boundsOf(shape)
  const lane = intersection([placePolygon(along, box(minX, -1000, maxX, 1000))], room).flat()
  const reach = boundsOf(lane.map((point) => toLocal(along, point)))
  for (let y = reach.maxY - maxY; y > reach.minY; y -= 0.1) {
    const pose = compose(along, { x: 0, y, rotation: 0 })
    if (areaOf(difference([placePolygon(pose, shape)], room)) < 0.01) return pose
  }
  return undefined
}

function fittingFor(deck: Deck, parts: readonly FittedPart[], { built }: FittedPart, companion: Companion): Fitting {
  const { board, settings, mount } = deck
  const { width, height } = companion.size
  const { companionAt } = built.part as Variant
  const wanted = companionAt ? compose(built.pose, companionAt) : { ...built.pose, rotation: 0 }
  const outline = rectangle(width, height)
  const room = box(-width / 2 - RIM, -height / 2 - CABLE_WAY, width / 2 + RIM, height / 2 + settings.clearance)
  const obstacles = [
    ...board.mountingHoles.map((hole) => circle(POST, hole, 8)),
    ...parts.flatMap(({ volumes }) => volumes.filter(({ role, top }) => role === "control" && top < 0).map(shadowOf)),
  ]
  let underBoard: Pose | undefined
  for (let step = 0; step <= 2 * SLIDE && !underBoard; step++) {
    const along = compose(wanted, { x: (step % 2 ? 1 : -1) * Math.ceil(step / 2), y: 0, rotation: 0 })
    const pose = pushedOut(along, outline, [board.outline])
    if (pose && !obstacles.some((each) => overlap(each, placePolygon(pose, room)))) underBoard = pose
  }
  if (!underBoard) {
    throw new DesignError(
      `The case has no room for ${companion.title} at its wall, between the posts and the buttons. Move it with ‹usbAt›, or ask for fewer ‹mountingHoles›.`,
    )
  }
  const place = underBoard
  const plan = placePolygon(place, box(-width / 2 - 1, -height / 2 - 5, width / 2 + 1, height / 2 + 5))
  const above = parts.flatMap(({ volumes }) => volumes.filter((volume) => overlap(shadowOf(volume), plan)))
  const ceiling = Math.min(-board.thickness, lowestOf(above)) - mount.travel - HEADROOM
  const seat = ceiling - Math.max(...companion.bodies.map(({ to }) => to)) - companion.thickness
  // A tilted case is thicker toward its rear, and the pocket sinks into that.
  const behindFront = boundsOf(placePolygon(place, room)).minY - boundsOf(board.outline).minY
  const wedge = mount.hasWall ? Math.max(0, behindFront) * Math.tan((settings.typingAngle * Math.PI) / 180) : 0
  return {
    name: companion.title,
    floor: wedge + Math.min(seat - AIR, seat - SCREW.depth - SKIN + settings.floor),
    shape: (site) => {
      const pose = pushedOut(place, rectangle(width + 2 * PLAY, height + 2 * PLAY), site.cavity) ?? place
      return shapeOf(companion, pose, seat, -board.thickness, site)
    },
  }
}

/** `seat` is the height of its underside, and `ledge` that up to which the case may have something in its way. */
function shapeOf(companion: Companion, pose: Pose, seat: number, ledge: number, site: CaseSite): FittingShape {
  const { size, thickness, screws, bodies, cable, title } = companion
  const face = seat + thickness
  const placed = (polygon: Polygon): Region => [placePolygon(pose, polygon)]
  const pocket = placed(rectangle(size.width + 2 * PLAY, size.height + 2 * PLAY))
  const aroundScrews = (diameter: number): Region => screws.flatMap((at) => placed(circle(diameter, at, 16)))
  const cableWay = (play: number): Region =>
    placed(box(-cable.width / 2 - play, -size.height / 2 - CABLE_WAY, cable.width / 2 + play, -size.height / 2 + 1))
  const plug = plugSize({ kind: "usb-c-socket" })
  const [socket] = bodies.filter(({ role }) => role === "port")
  const [mouth, axis] = [boundsOf(socket.outline).maxY, face + (socket.from + socket.to) / 2]
  const [low, high] = [axis - plug.height / 2, axis + plug.height / 2]
  const plugWay = slab(placed(box(-plug.width / 2, mouth + PLAY, plug.width / 2, mouth + STIFF_PLUG)), low, high)
  const tunnel = {
    mouth: compose(pose, { x: 0, y: mouth, rotation: 0 }),
    width: plug.width + 2 * AROUND_A_PLUG,
    length: STIFF_PLUG + AROUND_A_PLUG,
  }
  const inside = (region: Region): Region => intersection(region, offset(site.cavity, 0.1))
  return {
    adds: site.floorTop < face ? [slab(inside(offset(pocket, RIM, "sharp")), site.floorTop - 0.1, face)] : [],
    cuts: [
      slab(pocket, seat, ledge + 0.01),
      slab(difference(pocket, union(aroundScrews(SCREW.seat + 2))), seat - AIR, seat + 0.01),
      slab(aroundScrews(SCREW.pilot), seat - SCREW.depth, seat + 0.01),
      slab(inside(cableWay(1)), face - 0.5, ledge + 0.01),
      passage(tunnel, low - AROUND_A_PLUG, high + AROUND_A_PLUG, site.desk),
    ],
    bodies: [
      slab(placed(rectangle(size.width, size.height)), seat, face),
      ...bodies.map(({ outline, from, to }) => slab(placed(outline), face + from, face + to)),
    ],
    ways: [plugWay, slab(cableWay(0), face, face + cable.height)],
    hardware: [["M2 x 4 mm screw with a head of at most 4 mm", screws.length]],
    steps: [
      `Plug the cable into ${title}, and screw that into its pocket with the socket at the wall's opening. The screws cut their own thread. Plug the cable's other end into the board as you lower that in.`,
    ],
  }
}

/** A small board in a pocket of the floor, behind an opening in the wall, with a way for its cable. */
export const companions: Fitter = (deck, parts) =>
  parts.flatMap((part) => {
    const companion = part.built.part && entryOf(part.built.part).companion
    return companion ? fittingFor(deck, parts, part, companion) : []
  })

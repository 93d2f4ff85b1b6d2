import { difference, intersection, offset, type Region, simplify } from "../../../geometry/clipping"
import { toWorld } from "../../../geometry/point"
import { circle, convexHull, type Polygon, placePolygon, rectangle } from "../../../geometry/polygon"
import { solid } from "../../../geometry/shape"
import { isPost } from "../../../parts/case-forms"
import { boxAround, indexed, overlap, stickingOut, sturdy } from "../outlines"
import { floorOpenings } from "../plate/plate"
import { INSERT } from "../screws"
import { type Slab, slab } from "../solids/layers"
import { bayOf, type Stack } from "../stack/stack"
import { type FittedPart, hanging, lowestOf, partsAtEdge, partsNear, shadowOf, type Volume } from "../stack/volumes"
import { aroundRim, cellRim, ROOT, roomForBay } from "./cell-rim"

/** How far the ledge reaches under the edge of what it carries. */
const LEDGE = 1.5
const PLAY = 0.2
/** Around a hole in the board, for a solder joint, a stabilizer's hook or its screw. */
const AROUND_HOLES = 1
const THINNEST = 0.8
/** Nobody sees the ledge, so its curves may stray by this much. */
const COARSE = 0.1
const CRADLE = { wall: 1.6, grip: 2.2 }

/** Joints and fasteners under the board, which have no body in the catalogue. */
const underBoard = ({ handwired, parts }: Stack): Polygon[] =>
  (handwired ? [] : parts)
    .filter(({ built }) => built.part?.kind !== "mounting-hole" && !isPost(built.part))
    .flatMap(({ built: { pose, footprint } }) => [
      ...footprint.holes.map((hole) => circle(hole.diameter + 2 * AROUND_HOLES, toWorld(pose, hole), 8)),
      ...footprint.windows.map((window) => placePolygon(pose, window)),
      ...footprint.pads
        .filter((pad) => pad.drill || footprint.side === "bottom")
        .map((pad) => placePolygon(pose, rectangle(pad.width + 0.4, pad.height + 0.4, pad))),
    ])

function ledge(stack: Stack, cavity: Region, carried: Region, taken: Region): Region {
  const coarse = simplify(carried, COARSE)
  const [inner, clear] = [LEDGE, LEDGE + 1].map((depth) => offset(coarse, -depth, "sharp"))
  const obstacles = stickingOut([...hanging(partsAtEdge(stack.parts, clear), stack.seat), ...underBoard(stack)], clear)
  const cleared = offset(obstacles, 2 * PLAY, "sharp")
  return sturdy(
    difference(offset(simplify(cavity, COARSE), ROOT, "sharp"), [
      ...inner,
      ...cleared,
      ...roomForBay(bayOf(stack)),
      ...taken,
    ]),
    2 * THINNEST,
  )
}

function bosses({ parts, seat, holes }: Stack): Region {
  return holes.flatMap((hole) => {
    const near = offset(hanging(partsNear(parts, [hole], INSERT.boss / 2 + PLAY), seat), PLAY, "sharp")
    const boss = [circle(INSERT.boss, hole, 16)]
    return overlap(boss, near) ? difference(boss, near) : boss
  })
}

/** A pad right under each hot-swap socket. It takes the push of a switch, which could tear the socket off the board. */
function socketPads(stack: Stack, taken: Region): Slab[] {
  const { parts, seat, floorTop } = stack
  const blocksOf = ({ built, volumes }: FittedPart): Volume[] =>
    built.part?.kind === "key" ? volumes.filter(({ role, top }) => role === "body" && top <= seat + 0.01) : []
  const sockets = parts.map(blocksOf)
  const underside = lowestOf(sockets.flat())
  if (underside === Infinity) return []
  const bay = bayOf(stack)
  const lower = hanging(parts, underside - PLAY / 2)
  const obstacles = indexed([...lower, ...floorOpenings(stack), ...(bay ? [aroundRim(bay)] : []), ...taken])
  const pads = sockets
    .map((blocks) => convexHull(blocks.filter(({ bottom }) => bottom < underside + 0.01).flatMap(shadowOf)))
    .filter((pad) => pad.length > 0 && obstacles.within(solid(pad), PLAY).length === 0)
  return [slab(pads, floorTop - ROOT, underside - PLAY)]
}

/** A pedestal with a rim, open where the part's socket or lever sticks out and under its solder joints. */
function cradle(stack: Stack, part: FittedPart, { seat, joints }: NonNullable<FittedPart["cradle"]>): Slab[] {
  const { built, volumes } = part
  const top = Math.min(seat + CRADLE.grip, stack.plateBottom - PLAY)
  const housing = volumes.filter(({ role }) => role === "body").flatMap(shadowOf)
  const others = stack.parts.filter((other) => other !== part)
  const block = difference(
    [boxAround(built.pose, housing, PLAY + CRADLE.wall)],
    offset(hanging(others, top), PLAY, "sharp"),
  )
  const pedestal = difference(block, joints)
  const rim = difference(pedestal, offset(volumes.map(shadowOf), PLAY, "sharp"))
  const upTo = (region: Region, height: number): Slab => slab(sturdy(region, THINNEST), stack.floorTop - ROOT, height)
  return [upTo(pedestal, Math.min(seat, top)), upTo(rim, top)]
}

/** What carries a board, or a hand-wired plate, in a tray: a ledge along the wall, a boss for each screw, and pads. */
export function bearings(stack: Stack, cavity: Region, carried: Region, taken: Region): Slab[] {
  const level = slab([...ledge(stack, cavity, carried, taken), ...bosses(stack)], stack.floorTop - ROOT, stack.seat)
  return [level, ...(stack.handwired ? [] : socketPads(stack, taken))]
}

/** What the floor holds with any mount: the parts of a hand-wired build, and a cell. Without a wall they stay `within`. */
export function holders(stack: Stack, within?: Region): Slab[] {
  const bay = bayOf(stack)
  const cradles = stack.parts.flatMap((part) => (part.cradle ? cradle(stack, part, part.cradle) : []))
  const all = [...cradles, ...(bay ? [cellRim(stack, bay)] : [])]
  return within ? all.map((each) => ({ ...each, region: sturdy(intersection(each.region, within), THINNEST) })) : all
}

import { intersection, type Region, simplify } from "../../../geometry/clipping"
import { cheapestFirst, least } from "../../../geometry/least"
import { piecesOf } from "../../../geometry/pieces"
import { centroid, type Point, type Pose } from "../../../geometry/point"
import { areaOf, boundsOf, contains, cornersOf, cutAt, edgesOf, type Polygon } from "../../../geometry/polygon"
import { gapToPoint, solid } from "../../../geometry/shape"
import { boxAround, dot, inset, inward, overlap, sturdy, widened, withoutSlivers } from "../outlines"
import { pointersOf } from "../stack/access"
import type { Stack } from "../stack/stack"
import { shadowOf } from "../stack/volumes"
import { AROUND_KEYCAPS, keyRooms } from "./frame"

const CORNER_RADIUS = 2.5
/** A strip that is not this much wider than the wall is only the case's rim. */
const PAST_RIM = 6
const TOUCHING = 0.01
/** Of a part's room. One that lies mostly under keycaps has no bay of its own. */
const IN_BAY = 0.85

const octagonAround = (pose: Pose, points: Point[]): Polygon =>
  intersection([boxAround(pose, points, 0)], [boxAround({ ...pose, rotation: pose.rotation + 45 }, points, 0)])[0]

/** A convex area around `room`: each key that reaches into it cuts it off along one of its own edges, the nearest first. */
function clearAround(room: Polygon, keys: Region, limit: Polygon): Polygon {
  const middle = centroid(room)
  let bay = limit
  const nearest = cheapestFirst(keys, (key) => gapToPoint(solid(room), centroid(key).x, centroid(key).y))
  for (const key of nearest) {
    if (!overlap([inset(key, TOUCHING)], [bay])) continue
    const sides = edgesOf(key).map(([a, b]) => ({ way: inward(b, a), start: dot(a, inward(b, a)) }))
    const { way, start } = least(sides, (side) => side.start - Math.min(...room.map((point) => dot(point, side.way))))
    bay = cutAt(bay, way.x, way.y, start)
  }
  return bay.length > 2 && contains(bay, middle) ? bay : []
}

/** The stretches of the case beside the keys that hold these rooms. Their sides are straight, and run along the keys. */
export function baysFor(stack: Stack, outer: Region, rooms: Region): Region {
  const { pose } = stack.board.controller.part
  // A cover goes around a trackball as around a key.
  const pointers = pointersOf(stack.buttons).map(({ volumes }) => octagonAround(pose, volumes.flatMap(shadowOf)))
  const keys = widened([...stack.parts.flatMap((part) => keyRooms(stack, part)), ...pointers], AROUND_KEYCAPS)
  const limit = cornersOf(boundsOf(outer.flat(), 1))
  const clear = rooms.map((room) => clearAround(room, keys, limit))
  const narrowest = stack.settings.wall + stack.settings.clearance + PAST_RIM
  const bays = withoutSlivers(sturdy(intersection(outer, clear), narrowest), 2 * CORNER_RADIUS, "round")
  const holds = (bay: Region): boolean =>
    rooms.some((room) => areaOf(intersection(bay, [room])) > IN_BAY * areaOf([room]))
  return simplify(piecesOf(bays).filter(holds).flat(), 0.01)
}

import { offset, type Region } from "../../../geometry/clipping"
import { cheapestFirst } from "../../../geometry/least"
import { distance, type Point } from "../../../geometry/point"
import { boundsOf, circle, cornersOf } from "../../../geometry/polygon"
import { disc } from "../../../geometry/shape"
import { WALL_FOR } from "../../../options/case-options"
import { enclosureTest, indexed, pointsAlong, solidRings } from "../outlines"
import { INSERT, SCREW, type Screw, screwAt } from "../screws"
import type { Stack } from "../stack/stack"

/** Along the wall, on average. */
const SPACING = 100
const STRIDE = 2
const LEAST_SPACING = 14
const AROUND = SCREW.room + 2
const LENGTHS = [10, 8, 6, 5]

/** Screws from the underside, through the wall, into inserts in the part that stands on it within `footprint`. */
export function wallScrews(stack: Stack, cavity: Region, into: string, footprint: Region, keepClear: Region): Screw[] {
  const { wallTop, floorBottom, mount } = stack
  const [isInside, blocked] = [enclosureTest(footprint), indexed(keepClear)]
  const ring = solidRings(offset(cavity, WALL_FOR.screws / 2)).flatMap((each) => pointsAlong(each, STRIDE))
  const isFree = (place: Point): boolean =>
    blocked.within(disc(place, AROUND), 1e-6).length === 0 && isInside(circle(AROUND, place, 8))
  const chosen: Point[] = []
  const addNear = (wanted: Point, slide = Infinity): void => {
    const near = ring.filter((place) => distance(place, wanted) <= slide)
    const place = cheapestFirst(near, (each) => distance(each, wanted)).find(
      (each) => chosen.every((other) => distance(other, each) >= LEAST_SPACING) && isFree(each),
    )
    if (place) chosen.push(place)
  }
  for (const corner of cornersOf(boundsOf(footprint.flat()))) addNear(corner)
  // The others divide each stretch between two corners evenly.
  const stops = chosen.map((place) => ring.indexOf(place)).sort((a, b) => a - b)
  for (const [i, from] of stops.entries()) {
    const stretch = [...ring, ...ring].slice(from, (stops[i + 1] ?? stops[0] + ring.length) + 1)
    let length = 0
    const lengths = stretch.map((place, n) => (length += n > 0 ? distance(stretch[n - 1], place) : 0))
    const count = Math.round(length / SPACING)
    for (let n = 1; n < count; n++)
      addNear(stretch[lengths.findIndex((each) => each >= (n * length) / count)], SPACING / 3)
  }

  // In a wall, a head is sunk until a usual length grips the whole insert. Under a flat sheet it stands out.
  const grip = INSERT.depth - 0.6
  const sunk = LENGTHS.map((each) => wallTop + grip - each).find((z) => z - SCREW.headHeight > floorBottom + 0.2)
  const head = mount.hasWall ? (sunk ?? floorBottom) : floorBottom
  return chosen.map((place) => screwAt(place, { job: "case", head, mouth: wallTop, into }))
}

import { DesignError } from "../../errors"
import { offset, union } from "../../geometry/clipping"
import { cheapestFirst, least } from "../../geometry/least"
import { centroid, distance, ORIGIN, type Point, type Pose, round } from "../../geometry/point"
import { boundsOf, circle, convexHull } from "../../geometry/polygon"
import { perimeterOf, stationsAround } from "../../geometry/stations"
import type { BoardName } from "../../options/board-settings"
import { mention } from "../../options/spec/mention"
import type { WantedExtra } from "../given-places"
import type { PlanKey } from "../keys"
import { hullOf } from "../outline"
import type { PlannedPart } from "../planned-part"
import { chargedArea } from "./at-edge"
import type { Site } from "./site"
import { wishedAt } from "./wished"

/** Between the part and a key's cell. */
const GAP = 1.5
/** Rings further out are tried too, for a part that must pass something that stands by the keys. */
const DETOURS = [0, 6, 14, 26, 40]
/** In mm² of board: for each millimetre from the thumb, and for a place under the palm or behind the keys. */
const COST = { pull: 60, outOfReach: 6000 }
/** The edge runs straight from the part to the board's corners within this distance of it. */
const SKIRT = 18

/** Where the hand finds it: inward of the thumb's key, and a little behind it. One board has it in the middle. */
function targetOf(keys: readonly PlanKey[], board: BoardName): Point {
  const poses = keys.map(({ pose }) => pose)
  if (board === "main") return centroid(poses)
  const inward = board === "left" ? 1 : -1
  const thumb = least(poses, ({ x, y }) => y - inward * x)
  return { x: thumb.x + 15 * inward, y: thumb.y + 30 }
}

/** At its given place, or else beside the keys, with board under it. */
export function placeInReach(
  site: Site,
  keys: readonly PlanKey[],
  board: BoardName,
  wanted: readonly WantedExtra[],
): PlannedPart[] {
  return wanted
    .filter(({ stand }) => stand?.where === "in-reach")
    .map((extra) => {
      const { at, title, place, half } = extra
      const part = wishedAt(site, extra, { ...ORIGIN, rotation: 0 })
      const radius = Math.max(...hullOf(part).map((corner) => distance(corner, ORIGIN)))
      const places = at ? [at.pose] : placesAround(site, keys, board, radius, half === "left" ? -1 : 1)
      const pose =
        site.kept?.stay(part)?.pose ??
        places.find((each) => site.hasRoomFor({ ...part, pose: each }, undefined, at ? 0.01 : undefined))
      if (!pose) {
        throw new DesignError(
          at
            ? `The ${title} at (${round(at.pose.x, 2)}, ${round(at.pose.y, 2)}) collides with the keys or another part. Move it clear, or leave out ${mention(`${place}At`)}.`
            : `There is no room for the ${title} beside the keys. Place it with ${mention(`${place}At`)}.`,
        )
      }
      const placed = { ...part, pose }
      site.stand(placed, hullOf(placed))
      const under = circle(2 * (radius + Math.max(site.style.margin, 1)), pose, 32)
      const corners = site.body.filter((corner) => distance(corner, pose) < radius + SKIRT)
      if (!site.style.given) site.extend(convexHull([...under, ...corners]))
      else if (!site.covers(placed)) site.annexes.push(convexHull([...under, ...corners]))
      return placed
    })
}

/** The best first. Of two that are alike, the one toward `hand` wins. */
function placesAround(site: Site, keys: readonly PlanKey[], board: BoardName, radius: number, hand: number): Pose[] {
  const cells = union(keys.flatMap((key) => key.cells))
  const [target, bounds] = [targetOf(keys, board), boundsOf(site.body)]
  const isOutOfReach = ({ x, y }: Point): boolean => {
    const inLine = keys.filter(({ pose }) => Math.abs(pose.x - x) < radius)
    return inLine.length > 0 && [1, -1].some((way) => inLine.every(({ pose }) => way * (pose.y - y) > 0))
  }
  const places = DETOURS.flatMap((detour) => offset(cells, radius + GAP + detour))
    .flatMap((ring) => stationsAround(ring, Math.ceil(perimeterOf(ring) / 2)))
    .map(({ x, y }) => ({ x: round(x, 2), y: round(y, 2), rotation: 0 }))
  return cheapestFirst(
    places,
    (at) =>
      chargedArea(bounds, circle(2 * radius, at, 4)) +
      COST.pull * distance(at, target) * (board === "main" ? 0.3 : 1) +
      (isOutOfReach(at) ? COST.outOfReach : 0) -
      (board === "main" ? 300 * hand * Math.sign(at.x - target.x) : 0),
  )
}

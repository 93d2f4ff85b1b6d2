import { DesignError } from "../../errors"
import { offset, union } from "../../geometry/clipping"
import { cheapestFirst, least } from "../../geometry/least"
import { compose, distance, type Point, type Pose, round } from "../../geometry/point"
import { box, circle, contains, placePolygon } from "../../geometry/polygon"
import { solid } from "../../geometry/shape"
import { ShapeIndex } from "../../geometry/shape-index"
import { perimeterOf, stationsAround } from "../../geometry/stations"
import type { BoardName } from "../../options/board-settings"
import { switchSpec } from "../../parts/look-up"
import { standOver } from "../chip/make-way"
import type { WantedExtra } from "../given-places"
import type { PlanKey } from "../keys"
import type { PlannedPart } from "../planned-part"
import { isUnderPalm } from "./extras"
import type { FittedKey } from "./fit-keys"
import type { Site } from "./site"
import { wishedAt } from "./wished"

/** From the keys' cells to a light: a frame keeps a web between its opening and a light pipe. */
const OFF_THE_KEYS = 2.35
/** From a light to the board's edge. */
const INLAND = 2
/** With this margin, a board has room for a light beside any of its outer keys. */
export const MARGIN_FOR_LIGHTS = 4.5
/** Between two lights, so that each can be told from the next. */
const SPACING = 6
/** A keycap hides this much of the plate behind it from the typist. */
const SHADOW = 9
/** In millimetres from where the light should be. */
const COST = { underPalm: 400, hidden: 800, newBoard: 300 }

const isInView = ({ stand }: WantedExtra): boolean => stand?.where === "in-view"

/** The key that a light tells of, if the board has it. */
const keyOf = <Key extends { key: PlanKey }>({ stand }: WantedExtra, keys: readonly Key[]): Key | undefined =>
  keys.find(({ key: { source } }) =>
    [source.keycode ?? "", ...source.legends].some((text) => stand?.where === "in-view" && stand.key.test(text)),
  )

interface Spot extends Pose {
  cost: number
}

/** All around the keys, and in the gaps between them. */
function spotsOn(site: Site, keys: readonly PlanKey[]): Spot[] {
  const cells = keys.flatMap((key) => key.cells)
  const caps = new ShapeIndex(cells.map((cell) => ({ shape: solid(cell) })))
  const inland = offset(site.style.given ?? [site.body], -INLAND)
  return offset(union(cells), OFF_THE_KEYS)
    .flatMap((ring) => stationsAround(ring, Math.ceil(perimeterOf(ring))))
    .map(({ x, y, rotation }) => {
      const pose = { x: round(x, 2), y: round(y, 2), rotation: (90 * Math.round(rotation / 90) + 360) % 180 }
      const sight = { points: [pose, { x, y: y - SHADOW }], radius: 0 }
      const cost =
        (caps.within(sight, 1).length > 0 ? COST.hidden : 0) +
        (isUnderPalm(site, pose) ? COST.underPalm : 0) +
        (inland.some((ring) => contains(ring, pose)) ? 0 : COST.newBoard)
      return { ...pose, cost }
    })
}

/** Whether the board as it is has a good place for each of these lights. */
export function hasRoomInView(site: Site, keys: readonly PlanKey[], wanted: readonly WantedExtra[]): boolean {
  const count = wanted.filter(isInView).length
  return count === 0 || spotsOn(site, keys).filter(({ cost }) => cost === 0).length >= SPACING * count
}

/** The lights in a row, which starts by the first one's key, or else at the rear outer corner. */
export function placeInView(
  site: Site,
  keys: readonly PlanKey[],
  board: BoardName,
  wanted: readonly WantedExtra[],
): PlannedPart[] {
  const lights = wanted.filter(isInView)
  if (lights.length === 0) return []
  const spots = spotsOn(site, keys)
  const own = keyOf(
    lights[0],
    keys.map((key) => ({ key })),
  )?.key
  const start: Point = (own ?? least(keys, ({ pose }) => (board === "right" ? -pose.x : pose.x) - pose.y)).pose
  const placed: PlannedPart[] = []
  for (const light of lights) {
    const near = placed.at(-1)?.pose ?? start
    const part = wishedAt(site, light, { ...near, rotation: 0 })
    const spot =
      site.kept?.stay(part)?.pose ??
      cheapestFirst(spots, (each) => each.cost + distance(each, near)).find(
        (pose) =>
          placed.every((other) => distance(other.pose, pose) >= SPACING) &&
          site.hasRoomFor({ ...part, pose }, undefined, 0.2),
      )
    if (!spot) throw new DesignError(`There is no room beside the keys for the ${light.title}. Use a wider ‹margin›.`)
    part.pose = { x: spot.x, y: spot.y, rotation: spot.rotation }
    site.stand(part, circle(2 * INLAND, spot, 8))
    if (!offset([site.body], -INLAND).some((ring) => contains(ring, spot))) site.extend(circle(4 * INLAND, spot))
    placed.push(part)
  }
  return placed
}

/** Each light in the window of its own key's switch, where it shines under the keycap. */
export function placeUnderKeys(
  site: Site,
  keys: readonly FittedKey[],
  wanted: readonly WantedExtra[],
  hasLeds: boolean,
): PlannedPart[] {
  return wanted.filter(isInView).map((light) => {
    const key = keyOf(light, keys)
    const window = key?.part.kind === "key" && switchSpec(key.part.switch).led
    if (!key || !window || hasLeds) {
      const cause = !key
        ? "the layout has no such key"
        : window
          ? "that key has an LED already"
          : "its switch has no window"
      throw new DesignError(
        `In a standard case the ${light.title} can only lie under its own key, and ${cause}. Leave it out of ‹indicators›, or build without ‹fits›.`,
      )
    }
    const part = wishedAt(site, light, compose(key.pose, { x: window.x, y: window.y, rotation: 0 }))
    site.kept?.release(part.id)
    site.occupancy.remove(key)
    // Out to the switch's edge, which leaves its courtyard in one piece.
    standOver([key], placePolygon(part.pose, window.y < 0 ? box(-2, -9, 2, 1) : box(-2, -1, 2, 9)))
    site.occupancy.add(key)
    if (!site.fits(part))
      throw new DesignError(
        `The ${light.title} has no room under its key. Leave it out of ‹indicators›, or build without ‹fits›.`,
      )
    site.occupancy.add(part)
    return part
  })
}

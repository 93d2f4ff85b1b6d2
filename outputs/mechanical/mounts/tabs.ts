import { DesignError } from "../../../errors"
import { difference, offset, type Region, simplify, union } from "../../../geometry/clipping"
import { centroid, distance, type Point, type Pose } from "../../../geometry/point"
import { box, contains, convexHull, edgesOf, type Polygon, placePolygon } from "../../../geometry/polygon"
import { solid } from "../../../geometry/shape"
import { between, enclosureTest, indexed, solidRings, withoutSlivers } from "../outlines"
import type { Plate } from "../plate/plate"
import type { MountSite } from "./mount"

/** A tongue of the plate that reaches into the wall. Its pose is on the wall's inside, with +y pointing out. */
export interface Tab extends Pose {
  length: number
}

/** How far a tab reaches into the wall, and the gap around it. */
const REACH = 5.6
const PLAY = 0.3
/** What its pocket leaves of the wall. */
const SKIN = 1.2
/** A stretch of wall that bends less than this counts as straight. */
const BEND = 0.5
const CORNER_RADIUS = 1.2
/** From the wall to where a tab must have plate to grow from. */
const ROOT = { from: 0.9, to: 1.6 }
/** The first that holds the plate is taken. */
const PATTERNS = [
  { spacing: 90, apart: 42 },
  { spacing: 45, apart: 24 },
]

export const onTab = (tab: Tab, from: number, to: number, margin = 0): Polygon =>
  placePolygon(tab, box(-tab.length / 2 - margin, from, tab.length / 2 + margin, to))

export const pocketOf = (tab: Tab): Polygon => onTab(tab, -2 * BEND, REACH + PLAY, PLAY)

/** Evenly along each straight stretch of wall, the longest first, and slid aside where something is in the way. */
function spread(
  walls: [Point, Point][],
  lengths: number[],
  pattern: (typeof PATTERNS)[number],
  fits: (tab: Tab) => boolean,
): Tab[] {
  const tabs: Tab[] = []
  for (const [a, b] of walls) {
    const span = distance(a, b)
    const rotation = (Math.atan2(a.y - b.y, a.x - b.x) * 180) / Math.PI
    const count = Math.max(1, Math.round(span / pattern.spacing))
    for (let i = 0; i < count; i++) {
      const choices = lengths.flatMap((length) => {
        const slack = Math.floor((span / count - length) / 4)
        const shifts = Array.from({ length: 2 * slack + 1 }, (_, n) => 2 * Math.ceil(n / 2) * (-1) ** n)
        return shifts.map((shift) => ({ ...between(a, b, (i + 0.5) / count + shift / span), rotation, length }))
      })
      const tab = choices.find((each) => tabs.every((other) => distance(other, each) >= pattern.apart) && fits(each))
      if (tab) tabs.push(tab)
    }
  }
  return tabs
}

/** Tabs all round the plate, as long as the first of `lengths` where the wall has room, and the plate with them. */
export function withTabs(site: MountSite, lengths: number[]): { tabs: Tab[]; plate: Plate } {
  const { stack, plate, cavity, outer, keepClear } = site
  const gap = stack.settings.clearance
  const edge = solidRings(plate.sheet.region)
  const [inPlate, inCase, blocked] = [enclosureTest(plate.sheet.region), enclosureTest(outer), indexed(keepClear)]
  const inWall = enclosureTest(difference(outer, cavity))
  const fits = (tab: Tab): boolean =>
    blocked.within(solid(pocketOf(tab)), SKIN).length === 0 &&
    inWall(onTab(tab, 1.1, REACH)) &&
    inCase(onTab(tab, 0, REACH + PLAY + SKIN, PLAY)) &&
    inPlate(onTab(tab, -gap - ROOT.to, -gap - ROOT.from))
  const walls = simplify(cavity, BEND)
    .flatMap(edgesOf)
    .sort((p, q) => distance(...q) - distance(...p))
  const middle = centroid(stack.keys)
  const holds = (tabs: Tab[]): boolean => tabs.length >= 4 && contains(convexHull(tabs), middle)
  let tabs: Tab[] = []
  for (const pattern of PATTERNS) if (!holds(tabs)) tabs = spread(walls, lengths, pattern, fits)
  if (tabs.length < 3 || !contains(convexHull(tabs), middle)) {
    throw new DesignError(
      `The plate's edge has too few free stretches for the tabs of a ${stack.settings.mount} mount. Use a wider ‹margin›, or ‹case.mount="tray"›.`,
    )
  }
  const tongues: Region = tabs.flatMap((tab) => [
    ...withoutSlivers([onTab(tab, -gap - ROOT.to, REACH)], 2 * CORNER_RADIUS, "round"),
    onTab(tab, -gap - ROOT.to, 1),
  ])
  const region = union([...plate.sheet.region, ...difference(tongues, offset(edge, -ROOT.to - BEND))])
  return { tabs, plate: { ...plate, sheet: { ...plate.sheet, region } } }
}

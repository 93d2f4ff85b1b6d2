import { InputError } from "../../../errors"
import { offset, type Region, simplify, union } from "../../../geometry/clipping"
import type { Polygon } from "../../../geometry/polygon"
import { mention } from "../../../options/spec/mention"
import { overlap, solidRings, stickingOut, withoutGaps, withoutSlivers } from "../outlines"
import type { Plate } from "../plate/plate"
import { bayOf, type Stack } from "../stack/stack"
import { partsAtEdge, shadowOf } from "../stack/volumes"
import { roomForBay } from "./cell-rim"

export interface CaseOutline {
  cavity: Region
  outer: Region
  /** The numbers of the `patches` that this case took, from 0. */
  patched: number[]
}

/** Narrower bays of the board's edge get no wall, and narrower ones of the case's outside are filled. */
const NARROWEST_BAY = { inside: 3, outside: 4 }
/** What a groove leaves of the wall. */
const BEHIND_A_GROOVE = 1.2
const SMOOTH = 0.01

/** Parts that stick out past the plate's edge at the height of the wall. Sockets and levers get openings instead. */
function overhangs({ parts, top }: Stack, outline: Region): Polygon[] {
  const shadows = partsAtEdge(parts, outline).flatMap(({ volumes, key }) =>
    volumes.filter(({ role, bottom }) => {
      const travel = role === "keycap" ? (key?.switch?.keycap.travel ?? 1) : 0
      return role !== "port" && role !== "control" && bottom - travel < top
    }),
  )
  return stickingOut(shadows.map(shadowOf), outline)
}

export const asRegion = (polygon: Polygon): Region => union([polygon])

export function caseOutline(stack: Stack, plate: Plate): CaseOutline {
  const { clearance, wall, patches = [] } = stack.settings
  const bay = bayOf(stack)
  const [jutting, grooves] = bay?.isBeside ? [roomForBay(bay), []] : [[], roomForBay(bay)]
  const rooms = stack.fittings.flatMap(({ room = [] }) => room)
  const contents = union([...plate.outline, ...overhangs(stack, plate.outline), ...jutting, ...rooms])
  const plain = simplify(solidRings(withoutGaps(offset(contents, clearance), NARROWEST_BAY.inside)), SMOOTH)
  const cavity = grooves.length > 0 ? union([...plain, ...grooves]) : plain
  let outer = solidRings(union([...offset(plain, wall), ...offset(grooves, BEHIND_A_GROOVE)]))

  const patched: number[] = []
  const nextPatch = (): number =>
    patches.findIndex((patch, i) => !patched.includes(i) && overlap(asRegion(patch), outer))
  for (let i = nextPatch(); i >= 0; i = nextPatch()) {
    patched.push(i)
    outer = union([...outer, ...asRegion(patches[i])])
  }
  if (patched.length > 0) outer = withoutSlivers(outer, Math.min(wall, 2), "round")
  return { cavity, outer: simplify(withoutGaps(outer, NARROWEST_BAY.outside), SMOOTH), patched }
}

/** A patch or a cut that misses every case is a mistake in its coordinates. */
export function requireUsed(option: "patches" | "cuts", polygons: Polygon[] = [], used: number[]): void {
  const missed = polygons.findIndex((_, i) => !used.includes(i))
  if (missed < 0) return
  throw new InputError(
    `Polygon ${missed + 1} of the case option ${mention(`case.${option}`)} must overlap the case, and does not. Its points are millimetres in the board's own coordinates.`,
  )
}

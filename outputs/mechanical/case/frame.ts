import type { BuiltKey } from "../../../board/built-keyboard"
import { difference, offset, type Region, simplify, union } from "../../../geometry/clipping"
import { piecesOf } from "../../../geometry/pieces"
import { areaOf, type Polygon, placePolygon } from "../../../geometry/polygon"
import { keycapRectangles } from "../../../parts/keycap"
import { boxAround, overlap, solidRings, withoutGaps } from "../outlines"
import { SCREW } from "../screws"
import { cut, type Step, slab } from "../solids/layers"
import type { Stack } from "../stack/stack"
import { type FittedPart, shadowOf, type Volume } from "../stack/volumes"
import type { WallOpening } from "./openings"
import type { CaseOutline } from "./outline"
import { roofCuts } from "./roof"

export const AROUND_KEYCAPS = 0.75
/** A narrower bar between two clusters would break. */
const THINNEST_BAR = 3
/** Square millimetres. A larger piece has room for screws of its own. */
const SMALLEST_PIECE = 1200
/** Under a frame, for the heads of the plate's screws and for a plate that floats. */
const OVER_PLATE = SCREW.headHeight + 0.3

const capOf = ({ pitch, spec }: Stack, key: BuiltKey): Polygon[] =>
  keycapRectangles(key.cap, pitch, (key.switch ?? spec).keycap.gap).map((ring) => placePolygon(key, ring))

/** What a key takes above the plate: its cap, its switch where that is wider at a tight pitch, or its knob. */
export function keyRooms(stack: Stack, { key, volumes }: FittedPart): Polygon[] {
  if (!key) return []
  const cap = capOf(stack, key)
  if (!key.switch) return [boxAround(key, [...cap, ...knobOf(volumes)].flat(), 0)]
  const { housing, keycap, plate } = key.switch
  const isWider = Math.max(housing.width, housing.height) > Math.min(stack.pitch.x, stack.pitch.y) - keycap.gap
  const body = volumes.filter(({ role, bottom }) => isWider && role === "switch" && bottom === plate.top)
  return [...cap, ...body.map(({ lower }) => lower)]
}

const knobOf = (volumes: Volume[]): Polygon[] => volumes.filter(({ role }) => role === "keycap").map(shadowOf)

/** One opening for each cluster of keys. A knob that stands alone gets a round one. */
function keyOpenings(stack: Stack): Region {
  const bridge = THINNEST_BAR / 2 + AROUND_KEYCAPS
  const keys = stack.parts.flatMap((part) => (part.key?.switch ? keyRooms(stack, part) : []))
  const clusters = offset(keys, bridge, "sharp")
  const others = stack.parts.flatMap(({ key, volumes }) => {
    if (!key || key.switch) return []
    const cell = capOf(stack, key)
    return [...knobOf(volumes), ...(overlap(offset(cell, bridge, "sharp"), clusters) ? cell : [])]
  })
  const joined = offset(union([...clusters, ...offset(others, bridge, "sharp")]), -bridge, "sharp")
  const grown = offset(simplify(joined, 0.002), AROUND_KEYCAPS)
  return simplify(union(solidRings(withoutGaps(grown, 1.6))), 0.01)
}

/** What windows and notches cut off from the upper part, such as the corner between two sockets. */
export function scrapsOf([{ region }, ...steps]: readonly Step[]): Region {
  const through = steps.filter(({ bottom, top }) => bottom === -Infinity && top === Infinity)
  const pieces = piecesOf(
    difference(
      region,
      through.flatMap((step) => step.region),
    ),
  )
  return pieces.filter((piece, i) => i > 0 && areaOf(piece) < SMALLEST_PIECE).flat()
}

/** The part that stands on the wall: a frame that reaches in to the keys, or else a bezel as wide as the wall. */
export function upperPart(stack: Stack, { outer, cavity }: CaseOutline, openings: readonly WallOpening[]): Step[] {
  const { settings, wallTop: bottom, top, plateTop } = stack
  const inside = settings.frame ? keyOpenings(stack) : cavity
  const underside = settings.frame ? plateTop + OVER_PLATE : bottom
  return [
    {
      ...slab(outer, bottom, top),
      solid: (kernel) =>
        kernel.roundedPrism(outer, bottom, top, { radius: Math.min(settings.edgeRadius, 1.2), facets: 1 }),
    },
    cut(inside),
    ...(settings.frame ? [cut(cavity, -Infinity, underside)] : []),
    ...roofCuts(stack, openings, { region: difference(outer, inside), bottom, underside, top }),
  ]
}

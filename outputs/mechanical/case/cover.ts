import { DesignError } from "../../../errors"
import { isScreen } from "../../../features/index"
import { difference, intersection, offset, type Region } from "../../../geometry/clipping"
import { piecesOf } from "../../../geometry/pieces"
import { areaOf, boundsOf, circle, cornersOf } from "../../../geometry/polygon"
import { WALL_FOR } from "../../../options/case-options"
import { overlap, sturdy } from "../outlines"
import { insertHoles, SCREW, type Screw } from "../screws"
import { cut, type Step, slab } from "../solids/layers"
import { leewayOf } from "../stack/access"
import { takesPlugFromAbove } from "../stack/connectors"
import type { Stack } from "../stack/stack"
import { type FittedPart, highestOf } from "../stack/volumes"
import { baysFor } from "./bays"
import { ROOT } from "./cell-rim"
import type { WallOpening } from "./openings"
import type { CaseOutline } from "./outline"
import { HEADROOM, isTooTall, ROOF, risingParts, roofCuts, roomFor, THINNEST_FIN } from "./roof"
import { wallScrews } from "./wall-screws"

export interface Cover {
  steps: Step[]
  footprint: Region
  /** In the top of the wall or the frame, for its tongue. */
  groove: Step[]
  /** Where there is no wall, it reaches down to the bottom plate and is screwed to that. */
  screws: Screw[]
}

const CHAMFER = 0.8
const SIDE = 1.6
/** Measured in from the case's outside. A printer's error makes the play a push fit. */
const GROOVE = { from: 0.9, to: 2.1, depth: 2.2, play: 0.05 }
const SHORTEST_TONGUE = { each: 3, inAll: 12 }

/** What a cover is for: a module on top of the board, and a display, where no frame hides them already. */
function exposedParts(stack: Stack): FittedPart[] {
  const { board, settings, plateTop, top, handwired } = stack
  const isModule = ({ built }: FittedPart): boolean => built.id === board.controller.part.id
  const shown = risingParts(stack, handwired ? plateTop + HEADROOM : Math.min(plateTop, stack.plateBottom))
    .filter((part) => isModule(part) || isScreen(part.built.part))
    .filter((part) => !settings.frame || isTooTall(part, top))
  const hasModule = !board.controller.spec.bare && board.controller.part.footprint.side === "top"
  const byDefault = hasModule && (stack.mount.hasWall || settings.frame) && settings.wall >= WALL_FOR.cover
  return (settings.cover ?? byDefault) ? shown : []
}

function heightOver(stack: Stack, footprint: Region, bottom: number): number {
  const covered = risingParts(stack, bottom).filter(
    (part) => !takesPlugFromAbove(part.built, part.volumes) && !part.key && overlap([roomFor(stack, part)], footprint),
  )
  const plugs = stack.sides.filter(({ part }) => covered.some(({ built }) => built === part.built))
  const tops = covered.map((part) => highestOf(part.volumes) + leewayOf(part).up + HEADROOM)
  return Math.max(bottom + SCREW.headHeight + HEADROOM, ...tops, ...plugs.map(({ top }) => top)) + ROOF
}

function tongueOf(outer: Region, footprint: Region, keepClear: Region): Region {
  const near = intersection(outer, [cornersOf(boundsOf(footprint.flat(), 2 * GROOVE.to))])
  const band = difference(offset(near, -GROOVE.from - GROOVE.play), offset(near, -GROOVE.to + GROOVE.play))
  const width = GROOVE.to - GROOVE.from - 2 * GROOVE.play
  const free = difference(
    intersection(band, offset(footprint, -0.8)),
    offset(intersection(keepClear, near), 1, "sharp"),
  )
  return piecesOf(sturdy(free, 0.8 * width))
    .filter((piece) => areaOf(piece) > SHORTEST_TONGUE.each * width)
    .flat()
}

interface Surroundings {
  /** Where the wall is taken by screws, tabs or cuts. */
  keepClear: Region
  heads: readonly Screw[]
  /** What the upper part lacks of the wall. The cover fills it. */
  scraps: Region
}

/** A hood over controller and display. */
export function coverFor(
  stack: Stack,
  { outer, cavity }: CaseOutline,
  openings: readonly WallOpening[],
  { keepClear, heads, scraps }: Surroundings,
): Cover | undefined {
  const parts = exposedParts(stack)
  if (parts.length === 0) return undefined
  const refuse = (reason: string): undefined => {
    if (!stack.settings.cover) return undefined
    const { reference } = parts[0].built
    throw new DesignError(
      `No cover fits over ${reference}: ${reason}. Move it beside the keys, at the board's edge, or leave out ‹case.cover›.`,
    )
  }
  const footprint = baysFor(
    stack,
    outer,
    parts.map((part) => roomFor(stack, part)),
  )
  if (footprint.length === 0) return refuse("keycaps stand over it")

  const isScrewed = !stack.mount.hasWall && !stack.settings.frame
  const bottom = stack.top
  const underside = isScrewed ? stack.plateTop + 0.1 : bottom
  const top = heightOver(stack, footprint, underside)
  const hollow = [
    ...intersection(cavity, offset(footprint, -SIDE)),
    ...heads
      .filter(({ head }) => head + SCREW.headHeight > underside)
      .map((screw) => circle(SCREW.room, screw))
      .filter((room) => overlap([room], footprint)),
  ]
  const hood: Step = {
    ...slab(footprint, bottom, top),
    solid: (kernel) => kernel.roundedPrism(footprint, bottom, top, { radius: CHAMFER, facets: 1 }),
  }
  const cuts = roofCuts(stack, openings, { region: footprint, bottom, underside, top }, hollow)
  const taken = [...keepClear, ...cuts.flatMap(({ region }) => region)]
  if (isScrewed) {
    const screws = wallScrews(stack, cavity, "cover", footprint, keepClear)
    if (screws.length < 2) return refuse("its wall has no room for two screws")
    const steps = [hood, cut(cavity, -Infinity, underside), ...cuts, ...insertHoles(screws, "cover")]
    return { steps, footprint, groove: [], screws }
  }
  const filling = sturdy(difference(intersection(scraps, offset(footprint, -0.02)), cavity), THINNEST_FIN)
  const passages = [...openings.flatMap(({ plan, slot }) => [plan, slot]), ...cuts.flatMap(({ region }) => region)]
  const tongues = [
    { region: tongueOf(outer, footprint, taken), root: bottom },
    ...(filling.length > 0 ? [{ region: tongueOf(outer, filling, passages), root: stack.wallTop }] : []),
  ]
  if (areaOf(tongues.flatMap(({ region }) => region)) < SHORTEST_TONGUE.inAll)
    return refuse("too little of the case's wall runs beside it")
  return {
    steps: [
      hood,
      slab(filling, stack.wallTop, bottom + ROOT),
      ...cuts,
      ...tongues.map(({ region, root }) => slab(region, root - GROOVE.depth + 0.2, root + ROOT)),
    ],
    footprint,
    groove: tongues.map(({ region, root }) => cut(offset(region, GROOVE.play, "sharp"), root - GROOVE.depth)),
    screws: [],
  }
}

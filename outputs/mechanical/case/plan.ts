import { DesignError, InputError } from "../../../errors"
import { difference, offset, type Region, simplify, union } from "../../../geometry/clipping"
import { piecesOf } from "../../../geometry/pieces"
import type { Point } from "../../../geometry/point"
import { circle } from "../../../geometry/polygon"
import type { FittingShape } from "../fittings/fitting"
import { MOUNTS } from "../mounts/index"
import type { Holding } from "../mounts/mount"
import { overlap, solidRings, withoutGaps } from "../outlines"
import { floorOpenings, type Plate } from "../plate/plate"
import { SCREW, type Screw } from "../screws"
import { cut, type Step } from "../solids/layers"
import { corridorOf } from "../stack/access"
import { bayOf, hasUpperPart, type Stack } from "../stack/stack"
import { type Cover, coverFor } from "./cover"
import { Desk } from "./desk"
import { FOOT, placeFeet } from "./feet"
import { scrapsOf, upperPart } from "./frame"
import type { WallOpening } from "./openings"
import { requirePlugsReach, wallOpening } from "./openings"
import { asRegion, type CaseOutline, caseOutline } from "./outline"
import type { PalmRest } from "./palm-rest"
import { palmRest } from "./palm-rest"
import { risingParts, roomFor } from "./roof"
import type { CaseText } from "./text"
import { caseText } from "./text"
import { wallScrews } from "./wall-screws"
/** Where everything in one case goes. Each thing keeps clear of those that were placed before it. */
export interface CasePlan {
  outline: CaseOutline
  /** Of the lower part. */
  footprint: Region
  desk: Desk
  wallOpenings: WallOpening[]
  /** Where wall or floor is meant to be open, seen from above. */
  openings: Region
  /** The user's `cuts` and those of the fittings, which go through every part. */
  cuts: Step[]
  fittings: (FittingShape & { name: string })[]
  holding: Holding
  /** The frame or the bezel before it gets its holes. None, if the case has neither. */
  upperShape: Step[]
  hood?: Cover
  palmRest?: PalmRest
  text?: CaseText
  screws: Screw[]
  feet: Point[]
  /** The numbers of the `patches` and `cuts` that met this case, from 0. */
  used: { patches: number[]; cuts: number[] }
}

const FEWEST_WALL_SCREWS = 3

function requireOnePiece(region: Region, cuts: Region, name: string): void {
  const pieces = cuts.length > 0 ? piecesOf(difference(region, cuts)).length : 1
  if (pieces === 1) return
  throw new InputError(`The case option ‹case.cuts› must leave the ${name} in one piece; it leaves ${pieces}.`)
}

/** A sandwich's bottom plate is as large as the plate, and reaches under whatever is screwed to it. */
function footprintOf(stack: Stack, plate: Plate, { outer, cavity, patched }: CaseOutline, cover?: Cover): Region {
  if (stack.mount.hasWall || hasUpperPart(stack) || patched.length > 0) return outer
  if (cover) return simplify(solidRings(withoutGaps(union([...cavity, ...cover.footprint]), 8)), 0.01)
  const isLarger = bayOf(stack)?.isBeside || stack.fittings.length > 0
  return isLarger ? outer : plate.outline
}

function frameScrews(stack: Stack, { cavity, outer }: CaseOutline, keepClear: Region): Screw[] {
  const screws = wallScrews(stack, cavity, "frame", outer, keepClear)
  if (screws.length >= FEWEST_WALL_SCREWS) return screws
  throw new DesignError(
    'Openings and tabs leave the case\'s wall no room for the screws that close it. Use a wider ‹margin›, or ‹case.mount="tray"› without a frame.',
  )
}

export function planCase(stack: Stack, bare: Plate): CasePlan {
  const { settings, floorTop, mount } = stack
  requirePlugsReach(stack)
  const outline = caseOutline(stack, bare)
  const { outer, cavity } = outline
  const isClosed = hasUpperPart(stack)
  const cutsEach = (settings.cuts ?? []).map(asRegion)
  const cuts = cutsEach.flat()
  const underWalls = new Desk(stack, outer)
  const site = { cavity, floorTop, desk: underWalls }
  const fittings = stack.fittings.map(({ name, shape }) => ({ name, ...shape(site) }))
  const fittingCuts = fittings.flatMap((each) => each.cuts ?? []).map((each): Step => ({ ...each, cuts: true }))
  const fittingPlans = fittingCuts.flatMap(({ region }) => region)

  const rest = palmRest(stack, outer, underWalls, [...cuts, ...stack.sides.map((side) => corridorOf(side))])
  const withRest = rest ? union([...outer, ...offset([...rest.region, ...rest.apron], 1)]) : outer
  const openings = stack.sides.map((side) => wallOpening(side, withRest))
  const open = [
    ...cuts,
    ...openings.flatMap(({ plan, slot }) => [plan, slot]),
    ...floorOpenings(stack),
    ...fittingPlans,
  ]

  const upperShape = isClosed ? upperPart(stack, outline, openings) : []
  const scraps = isClosed ? scrapsOf(upperShape) : []
  const rooms = [...risingParts(stack, stack.plateTop).map((part) => roomFor(stack, part)), ...scraps]
  const groove = bayOf(stack)?.groove
  const taken = fittings.flatMap(({ adds = [], bodies = [] }) => [...adds, ...bodies].flatMap(({ region }) => region))
  const holding = MOUNTS[settings.mount]({ stack, plate: bare, cavity, outer, keepClear: [...open, ...rooms], taken })
  const { pockets = [] } = holding
  const tabs = pockets.flatMap(({ region }) => region)
  const busyWall = [...open, ...rooms, ...tabs, ...(groove ? [groove] : [])]
  const closing = isClosed ? frameScrews(stack, outline, busyWall) : []

  const discs = (screws: readonly Screw[]): Region => screws.map((screw) => circle(SCREW.room, screw, 12))
  const cover = coverFor(stack, outline, openings, {
    keepClear: [...busyWall, ...discs(closing)],
    heads: holding.screws,
    scraps,
  })
  const screws = [...holding.screws, ...closing, ...(cover?.screws ?? [])]

  const footprint = footprintOf(stack, bare, outline, cover)
  const desk = footprint === outer ? underWalls : new Desk(stack, footprint)
  const pierced = [...cuts, ...floorOpenings(stack), ...discs(screws.filter(({ job }) => job !== "tab"))]
  const feet = placeFeet(stack, footprint, [
    ...pierced,
    ...fittingCuts.filter(({ bottom }) => bottom < floorTop).flatMap(({ region }) => region),
  ])
  const underside = settings.textOn === "underside" || !mount.hasWall
  const text = caseText(stack, {
    outer: footprint,
    desk,
    rest,
    keepClear: underside ? [...open, ...pierced, ...feet.map((foot) => circle(FOOT.recess, foot))] : open,
  })
  const isFused = settings.palmRest === "fused"
  requireOnePiece([...footprint, ...(rest && isFused ? offset(rest.region, 1) : [])], cuts, "case")
  if (rest && !isFused) requireOnePiece(rest.region, cuts, "palm rest")
  return {
    ...{ outline, footprint, desk, fittings, holding, text, screws, feet },
    wallOpenings: openings,
    openings: [...open, ...scraps],
    cuts: [cut(cuts), ...fittingCuts],
    upperShape: isClosed ? [...upperShape, cut(offset(scraps, 0.05, "sharp"))] : [],
    hood: cover,
    palmRest: rest,
    used: { patches: outline.patched, cuts: cutsEach.flatMap((each, i) => (overlap(each, withRest) ? [i] : [])) },
  }
}

import { DesignError } from "../../../errors"
import { difference, offset, type Region, simplify, union } from "../../../geometry/clipping"
import { piecesOf } from "../../../geometry/pieces"
import { boundsOf, counterClockwise, edgesOf, sizeOf } from "../../../geometry/polygon"
import { withoutSlivers } from "../outlines"
import { dovetails, JOINT_PLAY } from "../pieces/dovetails"
import type { Kernel, Solid } from "../solids/kernel"
import { cut, type Step, slab } from "../solids/layers"
import type { Stack } from "../stack/stack"
import type { Desk } from "./desk"

export interface PalmRest {
  steps: Step[]
  /** Seen from above, without what lies inside the case. */
  region: Region
  /** At the case's front; it is level with the desk. */
  top: number
  /** What the case gains: the whole rest if it is fused, else the dovetails that hold it. */
  onCase: Step[]
  /** What fills the case's front up to a straight line, where that has no stretch for a dovetail. */
  apron: Region
}

const NARROWEST = 12
/** A fused rest is narrower than its case by this on each side, so that the two meet in a clean step. */
const STEP = 0.4
const LOWER_THAN_WALL = 0.3
/** How far a dovetail's root reaches into the wall. */
const ROOT = 1
/** How far an apron stands before the foremost point of the case. */
const APRON = 2

/** The region with all that lies straight in front of it, down to `front`. */
function sweptForward(region: Region, front: number): Region {
  const strips = region
    .flatMap(edgesOf)
    .filter(([a, b]) => b.x > a.x)
    .map(([a, b]) => counterClockwise([a, b, { x: b.x, y: front }, { x: a.x, y: front }]))
  return union([...region, ...strips])
}

/** `keepClear` is where the wall has openings. */
export function palmRest(stack: Stack, outer: Region, desk: Desk, keepClear: Region): PalmRest | undefined {
  const { palmRest: kind, palmRestDepth, edgeRadius } = stack.settings
  if (kind === "none") return undefined
  const bounds = boundsOf(outer.flat())
  const swept = sweptForward(offset(outer, -STEP), bounds.minY - palmRestDepth)
  const rounded = (region: Region): Region => simplify(withoutSlivers(region, NARROWEST, "round"), 0.01)
  const inFrontOf = (body: Region): Region => piecesOf(rounded(difference(swept, offset(body, JOINT_PLAY))))[0] ?? []
  const top = Math.min(stack.wallTop - edgeRadius, stack.plateTop) - LOWER_THAN_WALL
  const bottom = desk.lowest - 1
  const radius = Math.min(edgeRadius, (top - stack.floorBottom) / 2)
  const sloped = (outline: Region, height: number, rounding = 0): Step => ({
    // Seen from the board, what is level with the desk rises toward the front. Within the case it stays below the wall.
    ...slab(difference(outline, outer), bottom, height + desk.riseAt(boundsOf(outline.flat()).minY)),
    solid: (kernel: Kernel): Solid =>
      desk.trim(desk.followPitch(kernel.roundedPrism(outline, bottom, height, { radius: rounding }))),
  })
  if (kind === "fused") {
    const steps = [sloped(rounded(swept), top, radius)]
    return { steps, region: inFrontOf(outer), top, onCase: steps, apron: [] }
  }

  const spacing = Math.min(sizeOf(bounds).width / 2, 90)
  const jointWith = (apron: Region): { apron: Region; region: Region; tails: Region } => {
    const body = apron.length > 0 ? union([...outer, ...apron]) : outer
    const region = inFrontOf(body)
    return {
      apron,
      region,
      tails: region.length > 0 ? dovetails(body, region, { depths: [7, 4], spacing, root: ROOT, keepClear }) : [],
    }
  }
  // A rest rocks on a single dovetail.
  const plain = jointWith([])
  const straight =
    plain.tails.length > 1 ? plain : jointWith(rounded(sweptForward(offset(outer, -STEP), bounds.minY - APRON)))
  const { apron, region, tails } = straight.tails.length > plain.tails.length ? straight : plain
  if (tails.length === 0) {
    throw new DesignError(
      'Openings leave the case\'s front no room for a dovetail, so a detachable palm rest would lie loose. Use ‹case.palmRest="fused"›.',
    )
  }
  return {
    steps: [sloped(region, top, radius), cut(offset(tails, JOINT_PLAY, "sharp"))],
    region: difference(region, tails),
    top,
    onCase: [sloped(tails, top - 0.01), ...(apron.length > 0 ? [sloped(apron, top)] : [])],
    apron,
  }
}

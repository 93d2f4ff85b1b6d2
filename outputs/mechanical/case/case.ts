import { difference, intersection, offset, type Region } from "../../../geometry/clipping"
import { circle, convexHull } from "../../../geometry/polygon"
import { wholeKeys } from "../pieces/split"
import { floorOpenings, type Plate } from "../plate/plate"
import { bores, INSERT, insertHoles, type Screw } from "../screws"
import type { Edges, Solid } from "../solids/kernel"
import { cut, Layers, type Step, slab } from "../solids/layers"
import { type Printable, upsideDown } from "../solids/printable"
import { bayOf, hasUpperPart, type Stack } from "../stack/stack"
import { shadowOf } from "../stack/volumes"
import { aroundRim } from "./cell-rim"
import { FOOT, footRecesses } from "./feet"
import { lowerCuts } from "./openings"
import { type CasePlan, planCase } from "./plan"
import { holders } from "./supports"
export interface Case extends CasePlan {
  /** The tray, or a sandwich's bottom plate. */
  lower: Printable
  /** A frame or a bezel. */
  upper?: Printable
  cover?: Printable
  /** A palm rest that is a part of its own. */
  rest?: Printable
}

/** A seam stays this far from a boss or a cradle. */
const AROUND_SUPPORTS = 2.5
/** The chamfer under a frame. Its line of shadow hides that two prints are never quite flush. */
const SEAM = 0.5
/** In degrees. Under a wall that leans further, a chamfer would overhang too far to print. */
const MOST_UNDERCUT_TILT = 12

/** What no seam should cross. */
function wholeSupports(stack: Stack, screws: readonly Screw[], pockets: Region): Region[] {
  const cell = bayOf(stack)
  const cradles = stack.parts.filter(({ cradle }) => cradle).map(({ volumes }) => convexHull(volumes.flatMap(shadowOf)))
  return [
    ...[...cradles, ...(cell ? [aroundRim(cell)] : []), ...pockets].map((ring) =>
      offset([ring], AROUND_SUPPORTS, "sharp"),
    ),
    ...screws.map((screw) => [circle(INSERT.boss + AROUND_SUPPORTS, screw, 8)]),
  ]
}

const wallCuts = (stack: Stack, { wallOpenings, outline, desk }: CasePlan): Step[] =>
  wallOpenings.flatMap((opening) => lowerCuts(stack, opening, outline.outer, desk))

function lowerSteps(stack: Stack, plan: CasePlan, text: Step[]): Step[] {
  const { settings, floorTop, wallTop, mount } = stack
  const { footprint, desk, holding, screws } = plan
  const { cavity } = plan.outline
  const isClosed = hasUpperPart(stack)
  // A frame reaches down to a bottom plate, so nothing on that may reach into the wall.
  const hasSkirt = isClosed && !mount.hasWall
  const edges: Edges = !mount.hasWall
    ? { radius: 0 }
    : {
        ...(isClosed ? { radius: SEAM, facets: 1 } : { radius: settings.edgeRadius }),
        isUndercut: settings.tenting + settings.typingAngle <= MOST_UNDERCUT_TILT,
      }
  const shell: Step = {
    ...slab(footprint, desk.lowest, wallTop),
    solid: (kernel) => kernel.roundedPrism(footprint, (corner) => desk.heightAt(corner), wallTop, edges),
  }
  return [
    shell,
    ...(plan.palmRest?.onCase ?? []),
    ...text.filter((step) => !step.cuts),
    ...(mount.hasWall ? [cut(cavity, floorTop)] : []),
    ...(holding.supports ?? []),
    ...holders(stack, mount.hasWall ? undefined : intersection(offset(cavity, -0.1), footprint)),
    ...plan.fittings
      .flatMap(({ adds = [] }) => adds)
      .map((add) => (hasSkirt ? { ...add, region: intersection(add.region, offset(cavity, -0.1)) } : add)),
    ...wallCuts(stack, plan),
    ...plan.cuts,
    ...(holding.pockets ?? []).map((pocket) => ({ ...pocket, top: Infinity })),
    ...insertHoles(screws, "case"),
    ...bores(screws).filter(({ top }) => top > desk.lowest),
    ...(plan.hood?.groove ?? []),
    cut(floorOpenings(stack)),
    footRecesses(stack, desk, plan.feet),
    ...text.filter((step) => step.cuts),
  ]
}

const upperSteps = ({ wallTop }: Stack, { upperShape, holding: { pockets = [] }, screws, hood }: CasePlan): Step[] => [
  ...upperShape,
  ...pockets.filter(({ top }) => top > wallTop).map((pocket) => ({ ...pocket, bottom: -Infinity })),
  ...insertHoles(screws, "frame"),
  ...(hood?.groove ?? []),
]

/** The parts of the case around one board, in that board's frame. */
export function buildCase(stack: Stack, bare: Plate): Case {
  const plan = planCase(stack, bare)
  const { outline, holding, screws, desk, text, hood, palmRest: rest } = plan
  const looseRest = stack.settings.palmRest === "detachable" ? rest : undefined
  const letters = text ? [text.step] : []
  const isTextOnRest = looseRest && text?.on === "palm-rest"

  const tabs = (holding.pockets ?? []).flatMap(({ region }) => region)
  // A seam through an opening would leave its roof hanging.
  const roofed = (): Region =>
    intersection(
      [
        ...plan.wallOpenings.map((opening) => opening.plan),
        ...plan.fittings.flatMap(({ cuts = [] }) => cuts.flatMap(({ region }) => region)),
      ],
      outline.outer,
    )
  const supports = (): Region[] => wholeSupports(stack, screws, [...tabs, ...roofed()])
  // Half of a recess would hang over the bed.
  const feet = plan.feet.map((foot) => [circle(FOOT.recess + AROUND_SUPPORTS, foot, 8)])
  const solidThrough = (region: Region): Region => difference(region, [...plan.openings, ...supports().flat()])
  const standing = (solid: Solid): Solid => desk.stand(solid)
  const faceDown = (steps: Step[]): Printable => {
    const layers = new Layers([...steps, ...plan.cuts])
    const material = (): Region => solidThrough(layers.sections.at(-1)?.region ?? [])
    return { layers, material, whole: () => [[], supports()], onBed: upsideDown }
  }
  return {
    ...plan,
    lower: {
      layers: new Layers(lowerSteps(stack, plan, isTextOnRest ? [] : letters)),
      // A dovetail that cut into the wall would leave thin spikes of it.
      material: () =>
        difference(
          solidThrough([...offset(outline.cavity, -AROUND_SUPPORTS), ...(rest && !looseRest ? rest.region : [])]),
          feet.flat(),
        ),
      whole: () => [wholeKeys(stack), [...supports(), ...feet]],
      onBed: standing,
    },
    upper: hasUpperPart(stack) ? faceDown(upperSteps(stack, plan)) : undefined,
    cover: hood && faceDown(hood.steps),
    rest: looseRest && {
      layers: new Layers([
        ...(isTextOnRest ? letters : []),
        ...looseRest.steps,
        ...wallCuts(stack, plan),
        ...plan.cuts,
      ]),
      material: () => solidThrough(looseRest.region),
      whole: () => [],
      onBed: standing,
    },
  }
}

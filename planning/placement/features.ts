import { compose, type Point, type Pose, toWorld } from "../../geometry/point"
import { placePolygon, rectangle } from "../../geometry/polygon"
import { disc, pill, placeShape, type Shape, solid } from "../../geometry/shape"
import type { Form } from "../../model/board"
import { measurable } from "../../model/forms"
import { padLand } from "../../model/place-part"
import type { FabRules } from "../../options/fab-rules"
import { type Footprint, isOddPad, type Pad, type Side } from "../../parts/footprint"
import type { Hand } from "../../parts/presence"
import { holeShape } from "../../parts/shared-holes"

/** Something of a footprint that takes room on the board. Without a `side` it goes right through. */
export interface Feature {
  kind: "copper" | "drill" | "hole" | "window" | "courtyard" | "screw"
  side?: Side
  shape: Shape
  /** Of a courtyard that only one hand of a reversible board needs. */
  hand?: Hand
  /** Of a screw: it stands where the layout puts it, so other parts make way. */
  ofStabilizer?: boolean
}

/** A disc or, with a length, a slot along the footprint's y. */
const rounded = (pose: Pose, at: Point, width: number, length?: number): Shape =>
  length ? pill(compose(pose, { ...at, rotation: 0 }), width, length) : disc(toWorld(pose, at), width)

/** Only for the few pads that need it, since the others are measured many thousand times. */
const oddShape = (pose: Pose, pad: Pad, of: "copper" | "drill"): Shape =>
  measurable(padLand(pose, pad, { side: "top" })[of] as Form)

export function padShape(pose: Pose, pad: Pad): Shape {
  if (isOddPad(pad)) return oddShape(pose, pad, "copper")
  return pad.drill
    ? rounded(pose, pad, pad.width, pad.slot && pad.height)
    : solid(placePolygon(pose, rectangle(pad.width, pad.height, pad)))
}

const drillShape = (pose: Pose, pad: Pad, drill: number): Shape =>
  isOddPad(pad) ? oddShape(pose, pad, "drill") : rounded(pose, pad, drill, pad.slot)

export function featuresOf(
  { pads, holes, windows, courtyards, keepouts = [], side }: Footprint,
  pose: Pose,
): Feature[] {
  return [
    ...courtyards.map(
      ({ side, points, hand }): Feature => ({
        kind: "courtyard",
        side,
        hand,
        shape: solid(placePolygon(pose, points)),
      }),
    ),
    ...pads.map(
      (pad): Feature => ({
        kind: "copper",
        side: pad.drill ? undefined : (pad.side ?? side),
        shape: padShape(pose, pad),
      }),
    ),
    ...pads.flatMap((pad): Feature[] =>
      pad.drill ? [{ kind: "drill", shape: drillShape(pose, pad, pad.drill) }] : [],
    ),
    ...holes.map((hole): Feature => ({ kind: "hole", shape: placeShape(pose, holeShape(hole)) })),
    ...windows.map((window): Feature => ({ kind: "window", shape: solid(placePolygon(pose, window)) })),
    ...keepouts.flatMap(({ shape, sides, bars, purpose }) =>
      bars === "copper"
        ? sides.map(
            (side): Feature => ({
              kind: "screw",
              side,
              shape: placeShape(pose, shape),
              ofStabilizer: purpose.startsWith("stabilizer"),
            }),
          )
        : [],
    ),
  ]
}

/** Courtyards may come as close as they like, but not overlap. */
const APART = 0.005

/** The least gap between features of two different parts; undefined if they may overlap. */
export type GapRule = (a: Feature, b: Feature) => number | undefined

export const differ = <T>(a?: T, b?: T): boolean => a !== undefined && b !== undefined && a !== b

export function gapRule({ clearance, holeClearance, holeToHole, windowClearance }: FabRules): GapRule {
  const gaps: Record<Feature["kind"], Partial<Record<Feature["kind"], number>>> = {
    copper: { copper: clearance, hole: holeClearance, window: windowClearance },
    drill: { drill: holeToHole, hole: holeToHole, window: holeToHole, courtyard: APART },
    hole: { hole: holeToHole, window: holeToHole, courtyard: APART },
    window: { window: holeToHole },
    courtyard: { courtyard: APART },
    screw: { copper: 0, courtyard: APART },
  }
  return (a, b) =>
    differ(a.side, b.side) || differ(a.hand, b.hand) ? undefined : (gaps[a.kind][b.kind] ?? gaps[b.kind][a.kind])
}

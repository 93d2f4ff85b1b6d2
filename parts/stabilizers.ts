import { box, type Polygon, rectangle } from "../geometry/polygon"
import { type Body, body, COLORS, type Hole, ring } from "./footprint"
import type { KeycapShape } from "./keycap"

/** One end of a stabilizer, about its stem, with the wire toward -y. */
export interface StabilizerSpec {
  name: string
  /** From this key length in units upward, each stem is this far from the switch. */
  spans: [length: number, halfSpan: number][]
  /** Where it is sold for some keys only: each range of their lengths. */
  lengths?: [from: number, to: number][]
  /** A screw-in stabilizer has its screw's head under the board. */
  holes: (Hole & { takesScrew?: boolean })[]
  windows: Polygon[]
  plateCutouts: Polygon[]
  /** A slot in the plate from stem to stem, for the wire, between two values of y. */
  plateSlot?: [from: number, to: number]
  courtyard?: Polygon
  bodies: Body[]
  /** Where the wire runs from stem to stem. */
  wire: { y: number; height: number }
}

const cherry: StabilizerSpec = {
  name: "Cherry PCB-mount stabilizer",
  spans: [
    [2, 11.938],
    [3, 19.05],
    [4, 28.575],
    [4.5, 33.34],
    [5, 38.1],
    [5.5, 42.8625],
    [6, 47.625],
    [6.25, 50],
    [6.5, 52.38],
    [7, 57.15],
    [8, 66.675],
  ],
  holes: [
    { x: 0, y: 6.985, diameter: 3.05, takesScrew: true },
    { x: 0, y: -8.255, diameter: 3.99 },
  ],
  windows: [],
  plateCutouts: [box(-3.5, -9, 3.5, 6)],
  courtyard: box(-3.4, -9, 3.4, 8.5),
  bodies: [
    body("top", box(-3.3, -9, 3.3, 8.5), [0, 2.8], COLORS.plastic, "stabilizer"),
    body("top", box(-3.3, -6.5, 3.3, 5.6), [2.8, 10], COLORS.plastic, "stabilizer"),
    body("top", rectangle(4, 4), [10, 15.2], COLORS.white, "stabilizer"),
  ],
  wire: { y: -8.2, height: 1.4 },
}

const chamfered = (minY: number, maxY: number, halfWidth: number, cut = 0.3): Polygon =>
  ring(
    [cut - halfWidth, minY],
    [halfWidth - cut, minY],
    [halfWidth, minY + cut],
    [halfWidth, maxY - cut],
    [halfWidth - cut, maxY],
    [cut - halfWidth, maxY],
    [-halfWidth, maxY - cut],
    [-halfWidth, minY + cut],
  )

const choc: StabilizerSpec = {
  name: "Kailh Choc plate-mount stabilizer",
  spans: [
    [2, 12],
    [5, 38],
  ],
  holes: [],
  windows: [chamfered(-3.2, 2.3, 2.65), chamfered(-9, -5.5, 2)],
  plateCutouts: [box(-3.15, -3.8, 3.15, 3.05), box(-1.8, -8.45, 1.8, -3.7)],
  bodies: [
    body("top", box(-3, -3.6, 3, 2.9), [0, 4.5], COLORS.plastic, "stabilizer"),
    body("top", rectangle(3, 3), [4.5, 8], COLORS.white, "stabilizer"),
  ],
  wire: { y: -7.7, height: 0.5 },
}

const alps: StabilizerSpec = {
  name: "Alps plate-mount stabilizer",
  spans: [
    [2, 14],
    [6.25, 41.86],
    [6.5, 45.3],
  ],
  holes: [],
  windows: [],
  plateCutouts: [box(-1.335, -9.085, 1.335, -3.875)],
  bodies: [body("top", box(-1.25, -9, 1.25, -4), [2.5, 8], COLORS.plastic, "stabilizer")],
  wire: { y: -7.6, height: 7 },
}

// The window is that of Keebio's KiCad library, and the cutouts are those of its plate generator. No drawing by Kailh
// was found, so the bodies only stand for the room that the cutouts leave.
const chocV2: StabilizerSpec = {
  name: "Kailh Choc V2 plate-mount stabilizer CPG1353G24D01",
  spans: [[2, 12]],
  lengths: [[2, 2.75]],
  holes: [],
  windows: [chamfered(-4.75, 4.75, 3.25)],
  plateCutouts: [box(-2.975, -4.32, 2.975, 3.63), box(-2.275, -9.88, 2.275, -3.63)],
  // 0.07 further out than in the source, so that the web beside the switch can be cut.
  plateSlot: [-9.05, -7.65],
  bodies: [
    body("top", box(-2.9, -4.25, 2.9, 3.55), [0, 5.3], COLORS.plastic, "stabilizer"),
    body("top", box(-2.2, -9.8, 2.2, -4.25), [0, 2.2], COLORS.plastic, "stabilizer"),
    body("top", rectangle(4, 4), [5.3, 8.6], COLORS.white, "stabilizer"),
  ],
  wire: { y: -8.35, height: 1.5 },
}

// Gateron's drawing KS-57B210T, as open designs quote it, gives the spans, the 6 x 12.5 cutout and its notch. They
// differ on the notch's end, so both have one. The cutout's place, the slot and the window are Keebio's.
const gateron: StabilizerSpec = {
  name: "Gateron low-profile plate-mount stabilizer",
  spans: [
    [2, 12],
    [6.25, 50],
  ],
  lengths: [
    [2, 2.75],
    [6.25, 6.25],
  ],
  holes: [],
  windows: [chamfered(-9.8, 6.2, 3.25)],
  plateCutouts: [box(-3, -6.7, 3, 5.8), box(-0.85, -7.8, 0.85, 6.9)],
  plateSlot: [-2.5, 0],
  bodies: [
    body("top", box(-2.9, -6.6, 2.9, 5.7), [0, 5.85], COLORS.plastic, "stabilizer"),
    body("top", box(-3, -7.9, 3, 7.25), [2.5, 3.7], COLORS.plastic, "stabilizer"),
    body("top", rectangle(4, 4), [5.85, 9.6], COLORS.white, "stabilizer"),
  ],
  wire: { y: -8, height: 0.6 },
}

export const STABILIZERS = { cherry, choc, "choc-v2": chocV2, gateron, alps }

export type StabilizerId = keyof typeof STABILIZERS

/** How a key's stabilizer sits. */
export interface StabilizerFit {
  /** From its middle to each stem. */
  halfSpan: number
  /** From the keycap's frame; at 0 the stems lie along x and the wire is toward -y. */
  rotation: number
  /** From the switch to the middle between the stems, along the keycap's x. Only an off-centre bar has one. */
  shift?: number
  /** Draws both holes of each end 0.11 mm together, to keep a web of board between stacked stabilizers. */
  tight?: boolean
}

/** The length of a cap along its stabilizer, and how far its middle is from the switch, in key units. */
export function barOf({ width, height, second }: KeycapShape): { length: number; middle: number } {
  const isOffCentreBar = second && second.width >= 6 && second.width > width && second.y === 0
  return isOffCentreBar ? { length: second.width, middle: second.x } : { length: Math.max(width, height), middle: 0 }
}

/** The longest stabilizer that a key of this length takes, if any. */
export const halfSpanFor = (spec: StabilizerSpec, length: number): number | undefined =>
  spec.lengths?.every(([from, to]) => length < from - 1e-6 || length > to + 1e-6)
    ? undefined
    : spec.spans.findLast(([from]) => length >= from - 1e-6)?.[1]

/** Why a keycap of this length may not fit the Cherry stabilizer that it gets. */
export function doubtAboutSpan(length: number): string | undefined {
  if (length === 4.5) return "For a 4.5u key, sources give 66.68, 69.34 and 70 mm."
  const isStandard = length < 3 || [9, 10, ...cherry.spans.map(([from]) => from)].includes(length)
  return isStandard ? undefined : `No stabilizer is standard for a ${length}u key.`
}

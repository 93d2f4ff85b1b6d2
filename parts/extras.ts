import { ORIGIN } from "../geometry/point"
import { circle } from "../geometry/polygon"
import { disc } from "../geometry/shape"
import { POSTS } from "./case-forms"
import type { PartEntry } from "./entry"
import { footprint, screwHead, smdPad } from "./footprint"
import { SUPPORT_PARTS } from "./rp2040/support-parts"

/** Room for a screw's head or a spacer above the board, and for a boss with a heat-set insert below it. */
export const MOUNTING = { hole: 2.2, above: 4.9, below: 6 }

const mountingHole: PartEntry = {
  footprint: footprint({
    name: "MountingHole_M2",
    side: "top",
    holes: [{ x: 0, y: 0, diameter: MOUNTING.hole }],
    keepouts: [screwHead({ x: 0, y: 0 }, ["top", "bottom"])],
    courtyards: [
      { side: "top", points: circle(MOUNTING.above, undefined, 16) },
      { side: "bottom", points: circle(MOUNTING.below, undefined, 16) },
    ],
  }),
  purchases: [{ description: "M2 screw" }],
  symbol: "none",
}

/** As JLCPCB asks: a bare dot, in an opening of the mask that is twice as wide and this far from the edge. */
export const FIDUCIAL = { dot: 1, opening: 2, fromEdge: 3.35 }

const fiducial: PartEntry = {
  footprint: footprint({
    name: "Fiducial_1mm_Mask2mm",
    side: "bottom",
    pads: [
      {
        ...smdPad(1, "pin1", 0, 0, FIDUCIAL.dot, FIDUCIAL.dot),
        radius: FIDUCIAL.dot / 2,
        maskMargin: (FIDUCIAL.opening - FIDUCIAL.dot) / 2,
        noPaste: true,
      },
    ],
    keepouts: [
      { shape: disc(ORIGIN, FIDUCIAL.opening + 0.4), sides: ["bottom"], bars: "copper", purpose: "bare ring" },
    ],
    courtyards: [{ side: "bottom", points: circle(FIDUCIAL.opening + 0.5, undefined, 8) }],
  }),
  purchases: [],
  isOnlyCopper: true,
  symbol: "none",
}

/** The parts that are no switch, diode, passive, controller or feature. */
export const EXTRAS = {
  "mounting-hole": mountingHole,
  fiducial,
  ...POSTS,
  ...SUPPORT_PARTS,
} satisfies Record<string, PartEntry>

export type ExtraId = keyof typeof EXTRAS

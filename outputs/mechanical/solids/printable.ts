import type { Region } from "../../../geometry/clipping"
import type { Solid } from "./kernel"
import type { Layers } from "./layers"

/** A part to print, in the board's frame. */
export interface Printable {
  layers: Layers
  /** Where it is solid through and through, so that a dovetail holds. */
  material(): Region
  /** What no seam may cross; later entries win where two overlap. */
  whole(): Region[][]
  /** Turns it to lie as it is printed. */
  onBed: (solid: Solid) => Solid
}

export const upright = (solid: Solid): Solid => solid

/** Pockets in an underside print without supports when they face up. */
export const upsideDown = (solid: Solid): Solid => solid.rotate([0, 180, 0])

/** A part that is too small to be cut for any bed. */
export const smallPart = (layers: Layers, onBed = upright): Printable => ({
  layers,
  material: () => [],
  whole: () => [],
  onBed,
})

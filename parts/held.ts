import type { Point, Size } from "../geometry/point"
import type { Polygon } from "../geometry/polygon"
import type { Body } from "./footprint"

/** A prism, which may taper to `farOutline`, or a ball, in a part's frame. Heights are from the board's top. */
export type Lump =
  | { outline: Polygon; farOutline?: Polygon; from: number; to: number }
  | { centre: Point; height: number; radius: number }

/** A printed part that is screwed to the board. The footprint's bodies take in all of it. */
export interface Holder {
  /** Of its file. */
  name: string
  adds: Lump[]
  /** Taken away after all the adds. */
  cuts: Lump[]
  printsUpsideDown?: boolean
  /** How it is put together, before the board goes into its case. */
  steps: string[]
}

/** A small board that is screwed to the case's floor, behind an opening in the wall. A cable joins it to its part. */
export interface Companion {
  /** In a message, such as `the daughterboard`. */
  title: string
  size: Size
  thickness: number
  /** For M2 screws. */
  screws: Point[]
  /** What stands on it, about its centre. Its port opens toward +y, and its cable leaves toward -y. */
  bodies: Body[]
  /** The cross-section of the cable's plugs. */
  cable: Size
}

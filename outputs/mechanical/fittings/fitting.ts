import type { Region } from "../../../geometry/clipping"
import type { Polygon } from "../../../geometry/polygon"
import type { Desk } from "../case/desk"
import type { Slab, Step } from "../solids/layers"
import type { Printable } from "../solids/printable"
import type { Deck } from "../stack/deck"
import type { FittedPart } from "../stack/volumes"

/** The case around a fitting, once its size is known. Heights are from the board's top. */
export interface CaseSite {
  /** The inside of the wall. */
  cavity: Region
  floorTop: number
  desk: Desk
}

export interface FittingShape {
  /** Stands on the case's floor. Start it a little inside the floor. */
  adds?: Slab[]
  /** Taken from the case, the frame and the cover, after the adds. */
  cuts?: Step[]
  /** What is put in before the board, such as a daughterboard. The fit check keeps all else out of it. */
  bodies?: Slab[]
  /** The way of a plug or a finger, which the fit check keeps free. */
  ways?: Slab[]
  /** Further parts to print, by file name. */
  prints?: Record<string, Printable>
  hardware?: [item: string, count: number][]
  /** Sentences for the page, done before the board goes in. */
  steps?: string[]
}

/** Something that the case holds beside the board, such as a daughterboard. */
export interface Fitting {
  /** For messages, such as `the daughterboard`. */
  name: string
  /** The highest that the floor's top may be. */
  floor?: number
  /** The wall goes around these too. */
  room?: Polygon[]
  /** Holes straight through plate, frame and cover, such as for a light pipe. */
  holes?: Polygon[]
  shape(site: CaseSite): FittingShape
}

export type Fitter = (deck: Deck, parts: readonly FittedPart[]) => Fitting[]

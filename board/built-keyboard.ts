import type { Part } from "../features/catalogue"
import type { FeatureKind } from "../features/index"
import type { Point, Pose } from "../geometry/point"
import type { Polygon } from "../geometry/polygon"
import type { PartId } from "../model/board"
import type { BoardName, BoardSettings } from "../options/board-settings"
import type { FabRules } from "../options/fab-rules"
import type { ControllerPin, ControllerSpec } from "../parts/controller-spec"
import type { Footprint, Purchase } from "../parts/footprint"
import type { KeyPlace } from "../parts/key-place"
import type { KeycapShape } from "../parts/keycap"
import type { Choice } from "../parts/presence"
import type { StabilizerFit } from "../parts/stabilizers"
import type { SwitchSpec } from "../parts/switches"

/** A part as it sits on the rendered board. `placeBody(pose, body)` and `toWorld(pose, pad)` give board positions. */
export interface BuiltPart {
  id: PartId
  reference: string
  /** Missing for a part that the user added from elsewhere. */
  part?: Part
  /** What such a part is, such as `resistor`. */
  foreignKind?: string
  pose: Pose
  /** As mounted, seen from the keycap side. A part from elsewhere has its pads and one box for a body. */
  footprint: Footprint
  purchases: Purchase[]
  /** Net names by pad name; an unconnected pad has none. */
  nets: Record<string, string>
  /** It keeps its pads, and is in no assembly file. */
  isLeftOff?: boolean
}

/** A switch or an encoder. `x` and `y` are its stem; `rotation` is its keycap's. */
export interface BuiltKey extends Pose {
  /** Its id in the layout or, for a key that the user placed, its reference. */
  id: string
  reference: string
  board: BoardName
  cap: KeycapShape
  legends: string[]
  keycode?: string
  place?: KeyPlace
  /** Its index in the layout, if the whole keyboard comes from one. */
  order?: number
  /** The choice that has this key. Missing for a key of every assembly. */
  choice?: Choice
  /** Missing for an encoder. */
  switch?: SwitchSpec
  /** Of the switch or encoder, from the keycap's frame. */
  switchRotation: number
  stabilizer?: StabilizerFit
  /** Its place in its own board's matrix. Missing only for an encoder whose click is not wired. */
  matrix?: { row: number; col: number }
  /** The reference of its diode. */
  diode?: string
}

/** A null stands where a layout's own numbering skips a row or column, or where a direct row is short. */
export type BuiltMatrix =
  | { kind: "diodes"; direction: "col2row" | "row2col"; rows: (ControllerPin | null)[]; cols: (ControllerPin | null)[] }
  | { kind: "direct"; pins: (ControllerPin | null)[][] }

/** Something that firmware drives, as the netlist shows it. */
export interface Device {
  /** Of its parts. */
  kind: FeatureKind
  /** Of a chain, in its order. */
  parts: BuiltPart[]
  /** The controller's pins, by the pad that each reaches. */
  lines: Record<string, ControllerPin>
  /** It is on while its pin is low. */
  isActiveLow?: boolean
}

/** A pin that is held high or low, or a diode with no switch, through which current can flow from `source` to `sink`. */
export type BuiltHand = { pin: ControllerPin; high: boolean } | { source: ControllerPin; sink: ControllerPin }

export interface BuiltBoard {
  name: BoardName
  rules: FabRules
  /** Counter-clockwise. Both halves of a split lie in one frame, as in the layout. */
  outline: Polygon
  /** Openings through the board. */
  windows: Polygon[]
  thickness: number
  /** Those of its main assembly. */
  parts: BuiltPart[]
  /** The footprints on the bare board that only its other assemblies use. */
  unfitted: BuiltPart[]
  controller: { spec: ControllerSpec; part: BuiltPart }
  matrix: BuiltMatrix
  devices: Device[]
  /** What tells a half of a split its side. */
  hand?: BuiltHand
  mountingHoles: Point[]
  vias: number
  trackLength: number
}

/** What was rendered, as the netlist and the placed parts show it. */
export interface BuiltKeyboard {
  /** As the user wrote it: any text at all. */
  name: string
  pitch: Point
  /** `main` alone, or `left` then `right`. */
  boards: BuiltBoard[]
  /** Of all boards, in layout order. */
  keys: BuiltKey[]
  /** The keys of the layout choices that the main assembly does not make. */
  alternatives: BuiltKey[]
  settings: BoardSettings
}

/** The folder in `pcb/` of each circuit. The two hands of a reversible board share one. */
export const bareBoardNames = ({ settings, boards }: BuiltKeyboard): string[] =>
  settings.reversible ? ["both"] : boards.map(({ name }) => name)

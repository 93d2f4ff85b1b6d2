import type { Pose, Size } from "../geometry/point"
import type { Footprint, Purchase } from "./footprint"
import type { Companion, Holder } from "./held"

/** A box on the schematic, with pad names on its sides: from the top, or from the left. Sizes are tscircuit's units. */
export interface SymbolBox {
  left?: string[]
  right?: string[]
  top?: string[]
  bottom?: string[]
  /** Without one, it fits the names. */
  size?: Size
}

export type SymbolSpec = SymbolBox | "button" | "diode" | "resistor" | "capacitor" | "fuse" | "none"

/** KiCad's electrical types, which its ERC goes by. */
export type PinType = "input" | "output" | "bidirectional" | "power_in" | "power_out"

/**
 * What a pad must be joined to on the controller. A `signal` is a GPIO pin that nothing else uses. A `bus` is one that
 * other parts may share with their pad of the same name. A `spare` is a signal that may be left open, and a `limited`
 * one has a resistor in its line. `logic` is the supply of the controller's own pins.
 */
export type Need = "signal" | "bus" | "spare" | "limited" | "ground" | "supply" | "logic"

/** All that is known of one kind of part. One that works from the board's edge opens toward +y. */
export interface PartEntry {
  footprint: Footprint
  /** The first is what gets soldered to its pads. */
  purchases: Purchase[]
  /** Without one, it is a box with every pin on the left. */
  symbol?: SymbolSpec
  /** It is part of the bare board, as a solder jumper or a fiducial is: nothing is placed on it. */
  isOnlyCopper?: boolean
  /** By pad name. A board on which one is not met fails its checks. */
  needs?: Record<string, Need>
  /** The name on a shared bus of each pad that is called otherwise. */
  busNames?: Record<string, string>
  /** It shines upward, and a light pipe brings that through the plate and the case. */
  takesLightPipe?: boolean
  holder?: Holder
  companion?: Companion
  ohms?: number
  farads?: number
  hertz?: number
  /** By pin name. All others are passive. */
  pinTypes?: Record<string, PinType>
  /** For a part at the board's edge: the y of that edge. */
  edge?: number
  /** The axis that its shape is alike on both sides of, if not y. A split's other half turns it to suit. */
  mirrorAxis?: "x"
  /** On a reversible board: where the right hand's part lies on the other face, in the frame of the left hand's. */
  seat?: Pose
}

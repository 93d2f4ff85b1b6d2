import type { Pose } from "../geometry/point"
import type { Chosen, Table } from "../options/spec/option-spec"
import type { DrawnCopper } from "../parts/block"
import type { ControllerSpec } from "../parts/controller-spec"
import { logicNet, signalPins } from "../parts/controller-spec"
import type { PartEntry } from "../parts/entry"
import type { Footprint, Side } from "../parts/footprint"
import type { Passive } from "../parts/passives"
import type { Hand } from "../parts/presence"

/** What makes a part a device: firmware drives it, through the pins that its entry needs. */
export interface DeviceSpec {
  /** Its file in `outputs/firmware/drivers/`. */
  driver: string
  /** What each of its pads does, for the page's table of pins. Each is among its entry's `needs`, or nothing traces it. */
  lines: Record<string, string>
  /** Its field among the pins of `report.json`. */
  report: string
  /** A board may have many. Of any other device it has one, to which several parts may be wired. */
  isOneOfMany?: boolean
  /** Each part hands the signal on to the next, so that one pin drives them all. Kinds with one spec share a chain. */
  chain?: { input: string; output: string }
  /** The keycodes that the generated keymap must have a key for, such as `MS_BTN1`. */
  controls?: string[]
  /** The most that it draws from USB. */
  milliamps?: number
  /** Firmware starts it once, so its supply must stay on while the keyboard is awake. */
  needsSteadySupply?: boolean
}

/** An Ergogen footprint that stands for a part. */
export interface ErgogenFootprint {
  /** Puts our pins on its pins or, for another model, our middle on its middle. */
  offset?: Pose
  isOtherModel?: boolean
}

/** How a feature's part is fitted, where it has several ways. */
export interface Variant {
  /** It stands in a socket, over other parts. */
  raised?: boolean
  /** Its plug goes in along the board. */
  lying?: boolean
  /** Where its companion should open, in the part's own frame. */
  companionAt?: Pose
}

export interface FeaturePart {
  /** In a message. */
  title: string
  entry(variant: Variant): PartEntry
  device?: DeviceSpec
  /** Why it cannot work with this controller, if it cannot. A plan and a finished board are both refused for it. */
  misfit?(controller: ControllerSpec): string | undefined
  /** Leads fine pads out to where the router can take over. Its nets are pad names. */
  copper?: DrawnCopper
  /** It brings USB to a bare chip on its pads VBUS, DM, DP and GND. The pair in its copper ends here, heading on. */
  pairOut?: Pose
  /** A signal goes through it, from the first pad to the second. */
  passes?: [input: string, output: string]
  /** The option that places it is `${name}At`. `wayIn` says how a board gets the part. */
  place?: { name: string; wayIn: string }
  /** It must be seen, so it keeps out from under the palm, and may lie over the controller. */
  isScreen?: boolean
  /** Many of them stand among the keys, where they need no room of their own. */
  isSmall?: boolean
  /** How a case holds it where there is no board. Without this, it hangs by its wires. */
  held?: "without-header" | "on-its-back" | "upright"
  /** The step that solders all of them. Without one, the page lists it with the other parts. */
  solderStep?(side: string): string
  reversible?: {
    /** What the silkscreen calls it. */
    word?: string
    /** The silkscreen and the room that keep it from going in the wrong way. */
    marked?(footprint: Footprint, hand: Hand): Footprint
    solderStep?(reference: string, hand: string): string
  }
  /** Ergogen's and ceoloide's footprints by name, and what other people's names hold. */
  ergogen?: {
    known: Record<string, ErgogenFootprint>
    pattern: RegExp
    /** The pattern is also found in the names of mounts and labels, so it counts only for a name that is neither. */
    isPlainWord?: boolean
  }
}

/** Where a part goes that does not stand by the controller. */
export type Stand =
  /** Beside the keys, where the typist sees it; best by the key whose legend matches. */
  | { where: "in-view"; key: RegExp }
  /** Beside the keys, where a thumb or a finger reaches it without the hand leaving them. */
  | { where: "in-reach" }
  /** This many of them, spread around the underside. They go on with the chain of the keys' LEDs. */
  | { where: "ring"; count: number }
  /** In place of a bare chip's USB socket. */
  | { where: "usb" }

/** A resistor or capacitor that stays by its part. */
export interface Helper {
  /** Unique among that part's helpers. */
  job: string
  part: Passive
  nets: Record<string, string>
}

export interface WishedPart<Kind> {
  /** One without a number gets the next that is free, and then needs an `id`. */
  reference: string
  id?: string
  part: { kind: Kind } & Variant
  nets: Record<string, string>
  side?: Side
  stand?: Stand
  helpers?: Helper[]
  /** On a split, only this half has it. Its pins are kept free on both, which run one firmware. */
  half?: Hand
}

/** Nets that only some pins can serve, and those pins, best first. */
export interface PinJob {
  nets: string[]
  choices: string[][]
}

/** What a feature asks of a board. */
export interface Wish<Kind> {
  /** In a message, such as `the display`. */
  what: string
  parts?: WishedPart<Kind>[]
  /** Wishes that name the same nets share them as a bus. */
  pins?: PinJob[]
  /** Nets that any free pin can serve. */
  freeNets?: string[]
}

/** A peripheral, as data and pure functions. Planner, checks, report, page and studio loop over these. */
export interface Feature<Kind extends string = string> {
  options?: Table
  parts: Record<Kind, FeaturePart>
  /** Nothing, for a board without it. Throws a `DesignError` if the controller cannot have it. */
  wish(options: Chosen, controller: ControllerSpec): Wish<NoInfer<Kind>> | undefined
}

export function feature<Kind extends string, const Rows extends Table = Record<never, never>>(
  given: Feature<Kind> & { options?: Rows },
): Feature<Kind> & { options: Rows } {
  return { options: {} as Rows, ...given }
}

/** A pad on this net gets the data that the last LED hands on. */
export const CHAIN_END = "RGB_END"

/** Pads on the nets of their own names. */
export const named = (...nets: string[]): Record<string, string> => Object.fromEntries(nets.map((net) => [net, net]))

export const logicSupply = (controller: ControllerSpec): Record<string, string> => ({
  GND: "GND",
  VCC: logicNet(controller),
})

/** The shared I2C bus. An nRF52 can have it on any pins, if a display on another bus has taken the usual ones. */
export function i2cPins(controller: ControllerSpec): PinJob {
  const any = signalPins(controller).flatMap(({ name, nrf }) => (nrf ? name : []))
  return { nets: ["SDA", "SCL"], choices: [...controller.buses.i2c, ...any.slice(1).map((pin, i) => [any[i], pin])] }
}

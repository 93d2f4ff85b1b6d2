/*
 * The stored form of a keymap: what the `keymap` prop, a keymap file, a design file and a built board hold. It is laid
 * over the generated keymap. A QMK `keymap.json` is one as it stands, so the fields are spelled as QMK spells its own.
 *
 * A binding is a QMK keycode: `KC_A`, `LCTL_T(KC_ESC)`, `MO(nav)`, `MC_0`, `TD(0)`. A layer goes by its id or its number.
 * `zmk:&my_behavior 1`, `qmk:MY_KEY` and `kmk:KC.MY_KEY` are raw: unchecked, and for that firmware alone.
 *
 * A key goes by its id, its number from 1, its reference (`SW12`) or what it types on the base layer (`KC_CAPS`).
 */

/** A binding for every key in order, where `null` leaves a key as it is; or bindings for some keys. */
export type LayerKeys = readonly (string | null)[] | Readonly<Record<string, string>>

/** `null` leaves that way as it is. */
export type StoredTurn = readonly [counterClockwise: string | null, clockwise: string | null]

export interface StoredLayer {
  /** One of `GENERATED_LAYERS`, or any other word for a layer of one's own. Without it, the layer goes by its place. */
  id?: string
  name?: string
  /** A generated layer starts see-through, without its generated keys. */
  blank?: boolean
  keys: LayerKeys
  /** By the encoder's key. */
  turns?: Readonly<Record<string, StoredTurn>>
  /** By the encoder's number, for an imported keymap that has more encoders than the board has so far. */
  spare_turns?: readonly StoredTurn[]
}

export type KeymapLayer = StoredLayer | LayerKeys

/** Keys that do something else when they are pressed together. */
export interface StoredCombo {
  keys: readonly string[]
  does: string
  /** Milliseconds within which all must be down. */
  term?: number
  /** It works only while one of these is the top layer. */
  layers?: readonly (string | number)[]
}

/** Text to type, or one of QMK's actions. `tap` presses its keycodes in order, and then lets all go. */
export type MacroStep =
  string | { action: "tap" | "down" | "up"; keycodes: readonly string[] } | { action: "delay"; duration: number }

/** One key that counts its taps. */
export interface StoredTapDance {
  /** For one tap, for two, and so on. */
  taps: readonly string[]
  /** In place of each of those, if the last press is held. */
  holds?: readonly (string | null)[]
  /** Milliseconds that it waits for the next tap. */
  term?: number
}

export const FLAVORS = ["tap-preferred", "balanced", "hold-preferred"] as const

/** How a key that is both tapped and held makes up its mind. Times are milliseconds. */
export interface HoldTapSettings {
  /** It is held once it has been down this long. */
  term: number
  /** Before that, another key makes it a hold: never; by going down and up; or by going down. */
  flavor: (typeof FLAVORS)[number]
  /** It is a tap at once if another key was typed within this time. */
  prior_idle: number
  /** Pressed again within this time of a tap, it repeats the tap. */
  quick_tap: number
  /** Before `term`, only a key of the other hand makes it a hold. */
  opposite_hand: boolean
}

export interface HoldTapRule extends Partial<HoldTapSettings> {
  /** The bindings that it is for, such as `LSFT_T(KC_F)`. Without them, it is for all. */
  keycodes?: readonly string[]
}

export interface KeymapOption {
  /** From the base layer up. `null` leaves a generated layer as it is. */
  layers?: readonly (KeymapLayer | null)[]
  combos?: readonly StoredCombo[]
  /** `MC_0` plays the first. */
  macros?: readonly (readonly MacroStep[])[]
  /** `TD(0)` is the first. */
  tap_dances?: readonly StoredTapDance[]
  /** A later rule wins. */
  hold_taps?: readonly HoldTapRule[]
  /** The layout that the computer is set to, by QMK's name for it, such as `german`. */
  host_language?: string
  /** QMK's settings, of which `tapping` and `combo` are read. */
  config?: Readonly<Record<string, unknown>>
  /** By layer number. */
  names?: readonly (string | null)[]
  /** By layer number, then by encoder. */
  encoders?: readonly (readonly ({ ccw: string; cw: string } | null)[] | null)[]
  /** QMK's name for the keyboard. Under `keyloom/`, lists are in the order of the `LAYOUT` that Keyloom wrote. */
  keyboard?: string
  /** What a reader could not carry over from another tool's file. Each is a warning of the build. */
  notes?: readonly string[]
}

/** A keymap in the stored form, or the text or the JSON of a QMK, VIA, Vial or ZMK file. */
export type KeymapSource = KeymapOption | string | { uid: unknown; layout: readonly unknown[] }

export interface PinnedLayer extends StoredLayer {
  id: string
  keys: Readonly<Record<string, string>>
}

/** A keymap that knows every key and layer by its id, and so outlasts any edit of the layout. */
export interface PinnedKeymap extends Omit<KeymapOption, "names" | "encoders" | "keyboard" | "notes"> {
  layers: PinnedLayer[]
}

/** The ids of the layers that a board may get by itself, in their order. */
export const GENERATED_LAYERS = ["base", "fn", "symbols", "system"]

/** QMK and ZMK have one bit for each. */
export const MOST_LAYERS = 32
/** QMK has this many keycodes for macros. */
export const MOST_MACROS = 128
/** Of one step of a macro, in characters. */
export const LONGEST_TEXT = 1000
/** In milliseconds. */
export const LONGEST_TIME = 9999

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value)

/** In a layer that is only bindings by key, every value is text. */
export const isStoredLayer = (layer: unknown): layer is StoredLayer => isObject(layer) && typeof layer.keys === "object"

const PARTS = ["combos", "macros", "tap_dances", "hold_taps", "host_language", "config"]

/** The contents are checked later, against the board's keys. */
export const isKeymapOption = (value: unknown): value is KeymapOption =>
  isObject(value) && ("layers" in value ? Array.isArray(value.layers) : PARTS.some((part) => part in value))

export const isKeymapSource = (value: unknown): value is KeymapSource =>
  typeof value === "string" ||
  isKeymapOption(value) ||
  (isObject(value) && "uid" in value && Array.isArray(value.layout))

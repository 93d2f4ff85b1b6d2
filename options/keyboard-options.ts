import { FEATURE_OPTIONS } from "../features/index"
import { CASE_FORMS } from "../parts/case-forms"
import type { ControllerSpec } from "../parts/controller-spec"
import { CONTROLLERS } from "../parts/controllers"
import { DIODES, type DiodeSpec } from "../parts/diodes"
import { SWITCHES, type SwitchSpec } from "../parts/switches"
import type { CaseOptions } from "./case-options"
import { isKeymapSource } from "./keymap-option"
import { isLockData } from "./lock-option"
import { isBare } from "./spec/applies"
import * as forms from "./spec/forms"
import type { Chosen, OptionsOf, Table } from "./spec/option-spec"
import { defaultsOf } from "./spec/option-spec"

const idsOf = <Id extends string>(catalogue: Record<Id, unknown>): Id[] => Object.keys(catalogue) as Id[]

const namesOf = (catalogue: Record<string, { name: string }>): Record<string, string> =>
  Object.fromEntries(Object.entries(catalogue).map(([id, { name }]) => [id, name]))

const isEntry = <Entry>(value: unknown): value is Entry => typeof value === "object"

const hasLogo = ({ logo }: Chosen): boolean => logo !== undefined

const hasBoard = ({ handwired }: Chosen): boolean => !handwired
const hasOwnShape = ({ fits }: Chosen): boolean => !fits
const isModule = (options: Chosen, controller: string): boolean => !isBare(options, controller)
const hasDiodes = ({ matrix }: Chosen): boolean => matrix !== "direct"

/** The props of `Keyboard`, but for `case`, which has the table `CASE_OPTIONS`. */
export const KEYBOARD_OPTIONS = {
  name: {
    kind: "text",
    help: "the keyboard's name (default: the layout's, else the file's)",
    carried: true,
    isSoft: true,
    control: { group: "Keyboard" },
  },
  revision: {
    kind: "text",
    help: "printed on the board with its name, such as B or 1.1",
    carried: true,
    isSoft: true,
    control: { group: "Revision", label: "Printed as", placeholder: "None" },
  },
  /** The text of an SVG, or an imported SVG file. */
  logo: {
    kind: "text",
    inFile: true,
    help: "an SVG to print on the silkscreen",
    control: { group: "Extras", applies: hasBoard },
  },
  /** Without a side it goes underneath if there is room, since a plate hides the top. */
  logoAt: {
    ...forms.place,
    help: "the logo's centre; it moves to the nearest place with room",
    control: { group: "Extras", applies: hasLogo },
  },
  logoWidth: {
    kind: "number",
    unit: "mm",
    min: 2,
    max: 200,
    help: "the logo's width (default: what has room, up to 20)",
    control: { group: "Extras", applies: hasLogo },
  },
  /** The `keyloom.lock.json` of an earlier revision. Its references, pins, places, outline and tracks stay where they can. */
  lock: {
    kind: "json",
    inFile: true,
    inFolder: true,
    expected: "the contents of a keyloom.lock.json",
    accepts: isLockData,
    help: "keep what can stay of an earlier revision: its keyloom.lock.json, or its build folder",
  },
  controller: {
    kind: "choice",
    choices: idsOf(CONTROLLERS),
    isOwnEntry: isEntry<ControllerSpec>,
    default: "pico",
    help: "the controller module, or rp2040 for the chip itself under the keys",
    control: { group: "Keyboard", choiceLabels: namesOf(CONTROLLERS) },
  },
  /** A standard case, which decides the outline, the holes and the USB socket's place. It takes the bare `rp2040`. */
  fits: {
    kind: "choice",
    choices: idsOf(CASE_FORMS),
    help: "make the board for a standard case",
    carried: true,
    control: {
      group: "Keyboard",
      label: "Standard case",
      choiceLabels: { "": "None", ...namesOf(CASE_FORMS) },
      applies: isBare,
    },
  },
  switch: {
    kind: "choice",
    choices: idsOf(SWITCHES),
    isOwnEntry: isEntry<SwitchSpec>,
    default: "mx-hotswap",
    help: "the switch and how it is fitted (-hotswap-solder takes a socket or solder)",
    forKeys: true,
    control: { group: "Keyboard", choiceLabels: namesOf(SWITCHES) },
  },
  /** `north` turns every switch so that its LED window is away from the typist. */
  facing: {
    kind: "choice",
    choices: ["south", "north"],
    default: "south",
    help: "where the switches' LED windows point",
    forKeys: true,
    control: { group: "Board" },
  },
  diode: {
    kind: "choice",
    choices: idsOf(DIODES),
    isOwnEntry: isEntry<DiodeSpec>,
    default: "sod123",
    help: "the diode's package",
    forKeys: true,
    control: {
      group: "Wiring",
      choiceLabels: { sod123: "SOD-123", sod323: "SOD-323", tht: "Through-hole" },
      applies: hasDiodes,
    },
  },
  diodeDirection: {
    kind: "choice",
    choices: ["col2row", "row2col"],
    default: "col2row",
    help: "which way current flows",
    forKeys: true,
    control: {
      group: "Wiring",
      label: "Direction",
      choiceLabels: { col2row: "Column to row", row2col: "Row to column" },
      applies: hasDiodes,
    },
  },
  /** `file` keeps the layout's own rows and columns, and is the default where it has them. */
  matrix: {
    kind: "choice",
    choices: ["file", "auto", "direct"],
    help: "how keys are wired (default: file if it has rows and columns, else auto)",
    forKeys: true,
    control: { group: "Wiring", choiceLabels: { file: "As in the file", auto: "Automatic", direct: "One pin a key" } },
  },
  /** Millimetres to a key unit: `"18x17"`, or one number for both axes. */
  pitch: {
    ...forms.pitch,
    help: "millimetres to a key unit, such as 18x17 (default: the file's, else the switch's)",
    forKeys: true,
    control: { group: "Board" },
  },
  /** `true` finds the two halves in the layout; `mirror` takes the layout as the left half. */
  split: {
    ...forms.splitMode,
    help: "two boards; with mirror, the layout is the left half",
    control: {
      group: "Keyboard",
      choiceLabels: { "": "One board", true: "Two halves", mirror: "Add a mirrored half" },
    },
  },
  /** One board for both halves: it is turned over for the right hand. */
  reversible: {
    kind: "flag",
    help: "for a split, one board that is turned over for the right hand",
    carried: true,
    control: {
      group: "Keyboard",
      label: "One board for both hands",
      applies: (options, controller) => Boolean(options.split) && !options.handwired && !isBare(options, controller),
    },
  },
  multiLayout: {
    kind: "flag",
    help: "take every choice of the layout's options, or every layout of its file",
    control: {
      group: "Layout options",
      label: "Every layout option",
      applies: ({ handwired, reversible }) => !handwired && !reversible,
    },
  },
  ...FEATURE_OPTIONS,
  /** The parts are wired by hand: the board is a plan for them, and has no copper. */
  handwired: {
    kind: "flag",
    help: "no PCB: a plate, a case and a diagram to wire by hand",
    carried: true,
    control: { group: "Wiring", label: "Hand-wired, no PCB" },
  },
  groundPlanes: {
    kind: "flag",
    onByDefault: true,
    help: "leave out the ground planes, and draw ground as tracks",
    carried: true,
    control: { group: "Board", applies: (options, controller) => hasBoard(options) && isModule(options, controller) },
  },
  controllerSide: {
    kind: "choice",
    choices: ["top", "bottom"],
    default: "top",
    help: "the side of the board that carries the controller",
    control: { group: "Board", applies: isModule, label: "Controller side" },
  },
  controllerFaceDown: {
    kind: "flag",
    help: "the controller's components face the board",
    offHelp: "they face away from it, whatever the layout draws",
    control: { group: "Board", applies: isModule, label: "Controller face down" },
  },
  /** The module's centre; at rotation 0 its USB socket points to +y. A split's right half gets the mirror image. */
  controllerAt: {
    ...forms.pose,
    help: "the controller's centre, from the keys' centre; at angle 0 its USB points up",
    control: { group: "Board" },
  },
  /** The middle of a bare chip's USB socket. It slides to the edge that it faces: at rotation 0, the rear. */
  usbAt: {
    ...forms.pose,
    help: "with rp2040, the USB socket's centre; at angle 0 it is on the rear edge",
    control: {
      group: "Board",
      label: "USB at",
      applies: (options, controller) => isBare(options, controller) && hasOwnShape(options),
    },
  },
  rowPins: {
    ...forms.pins("GP0,GP1"),
    help: "controller pins for the rows, in order",
    control: { group: "Wiring", applies: hasDiodes },
  },
  colPins: {
    ...forms.pins("GP2,GP3"),
    help: "controller pins for the columns, in order",
    control: { group: "Wiring", label: "Column pins", applies: hasDiodes },
  },
  /** Stem-to-stem distances in millimetres by key length in units, where yours differ from the catalogue's. */
  stabilizerSpans: {
    ...forms.spans,
    help: "stem-to-stem distances by key length, such as 6.25=100",
    forKeys: true,
    control: { group: "Board" },
  },
  mountingHoles: {
    ...forms.countOrPoints,
    help: 'how many M2 holes each board gets, or where: "x,y x,y"',
    control: { group: "Board", applies: hasOwnShape, label: "Screw holes" },
  },
  /** The board's edge, in place of one that follows the keys. */
  outline: {
    ...forms.polygon,
    help: 'the board\'s edge: "x,y x,y x,y"',
    control: { group: "Board", applies: hasOwnShape },
  },
  outlineStyle: {
    kind: "choice",
    choices: ["smooth", "hug", "box"],
    default: "smooth",
    help: "long curves around the keys, a step for each column, or a rectangle",
    control: {
      group: "Board",
      applies: hasOwnShape,
      label: "Shape",
      choiceLabels: { smooth: "Smooth", hug: "Hugs the keys", box: "Rectangle" },
    },
  },
  margin: {
    kind: "number",
    unit: "mm",
    min: 0,
    max: 50,
    default: 2,
    help: "from the keys' cells to the board's edge",
    control: { group: "Board", applies: hasOwnShape },
  },
  cornerRadius: {
    kind: "number",
    unit: "mm",
    min: 0,
    max: 10,
    default: 3,
    help: "rounding of the board's corners",
    control: { group: "Board", applies: hasOwnShape },
  },
  /** Sets any key of any layer, over the generated keymap. A QMK `keymap.json` has this form. */
  keymap: {
    kind: "json",
    inFile: true,
    expected: 'an object with "layers", as a QMK keymap.json is, such as {"layers": [{"1": "KC_ESC"}]}',
    accepts: isKeymapSource,
    help: "a QMK, VIA, Vial or ZMK keymap, or your own keys, layers, combos and macros",
    carried: true,
    isSoft: true,
    control: { group: "Firmware", label: "Keymap", placeholder: "Generated" },
  },
  qmkLegacy: {
    kind: "flag",
    help: "write info.json and rules.mk, for QMK trees from before May 2024",
    carried: true,
    isSoft: true,
    control: { group: "Firmware", label: "QMK before May 2024" },
  },
} as const satisfies Table

export const DEFAULTS = defaultsOf(KEYBOARD_OPTIONS)

/** Every choice that the planner makes can be made here instead. Positions are millimetres from the keys' centre. */
export interface KeyboardOptions extends OptionsOf<typeof KEYBOARD_OPTIONS> {
  case?: CaseOptions
}

/** How keys are fitted and wired. */
export interface KeyOptions extends OptionsOf<typeof KEYBOARD_OPTIONS, { forKeys: true }> {}

export type DiodeDirection = NonNullable<KeyOptions["diodeDirection"]>

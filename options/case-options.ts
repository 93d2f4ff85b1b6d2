import type { Point, Size } from "../geometry/point"
import { isCellName } from "../parts/cells"
import { MOUNT_NEEDS } from "../parts/mounts"
import { isWireless } from "./spec/applies"
import { isListOf, isPoint } from "./spec/forms"
import type { Chosen, Control, OptionsOf, Table, WithDefaults } from "./spec/option-spec"
import { optionError, resolveOptions } from "./spec/option-spec"

const isPolygons = (value: unknown): value is Point[][] =>
  isListOf(value, (polygon) => isListOf(polygon, isPoint) && (polygon as Point[]).length >= 3)

const control = (more: Omit<Control, "group"> = {}): Control => ({ group: "Plate and case", ...more })

const hasText = (options: Chosen): boolean => options.case?.text !== undefined

const POLYGONS = {
  kind: "json",
  expected: 'a list of polygons, each of three or more points such as {"x": 0, "y": 0} within 2000 mm of the origin',
  accepts: isPolygons,
  control: control({ placeholder: "None" }),
} as const

const CELL_NAME = 'a name of six digits, such as "301230" for a cell of 3.0 x 12 x 30 mm'

const MM = { kind: "number", unit: "mm", control: control() } as const

export const CASE_OPTIONS = {
  mount: {
    kind: "choice",
    choices: ["tray", "sandwich", "top", "gasket"],
    default: "tray",
    help: "how the plate is held; a top or gasket mount's board has no screw holes",
    shapesBoard: true,
    control: control(),
  },
  frame: { kind: "flag", help: "a top frame that follows the keys and hides the switches", control: control() },
  cover: {
    kind: "flag",
    help: "a cover over controller and display (default: where the controller has a bay of its own)",
    offHelp: "leave controller and display in view",
    control: control(),
  },
  wall: {
    ...MM,
    min: 1.2,
    max: 20,
    default: 3,
    help: "thickness of the case's wall; one with screws in it is at least 7.5",
  },
  floor: { ...MM, min: 1.6, max: 10, default: 2, help: "thickness of the case's floor" },
  clearance: { ...MM, min: 0.1, max: 5, default: 0.5, help: "gap between the board or plate and the wall" },
  depth: {
    ...MM,
    min: 0,
    max: 30,
    default: 0,
    help: "extra room under the board, such as for foam",
    control: control({ label: "Extra depth" }),
  },
  /** A lithium pouch cell by its six-digit name. The firmware's figures follow its capacity. */
  cell: {
    kind: "form",
    placeholder: "name",
    expected: CELL_NAME,
    parse: (text: string): string | undefined => (isCellName(text.trim()) ? text.trim() : undefined),
    format: String,
    prop: { expected: CELL_NAME, accepts: isCellName },
    help: "a bay under the board for this lithium cell, such as 301230",
    shapesBoard: true,
    control: control({ placeholder: "No bay", applies: isWireless }),
  },
  rim: { ...MM, min: 0, max: 12, default: 0, help: "how far the wall rises above the plate" },
  typingAngle: {
    kind: "number",
    unit: "degrees",
    min: 0,
    max: 15,
    default: 0,
    help: "tilt toward the typist",
    control: control(),
  },
  tenting: {
    kind: "number",
    unit: "degrees",
    min: 0,
    max: 30,
    default: 0,
    help: "raises the thumb's side of each half of a split",
    control: control({ applies: ({ split }) => Boolean(split) }),
  },
  edgeRadius: { ...MM, min: 0, max: 5, help: "rounding of the case's top edge (default: half the wall, up to 1.5)" },
  palmRest: {
    kind: "choice",
    choices: ["none", "fused", "detachable"],
    default: "none",
    help: "a palm rest in front of the case",
    control: control(),
  },
  palmRestDepth: {
    ...MM,
    min: 30,
    max: 120,
    default: 60,
    help: "from the case to the palm rest's front edge",
    control: control({ label: "Rest depth", applies: (options) => options.case?.palmRest !== undefined }),
  },
  /** Polygons in the board's own coordinates. */
  patches: { ...POLYGONS, help: "polygons added to the case's outline" },
  cuts: { ...POLYGONS, help: "polygons cut through the case" },
  text: { kind: "text", help: "text to emboss on the case", control: control({ placeholder: "None" }) },
  textOn: {
    kind: "choice",
    choices: ["wall", "palm-rest", "underside"],
    help: "where the text goes (default: the palm rest if there is one, else the wall)",
    control: control({ applies: hasText }),
  },
  textSize: {
    ...MM,
    min: 3,
    max: 40,
    help: "height of a capital letter (default: as much as fits, up to 10)",
    control: control({ applies: hasText }),
  },
  printBed: {
    kind: "text",
    help: "size of the print bed, such as 220x220; larger parts are cut into pieces",
    control: control({ placeholder: "Any size" }),
  },
  kerf: { ...MM, min: 0, max: 1, default: 0, help: "width of the laser's cut, made up for in DXF and SVG" },
  plateThickness: {
    ...MM,
    min: 1,
    max: 5,
    help: "thickness of the printed plate (default: the switch's own; 4 if hand-wired)",
    control: control({ label: "Plate" }),
  },
  stabilizers: {
    kind: "choice",
    choices: ["pcb", "plate"],
    default: "pcb",
    help: "where MX stabilizers are mounted; without a board, always in the plate",
    control: control({ choiceLabels: { pcb: "In the board", plate: "In the plate" } }),
  },
  switchHolders: {
    kind: "flag",
    help: "hand-wired only: a holder under each switch for socket, diode and wires",
    control: control({ applies: ({ handwired }) => handwired === true }),
  },
} as const satisfies Table

/** The `case` prop: how the plate and case are made. Lengths are millimetres. */
export interface CaseOptions extends OptionsOf<typeof CASE_OPTIONS> {}

export type CaseSettings = Omit<WithDefaults<CaseOptions, typeof CASE_OPTIONS>, "cover"> & {
  /** Missing where the board decides. */
  cover?: boolean
  edgeRadius: number
  bed?: Size
}

const BED_RANGE = { min: 100, max: 2000 }
/** What the rounding must leave of the wall's top. */
const FLAT_TOP = 0.4
/** The thinnest walls that take a screw's head or a plate's tab, and the groove for a cover. */
export const WALL_FOR = { screws: 7.5, cover: 3 }

function bedSize(text: string): Size {
  const [, width, height = width] = /^\s*([\d.]+)\s*(?:[x×]\s*([\d.]+)\s*)?$/i.exec(text) ?? []
  const size = { width: Number(width), height: Number(height) }
  if (Object.values(size).every((side) => side >= BED_RANGE.min && side <= BED_RANGE.max)) return size
  throw optionError(
    "case",
    "printBed",
    `a size such as 220x220, from ${BED_RANGE.min} to ${BED_RANGE.max} mm a side`,
    text,
  )
}

/** Fills in the defaults, and throws an `InputError` for whatever is wrong without looking at a board. */
export function caseSettings(given: CaseOptions = {}): CaseSettings {
  const options = resolveOptions("case", CASE_OPTIONS, given)
  const { screwsBoard, hasWall } = MOUNT_NEEDS[options.mount]
  const hasScrews = options.frame || !screwsBoard || (options.cover && !hasWall)
  const wall = Math.max(options.wall, hasScrews ? WALL_FOR.screws : options.cover ? WALL_FOR.cover : 0)
  const edgeRadius = options.edgeRadius ?? Math.min(wall / 2, 1.5)
  const roundest = Math.round((wall - FLAT_TOP) * 1000) / 1000
  if (edgeRadius > roundest) {
    throw optionError("case", "edgeRadius", `from 0 to ${roundest} mm with a wall of ${wall} mm`, edgeRadius)
  }
  if (options.textOn === "palm-rest" && options.palmRest === "none") {
    throw optionError("case", "textOn", "wall or underside when there is no palm rest", options.textOn)
  }
  if (!hasWall && options.palmRest !== "none") {
    throw optionError("case", "palmRest", "none with the sandwich mount, which has no wall", options.palmRest)
  }
  if (!hasWall && options.textOn === "wall") {
    throw optionError("case", "textOn", "underside with the sandwich mount, which has no wall", options.textOn)
  }
  const bed = options.printBed === undefined ? undefined : bedSize(options.printBed)
  return { ...options, cover: given.cover, wall, edgeRadius, bed }
}

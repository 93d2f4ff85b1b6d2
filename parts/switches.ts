import { type Point, type Pose, round, type Size } from "../geometry/point"
import { box, circle, type Polygon, rectangle } from "../geometry/polygon"
import {
  type Body,
  body,
  COLORS,
  type Drawing,
  type Footprint,
  footprint,
  type Hole,
  type Pad,
  type Purchase,
  path,
  platedPad,
  ring,
  smdPad,
} from "./footprint"
import { NOMINAL } from "./nominal"
import { sharedHoles } from "./shared-holes"
import type { StabilizerId } from "./stabilizers"

/** A switch with its contacts toward +y and its LED window toward -y ("south-facing"). Heights are from the board's top. */
export interface SwitchSpec {
  id: string
  name: string
  pitch: Point
  footprint: Footprint
  /** The widest part of the switch; two switches cannot come closer. */
  housing: Size
  plate: { cutout: Size; thickness: number; top: number; clipGap: number }
  /** `gap` is what a cap leaves of its cell; `bottom` and `top` are its heights at rest. */
  keycap: { stem: "mx" | "choc" | "alps"; gap: number; bottom: number; top: number; travel: number }
  stabilizer?: StabilizerId
  /** Where a reverse-mounted LED shines through. */
  led?: Point
  /** Where the diode goes when nothing is in its way, with its anode toward pad 1. */
  diode: Pose
  purchases: Purchase[]
}

interface Family extends Omit<SwitchSpec, "footprint" | "purchases"> {
  posts: Hole[]
  contacts: [Point, Point]
  contactDrill: number
  /** Heights of the housing's top and the stem's top, and how far the pins reach below the board's top. */
  heights: { housing: number; stem: number; pins: number }
}

interface Socket extends Purchase {
  holes: [Point, Point]
  pads: [Point, Point]
  padSize: Size
  /** The plastic, as two boxes. */
  blocks: [Polygon, Polygon]
  courtyard: Polygon
  mark: Point[]
}

const hole = (x: number, y: number, diameter: number): Hole => ({ x, y, diameter })
const pair = (ax: number, ay: number, bx: number, by: number): [Point, Point] => [
  { x: ax, y: ay },
  { x: bx, y: by },
]
const square = (side: number): Size => ({ width: side, height: side })
const MX_PITCH = { x: 19.05, y: 19.05 }

const mx: Family = {
  id: "mx",
  name: "Cherry MX",
  pitch: MX_PITCH,
  housing: square(15.6),
  plate: { cutout: square(14), thickness: 1.5, top: 5, clipGap: 1.5 },
  keycap: { stem: "mx", gap: 1.05, bottom: 11.6, top: 19.6, travel: 4 },
  stabilizer: "cherry",
  led: { x: 0, y: -5.08 },
  diode: { x: -6.985, y: -3.43, rotation: 90 },
  posts: [hole(0, 0, 4), hole(-5.08, 0, 1.75), hole(5.08, 0, 1.75)],
  contacts: pair(-3.81, 2.54, 2.54, 5.08),
  contactDrill: 1.5,
  heights: { housing: 11.6, stem: 15.2, pins: 3.3 },
}

const choc: Family = {
  id: "choc",
  name: "Kailh Choc v1",
  pitch: { x: 18, y: 17 },
  housing: square(15),
  plate: { cutout: square(13.8), thickness: 1.2, top: 2.2, clipGap: 1.3 },
  keycap: { stem: "choc", gap: 0.5, bottom: 6.5, top: 9.8, travel: 3 },
  stabilizer: "choc",
  led: { x: 0, y: -4.7 },
  diode: { x: -3.175, y: -3.81, rotation: 90 },
  posts: [hole(0, 0, 3.4), hole(-5.5, 0, 1.9), hole(5.5, 0, 1.9)],
  contacts: pair(0, 5.9, 5, 3.8),
  contactDrill: 1.2,
  heights: { housing: 5.5, stem: 8, pins: 3 },
}

const chocV2: Family = {
  ...choc,
  id: "choc-v2",
  name: "Kailh Choc v2",
  pitch: MX_PITCH,
  plate: { cutout: square(14), thickness: 1.5, top: 2.2, clipGap: 1.65 },
  keycap: { stem: "mx", gap: 1.05, bottom: 6, top: 11, travel: 3.2 },
  stabilizer: "choc-v2",
  led: { x: 0, y: -4.93 },
  diode: { x: -4.445, y: -0.9, rotation: 90 },
  // The third hole takes the fixing leg.
  posts: [hole(0, 0, 5), hole(-5, -5.15, 1.6)],
  heights: { housing: 5.3, stem: 8.6, pins: 3.3 },
}

/** Takes either. Keycaps and stabilizers are v1's, and so is the plate's thickness, since v2's clips take it too. */
const chocV1V2: Family = {
  ...choc,
  id: "choc-v1-v2",
  name: "Kailh Choc v1 or v2",
  plate: { ...choc.plate, cutout: chocV2.plate.cutout },
  led: chocV2.led,
  posts: [...chocV2.posts, ...choc.posts.slice(1)],
  heights: { ...choc.heights, pins: chocV2.heights.pins },
}

const ks33: Family = {
  id: "ks33",
  name: "Gateron KS-33",
  pitch: MX_PITCH,
  housing: square(15),
  plate: { cutout: square(14), thickness: 1.2, top: 2.5, clipGap: 1.2 },
  keycap: { stem: "mx", gap: 1.05, bottom: 6.6, top: 11.8, travel: 3 },
  stabilizer: "gateron",
  led: { x: 0.7, y: -5.175 },
  diode: { x: -5.715, y: -2.795, rotation: 90 },
  posts: [hole(0, 0, 5.1)],
  contacts: pair(-2.6, 5.75, 4.4, 4.7),
  contactDrill: 1.2,
  heights: { housing: 5.85, stem: 9.6, pins: 2.6 },
}

const alps: Family = {
  id: "alps",
  name: "Alps SKCM",
  pitch: MX_PITCH,
  housing: { width: 17.2, height: 14 },
  plate: { cutout: { width: 15.5, height: 12.8 }, thickness: 1.2, top: 5, clipGap: 1.2 },
  keycap: { stem: "alps", gap: 1.05, bottom: 11.6, top: 19.6, travel: 3.5 },
  stabilizer: "alps",
  diode: { x: -2.5, y: -1.525, rotation: 90 },
  posts: [],
  contacts: pair(-2.5, 4, 2.5, 4.5),
  contactDrill: 1.5,
  // No source gives these three for Alps; they are MX's, which is of the same class.
  heights: mx.heights,
}

const mxSocket: Socket = {
  description: "HanElectricity MX hot-swap socket CPG151101S11",
  lcsc: "C41430893",
  placement: { rotation: 180, centre: { x: -0.635, y: 3.81 } },
  holes: mx.contacts,
  pads: pair(-7.085, 2.54, 5.842, 5.08),
  padSize: { width: 2.55, height: 2.5 },
  blocks: [box(-6.1, 0.8, -1.9, 6.8), box(-1.9, 2.8, 4.9, 6.8)],
  courtyard: ring(
    [-8.5, 0.7],
    [-1.8, 0.7],
    [-1.8, 2.7],
    [7.25, 2.7],
    [7.25, 6.9],
    [-6.2, 6.9],
    [-6.2, 3.95],
    [-8.5, 3.95],
  ),
  mark: path([-6.1, 4.4], [-6.1, 5], [-4.1, 7], [4.2, 7]),
}

const chocSocket: Socket = {
  description: "Kailh Choc hot-swap socket CPG135001S30",
  lcsc: "C5333465",
  placement: { rotation: 0, centre: { x: 2.5, y: 4.85 } },
  holes: pair(0, 5.95, 5, 3.75),
  pads: pair(-3.275, 5.95, 8.275, 3.75),
  padSize: square(2.6),
  blocks: [box(-2.3, 3.6, 2.5, 8.3), box(2.5, 1.4, 7.6, 6.1)],
  courtyard: ring([-4.7, 3.5], [2.4, 3.5], [2.4, 1.3], [9.7, 1.3], [9.7, 6.2], [2.6, 6.2], [2.6, 8.4], [-4.7, 8.4]),
  mark: path([-1.6, 8.1], [1.6, 8.1], [2.5, 7.2], [2.5, 6.6], [3, 6.1], [6.6, 6.1]),
}

const ks33Socket: Socket = {
  description: "Gateron low-profile hot-swap socket KS-2P02B01-02",
  holes: ks33.contacts,
  pads: pair(-5.84, 5.75, 7.64, 4.7),
  padSize: square(2.55),
  blocks: [box(-5.1, 3.5, 0.9, 8), box(0.9, 2.45, 6.9, 6.95)],
  courtyard: ring([-7.25, 3.4], [0.8, 3.4], [0.8, 2.35], [9.05, 2.35], [9.05, 7.05], [1, 7.05], [1, 8.1], [-7.25, 8.1]),
  mark: path([-4.3, 8], [0.2, 8], [1.25, 6.95], [6, 6.95]),
}

const SOCKET_HEIGHT = 1.8
const SOCKET_HOLE = 3

function switchBodies({ plate, housing, heights, posts, contacts }: Family): Body[] {
  const below = heights.pins - NOMINAL.thickness
  return [
    body(
      "top",
      rectangle(plate.cutout.width - 0.1, plate.cutout.height - 0.1),
      [0, plate.top],
      COLORS.plastic,
      "switch",
    ),
    {
      ...body("top", rectangle(housing.width, housing.height), [plate.top, heights.housing], "#55565c", "switch"),
      farOutline: rectangle(housing.width - 4, housing.height - 4),
    },
    body("top", rectangle(4, 4), [heights.housing, heights.stem], "#c0392b", "switch"),
    ...posts
      .slice(0, 1)
      .map((post) => body("bottom", circle(post.diameter - 0.2, post, 8), [0, below], COLORS.plastic, "lead")),
    ...contacts.map((contact) => body("bottom", rectangle(1, 0.4, contact), [0, below], COLORS.metal, "lead")),
  ]
}

/** Two opposite corners of the plate cutout: enough to line a switch up by. */
const cornerMarks = ({ width, height }: Size): Drawing[] =>
  [-1, 1].map((s) => ({
    side: "top",
    points: path(
      [s * (width / 2 - 1.2), (-s * height) / 2],
      [(s * width) / 2, (-s * height) / 2],
      [(s * width) / 2, -s * (height / 2 - 1.2)],
    ),
  }))

function soldered(family: Family): SwitchSpec {
  const { posts, contacts, contactDrill, heights: _heights, ...spec } = family
  return {
    ...spec,
    footprint: footprint({
      name: `SW_${family.id}`,
      side: "top",
      pads: contacts.map(({ x, y }, i) => platedPad(i + 1, `pin${i + 1}`, x, y, contactDrill, contactDrill + 0.8)),
      holes: posts,
      courtyards: [{ side: "top", points: rectangle(spec.plate.cutout.width, spec.plate.cutout.height) }],
      lines: cornerMarks(spec.plate.cutout),
      bodies: switchBodies(family),
    }),
    purchases: [{ description: `${family.name} switch` }],
  }
}

function hotSwap(family: Family, socket: Socket): SwitchSpec {
  const spec = soldered(family)
  const { width, height } = socket.padSize
  return {
    ...spec,
    id: `${family.id}-hotswap`,
    name: `${family.name} hot-swap`,
    footprint: {
      ...spec.footprint,
      name: `SW_${family.id}_hotswap`,
      side: "bottom",
      pads: socket.pads.map(({ x, y }, i) => smdPad(i + 1, `pin${i + 1}`, x, y, width, height)),
      holes: [...family.posts, ...socket.holes.map(({ x, y }) => hole(x, y, SOCKET_HOLE))],
      courtyards: [...spec.footprint.courtyards, { side: "bottom", points: socket.courtyard }],
      lines: [...spec.footprint.lines, { side: "bottom", points: socket.mark }],
      bodies: [
        ...spec.footprint.bodies,
        ...socket.blocks.map((block) => body("bottom", block, [0, SOCKET_HEIGHT], COLORS.plastic)),
        ...socket.pads.map((pad) => body("bottom", rectangle(2.2, 1.7, pad), [0, SOCKET_HEIGHT - 0.1], COLORS.metal)),
      ],
    },
    purchases: [{ description: socket.description, lcsc: socket.lcsc, placement: socket.placement }, ...spec.purchases],
  }
}

/**
 * Takes a socket or, turned half round, a soldered switch, whose pins then stand where an LED would. A Choc v2's leg
 * runs into a contact's hole either way round, so each such pair is one slot.
 */
function hotSwapOrSoldered(family: Family, socket: Socket): SwitchSpec {
  const { led: _led, footprint: socketed, diode, ...spec } = hotSwap(family, socket)
  const turned = <T extends Point>(item: T): T => ({ ...item, x: 0 - item.x, y: 0 - item.y })
  const leg = family.posts.find(({ y }) => y !== 0)
  const pins = soldered(family).footprint.pads.map(turned)
  const plated = pins
    .toSorted((a, b) => a.x - b.x)
    .map((pad, i): Pad => {
      const joined = { ...pad, number: i + 1, name: `pin${i + 1}` }
      if (pad.x !== leg?.x) return joined
      const [drill, apart] = [leg.diameter, Math.abs(pad.y - leg.y)]
      const size = { width: drill + 0.8, height: round(drill + 0.8 + apart) }
      return { ...joined, y: round((pad.y + leg.y) / 2), drill, slot: round(drill + apart), ...size }
    })
  // The socket's hole grows until it ends where the leg's does. That is too short a way for a second pilot hole.
  const reach = leg ? [hole(-leg.x, round(-leg.y + (leg.diameter - SOCKET_HOLE) / 2), SOCKET_HOLE)] : []
  return {
    ...spec,
    id: `${spec.id}-solder`,
    name: `${spec.name} or soldered`,
    diode: family.id === "mx" ? diode : { ...diode, x: 3.175, y: -3.81 },
    footprint: {
      ...socketed,
      name: `${socketed.name}_solder`,
      pads: [...socketed.pads, ...plated],
      holes: sharedHoles(
        socketed.holes.filter((each) => each !== leg),
        reach,
      ).filter(({ x, y }) => x !== reach[0]?.x || y !== reach[0].y),
    },
  }
}

export const SWITCHES = {
  "mx-hotswap": hotSwap(mx, mxSocket),
  mx: soldered(mx),
  choc: soldered(choc),
  "choc-hotswap": hotSwap(choc, chocSocket),
  "choc-v2": soldered(chocV2),
  "choc-v2-hotswap": hotSwap(chocV2, chocSocket),
  "choc-v1-v2": soldered(chocV1V2),
  "choc-v1-v2-hotswap": hotSwap(chocV1V2, chocSocket),
  ks33: soldered(ks33),
  "ks33-hotswap": hotSwap(ks33, ks33Socket),
  alps: soldered(alps),
  "mx-hotswap-solder": hotSwapOrSoldered(mx, mxSocket),
  "choc-hotswap-solder": hotSwapOrSoldered(choc, chocSocket),
  "choc-v2-hotswap-solder": hotSwapOrSoldered(chocV2, chocSocket),
  "choc-v1-v2-hotswap-solder": hotSwapOrSoldered(chocV1V2, chocSocket),
} satisfies Record<string, SwitchSpec>

export type SwitchId = keyof typeof SWITCHES

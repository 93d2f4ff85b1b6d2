import { InputError, withArticle } from "../errors"
import type { Point } from "../geometry/point"
import { box, circle, type Polygon, rectangle } from "../geometry/polygon"
import * as forms from "../options/spec/forms"
import { mention } from "../options/spec/mention"
import type { Chosen } from "../options/spec/option-spec"
import { type ControllerSpec, logicNet, signalPins } from "../parts/controller-spec"
import type { PartEntry } from "../parts/entry"
import { FLAT_CABLE_SOCKET, flatCableSocket } from "../parts/flat-cable"
import { type Body, body, COLORS, type Footprint, label, platedPad, screwHead, throughHole } from "../parts/footprint"
import type { Lump } from "../parts/held"
import type { Hand } from "../parts/presence"
import { type DeviceSpec, type FeaturePart, feature, type Helper, i2cPins, named, type Wish } from "./feature"

const ROUND = 64
const HOLDER_COLOR = "#4a4f57"
/** An M2 screw cuts its own thread in a printed hole of this size. */
const PILOT = 1.8

const disc = (diameter: number, from: number, to: number, centre?: Point): Lump => ({
  outline: circle(diameter, centre, diameter > 10 ? ROUND : 16),
  from,
  to,
})

/** With sides at 45 degrees, which print with no support. */
const cone = (diameter: number, from: number, farDiameter: number): Lump => ({
  outline: circle(diameter, undefined, ROUND),
  farOutline: circle(farDiameter, undefined, ROUND),
  from,
  to: from + Math.abs(farDiameter - diameter) / 2,
})

/** A round holder on top of the board, with two screws from below. `touched` is what the finger moves on. */
function withHolder(base: Footprint, diameter: number, screws: Point[], height: number, ...touched: Body[]): Footprint {
  return {
    ...base,
    holes: screws.map((at) => ({ ...at, diameter: 2.2 })),
    keepouts: screws.map((at) => screwHead(at, ["bottom"], "holder's screw")),
    courtyards: [
      ...base.courtyards,
      { side: "top", points: circle(diameter + 0.6, undefined, 32) },
      ...screws.map((at) => ({ side: "bottom" as const, points: circle(4.9, at, 16) })),
    ],
    bodies: [
      ...base.bodies,
      body("top", circle(diameter, undefined, 32), [0, height], HOLDER_COLOR),
      ...screws.map((at) => body("bottom", circle(4, at, 12), [0, 1.6], COLORS.metal)),
      ...touched,
    ],
  }
}

const SCREWS = { description: "M2 x 6 screw, for the pointer's holder", quantity: 2 }
const pair = (x: number): Point[] => [-x, x].map((each) => ({ x: each, y: 0 }))

/** The trackpad's own connector, from its pin 1. */
const CIRQUE_PINS = ["SCK", "MISO", "CS", "DR", "MOSI", "B2", "B3", "B1", "SCL", "SDA", "GND", "VDD"]
const CIRQUE_SOCKET = flatCableSocket("Cirque", CIRQUE_PINS.toReversed())
/** Of the trackpad's face: about where a switch's housing ends. */
const PAD_HEIGHT = 12

/**
 * The trackpad lies in a ring, with its connector toward the typist. Its cable turns back under it, goes down through a
 * slot, and turns again into the connector under the board, where the fab solders it with the rest.
 */
function trackpad(size: number): PartEntry {
  const footprint = { ...CIRQUE_SOCKET.footprint, name: `Cirque_${size}mm` }
  const [outside, seat, screws] = [size + 4.4, PAD_HEIGHT - 1.2, pair(size / 2 - 1.5)]
  const face = body("top", circle(outside, undefined, 32), [seat, PAD_HEIGHT], COLORS.plastic, "control")
  return {
    footprint: {
      ...withHolder(footprint, outside, screws, seat, face),
      windows: [rectangle(8.5, 2.4, { x: 0, y: 11 })],
    },
    purchases: [
      FLAT_CABLE_SOCKET,
      { description: `Cirque TM0${size}0${size} trackpad for I2C (model -2023, or -2024 with its R1 taken off)` },
      { description: "12-way 0.5 mm flat cable, 60 to 100 mm, with both ends' contacts on one face" },
      SCREWS,
    ],
    needs: { VDD: "logic", GND: "ground", SDA: "bus", SCL: "bus", DR: "spare" },
    holder: {
      name: "trackpad-holder",
      adds: [disc(outside, 0, PAD_HEIGHT)],
      cuts: [
        disc(size + 0.4, seat, PAD_HEIGHT + 1),
        disc(size - 2.4, 7, PAD_HEIGHT),
        disc(size - 7.5, -1, PAD_HEIGHT),
        // The cable leaves the trackpad toward the rim, and turns here.
        { outline: box(-6, -size / 2 - 1, 6, 0), from: 3, to: seat + 0.01 },
        ...screws.map((at) => disc(PILOT, -1, 6, at)),
      ],
      steps: [
        "Screw the trackpad's holder to the board from below, with its notch away from the slot in the board.",
        "Plug the flat cable into the trackpad. Lead it back under the trackpad, down through the slot and into the connector under the board, with no twist. Its bare contacts face the board.",
        "Before you power it, measure from the trackpad's test point GND to the board's ground: they must be joined. Then glue the trackpad into the holder, with its connector over the notch.",
      ],
    },
  }
}

/** A sensor's breakout board, seen from its chip's side, with the sensor's eye at the origin. */
interface Breakout {
  sensor: string
  lens: { name: string; width: number; height: number }
  height: number
  /** The header's pins from pin 1, which lies at `first`, and the step in y to each next. */
  pins: string[]
  first: Point
  step: number
  /** Of one of four M3 holes. */
  hole: Point
}

const BALL = 34
const BEARING = 3
/** From the main board: the breakout's chip side, which faces down, and the ball's lowest point. */
const BREAKOUT = { bottom: 4, top: 5.6 }
/** A lens stands 3.4 mm off its board, and sees sharply 2.4 mm beyond that. */
const LENS_TOP = BREAKOUT.top + 3.4
const BALL_CENTRE = LENS_TOP + 2.4 + BALL / 2

/** The breakout hangs in the holder with its lens up, and its header goes straight down into the board. */
function trackball({ sensor, lens, height, pins, first, step, hole }: Breakout, own: Partial<PartEntry>): PartEntry {
  const [outside, rim, screws] = [46, BALL_CENTRE - 2.4, pair(18)]
  // The breakout is turned over from left to right.
  const pads = pins.map((name, i) => platedPad(i + 1, name, -first.x, first.y + i * step, 1, 1.7))
  const header = throughHole({
    name: `Trackball_${sensor}`,
    side: "top",
    pads,
    labels: pads.map(({ name, x, y }) => label("top", name, x - 1.3 - name.length * 0.525, y)),
    bodies: [],
  })
  const sliceAt = (z: number): Polygon => circle(2 * Math.sqrt((BALL / 2) ** 2 - (z - BALL_CENTRE) ** 2), undefined, 32)
  const levels = [rim, ...[0, 6, 11, 14.5, 16.7].map((rise) => BALL_CENTRE + rise)]
  const ball = levels.slice(1).map((to, i) => ({
    ...body("top", sliceAt(levels[i]), [levels[i], to], "#a3262a", "control"),
    farOutline: sliceAt(to),
  }))
  const socket = BALL / 2 + 0.8
  const reach = (BALL + BEARING) / 2
  const bearings = circle(2 * reach * Math.cos(Math.PI / 6), undefined, 3).map(
    (centre): Lump => ({ centre, height: BALL_CENTRE - reach / 2, radius: BEARING / 2 + 0.05 }),
  )
  return {
    ...own,
    footprint: withHolder(header, outside, screws, rim, ...ball),
    purchases: [
      { description: `${pins.length}-pin 2.54 mm header` },
      { description: `${sensor} on siderakb's breakout board with a pin header, and an ${lens.name} lens` },
      { description: `${BALL} mm trackball` },
      { description: `${BEARING} mm ceramic bearing ball`, quantity: 3 },
      { description: "M3 x 5 screw, for the sensor's board", quantity: 4 },
      SCREWS,
    ],
    holder: {
      name: "trackball-holder",
      // Its pockets are too wide to bridge, so it lies on its rim.
      printsUpsideDown: true,
      adds: [disc(outside, 0, LENS_TOP + 3), cone(outside, LENS_TOP + 3, BALL + 6), disc(BALL + 6, 0, rim)],
      cuts: [
        { outline: rectangle(24.3, height + 0.8), from: -1, to: BREAKOUT.top },
        { outline: rectangle(lens.width, lens.height), from: 0, to: LENS_TOP + 0.2 },
        // For the header's solder joints.
        { outline: rectangle(3, 21, { x: -first.x, y: 0 }), from: 0, to: BREAKOUT.top + 2.2 },
        disc(12, 0, BALL_CENTRE),
        { centre: { x: 0, y: 0 }, height: BALL_CENTRE, radius: socket },
        cone(12, BALL_CENTRE - socket * Math.SQRT2 + 6, socket * Math.SQRT2),
        ...bearings,
        ...rectangle(2 * hole.x, 2 * hole.y).map((at) => disc(2.6, 0, BREAKOUT.top + 5, at)),
        ...screws.map((at) => disc(PILOT, -1, 6, at)),
      ],
      steps: [
        "On the sensor's board, join pads 1 and 2 of JP1, for 3.3 V. Solder its header with the long pins on the chip's side, and put the lens on.",
        "Screw the sensor's board into the holder, lens first, and press the three bearing balls into their pockets.",
        "Put the header through the board, screw the holder on from below, and only then solder and clip the header. Drop the ball in.",
      ],
    },
  }
}

const PMW3360 = trackball(
  {
    sensor: "PMW3360",
    lens: { name: "LM19-LSI", width: 19.6, height: 22.6 },
    height: 33,
    pins: ["GND", "VIN", "CS", "MISO", "MOSI", "SCK", "MOTION", "RESET"],
    first: { x: -10.25, y: -8.89 },
    step: 2.54,
    hole: { x: 8.75, y: 13.5 },
  },
  { needs: { VIN: "logic", GND: "ground", SCK: "bus", MOSI: "bus", MISO: "bus", CS: "signal" } },
)

const PMW3610 = trackball(
  {
    sensor: "PMW3610",
    lens: { name: "LM18-LSI", width: 14, height: 22 },
    height: 31.5,
    pins: ["VIN", "GND", "SDIO", "SCK", "CS", "MOTION", "RESET"],
    first: { x: -10.1, y: 7.24 },
    step: -2.54,
    hole: { x: 8.75, y: 12.75 },
  },
  {
    needs: { VIN: "logic", GND: "ground", SCK: "bus", SDIO: "bus", CS: "signal", MOTION: "signal" },
    busNames: { SDIO: "MOSI" },
  },
)

const isNrf = (controller: ControllerSpec): boolean => signalPins(controller).some(({ nrf }) => nrf)

const LEAVE_OPEN = (): string =>
  "Leave the trackball's row of holes open for now. Its header goes on the sensor's board first, and is soldered here when its holder is on."

function pointerPart(
  entry: PartEntry,
  { driver, milliamps }: Pick<DeviceSpec, "driver" | "milliamps">,
  noDriver: (controller: ControllerSpec) => string | undefined = () => undefined,
): FeaturePart {
  const signals = Object.entries(entry.needs ?? {}).filter(([, need]) => need !== "logic" && need !== "ground")
  const lines = Object.fromEntries(signals.map(([pad]) => [pad, `Pointer ${pad}`]))
  return {
    title: "pointer",
    entry: () => entry,
    device: {
      driver,
      milliamps,
      lines,
      report: "pointer",
      needsSteadySupply: true,
      controls: ["MS_BTN1", "MS_BTN2", "MS_BTN3"],
    },
    solderStep: entry.footprint.pads[0].drill ? LEAVE_OPEN : undefined,
    place: { name: "pointer", wayIn: "add ‹pointer›" },
    misfit: (controller) =>
      controller.logicVolts > 3.3
        ? `A pointing device takes 3.3 V, and the ${controller.logicVolts} V of ${withArticle(controller.name)} would destroy it. Use an RP2040 or a wireless ‹controller›.`
        : noDriver(controller),
  }
}

const cirque = (size: number): FeaturePart => ({
  ...pointerPart(trackpad(size), { driver: "cirque", milliamps: 4 }),
  copper: CIRQUE_SOCKET.copper,
})

const PARTS = {
  "cirque-35": cirque(35),
  "cirque-40": cirque(40),
  pmw3360: pointerPart(PMW3360, { driver: "pmw3360", milliamps: 37 }, (controller) =>
    controller.qmk?.processor === "RP2040"
      ? undefined
      : `A PMW3360 needs QMK on an RP2040, which ${withArticle(controller.name)} is not. Use ${mention("pointer", isNrf(controller) ? "pmw3610" : "cirque-40")}.`,
  ),
  pmw3610: pointerPart(PMW3610, { driver: "pmw3610", milliamps: 1 }, (controller) =>
    isNrf(controller)
      ? undefined
      : `A PMW3610 needs ZMK on an nRF52, which ${withArticle(controller.name)} is not. Use ‹pointer="pmw3360"›, or ‹controller="nice-nano"›.`,
  ),
}

export type PointerId = keyof typeof PARTS

export const POINTERS = Object.keys(PARTS) as PointerId[]

type Wiring = Pick<Wish<never>, "pins" | "freeNets"> & { nets: Record<string, string>; helpers?: Helper[] }

function wiringOf(kind: PointerId, { display }: Chosen, controller: ControllerSpec): Wiring {
  const supply = logicNet(controller)
  if (kind === "pmw3360") {
    return {
      nets: { VIN: supply, GND: "GND", ...named("SCK", "MOSI", "MISO"), CS: "POINTER_CS" },
      pins: [{ nets: ["SCK", "MOSI", "MISO"], choices: controller.buses.spi }],
      freeNets: ["POINTER_CS"],
    }
  }
  if (kind === "pmw3610") {
    // A nice!view only listens, so the sensor's one data line can be its line too.
    const [SCK, SDIO] = display === "nice-view" ? ["VIEW_SCK", "VIEW_MOSI"] : ["POINTER_SCK", "POINTER_SDIO"]
    const own = { CS: "POINTER_CS", MOTION: "POINTER_MOTION" }
    const fast = [
      ...new Set([...controller.buses.ledData.toReversed(), ...signalPins(controller).map(({ name }) => name)]),
    ]
    return {
      nets: { VIN: supply, GND: "GND", SCK, SDIO, ...own },
      pins: [SCK, SDIO].map((net) => ({ nets: [net], choices: fast.map((pin) => [pin]) })),
      freeNets: Object.values(own),
    }
  }
  // QMK asks the trackpad in every scan. ZMK sleeps until it is called.
  const ready = controller.wireless ? { DR: "POINTER_DR" } : undefined
  const part = { kind: "resistor", value: "4.7k" } as const
  return {
    nets: { VDD: supply, GND: "GND", ...named("SDA", "SCL"), ...ready },
    pins: [i2cPins(controller)],
    freeNets: Object.values(ready ?? {}),
    helpers: ["SDA", "SCL"].map((net) => ({ job: `pull-up-${net}`, part, nets: { pin1: net, pin2: supply } })),
  }
}

const hasPointer = ({ pointer }: Chosen): boolean => pointer !== undefined

/** A trackpad or a trackball, in a printed holder that is screwed to the board. */
export const pointer = feature({
  options: {
    pointer: {
      kind: "choice",
      choices: POINTERS,
      help: "a trackpad or a trackball beside the keys",
      takesPins: true,
      control: {
        group: "Keyboard",
        choiceLabels: {
          "": "None",
          "cirque-35": "35 mm trackpad",
          "cirque-40": "40 mm trackpad",
          pmw3360: "Trackball, wired (PMW3360)",
          pmw3610: "Trackball, wireless (PMW3610)",
        },
        applies: ({ handwired, reversible }) => !handwired && !reversible,
      },
    },
    pointerHalf: {
      kind: "choice",
      choices: ["right", "left"],
      default: "right",
      help: "the half, or the side of one board, that has the pointer",
      control: { group: "Keyboard", label: "Pointer on the", applies: hasPointer },
    },
    pointerAt: {
      ...forms.pose,
      help: "the pointer's centre",
      control: { group: "Board", applies: hasPointer },
    },
  },
  parts: PARTS,
  wish(options, controller) {
    const kind = options.pointer as PointerId | undefined
    if (!kind) return undefined
    if (options.handwired)
      throw new InputError("A pointer's holder is screwed to a circuit board. Leave out ‹handwired› or ‹pointer›.")
    if (options.reversible)
      throw new InputError(
        "A pointer's connector has no mirror image, so its board cannot be turned over. Leave out ‹reversible›.",
      )
    const { nets, helpers, ...pins } = wiringOf(kind, options, controller)
    const half = (options.pointerHalf ?? "right") as Hand
    return {
      what: "the pointer",
      parts: [{ reference: "PTR1", part: { kind }, nets, helpers, half, stand: { where: "in-reach" } }],
      ...pins,
    }
  },
})

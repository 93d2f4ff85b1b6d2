import type { Size } from "../geometry/point"
import { boundsOf, box, rectangle } from "../geometry/polygon"
import * as forms from "../options/spec/forms"
import type { Chosen, Table } from "../options/spec/option-spec"
import type { Need, PartEntry } from "../parts/entry"
import type { Footprint } from "../parts/footprint"
import { body, COLORS, footprint, label, path, platedPad } from "../parts/footprint"
import type { Hand } from "../parts/presence"
import type { FeaturePart } from "./feature"

/** A display module, face up, lying along x with its header at -x. */
export interface DisplayModule {
  footprintName: string
  /** On the silkscreen. */
  title: string
  description: string
  size: Size
  headerX: number
  /** From -y to +y. */
  pins: string[]
  /** Those that other parts may share. */
  bus: string[]
  thickness: { board: number; glass: number }
  glass: Size & { x: number }
  colors: { board: string; glass: string }
}

const RAILS: Record<string, Need> = { GND: "ground", VCC: "supply" }
const HEADER_HEIGHT = 2.5
/** With the header, this lifts a display clear of the USB-C socket of a module that is in sockets itself. */
const SOCKET_HEIGHT = 7

/** On its header alone or, if `raised`, in a socket: then other parts may lie under it. */
function displayEntry(module: DisplayModule, raised = false): PartEntry {
  const { footprintName, title, description, size, headerX, pins, thickness, glass, colors } = module
  const pads = pins.map((name, i) => platedPad(i + 1, name, headerX, (i - (pins.length - 1) / 2) * 2.54, 1, 1.7))
  const header = rectangle(2.5, pins.length * 2.54, { x: headerX, y: 0 })
  const headerWithTitle = rectangle(4.5, pins.length * 2.54, { x: headerX - 1, y: 0 })
  const underside = HEADER_HEIGHT + (raised ? SOCKET_HEIGHT : 0)
  const upside = underside + thickness.board
  const [x, y] = [size.width / 2, size.height / 2]
  const edge = path([-x, y], [x, y], [x, -y], [-x, -y], [-x, y])
  return {
    footprint: footprint({
      name: footprintName,
      side: "top",
      pads,
      courtyards: [{ side: "top", points: raised ? headerWithTitle : rectangle(size.width + 0.5, size.height + 0.5) }],
      lines: raised ? [] : [{ side: "top", points: edge }],
      labels: raised
        ? [
            label("top", title, headerX - 2.2, 0, -90),
            ...pads.map((pad) => label("bottom", pad.name, headerX - 1.3 - pad.name.length * 0.525, pad.y)),
          ]
        : [label("top", "{REF}", 0, 0), ...pads.map((pad) => label("top", pad.name, headerX + 3.5, pad.y))],
      bodies: [
        body("top", header, [0, underside], COLORS.plastic),
        body("top", rectangle(size.width, size.height), [underside, upside], colors.board),
        body(
          "top",
          rectangle(glass.width, glass.height, { x: glass.x, y: 0 }),
          [upside, upside + thickness.glass],
          colors.glass,
        ),
        ...pads.map((pad) => body("bottom", rectangle(0.7, 0.7, pad), [0, 1.8], COLORS.metal, "lead")),
      ],
    }),
    purchases: [
      { description },
      ...(raised ? [{ description: `${pins.length}-pin 2.54 mm socket, ${SOCKET_HEIGHT} mm tall` }] : []),
    ],
    needs: Object.fromEntries(pins.map((pin) => [pin, RAILS[pin] ?? (module.bus.includes(pin) ? "bus" : "signal")])),
    // A second row of holes, behind the first.
    seat: { x: -2.54, y: 0, rotation: 180 },
    mirrorAxis: "x",
  }
}

/** It has a row of holes for each hand, and the other row would swap its pins: a box marks this hand's. */
function markedDisplay(display: Footprint, hand: Hand): Footprint {
  const [{ x }] = display.pads
  const ring = rectangle(2.5, 2.54 * display.pads.length + 0.2, { x, y: 0 })
  // The right hand's row is behind the left's.
  const behind = x - (hand === "left" ? 2.54 : 0) - 1.7
  const { minY, maxY } = boundsOf(ring)
  return {
    ...display,
    lines: [{ side: "top", points: [...ring, ring[0]] }],
    labels: display.pads.map(({ name, y }) => label("top", name, behind - name.length * 0.525, y)),
    courtyards: [
      ...display.courtyards,
      { side: "top", points: box(behind - 4.4, minY, x, maxY), hand: hand === "left" ? "right" : "left" },
    ],
  }
}

export const displayPart = (module: DisplayModule, own: Pick<FeaturePart, "device" | "ergogen">): FeaturePart => ({
  ...own,
  device: own.device && { ...own.device, needsSteadySupply: true },
  title: "display",
  entry: ({ raised }) => displayEntry(module, raised),
  place: { name: "display", wayIn: "add ‹display›" },
  isScreen: true,
  held: "without-header",
  reversible: {
    word: "DISPLAY",
    marked: markedDisplay,
    solderStep: (reference) =>
      `${reference} goes in the row of holes that has a box around it on its side. The other row has its pins in reverse order.`,
  },
})

/** The options that choose one of the displays, which are given with their labels. */
export const displayOptions = <Id extends string>(labels: Record<Id, string>) =>
  ({
    /** `none` leaves out the display that a layout draws. */
    display: {
      kind: "choice",
      choices: [...(Object.keys(labels) as Id[]), "none"],
      help: "a display, over the controller; none leaves out the one that the layout draws",
      takesPins: true,
      control: { group: "Keyboard", choiceLabels: { ...labels, none: "None" } },
    },
    /** The display's centre; at rotation 0 it lies along x, with its header on the left. */
    displayAt: {
      ...forms.place,
      help: "the display's centre; at angle 0 its header is on the left",
      control: { group: "Board", applies: ({ display = "none" }: Chosen): boolean => display !== "none" },
    },
  }) as const satisfies Table

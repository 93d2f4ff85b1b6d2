import { InputError, withArticle } from "../errors"
import { box, rectangle } from "../geometry/polygon"
import { isBare } from "../options/spec/applies"
import { mention } from "../options/spec/mention"
import { near, turnedOver } from "../parts/block"
import type { PartEntry } from "../parts/entry"
import { body, COLORS, footprint, mountedOn, path, smdPad } from "../parts/footprint"
import type { Companion } from "../parts/held"
import { GRID } from "../parts/rp2040/fan-out"
import { PAIR } from "../parts/rp2040/usb-blocks"
import { feature } from "./feature"

/** The C series, as the Unified Daughterboard project draws it. */
const UNIFIED_C: Companion = {
  title: "the daughterboard",
  size: { width: 18, height: 16.5 },
  thickness: 1.6,
  screws: rectangle(14, 12.5),
  bodies: [
    body("top", box(-4.47, 0.95, 4.47, 8.25), [0, 3.26], COLORS.metal, "port"),
    body("top", box(-3, -8, 3, -3.5), [0, 2.95], COLORS.white),
    body("top", box(-9, -4, 9, 4), [0, 1.4], COLORS.plastic),
  ],
  cable: { width: 7, height: 3 },
}

const PAD_ROW = -2
const OUT_Y = -7 * GRID
const HALF = PAIR.pitch / 2
/** The cable is one-to-one, so these are the daughterboard's own pins. Seen from the part's side, pin 1 is at +x. */
const PINS = ["VBUS", "DM", "DP", "GND"]

const CONNECTOR: PartEntry = {
  footprint: mountedOn(
    "bottom",
    footprint({
      name: "JST_SH_SM04B-SRSS-TB",
      side: "top",
      pads: [
        ...PINS.map((name, i) => smdPad(i + 1, name, 1.5 - i, PAD_ROW, 0.6, 1.55)),
        ...[2.8, -2.8].map((x, i) => smdPad(5 + i, `MOUNT${i + 1}`, x, 1.875, 1.2, 1.8)),
      ],
      // With room to line the plug up and push it in.
      courtyards: [{ side: "top", points: box(-3.65, -3, 3.65, 8.5) }],
      lines: [-1, 1].map((s) => ({ side: "top", points: path([s * 2.1, -1.8], [s * 3.1, -1.8], [s * 3.1, 0.6]) })),
      bodies: [
        body("top", box(-3, -1.675, 3, 2.575), [0, 2.95], COLORS.white),
        body("top", box(-3.5, 2.575, 3.5, 4.6), [0, 2.95], COLORS.white),
      ],
    }),
  ),
  purchases: [
    { description: "SM04B-SRSS-TB connector", lcsc: "C160404", placement: { rotation: 180 } },
    { description: "Unified Daughterboard, C3 or C5-JSH (with a JST-SH connector)" },
    { description: "4-pin JST-SH cable, one-to-one, 100 mm" },
  ],
  symbol: { left: ["MOUNT1", "MOUNT2"], right: PINS },
  pinTypes: { VBUS: "power_out", GND: "power_out", DM: "bidirectional", DP: "bidirectional" },
  companion: UNIFIED_C,
}

/** The pair leaves side by side, and the supply wide. */
const COPPER = turnedOver({
  tracks: [
    near("DM", PAIR.width, [0.5, PAD_ROW], [0.5, -3.1], [HALF, -3.6 + HALF], [HALF, OUT_Y]),
    near("DP", PAIR.width, [-0.5, PAD_ROW], [-0.5, -3.1], [-HALF, -3.6 + HALF], [-HALF, OUT_Y]),
    near("VBUS", 0.6, [1.5, PAD_ROW], [1.5, -2.77], [4 * GRID, -6 * GRID]),
  ],
  vias: [],
})

/** The USB socket and its protection on a small board in the case, so that the plug's force never reaches the keys' board. */
export const daughterboard = feature({
  options: {
    usb: {
      kind: "choice",
      choices: ["socket", "daughterboard"],
      default: "socket",
      help: "with rp2040, a USB-C socket on the board, or a connector for a Unified Daughterboard",
      control: {
        group: "Keyboard",
        label: "USB",
        choiceLabels: { socket: "Socket on the board", daughterboard: "Unified Daughterboard" },
        applies: (options, controller) => isBare(options, controller) && !options.fits,
      },
    },
  },
  parts: {
    "daughterboard-connector": {
      title: "daughterboard's connector",
      entry: () => CONNECTOR,
      misfit: ({ bare, name }) =>
        bare
          ? undefined
          : `${withArticle(name, "A")} has its own USB socket, and no pins for a daughterboard. Use ‹controller="rp2040"›, or leave out ‹usb›.`,
      copper: COPPER,
      pairOut: { x: 0, y: OUT_Y, rotation: 180 },
    },
  },
  wish({ usb, fits }) {
    if (usb !== "daughterboard") return undefined
    if (fits)
      throw new InputError(`A case for ${mention("fits", fits)} has no place for a daughterboard. Leave out ‹usb›.`)
    const nets = { VBUS: "VBUS", DM: "USB_DM", DP: "USB_DP", GND: "GND" }
    return {
      what: "the daughterboard",
      parts: [{ reference: "USB1", part: { kind: "daughterboard-connector" }, nets, stand: { where: "usb" } }],
    }
  },
})

import { box } from "../geometry/polygon"
import { type DrawnCopper, near, turnedOver } from "./block"
import { body, COLORS, type Footprint, footprint, mountedOn, type Purchase, path, smdPad } from "./footprint"

const PITCH = 0.5
const PAD_ROW = -2.04
/** The fan-out ends here, with its tracks this far apart. */
const OUT = { y: -7.62, pitch: 1.27 }

export const FLAT_CABLE_SOCKET: Purchase = {
  description: "12-pin 0.5 mm flat cable connector, bottom contact",
  lcsc: "C479750",
  // LCSC's footprint opens toward -y.
  placement: { rotation: 180 },
}

/**
 * A connector for a 12-way flat cable, under the board and opening toward +y. `pins` run from pin 1. Between two such
 * connectors, a cable with both ends' contacts on one face joins pin 1 to pin 12.
 */
export function flatCableSocket(name: string, pins: readonly string[]): { footprint: Footprint; copper: DrawnCopper } {
  const middle = (pins.length - 1) / 2
  const tracks = pins.map((pin, i) => {
    const [from, to] = [PITCH * (middle - i), OUT.pitch * (middle - i)]
    // The outer ones bend first, which keeps the slants apart.
    const bend = -2.9 - 0.25 * (middle - Math.abs(middle - i))
    return near(pin, 0.25, [from, PAD_ROW], [from, bend], [to, bend - Math.abs(to - from)], [to, OUT.y])
  })
  const onTop = footprint({
    name,
    side: "top",
    pads: [
      ...pins.map((pin, i) => smdPad(i + 1, pin, PITCH * (middle - i), PAD_ROW, 0.28, 1.25)),
      ...[-4.55, 4.55].map((x, i) => smdPad(pins.length + 1 + i, `MOUNT${i + 1}`, x, 0.69, 1.8, 2)),
    ],
    // With the fan-out behind it, and room for the cable's stiff end in front.
    courtyards: [{ side: "top", points: box(-7.6, OUT.y - 1.3, 7.6, 9) }],
    lines: [{ side: "top", points: path([-5.5, 2.1], [-5.5, 4.3], [5.5, 4.3], [5.5, 2.1]) }],
    bodies: [body("top", box(-5.5, -1.6, 5.5, 4.3), [0, 2], COLORS.white)],
  })
  return { footprint: mountedOn("bottom", onTop), copper: turnedOver({ tracks, vias: [] }) }
}

import { DesignError, withArticle } from "../errors"
import { box, rectangle } from "../geometry/polygon"
import * as forms from "../options/spec/forms"
import type { Chosen } from "../options/spec/option-spec"
import { CONTROLLERS } from "../parts/controllers"
import type { PartEntry } from "../parts/entry"
import { body, COLORS, label, path, platedPad, throughHole } from "../parts/footprint"
import { feature } from "./feature"

const BUTTON: PartEntry = {
  footprint: throughHole({
    name: "Button_PTS636",
    side: "top",
    pads: [platedPad(1, "pin1", -3.25, 0, 1, 1.7), platedPad(2, "pin2", 3.25, 0, 1, 1.7)],
    courtyards: [{ side: "top", points: box(-4.35, -2.1, 4.35, 3.8) }],
    lines: [-1, 1].map((s) => ({ side: "top", points: path([-3, s * 1.85], [3, s * 1.85]) })),
    labels: [label("top", "RESET", 0, 2.95)],
    bodies: [
      body("top", rectangle(6, 3.5), [0, 3.5], COLORS.metal),
      body("top", rectangle(3, 1.4), [3.5, 4.3], COLORS.white, "control"),
    ],
  }),
  purchases: [{ description: "PTS636 push button", lcsc: "C2689636", byHand: true }],
  symbol: "button",
}

const hasResetPin = (_: Chosen, controller: string): boolean =>
  Object.values(CONTROLLERS).some(({ id, pins }) => id === controller && pins.some(({ role }) => role === "reset"))

const CENTRED = { x: 0, y: 0, rotation: 0 }

export const resetButton = feature({
  options: {
    /** On by default, where the controller has a reset pin. */
    resetButton: {
      kind: "flag",
      onByDefault: true,
      help: "leave out the reset button",
      control: { group: "Wiring", applies: hasResetPin },
    },
    resetAt: { ...forms.place, help: "the reset button's centre", control: { group: "Board", applies: hasResetPin } },
  },
  parts: {
    "reset-button": {
      title: "reset button",
      entry: () => BUTTON,
      place: { name: "reset", wayIn: "keep the reset button, on a controller with a reset pin" },
      held: "on-its-back",
      ergogen: {
        known: {
          reset_switch_tht_top: { offset: CENTRED },
          reset_switch_smd_side: { offset: CENTRED, isOtherModel: true },
        },
        pattern: /reset|b3u.?1000/,
        isPlainWord: true,
      },
    },
  },
  wish({ resetButton }, { name, pins }) {
    const hasPin = pins.some((pin) => pin.role === "reset")
    if (resetButton && !hasPin) {
      throw new DesignError(
        `${withArticle(name, "A")} has no reset pin on its headers, and a button of its own. Use ‹resetButton={false}›.`,
      )
    }
    if (!(resetButton ?? hasPin)) return undefined
    const nets = { pin1: "RESET", pin2: "GND" }
    return { what: "the reset button", parts: [{ reference: "RST1", part: { kind: "reset-button" }, nets }] }
  },
})

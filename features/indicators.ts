import { rectangle } from "../geometry/polygon"
import * as forms from "../options/spec/forms"
import { signalPins } from "../parts/controller-spec"
import type { PartEntry } from "../parts/entry"
import { body, COLORS, footprint, path, smdPad } from "../parts/footprint"
import { HALF_TURN } from "../parts/two-sided"
import { type FeaturePart, feature, type WishedPart } from "./feature"

/** Red, because a green or white one has too little margin at 3.3 V. */
const LED: PartEntry = {
  footprint: footprint({
    name: "LED_0603",
    side: "top",
    pads: [smdPad(1, "C", -0.875, 0, 1.05, 0.95), smdPad(2, "A", 0.875, 0, 1.05, 0.95)],
    courtyards: [{ side: "top", points: rectangle(3.7, 1.8) }],
    // A bracket that is closed at the cathode, as for a diode.
    lines: [{ side: "top", points: path([0.3, 0.8], [-1.72, 0.8], [-1.72, -0.8], [0.3, -0.8]) }],
    bodies: [body("top", rectangle(1.6, 0.8), [0, 0.8], COLORS.white)],
  }),
  purchases: [{ description: "Red 0603 LED", lcsc: "C2286", placement: { rotation: 0 } }],
  symbol: "diode",
  needs: { A: "limited", C: "ground" },
  takesLightPipe: true,
  seat: HALF_TURN,
}

/** With the keys that they tell of, by legend or keycode. */
const LOCKS = { caps: /^(KC_)?caps/i, num: /^(KC_)?num([ _]?lock)?$/i, scroll: /^(KC_)?scr(l|oll)/i }

export type Lock = keyof typeof LOCKS

const NAMES = Object.keys(LOCKS) as Lock[]

const solderStep = (side: string): string =>
  `Solder the lock LEDs on the ${side} side. Each one's cathode, which has a green mark, goes at the closed end of its bracket.`

function lockLed(lock: Lock): FeaturePart {
  const name = `${lock[0].toUpperCase()}${lock.slice(1)} Lock`
  return {
    title: `${name} LED`,
    entry: () => LED,
    device: { driver: "lock-leds", lines: { A: `${name} LED` }, report: `${lock}Lock`, milliamps: 3 },
    solderStep,
  }
}

export const indicators = feature({
  options: {
    indicators: {
      ...forms.someOf(NAMES),
      help: "LEDs beside the keys for Caps Lock, Num Lock and Scroll Lock",
      takesPins: true,
      control: {
        group: "Keyboard",
        label: "Lock LEDs",
        choiceLabels: {
          "": "None",
          caps: "Caps",
          num: "Num",
          "caps,num": "Caps and Num",
          "caps,num,scroll": "All three",
        },
      },
    },
  },
  parts: { "caps-led": lockLed("caps"), "num-led": lockLed("num"), "scroll-led": lockLed("scroll") },
  wish({ indicators, split }, controller) {
    const locks = [...new Set((indicators ?? []) as Lock[])]
    if (locks.length === 0) return undefined
    const netOf = (lock: Lock): string => `${lock.toUpperCase()}_LOCK`
    // A bare chip's board has this resistor already, and a hand solders the larger one more easily.
    const resistor = { kind: "resistor", value: "1k", size: controller.bare ? "0402" : "0603" } as const
    const parts = locks.map((lock): WishedPart<`${Lock}-led`> => {
      const anode = `${netOf(lock)}_LED`
      return {
        reference: "LED",
        id: `${lock}-lock`,
        part: { kind: `${lock}-led` },
        nets: { A: anode, C: "GND" },
        stand: { where: "in-view", key: LOCKS[lock] },
        helpers: [{ job: "resistor", part: resistor, nets: { pin1: netOf(lock), pin2: anode } }],
      }
    })
    const what = "the lock LEDs"
    if (!split) return { what, parts, freeNets: locks.map(netOf) }
    // One image drives the same pins on both halves.
    const pins = new Set([...controller.buses.ledData, ...signalPins(controller).map(({ name }) => name)])
    return { what, parts, pins: locks.map((lock) => ({ nets: [netOf(lock)], choices: [...pins].map((pin) => [pin]) })) }
  },
})

/** Each lock with its part. */
export const LOCK_LEDS = NAMES.map((lock) => ({ lock, part: indicators.parts[`${lock}-led`] }))

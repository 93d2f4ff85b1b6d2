import { InputError, withArticle } from "../errors"
import { type ControllerPin, logicNet, signalPins } from "../parts/controller-spec"
import type { PartEntry } from "../parts/entry"
import { FLAT_CABLE_SOCKET, flatCableSocket } from "../parts/flat-cable"
import { label } from "../parts/footprint"
import { CHAIN_END, feature, i2cPins, named } from "./feature"
import { asksFor } from "./headers"

/** The keyboard's side, from pin 1, as the VIK standard has it. A module's side is the reverse. */
const PINS = ["V3_3", "GND", "SDA", "SCL", "RGB", "V5", "GPIO1", "MOSI", "GPIO2", "CS", "MISO", "SCK"]

const { footprint, copper } = flatCableSocket("VIK_keyboard", PINS)

const CONNECTOR: PartEntry = {
  footprint: { ...footprint, labels: [label("bottom", "VIK", 0, 6)] },
  purchases: [FLAT_CABLE_SOCKET],
  needs: {
    ...{ V3_3: "logic", GND: "ground", SDA: "bus", SCL: "bus", SCK: "bus", MOSI: "bus", MISO: "bus" },
    ...{ CS: "signal", GPIO1: "signal", GPIO2: "signal", RGB: "spare" },
  },
}

const NRF_ANALOGUE = [2, 3, 4, 5, 28, 29, 30, 31]

/** The standard asks that a module can read a voltage on its two free lines. */
const isAnalogue = ({ qmk = "", nrf }: ControllerPin): boolean =>
  nrf ? nrf[0] === 0 && NRF_ANALOGUE.includes(nrf[1]) : /^GP2[6-9]$/.test(qmk)

/** One flat cable for any module of the VIK standard: a trackball, a display, a haptic motor. */
export const vik = feature({
  parts: {
    "vik-connector": {
      title: "VIK connector",
      entry: () => CONNECTOR,
      copper,
      device: {
        driver: "vik",
        lines: Object.fromEntries(PINS.flatMap((pin) => (/^V|GND/.test(pin) ? [] : [[pin, `VIK ${pin}`]]))),
        report: "vik",
        needsSteadySupply: true,
      },
      misfit: (controller) =>
        signalPins(controller).some(isAnalogue)
          ? undefined
          : `VIK needs the 3.3 V pins of an RP2040 or an nRF52, which ${withArticle(controller.name)} is not. Use another ‹controller›, or leave vik out of ‹headers›.`,
    },
  },
  wish(options, controller) {
    if (!asksFor(options, "vik")) return undefined
    if (options.reversible || options.handwired) {
      const other = options.reversible ? "‹reversible›" : "‹handwired›"
      throw new InputError(
        `A VIK connector needs a board with one side for it. Leave out ${other}, or vik from ‹headers›.`,
      )
    }
    const hasLeds = Boolean(options.rgb || options.underglow)
    const own = { CS: "VIK_CS", GPIO1: "VIK_GPIO1", GPIO2: "VIK_GPIO2", RGB: hasLeds ? CHAIN_END : "VIK_RGB" }
    const logic = logicNet(controller)
    // A wireless board has no 5 V.
    const supplies = { V3_3: logic, GND: "GND", ...(logic !== "VCC" && { V5: "VCC" }) }
    const analogue = signalPins(controller).flatMap((pin) => (isAnalogue(pin) ? [[pin.name]] : []))
    const nets = { ...supplies, ...named("SDA", "SCL", "SCK", "MOSI", "MISO"), ...own }
    return {
      what: "the VIK connector",
      parts: [{ reference: "VIK1", part: { kind: "vik-connector" }, nets }],
      pins: [
        i2cPins(controller),
        { nets: ["SCK", "MOSI", "MISO"], choices: controller.buses.spi },
        ...[own.GPIO1, own.GPIO2].map((net) => ({ nets: [net], choices: analogue })),
        // One image names the same pins on both halves.
        ...(hasLeds ? [own.CS] : [own.CS, own.RGB]).map((net) => ({
          nets: [net],
          choices: signalPins(controller).map(({ name }) => [name]),
        })),
      ],
    }
  },
})

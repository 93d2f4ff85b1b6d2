import { DeadEnd, withArticle } from "../errors"
import type { ControllerSpec } from "../parts/controller-spec"
import { signalPins } from "../parts/controller-spec"
import type { DisplayModule } from "./display"
import { displayPart } from "./display"
import { feature, logicSupply } from "./feature"

const MODULE: DisplayModule = {
  footprintName: "Display_nice_view",
  title: "nice!view",
  description: "nice!view display",
  size: { width: 36, height: 14 },
  headerX: -16.7,
  pins: ["CS", "GND", "VCC", "SCK", "MOSI"],
  bus: ["SCK", "MOSI"],
  thickness: { board: 1.6, glass: 1.3 },
  glass: { x: 1.4, width: 32, height: 13.6 },
  colors: { board: "#17171a", glass: "#a9ada8" },
}

/** ZMK's own choice comes first: the I2C pins, and the first pin for chip select. */
function niceViewPins(spec: ControllerSpec): string[][] {
  const pins = signalPins(spec)
  if (!spec.zmk || !pins.some(({ nrf }) => nrf)) {
    throw new DeadEnd(
      `A nice!view needs ZMK on an nRF52 module, which ${withArticle(spec.name)} is not.`,
      "Leave out ‹display›.",
    )
  }
  return spec.buses.i2c.flatMap((bus) => pins.flatMap(({ name }) => (bus.includes(name) ? [] : [[...bus, name]])))
}

export const niceView = feature({
  parts: {
    "nice-view": displayPart(MODULE, {
      device: {
        driver: "nice-view",
        lines: { MOSI: "Display MOSI", SCK: "Display SCK", CS: "Display CS" },
        report: "niceView",
      },
      ergogen: { known: { display_nice_view: { offset: { x: 0, y: 0, rotation: 90 } } }, pattern: /nice.?view/ },
    }),
  },
  wish({ display }, controller) {
    if (display !== "nice-view") return undefined
    const signals = { MOSI: "VIEW_MOSI", SCK: "VIEW_SCK", CS: "VIEW_CS" }
    return {
      what: "the nice!view",
      parts: [{ reference: "DISP1", part: { kind: "nice-view" }, nets: { ...logicSupply(controller), ...signals } }],
      pins: [{ nets: Object.values(signals), choices: niceViewPins(controller) }],
    }
  },
})

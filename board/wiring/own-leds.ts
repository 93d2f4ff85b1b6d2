import { FEATURE_PARTS, type FeatureKind } from "../../features/index"
import { LOCK_LEDS, type Lock } from "../../features/indicators"
import type { Problem } from "../../model/board"
import type { BuiltPart, Device } from "../built-keyboard"
import { errorAt } from "../problem"
import type { Wiring } from "./controller-nets"

const KINDS = Object.keys(FEATURE_PARTS) as FeatureKind[]

const SPELLINGS: Record<Lock, string> = { caps: "caps", num: "num", scroll: "scroll|scrl?" }

/** As `CAPS`, `PIN_NUM_LOCK` and `scrollLed` are. */
const isNamedAfter = (lock: Lock, name = ""): boolean =>
  new RegExp(`(^|[^a-z])(led)?(${SPELLINGS[lock]})(lock|lck|lk)?(led)?([^a-z]|$)`, "i").test(name)

/** An LED of the user's own shows a lock if it, or a net between it and its pin, is named after one. */
export function readOwnLeds(wiring: Wiring, known: readonly Device[]): { devices: Device[]; problems: Problem[] } {
  const devices: Device[] = []
  const problems: Problem[] = []
  for (const led of wiring.parts.filter(({ foreignKind, isLeftOff }) => foreignKind === "LED" && !isLeftOff)) {
    const { A: anode, C: cathode } = led.nets
    // Every pull-up is a resistor to a supply, so no signal is looked for behind one.
    const isRail = (net: string): boolean => Boolean(wiring.pinOn(net, "supply") ?? wiring.pinOn(net, "ground"))
    const [high, low] = [anode, cathode].map((net) => (net && !isRail(net) ? wiring.signalOn(net) : undefined))
    const pin = high ?? low
    if (!pin) continue
    const names = [wiring.controller.nets[pin.name], anode, cathode, led.reference]
    const named = LOCK_LEDS.find(({ lock }) => names.some((name) => isNamedAfter(lock, name)))
    const kind = KINDS.find((each) => FEATURE_PARTS[each] === named?.part)
    if (!kind || [...known, ...devices].some((device) => device.kind === kind)) continue
    if (canLight(led, !high, wiring)) devices.push({ kind, parts: [led], lines: { A: pin }, isActiveLow: !high })
    else {
      const wayOut = `Wire ${pin.name} through a resistor to its anode, and its cathode to ground.`
      problems.push(errorAt("unwired", `Firmware cannot light ${led.reference}, on net ${names[0]}`, led.pose, wayOut))
    }
  }
  return { devices, problems }
}

/** It has a resistor, and its far end is on ground or, if the pin pulls it low, on the pins' own supply. */
function canLight({ nets: { A, C } }: BuiltPart, isActiveLow: boolean, wiring: Wiring): boolean {
  const [near, far] = isActiveLow ? [C, A] : [A, C]
  // From a higher supply it would never go quite dark.
  const isReturn = (net?: string): boolean =>
    isActiveLow
      ? net !== undefined && net === wiring.controller.nets[wiring.spec.supplies.logic]
      : wiring.pinOn(net, "ground") !== undefined
  return isReturn(far) ? !wiring.pinOn(near) : wiring.netsThroughResistors(far).some(isReturn)
}

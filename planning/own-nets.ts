import { DesignError, listed } from "../errors"
import { isKeyPart } from "../features/catalogue"
import { unusedName } from "../geometry/collections"
import { type Note, warning } from "../options/advice"
import { type ControllerSpec, logicNet, pinNamed } from "../parts/controller-spec"
import { ANY_PIN } from "../parts/own-part"
import { nextAfter } from "./lock/kept-references"
import type { PlannedPart } from "./planned-part"
import type { PinsByNet } from "./special-pins"

export const SUPPLIES = ["GND", "VCC", "V3_3"]

/**
 * Gives the parts the planner's own names for the controller's supply pins that they name. What comes back are the
 * other pins that they name, each on a net of its name.
 */
export function wireToPins(
  parts: readonly PlannedPart[],
  others: readonly PlannedPart[],
  spec: ControllerSpec,
  controller: PlannedPart,
): PinsByNet {
  const { logic, power, battery } = spec.supplies
  const pins: PinsByNet = {}
  for (const part of parts) {
    for (const [pad, name] of Object.entries(part.nets)) {
      const pin = SUPPLIES.includes(name) ? undefined : pinNamed(spec, name)
      if (["V3_3", "3V3"].includes(name) && spec.logicVolts === 3.3) part.nets[pad] = logicNet(spec)
      if (!pin) continue
      // tscircuit lets no net have the name of a part, such as the diode D1.
      const isTaken = others.some(({ reference }) => reference === name)
      const byRole = { ground: "GND", reset: "RESET" }[pin.role as string]
      const bySupply = name === logic ? logicNet(spec) : name === power ? "VCC" : name === battery && "BATTERY"
      part.nets[pad] = controller.nets[name] ?? byRole ?? (bySupply || (isTaken ? `${name}_PIN` : name))
      if (!controller.nets[name] && !byRole && !bySupply) pins[part.nets[pad]] = name
    }
  }
  return pins
}

/** Which pins the user's nets got, and those that have only one pad, which are mostly misspelt. */
export function ownNetNotes(
  own: readonly PlannedPart[],
  others: readonly PlannedPart[],
  controller: PlannedPart,
): Note[] {
  if (own.length === 0) return []
  const given = Object.entries(controller.nets).flatMap(([pin, net]) =>
    net.startsWith(ANY_PIN) ? `${net} is on pin ${pin}.` : [],
  )
  const nets = [...others, controller].flatMap((part) => Object.values(part.nets))
  const lone = own.flatMap(({ reference, nets: ownNets }) =>
    Object.values(ownNets).flatMap((net) =>
      nets.indexOf(net) === nets.lastIndexOf(net) ? `${net} of ${reference}` : [],
    ),
  )
  const wayOut = "To give a net a free pin of the controller, start its name with PIN_."
  return lone.length > 0 ? [warning("layout", `These nets lead nowhere: ${listed(lone)}. ${wayOut}`), ...given] : given
}

/**
 * The user's parts keep their names, and one of the planner's that has such a name takes a number that is free. Only the
 * controller and the switches cannot, since the user's wires name them. `ofKeys` are the keys' names on both halves.
 */
export function yieldNames(own: readonly PlannedPart[], all: readonly PlannedPart[], ofKeys: readonly string[]): void {
  const taken = new Set([...ofKeys, ...all.map(({ reference }) => reference)])
  for (const part of own) {
    const other = all.find((each) => each !== part && each.reference === part.reference)
    if (!other) continue
    if (own.includes(other) || other.part.kind === "controller" || isKeyPart(other.part))
      throw new DesignError(`A second part is named ${part.reference}. Give yours another name.`)
    other.reference = nextAfter(taken, other.reference)
    part.id = unusedName(part.id, new Set([other.id]))
  }
}

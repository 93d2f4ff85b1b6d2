import type { Pose } from "../../geometry/point"
import { centroid, toLocal } from "../../geometry/point"
import { boundsOf, box, sizeOf } from "../../geometry/polygon"
import { placeShape, shapeBounds } from "../../geometry/shape"
import { withoutUndefined } from "../../layouts/values"
import type { Features, PartDefinition, PlacedPart } from "../../model/board"
import { featureItems } from "../../model/items"
import type { Pad, Placement, Purchase, Side } from "../../parts/footprint"
import { body, COLORS, footprint, mountedOn } from "../../parts/footprint"
import { GUESSED_HEIGHT, type OwnFacts, ownBodies } from "../../parts/own-part"
import type { ElementOf } from "./circuit"
import type { Source } from "./foreign-purchase"
import { foreignPurchase, kindOf, packageOf } from "./foreign-purchase"

/** With what its `<Part>` says of it. */
export type DescribedComponent = ElementOf<"pcb_component"> & { keyloom_facts?: OwnFacts }

interface Foreign {
  pose: Pose
  side: Side
  source: Source
  footprintName?: string
  facts?: OwnFacts
}

/**
 * A part that the user added from elsewhere: its pads, and one box for a body. A diode's or an LED's pads get the catalogue's names,
 * so that a matrix may use it.
 */
export function foreignDefinition(
  features: Features,
  { pose, side, source, footprintName, facts = {} }: Foreign,
): { definition: PartDefinition; nets: PlacedPart["nets"] } {
  const items = featureItems(features)
  const inverse = { ...toLocal(pose, { x: 0, y: 0 }), rotation: -pose.rotation }
  const nets: Record<string, string> = {}
  const pads = items
    .filter(({ kind }) => kind === "pad")
    .map(({ shape, land }, i): Pad => {
      const { pin, net, drill } = land ?? {}
      const hints = source.ftype === "simple_diode" || source.ftype === "simple_led" ? (pin?.hints ?? []) : []
      const name = hints.includes("anode") ? "A" : hints.includes("cathode") ? "C" : (pin?.name ?? `pad${i + 1}`)
      if (net) nets[name] = net
      const local = placeShape(inverse, shape)
      return {
        number: pin?.number ?? i + 1,
        name,
        ...centroid(local.points),
        ...sizeOf(shapeBounds(local)),
        drill: drill && 2 * drill.radius,
        ...(land?.side && land.side !== side && { side: land.side }),
      }
    })
  const corners = items.flatMap(({ shape }) => {
    const { minX, minY, maxX, maxY } = shapeBounds(placeShape(inverse, shape))
    return box(minX, minY, maxX, maxY)
  })
  const { minX, minY, maxX, maxY } = boundsOf(corners)
  const height = pads.some((pad) => pad.drill) ? GUESSED_HEIGHT.throughHole : GUESSED_HEIGHT.surfaceMount
  const bodies = pads.length > 0 ? [body(side, box(minX, minY, maxX, maxY), [0, height], COLORS.plastic)] : []
  const name = footprintName ? packageOf(footprintName) : `${kindOf(source)}, ${pads.length} pads`
  const room = [{ side, points: box(minX, minY, maxX, maxY) }]
  // An opening's direction is given for the footprint as it is drawn, on top.
  const drawn = mountedOn("top", footprint({ name, side, pads, courtyards: room }))
  const isDescribed = facts.height !== undefined || facts.opening !== undefined
  const described = isDescribed && mountedOn(side, { ...drawn, bodies: ownBodies(drawn, facts) }).bodies
  const purchase = { ...foreignPurchase(source), ...facts.buy }
  const placement = diodePlacement(drawn.pads, purchase, footprintName)
  const definition = {
    foreignKind: kindOf(source),
    footprint: footprint({ name, side, pads, bodies: described || bodies }),
    purchases: [placement ? { ...purchase, placement } : purchase],
    ...valuesOf(source),
  }
  return { definition, nets }
}

/**
 * JLCPCB holds most diodes and LEDs with the cathode to the left, and tscircuit draws it on the right. A footprint
 * that came with the part from its supplier lies as the supplier holds it.
 */
function diodePlacement(pads: readonly Pad[], { lcsc }: Purchase, footprintName?: string): Placement | undefined {
  const [cathode, anode] = ["C", "A"].map((end) => pads.find(({ name }) => name === end))
  const isSuppliers = lcsc !== undefined && /^$|^smdpads|^jlcpcb:|pin1location/.test(footprintName ?? "")
  if (!cathode || !anode || pads.length > 2 || isSuppliers) return undefined
  const heading = (Math.atan2(anode.y - cathode.y, anode.x - cathode.x) * 180) / Math.PI
  return { rotation: 90 * Math.round(heading / 90), isGuess: true }
}

export const valuesOf = (source: Source): Pick<PartDefinition, "ohms" | "farads" | "hertz"> =>
  withoutUndefined({
    ohms: source.ftype === "simple_resistor" ? source.resistance : undefined,
    hertz: source.ftype === "simple_crystal" ? source.frequency : undefined,
    farads: source.ftype === "simple_capacitor" ? source.capacitance : undefined,
  })

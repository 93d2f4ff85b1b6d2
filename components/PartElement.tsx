import type { ChipProps } from "@tscircuit/props"
import type { ReactElement } from "react"
import { toCarried } from "../adapters/circuit-json/carried"
import { DESIGNATION } from "../adapters/circuit-json/read-nets"
import { boxOf } from "../adapters/circuit-json/symbol-box"
import type { Part } from "../features/catalogue"
import { entryOf } from "../features/catalogue"
import type { PartId } from "../model/board"
import { DIODE_PINS } from "../model/definitions"
import type { DrawnCopper } from "../parts/block"
import type { SymbolBox } from "../parts/entry"
import type { Footprint, Pad } from "../parts/footprint"
import { checkConnections } from "./check-props"
import type { Connections, PlacementProps } from "./placement-props"
import { withInstance } from "./tscircuit/instance"
import { preparePart } from "./tscircuit/part-instance"
import { giveCopper } from "./tscircuit/placed-part"

export interface PartElementProps extends PlacementProps {
  /** Without one, it is known by its name. */
  id?: PartId
  name: string
  part: Part
  /** As mounted. */
  footprint: Footprint
  connections?: Connections
  copper?: DrawnCopper
  doNotPlace?: boolean
}

/** Any catalogue part, as the tscircuit element that has its schematic symbol. */
export function PartElement({ id, part, footprint, copper, ...props }: PartElementProps): ReactElement {
  const { purchases, symbol, isOnlyCopper } = entryOf(part)
  const [purchase] = purchases
  const common = {
    ...props,
    layer: footprint.side,
    ...(isOnlyCopper && { doNotPlace: true }),
    connections: checkConnections(props.name, part, footprint, props.connections),
    manufacturerPartNumber: purchase?.description ?? (symbol === "none" ? footprint.name : undefined),
    supplierPartNumbers: purchase?.lcsc && !purchase.byHand ? { jlcpcb: [purchase.lcsc] } : undefined,
    kicadFootprintMetadata: { properties: { Description: { value: toCarried({ ...part, id }) } } },
    ...withInstance((instance) => {
      preparePart(instance, part, footprint)
      if (copper) giveCopper(instance, footprint, copper)
    }),
  }
  switch (symbol) {
    case "button":
      return <pushbutton {...common} />
    case "diode":
      return <diode {...common} pinLabels={DIODE_PINS} />
    case "capacitor":
      return <capacitor {...common} capacitance={purchase.description} />
    case "resistor":
      return <resistor {...common} resistance={purchase.description} />
    case "fuse":
      return <fuse {...common} currentRating="500mA" schShowRatings={false} />
    case "none":
      return <chip {...common} noSchematicRepresentation />
    default:
      return <chip {...common} {...boxProps(footprint.pads, symbol)} />
  }
}

function boxProps(pads: readonly Pad[], symbol?: SymbolBox): Partial<ChipProps> {
  const { width, height, sides } = boxOf(pads, symbol)
  return {
    pinLabels: Object.fromEntries(
      pads.map((pad) => [`pin${pad.number}`, pad.designation ? [pad.name, DESIGNATION + pad.designation] : pad.name]),
    ),
    schWidth: width,
    schHeight: height,
    schPinArrangement: Object.fromEntries(sides.map(({ side, ...pins }) => [`${side}Side`, pins])),
  }
}

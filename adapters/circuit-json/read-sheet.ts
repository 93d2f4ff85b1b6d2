import type { SchematicPort, SchematicTrace, SourcePort } from "circuit-json"
import { groupBy, keptFor } from "../../geometry/collections"
import type { Point } from "../../geometry/point"
import { add } from "../../geometry/point"
import { boundsOf } from "../../geometry/polygon"
import type { Board, Net, PartDefinition, PlacedPart } from "../../model/board"
import { wireUp } from "../../schematic/connectivity"
import type { Direction, NetLabel, SchematicSheet, SheetDrawing, SheetSymbol, Wire } from "../../schematic/sheet"
import { pointsOf, scaled, snapped, spotOf } from "../../schematic/sheet"
import type { CircuitJson } from "./circuit"
import { elementsOf } from "./circuit"
import { pinNumberOf, readNets } from "./read-nets"
import type { Terminal } from "./read-symbols"
import { captionOf, drawnSymbol, plainBox, strokeOf } from "./read-symbols"
import { schematicCircuit } from "./write-schematic"

/** A label reaches away from the side that it is anchored on. */
const REACHES: Record<string, Direction> = { left: "right", right: "left", top: "down", bottom: "up" }
const SHELF = { across: 200, pitch: 36, gap: 8 }

/** A board's schematic on KiCad's grid, with every part in it and wired as the netlist is. */
export const sheetOf = (board: Board, circuitJson = schematicCircuit(board) as CircuitJson): SchematicSheet =>
  wiredSheet({ board, circuitJson })

const wiredSheet = keptFor(
  ({ board, circuitJson }: { board: Board; circuitJson: CircuitJson }) => [circuitJson, board.parts, board.nets],
  ({ board, circuitJson }): SchematicSheet => {
    const drawing = readDrawing(circuitJson, board)
    return { ...drawing, ...wireUp(drawing) }
  },
)

type NetOf = (id: string | undefined) => Net | undefined

function readDrawing(circuitJson: CircuitJson, board: Board): SheetDrawing {
  const nets = new Map<string | undefined, Net>(board.nets.map((net) => [net.name, net]))
  const nameOf = readNets(circuitJson, (port) => port).netOf
  const netOf: NetOf = (id) => nets.get(nameOf(id))
  const byComponent = groupBy(circuitJson, (element) =>
    "schematic_component_id" in element ? element.schematic_component_id : undefined,
  )
  const { drawn, undrawn } = readSymbols(circuitJson, byComponent, board, netOf)
  const netAt = new Map(drawn.flatMap((symbol) => symbol.pins.map((pin) => [spotOf(add(symbol, pin)), pin.net])))
  const touched = ({ edges }: SchematicTrace): Net | undefined =>
    edges.flatMap(({ from, to }) => [from, to].map((end) => netAt.get(spotOf(snapped(end))))).find(Boolean)

  const wires = elementsOf(circuitJson, "schematic_trace").flatMap((trace): Wire[] => {
    const net = netOf(trace.subcircuit_connectivity_map_key) ?? netOf(trace.source_trace_id) ?? touched(trace)
    return net ? trace.edges.map(({ from, to }) => ({ net, from: snapped(from), to: snapped(to) })) : []
  })
  const labels = elementsOf(circuitJson, "schematic_net_label").flatMap((label): NetLabel[] => {
    const at = snapped(label.anchor_position ?? label.center)
    const net = netOf(label.source_net_id) ?? netOf(label.source_trace_id) ?? netAt.get(spotOf(at))
    return net ? [{ ...at, net, facing: REACHES[label.anchor_side] }] : []
  })
  const free = byComponent.get(undefined) ?? []
  const drawing = {
    symbols: drawn,
    wires,
    labels,
    // The name beside a wire is left to a label.
    notes: elementsOf(free, "schematic_text").flatMap((text) =>
      text.text && !text.source_trace_id ? captionOf(text) : [],
    ),
    strokes: free.flatMap((each) => strokeOf(each) ?? []).map((each) => ({ ...each, points: each.points.map(scaled) })),
  }
  return { ...drawing, symbols: [...drawn, ...shelved(undrawn, pointsOf(drawing))] }
}

/** A part counts as undrawn if its symbol lacks a connected pin, or has a pin on another part's. */
function readSymbols(
  circuitJson: CircuitJson,
  byComponent: Map<string | undefined, CircuitJson>,
  board: Board,
  netOf: NetOf,
): { drawn: SheetSymbol[]; undrawn: SheetSymbol[] } {
  const portsBySource = groupBy(elementsOf(circuitJson, "source_port"), (port) => port.source_component_id)
  const components = groupBy(elementsOf(circuitJson, "schematic_component"), (each) => each.source_component_id)
  const byReference = new Map(board.parts.map((part) => [part.reference, part]))
  const parts = new Map<string | undefined, PlacedPart | undefined>(
    elementsOf(circuitJson, "source_component").map((part) => [part.source_component_id, byReference.get(part.name)]),
  )
  const definitionOf = (sourceId?: string): PartDefinition | undefined =>
    board.definitions[parts.get(sourceId)?.definition ?? ""]
  const terminalOf = (port: SourcePort): Terminal => ({
    number: pinNumberOf(port),
    name: /^pin\d+$/.test(port.name) ? "" : port.name,
    net: netOf(port.source_port_id),
    type: definitionOf(port.source_component_id)?.pinTypes?.[port.name],
  })
  const occupied = new Map<number, Net | undefined>()
  const drawn: SheetSymbol[] = []
  const undrawn: SheetSymbol[] = []
  for (const { source_component_id: sourceId, name } of elementsOf(circuitJson, "source_component")) {
    const ports = (portsBySource.get(sourceId) ?? []).filter(
      (port) =>
        netOf(port.source_port_id) || parts.get(sourceId)?.lands.some(({ number }) => number === pinNumberOf(port)),
    )
    if (ports.length === 0 || definitionOf(sourceId)?.symbol === "none") continue
    const component = components.get(sourceId)?.[0]
    const owned = (component && byComponent.get(component.schematic_component_id)) ?? []
    const ends = new Map(elementsOf(owned, "schematic_port").map((port) => [port.source_port_id, port]))
    const terminals = new Map<SchematicPort, Terminal>()
    for (const port of ports) {
      const end = ends.get(port.source_port_id)
      if (end) terminals.set(end, terminalOf(port))
    }
    const isWhole = ports.every((port) => ends.has(port.source_port_id) || !netOf(port.source_port_id))
    const symbol = component && isWhole && drawnSymbol(component, name, owned, terminals)
    const owner = { partId: parts.get(sourceId)?.id ?? name, name }
    if (symbol && claimPins(symbol, occupied)) drawn.push({ ...symbol, ...owner })
    else undrawn.push({ ...plainBox(ports.map(terminalOf)), ...owner })
  }
  return { drawn, undrawn }
}

/** Pins at one spot are joined, which only those of one net may be. */
function claimPins(symbol: Omit<SheetSymbol, "partId" | "name">, occupied: Map<number, Net | undefined>): boolean {
  const claims = new Map<number, Net | undefined>()
  for (const pin of symbol.pins) {
    const spot = spotOf(add(symbol, pin))
    if ([occupied, claims].some((spots) => spots.has(spot) && (!pin.net || spots.get(spot) !== pin.net))) return false
    claims.set(spot, pin.net)
  }
  for (const [spot, net] of claims) occupied.set(spot, net)
  return true
}

/** In rows below the drawing. */
function shelved(boxes: SheetSymbol[], drawing: Point[]): SheetSymbol[] {
  const { minX, maxX, minY } = boundsOf(drawing.length > 0 ? drawing : [{ x: 0, y: 0 }])
  const columns = Math.floor(Math.max(maxX - minX, SHELF.across, 24 * Math.sqrt(boxes.length)) / SHELF.pitch)
  let [top, bottom] = [0, Math.floor(minY)]
  return boxes.map((box, i) => {
    if (i % columns === 0) top = bottom - SHELF.gap
    bottom = Math.min(bottom, top - 2 * box.pins.length)
    return { ...box, x: Math.round(minX) + SHELF.pitch * (i % columns) + SHELF.pitch / 2, y: top }
  })
}

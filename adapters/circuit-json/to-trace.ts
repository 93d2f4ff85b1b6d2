import type { SimplifiedPcbTrace } from "@tscircuit/core"
import { trackPoint } from "../../model/place-part"
import type { RoutingProblem, Track } from "../../routing/problem"
import { LAYER_NAMES } from "../../routing/problem"
import { boardCorners } from "../../routing/routed-obstacles"
import type { CircuitJson } from "./circuit"
import { elementsOf } from "./circuit"
import type { ReadCircuit } from "./read-board"

/** What a circuit calls the things that a track joins. */
export interface CircuitIds {
  portOf(pin?: string): string | undefined
  /** A source trace at this pin, or else any on the net. */
  sourceTraceOf(net: string, pin?: string): string | undefined
}

export function circuitIds(circuit: CircuitJson, { netOf, pinOf }: ReadCircuit): CircuitIds {
  const ports = new Map(elementsOf(circuit, "pcb_port").map((port) => [pinOf(port.pcb_port_id), port]))
  const [atPort, onNet] = [new Map<string | undefined, string>(), new Map<string | undefined, string>()]
  for (const { source_trace_id: id, connected_source_port_ids: ends } of elementsOf(circuit, "source_trace")) {
    for (const port of ends) atPort.set(port, id)
    onNet.set(netOf(id), id)
  }
  return {
    portOf: (pin) => ports.get(pin)?.pcb_port_id,
    sourceTraceOf: (net, pin) => (pin && atPort.get(ports.get(pin)?.source_port_id)) || onNet.get(net),
  }
}

export function toTrace(
  track: Track,
  { nets, rules }: RoutingProblem,
  index: number,
  { portOf, sourceTraceOf }: CircuitIds,
): SimplifiedPcbTrace {
  const { from, to } = track
  const [{ name }, { width = nets[track.net].width }] = [nets[track.net], track]
  const corners = boardCorners(track)
  const last = corners.length - 1
  const points = corners.flatMap((corner, i): SimplifiedPcbTrace["route"] => {
    const at = trackPoint(corner)
    const layer = LAYER_NAMES[corner.layer]
    const ports = {
      ...(i === 0 && from?.id && { start_pcb_port_id: portOf(from.id) }),
      ...(i === last && to?.id && { end_pcb_port_id: portOf(to.id) }),
    }
    const wire = { route_type: "wire" as const, ...at, width, layer, ...ports }
    if (i === 0 || corners[i - 1].layer === corner.layer) return [wire]
    const sizes = { via_diameter: rules.viaDiameter, via_hole_diameter: rules.viaDrill }
    return [
      { route_type: "via", ...at, from_layer: LAYER_NAMES[corners[i - 1].layer], to_layer: layer, ...sizes },
      wire,
    ]
  })
  // A trace that ends in a via on another track has no wire beyond it: tscircuit would take that for a loose end.
  if (!to && points.at(-2)?.route_type === "via") points.pop()
  if (!from && points[1].route_type === "via") points.shift()
  // Without a source trace, tscircuit works out the whole netlist again for each track, three times.
  const source = { connection_name: name, source_trace_id: sourceTraceOf(name, from?.id ?? to?.id) }
  return { type: "pcb_trace", pcb_trace_id: `keyloom_trace_${index}`, ...source, route: points }
}

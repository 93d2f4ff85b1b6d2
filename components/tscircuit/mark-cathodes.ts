import type { PcbComponent } from "circuit-json"
import { platedPadForm, surfacePadForm } from "../../adapters/circuit-json/read-forms"
import { DESIGNATION } from "../../adapters/circuit-json/read-nets"
import { centroid, distance, type Point, subtract, toLocal, toWorld } from "../../geometry/point"
import { boundsOf } from "../../geometry/polygon"
import { outlineOf } from "../../model/forms"
import { SILKSCREEN } from "../../options/fab-rules"
import { type Database, during, type Instance } from "./instance"

// tscircuit makes pad 1 of a `<diode>` or an `<led>` its anode, and draws most packages with their mark at pad 1.
// KiCad, the fab and whoever solders take pad 1 and the mark for the cathode. The user's pins stay as they are.

/** From a pad's end to a bar that marks it. */
const BESIDE_A_PAD = 0.35

/** A catalogue part and a KiCad footprint have numbers and marks of its own. */
const isDiode = ({ componentName, props }: Instance): boolean =>
  ["Diode", "Led"].includes(componentName) && !props.kicadFootprintMetadata

/** Gives KiCad's numbers to the two ends, and the mark of a package that is known by its name to the cathode. */
export function markCathodes(board: Instance): void {
  during(board, "PcbManualTraceRender", (usual, db) => {
    usual()
    for (const { source_component_id, pcb_component_id, props } of board.getDescendants().filter(isDiode)) {
      const ports = db.source_port.list({ source_component_id })
      const ends = ["cathode", "anode"].flatMap((end) => ports.filter(({ port_hints }) => port_hints?.includes(end)))
      if (ports.length !== 2 || ends.length !== 2) continue
      for (const [i, port] of ends.entries()) port.port_hints = [...(port.port_hints ?? []), DESIGNATION + (i + 1)]
      const [cathode, anode] = ends.map(({ source_port_id }) => db.pcb_port.getWhere({ source_port_id }))
      if (cathode && anode && pcb_component_id && typeof props.footprint === "string")
        mark(pcb_component_id, cathode, anode, db)
    }
  })
}

/** A bracket is turned so that it is closed at the cathode. A package without one gets a bar there. */
function mark(pcb_component_id: string, cathode: Point & { pcb_port_id: string }, anode: Point, db: Database): void {
  const middle = centroid([cathode, anode])
  const bracket = db.pcb_silkscreen_path.list({ pcb_component_id }).find(({ route }) => route.length === 4)
  if (bracket) {
    const closedEnd = centroid(bracket.route.slice(1, 3))
    if (distance(closedEnd, anode) < distance(closedEnd, cathode))
      bracket.route = bracket.route.map((point) => toWorld({ ...middle, rotation: 180 }, subtract(point, middle)))
    return
  }
  const way = subtract(cathode, anode)
  const frame = { x: cathode.x, y: cathode.y, rotation: (Math.atan2(way.y, way.x) * 180) / Math.PI }
  const { pcb_port_id } = cathode
  const pad = db.pcb_smtpad.getWhere({ pcb_port_id })
  const hole = db.pcb_plated_hole.getWhere({ pcb_port_id })
  const copper = pad ? surfacePadForm(pad) : hole && platedPadForm(hole)
  if (!copper) return
  const { minY, maxX, maxY } = boundsOf(outlineOf(copper).map((point) => toLocal(frame, point)))
  const { layer, subcircuit_id } = db.pcb_component.get(pcb_component_id) as PcbComponent
  const route = [minY, maxY].map((y) => toWorld(frame, { x: maxX + BESIDE_A_PAD, y }))
  const side = layer === "bottom" ? "bottom" : "top"
  db.pcb_silkscreen_path.insert({
    pcb_component_id,
    subcircuit_id,
    layer: side,
    route,
    stroke_width: SILKSCREEN.lineWidth,
  })
}

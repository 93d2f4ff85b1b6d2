import type { Trace } from "@tscircuit/core"
import type { Part } from "../../features/catalogue"
import { type Footprint, isOddPad } from "../../parts/footprint"
import { footprintElement } from "../footprint-element"
import { skipIdlePhases } from "./idle-phases"
import { ancestorsOf, during, type Instance, isBoard, sharedOn, turnOf } from "./instance"
import { dropPaste, keepPasteMargins } from "./keep-paste"
import { giveExactLands, giveKeepouts, giveModel, givePlacement, giveSecondPads } from "./placed-part"
import { adoptBoard } from "./prepare-board"
import { keepRoutingQuiet } from "./quiet-routing"
import { takeOverSchematic } from "./take-over-schematic"
import { turnHoles } from "./turn-holes"

/** Millimetres. */
const ANY_LENGTH = 1000

/** What a catalogue part needs beyond the props of a tscircuit element. It works on any board. */
export function preparePart(instance: Instance, part: Part, footprint: Footprint): void {
  giveFootprint(instance, footprint)
  giveModel(instance, footprint)
  giveKeepouts(instance, footprint)
  if (part.kind === "own" || footprint.pads.some(isOddPad)) giveExactLands(instance, footprint)
  else giveSecondPads(instance, footprint)
  if (footprint.pads.some(({ pasteMargin }) => pasteMargin !== undefined)) keepPasteMargins(instance, footprint)
  if (footprint.noPaste) dropPaste(instance)
  givePlacement(instance, part, footprint)
  joinBoard(instance, part)
  dropIdleWarnings(instance)
  skipIdlePhases(instance)
  // The planner has placed each label. tscircuit would flip a passive's onto its neighbour's.
  Object.assign(instance, { _adjustSilkscreenTextAutomatically: false })
  // Left without a limit, tscircuit guesses one by searching the whole board for each capacitor.
  if (instance.componentName === "Capacitor") instance._parsedProps.maxDecouplingTraceLength ??= ANY_LENGTH
}

/** Made late, because its lettering depends on the part's final reference and on how the groups around it are turned. */
function giveFootprint(instance: Instance, footprint: Footprint): void {
  during(instance, "ReactSubtreesRender", (usual) => {
    instance.props = { ...instance.props, footprint: footprintElement(footprint, instance.name, turnOf(instance)) }
    usual()
  })
}

function joinBoard(instance: Instance, part: Part): void {
  during(instance, "ReactSubtreesRender", (usual) => {
    const board = ancestorsOf(instance).find(isBoard)
    if (board) adoptBoard(board)
    usual()
  })
  during(instance, "SourceRender", (usual) => {
    usual()
    const board = instance.getSubcircuit() as unknown as Instance
    const parts = sharedOn(board, "parts", () => new Map<Instance, Part>())
    if (parts.size === 0) {
      takeOverSchematic(board, parts)
      keepRoutingQuiet(board)
      turnHoles(board)
    }
    parts.set(instance, part)
  })
}

/** Leaves out those of tscircuit's warnings that a user of a catalogue part can do nothing about. */
function dropIdleWarnings(instance: Instance): void {
  // The catalogue describes the part and its pins: no supplier is asked about it, once for each key.
  Object.assign(instance._parsedProps, { partsEngineDisabled: true, pinSpecificationDrcChecksDisabled: true })
  // tscircuit would have a jack, an LED and a reset button all called U or SW; SW is for keys alone.
  Object.assign(instance, { getRefDesPrefixes: (): string[] => [] })
  during(instance, "SourceDesignRuleChecks", (usual, db) => {
    usual()
    // A trace made by `connections` cannot be given a name.
    const traces = new Set(instance.children.map((child) => (child as Trace).source_trace_id))
    for (const { source_trace_id, source_unnamed_trace_warning_id: id } of db.source_unnamed_trace_warning.list()) {
      if (traces.has(source_trace_id)) db.source_unnamed_trace_warning.delete(id)
    }
  })
}

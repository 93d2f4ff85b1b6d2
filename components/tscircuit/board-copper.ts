import type { Board, CopperPour, SimpleRouteJson, SimplifiedPcbTrace } from "@tscircuit/core"
import type { BoardProps } from "@tscircuit/props"
import { Autorouter } from "../../adapters/circuit-json/autorouter"
import type { CircuitJson } from "../../adapters/circuit-json/circuit"
import type { ReadCircuit } from "../../adapters/circuit-json/read-board"
import { readCircuit } from "../../adapters/circuit-json/read-board"
import { circuitIds, toTrace } from "../../adapters/circuit-json/to-trace"
import { pourElement, viaElement } from "../../adapters/circuit-json/write-copper"
import { DesignError } from "../../errors"
import { groupBy } from "../../geometry/collections"
import type { EarlierCopper } from "../../model/board"
import { groundOf } from "../../model/ground"
import type { FabRules } from "../../options/fab-rules"
import type { Copper } from "../../routing/problem"
import { problemOf } from "../../routing/problem-of"
import { route } from "../../routing/route"
import { pouredCopper } from "../../routing/route-board"
import type { NamedZone, OwnPour } from "../../routing/zones"
import { zonesOf } from "../../routing/zones"
import { joinGroundPins } from "./ground-pins"
import { type Database, during, type Instance, insertAll } from "./instance"
import { routeAsGiven, routeByHand } from "./route-by-hand"
import { recordWarning } from "./run-checks"

interface Routed {
  read: ReadCircuit
  zones: NamedZone[]
  copper: Copper
}

/** Routes a board and fills its pours. The router fills them as it goes, because ground depends on them. */
export class BoardCopper {
  readonly autorouter: BoardProps["autorouter"] = {
    local: true,
    algorithmFn: async (input: SimpleRouteJson) => new Autorouter(input, () => this.route(input)),
  }
  private board?: Instance
  /** tscircuit replaces a subcircuit's trace by a later one of the same id. */
  private tracesMade = 0
  /** The last routing, and how many traces the board has if nothing has been added since. */
  private routed?: Routed & { traces: number }

  constructor(
    private readonly rules: FabRules,
    private readonly hasGroundPlanes: boolean,
    /** The user has composed it, and no planner has drawn its USB pair or chosen its widths. */
    private readonly isByHand: boolean,
    private readonly earlier?: EarlierCopper,
  ) {}

  attach(board: Instance): void {
    this.board = board
    if (this.hasGroundPlanes) joinGroundPins(board)
    during(board, "SourceRender", (usual) => {
      usual()
      for (const pour of this.ownPours()) {
        during(pour, "PcbCopperPourRender", () => {})
        during(pour, "PcbViaStitchRender", () => {})
      }
    })
    during(board, "PcbCopperPourRender", (_usual, db) => this.pour(db))
    // It would look for islands again, in many times the time that pouring takes.
    during(board, "PcbCopperPourCleanup", () => {})
  }

  private route(input: SimpleRouteJson): SimplifiedPcbTrace[] {
    const db = this.board?.root?.db as Database
    const { read, zones } = this.read(db)
    // A subcircuit is routed first and on its own; the board's pours come later.
    const isWhole = input.connections.some(({ name }) => {
      const asked = db.source_net.get(name) ?? db.source_trace.get(name)
      return asked?.subcircuit_id === this.board?.getSubcircuit().subcircuit_id
    })
    const asked = isWhole ? { ...read, board: { ...read.board, earlier: this.earlier } } : read
    const way = isWhole && this.isByHand ? routeByHand : routeAsGiven
    const { problem, copper, drawn, warnings } = way(asked, isWhole ? zones : [], input)
    for (const message of warnings) recordWarning(message, db)
    this.routed = isWhole
      ? { read, zones, copper, traces: db.pcb_trace.list().length + copper.tracks.length + drawn.length }
      : undefined
    const ids = circuitIds(db.toArray(), read)
    const traces = [...drawn, ...copper.tracks].map((track, i) => toTrace(track, problem, this.tracesMade + i, ids))
    this.tracesMade += traces.length
    return traces
  }

  private pour(db: Database): void {
    const { board, routed } = this
    const isRouted = !board?.root?.pcbRoutingDisabled && !board?.getInheritedProperty("routingDisabled")
    if (board?.root?.pcbDisabled || db.pcb_autorouting_error.list().length > 0) return
    if (this.ownPours().length === 0 && !(this.hasGroundPlanes && isRouted)) return
    const { read, zones, copper } = routed?.traces === db.pcb_trace.list().length ? routed : this.pourAlone(db)
    const { pours, vias, faults } = pouredCopper(copper, zones, this.rules)
    const sourceNets = groupBy(db.source_net.list(), (net) => read.netOf(net.source_net_id))
    const subcircuit_id = board?.getSubcircuit().subcircuit_id ?? undefined
    for (const { net, element } of [
      ...pours.map((pour) => ({ net: pour.net, element: pourElement(pour) })),
      ...vias.map((via) => ({ net: via.net, element: viaElement(via) })),
    ]) {
      const { source_net_id, subcircuit_connectivity_map_key } = sourceNets.get(net)?.[0] ?? {}
      insertAll(db, [element], { subcircuit_id, source_net_id, subcircuit_connectivity_map_key })
    }
    for (const { message } of faults) {
      const error_type = "source_property_ignored_warning"
      db[error_type].insert({ error_type, source_component_id: "", property_name: "copperpour", message })
    }
  }

  /** Around tracks that are there already. */
  private pourAlone(db: Database): Routed {
    const { read, zones } = this.read(db)
    return { read, zones, copper: route(problemOf(read.board, zones, [])) }
  }

  private ownPours(): CopperPour[] {
    return (this.board?.getDescendants() ?? []).filter((each) => each.componentName === "CopperPour") as CopperPour[]
  }

  private read(db: Database): Omit<Routed, "copper"> {
    const read = readCircuit(circuitOf(this.board as Instance, db))
    const own = this.ownPours().flatMap((pour): OwnPour[] => {
      const { source_net_id: id } = (pour.getSubcircuit().selectOne(pour._parsedProps.connectsTo) ?? {}) as {
        source_net_id?: string
      }
      const net = read.netOf(id)
      const fault = !net
        ? `No pad is on ${pour._parsedProps.connectsTo}, so its <copperpour> would float. Connect a pin to that net.`
        : !["top", "bottom"].includes(String(pour._parsedProps.layer)) &&
          `Keyloom pours the top and the bottom, not ${pour._parsedProps.layer}. Move that <copperpour> to one of them.`
      if (fault) throw new DesignError(fault)
      return [{ ...pour._parsedProps, net: net as string }]
    })
    const ground = this.hasGroundPlanes ? groundOf(read.board) : undefined
    return { read: { ...read, board: { ...read.board, rules: this.rules } }, zones: zonesOf(own, ground, this.rules) }
  }
}

/** Without the other boards of a panel. */
function circuitOf(board: Instance, db: Database): CircuitJson {
  if (db.pcb_board.list().length < 2) return [...db.toArray()]
  const own = new Set(
    [board, ...board.getDescendants().filter(({ isSubcircuit }) => isSubcircuit)].map(
      (each) => each.getSubcircuit().subcircuit_id,
    ),
  )
  return db.toArray().filter((element) => {
    if (element.type === "pcb_board") return element.pcb_board_id === (board as Board).pcb_board_id
    return !("subcircuit_id" in element) || own.has(element.subcircuit_id ?? null)
  })
}

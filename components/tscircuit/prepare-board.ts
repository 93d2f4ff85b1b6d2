import type { Board } from "@tscircuit/core"
import type { BoardProps } from "@tscircuit/props"
import { settingsNote } from "../../adapters/circuit-json/circuit"
import type { EarlierCopper } from "../../model/board"
import type { BoardSettings } from "../../options/board-settings"
import { hasGroundPlanes } from "../../routing/zones"
import { changedRules, propsFromRules, rulesFromProps } from "../rule-props"
import { BoardCopper } from "./board-copper"
import { fitOutlineToParts } from "./fitted-outline"
import { during, type Instance, insertAll, sharedOn } from "./instance"
import { keepPackages } from "./keep-packages"
import { loadKicadFootprints } from "./kicad-footprints"
import { markCathodes } from "./mark-cathodes"
import { offerNoPaths } from "./quiet-routing"
import { runChecks } from "./run-checks"
import { guardExport } from "./tsci-export"

const stateOf = (board: Instance): { isPrepared?: boolean } => sharedOn(board, "board", () => ({}))

/** Gives a board our rules, router, planes, outline and checks, where its own props do not choose otherwise. */
export function prepareBoard(board: Board, settings: BoardSettings, earlier?: EarlierCopper): void {
  stateOf(board).isPrepared = true
  const rules = rulesFromProps(board.props)
  const copper = new BoardCopper(rules, hasGroundPlanes(settings), !settings.planned, earlier)
  const ours: BoardProps & { routingDrcChecksDisabled: boolean } = {
    ...propsFromRules(rules),
    autorouter: copper.autorouter,
    routeRemaining: true,
    routingDisabled: settings.handwired,
    placementDrcChecksDisabled: true,
    routingDrcChecksDisabled: true,
  }
  const missing = Object.fromEntries(
    Object.entries(ours).filter(([name]) => board.props[name as keyof BoardProps] === undefined),
  )
  board.props = { ...board.props, ...missing }
  Object.assign(board._parsedProps, missing)

  fitOutlineToParts(board, rules)
  markCathodes(board)
  copper.attach(board)
  keepPackages(board)
  loadKicadFootprints(board)
  runChecks(board, settings)
  // Only now has the board a circuit.
  during(board, "SourceRender", (usual) => {
    usual()
    if ("autorouter" in missing) offerNoPaths(board)
    guardExport(board, settings)
  })
}

/** For the board around one of our parts, unless it is a `KeyboardBoard` or another part came first. */
export function adoptBoard(board: Board): void {
  if (stateOf(board).isPrepared) return
  const settings = { rules: changedRules(rulesFromProps(board.props)) }
  prepareBoard(board, settings)
  if (!settings.rules) return
  during(board, "SourceRender", (usual, db) => {
    usual()
    insertAll(db, [settingsNote(settings)])
  })
}

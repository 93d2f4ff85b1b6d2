import type { ReactElement } from "react"
import type { CircuitJson } from "../adapters/circuit-json/circuit"
import type { BuiltKeyboard } from "../board/built-keyboard"
import type { RenderOptions } from "../components/tscircuit/render-element"
import type { Layout } from "../layouts/layout"
import type { Board, Problem } from "../model/board"
import { boardTitle } from "../options/board-title"
import { forPlanner } from "../options/for-planner"
import type { KeyboardOptions } from "../options/keyboard-options"
import type { Copper } from "../routing/problem"
import { Memory } from "./memory"

// Each stage loads its code when it runs, so that bad input is refused at once. None changes what it is given.

export interface StageOptions {
  /** Give the same one to each build, and a stage runs only if what it reads has changed. */
  memory?: Memory
  /** Ends the stage with the signal's reason. */
  signal?: AbortSignal
}

/** A layout's board, or its left half and then its right, with every part in its place and no track between them. */
export const planBoards = async (layout: Layout, given?: KeyboardOptions, options?: StageOptions): Promise<Board[]> =>
  (await draftBoards(layout, given, options)).map(({ board, printed }) => printed(board))

/** A board that can be routed. Its silkscreen has no say in the copper, and can wait until the tracks are shown. */
export interface Draft {
  board: Board
  /** Takes `board`, routed or not. */
  printed(board: Board): Board
}

export async function draftBoards(
  layout: Layout,
  given: KeyboardOptions = {},
  { memory = new Memory() }: StageOptions = {},
): Promise<Draft[]> {
  const { optionsFor } = await import("../planning/design-options")
  const { planKeyboard } = await import("../planning/plan-keyboard")
  const { boardOfPlan, settingsFor, withInk, withTitle } = await import("../planning/to-board")
  const { design: _design, name, ...drawn } = layout
  const options = optionsFor(layout, given)
  const ink = options.logo === undefined ? undefined : (await import("../layouts/svg/read-svg")).readSvg(options.logo)
  const plans = memory.recall("plan", { drawn, options: forPlanner(options) }, (input) =>
    planKeyboard(input.drawn, input.options),
  )
  return plans.map((untitled) => {
    const named = { ...options, name: options.name ?? name }
    const bare = memory.recall("board", untitled, boardOfPlan)
    const board = { ...bare, settings: settingsFor(untitled, named) }
    const printed = (own: Board): Board => {
      const read = { untitled, title: boardTitle(board.settings), ink, at: named.logoAt, width: named.logoWidth }
      const plan = memory.recall("title", read, () => withTitle(untitled, named, ink))
      const { parts, loose, faults } = memory.recall("ink", plan, () => withInk(bare, plan))
      const all = faults.length > 0 ? [...faults, ...own.faults] : own.faults
      return { ...own, parts, loose, faults: all, settings: settingsFor(plan, named) }
    }
    // An editor shows a logo's place with the plan.
    return ink ? { board: printed(board), printed: (own) => own } : { board, printed }
  })
}

export interface RouteOptions extends StageOptions {
  /** Gets the board with its tracks, before the planes are poured. It is not called if the copper is remembered. */
  onTracks?: (unpoured: Board) => void
}

/** The board with its tracks and planes. If the router finds no way, that is among the board's faults. */
export async function routeBoard(
  board: Board,
  { memory = new Memory(), signal, onTracks }: RouteOptions = {},
): Promise<Board> {
  const { withRoutes } = await import("../routing/route-board")
  const { routeInTurns } = await import("../routing/route")
  const { settings } = board
  const read = { ...board, settings: { handwired: settings.handwired, groundPlanes: settings.groundPlanes } }
  // A new name changes the board and not its copper, so that is remembered by itself.
  const solve: Parameters<typeof withRoutes>[1] = async (problem, show) =>
    memory.keep("route", problem, memory.find<Copper>("route", problem) ?? (await routeInTurns(problem, signal, show)))
  const showTracks = onTracks && ((unpoured: Board) => onTracks({ ...unpoured, settings }))
  const routed = memory.find<Board>("routed", read) ?? (await withRoutes(read, solve, showTracks))
  return { ...memory.keep("routed", read, routed), settings }
}

/** What tscircuit makes of an element: one circuit, or the left half and then the right. They are routed. */
export async function renderCircuits(element: ReactElement, options: RenderOptions = {}): Promise<CircuitJson[]> {
  const { renderElement } = await import("../components/tscircuit/render-element")
  const { settingsOf } = await import("../adapters/circuit-json/circuit")
  const first = await renderElement(element, options)
  if (!first.otherHalf) return [first.circuitJson]
  const circuits = [first.circuitJson, (await renderElement(first.otherHalf, options)).circuitJson]
  return settingsOf(first.circuitJson).half === "right" ? circuits.toReversed() : circuits
}

export interface Checked {
  boards: Board[]
  /** What the boards really make. Missing if that is no keyboard. */
  keyboard?: BuiltKeyboard
  problems: Problem[]
}

/** Checks the copper, and reads the wiring back. */
export async function checkBoards(boards: Board[], { memory = new Memory() }: StageOptions = {}): Promise<Checked> {
  const { checkBoard } = await import("../board/checks/index")
  const { readKeyboard } = await import("../board/read-keyboard")
  const checkOnce: typeof checkBoard = (board, how) =>
    memory.recall("check", { board: { ...board, settings: {} }, how }, (input) => checkBoard(input.board, input.how))
  return { boards, ...readKeyboard(boards, checkOnce) }
}

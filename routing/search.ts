import { Heap } from "../geometry/heap"
import type { CopperMap } from "./copper-map"
import { COSTS } from "./costs"
import { type Grid, SLOTS, VIA_SLOT } from "./grid"

export interface Query {
  map: CopperMap
  net: number
  mark: number
  /** From `stepCosts`. */
  steps: Float32Array
  sources: readonly number[]
  /** The search ends at the first of these that it meets. */
  goals: readonly number[]
  /** The goal that it heads for. */
  aim: number
  /** A track that reaches the aim on the other layer needs no via. */
  aimIsThrough: boolean
  /** How far the search trusts its estimate: see `COSTS.heuristicWeight`. */
  weight: number
  /** Its `fixed` is not 0 for each slot in which the track would cut a shield. */
  shielded?: CopperMap
  /** How many times dearer than usual it is to cross another net's track. */
  reluctance?: number
}

/** How a state was reached, where not by a step in direction 0 to 7. */
const BY_VIA = 8
const AS_SOURCE = 9

const BENDS = Float32Array.from([COSTS.bend[2], COSTS.bend[1], 0, COSTS.bend[1], COSTS.bend[2], 0, 0, 0])
/** From a source, starting with direction 7. A slanted start is paid for at once, or it would win and bend a step later. */
const STARTS = Float32Array.from({ length: 8 }, (_, i) => (i % 2 ? 0 : COSTS.bend[1] / 2))
const NO_BENDS = new Float32Array(8)

/** A* over the grid's states. Other nets' tracks are costly, not walls, so a path is found whenever the pads allow one. */
export class Search {
  /** How often each slot has been fought over. */
  readonly history: Uint8Array
  /** How many states all searches have settled: a measure of effort that is the same on every machine. */
  effort = 0
  private readonly cost: Float32Array
  private readonly arrival: Uint8Array
  /** `2 * run` once reached in this run, `2 * run + 1` once settled. */
  private readonly seen: Int32Array
  private readonly goalInRun: Int32Array
  private readonly heap = new Heap()
  private run = 0
  private query!: Query
  private aimColumn = 0
  private aimRow = 0
  /** The estimate of a step along the longer way to the aim, and what a slanted one adds. */
  private straight = Number.NaN
  private slanted = Number.NaN

  constructor(
    private readonly grid: Grid,
    /** For each millimetre through a shield. */
    private readonly shieldPrice: number,
  ) {
    const states = grid.nodes * 2
    this.history = new Uint8Array(grid.nodes * SLOTS)
    this.cost = new Float32Array(states)
    this.arrival = new Uint8Array(states)
    this.seen = new Int32Array(states)
    this.goalInRun = new Int32Array(states)
  }

  /** The states from a source to a goal. */
  path(query: Query): number[] | undefined {
    const { grid, heap } = this
    const { sources, goals, aim, weight } = query
    const run = ++this.run
    this.query = query
    this.aimColumn = grid.columnOf(aim)
    this.aimRow = grid.rowOf(aim)
    this.straight = grid.pitch * weight
    this.slanted = this.straight * (1.1 * Math.SQRT2 - 1)

    heap.size = 0
    for (let i = 0; i < goals.length; i++) this.goalInRun[goals[i]] = run
    for (let i = 0; i < sources.length; i++) this.reach(sources[i], 0, AS_SOURCE)
    const goal = this.settleUntilGoal()
    return goal < 0 ? undefined : this.pathTo(goal)
  }

  // The steps below are small on purpose: V8 takes longer to compile them as one function than a board takes to route.

  /** Gives -1 if no goal can be reached. */
  private settleUntilGoal(): number {
    const { heap, seen, goalInRun, run } = this
    const { map, shielded } = this.query
    while (heap.size > 0) {
      const state = heap.pop()
      if (seen[state] === 2 * run + 1) continue
      if (goalInRun[state] === run) return state
      seen[state] = 2 * run + 1
      this.effort++
      map.prepare(state >> 1)
      shielded?.prepare(state >> 1)
      this.stepFrom(state)
      this.drillFrom(state)
    }
    return -1
  }

  private stepFrom(state: number): void {
    const { seen, cost, history } = this
    const { nodeStep, slotStep, pitch } = this.grid
    const { map, net, mark, steps, shielded, reluctance = 1 } = this.query
    const { fixed, count, sum } = map
    const reached = 2 * this.run
    const own = net + 1
    const crowding = (reluctance * COSTS.crowding * pitch) / 0.635
    const layer = state & 1
    const came = this.arrival[state]
    const here = cost[state]
    const firstSlot = (state >> 1) * SLOTS + layer * 4
    const bends = came < 8 ? BENDS : came === AS_SOURCE ? STARTS : NO_BENDS
    for (let i = 0, choices = came < 8 ? 5 : 8; i < choices; i++) {
      const d = (came + 6 + i) & 7
      const slot = firstSlot + slotStep[d]
      if (fixed[slot] !== 0 && fixed[slot] !== own) continue
      const next = state + 2 * nodeStep[d]
      if (seen[next] > reached) continue
      const toll = crowding * (1 + history[slot])
      const isCrowded = sum[slot] !== Math.imul(count[slot], mark)
      const step = steps[layer * 8 + d] + bends[i] + (shielded?.fixed[slot] ? this.shieldPrice * pitch : 0)
      const total = here + step + history[slot] * COSTS.history + (isCrowded ? toll : 0)
      if (seen[next] < reached || cost[next] > total) this.reach(next, total, d)
    }
  }

  private drillFrom(state: number): void {
    const { seen, cost } = this
    const { map, mark, reluctance = 1 } = this.query
    const reached = 2 * this.run
    const via = (state >> 1) * SLOTS + VIA_SLOT
    const beyond = state ^ 1
    if (map.fixed[via] !== 0 || seen[beyond] > reached) return
    const fights = this.history[via]
    const toll = 3 * reluctance * COSTS.crowding * (1 + fights)
    const total = cost[state] + COSTS.via + fights * COSTS.history + (map.isCrowded(via, mark) ? toll : 0)
    const isBetter = seen[beyond] < reached || cost[beyond] > total
    if (isBetter && !this.isJustPastVia(state)) this.reach(beyond, total, BY_VIA)
  }

  private reach(state: number, total: number, came: number): void {
    const { straight, slanted } = this
    const { aim, aimIsThrough } = this.query
    this.seen[state] = 2 * this.run
    this.cost[state] = total
    this.arrival[state] = came
    const dx = Math.abs(this.grid.columnOf(state) - this.aimColumn)
    const dy = Math.abs(this.grid.rowOf(state) - this.aimRow)
    const via = ((state ^ aim) & 1) * (aimIsThrough ? 0 : COSTS.via)
    this.heap.push(state, total + (straight * Math.max(dx, dy) + slanted * Math.min(dx, dy) + via))
  }

  /** A second via here would be drilled too close to the path's last one. */
  private isJustPastVia(start: number): boolean {
    const { arrival, grid } = this
    let state = start
    for (let travelled = 0; travelled < 1 && arrival[state] !== AS_SOURCE; travelled += grid.pitch) {
      if (arrival[state] === BY_VIA) return true
      state -= 2 * grid.nodeStep[arrival[state]]
    }
    return false
  }

  private pathTo(goal: number): number[] {
    const path = [goal]
    for (let state = goal; this.arrival[state] !== AS_SOURCE; path.push(state)) {
      const came = this.arrival[state]
      state = came === BY_VIA ? state ^ 1 : state - 2 * this.grid.nodeStep[came]
    }
    return path.reverse()
  }
}

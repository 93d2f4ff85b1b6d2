import { DesignError, pause } from "../errors"
import { boundsOf, contains, sizeOf } from "../geometry/polygon"
import { withFanOut } from "./fine-pitch"
import { CopperSurvey } from "./kept/keep-copper"
import type { Copper, RoutingProblem, Terminal, Track } from "./problem"
import { type Regard, Router } from "./router"

/**
 * A quarter of a pin header's pitch and a thirtieth of a key's, so that both repeat on it.
 * The finer grids are slower, and only for boards that the first cannot route.
 */
const GRIDS = [
  { pitch: 0.635, mostNodes: Infinity },
  { pitch: 0.3175, mostNodes: 6_000_000 },
  { pitch: 0.127, mostNodes: 750_000 },
]

/** With an earlier revision's copper: how far around an edit it is cleared, in turn, before all is routed afresh. */
const CLEARINGS = [
  { reach: 0, grid: 0 },
  { reach: 3, grid: 0 },
  { reach: 3, grid: 1 },
  { reach: 10, grid: 0 },
  { reach: 30, grid: 0 },
]

const placeOf = ({ name, x, y }: Terminal): string => `${name} at (${x.toFixed(1)}, ${y.toFixed(1)})`

/** It pauses after each link. */
function* routing(problem: RoutingProblem, onTracks?: (tracks: Track[]) => void): Generator<void, Copper> {
  const terminals = problem.nets.flatMap((net) => net.terminals)
  if (terminals.length === 0 && !problem.zones?.length) return { tracks: [], vias: [], pours: [] }
  const outside = terminals.find((terminal) => !contains(problem.outline, terminal))
  if (outside)
    throw new DesignError(`${placeOf(outside)} lies outside the board. Move it in, or make the board larger.`)

  const { width, height } = sizeOf(boundsOf(problem.outline))
  const affordable = GRIDS.filter(({ pitch, mostNodes }) => (width * height) / pitch ** 2 < mostNodes)
  const attemptsWith = (regard: Regard): { pitch: number; regard: Regard }[] =>
    affordable.map(({ pitch }) => ({ pitch, regard }))
  // Around a crowded chip, one choice of links may jam where the other does not.
  const attempts = problem.shields?.length
    ? [attemptsWith("full")[0], ...attemptsWith("little"), ...attemptsWith("some")]
    : attemptsWith("little")
  if (problem.earlier?.length) {
    const earlier = new CopperSurvey(problem, problem.earlier, GRIDS[0].pitch)
    const jams: Terminal[] = []
    for (const { reach, grid } of CLEARINGS.filter(({ grid }) => grid < affordable.length)) {
      const kept = earlier.kept({ reach, stuck: jams })
      const result = yield* new Router(problem, GRIDS[grid].pitch, attempts[0].regard, kept).run(onTracks)
      if ("tracks" in result) return result
      jams.push(...result.stuck)
    }
  }
  let stuck: Terminal[] = []
  for (const { pitch, regard } of attempts) {
    const result = yield* new Router(problem, pitch, regard).run(onTracks)
    if ("tracks" in result) return result
    stuck = result.stuck
    const fanned = stuck.map((terminal) => withFanOut(problem, terminal)).find(Boolean)
    if (!fanned) continue
    const copper = yield* routing(fanned.problem, onTracks)
    return { ...copper, tracks: [...fanned.tracks, ...copper.tracks] }
  }
  const cause = stuck.length === 1 ? `away from ${placeOf(stuck[0])}` : `from ${stuck.map(placeOf).join(" to ")}`
  throw new DesignError(
    `There is no room for a track ${cause}. The router needs a larger board or, if you placed these parts, more space between them.`,
  )
}

/** Tracks and pours that join every net and keep every clearance. The same problem always gives the same copper. */
export function route(problem: RoutingProblem): Copper {
  for (const steps = routing(problem); ; ) {
    const step = steps.next()
    if (step.done) return step.value
  }
}

const MILLISECONDS_A_TURN = 40

/** The same, in turns between which the signal can end it. */
export async function routeInTurns(
  problem: RoutingProblem,
  signal?: AbortSignal,
  onTracks?: (tracks: Track[]) => void,
): Promise<Copper> {
  for (const steps = routing(problem, onTracks); ; await pause(signal)) {
    for (const end = performance.now() + MILLISECONDS_A_TURN; performance.now() < end; ) {
      const step = steps.next()
      if (step.done) return step.value
    }
  }
}

import { ShapeIndex } from "../geometry/shape-index"
import { type Access, accessTo } from "./access"
import { CopperMap } from "./copper-map"
import { COSTS, reluctanceAfter, stepCosts } from "./costs"
import { Grid } from "./grid"
import type { KeptCopper } from "./kept/keep-copper"
import { joinedBy, stillNeeded } from "./kept/net-rest"
import { stretchesOf } from "./kept/stretches"
import { type Link, linksOf } from "./links"
import { NetCopper, type Path, type Sides } from "./net-copper"
import { fanOutPads, hasPlanes, pour } from "./planes/planes"
import type { Workbench } from "./planes/pouring"
import type { Copper, Layer, Obstacle, RoutingProblem, Terminal, Track } from "./problem"
import { obstaclesOfTrack } from "./routed-obstacles"
import { type Query, Search } from "./search"
import { straighten } from "./straighten"
import { tracksOf } from "./tracks"

// On a grid of steps and vias that pads, holes and the edge leave free, it joins each switch to its diode, then rows
// (on the bottom) and columns (on top), and last the long runs. Each link is an A* search in steps of 45°, with a price
// on bends and vias. A link may cross another net at a high price: that track is laid again, and the spot grows dearer.

/** Why an attempt failed: the terminals that it could not reach or join. */
export interface Failure {
  stuck: Terminal[]
}

/**
 * For shields and the right of way. With less than `full`, a crossing is cheap and any net may be moved; with `little`,
 * links do not avoid shields either.
 */
export type Regard = "full" | "some" | "little"

/** A slot that is open to it is open to every net. */
const NO_NET = -1

/** Limits on one attempt, so that a board that cannot be routed fails in seconds. */
const REROUTES_PER_LINK = 12
const MOST_POURS = 12
const EFFORT_PER_NODE = 150
const EFFORT = { least: 5_000_000, most: 40_000_000 }

/** One attempt on one grid: lays each link, and tears up and lays again whatever it had to cross. */
export class Router implements Workbench {
  readonly grid: Grid
  readonly isSettled: boolean
  private readonly search: Search
  private readonly maps: CopperMap[]
  private readonly shielded?: CopperMap
  private readonly nets: NetCopper[] = []
  private readonly obstacles: Obstacle[]
  private reroutesLeft = 0
  /** How often each link has been laid. */
  private readonly tries = new Map<Link, number>()

  constructor(
    readonly problem: RoutingProblem,
    pitch: number,
    private readonly regard: Regard = "little",
    private readonly kept?: KeptCopper,
  ) {
    this.grid = new Grid(problem, pitch, kept?.lattice)
    this.isSettled = kept?.isWhole === true && kept.nets.every(({ islands }) => !islands)
    if (problem.shields?.length) this.shielded = new CopperMap(this.grid, problem.rules.trackWidth, problem.rules)
    for (const shield of problem.shields ?? []) this.shielded?.addObstacle(shield)
    this.search = new Search(this.grid, regard === "full" ? COSTS.shield : COSTS.easedShield)
    this.maps = [...new Set(problem.nets.map((net) => net.width))].map(
      (width) => new CopperMap(this.grid, width, problem.rules),
    )
    this.obstacles = problem.obstacles.filter(({ bars }) => bars !== "pours")
    this.obstacles.push(...(kept?.nets.flatMap(({ stretches }) => stretches) ?? []))
    for (const map of this.maps) {
      map.addOutline(problem.outline)
      for (const obstacle of this.obstacles) map.addObstacle(obstacle)
    }
  }

  /** `onTracks` gets the tracks as they lie before the planes are poured, which may still move some. */
  *run(onTracks?: (tracks: Track[]) => void): Generator<void, Copper | Failure> {
    const unreachable = this.reachPads()
    if (unreachable) return { stuck: [unreachable] }

    const planes = this.nets.filter((net) => net.hasPlanes)
    const { nets, shields } = this.problem
    const links = linksOf(
      nets.map((net, i) => (this.nets[i].hasPlanes || this.nets[i].pads.length === 0 ? { terminals: [] } : net)),
      this.regard === "little" ? [] : shields,
    )
    const linksByNet = this.nets.map((): Link[] => [])
    for (const link of links) linksByNet[link.net].push(link)
    this.reroutesLeft = REROUTES_PER_LINK * links.length + 200
    const blocked = yield* this.connect(
      links.filter(({ net }) => nets[net].hasRightOfWay),
      linksByNet,
    )
    if (blocked) return blocked
    if (this.regard === "full") for (const net of this.nets) this.fix(net)
    for (const net of planes) fanOutPads(this, net)
    const mended = this.nets.filter(({ joined }) => joined.length > 0).map((net) => ({ net, stretches: net.kept }))
    for (let round = 0, waiting = links; ; round++) {
      const failure = yield* this.connect(waiting, linksByNet)
      if (failure) return failure
      for (const { net, stretches } of mended) net.kept = stillNeeded(net, stretches, this.grid, this.problem)
      if (round === 0) onTracks?.(this.nets.flatMap((net) => tracksOf(net, this.grid)))
      const poured = pour(this, this.nets)
      if (!("moved" in poured)) return poured
      if (round === MOST_POURS) return { stuck: [poured.stray] }
      for (const link of poured.links) linksByNet[link.net].push(link)
      waiting = [...poured.links, ...poured.moved.flatMap(({ index }) => linksByNet[index])]
    }
  }

  private *connect(links: readonly Link[], linksByNet: readonly Link[][]): Generator<void, Failure | undefined> {
    // A set visits what is added while it is walked, and holds each link once.
    const queue = new Set(links)
    const mostEffort = Math.min(EFFORT.most, Math.max(EFFORT.least, EFFORT_PER_NODE * this.grid.nodes))
    for (const link of queue) {
      yield
      queue.delete(link)
      const net = this.nets[link.net]
      for (let sides = net.sides(link.from, link.to); sides; sides = net.sides(link.from, link.to)) {
        const states =
          this.reroutesLeft-- > 0 && this.search.effort < mostEffort ? this.find(net, link, sides) : undefined
        if (!states) return { stuck: [link.from, link.to].map((pad) => net.pads[pad].terminal) }
        for (const victim of this.lay(net, states)) for (const again of linksByNet[victim.index]) queue.add(again)
      }
    }
    return undefined
  }

  /** Makes walls of the tracks that a net has. */
  private fix(net: NetCopper): void {
    if (net.paths.length === 0) return
    const walls = tracksOf(net, this.grid).flatMap((track) => obstaclesOfTrack(track, this.problem))
    for (const map of this.maps) for (const wall of walls) map.addObstacle(wall)
  }

  private reachPads(): Terminal | undefined {
    const obstacles = new ShapeIndex(this.obstacles)
    for (const [index, { width, terminals }] of this.problem.nets.entries()) {
      const map = this.maps.find((candidate) => candidate.width === width) as CopperMap
      const pads: Access[] = []
      const isPoured = hasPlanes(this.problem, index)
      const kept = this.kept?.nets[index]
      const net = new NetCopper(index, map, pads, isPoured)
      this.nets.push(net)
      net.kept = [...(kept?.stretches ?? [])]
      if (kept && !kept.islands && !isPoured) continue
      net.joined = kept ? joinedBy(kept, this.grid) : []
      for (const [i, terminal] of terminals.entries()) {
        const isJoined = net.joined.some((island) => island.pads.includes(i))
        const found = accessTo(terminal, index, this.grid, map, obstacles)
        // A pad that no track can leave may still be reached by a plane.
        const access =
          found && !(isJoined && found.stub) ? found : (isPoured || isJoined) && ({ terminal, states: [] } as Access)
        if (!access) return terminal
        pads.push(access)
        if (!access.stub) continue
        obstacles.add(access.stub)
        for (const each of this.maps) each.addObstacle(access.stub)
        // A stub that ends on an earlier track is all that its pad needs.
        if (!net.joined.some(({ states }) => states.includes(access.states[0]))) continue
        const end = this.grid.cornerOf(access.states[0])
        net.kept.push(
          ...stretchesOf({ net: index, corners: [{ ...end, x: terminal.x, y: terminal.y }, end] }, this.problem),
        )
        pads[i] = { ...access, stub: undefined }
      }
    }
    return undefined
  }

  private find(net: NetCopper, link: Link, sides: Sides): number[] | undefined {
    const { map, mark, index } = net
    const { isUrgent, hasRightOfWay } = this.problem.nets[index]
    if (sides.near.length === 0 || sides.far.length === 0) return undefined
    let start = this.nearest(sides.near, net.pads[sides.farPad].states[0] ?? sides.far[0])
    // The two ends of a cut track may lie far from any pad.
    if (net.joined.length > 0) start = this.nearest(sides.near, this.nearest(sides.far, start))
    const aim = this.nearest(sides.far, start, link.kind === "column" ? 0 : 1)
    const steps = stepCosts(link.kind, this.grid.pitch * (isUrgent ? COSTS.urgency : 1))
    const aimIsThrough = sides.far.includes(aim ^ 1)
    const weight = link.kind === "feeder" ? COSTS.feederWeight : COSTS.heuristicWeight
    const tries = this.tries.get(link) ?? 0
    this.tries.set(link, tries + 1)
    return this.pathFor({
      // A net that must be short does not give way.
      reluctance: isUrgent || hasRightOfWay ? 1 : reluctanceAfter(tries),
      map,
      net: index,
      mark,
      steps,
      sources: sides.near,
      goals: sides.others,
      aim,
      aimIsThrough,
      weight,
      shielded: hasRightOfWay ? undefined : this.shielded,
    })
  }

  pathFor(query: Query): number[] | undefined {
    const { map, mark, net, steps, shielded } = query
    const path = this.search.path(query)
    const isFree = (slot: number): boolean =>
      map.isOpen(slot, net) && !map.isCrowded(slot, mark) && (shielded?.isOpen(slot, NO_NET) ?? true)
    return path && straighten(path, this.grid, steps, isFree)
  }

  /** A state that is not on the `wanted` layer counts as a via further away. */
  private nearest(states: readonly number[], to: number, wanted?: Layer): number {
    const { grid } = this
    let best = states[0]
    let shortest = Infinity
    for (let i = 0; i < states.length; i++) {
      const state = states[i]
      const dx = grid.columnOf(state) - grid.columnOf(to)
      const dy = grid.rowOf(state) - grid.rowOf(to)
      const length = Math.sqrt(dx * dx + dy * dy) * grid.pitch + ((state & 1) === (wanted ?? state & 1) ? 0 : COSTS.via)
      if (length >= shortest) continue
      best = state
      shortest = length
    }
    return best
  }

  private slotsOf(states: number[]): Int32Array {
    const { grid } = this
    const slots = new Int32Array(states.length - 1)
    for (let i = 0; i < slots.length; i++) slots[i] = grid.slotOf(states[i], grid.directionOf(states[i], states[i + 1]))
    return slots
  }

  isContested({ map, mark }: NetCopper, states: number[]): boolean {
    return map.isAnyCrowded(this.slotsOf(states), mark)
  }

  lay(net: NetCopper, states: number[]): NetCopper[] {
    const path = { states, slots: this.slotsOf(states) }
    const isContested = net.map.isAnyCrowded(path.slots, net.mark)
    net.paths.push(path)
    this.stamp(net, path, 1)
    if (!isContested) return []

    const crowdedSlots = (owner: NetCopper, { slots: some }: Path): Int32Array =>
      some.filter((slot) => owner.map.isCrowded(slot, owner.mark))
    const losses = this.nets.map((other) => ({
      other,
      lost: other.paths.filter(({ slots }) => other.map.isAnyCrowded(slots, other.mark)),
    }))
    for (const { other, lost } of losses) {
      for (const each of lost) {
        for (const slot of crowdedSlots(other, each))
          this.search.history[slot] = Math.min(200, this.search.history[slot] + 1)
      }
    }
    return losses.flatMap(({ other, lost }) => {
      const doomed = lost.filter((each) => each !== path)
      if (doomed.length === 0) return []
      for (const gone of other.remove(doomed)) this.stamp(other, gone, -1)
      return [other]
    })
  }

  lift(net: NetCopper, paths: readonly Path[]): void {
    const doomed = new Set(paths)
    net.paths = net.paths.filter((path) => !doomed.has(path))
    for (const path of paths) this.stamp(net, path, -1)
  }

  private stamp(net: NetCopper, { slots }: Path, sign: number): void {
    for (const map of this.maps) map.stamp(slots, net.map.width, net.mark, sign)
  }
}

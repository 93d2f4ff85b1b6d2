import { distance } from "../geometry/point"
import { edgesOf, type Polygon } from "../geometry/polygon"
import { gapToPoint, gapToSegment, type Shape, shapeBounds } from "../geometry/shape"
import { type FabRules, widestGap } from "../options/fab-rules"
import { DX, DY, type Grid, SLOTS, VIA_SLOT } from "./grid"
import { BOTH_LAYERS, type Obstacle } from "./problem"

const BLOCKED = -1
/** Keeps rounding in the written files from eating into a clearance. */
const SAFETY = 0.003
/** Nodes along the side of a tile. */
const TILE = 32

/** A net's mark. Marks add up, so a slot that only one net crowds can be told from a count and a sum. */
export const markOf = (net: number): number => Math.imul(net + 1, 0x9e3779b1) ^ Math.imul(net + 7, net + 0x632be5ab)

/** Which slots of the grid a track of one width may fill. The answers are exact, not rounded to cells. */
export class CopperMap {
  /** 0 if free, the net's index + 1 if only that net may come here, or BLOCKED. Call `prepare` before reading it. */
  readonly fixed: Int16Array
  /** How many pieces of routed copper crowd a slot, and the sum of their marks. */
  readonly count: Uint16Array
  readonly sum: Int32Array
  private readonly viaRadius: number
  /** By tile, the obstacles that `fixed` may still lack. To mend an earlier revision's tracks takes only a few tiles. */
  private readonly waiting: (Obstacle[] | undefined)[]
  private readonly tilesInRow: number
  private readonly marked = new Set<Obstacle>()
  /** By a track's width, the stencil of each kind of slot. */
  private readonly stencils = new Map<number, Int32Array[]>()

  constructor(
    private readonly grid: Grid,
    readonly width: number,
    readonly rules: FabRules,
  ) {
    this.viaRadius = rules.viaDiameter / 2
    this.tilesInRow = Math.ceil(grid.columns / TILE)
    this.waiting = Array.from({ length: this.tilesInRow * Math.ceil(grid.rows / TILE) })
    this.fixed = new Int16Array(grid.nodes * SLOTS)
    this.count = new Uint16Array(grid.nodes * SLOTS)
    this.sum = new Int32Array(grid.nodes * SLOTS)
  }

  /** Makes `fixed` true for a node's slots, and for its neighbours'. */
  prepare(node: number): void {
    const { columns } = this.grid
    const tile = ((node / columns / TILE) | 0) * this.tilesInRow + (((node % columns) / TILE) | 0)
    const obstacles = this.waiting[tile]
    if (!obstacles) return
    this.waiting[tile] = undefined
    for (const obstacle of obstacles) if (this.marked.size < this.marked.add(obstacle).size) this.mark(obstacle)
  }

  isOpen(slot: number, net: number): boolean {
    this.prepare((slot / SLOTS) | 0)
    return this.fixed[slot] === 0 || this.fixed[slot] === net + 1
  }

  isCrowded(slot: number, mark: number): boolean {
    return this.sum[slot] !== Math.imul(this.count[slot], mark)
  }

  isAnyCrowded(slots: Int32Array, mark: number): boolean {
    for (let i = 0; i < slots.length; i++) if (this.isCrowded(slots[i], mark)) return true
    return false
  }

  addOutline(outline: Polygon): void {
    for (const [a, b] of edgesOf(outline)) {
      // In short pieces, so that a slanted edge does not sweep its whole bounding box.
      const pieces = a.x === b.x || a.y === b.y ? 1 : Math.ceil(distance(a, b) / 3)
      const at = (i: number): { x: number; y: number } => ({
        x: a.x + ((b.x - a.x) * i) / pieces,
        y: a.y + ((b.y - a.y) * i) / pieces,
      })
      for (let i = 0; i < pieces; i++) {
        const shape = { points: [at(i), at(i + 1)], radius: 0 }
        this.addObstacle({ shape, layers: BOTH_LAYERS, clearance: this.rules.edgeClearance })
      }
    }
  }

  addObstacle(obstacle: Obstacle): void {
    const { origin, pitch, columns, rows } = this.grid
    const reach = obstacle.clearance + Math.max(this.width / 2, this.viaRadius) + SAFETY + 2 * pitch
    const { minX, minY, maxX, maxY } = shapeBounds(obstacle.shape, reach)
    const tileAt = (along: number, count: number): number =>
      Math.floor(Math.min(count - 1, Math.max(0, along / pitch)) / TILE)
    for (let row = tileAt(minY - origin.y, rows); row <= tileAt(maxY - origin.y, rows); row++) {
      for (let column = tileAt(minX - origin.x, columns); column <= tileAt(maxX - origin.x, columns); column++) {
        const tile = row * this.tilesInRow + column
        this.waiting[tile] ??= []
        this.waiting[tile].push(obstacle)
      }
    }
  }

  private mark({ shape, layers, clearance, net }: Obstacle): void {
    const { fixed } = this
    const { origin, pitch, columns, rows } = this.grid
    const owner = net === undefined ? BLOCKED : net + 1
    const trackReach = clearance + this.width / 2 + SAFETY
    const viaReach = clearance + this.viaRadius + SAFETY
    // A slanted step between two nodes with this gap or more cannot come within reach.
    const clear = Math.hypot(trackReach + shape.radius, pitch * Math.SQRT1_2) - shape.radius
    const { minX, minY, maxX, maxY } = shapeBounds(shape, Math.max(trackReach + pitch, viaReach))
    const firstColumn = Math.max(0, Math.ceil((minX - origin.x) / pitch))
    const lastColumn = Math.min(columns - 1, Math.floor((maxX - origin.x) / pitch))
    const firstRow = Math.max(0, Math.ceil((minY - origin.y) / pitch))
    // The gaps of this row's nodes and of those above, with one more at each end. What lies beyond the bounds is clear.
    const count = Math.max(0, lastColumn - firstColumn + 1)
    let [gaps, above] = [new Array<number>(count + 2).fill(Infinity), new Array<number>(count + 2).fill(Infinity)]
    for (let row = Math.min(rows - 1, Math.floor((maxY - origin.y) / pitch)); row >= firstRow; row--) {
      const y = origin.y + row * pitch
      for (let i = count; i > 0; i--) {
        const x = origin.x + (firstColumn + i - 1) * pitch
        const gap = gapToPoint(shape, x, y)
        const first = (row * columns + firstColumn + i - 1) * SLOTS
        gaps[i] = gap
        if (gap < viaReach) fixed[first + VIA_SLOT] = BLOCKED
        for (let d = 0; d < 4; d++) {
          const nearer = Math.min(gap, (d === 0 ? gaps : above)[i + DX[d]])
          if (nearer >= clear) continue
          if (nearer >= trackReach && gapToSegment(shape, x, y, x + DX[d] * pitch, y + DY[d] * pitch) >= trackReach)
            continue
          for (let side = 0; side < layers.length; side++) {
            const slot = first + layers[side] * 4 + d
            fixed[slot] = fixed[slot] === 0 || fixed[slot] === owner ? owner : BLOCKED
          }
        }
      }
      const spare = above
      above = gaps
      gaps = spare
    }
  }

  /** Adds (`sign` 1) or takes away (-1) the copper in these slots, which belongs to a track of `width`. */
  stamp(slots: Int32Array, width: number, mark: number, sign: number): void {
    const stencils =
      this.stencils.get(width) ?? Array.from({ length: SLOTS + 1 }, (_, kind) => this.stencil(kind, width))
    this.stencils.set(width, stencils)
    for (let i = 0; i < slots.length; i++) {
      const kind = slots[i] % SLOTS
      const first = slots[i] - kind
      this.crowd(first, stencils[kind], sign, Math.imul(sign, mark))
      // Two drills must stay apart even on one net.
      if (kind === VIA_SLOT) this.crowd(first, stencils[SLOTS], 0, sign)
    }
  }

  private crowd(first: number, stencil: Int32Array, pieces: number, marks: number): void {
    const { count, sum } = this
    for (let i = 0; i < stencil.length; i++) {
      count[first + stencil[i]] += pieces
      sum[first + stencil[i]] = (sum[first + stencil[i]] + marks) | 0
    }
  }

  /** The slots that copper in a slot of this kind crowds, from its node's first slot. Kind SLOTS is a via's drill. */
  private stencil(kind: number, width: number): Int32Array {
    const { pitch, columns } = this.grid
    const end = kind < VIA_SLOT ? [{ x: DX[kind % 4] * pitch, y: DY[kind % 4] * pitch }] : []
    const shape: Shape = { points: [{ x: 0, y: 0 }, ...end], radius: kind < VIA_SLOT ? width / 2 : this.viaRadius }
    const reach = Math.ceil((width + this.width + this.rules.viaDiameter + widestGap(this.rules)) / pitch) + 2
    const slots: number[] = []
    for (let row = -reach; row <= reach; row++) {
      for (let column = -reach; column <= reach; column++) {
        const [x, y, first] = [column * pitch, row * pitch, (row * columns + column) * SLOTS]
        if (kind === SLOTS) {
          if ((x || y) && Math.hypot(x, y) < this.rules.viaDrill + this.rules.holeToHole + SAFETY)
            slots.push(first + VIA_SLOT)
          continue
        }
        if (gapToPoint(shape, x, y) < this.rules.clearance + this.viaRadius + SAFETY) slots.push(first + VIA_SLOT)
        for (let d = 0; d < 4; d++) {
          const gap = gapToSegment(shape, x, y, x + DX[d] * pitch, y + DY[d] * pitch)
          if (gap >= this.rules.clearance + this.width / 2 + SAFETY) continue
          for (const layer of kind === VIA_SLOT ? BOTH_LAYERS : [kind >> 2]) slots.push(first + layer * 4 + d)
        }
      }
    }
    return Int32Array.from(slots)
  }
}

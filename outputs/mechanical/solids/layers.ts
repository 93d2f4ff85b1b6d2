import { difference, type Region, union } from "../../../geometry/clipping"
import { round } from "../../../geometry/point"
import type { Kernel, Solid } from "./kernel"

/** A region between two heights, in the board's frame. Either height may be infinite. */
export interface Slab {
  region: Region
  bottom: number
  top: number
}

export interface Step extends Slab {
  cuts?: boolean
  /** Its shape in full, such as with a rounded edge. It adds no more than the slab, or cuts no less. */
  solid?: (kernel: Kernel) => Solid
}

export const slab = (region: Region, bottom: number, top: number): Slab => ({ region, bottom, top })

export const cut = (region: Region, bottom = -Infinity, top = Infinity): Step => ({ region, bottom, top, cuts: true })

/** The stretches between two heights in which no slab starts or ends, from the bottom up. */
export function levelsOf(slabs: readonly Omit<Slab, "region">[], from: number, to: number): [number, number][] {
  const ends = [from, to, ...slabs.flatMap(({ bottom, top }) => [bottom, top])].filter((z) => z >= from && z <= to)
  const levels = [...new Set(ends.map((z) => round(z, 3)))].sort((a, b) => a - b)
  return levels.slice(1).map((top, i) => [levels[i], top])
}

/** Neighbouring steps that all add or all cut, which can be done at once. */
function runsOf(steps: readonly Step[]): Step[][] {
  const runs: Step[][] = []
  for (const step of steps) {
    const last = runs.at(-1)
    if (last && !last[0].cuts === !step.cuts) last.push(step)
    else runs.push([step])
  }
  return runs
}

/**
 * A part as slabs that are added and cut in turn. The fit check and the picture read those, and a solid is made from
 * the same steps only when a file needs one.
 */
export class Layers {
  readonly steps: readonly Step[]
  readonly bottom: number
  readonly top: number
  private sliced?: Slab[]

  constructor(steps: readonly Step[]) {
    const added = steps.filter(({ cuts, region }) => !cuts && region.length > 0)
    this.bottom = Math.min(...added.map(({ bottom }) => bottom))
    this.top = Math.max(...added.map(({ top }) => top))
    this.steps = steps.filter(
      ({ region, bottom, top, solid }) => solid || (region.length > 0 && bottom < this.top && top > this.bottom),
    )
  }

  /** Its material between each height at which a step starts or ends and the next, from the bottom up. */
  get sections(): Slab[] {
    this.sliced ??= this.slice()
    return this.sliced
  }

  private slice(): Slab[] {
    return levelsOf(this.steps, this.bottom, this.top).map(([bottom, top]) => {
      const middle = (bottom + top) / 2
      const present = this.steps.filter((step) => step.bottom < middle && step.top > middle)
      let region: Region = []
      for (const run of runsOf(present)) {
        const rings = run.flatMap((step) => step.region)
        if (run[0].cuts) region = difference(region, rings)
        else region = region.length === 0 && run.length === 1 ? rings : union([...region, ...rings])
      }
      return slab(region, bottom, top)
    })
  }

  toSolid(kernel: Kernel): Solid {
    const solidOf = ({ solid, region, bottom, top }: Step): Solid =>
      solid?.(kernel) ?? kernel.prism(region, Math.max(bottom, this.bottom - 1), Math.min(top, this.top + 1))
    const [first = [], ...runs] = runsOf(this.steps)
    return runs.reduce(
      (whole, run) => whole[run[0].cuts ? "subtract" : "add"](kernel.union(run.map(solidOf))),
      kernel.union(first.map(solidOf)),
    )
  }
}

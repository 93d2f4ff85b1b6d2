import { difference, intersection, type Region, union } from "../../../geometry/clipping"
import { centroid, type Point } from "../../../geometry/point"
import { around, boundsOf, cornersOf, signedArea } from "../../../geometry/polygon"
import { BoxedRegion } from "../boxed-region"
import { type Layers, levelsOf, type Slab } from "../solids/layers"

/** Faces that touch may overlap by this much height, or by this many square millimetres. */
const TOUCHING = { height: 0.011, area: 0.02 }
/** Square millimetres that a part may lack, for the corners of polygons that stand for circles. */
const NEGLIGIBLE = 0.1

/** A slab, ready to be tested. */
interface Room {
  plan: BoxedRegion
  bottom: number
  top: number
}

/** Something that takes room, by the name that a message gives it. The room is one box around all of its pieces. */
export interface Thing extends Room {
  name: string
  pieces: Room[]
}

/** How far a thing moves from its place. */
export interface Sweep {
  down: number
  up: number
}
export const AT_REST: Sweep = { down: 0, up: 0 }

const roomOf = ({ region, bottom, top }: Slab): Room => ({ plan: new BoxedRegion(region), bottom, top })

export function thing(name: string, slabs: readonly Slab[]): Thing {
  const pieces = slabs.map(roomOf)
  let [bounds, bottom, top] = [boundsOf([]), Infinity, -Infinity]
  for (const piece of pieces) {
    bounds = around(bounds, piece.plan.bounds)
    bottom = Math.min(bottom, piece.bottom)
    top = Math.max(top, piece.top)
  }
  return {
    name,
    pieces,
    bottom,
    top,
    plan: pieces.length === 1 ? pieces[0].plan : new BoxedRegion([cornersOf(bounds)]),
  }
}

const swept = ({ plan, bottom, top }: Room, { down, up }: Sweep): Room => ({
  plan,
  bottom: bottom - down,
  top: top + up,
})

const shareHeight = (a: Room, b: Room): boolean =>
  Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom) > TOUCHING.height

function placeIn(region: Region, leastArea: number): Point | undefined {
  const ring = region.find((each) => signedArea(each) > leastArea)
  return ring && centroid(ring)
}

/** A point where one thing meets another that moves, if it does. */
export function meeting(fixed: Thing, moving: Thing, sweep: Sweep): Point | undefined {
  const mayMeet = (a: Room, b: Room): boolean => shareHeight(a, swept(b, sweep)) && a.plan.locate(b.plan) !== "outside"
  if (!mayMeet(fixed, moving)) return undefined
  for (const a of fixed.pieces) {
    for (const b of moving.pieces) {
      const at = mayMeet(a, b) && placeIn(intersection(a.plan.region, b.plan.region), TOUCHING.area)
      if (at) return at
    }
  }
  return undefined
}

interface Stage extends Room {
  cuts: boolean
  /** The room in question lies wholly in it, seen from above. */
  holds: boolean
}

/** Those of a part's steps that decide what it has in a room. Most rooms lie in a cavity, and are left with none. */
function deciding(stages: readonly Stage[], room: Room): Stage[] {
  const kept: Stage[] = []
  for (let i = stages.length - 1; i >= 0; i--) {
    const { plan, bottom, top, cuts, holds } = stages[i]
    if (!shareHeight(stages[i], room)) continue
    const place = holds ? "inside" : plan.locate(room.plan)
    if (place === "outside") continue
    kept.push({ plan, bottom, top, cuts, holds: place === "inside" })
    if (place === "inside" && bottom <= room.bottom && top >= room.top) break
  }
  while (kept.length > 0 && kept[kept.length - 1].cuts) kept.pop()
  return kept.reverse()
}

/** What those steps leave in the room, at each height where that differs. */
function materialsIn(stages: readonly Stage[], { plan, bottom, top }: Room): Region[] {
  return levelsOf(stages, bottom, top).flatMap(([from, to]) => {
    if (to - from <= TOUCHING.height) return []
    const present = stages.filter((stage) => stage.bottom < (from + to) / 2 && stage.top > (from + to) / 2)
    const first = present.findLastIndex(({ holds }) => holds)
    let material = first >= 0 && !present[first].cuts ? plan.region : []
    for (const stage of present.slice(first + 1)) {
      const rings = stage.plan.near(plan)
      if (stage.cuts) material = material.length > 0 ? difference(material, rings) : []
      else if (material !== plan.region) {
        const added = intersection(plan.region, rings)
        material = material.length > 0 ? union([...material, ...added]) : added
      }
    }
    return [material]
  })
}

/** Finds where a made part has material, from its steps. It clips only where edges cross, and makes no solid. */
export class Probe {
  private readonly stages: Stage[]

  constructor(
    readonly name: string,
    private readonly layers: Layers,
  ) {
    this.stages = layers.steps.map((step) => ({ ...roomOf(step), cuts: step.cuts === true, holds: false }))
  }

  /** A point where the part is in a thing's way, if it is. */
  meets(thing: Thing, sweep: Sweep): Point | undefined {
    const near = deciding(this.stages, this.within(swept(thing, sweep)))
    if (near.length === 0) return undefined
    for (const piece of thing.pieces) {
      const room = this.within(swept(piece, sweep))
      const stages = piece.plan === thing.plan ? near : deciding(near, room)
      for (const material of stages.length > 0 ? materialsIn(stages, room) : []) {
        const at = placeIn(material, TOUCHING.area)
        if (at) return at
      }
    }
    return undefined
  }

  /** A point where the part lacks material that it needs. */
  lacks(needed: Slab): Point | undefined {
    const room = this.within(roomOf(needed))
    for (const material of materialsIn(deciding(this.stages, room), room)) {
      const at = material !== needed.region && placeIn(difference(needed.region, material), NEGLIGIBLE)
      if (at) return at
    }
    return undefined
  }

  private within({ plan, bottom, top }: Room): Room {
    return { plan, bottom: Math.max(bottom, this.layers.bottom), top: Math.min(top, this.layers.top) }
  }
}

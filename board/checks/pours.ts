import { PieceIndex } from "../../geometry/piece-index"
import type { Point } from "../../geometry/point"
import { type Bounds, boundsOf, contains, edgesOf } from "../../geometry/polygon"
import type { Shape } from "../../geometry/shape"
import type { Board, Pour, Problem } from "../../model/board"
import type { Item } from "../../model/items"
import { describe, TOLERANCE } from "../../model/items"
import { errorAt, tooClose } from "../problem"

/** Where a pour touches something, or comes near it. */
export interface Contact {
  pour: number
  gap: number
  at: Point
}

export const describePour = ({ layer, net }: Pour): string => `the ${net ? `${net} ` : ""}pour on the ${layer} side`

/** The pours of a board, ready to be measured against. They are known by their place in the list. */
export class Pours {
  private readonly layers = new Map<string, { index: PieceIndex; numbers: number[] }>()

  private readonly bounds: Bounds[]

  constructor(readonly all: readonly Pour[]) {
    this.bounds = all.map(({ rings }) => boundsOf(rings[0]))
    for (const layer of new Set(all.map((pour) => pour.layer))) {
      const numbers = [...all.keys()].filter((i) => all[i].layer === layer)
      this.layers.set(layer, { index: new PieceIndex(numbers.map((i) => all[i].rings)), numbers })
    }
  }

  /** Those within `reach` of a shape on a layer; without a layer, on any. */
  near({ shape, layer }: { shape: Shape; layer?: string }, reach: number): Contact[] {
    const contacts: Contact[] = []
    for (const [name, { index, numbers }] of this.layers) {
      if (layer && layer !== name) continue
      for (const [piece, { gap, at }] of index.near(shape, reach)) contacts.push({ pour: numbers[piece], gap, at })
    }
    return contacts
  }

  /** The others that come within `reach` of one. */
  neighboursOf(pour: number, reach: number): Contact[] {
    const { layer, rings, net } = this.all[pour]
    const nearest = new Map<number, Contact>()
    // Pieces of one net need no gap, and are joined only where one's corner lies in the other.
    const hasRival = this.all.some((other) => other.layer === layer && other.net !== net)
    const others = this.bounds.filter((_, i) => i !== pour && this.all[i].layer === layer)
    const mayBeInOther = ({ x, y }: Point): boolean =>
      others.some(({ minX, minY, maxX, maxY }) => x >= minX && x <= maxX && y >= minY && y <= maxY)
    const shapes = hasRival ? rings.flatMap(edgesOf) : rings[0].filter(mayBeInOther).map((point) => [point])
    for (const points of shapes) {
      const contacts = hasRival
        ? this.near({ shape: { points, radius: 0 }, layer }, reach)
        : this.under(points[0], layer)
      for (const contact of contacts) {
        if (contact.pour !== pour && contact.gap < (nearest.get(contact.pour)?.gap ?? Infinity))
          nearest.set(contact.pour, contact)
      }
    }
    return [...nearest.values()]
  }

  private under(at: Point, layer: string): Contact[] {
    const { index, numbers } = this.layers.get(layer) as { index: PieceIndex; numbers: number[] }
    return index.at(at).map((piece) => ({ pour: numbers[piece], gap: 0, at }))
  }
}

/** Pours keep clear of holes, windows, copper text and the edge. Their gaps to other nets are checked with the nets. */
export function checkPourSpacing(pours: Pours, items: readonly Item[], { outline, rules }: Board): Problem[] {
  const needs: Partial<Record<Item["kind"], number>> = {
    hole: rules.holeClearance,
    window: rules.windowClearance,
    lettering: rules.clearance,
  }
  const problems = new Map<string, Problem>()
  for (const item of items) {
    const needed = needs[item.kind]
    if (needed === undefined) continue
    for (const { pour, gap, at } of pours.near(item, needed - TOLERANCE)) {
      const pair = `${describePour(pours.all[pour])} and ${describe(item)}`
      problems.set(pair, tooClose(pair, gap, needed, at))
    }
  }
  const atEdge = edgesOf(outline).flatMap((points) =>
    pours.near({ shape: { points, radius: 0 } }, rules.edgeClearance - TOLERANCE),
  )
  const outside = pours.all.flatMap(({ rings: [[at]] }, pour) => (contains(outline, at) ? [] : { pour, at }))
  for (const { pour, at } of [...atEdge, ...outside]) {
    const name = describePour(pours.all[pour])
    problems.set(name, errorAt("edge", `${name} does not keep ${rules.edgeClearance} mm inside the board's edge`, at))
  }
  return [...problems.values()]
}

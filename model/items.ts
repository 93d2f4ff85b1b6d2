import { boundsOf, box } from "../geometry/polygon"
import type { Shape } from "../geometry/shape"
import { disc, solid } from "../geometry/shape"
import { lettering } from "../model/lettering"
import { slotShape, slotsOf } from "../model/slots"
import type { Board, Features, Land, Line, PlacedPart, PrintedText } from "./board"
import { measurable } from "./forms"

/** One piece of the model, ready to be measured. Without a `layer` it goes right through the board. */
export interface Item {
  kind: "pad" | "lettering" | "track" | "via" | "drill" | "hole" | "window" | "courtyard"
  shape: Shape
  layer?: string
  owner?: PlacedPart
  land?: Land
  /** What it was meant for. The checks go by the pads' nets alone. */
  net?: string
  /** Of a hole that joins two others. */
  isSlot?: boolean
}

/** Coordinates are rounded on their way through the files. */
export const TOLERANCE = 0.001

export const sharesLayer = (a: Item, b: Item): boolean => !a.layer || !b.layer || a.layer === b.layer

export const areOnePart = (a: Item, b: Item): boolean => a.owner !== undefined && a.owner === b.owner

/**
 * Equal for the pads that a part joins inside itself: those of one pin, on the face that it stands on. A part never
 * reaches the other face, and a two-sided footprint's further pads are for another part, as are the solder holes
 * beside a socket. Nobody knows what a user's own part joins, so each of its pads gets a track.
 */
export function leadOf({ owner, land, layer }: Item): string | undefined {
  if (!land?.pin || !owner) return land?.pin?.id
  const isBesideSocket = owner.part?.kind === "key" && owner.side === "bottom" && land.drill
  const isApart =
    isBesideSocket ||
    owner.part?.twoSided ||
    owner.part?.kind === "own" ||
    (layer !== undefined && layer !== owner.side)
  return isApart ? `${land.pin.id} ${owner.lands.indexOf(land)}` : land.pin.id
}

const segmentsOf = (kind: Item["kind"], { layer, points, width }: Line, net?: string): Item[] =>
  points.slice(1).map((to, i) => ({ kind, layer, net, shape: { points: [points[i], to], radius: width / 2 } }))

function letteringOf(text: PrintedText): Item[] {
  const strokes = lettering(text)
  if (!text.knockout) return strokes.flatMap((stroke) => segmentsOf("lettering", stroke))
  // Knocked-out letters stand in a block of copper.
  const padding = Math.max(0.2, ...Object.values(text.knockout))
  const { minX, minY, maxX, maxY } = boundsOf(
    strokes.flatMap(({ points }) => points),
    padding,
  )
  return [{ kind: "lettering", layer: text.layer, shape: solid(box(minX, minY, maxX, maxY)) }]
}

function landItems(land: Land): Item[] {
  const { copper, drill, side } = land
  return [
    ...(copper ? [{ kind: "pad", shape: measurable(copper), layer: side, land, net: land.net } as const] : []),
    ...(drill ? [{ kind: copper ? "drill" : "hole", shape: measurable(drill), land } as const] : []),
  ]
}

/** The pads, holes, copper text, windows and courtyards of one part, or of the board itself. */
export function featureItems({ lands, texts, cutouts, courtyards }: Features, owner?: PlacedPart): Item[] {
  const items: Item[] = [
    ...lands.flatMap(landItems),
    ...cutouts.map((ring): Item => ({ kind: "window", shape: solid(ring) })),
    ...courtyards.map(({ layer, points }): Item => ({ kind: "courtyard", layer, shape: solid(points) })),
  ]
  for (const item of items) item.owner = owner
  // Copper text has no net, so it must keep clear of its own part's pads too.
  return [...items, ...texts.filter(({ isCopper }) => isCopper).flatMap(letteringOf)]
}

export const itemsOf = (model: Board): Item[] => [
  ...model.parts.flatMap((part) => featureItems(part, part)),
  ...featureItems(model.loose),
  ...slotsOf(model).map((slot): Item => ({ kind: "hole", shape: slotShape(slot), isSlot: true })),
  ...model.vias.flatMap((via): Item[] => [
    { kind: "via", shape: disc(via, via.diameter), net: via.net },
    { kind: "drill", shape: disc(via, via.drill) },
  ]),
  ...model.tracks.flatMap((track) => segmentsOf("track", track, track.net)),
]

/** Such as `pad GP4 of U1`, `a hole of SW3` or `a track`. */
export function describe({ kind, owner, land }: Item): string {
  if (kind === "lettering") return "copper text"
  if (!owner) return `a ${kind === "drill" && !land ? "via's drill" : kind}`
  if (kind === "courtyard") return owner.reference
  return land?.pin ? `pad ${land.pin.name} of ${owner.reference}` : `a ${kind} of ${owner.reference}`
}

import { FEATURE_PARTS } from "../features/index"
import { boundsOf, centreOf, type Polygon } from "../geometry/polygon"
import type { BoardText } from "../layouts/layout"
import type { Note } from "../options/advice"
import type { Side } from "../parts/footprint"
import { firstFit, gridOver, nearestFirst, wrappings } from "./free-text"
import type { PlannedPart } from "./planned-part"
import { roomForText } from "./silkscreen"

const HEIGHT = 1.1

/** In the order in which a face lists them. */
const NAMES: Record<string, string | undefined> = {
  diode: "DIODES",
  key: "SOCKETS",
  controller: "MODULE",
  ...Object.fromEntries(Object.entries(FEATURE_PARTS).map(([kind, { reversible }]) => [kind, reversible?.word])),
}

/** What a hand solders to one of its sides. */
function namesOn(side: Side, parts: readonly PlannedPart[]): string {
  const there = parts.filter(({ part, footprint }) => part.twoSided && footprint.side === side)
  const kinds: string[] = there.flatMap(({ part }) => (part.kind === "key" && side === "top" ? [] : part.kind))
  const names = Object.entries(NAMES).flatMap(([kind, name]) => (kinds.includes(kind) && name) || [])
  return names.join(" + ") || (side === "top" ? "SWITCHES" : "SWITCH PINS")
}

/** What each face of a reversible board says: whose keycaps it has, and what each hand solders there. */
export function faceTexts(
  parts: readonly PlannedPart[],
  outline: Polygon,
  others: readonly BoardText[],
  notes: Note[],
): BoardText[] {
  const bounds = boundsOf(outline)
  const grid = gridOver(outline)
  const isClearOfParts = roomForText(parts, outline, others)
  const faces: [Side, string, string][] = [
    ["top", "LEFT", "RIGHT"],
    ["bottom", "RIGHT", "LEFT"],
  ]
  return faces.flatMap(([side, up, down]) => {
    const texts: BoardText[] = []
    const spots = grid.filter(({ x, y }) => isClearOfParts({ x, y, rotation: 0, side, text: "O", height: 1 }))
    const sentences = [
      `${up} HAND - THIS SIDE UP`,
      `${down} HAND - ${namesOn("bottom", parts)} HERE`,
      `${up} HAND - ${namesOn("top", parts)} HERE`,
    ]
    for (const sentence of sentences) {
      const near = texts.at(-1) ?? centreOf(bounds)
      const isClearOfTexts = roomForText([], outline, texts)
      const nearest = nearestFirst(spots, near)
      const lines = firstFit(
        wrappings(sentence),
        { side, height: HEIGHT },
        nearest,
        (text) => isClearOfParts(text) && isClearOfTexts(text),
      )
      if (lines) texts.push(...lines)
      else notes.push(`The ${side} face has no room for the words "${sentence}". index.html has each hand's steps.`)
    }
    return texts
  })
}

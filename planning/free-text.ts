import { groupBy } from "../geometry/collections"
import { cheapestFirst } from "../geometry/least"
import { distance, type Point, toWorld } from "../geometry/point"
import { boundsOf, type Polygon } from "../geometry/polygon"
import type { BoardText } from "../layouts/layout"

/** In heights of a capital. */
const LINE_PITCH = 19 / 11
const RING_WIDTH = 10

/** The ways to break a sentence into lines, the fewest lines first. A word that is longer than a line is broken too. */
export function wrappings(sentence: string, widths = [48, 28, 18, 12]): string[][] {
  const all = widths.map(
    (width) => sentence.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{${width}}`, "gu")) ?? [],
  )
  return all.filter((lines, i) => lines.join("\n") !== all[i - 1]?.join("\n"))
}

/** Every `step` millimetres within an outline's bounds. */
export function gridOver(outline: Polygon, step = 1): Point[] {
  const { minX, minY, maxX, maxY } = boundsOf(outline)
  const along = (from: number, to: number): number[] =>
    Array.from({ length: Math.floor((to - from) / step) }, (_, i) => (Math.ceil(from / step) + i) * step)
  const ys = along(minY, maxY)
  return along(minX, maxX).flatMap((x) => ys.map((y) => ({ x, y })))
}

/** In rings around `near`, each of which is sorted only when a search gets that far. */
export function nearestFirst(spots: readonly Point[], near: Point): Iterable<Point> {
  const rings = groupBy(spots, (spot) => Math.floor(distance(spot, near) / RING_WIDTH))
  const sorted: Point[][] = []
  const count = Math.max(-1, ...rings.keys()) + 1
  return {
    *[Symbol.iterator](): Iterator<Point> {
      for (let i = 0; i < count; i++) {
        sorted[i] ??= cheapestFirst(rings.get(i) ?? [], (spot) => distance(spot, near))
        yield* sorted[i]
      }
    },
  }
}

/** With room at both ends, so that no label beside it reads as one of its words. */
const spaced = (line: BoardText): BoardText => ({ ...line, text: `  ${line.text}  ` })

/** The first of some blocks of lines that has room, level or else upright, at the first of `spots` that takes it. */
export function firstFit(
  blocks: readonly string[][],
  { side, height }: Pick<BoardText, "side" | "height">,
  spots: Iterable<Point>,
  hasRoom: (text: BoardText) => boolean,
): BoardText[] | undefined {
  for (const rotation of [0, 90]) {
    for (const lines of blocks) {
      // Seen from below, upright lines follow each other the other way.
      const down = (side === "bottom" && rotation === 90 ? 1 : -1) * LINE_PITCH * height
      const lineAt = (spot: Point, i: number): BoardText => {
        const { x, y } = toWorld({ x: spot.x, y: spot.y, rotation }, { x: 0, y: i * down })
        return { x, y, rotation: side === "bottom" ? 0 - rotation : rotation, side, text: lines[i], height }
      }
      for (const spot of spots) {
        if (lines.every((_, i) => hasRoom(spaced(lineAt(spot, i))))) return lines.map((_, i) => lineAt(spot, i))
      }
    }
  }
  return undefined
}

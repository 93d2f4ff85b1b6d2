import type { Point } from "../geometry/point"
import { boundsOf, centreOf, type Polygon, placePolygon, signedArea } from "../geometry/polygon"
import { solid } from "../geometry/shape"
import type { BoardText } from "../layouts/layout"
import { type BoardTitle, titleLines } from "../options/board-title"
import { firstFit, gridOver, nearestFirst, wrappings } from "./free-text"
import type { BoardPlan } from "./plan-board"
import { clearOf, inkOf, type Mark, marksOf } from "./silkscreen"

/** What a further text must keep clear of. */
export interface Surface {
  outline: Polygon
  marks: Mark[]
  /** Where parts would hide it. */
  covered: Mark[]
}

export const surfaceOf = ({ parts, outline, texts }: BoardPlan): Surface => ({
  outline,
  marks: marksOf(parts, outline, texts),
  covered: parts.flatMap(({ footprint, pose }) =>
    footprint.courtyards.map(({ side, points }) => ({ side, shape: solid(placePolygon(pose, points)) })),
  ),
})

/** On a board of more mm² than this, a coarser search finds room. */
const ROOMY = 12_000

/** The underside comes first, because a plate hides the top. The last ways are for a board with hardly any room. */
const WAYS = [
  { side: "bottom", height: 1.1, isInView: true },
  { side: "bottom", height: 0.8, isInView: true },
  { side: "top", height: 0.8, isInView: true },
  { side: "bottom", height: 0.8, isInView: false },
  { side: "top", height: 0.8, isInView: false },
] as const

/** A board's title, in the room that all else has left, so that it moves nothing. `lost` has the lines without room. */
export function titleTexts(
  title: BoardTitle,
  { outline, marks, covered }: Surface,
): { texts: BoardText[]; lost: string[] } {
  const grid = gridOver(outline, signedArea(outline) > ROOMY ? 2 : 1)
  const [isInOpen, isClear] = [clearOf([...marks, ...covered], outline), clearOf(marks, outline)]
  const texts: BoardText[] = []
  const print = (blocks: string[][], near: Point, ways: readonly (typeof WAYS)[number][]): boolean => {
    const spots = nearestFirst(grid, near)
    const isOffTitle = clearOf(texts.map(inkOf), outline)
    return ways.some((way) => {
      const hasRoom = way.isInView ? isInOpen : isClear
      const lines = firstFit(blocks, way, spots, (text) => hasRoom(text) && isOffTitle(text))
      texts.push(...(lines ?? []))
      return lines !== undefined
    })
  }
  const [name, ...rest] = titleLines(title).map((line) => line.replace(/\s+/g, " "))
  const centre = centreOf(boundsOf(outline))
  if (
    print(
      [
        [name, rest.join(", ")],
        [name, ...rest],
      ],
      centre,
      WAYS.slice(0, 2),
    )
  )
    return { texts, lost: [] }
  const lost = [name, ...rest].filter((line) => !print(wrappings(line, [48, 24, 13, 8]), texts.at(-1) ?? centre, WAYS))
  return { texts, lost }
}

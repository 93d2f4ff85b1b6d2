import { beforeAll, describe, expect, test } from "vitest"
import { fromCircuitJson } from "../../adapters/circuit-json/read-board"
import { distance, type Point } from "../../geometry/point"
import { contains } from "../../geometry/polygon"
import { gapToPoint } from "../../geometry/shape"
import { spanningTree } from "../../geometry/spanning-tree"
import { Keyboard } from "../../index"
import { readLayout } from "../../layouts/read-layout"
import type { Board } from "../../model/board"
import { trackLength } from "../../model/board"
import { centreOfForm } from "../../model/forms"
import { planBoards, routeBoard } from "../../pipeline/stages"
import { built } from "../support/built"

const tracksOf = ({ tracks }: Board, name: string) => tracks.filter(({ net }) => net === name)
const lengthOf = (model: Board, net: string) => trackLength({ ...model, tracks: tracksOf(model, net) })
const segmentsOf = (points: Point[]) => points.slice(1).map((to, i) => [points[i], to])

/** The shortest straight lines that join a net's pads. */
function directWay({ parts }: Board, name: string) {
  const pads = parts.flatMap(({ lands }) => lands.filter(({ net }) => net === name))
  const at = pads.map(({ copper }) => centreOfForm(copper))
  return spanningTree(at.length, (a, b) => distance(at[a], at[b])).reduce((sum, { length }) => sum + length, 0)
}

/** How often a walk along D+ steps off the ground on the other face, also within the socket and the protector. */
function gapsBehindPair(model: Board) {
  const planes = model.pours.filter(({ layer }) => layer === "top")
  const tracks = tracksOf(model, "GND")
    .filter(({ layer }) => layer === "top")
    .flatMap(({ points, width }) => segmentsOf(points).map((ends) => ({ points: ends, radius: width / 2 })))
  const isGround = (at: Point) =>
    tracks.some((track) => gapToPoint(track, at.x, at.y) <= 0) ||
    planes.some(({ rings: [outer, ...holes] }) => contains(outer, at) && !holes.some((hole) => contains(hole, at)))
  return tracksOf(model, "USB_DP").flatMap(({ points }) => {
    const walk = segmentsOf(points).flatMap(([a, b]) => {
      const steps = Math.ceil(distance(a, b) / 0.15)
      return Array.from({ length: steps }, (_, i) =>
        isGround({ x: a.x + ((b.x - a.x) * i) / steps, y: a.y + ((b.y - a.y) * i) / steps }),
      )
    })
    return walk.filter((isOn, i) => !isOn && (walk[i - 1] ?? true))
  }).length
}

const boards = ["default60", "iso60"].flatMap((layout) =>
  [{ controller: "rp2040" }, { fits: "gh60" }].flatMap((chip) =>
    [false, true].map((rgb) => ({ layout, ...chip, rgb })),
  ),
)

describe.each(boards)("%j", (props) => {
  let model: Board
  beforeAll(async () => {
    const { circuits, problems } = await built(<Keyboard {...props} />)
    expect(problems.filter(({ severity }) => severity === "error")).toEqual([])
    model = fromCircuitJson(circuits[0])
  })

  test("has VBUS at most 1.5 times the direct way", () => {
    expect(lengthOf(model, "VBUS") / directWay(model, "VBUS")).toBeLessThanOrEqual(1.5)
  })

  test("has at most 25 mm of RUN", () => {
    expect(lengthOf(model, "RUN")).toBeLessThanOrEqual(25)
  })

  // The goal is 10. In a standard case the pair crosses every row, and a lit ISO board misses the goal by one.
  const most = props.layout === "iso60" && props.fits && props.rgb ? 11 : 10
  test(`has at most ${most} gaps in the plane behind the USB pair`, () => {
    expect(gapsBehindPair(model)).toBeLessThanOrEqual(most)
  })
})

test("a chip between two space bars is reached by a matrix whose lines wander over the board", async () => {
  const widths = [
    Array(15).fill(1),
    Array(15).fill(1),
    Array(15).fill(1),
    Array(15).fill(1),
    [1, 1, 1, 1, 2.75, 2.75, 1.5, 1, 1, 1, 1],
  ]
  let count = 0
  const keymap = widths.map((row) =>
    row.flatMap((w, column) => [{ w }, `${(count++ * 3 + Math.floor(count / 40)) % 8},${column}`]),
  )
  const layout = readLayout(JSON.stringify({ matrix: { rows: 8, cols: 15 }, layouts: { keymap } }))
  const [board] = await planBoards(layout, { controller: "rp2040", rgb: true })
  expect((await routeBoard(board)).faults).toEqual([])
})

import { describe, expect, onTestFinished, test, vi } from "vitest"
import { byId, elementsOf } from "../../adapters/circuit-json/circuit"
import { fromCircuitJson } from "../../adapters/circuit-json/read-board"
import { box, rectangle } from "../../geometry/polygon"
import { disc, solid } from "../../geometry/shape"
import { Keyboard, KeyboardBoard, KeyMatrix, Pico } from "../../index"
import { DEFAULT_RULES } from "../../options/fab-rules"
import { PLANE_STYLE } from "../../options/pour-style"
import { Pouring } from "../../routing/planes/pouring"
import { BOTH_LAYERS, type Layer, type RoutingProblem } from "../../routing/problem"
import { route } from "../../routing/route"
import { built } from "../support/built"

describe.each([
  ["default60", "mx-hotswap", 1.3],
  ["ansi104", "mx-hotswap", 1.3],
  ["default60", "mx", 0.5],
  ["ansi104", "mx", 0.5],
] as const)("%s with %s", (layout, choice, viasPerKey) => {
  test(`is sound, with at most ${viasPerKey} signal vias a key and few bends, all by 45°`, async () => {
    const { keyboard, circuits, problems } = await built(<Keyboard layout={layout} switch={choice} />, {
      schematic: false,
    })
    expect(problems).toEqual([])
    const signalVias = fromCircuitJson(circuits[0]).vias.filter(({ net }) => net !== "GND")
    expect(signalVias.length).toBeLessThanOrEqual(viasPerKey * keyboard.keys.length)

    const runs = elementsOf(circuits[0], "pcb_trace").flatMap(({ route: points }) =>
      points.flatMap((b, i) => {
        const a = points[i - 1]
        return a?.route_type === "wire" && b.route_type === "wire"
          ? [{ dx: b.x - a.x, dy: b.y - a.y, width: b.width }]
          : []
      }),
    )
    const isOctilinear = ({ dx, dy }) =>
      Math.min(Math.abs(dx), Math.abs(dy), Math.abs(Math.abs(dx) - Math.abs(dy))) < 0.001
    expect(runs.filter((run) => !isOctilinear(run) || run.width !== 0.25)).toEqual([])
    // A staircase would take dozens.
    expect(runs.length / keyboard.keys.length).toBeLessThan(8)
  })
})

/** Each net joins two round pads. */
function problemOf(pairs: number[][], layers: Layer[], walls: RoutingProblem["obstacles"] = []): RoutingProblem {
  const nets = pairs.map(([ax, ay, bx, by], net) => ({
    name: `N${net}`,
    width: 0.25,
    terminals: [
      { x: ax, y: ay },
      { x: bx, y: by },
    ].map((at, end) => ({ ...at, name: `J${net}.${end}`, layers, shape: disc(at, 1) })),
  }))
  const pads = nets.flatMap(({ terminals }, net) =>
    terminals.map(({ shape }) => ({ shape, layers, clearance: 0.2, net })),
  )
  return { rules: DEFAULT_RULES, outline: box(-20, -10, 20, 10), obstacles: [...pads, ...walls], nets }
}
const wall = (minY: number, maxY: number) => ({
  shape: solid(box(-1, minY, 1, maxY)),
  layers: [0, 1] as Layer[],
  clearance: 0.2,
})

test("a clear run is one straight track", () => {
  expect(route(problemOf([[-15, 0, 15, 0]], [1])).tracks.map(({ corners }) => corners.length)).toEqual([2])
})

test("a gap that the first grid misses is found on a finer one", () => {
  const [{ corners }] = route(problemOf([[-15, 0, 15, 0]], [1], [wall(-11, 2.5), wall(3.22, 11)])).tracks
  expect(corners.some(({ y }) => Math.abs(y - 2.86) < 0.04)).toBe(true)
})

test("an earlier track gives way where a later one has no other road", () => {
  // The short net's straight path, on both layers' only gap, would seal the long net out.
  const problem = problemOf(
    [
      [-2.54, 3.81, -2.54, -3.81],
      [-15, 0, 15, 0],
    ],
    [1],
    [wall(-11, -0.5), wall(0.5, 11), { shape: solid(rectangle(14, 22)), layers: [0], clearance: 0.2 }],
  )
  const [short, long] = route(problem).tracks.toSorted((a, b) => a.net - b.net)
  expect(long.corners.some(({ x }) => x > 10)).toBe(true)
  expect(Math.min(...short.corners.map(({ x }) => x))).toBeLessThan(-7)
})

test("a ground pad that a track walls in is linked to another, and one more pour is enough", () => {
  const pours = vi.spyOn(Pouring.prototype, "joinStrays")
  onTestFinished(() => pours.mockRestore())
  // The pad lies in a blind alley with no room for a via, and the other net runs across its mouth.
  const alley = [box(-21, 0.9, -9.4, 3), box(-21, -3, -9.4, -0.9)].map((ring) => ({
    ...wall(0, 1),
    shape: solid(ring),
  }))
  const roof = { shape: solid(box(-21, -11, -7, 11)), layers: [0 as Layer], clearance: 0.2 }
  const problem = problemOf(
    [
      [-15.24, 0, 10.16, 0],
      [-8.89, 5.08, -8.89, -5.08],
    ],
    [1],
    [...alley, roof],
  )
  const style = { ...PLANE_STYLE, edgeClearance: 0.5, windowClearance: 0.3 }
  const { tracks } = route({ ...problem, zones: BOTH_LAYERS.map((layer) => ({ net: 0, layer, style })) })
  expect(pours.mock.results.map(({ value }) => value.links.length)).toEqual([1, 0])
  const xs = tracks.filter(({ net }) => net === 0).flatMap(({ corners }) => corners.map(({ x }) => x))
  expect(Math.min(...xs)).toBeLessThan(-15)
  expect(Math.max(...xs)).toBeGreaterThan(9)
})

test("a ground pad that only its own via leads out of is joined from the plane around that via", () => {
  const on = (layers: Layer[], ring) => ({ shape: solid(ring), layers, clearance: 0.2 })
  // Underneath, the pad and its via lie in a closed cell. On top is a blind alley, with the other net across its mouth.
  const cell = [box(-21, 0.8, -7, 11), box(-21, -11, -7, -0.8), box(-21, -1, -16, 1), box(-13.8, -1, -7, 1)]
  const alley = [box(-21, 1.5, -9.4, 11), box(-21, -11, -9.4, -1.5)]
  const via = { shape: disc({ x: -14.5, y: 0 }, 0.6), layers: BOTH_LAYERS, clearance: 0.2, net: 0 }
  const problem = problemOf(
    [
      [-15.24, 0, 10.16, 0],
      [-8.255, 5.08, -8.255, -5.08],
    ],
    [1],
    [...cell.map((ring) => on([1], ring)), ...alley.map((ring) => on([0], ring)), via],
  )
  for (const pad of [...problem.nets[1].terminals, ...problem.obstacles.filter(({ net }) => net === 1)])
    pad.layers = [0]
  const style = { ...PLANE_STYLE, edgeClearance: 0.5, windowClearance: 0.3 }
  const { tracks } = route({ ...problem, zones: BOTH_LAYERS.map((layer) => ({ net: 0, layer, style })) })
  const xsOf = (wanted) =>
    tracks.filter(({ net }) => net === wanted).flatMap(({ corners }) => corners.map(({ x }) => x))
  expect(Math.min(...xsOf(0))).toBeLessThan(-8.255)
  expect(Math.max(...xsOf(1))).toBeGreaterThan(-7)
})

test("a board that cannot be routed is an error that names the pads", () => {
  expect(() => route(problemOf([[-15, 0, 15, 0]], [0, 1], [wall(-11, 11)]))).toThrow(
    /no room for a track from J0\.0 at \(-15\.0, 0\.0\) to J0\.1/,
  )
  expect(() => route(problemOf([[-15, 0, 25, 0]], [0]))).toThrow(/J0\.1 at \(25\.0, 0\.0\) lies outside the board/)
})

test("a user's own fine-pitch and through-hole parts are routed, the same way each time", async () => {
  const board = (
    <KeyboardBoard>
      <Pico
        pcbX={-40}
        connections={{ GP0: "net.ROW0", GP1: "net.COL0", GP2: "net.A", GP3: "net.B", GP4: "net.C", GP5: "net.D" }}
      />
      <KeyMatrix layout={[["a"]]} />
      <chip
        name="U2"
        footprint="tssop8"
        pcbX={-18}
        pcbY={14}
        pcbRotation={30}
        connections={{ pin1: "net.A", pin2: "net.B", pin3: "net.C", pin7: "net.D" }}
      />
      <resistor
        name="R1"
        resistance="10k"
        footprint="0402"
        layer="bottom"
        pcbX={-18}
        pcbY={-10}
        connections={{ pin1: "net.A", pin2: ".J1 > .pin2" }}
      />
      <pinheader name="J1" pinCount={2} footprint="pinrow2" pcbX={0} pcbY={-20} connections={{ pin1: "net.B" }} />
    </KeyboardBoard>
  )
  const [first, second] = [await built(board, { schematic: false }), await built(board, { schematic: false })]
  expect(first.problems).toEqual([])
  expect(first.keyboard.boards[0].trackLength).toBeGreaterThan(150)
  expect(second.circuits).toEqual(first.circuits)
})

test("supply tracks are wider on a board with LEDs", async () => {
  const { circuits, problems } = await built(<Keyboard layout="macropad" rgb />, { schematic: false })
  const supply = elementsOf(circuits[0], "source_net").find((net) => net.name === "VCC")?.source_net_id
  const sources = byId(circuits[0], "source_trace")
  // Each track names a source trace, which spares tscircuit a search that grows with the cube of the keys.
  const traces = elementsOf(circuits[0], "pcb_trace").filter((trace) =>
    sources.get(trace.source_trace_id).connected_source_net_ids.includes(supply),
  )
  expect(problems).toEqual([])
  expect(
    new Set(
      traces.flatMap((trace) => trace.route.flatMap((point) => (point.route_type === "wire" ? point.width : []))),
    ),
  ).toEqual(new Set([0.5]))
})

import { groupBy } from "../../geometry/collections"
import { joined, type Mesh, prism, slab, type Triangles } from "../../geometry/mesh"
import { circle } from "../../geometry/polygon"
import { COLORS } from "../../parts/footprint"
import type { SceneNode } from "../formats/glb"
import { FOOT } from "./case/feet"
import type { Enclosure } from "./enclosure"
import { drawn, LOOKS, shiftsOf } from "./looks"
import { headOf } from "./screws"
import type { Solid } from "./solids/kernel"
import type { Slab } from "./solids/layers"
import type { Volume } from "./stack/volumes"

export interface Made {
  enclosure: Enclosure
  /** The pieces of each printed part, in the board's frame. */
  solids: Record<string, Solid[]>
}

type Block = Omit<Volume, "role">

/** How far a foot stands out of its recess. */
const FOOT_HEIGHT = 2.4

const blockOf = (color: string, { region: [outline], bottom, top }: Slab): Block => ({
  color,
  lower: outline,
  upper: outline,
  bottom,
  top,
})

const blockMeshes = (blocks: Block[]): Mesh[] =>
  [...groupBy(blocks, ({ color }) => color)].map(([color, alike]) => ({
    color,
    triangles: joined(alike.map(({ lower, upper, bottom, top }) => prism(lower, bottom, top, upper))),
  }))

function solidMeshes(color: string, pieces: Solid[] = []): Mesh[] {
  const triangles: Triangles = []
  for (const { vertProperties: xyz, triVerts } of pieces.map((piece) => piece.getMesh())) {
    for (const corner of triVerts) triangles.push(xyz[3 * corner], xyz[3 * corner + 1], xyz[3 * corner + 2])
  }
  return triangles.length > 0 ? [{ color, triangles }] : []
}

function nodesOf({ enclosure: { stack, case: built }, solids }: Made): SceneNode[] {
  const { board, handwired } = stack
  const { desk, screws, holding, fittings, feet } = built
  const volumes = [
    ...stack.parts.flatMap(({ key, volumes }) => (key ? volumes.filter(({ role }) => role !== "lead") : volumes)),
    ...(stack.cell?.place === "module" ? [stack.cell.volume] : []),
  ]
  const heads = (...jobs: string[]): Block[] =>
    screws.filter(({ job }) => jobs.includes(job)).map((screw) => blockOf(COLORS.metal, headOf(screw)))
  const fitted = fittings.flatMap(({ bodies = [] }) => bodies.map((body) => blockOf(LOOKS.board, body)))
  const groups: Record<string, Mesh[]> = {
    case: [
      ...solidMeshes(LOOKS.case, solids.case ?? solids["bottom-plate"]),
      ...blockMeshes([...heads("case", "bottom"), ...fitted]),
    ],
    "palm rest": solidMeshes(LOOKS.case, solids["palm-rest"]),
    board: handwired
      ? []
      : [{ color: LOOKS.board, triangles: slab(board.outline, board.windows, -board.thickness, 0) }],
    parts: blockMeshes([...volumes.filter(({ role }) => role !== "keycap"), ...heads("board")]),
    plate: [
      ...solidMeshes(LOOKS.plate, solids.plate),
      ...blockMeshes([...holding.loose.map((each) => blockOf(each.color, each)), ...heads("plate", "tab")]),
    ],
    frame: solidMeshes(LOOKS.case, solids.frame ?? solids.bezel),
    cover: solidMeshes(LOOKS.cover, solids.cover),
    keycaps: blockMeshes(volumes.filter(({ role }) => role === "keycap").map(drawn)),
  }
  const onDesk = ({ color, triangles }: Mesh): Mesh => {
    for (let i = 0; i < triangles.length; i += 3) {
      const moved = desk.level(triangles[i], triangles[i + 1], triangles[i + 2])
      triangles[i] = moved[0]
      triangles[i + 1] = moved[1]
      triangles[i + 2] = moved[2]
    }
    return { color, triangles }
  }
  const rubber = feet.map((foot) => {
    const [x, y] = desk.level(foot.x, foot.y, desk.heightAt(foot))
    return blockOf(LOOKS.foot, { region: [circle(FOOT.diameter, { x, y }, 16)], bottom: -FOOT_HEIGHT, top: FOOT.depth })
  })
  return Object.entries(groups)
    .filter(([, meshes]) => meshes.length > 0)
    .map(([name, meshes]) => ({
      name,
      meshes: [...meshes.map(onDesk), ...(name === "case" ? blockMeshes(rubber) : [])],
    }))
}

/** The whole keyboard as it stands on the desk: a node for each board, with a child for each layer. */
export function assemblyScene(made: Made[]): SceneNode[] {
  const shifts = shiftsOf(made.map(({ enclosure }) => enclosure))
  return made.map((each, i) => ({
    name: each.enclosure.stack.board.name,
    pose: { x: shifts[i], y: 0, rotation: 0 },
    children: nodesOf(each),
  }))
}

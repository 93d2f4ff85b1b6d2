import type { BuiltKeyboard } from "../../../board/built-keyboard"
import { simplify } from "../../../geometry/clipping"
import type { CasePart, ErgogenDrawings, Layout } from "../../../layouts/layout"
import { warning } from "../../../options/advice"
import type { Files } from "../../../options/outputs"
import { MOUNTING } from "../../../parts/extras"
import { stl } from "../../formats/stl"
import type { Output } from "../print-files"
import { dxf } from "../sheets/dxf"
import { sheetSvg } from "../sheets/svg"
import { loadKernel, type Solid, toMesh } from "../solids/kernel"
import { boardInConfig, misfits } from "./misfits"

/** In millimetres. Finer curves would only slow the solids down. */
const PRINT_TOLERANCE = 0.01

/** The outlines and cases that an Ergogen config defines, in its own coordinates. Other layouts give no files. */
export async function ergogenFiles(layout: Layout, keyboard?: BuiltKeyboard): Promise<Output> {
  const { ergogen } = layout
  const files: Files = {}
  const notes: string[] = []
  if (!ergogen) return { files, notes }
  const isExported = ({ name }: { name: string }): boolean => !name.startsWith("_")
  const empty = (kind: string, name: string): number =>
    notes.push(`The config's ${kind} "${safeName(name)}" is empty, so it has no file.`)

  const outlinePath = pathsIn("ergogen/outlines")
  for (const { name, lines } of ergogen.outlines.filter(isExported)) {
    if (lines.length === 0) {
      empty("outline", name)
      continue
    }
    const [path, sheet] = [outlinePath(name), { region: lines, holes: [] }]
    files[`${path}.dxf`] = dxf(sheet)
    files[`${path}.svg`] = sheetSvg(sheet)
  }

  const casePath = pathsIn("ergogen/cases")
  for (const { name, solid } of ergogen.cases.some(isExported) ? (await solidsOf(ergogen)).filter(isExported) : []) {
    if (solid.isEmpty()) empty("case", name)
    else files[`${casePath(name)}.stl`] = stl(toMesh(solid))
  }
  if (!keyboard || Object.keys(files).length === 0) return { files, notes }
  const fit = heldAgainst(layout, keyboard)
  return { files: { ...files, ...fit.files }, notes: [...notes, ...fit.notes] }
}

/** The built board as a drawing to lay over the config's, and a note on where those do not fit it. */
function heldAgainst(layout: Layout, keyboard: BuiltKeyboard): Output {
  const board = boardInConfig(layout, keyboard)
  const sheet = { region: board.outlines, holes: board.holes.map(({ x, y }) => ({ x, y, diameter: MOUNTING.hole })) }
  const isRescaled = layout.pitch?.x !== keyboard.pitch.x || layout.pitch.y !== keyboard.pitch.y
  const found = isRescaled ? ["the keys have another pitch"] : misfits(board, layout.hints)
  const note = `The config's own drawings in ergogen/ do not fit this board everywhere: ${found.join("; ")}. Lay ergogen/built-board.dxf over them.`
  return {
    files: { "ergogen/built-board.dxf": dxf(sheet), "ergogen/built-board.svg": sheetSvg(sheet) },
    notes: found.length > 0 ? [warning("case", note)] : [],
  }
}

const safeName = (name: string): string =>
  name
    .replace(/[^\w-]+/g, "_")
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)?$/i, "$1_")
    .slice(0, 80)

/** Gives each name a path of its own, also on a disk that ignores case. */
function pathsIn(folder: string): (name: string) => string {
  const taken = new Set<string>()
  return (name) => {
    let free = safeName(name)
    for (let n = 2; taken.has(free.toLowerCase()); n++) free = `${safeName(name)}-${n}`
    taken.add(free.toLowerCase())
    return `${folder}/${free}`
  }
}

async function solidsOf({ outlines, cases }: ErgogenDrawings): Promise<{ name: string; solid: Solid }[]> {
  const kernel = await loadKernel()
  const areas = new Map(outlines.map(({ name, area }) => [name, simplify(area ?? [], PRINT_TOLERANCE)]))
  const solids = new Map<string, Solid>()
  const nothing = kernel.union([])

  function solidOf({ from, rotate, shift }: CasePart): Solid {
    const solid =
      "case" in from
        ? (solids.get(from.case) ?? nothing)
        : kernel.prism(areas.get(from.outline) ?? [], Math.min(0, from.height), Math.max(0, from.height))
    if (rotate.every((angle) => angle === 0) || solid.isEmpty()) return solid.translate(shift)
    // Ergogen turns a part about the middle of its footprint, on the plane z = 0.
    const { min, max } = solid.boundingBox()
    const [x, y] = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2]
    return solid.translate([-x, -y, 0]).rotate(rotate).translate([x, y, 0]).translate(shift)
  }

  return cases.map(({ name, parts: [first, ...rest] }) => {
    const solid = rest.reduce((whole, part) => whole[part.operation](solidOf(part)), first ? solidOf(first) : nothing)
    solids.set(name, solid)
    return { name, solid }
  })
}

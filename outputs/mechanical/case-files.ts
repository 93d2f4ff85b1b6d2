import { difference } from "../../geometry/clipping"
import { circle } from "../../geometry/polygon"
import { type Note, reworded } from "../../options/advice"
import type { Files } from "../../options/outputs"
import { glb } from "../formats/glb"
import type { CaseReport } from "../formats/report"
import { assemblyScene, type Made } from "./assembly"
import { caseReport, type Piece } from "./case-report"
import type { Enclosure } from "./enclosure"
import { wiringDiagram } from "./handwired/wiring-diagram"
import { assemblyOrder, hardwareList } from "./hardware"
import { keyboardPicture } from "./picture"
import { printablePieces } from "./pieces/split"
import { caseFoam, plateFoam } from "./plate/foam"
import { drilled, floorOpenings, screwHoles } from "./plate/plate"
import { testPiece } from "./plate/test-piece"
import { universalPlate } from "./plate/universal-plate"
import { type Output, solidFiles } from "./print-files"
import { dxf } from "./sheets/dxf"
import { gerbers } from "./sheets/gerbers"
import { type Sheet, withKerf } from "./sheets/sheet"
import { sheetSvg } from "./sheets/svg"
import { bodiesOf, type Kernel, loadKernel } from "./solids/kernel"

function bottomPlate({ stack, case: { footprint, screws } }: Enclosure): Sheet {
  const cuts = [...floorOpenings(stack), ...(stack.settings.cuts ?? [])]
  return drilled(
    difference(footprint, cuts),
    screwHoles(screws.filter(({ job }) => job === "bottom" || job === "case")),
  )
}

/** What is cut from sheets. Plates can also be ordered from a fab. */
function sheetFiles(enclosure: Enclosure): Output & { foam: CaseReport["foam"] } {
  const { stack, plate, case: built } = enclosure
  const universal = universalPlate(stack, plate)
  const standing = built.fittings.flatMap(({ adds = [], bodies = [] }) => [...adds, ...bodies])
  const foam = {
    plate: plateFoam(stack, plate),
    case: caseFoam(stack, standing),
  }
  const plates = {
    plate: plate.sheet,
    "universal-plate": universal.sheet,
    "bottom-plate": stack.mount.hasWall ? undefined : bottomPlate(enclosure),
  }
  const sheets = { ...plates, "plate-foam": foam.plate, "case-foam": foam.case, "test-piece": testPiece(stack.spec) }
  const files: Files = {}
  for (const [name, sheet] of Object.entries(sheets)) {
    if (!sheet) continue
    const [path, cutLine] = [`${stack.board.name}/${name}`, withKerf(sheet, stack.settings.kerf)]
    files[`${path}.dxf`] = dxf(cutLine)
    files[`${path}.svg`] = sheetSvg(cutLine)
    if (name in plates) files[`${path}-gerbers.zip`] = gerbers(name, sheet)
  }
  return { files, notes: universal.notes, foam: { plate: foam.plate?.thickness, case: foam.case?.thickness } }
}

/** Each printed part's solids, in the board's frame. */
export const solidsOf = (kernel: Kernel, { stack, printed }: Enclosure): Made["solids"] =>
  Object.fromEntries(
    Object.entries(printed).map(([name, part]) => [name, printablePieces(kernel, part, stack.settings.bed)]),
  )

const piecesOf = ({ enclosure: { stack, printed }, solids }: Made): Piece[] =>
  Object.entries(solids).flatMap(([part, pieces]) =>
    pieces.map((piece, i) => ({
      part,
      path: `${stack.board.name}/${part}${pieces.length > 1 ? `-${i + 1}` : ""}`,
      solid: printed[part].onBed(piece),
    })),
  )

/** Has the kernel compile its usual work, which it does only on first use. */
export async function warmUp(): Promise<void> {
  const kernel = await loadKernel()
  const [block, hole] = [kernel.roundedPrism([circle(9)], 0, 3, { radius: 1 }), kernel.prism([circle(3)], 1, 4)]
  solidFiles("", bodiesOf(block.subtract(hole))[0])
}

/** The files of cases that fit, and what the page says about them. */
export async function caseFiles(
  name: string,
  all: Enclosure[],
  preview: boolean,
): Promise<Output & { report: CaseReport[] }> {
  const kernel = await loadKernel()
  const made = all.map((enclosure): Made => ({ enclosure, solids: solidsOf(kernel, enclosure) }))
  const files: Files = {}
  const notes: Note[] = []
  const steps = assemblyOrder(all)
  const report = made.map((each) => {
    const { enclosure } = each
    const { stack } = enclosure
    const [sheets, pieces] = [sheetFiles(enclosure), piecesOf(each)]
    Object.assign(files, sheets.files, ...pieces.map(({ path, solid }) => solidFiles(path, solid)))
    if (stack.handwired) files[`${stack.board.name}/wiring.svg`] = wiringDiagram(stack, name)
    for (const note of [...enclosure.notes, ...sheets.notes]) {
      notes.push(all.length > 1 ? reworded(note, (text) => `On the ${stack.board.name} half: ${text}`) : note)
    }
    return caseReport(enclosure, pieces, { foam: sheets.foam, steps })
  })
  files["hardware.csv"] = hardwareList(all)
  if (preview) Object.assign(files, { "assembly.glb": glb(assemblyScene(made)), "keyboard.svg": keyboardPicture(all) })
  return { files, notes, report }
}

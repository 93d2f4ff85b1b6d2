import { execFileSync } from "node:child_process"
import { readdirSync, readFileSync } from "node:fs"
import { basename, join } from "node:path"
import fc from "fast-check"
import { strToU8 } from "fflate"
import { expect, test } from "vitest"
import { fromCircuitJson } from "../../adapters/circuit-json/read-board"
import { readKicadFootprint, readKicadItems } from "../../adapters/kicad/read-footprints"
import { footprintLoader } from "../../cli/board-file/footprints"
import { renderElement } from "../../components/tscircuit/render-element"
import { distance, ORIGIN } from "../../geometry/point"
import { rectangle } from "../../geometry/polygon"
import { KeyboardBoard } from "../../index"
import { blankBoard } from "../../model/board"
import { placeDrawn } from "../../model/drawn-footprint"
import { outlineOf } from "../../model/forms"
import { gerberLayers } from "../../outputs/formats/gerbers"
import { ODD_FOOTPRINT } from "../kicad/odd-footprint"
import { folderWith, PYTHON, requireLibraries } from "./kicad-cli"
import { plotDifferences } from "./kicad-plots"

// FOOTPRINTS=500 tries more of KiCad's library, SEED=2 another sample, and LIBRARY=folder another library.
const COUNT = Number(process.env.FOOTPRINTS ?? 25)
const PER_BOARD = 25
const LAYERS = ["F.Cu", "B.Cu", "F.Mask", "B.Mask", "F.Paste", "B.Paste"]
const SIZE = 1900

/** Each file once on each side, turned, in rows. */
function arranged(files: string[]) {
  let [x, y, rowHeight] = [0, 0, 0]
  return files.flatMap((file, i) => {
    const { lands, apertures = [] } = readKicadFootprint(readFileSync(file, "utf8"))
    const corners = [
      ...lands.flatMap((land) => outlineOf(land.copper ?? land.drill)),
      ...apertures.flatMap(({ points }) => points),
    ]
    const room = 2 * Math.ceil(corners.reduce((most, corner) => Math.max(most, distance(corner, ORIGIN)), 0) + 2)
    return ["top", "bottom"].map((side, j) => {
      if (x + room > SIZE) [x, y, rowHeight] = [0, y + rowHeight, 0]
      ;[x, rowHeight] = [x + room, Math.max(rowHeight, room)]
      const rotation = [90, 37, 180, 211.5, 270][(i + j) % 5]
      return { file, side, rotation, room, x: x - (room + SIZE) / 2, y: y + (room - SIZE) / 2 }
    })
  })
}

/** The footprints whose Gerbers differ from KiCad's plot: from a board file, or read from the board that KiCad saved. */
async function misfits(files: string[]) {
  const places = arranged(files)
  const saved = join(folderWith({}), "board.kicad_pcb")
  execFileSync(PYTHON, [join(import.meta.dirname, "place-footprints.py"), saved], { input: JSON.stringify(places) })
  const element = (
    <KeyboardBoard width={SIZE} height={SIZE} routingDisabled isTitled>
      {places.map(({ file, side, rotation, x, y }, i) => (
        <chip key={`${x} ${y}`} name={`U${i}`} footprint={file} layer={side} pcbX={x} pcbY={y} pcbRotation={rotation} />
      ))}
    </KeyboardBoard>
  )
  const { circuitJson } = await renderElement(element, { schematic: false, loadFootprint: footprintLoader(saved) })
  const parts = readKicadItems(readFileSync(saved, "utf8").replace(/^\(kicad_pcb|\)\s*$/g, "")).footprints.map(
    ({ footprint, pose }) => placeDrawn(footprint, pose, footprint.side, "U"),
  )
  const boards = [fromCircuitJson(circuitJson), { ...blankBoard(rectangle(SIZE, SIZE)), parts }]
  const plots = boards.map((board) => Object.entries(gerberLayers(board)).map(([name, text]) => [name, strToU8(text)]))
  const found = await plotDifferences(saved, plots.map(Object.fromEntries), LAYERS)
  const fileAt = (at) => places.find((place) => distance(place, at) < place.room / 2)?.file ?? "none"
  return [...new Set(found.map((at) => `${basename(fileAt(at))} ${at.layer} ${["in JSX", "read back"][at.plot]}`))]
}

test("pads of every shape give the copper, holes, mask and paste that KiCad plots", async () => {
  const folder = folderWith({ "own.pretty/odd.kicad_mod": ODD_FOOTPRINT })
  expect(await misfits(Array(3).fill(join(folder, "own.pretty/odd.kicad_mod")))).toEqual([])
})

test(`so do ${COUNT} footprints from KiCad's library, but for a few that are refused by name`, async () => {
  const library = process.env.LIBRARY ?? requireLibraries()
  const all = readdirSync(library, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".kicad_mod"))
  const [sample] = fc.sample(fc.shuffledSubarray(all.sort(), { minLength: COUNT, maxLength: COUNT }), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: 1,
  })
  const taken = sample
    .map((name) => join(library, name))
    .filter((file) => {
      try {
        return readKicadFootprint(readFileSync(file, "utf8"))
      } catch (error) {
        expect(error.message).toContain(basename(file, ".kicad_mod"))
        return false
      }
    })
  console.info(`${COUNT - taken.length} of ${COUNT} are refused.`)
  const wrong = []
  for (let i = 0; i < taken.length; i += PER_BOARD) wrong.push(...(await misfits(taken.slice(i, i + PER_BOARD))))
  expect(wrong).toEqual([])
  expect(COUNT - taken.length).toBeLessThanOrEqual(Math.ceil(0.02 * COUNT))
}, 1_800_000)

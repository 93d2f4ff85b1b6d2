import { readFileSync } from "node:fs"
import { gunzipSync } from "node:zlib"
import { expect, test } from "vitest"
import { round } from "../../geometry/point"
import { boundsOf } from "../../geometry/polygon"
import { mechanicalFiles } from "../../outputs/mechanical"
import { makeBoards } from "../../pipeline/build-keyboard"
import { misfits } from "./fit"
import { readDxf } from "./read-dxf"

/** What release 0.2.0 wrote for `[["A","B"],[{"w":2},"C"]]` with `--controller xiao-rp2040`. */
const circuit = JSON.parse(gunzipSync(readFileSync(new URL("ordered-0.2.0.json.gz", import.meta.url))).toString())
const ordered = async () => (await makeBoards({ circuits: [circuit] }, { only: ["mechanical"] })).keyboard

test("a board of release 0.2.0 gets the screw holes and cutouts of the plate that came with it", async () => {
  const { files } = await mechanicalFiles(await ordered(), { preview: false })
  const { circles, rings } = readDxf(files["main/plate.dxf"])
  expect(circles).toMatchObject([
    { x: -19.738, y: -17.701 },
    { x: 17.701, y: -0.4 },
  ])
  expect(rings.map((ring) => Object.values(boundsOf(ring)).map((value) => round(value, 3)))).toEqual(
    expect.arrayContaining([
      [-16.525, 2.525, -2.525, 16.525],
      [2.525, 2.525, 16.525, 16.525],
      [-7, -16.525, 7, -2.525],
      [-15.438, -18.525, -8.438, -3.525],
      [8.438, -18.525, 15.438, -3.525],
    ]),
  )
})

test.each(["tray", "sandwich", "top", "gasket"])("it fits a %s case, judged by the solids too", async (mount) => {
  const board = await ordered()
  const keyboard = { ...board, settings: { ...board.settings, case: { mount } } }
  expect((await mechanicalFiles(keyboard, { files: false })).problems).toEqual([])
  expect(await misfits(keyboard)).toEqual([])
})

import { describe, expect, test } from "vitest"
import { InputError } from "../../errors"
import { Keyboard } from "../../index"
import { toDesign } from "../../layouts/design/write-design"
import { readLayout } from "../../layouts/read-layout"
import { toLayout } from "../../layouts/to-layout"
import { buildKeyboard, makeBoards } from "../../pipeline/build-keyboard"
import { changesSince, lockOf } from "../../pipeline/lock-of"
import { Memory } from "../../pipeline/memory"
import { differences } from "../support/differences"
import { withKeyMoved } from "../support/edits"
import { once } from "../support/once"
import { errorsOf, expectKept, firstRevision } from "./revise"

const NINE = [
  ["Q", "W", "E"],
  ["A", "S", "D"],
  ["Z", "X", "C"],
]
const OPTIONS = { controller: "promicro" }
const nine = once(() => firstRevision(NINE, OPTIONS))

async function revised(layout, options = {}, first = nine) {
  const { lock, options: own } = await first()
  const made = await makeBoards(layout, { ...own, ...options, lock })
  expect(errorsOf(made)).toEqual([])
  const changes = changesSince(lock, made)
  return { made, changes, board: changes?.boards[0] }
}

const referenceOf = ({ keyboard }, legend) => keyboard.keys.find(({ legends }) => legends[0] === legend).reference
const partOf = ({ boards }, reference, board = 0) => boards[board].parts.find((part) => part.reference === reference)
const NOTHING = { added: [], removed: [], moved: [], replaced: [], renamed: [], pins: [], rewired: [], outline: false }

describe("with a lock", () => {
  test("a deleted key takes only its switch and diode along, and all that was made still fits", async () => {
    const { made, changes, board } = await revised([NINE[0], ["A", { x: 1 }, "D"], NINE[2]])
    expect(board).toMatchObject({ ...NOTHING, removed: ["SW5", "D5"] })
    expect(referenceOf(made, "C")).toBe("SW9")
    expect(changes.fits).toEqual({ firmware: true, plate: true, case: true })
  })

  test("a key that moves takes its diode along, and only the plate no longer fits", async () => {
    const { changes, board } = await revised(withKeyMoved((await nine()).layout, 2, 1, 90))
    const moved = ["SW3", "D3"].map((reference) => ({ reference, by: 1, turn: 0 }))
    expect(board).toMatchObject({ ...NOTHING, moved })
    expect(board.keptTrack).toBeGreaterThan(0.9)
    expect(changes.fits).toEqual({ firmware: true, plate: false, case: true })
  })

  test.each([
    [{}, 2, true],
    [{}, 0, false],
    [{ frame: true }, 2, false],
  ])("the report says truly whether the case %j fits after key %i has moved", async (shell, key, fits) => {
    const { layout, lock } = await nine()
    const options = { ...OPTIONS, case: shell, only: ["mechanical"], lock }
    const [before, after] = [
      await buildKeyboard(layout, options),
      await buildKeyboard(withKeyMoved(layout, key, 1, key ? 90 : 180), options),
    ]
    // The tray itself differs only in where its feet go.
    const prints = Object.keys(before.files).filter((path) => /(cover|frame)\.stl$/.test(path))
    expect(prints).not.toEqual([])
    expect(prints.every((path) => Buffer.from(before.files[path]).equals(Buffer.from(after.files[path])))).toBe(fits)
    expect(after.report.changes.fits.case).toBe(fits)
  })

  test("a key that moves into the cover's strip, far from the module, spoils the case", async () => {
    const layout = toLayout(Array(6).fill(["", "", ""]))
    const options = {
      controller: "promicro",
      controllerAt: { x: -42, y: 41, rotation: 0 },
      outlineStyle: "box",
      mountingHoles: 0,
    }
    const lock = lockOf(await makeBoards(layout, options))
    const fitsAfter = async (key, heading) => {
      const made = await makeBoards(withKeyMoved(layout, key, 1.5, heading), { ...options, lock })
      return changesSince(lock, made).fits.case
    }
    expect([await fitsAfter(15, 180), await fitsAfter(17, 0)]).toEqual([false, true])
  })

  test("a new key that shifts the keys' centre moves nothing, and gets new numbers and more board", async () => {
    const { made, changes, board } = await revised([...NINE, [{ x: 1 }, "Space"]])
    expect(board).toMatchObject({ added: ["SW10", "D10"], moved: [], renamed: [], outline: true })
    expect(board.pins.map(({ was }) => was)).toEqual([null])
    expect(partOf(made, "U1").pose).toEqual(partOf((await nine()).made, "U1").pose)
    expect(changes.fits).toEqual({ firmware: false, plate: false, case: false })
  })

  test("a deleted key's number is not given to a new key", async () => {
    const { made } = await revised([NINE[0], NINE[1], ["Z", "X", { x: 1 }, "New"]])
    expect(referenceOf(made, "New")).toBe("SW10")
  })

  test("keys with other legends, or drawn elsewhere in the file, are known by their places", async () => {
    const relabelled = [["Q", "W", "F"], ["A", "R", "S"], NINE[2]]
    expect((await revised(relabelled)).changes).toBeUndefined()
    expect((await revised(NINE.map((row) => [{ x: 2.5 }, ...row]))).changes).toBeUndefined()
  })

  test("a key without a legend that moves a little is still that key", async () => {
    const blank = (x) => [
      ["", "", ""],
      ["", "", { x }, ""],
    ]
    const { board } = await revised(
      blank(0.05),
      {},
      once(() => firstRevision(blank(0), OPTIONS)),
    )
    expect(board).toMatchObject({ added: [], removed: [], renamed: [] })
    expect(board.moved).toContainEqual({ reference: "SW6", by: 0.95, turn: 0 })
  })

  test("a display takes only the pins that it must have", async () => {
    const { board } = await revised(NINE, { display: "oled" })
    expect(board).toMatchObject({ added: ["OLED1"], moved: [], renamed: [] })
    expect(board.pins.filter(({ was }) => was && !["D0", "D1"].includes(was))).toEqual([])
  })

  test.each([
    [{ margin: 5 }, ({ board }) => expect(board).toMatchObject({ outline: true, pins: [] })],
    [{ facing: "north" }, ({ board }) => expect(board.moved).toContainEqual({ reference: "SW1", by: 0, turn: 180 })],
    [{ mountingHoles: 2 }, ({ board }) => expect(board).toMatchObject({ removed: ["H3", "H4"], moved: [] })],
    [{ rowPins: ["B6", "B2", "B3"] }, ({ made }) => expect(partOf(made, "U1").nets.B6).toBe("ROW0")],
    [{ controller: "pico" }, ({ board }) => expect(board).toMatchObject({ replaced: ["U1"], renamed: [] })],
    [
      { controllerAt: { x: 60, y: 10, rotation: 0 } },
      ({ made, board }) => expect([partOf(made, "U1").pose.x, board.pins]).toEqual([60, []]),
    ],
  ])("what is asked for now is done: %j", async (options, check) => check(await revised(NINE, options)))

  test("an edit to one half leaves the other as it was, and a thumb key stays on its half", async () => {
    const first = await firstRevision("ergo", { split: true, controller: "promicro" })
    const thumb = first.layout.keys.findIndex(({ legends }) => legends[0] === "Space")
    const layout = withKeyMoved(first.layout, thumb, 16, -10)
    const { made, changes } = await expectKept(first, { ...first, layout, key: layout.keys[thumb].id })
    expect(changes.boards.map(({ board }) => board)).toEqual(["left"])
    for (const field of ["parts", "tracks", "vias", "pours", "outline"])
      expect(made.boards[1][field]).toEqual(first.made.boards[1][field])
  })

  test("a part that a key now stands on moves, and the report names it", async () => {
    const first = await nine()
    const { x, y } = partOf(first.made, "U1").pose
    const key = { ...first.layout.keys[4], id: "new", legends: ["New"] }
    const pivot = { x: key.pivot.x + x / 19.05, y: key.pivot.y + y / 19.05 }
    const layout = { ...first.layout, keys: [...first.layout.keys, { ...key, pivot }] }
    const { displaced } = await expectKept(first, { ...first, layout, key: "new" })
    expect(displaced.parts).toContain("U1")
    expect(displaced.pins).toEqual([])
  })

  test("the prop, a design file and the option give one board", async () => {
    const { lock } = await nine()
    const edited = [NINE[0], ["A", { x: 1 }, "D"], [...NINE[2], "V"]]
    const options = { ...OPTIONS, name: "Nine", lock }
    const direct = await buildKeyboard(edited, { ...options, only: ["firmware"] })
    const rendered = await buildKeyboard(<Keyboard layout={edited} {...options} />, { only: ["firmware"] })
    const design = toDesign({
      ...readLayout(JSON.stringify(edited)),
      design: { ...readLayout(toDesign(readLayout(JSON.stringify(edited)))).design, options },
    })
    const saved = await buildKeyboard(design, { only: ["firmware"] })
    expect(direct.report.changes.boards[0].removed).toEqual(["SW5", "D5"])
    for (const other of [rendered, saved]) {
      expect(differences(direct.boards, other.boards).slice(0, 5)).toEqual([])
      expect(other.report.changes).toEqual(direct.report.changes)
    }
  })

  test("a memory tells builds with and without it apart", async () => {
    const [{ lock }, memory] = [await nine(), new Memory()]
    const edited = [NINE[0].slice(1), ...NINE.slice(1)].map((row, i) => (i === 0 ? [{ x: 1 }, ...row] : row))
    const build = async (options) => referenceOf(await makeBoards(edited, { ...OPTIONS, ...options, memory }), "W")
    expect([await build({}), await build({ lock }), await build({})]).toEqual(["SW1", "SW2", "SW1"])
  })

  test("the page shows the difference, with a reference's markup as text", async () => {
    const { lock } = await nine()
    const marked = structuredClone(lock)
    marked.boards[0].parts["key/key-S"].reference = "<b>"
    const { files } = await buildKeyboard([NINE[0], ["A", { x: 1 }, "D"], NINE[2]], {
      ...OPTIONS,
      lock: marked,
      only: ["preview"],
    })
    const [section] = /<section id="changes">.*?<\/section>/s.exec(files["index.html"])
    expect(section).toContain("Removed: &#60;b&#62;, D5.")
    expect(section).toMatch(/<path class="gone part".*>&#60;b&#62;<\/text>/s)
  })

  test("tracks that a lock has wrong are routed again", async () => {
    const lock = structuredClone((await nine()).lock)
    const [board] = lock.boards
    board.tracks.splice(3, 2)
    board.tracks.push({ net: "ROW0", layer: "bottom", width: 0.25, points: [-25, -25, 25, 25] })
    expect(errorsOf(await makeBoards(NINE, { ...OPTIONS, lock }))).toEqual([])
  })
})

describe("a lock is refused", () => {
  const refusal = async (layout, change, options = {}) => {
    const lock = structuredClone((await nine()).lock)
    change(lock)
    const error = await makeBoards(layout, { ...OPTIONS, ...options, lock }).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(InputError)
    return error.message
  }

  test.each(["default60", "ortho4x12", "ergo"])("for another keyboard: %s", async (layout) =>
    expect(await refusal(layout, () => {})).toMatch(/^The lock is of another keyboard: of its 9 keys/),
  )

  test("for a split, if it holds one board", async () =>
    expect(await refusal(NINE, () => {}, { split: "mirror" })).toContain("Leave out ‹split›"))

  test("from a later release", async () =>
    expect(await refusal(NINE, (lock) => Object.assign(lock, { version: 2 }))).toContain("Update Keyloom"))

  test.each([
    [(board) => board.outline.pop(), "lock.boards[0].outline is"],
    [(board) => Object.assign(board.parts.U1, { at: [1, "2", 0] }), "lock.boards[0].parts.U1.at is"],
    [(board) => Object.assign(board.parts.U1, { part: { kind: "toaster" } }), "a part of the catalogue"],
    [(board) => Object.assign(board, { parts: {} }), "has no keys"],
  ])("if it is damaged: %#", async (damage, fault) =>
    expect(await refusal(NINE, ({ boards }) => damage(boards[0]))).toContain(fault),
  )
})

test("without a lock, the report still measures against the keys that stayed", async () => {
  const { lock } = await nine()
  const { boards } = changesSince(
    lock,
    await makeBoards(
      [
        ["Esc", ...NINE[0]],
        [{ x: 1 }, ...NINE[1]],
        [{ x: 1 }, ...NINE[2]],
      ],
      OPTIONS,
    ),
  )
  expect(boards[0].moved.filter(({ reference }) => reference.startsWith("SW"))).toEqual([])
  expect(boards[0].renamed).toContainEqual({ was: "SW1", now: "SW2" })
})

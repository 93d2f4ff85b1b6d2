import { describe, expect, test } from "vitest"
import { HAND_MEASURES } from "../../layouts/builder/hand-measures"
import { STANDARD_PITCH } from "../../layouts/check-layout"
import { keyPose } from "../../layouts/layout"
import { switchSpec } from "../../parts/look-up"
import { placeKeys } from "../../planning/plan-keys"
import { designIn, savedText } from "../../studio/design/as-file"
import { builtInDesign } from "../../studio/design/design"
import { leftBehind } from "../../studio/design/left-behind"
import { readDesign, sketchOf } from "../../studio/design/reading"
import { summaryOf } from "../../studio/design/summary"
import { collisionsOf } from "../../studio/editing/collisions"
import { applied } from "../../studio/editing/commands"
import { asTextIfUnedited } from "../../studio/editing/drawing"
import { changed, historyOf, redone, undone, withGestureDropped, withGestureEnded } from "../../studio/editing/history"
import { KEY_SHAPES, spotNear } from "../../studio/editing/new-keys"
import { idsInBox, idToward } from "../../studio/editing/selecting"
import { snappedMove } from "../../studio/editing/snapping"
import { emptyDrawing, handDesign } from "../../studio/editing/starts"
import { tilesFor } from "../../studio/editors/layout/print-tiles"
import { drawn, textDesign } from "./designs"

const keysOf = (design) => design.drawing.layout.keys
const keyOf = (design, id) => keysOf(design).find((key) => key.id === id)
/** x, y in key units, and the angle. */
function at(design, id) {
  const { x, y, rotation } = keyPose(keyOf(design, id), { x: 1, y: 1 })
  return [x, y, rotation].map((figure) => Math.round(figure * 1000) / 1000 + 0)
}
const collisions = (design) =>
  Object.fromEntries(collisionsOf(keysOf(design), STANDARD_PITCH, switchSpec("mx").housing))
const row = drawn(textDesign('["A","B",{x:1},"C"]'))

describe("keys", () => {
  test("keys that become rectangles keep their own sizes", () => {
    const iso = applied(row, { type: "reshape", ids: ["key-A"], shape: KEY_SHAPES["ISO Enter"] })
    const plain = keysOf(applied(iso, { type: "reshape", ids: ["key-A", "key-C"] }))
    expect(plain.map(({ width, height, second }) => [width, height, second])).toEqual([
      [1.25, 2, undefined],
      [1, 1, undefined],
      [1, 1, undefined],
    ])
  })

  test("a click near a key's row adds a key in that row, edge to edge", () => {
    const wide = drawn(textDesign('[{x:0.1,y:0.1,w:1.5},"A"]'))
    const [x, y] = at(wide, "key-A")
    const spot = (right, up) =>
      spotNear(keysOf(wide), { x: x + right, y: y + up }, { x: 0.25, y: 0.25 }, { x: 1, y: 1 })
    expect(spot(1.5, 0.2)).toEqual({ x: expect.closeTo(x + 1.25), y: expect.closeTo(y) })
    expect(spot(-0.4, -1.2)).toEqual({ x: expect.closeTo(x - 0.25), y: expect.closeTo(y - 1) })
    expect(spot(-1.3, 0.55)).toEqual({ x: expect.closeTo(x - 1.25), y: expect.closeTo(y + 0.5) })
  })

  test("on a hand, a new key lands beside the chosen one", () => {
    const hand = handDesign()
    const { id } = keysOf(hand)[0]
    const added = applied(hand, { type: "add", ids: [id] })
    const [[ax, ay], [bx, by]] = [at(hand, id), at(added, keysOf(added)[keysOf(hand).length].id)]
    expect(Math.hypot(ax - bx, ay - by)).toBeCloseTo(1, 1)
    expect(collisions(added)).toEqual({})
  })

  test("a mirror that is turned on and off leaves text as text, unless a key has changed", () => {
    const text = textDesign('["A","B"]')
    const { layout } = drawn(text).drawing
    const [on, off] = [true, false].map((isOn) => ({ type: "mirror-edits", isOn }))
    const after = (...commands) => asTextIfUnedited(applied(drawn(text), ...commands), layout)
    expect(after(on, off)).toEqual(text)
    expect(after(on).drawing).toBeDefined()
    expect(after(on, { type: "turn", ids: ["key-A"], by: 5 }, off).drawing).toBeDefined()
  })

  test("a gesture that is dropped leaves nothing to undo or redo, and one that has ended stays", () => {
    const typed = changed(
      changed(historyOf(1), () => 2),
      () => 12,
      "width",
    )
    expect(withGestureDropped(typed)).toMatchObject({ past: [1], present: 2, future: [] })
    expect(withGestureDropped(withGestureEnded(typed)).present).toBe(12)
  })

  test("designs of one name are told apart", () => {
    const choc = applied(row, { type: "set-option", path: "switch", value: "choc" })
    expect([textDesign("[]"), choc].map(summaryOf)).toEqual(["pad.json", "3 keys · Kailh Choc v1"])
  })

  test("a nudge moves one key, and no other", () => {
    const before = drawn(builtInDesign("default60"))
    const after = applied(before, { type: "move", ids: ["key-1"], by: { x: 0.25, y: 0 } })
    expect(
      keysOf(after)
        .filter((key, i) => key !== keysOf(before)[i])
        .map(({ id }) => id),
    ).toEqual(["key-1"])
    expect(at(after, "key-1")).toEqual([1.75, -0.5, 0])
  })

  test.each([
    [{ type: "turn", ids: ["key-A", "key-B"], by: 90 }, "key-B", [1, 0, 90]],
    [{ type: "turn-to", ids: ["key-B"], to: -30 }, "key-B", [1.5, -0.5, -30]],
    [{ type: "move-to", ids: ["key-C"], to: { y: 2 } }, "key-C", [3.5, 2, 0]],
    [{ type: "resize", ids: ["key-B"], width: 2 }, "key-B", [2, -0.5, 0]],
    [{ type: "flip", ids: ["key-A", "key-B", "key-C"] }, "key-B", [2.5, -0.5, 0]],
    [{ type: "align", ids: ["key-A", "key-C"], to: "right" }, "key-A", [3.5, -0.5, 0]],
    [{ type: "space", ids: ["key-A", "key-B", "key-C"], axis: "x" }, "key-B", [2, -0.5, 0]],
    [{ type: "add", ids: ["key-A"] }, "k4", [2.5, -0.5, 0]],
    [{ type: "duplicate", ids: ["key-A", "key-B"] }, "k5", [1.5, -1.5, 0]],
  ])("%j puts %s at %j", (command, id, place) => {
    expect(at(applied(row, command), id)).toEqual(place)
  })

  test("leaving out keys by number deletes those, and no others", () => {
    const after = applied(row, { type: "set-option", path: "exclude", value: ["1", "2"] })
    expect([keysOf(after), after.options]).toEqual([[keyOf(row, "key-C")], {}])
  })

  test("a command that changes nothing gives the very same design", () => {
    expect(applied(row, { type: "move", ids: ["key-A"], by: { x: 0, y: 0 } }, { type: "remove", ids: [] })).toBe(row)
  })

  test("a layout starts from nothing, and gets its other hand", () => {
    const add = { type: "add", ids: [] }
    const design = applied(emptyDrawing(), add, add, { type: "add-other-hand" })
    expect(keysOf(design).map(({ id }) => at(design, id)[0])).toEqual([0.5, 1.5, 6.5, 5.5])
    expect(keysOf(applied(design, { type: "remove", ids: ["k2"] })).map(({ id }) => id)).toEqual(["k1", "k3"])
  })

  test("a new key joins a layout's own matrix", () => {
    const via = drawn(textDesign('{"layouts": {"keymap": [["0,0", "0,1"], ["1,0"]]}}'))
    expect(keyOf(applied(via, { type: "add", ids: ["r1c0"] }), "k4").matrix).toEqual({ row: 0, col: 2 })
  })

  test("colliding switches are told from keycaps that touch", () => {
    const nudged = (x) => collisions(applied(row, { type: "move", ids: ["key-B"], by: { x, y: 0 } }))
    expect([nudged(0), nudged(-0.1), nudged(-0.5)]).toEqual([
      {},
      { "key-A": "caps", "key-B": "caps" },
      { "key-A": "switches", "key-B": "switches" },
    ])
  })

  test("a drag goes in steps, unless a neighbour's edge is near", () => {
    const [a, b, c] = keysOf(row)
    const by = (x) => snappedMove(c, [a, b], { x, y: 0.4 }, { step: { x: 5, y: 5 }, pull: 1 }, STANDARD_PITCH).by
    expect([by(-11), by(-18.5)]).toEqual([
      { x: expect.closeTo(-10), y: 0 },
      { x: expect.closeTo(-19.05), y: 0 },
    ])
  })

  test("a box and the arrows pick keys", () => {
    expect(
      idsInBox(
        keysOf(row),
        [
          { x: 10, y: 5 },
          { x: 25, y: -5 },
        ],
        STANDARD_PITCH,
      ),
    ).toEqual(["key-A", "key-B"])
    expect(idToward(keysOf(row), "key-B", { x: 1, y: 0 }, STANDARD_PITCH)).toBe("key-C")
  })
})

describe("a hand", () => {
  const shaped = (measures, design = handDesign()) => applied(design, { type: "shape-hand", measures })

  test("has 36 keys at first, and no slider makes fingers collide", () => {
    expect(keysOf(handDesign())).toHaveLength(36)
    expect(keysOf(shaped({ columns: 6, rows: 4, thumbs: 5 }))).toHaveLength(58)
    for (const [name, { min, max }] of Object.entries(HAND_MEASURES)) {
      for (const value of [min, max])
        expect(collisions(shaped({ thumbs: 0, [name]: name === "thumbs" ? 0 : value })), name).toEqual({})
    }
  })

  test("mirrors each edit, and keeps it as the sliders move on", () => {
    const moved = applied(
      handDesign(),
      { type: "move", ids: ["thumb_3"], by: { x: 0.5, y: -0.25 } },
      { type: "turn", ids: ["thumb_3"], by: -10 },
      { type: "remove", ids: ["finger_pinky_top"] },
    )
    const [x, y, angle] = at(moved, "thumb_3")
    expect(at(moved, "mirror_thumb_3")).toEqual([-x, y, -angle])
    const wider = shaped({ gap: 5 }, moved)
    expect(at(wider, "thumb_3")).toEqual([expect.closeTo(x - 1), y, angle])
    expect(keysOf(wider)).toHaveLength(34)
  })
})

describe("what refers to keys", () => {
  test("a placed controller stays beside the keys as their centre moves", () => {
    const before = applied(row, { type: "set-option", path: "controllerAt", value: { x: 0, y: 40, rotation: 90 } })
    const after = applied(before, { type: "move", ids: ["key-C"], by: { x: 2, y: 0 } })
    const fromFirstKey = ({ drawing, options }) =>
      options.controllerAt.x - placeKeys(drawing.layout, options).keys[0].pose.x
    expect(fromFirstKey(after)).toBeCloseTo(fromFirstKey(before))
    expect(after.options.controllerAt).toMatchObject({ y: 40, rotation: 90 })
  })

  test("encoders and keycodes stay with their keys when one before them goes", () => {
    const text = textDesign('["A","B","C"]', { encoders: [3] })
    const set = ["key-A", "key-B"].map((id) => ({ type: "set-keycode", layer: 0, id, keycode: "KC_X" }))
    const design = applied(drawn(text), ...set, { type: "remove", ids: ["key-A"] })
    expect(keysOf(design).map(({ encoder }) => encoder)).toEqual([undefined, true])
    expect([design.options, design.keymap]).toEqual([{}, { layers: [{ keys: { "key-B": "KC_X" } }] }])
  })
})

test("an imported text is kept with its choices, and can be gone back to", () => {
  const via = '{"layouts": {"labels": ["Third"], "keymap": [["0,0", {"d": true}, "\\n\\n\\n0,0", "0,1\\n\\n\\n0,1"]]}}'
  const text = textDesign(via, { options: { Third: "On" }, rgb: true })
  const edited = applied(drawn(text), { type: "add", ids: [] })
  expect([edited.text, keysOf(edited).length]).toEqual([via, 3])
  expect(applied(edited, { type: "back-to-text" })).toEqual(text)
  const reading = readDesign(text)
  expect(leftBehind(text, sketchOf(reading).layout, reading.choices)).toMatch(/colours.*pad\.json.*original is kept/)
})

describe("layout choices", () => {
  const { options } = readDesign(builtInDesign("default60")).choices
  const [enter] = options.filter(({ choices }) => choices.includes("ISO"))
  const choose = (choice) => ({ type: "set-option", path: "options", value: { [enter.name]: choice } })
  const isoEnter = (design) => keysOf(design).find(({ second, height }) => second && height === 2)

  test("are kept by a design, with the keycodes of the keys that are not chosen", () => {
    const iso = applied(drawn(builtInDesign("default60")), choose("ISO"))
    const set = applied(iso, { type: "set-keycode", layer: 0, id: isoEnter(iso).id, keycode: "KC_X" })
    const ansi = designIn(savedText(applied(set, choose(enter.choices[0]), { type: "add", ids: [] })), "pad")
    expect([isoEnter(ansi), keysOf(ansi).length, ansi.options]).toEqual([undefined, 62, {}])
    expect(readDesign(ansi).choices.options).toEqual(options)
    expect(applied(ansi, choose("ISO")).keymap.layers).toEqual([{ keys: { [isoEnter(iso).id]: "KC_X" } }])
  })

  test("move with the keys", () => {
    const design = drawn(builtInDesign("default60"))
    const moved = applied(design, { type: "move", ids: keysOf(design).map(({ id }) => id), by: { x: 2, y: 1 } })
    const [before, after] = [design, moved].map((each) => applied(each, choose("ISO")))
    const [x, y] = at(before, isoEnter(before).id)
    expect(at(after, isoEnter(after).id)).toEqual([x + 2, y + 1, 0])
    expect(collisions(after)).toEqual({})
  })
})

test("a gesture is one step to undo, and an edit ends what could be redone", () => {
  const pulled = [1, 2, 3].reduce((history, to) => changed(history, () => to, "slider"), historyOf(0))
  expect([pulled.present, undone(pulled).present, redone(undone(pulled)).present]).toEqual([3, 0, 3])
  expect(undone(changed(withGestureEnded(pulled), () => 4, "slider")).present).toBe(3)
  expect(changed(undone(pulled), () => 9).future).toEqual([])
})

test("printed sheets cover the keys, and overlap", () => {
  const [first, second, ...rest] = tilesFor({ x: -150, y: 0, width: 300, height: 100 })
  expect([first.x <= -150, second.x + second.width >= 150, first.x + first.width - second.x, rest]).toEqual([
    true,
    true,
    10,
    [],
  ])
})

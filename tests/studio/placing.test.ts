import { expect, test } from "vitest"
import { readKicadFootprint } from "../../adapters/kicad/read-footprints"
import { toLayout } from "../../layouts/to-layout"
import { asFootprint } from "../../model/as-footprint"
import { handlesOf, putting, releasing } from "../../studio/editing/handles"
import { withNewPart, withPartChanged } from "../../studio/editing/own-parts"
import { placingOf } from "../../studio/workers/find-places"

const layout = toLayout("macropad")
const handlesFor = async (options) => handlesOf(await placingOf(layout, options), options, true)
const spotOf = ({ id, side, pose: { x, y, rotation } }) =>
  [id, side, ...[x, y, (rotation + 360) % 360].map((figure) => Math.round(figure * 50) / 50 + 0)].join()

test.each([
  [{ controller: "promicro", split: "mirror", display: "oled" }, "Display, Jack, Reset button, Controller"],
  [
    { controller: "nice-nano", display: "nice-view" },
    "Display, Power switch, Battery connector, Reset button, Controller",
  ],
  [{ controller: "rp2040" }, "USB socket, Controller, Reset button"],
])("with %j, every part stays where it is when it is put there", async (options, titles) => {
  const handles = await handlesFor(options)
  const own = handles.filter(({ board }) => board === handles.at(-1).board)
  const parts = own.filter(({ index }) => index === undefined)
  expect(parts.map(({ title }) => title).sort()).toEqual(titles.split(", ").sort())
  const pinned = await handlesFor(Object.assign({}, options, ...own.map((handle) => putting(handles, handle, {}))))
  expect(pinned.map(spotOf).sort()).toEqual(handles.map(spotOf).sort())
  expect(pinned.filter(({ isGiven, failure }) => !isGiven || failure)).toEqual([])
})

test("each place that fails is drawn where it was given, with its own reason, and the rest is planned", async () => {
  const good = (await handlesFor({})).find(({ index }) => index === 0).pose
  const options = {
    controllerAt: { x: 2, y: 3 },
    mountingHoles: [
      { x: good.x, y: good.y },
      { x: 0, y: 0 },
    ],
  }
  const handles = await handlesFor(options)
  expect(handles.filter(({ failure }) => failure)).toMatchObject([
    { title: "Controller", pose: { x: 2, y: 3 }, failure: expect.stringMatching(/collides.*“Controller at”/) },
    { title: "Hole 2", pose: { x: 0, y: 0 }, failure: expect.stringContaining("hole at (0, 0) collides") },
  ])
  const mended = handles.filter(({ failure }) => failure).map((handle) => releasing(handles, handle))
  expect((await placingOf(layout, Object.assign(options, ...mended))).failures).toEqual([])
})

test("no place is blamed for a design that fails wherever its parts go", async () => {
  const options = { controller: "xiao-rp2040", matrix: "direct", controllerAt: { x: 0, y: 80 } }
  expect(await placingOf(toLayout("numpad"), options)).toBeUndefined()
})

test("a part of one's own is placed by the planner, dragged, and left to the planner again", async () => {
  const text = `(footprint "Buzzer" (layer "F.Cu")
    (pad "1" thru_hole circle (at -3 0) (size 2 2) (drill 1) (layers "*.Cu" "*.Mask"))
    (pad "2" thru_hole circle (at 3 0) (size 2 2) (drill 1) (layers "*.Cu" "*.Mask")))`
  const parts = withPartChanged(withNewPart([], asFootprint(readKicadFootprint(text))), "X1", {
    nets: { 1: "GND", 2: "PIN_BUZZER" },
  })
  const ownIn = (handles) => handles.find(({ name }) => name === "X1")
  const handles = await handlesFor({ parts })
  expect(ownIn(handles).isGiven).toBe(false)
  const options = putting(handles, ownIn(handles), { x: 45, y: 10, rotation: 90 }, { parts })
  const dragged = await handlesFor(options)
  expect(ownIn(dragged)).toMatchObject({ isGiven: true, pose: { x: 45, y: 10, rotation: 90 } })
  expect(releasing(dragged, ownIn(dragged), options).parts[0].at).toBeUndefined()
})

test("a bare chip's reset button that is dragged off the board is marked, by its own name", async () => {
  expect(
    (await handlesFor({ controller: "rp2040", resetAt: { x: 0, y: 9.5 } })).filter(({ failure }) =>
      /outside/.test(failure),
    ),
  ).toEqual([])
  const handles = await handlesFor({ controller: "rp2040", resetAt: { x: 90, y: 0 } })
  expect(handles.filter(({ failure }) => failure)).toMatchObject([
    {
      title: "Reset button",
      pose: { x: 90, y: 0 },
      failure: expect.stringMatching(/^The reset button .* outside the board.*“Reset at”/),
    },
  ])
})

test("the logo is dragged, turned and flipped like a part, and left to the planner again", async () => {
  const logo = '<svg viewBox="0 0 9 4"><path d="M0 0H9L0 4Z"/></svg>'
  const logoIn = async (options) =>
    (await handlesFor({ logo, margin: 20, ...options })).find(({ title }) => title === "Logo")
  const handle = await logoIn({})
  expect(handle).toMatchObject({ isGiven: false, side: "bottom" })
  expect(spotOf(await logoIn(putting([], handle, {})))).toBe(spotOf(handle))
  const to = { x: 0, y: -39, rotation: 15, side: "top" } as const
  const dragged = await logoIn(putting([], handle, to))
  expect([dragged.isGiven, spotOf(dragged)]).toEqual([true, spotOf({ ...handle, side: "top", pose: to })])
  expect(releasing([], dragged)).toEqual({ logoAt: undefined })
})

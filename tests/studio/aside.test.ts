import { expect, test } from "vitest"
import { checkChipOptions } from "../../options/check-chip-options"
import { planBoards } from "../../pipeline/stages"
import { optionsForKind } from "../../studio/design/kinds"
import { readDesign } from "../../studio/design/reading"
import { fromStored, toStored } from "../../studio/design/stored"
import { asideNotes } from "../../studio/editing/aside"
import { applied } from "../../studio/editing/commands"
import { drawn, textDesign } from "./designs"

const PAD = '["A","B"],["C","D"]'
const set = (design, options) => applied(design, { type: "set-options", options })
const reloaded = (design) => fromStored(JSON.parse(JSON.stringify(toStored(design))))
const at = { x: 0, y: 60 }

test.each([
  [{ display: "oled" }, { displayAt: at }, { display: undefined }],
  [{ split: "mirror" }, { jackAt: at, reversible: true, case: { tenting: 10 } }, { split: undefined }],
  [{ controller: "rp2040" }, { usb: "daughterboard", usbAt: at }, { controller: "pico" }],
  [{ controller: "nice-nano" }, { batteryAt: at, case: { cell: "502030" } }, { controller: "promicro" }],
  [{ handwired: undefined }, { logo: "<svg/>", logoAt: at, pointer: "cirque-35" }, { handwired: true }],
  [{ controller: "pico" }, { controllerSide: "top", groundPlanes: false }, { controller: "rp2040" }],
  [{ controller: "rp2040", fits: undefined }, { margin: 4, mountingHoles: [at] }, { fits: "gh60" }],
  [{ matrix: "auto" }, { rowPins: ["GP0", "GP1"] }, { matrix: "direct" }],
])("with %j, %j waits during %j, also over a reload", async (needed, dependent, change) => {
  for (const design of [textDesign(PAD), drawn(textDesign(PAD))].map((start) =>
    set(start, { ...needed, ...dependent }),
  )) {
    const changed = reloaded(set(design, change))
    expect([changed.aside, asideNotes(changed).length]).toEqual([dependent, 1])
    checkChipOptions(changed.options.controller ?? "pico", changed.options)
    if (!changed.options.fits) await planBoards(readDesign(changed).layout, changed.options)
    expect(set(changed, needed)).toEqual(design)
  }
})

test("a standard case stays, as a conflict, and so does what was set though it had no meaning", () => {
  const design = textDesign(PAD, { controller: "rp2040", fits: "gh60", jackAt: at })
  const { layout } = readDesign(design)
  expect(set(design, optionsForKind("module", layout, design.options)).options).toEqual({ fits: "gh60", jackAt: at })
})

test("a place that waits stays beside the keys as their centre moves", () => {
  const design = drawn(textDesign(PAD, { display: "oled", displayAt: at }))
  const move = { type: "move", ids: ["key-D"], by: { x: 2, y: 0 } } as const
  const waited = set(applied(set(design, { display: undefined }), move), { display: "oled" })
  expect(waited.options.displayAt.x).toBeCloseTo(-19.05)
  expect(waited).toEqual(applied(design, move))
})

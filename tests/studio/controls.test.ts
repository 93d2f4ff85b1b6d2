import { expect, test } from "vitest"
import { KeyloomError } from "../../errors"
import { OPTION_PATHS } from "../../options/option-controls"
import { specOf } from "../../options/option-paths"
import { planKeyboard } from "../../planning/plan-keyboard"
import { attempt } from "../../studio/design/attempts"
import { controlOf } from "../../studio/design/controls"
import { keymapSketchOf } from "../../studio/design/keymap-sketch"
import { readDesign, sketchOf } from "../../studio/design/reading"
import { codeFor } from "../../studio/design/same-board"
import { applied } from "../../studio/editing/commands"
import { drawn, textDesign } from "./designs"

const PAD = textDesign('["A","B","C"],\n["D","E","F"]')

/** Its file asks for a pin a key and a display. */
const HINTED = (() => {
  const design = drawn(PAD)
  const hints = { matrix: "direct", display: "nice-view", controller: "nice-nano" }
  return { ...design, drawing: { layout: { ...design.drawing.layout, hints } } }
})()

const set = (design, values) =>
  applied(design, ...Object.entries(values).map(([path, value]) => ({ type: "set-option", path, value })))

function shown(design, path) {
  const control = controlOf(path, design.options, sketchOf(readDesign(design)).defaults)
  return control && String(control.value ?? control.usual ?? "")
}

const planOf = (design) => planKeyboard(readDesign(design).layout, design.options)
const kindsOn = (design) => planOf(design).flatMap(({ parts }) => parts.map(({ part }) => part.kind))

test("with a standard case the controller shows as the chip, and a module is a conflict", () => {
  const design = set(PAD, { fits: "gh60" })
  expect([shown(design, "controller"), shown(design, "controllerSide")]).toEqual(["rp2040", undefined])
  const withPico = set(design, { controller: "pico" })
  expect(sketchOf(readDesign(withPico)).defaults.controller).toBe("rp2040")
  expect(controlOf("fits", withPico.options, {}).isIdle).toBe(true)
  expect(() => planOf(withPico)).toThrow(/is a module/)
})

test.each([{}, { diode: "tht" }, { diodeDirection: "row2col" }, { matrix: "auto" }])(
  "with %j, the matrix that shows is the one that is built",
  (values) => {
    const design = set(HINTED, values)
    const hasDiodes = kindsOn(design).includes("diode")
    expect(hasDiodes).toBe(Object.keys(values).length > 0)
    expect(shown(design, "matrix")).toBe(hasDiodes ? "auto" : "direct")
    expect(shown(design, "diode") !== undefined).toBe(hasDiodes)
  },
)

test("one control chooses the display, or leaves out the file's", () => {
  let design = HINTED
  for (const [value, built] of [
    [undefined, "nice-view"],
    ["none", "none"],
    ["oled", "oled"],
    [undefined, "nice-view"],
  ]) {
    design = set(design, { display: value })
    expect(shown(design, "display")).toBe(built)
    expect(
      kindsOn(design)
        .filter((kind) => kind === "oled" || kind === "nice-view")
        .join() || "none",
    ).toBe(built)
  }
  expect(shown({ ...PAD, options: { display: "oled" } }, "display")).toBe("oled")
})

test("a level shifter shows only where one is built", () => {
  expect(shown(set(PAD, { rgb: true }), "levelShifter")).toBe("true")
  expect(shown(set(PAD, { rgb: true, controller: "promicro" }), "levelShifter")).toBeUndefined()
})

test("a reversible split becomes one board", () => {
  expect(planOf(set(set(PAD, { split: "mirror", reversible: true }), { split: undefined })).length).toBe(1)
})

test("any two controls give a picture or a message of Keyloom's own", () => {
  const settings = OPTION_PATHS.filter((path) => !path.startsWith("case.")).flatMap((path) => {
    const spec = specOf(path)
    if (spec.kind === "flag") return [{ [path]: !spec.onByDefault }]
    const choices =
      spec.kind === "choice"
        ? spec.choices
        : Object.keys(spec.control?.choiceLabels ?? {})
            .filter(Boolean)
            .map((text) => spec.parse(text))
    return choices.map((choice) => ({ [path]: choice }))
  })
  const faults = settings.flatMap((one, i) =>
    settings.slice(i).flatMap((other) => {
      const options = { ...one, ...other }
      try {
        const reading = readDesign({ ...PAD, options })
        for (const look of [sketchOf, keymapSketchOf, codeFor]) attempt(() => look(reading))
        return []
      } catch (error) {
        return error instanceof KeyloomError ? [] : `${JSON.stringify(options)}: ${error}`
      }
    }),
  )
  expect(settings.length).toBeGreaterThan(40)
  expect(faults).toEqual([])
})

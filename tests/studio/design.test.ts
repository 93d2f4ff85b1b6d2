import { execFileSync } from "node:child_process"
import { transformSync } from "esbuild"
import { describe, expect, test } from "vitest"
import { layouts } from "../../layouts/built-in"
import { convertLayout } from "../../layouts/convert/index"
import { toLayout } from "../../layouts/to-layout"
import { CASE_OPTIONS } from "../../options/case-options"
import { OPTION_GROUPS } from "../../options/option-controls"
import { TOP_OPTIONS } from "../../options/option-paths"
import { planKeyboard } from "../../planning/plan-keyboard"
import { builtInDesign, stemOf } from "../../studio/design/design"
import { findMisfits } from "../../studio/design/misfits"
import { readDesign, sketchOf } from "../../studio/design/reading"
import { codeFor } from "../../studio/design/same-board"
import { withOption } from "../../studio/design/with-option"

const designOf = (text: string, options = {}) => ({ stem: "pad", text, options })
const builtIn = (name, options = {}) => ({ ...builtInDesign(name), options })

const commandFor = (design) => codeFor(readDesign(design)).command

const VIA = JSON.stringify({
  name: "Pad",
  matrix: { rows: 2, cols: 3 },
  layouts: { labels: ["Third key"], keymap: [["1,2", "0,0", { d: true }, "\n\n\n0,0", "0,1\n\n\n0,1"]] },
})
const ERGOGEN = convertLayout({ ...toLayout("macropad"), pitch: { x: 18, y: 17 } }, "ergogen")

describe("the picture that follows typing", () => {
  test.each([
    builtIn("ergo", { split: true, controller: "xiao-rp2040" }),
    builtIn("numpad", { split: "mirror", switch: "choc", encoders: [1] }),
    builtIn("macropad", { matrix: "direct", exclude: ["2"] }),
    builtIn("ortho4x12", { controller: "promicro", rgb: true, display: "oled" }),
    designOf(VIA, { options: { "Third key": "On" } }),
    designOf(ERGOGEN),
  ])("has the planner's names and matrix: $options", (design) => {
    const reading = readDesign(design)
    const { options: _via, exclude: _exclude, ...props } = design.options
    const planned = planKeyboard(reading.layout, props).flatMap(({ parts }, board) =>
      parts
        .filter(({ part }) => part.kind === "key" || part.kind === "encoder")
        .map(({ reference, matrix }) => [reference, { ...matrix, board }]),
    )
    const sketched = sketchOf(reading).keys.map(({ reference, matrix }) => [reference, matrix])
    expect(Object.fromEntries(sketched)).toEqual(Object.fromEntries(planned))
  })

  test("shows the keys even when they cannot be wired", () => {
    const { keys } = sketchOf(readDesign(builtIn("ansi104", { controller: "promicro" })))
    expect([keys.length, keys.filter((key) => key.matrix)]).toEqual([104, []])
  })

  test("takes its defaults from the file", () => {
    expect(sketchOf(readDesign(designOf(ERGOGEN))).defaults).toMatchObject({ switch: "choc-hotswap", pitch: "18x17" })
    expect(sketchOf(readDesign(designOf(VIA))).defaults).toMatchObject({ name: "Pad", matrix: "file" })
  })

  test("sets aside the choices that were made for another file", () => {
    const options = { variant: "LAYOUT_iso", options: { "Third key": "On" }, rgb: true }
    expect(readDesign(designOf('["A"]', options)).design.options).toEqual({ rgb: true })
    expect(readDesign(designOf(VIA, options)).design.options).toEqual({ options: options.options, rgb: true })
  })
})

describe("the choices on offer", () => {
  function barred(design) {
    const search = findMisfits(readDesign(design).layout, design.options)
    let step = search.next()
    while (!step.done) step = search.next()
    return Object.fromEntries(Object.entries(step.value).map(([path, reasons]) => [path, Object.keys(reasons)]))
  }

  test("leave out what the pins cannot serve", () => {
    const misfits = barred(builtIn("default60", { controller: "promicro", rgb: true }))
    expect(misfits.controller).toEqual(expect.arrayContaining(["xiao-rp2040", "xiao-ble"]))
    expect(misfits.controller).not.toContain("pico")
    expect(misfits).toMatchObject({ matrix: ["file", "direct"], display: ["oled", "nice-view"], rgb: [] })
  })

  test("leave out switches that have no room, or no window for an LED", () => {
    expect(barred(builtIn("macropad")).switch).toEqual([])
    expect(barred(builtIn("macropad", { rgb: true })).switch).toEqual([
      "alps",
      ...["mx", "choc", "choc-v2", "choc-v1-v2"].map((id) => `${id}-hotswap-solder`),
    ])
    expect(barred(builtIn("macropad", { switch: "alps" })).rgb).toEqual(["true"])
    const tight = barred(builtIn("macropad", { switch: "choc", pitch: "15.2x17" })).switch
    expect([tight.includes("mx"), tight.includes("choc")]).toEqual([true, false])
  })

  test("bar no step of a way out that takes two", () => {
    const misfits = barred(builtIn("default60", { controller: "xiao-rp2040", matrix: "direct" }))
    expect([misfits.controller, misfits.matrix]).toEqual([undefined, undefined])
  })

  test("cover every option of the command, once", () => {
    const all = [...Object.keys(TOP_OPTIONS), ...Object.keys(CASE_OPTIONS).map((name) => `case.${name}`)]
    expect(
      ["variant", "options", "lock", "parts", "logo", "keymap", ...Object.values(OPTION_GROUPS).flat()].sort(),
    ).toEqual(all.sort())
  })

  test("leave no trace once they are unset", () => {
    const set = withOption({ rgb: true }, "case.wall", 4)
    expect(set).toEqual({ rgb: true, case: { wall: 4 } })
    expect(withOption(withOption(set, "case.wall", undefined), "rgb", undefined)).toStrictEqual({})
  })
})

describe("the code for the same board", () => {
  const name = `Ada's "$HOME" \`pad\` {x} </b>\\`

  test("names a built-in layout until its text is edited", () => {
    const design = builtIn("numpad", { switch: "choc", resetButton: false, case: { typingAngle: 5 } })
    const flags = "--switch choc --no-reset-button --case-typing-angle 5"
    expect(commandFor(design)).toBe(`npx keyloom build numpad ${flags}`)
    expect(commandFor({ ...design, text: `${design.text} ` })).toBe(`npx keyloom build my-keyboard.json ${flags}`)
  })

  test.runIf(process.platform !== "win32")("keeps text as text in a shell", () => {
    const command = commandFor({ ...designOf(ERGOGEN, { name }), stem: stemOf("C:\\boards\\-my pad.v2.yml") })
    const words = execFileSync("sh", ["-c", `printf '%s\\n' ${command}`], { encoding: "utf8" })
    expect(words.trimEnd().split("\n")).toEqual(["npx", "keyloom", "build", "my pad.v2.yaml", "--name", name])
  })

  test.each([
    builtIn("iso60", { name, rgb: true, case: { wall: 4 } }),
    builtIn("macropad", { exclude: ["1"] }),
    builtIn("default60", { multiLayout: true }),
    designOf('["&lt;/script>",{w:2},"`"],\n[{r:10},"A"]'),
    designOf(VIA, { options: { "Third key": "On" } }),
    designOf(ERGOGEN, { split: "mirror" }),
  ])("is JSX that gives Keyboard the same layout and props: $options", (design) => {
    const { layout } = readDesign(design)
    const { code } = transformSync(codeFor(readDesign(design)).boardFile, {
      loader: "tsx",
      format: "cjs",
      jsxFactory: "element",
    })
    const module = { exports: {} }
    new Function("module", "require", "element", code)(
      module,
      () => ({ layouts }),
      (_, props) => props,
    )
    const { layout: written, ...props } = module.exports.default()
    const { options: _via, exclude: _exclude, ...expected } = design.options
    expect(props).toEqual(expected)
    expect(toLayout(written)).toEqual(layout)
  })
})

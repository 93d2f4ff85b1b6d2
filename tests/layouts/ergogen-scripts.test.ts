import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { createServer } from "node:http"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { afterAll, describe, expect, test } from "vitest"
import { readSource } from "../../cli/read-source"
import { InputError } from "../../errors"
import { convertLayout } from "../../layouts/convert/index"
import { SCRIPT_LIMITS } from "../../layouts/ergogen/scripts/sandbox"
import { loadFromGitHub } from "../../layouts/github/load"
import { readLayout } from "../../layouts/read-layout"
import { buildKeyboard } from "../../pipeline/build-keyboard"
import { layoutWithScripts } from "../../pipeline/ergogen-scripts"
import { mockGitHub } from "../studio/github-mock"

const root = mkdtempSync(join(tmpdir(), "keyloom-scripts-"))
afterAll(() => rmSync(root, { recursive: true }))

const config = (footprints: string) => `
points.zones.pad:
  key: {spread: 19.05, padding: 19.05}
  columns: {a.key.column_net: P2, b.key.column_net: P3}
  rows.home.row_net: P4
pcbs.pad.footprints:
  - {what: mx, where: true, params: {from: "{{column_net}}", to: "{{colrow}}"}}
  - {what: diode, where: true, adjust.shift: [0, -5], params: {from: "{{colrow}}", to: "{{row_net}}"}}
  - {what: promicro, where: {ref: pad_a_home, shift: [9.5, 22]}}
  - ${footprints}
`

const BUZZER = `module.exports = {
  params: { designator: "BZ", gap: 5, side: "F", wide: false, plus: undefined, minus: { type: "net", value: "GND" } },
  body: (p) => \`(module Buzzer (layer \${p.side}.Cu) \${p.at}
    (fp_text reference "\${p.ref}" (at 0 0) (layer F.SilkS) \${p.ref_hide})
    (pad 1 smd rect (at \${p.isxy(-p.gap / 2, 0)} \${p.r}) (size \${p.wide ? 2 : 1} 1) (layers \${p.side}.Cu \${p.side}.Mask) \${p.plus})
    (pad 1 smd rect (at \${p.gap / 2} 1 \${p.r}) (size 1 1) (layers \${p.side}.Cu \${p.side}.Mask) \${p.minus.str}))
    (gr_line (start \${p.eaxy(0, 3)}) (end \${p.eaxy(2, 3)}) (layer F.SilkS) (width 0.2))\`,
}`

const buzzerAt = (shift: string, what = "mine/buzzer") =>
  `{what: ${what}, where: {ref: pad_b_home, shift: ${shift}, rotate: 90}, params: {plus: P9, gap: 2 * 3, wide: "true"}}`

async function read(footprint: string, scripts: Record<string, string>) {
  const folder = mkdtempSync(join(root, "project-"))
  mkdirSync(join(folder, "footprints/mine"), { recursive: true })
  writeFileSync(join(folder, "config.yaml"), config(footprint))
  for (const [name, text] of Object.entries(scripts)) writeFileSync(join(folder, "footprints", `${name}.js`), text)
  const { input, fileName, scripts: found } = await readSource(folder)
  return layoutWithScripts(input, { fileName }, found)
}

const withBody = (code: string) => read("{what: odd}", { odd: `module.exports = { params: {}, body() { ${code} } }` })

async function built(layout, options = {}) {
  const { boards, report } = await buildKeyboard(layout, { only: ["pcb"], ...options })
  const part = (name, board = boards[0]) => board.parts.find(({ reference }) => reference === name)
  return { boards, report, part }
}

describe("a footprint's script", () => {
  test("gives a part at its place, on the config's pin, and the design file keeps it", async () => {
    const layout = await read(buzzerAt("[16, 0]"), { "mine/buzzer": BUZZER })
    const { part, report } = await built(readLayout(convertLayout(layout, "design")))
    expect(report.problems).toEqual([])
    // The keys' centre is half a key to the left of the second key. KiCad's y points down.
    expect(part("BZ901").lands.map(({ copper, net }) => ({ ...copper, net }))).toMatchObject([
      { x: 25.525, y: -3, width: 1, height: 2, net: "B5" },
      { x: 26.525, y: 3, net: "GND" },
    ])
    expect(part("U1").nets.B5).toBe("B5")
    expect(part("BZ902").markings[0].points).toEqual([
      { x: 28.525, y: 0 },
      { x: 28.525, y: 2 },
    ])
    expect(JSON.stringify(report.warnings)).not.toContain("buzzer")
  })

  test("gives a part to both halves, which gets any pin on another controller", async () => {
    const layout = await read(buzzerAt("[16, 0]"), { "mine/buzzer": BUZZER })
    const { boards, part, report } = await built(layout, { split: "mirror", controller: "xiao-rp2040" })
    expect(report.problems).toEqual([])
    for (const board of boards) expect(Object.values(part("U1", board).nets)).toContain(part("BZ901", board).nets.pin1)
  })

  test("gives a part that moves off a switch's hole, with a warning", async () => {
    const { report } = await built(await read(buzzerAt("[0, 3]"), { "mine/buzzer": BUZZER }))
    expect(report.problems).toEqual([])
    expect(JSON.stringify(report.warnings)).toMatch(/had to move, to clear others: BZ901/)
  })

  test("gives a part on the display's bus, whatever the config calls its lines", async () => {
    const display = "{what: oled, where: {ref: pad_a_home, shift: [-20, 0]}, params: {SDA: P9, SCL: P8}}"
    const { part } = await built(await read(`${buzzerAt("[16, 0]")}\n  - ${display}`, { "mine/buzzer": BUZZER }))
    expect(part("BZ901").lands[0].net).toBe(part("OLED1").nets.SDA)
  })

  test("gives a part that keeps its place from a reset button which the config does not place", async () => {
    const { part } = await built(await read(buzzerAt("[16, 0]"), { "mine/buzzer": BUZZER }), { resetButton: true })
    const { x, y } = part("RST1").pose
    const layout = await read(buzzerAt(`[${x - 9.525}, ${y}]`), { "mine/buzzer": BUZZER })
    expect((await built(layout, { resetButton: true })).part("BZ901").pose).toMatchObject({ x, y })
  })

  test("gives no jumper between two of our own nets", async () => {
    const jumper = "{what: mine/jumper, where: {ref: pad_b_home, shift: [16, 0]}, params: {plus: P4}}"
    const { hints } = await read(jumper, { "mine/jumper": BUZZER })
    expect(hints.parts).toBeUndefined()
  })

  test("is not run for one of our own parts, nor from outside its folder", async () => {
    const layout = await read("{what: ../config}", { mx: "for (;;) {}", "../config": "for (;;) {}" })
    expect(layout.notes.join()).toContain('not carried over: "../config"')
  })

  test.each([
    ['throw new Error("Needs a width")', "The footprint odd is left out. Needs a width."],
    ['require("makerjs")', "It needs Maker.js"],
    ['return "(module"', "The footprint odd is left out."],
  ])("that fails by %s is left out", async (code, note) => {
    expect((await withBody(code)).notes.join()).toContain(note)
  })

  test("comes from a repository's submodule, and only if the config needs it", async () => {
    const github = await mockGitHub({
      "ada/pad": {
        branches: {
          main: {
            "ergogen/config.yaml": config(buzzerAt("[16, 0]")),
            "ergogen/footprints/unused.js": "",
            "ergogen/footprints/mine": { url: "git@github.com:bo/parts.git", sha: "abc" },
          },
        },
      },
      "bo/parts": { branches: { main: { "buzzer.js": "for (;;) {}" }, abc: { "buzzer.js": BUZZER } } },
    })
    const { bytes, readScript } = await loadFromGitHub("github:ada/pad", { root: github.url, fetch })
    const layout = await layoutWithScripts(bytes, {}, { read: readScript })
    await github.close()
    expect(layout.hints.parts[0]).toMatchObject({ name: "BZ901", nets: { 1: "PIN_P9", "1_2": "GND" } })
    expect(github.requests.filter((path) => path.includes("footprints") || path.includes("bo/"))).toEqual([
      "/repos/ada/pad/contents/ergogen/footprints/mine?ref=main",
      "/repos/bo/parts/contents/buzzer.js?ref=abc",
    ])
  })
})

describe("the sandbox", () => {
  const refusal = async (code: string) => {
    const error = await withBody(code).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(InputError)
    expect(error.message).toContain("footprints/odd.js")
    return error.message
  }

  test.each([
    ["for (;;) try { for (;;) {} } catch {}", "ran for over"],
    ['const text = "a".repeat(2e7); for (;;) text.indexOf("ab")', "ran for over"],
    ['/(a+)+$/.test("a".repeat(60) + "b")', "ran for over"],
  ])("stops %s", async (code, cause) => {
    const usual = SCRIPT_LIMITS.seconds
    SCRIPT_LIMITS.seconds = 0.5
    expect(await refusal(code).finally(() => Object.assign(SCRIPT_LIMITS, { seconds: usual }))).toContain(cause)
  })

  test.each([
    ["const all = []; for (;;) all.push(new Uint8Array(1e6))", "took over 64 MB"],
    ['let text = "ab"; for (;;) text = (text + text).toUpperCase()', "took over 64 MB"],
    ["const deep = () => 1 + deep(); deep()", "called itself without end"],
    ['return " ".repeat(2e6)', "printed over 1 MB"],
  ])("stops %s", async (code, cause) => {
    expect(await refusal(code)).toContain(cause)
  })

  test("lets no script write a file or reach a server", async () => {
    let requests = 0
    const server = createServer((_, response) => response.end(String(++requests)))
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve))
    const [url, file] = [`http://127.0.0.1:${server.address().port}/`, join(root, "written")].map((each) =>
      JSON.stringify(each),
    )
    expect(await refusal(`require("fs").writeFileSync(${file}, "")`)).toContain('reached for "fs"')
    expect(await refusal(`require("node:http").get(${url})`)).toContain('reached for "node:http"')
    expect(await refusal(`fetch(${url})`)).toContain('reached for "fetch"')
    expect(await refusal('this.constructor.constructor("return process")()')).toContain('reached for "process"')
    await withBody(`import("node:fs").then((fs) => fs.writeFileSync(${file}, "")); return ""`)
    await new Promise((resolve) => server.close(resolve))
    expect([requests, existsSync(JSON.parse(file))]).toEqual([0, false])
  })
})

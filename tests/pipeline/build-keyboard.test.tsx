import { beforeAll, expect, test } from "vitest"
import { Keyboard } from "../../components/Keyboard"
import { outputOf } from "../../options/outputs"
import { type Build, buildKeyboard, DesignError, InputError } from "../../pipeline/index"

const FOUR_KEYS = '["A","B"],["C","D"]'
const stages: string[] = []
let whole: Build

beforeAll(async () => {
  whole = await buildKeyboard(FOUR_KEYS, { fileName: "pads/four.txt", onStage: (stage) => stages.push(stage) })
})

test("a build gives every promised file, and a report that lists them", () => {
  const board = "gerbers.zip bom.csv cpl.csv circuit.json pcb.svg schematic.svg board.glb"
  const kicad = "board.kicad_pro board.kicad_pcb board.kicad_sch"
  expect(Object.keys(whole.files)).toEqual(
    expect.arrayContaining([
      "report.json",
      "index.html",
      ...`${board} ${kicad}`.split(" ").map((name) => `pcb/main/${name}`),
      "firmware/qmk/four/keyboard.json",
      "mechanical/main/plate.dxf",
    ]),
  )
  expect(whole.report.files).toEqual(Object.keys(whole.files).sort())
  expect(JSON.parse(whole.files["report.json"] as string)).toEqual(whole.report)
})

test("the report agrees with the firmware and the copper", () => {
  const { report, files, circuits } = whole
  expect(report).toMatchObject({ ok: true, name: "four", keys: 4, pitch: { x: 19.05, y: 19.05 }, problems: [] })
  expect(report.matrix).toEqual({ main: { wiring: "col2row", rows: 2, cols: 2 } })
  expect(report.pins.main).toEqual(JSON.parse(files["firmware/qmk/four/keyboard.json"] as string).matrix_pins)
  expect(report.vias).toBe(circuits[0].filter(({ type }) => type === "pcb_via").length)
})

test("stages are told in order", () => {
  expect([...new Set(stages)]).toEqual(["reading", "planning", "routing", "checking", "writing"])
})

test.each(["pcb", "firmware", "preview"] as const)(
  "only %s gives that group's files, byte for byte",
  async (output) => {
    const { files } = await buildKeyboard(FOUR_KEYS, { name: "four", only: [output] })
    const group = (all: Build["files"]) =>
      Object.entries(all).filter(([path]) => outputOf(path) === output && path !== "index.html")
    expect(group(files)).toEqual(group(whole.files))
    expect(Object.keys(files).filter((path) => outputOf(path) !== output)).toEqual(["keyloom.lock.json", "report.json"])
  },
)

test("a hand-wired build has no PCB files", async () => {
  const { report } = await buildKeyboard(FOUR_KEYS, { handwired: true })
  expect(report.ok).toBe(true)
  expect(report.files).toContain("mechanical/main/wiring.svg")
  expect(report.files.filter((path) => path.startsWith("pcb/"))).toEqual([])
})

test("a board that fails its checks gives only what helps to find the fault", async () => {
  const { report, files } = await buildKeyboard(
    <Keyboard layout={FOUR_KEYS}>
      <resistor name="R1" resistance="1k" footprint="0603" pcbX={-9.5} pcbY={3} />
    </Keyboard>,
  )
  expect(report.ok).toBe(false)
  expect(report.problems[0].message).toMatch(/R1/)
  expect(Object.keys(files).sort()).toEqual(["pcb/main/circuit.json", "pcb/main/pcb.svg", "report.json"])
})

test("a design that cannot be built throws", async () => {
  await expect(buildKeyboard("ansi104", { controller: "promicro" })).rejects.toThrow(DesignError)
})

test.each([
  ["macropad", { controler: "pico" }, /no build option "controler"/],
  ["macropad", { only: "pcb" }, /"only" must be a list/],
  ["macropad", { case: { wall: 0 } }, /‹case.wall› must be from 1.2/],
  ["macropad", { variant: "LAYOUT" }, /"variant" chooses from a VIA/],
  ["macropad", { options: { Enter: "ISO" } }, /"options" \(--option\) chooses from a VIA/],
  ["macropda", {}, /no built-in layout "macropda"/],
  [<Keyboard key="own" layout="macropad" />, { switch: "mx" }, /"switch" is for a layout/],
])("bad options are refused before rendering: %#", async (input, options, message) => {
  const seen: string[] = []
  const build = buildKeyboard(input, { ...(options as object), onStage: (stage) => seen.push(stage) })
  await expect(build).rejects.toThrow(InputError)
  await expect(build).rejects.toThrow(message)
  expect(seen).toEqual(["reading"])
})

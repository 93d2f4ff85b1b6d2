import { expect, test } from "vitest"
import { centroid, distance, rotate, subtract } from "../../geometry/point"
import { Key, KeyboardBoard, Pico } from "../../index"
import { centreOfForm } from "../../model/forms"
import { buildKeyboard } from "../../pipeline/build-keyboard"

const build = (only, pins, ...parts) =>
  buildKeyboard(
    <KeyboardBoard>
      <Key name="SW1" pcbX={-45} connections={{ pin1: "net.KEY", pin2: "net.GND" }} />
      <Pico name="U1" connections={{ GP0: "net.KEY", GND1: "net.GND", V3_3: "net.V3", VSYS: "net.V5", ...pins }} />
      {...parts}
    </KeyboardBoard>,
    { only },
  )

test("a user's LED or diode has its cathode at the mark, at KiCad's pad 1 and where the machine puts it", async () => {
  const kinds = [
    ["led", { footprint: "0603" }],
    ["led", { footprint: "0805", layer: "bottom", pcbRotation: 90 }],
    ["led", { footprint: "led0603", pcbRotation: 30 }],
    ["led", { footprint: "0603", pinLabels: { pin1: "cathode", pin2: "anode" } }],
    ["diode", { footprint: "sod123", layer: "bottom", pcbRotation: 30 }],
    ["diode", { footprint: "sod323he", pcbRotation: -90 }],
  ]
  const parts = kinds.map(([Kind, props], i) => (
    <Kind
      key={Kind}
      name={`D${i}`}
      pcbX={-25}
      pcbY={8 * i - 20}
      {...props}
      connections={{ anode: `net.A${i}`, cathode: "net.GND" }}
    />
  ))
  const pins = Object.fromEntries(kinds.map((_, i) => [`GP${i + 1}`, `net.A${i}`]))
  const { boards, files, report } = await build(["pcb"], pins, ...parts)
  expect(report.ok).toBe(true)
  for (const i of kinds.keys()) {
    const { lands, markings, side } = boards[0].parts.find(({ reference }) => reference === `D${i}`)
    const ends = ["GND", `A${i}`].map((net) => lands.find((land) => land.net === net))
    expect(ends.map(({ number }) => number)).toEqual(["1", "2"])
    const [cathode, anode] = ends.map(({ copper }) => centreOfForm(copper))
    const { points } = markings.at(-1)
    const mark = centroid(points.length === 4 ? points.slice(1, 3) : points)
    expect(distance(mark, cathode)).toBeLessThan(distance(mark, anode) - 1)
    const [, angle] = new RegExp(`^D${i},.*,(.*)\r$`, "m").exec(files["pcb/main/cpl.csv"])
    const { x, y } = rotate({ x: -distance(cathode, anode), y: 0 }, Number(angle))
    expect(distance({ x: side === "top" ? x : -x, y }, subtract(cathode, anode))).toBeLessThan(0.01)
  }
})

test("an LED with its supplier's own footprint keeps that angle", async () => {
  const led = <led name="D1" footprint="smdpads2_p1.5mm" pcbX={-25} supplierPartNumbers={{ jlcpcb: ["C1"] }} />
  expect((await build(["pcb"], {}, led)).files["pcb/main/cpl.csv"]).toContain("D1,-25,0,Top,0")
})

const lamp = (name, anode, cathode, [pin1, pin2]) => [
  <led key="led" name={name} footprint="0603" pcbX={-25} connections={{ anode, cathode }} />,
  <resistor key="r" name="R1" resistance="1k" footprint="0603" pcbX={-25} pcbY={5} connections={{ pin1, pin2 }} />,
]

test.each([
  [lamp("LED_CAPS", "net.X", "net.GND", ["net.P", "net.X"]), { caps_lock: "GP5" }, "HIGH", "(self"],
  [lamp("D1", "net.V3", "net.numLed", ["net.P", "net.numLed"]), { num_lock: "GP5", on_state: 0 }, "LOW", "(not self"],
  [lamp("D1", "net.SCRLK", "net.P", ["net.V3", "net.SCRLK"]), { scroll_lock: "GP5", on_state: 0 }, "LOW", "(not self"],
])("firmware lights a lock LED by the level that its wiring needs: %#", async (parts, indicators, level, call) => {
  const { files } = await build(["firmware"], { GP5: "net.P" }, ...parts)
  const ending = (end) => Object.entries(files).find(([path]) => path.endsWith(end))[1]
  expect(JSON.parse(ending("keyboard.json")).indicators).toEqual(indicators)
  expect(ending(".overlay")).toMatch(new RegExp(`lock_led {\\s*gpios = <.* GPIO_ACTIVE_${level}>`))
  expect(ending("main.py")).toContain(`_led.switch_to_output${call}`)
})

test.each([
  ["backwards", lamp("CAPS1", "net.GND", "net.X", ["net.P", "net.X"])],
  ["on 5 V", lamp("CAPS1", "net.V5", "net.X", ["net.P", "net.X"])],
  ["with no resistor", lamp("CAPS1", "net.P", "net.GND", ["net.V3", "net.GND"])],
])("a lock LED that is %s is an error", async (_, parts) => {
  const { report } = await build(["firmware"], { GP5: "net.P" }, ...parts)
  expect(report.problems.map(({ message }) => message)).toEqual([expect.stringContaining("cannot light CAPS1")])
})

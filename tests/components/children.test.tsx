import { describe, expect, test } from "vitest"
import { elementsOf } from "../../adapters/circuit-json/circuit"
import { RgbLed } from "../../components/extras"
import { distance } from "../../geometry/point"
import { boundsOf, contains } from "../../geometry/polygon"
import { Key, Keyboard, KeyboardBoard, KeyMatrix, Part } from "../../index"
import { readLayout } from "../../layouts/read-layout"
import { buildKeyboard } from "../../pipeline/build-keyboard"
import { complaintsOf, netlistOf, underTsci } from "./circuit"

const ROW = [["A", "B", "C"]]

async function built(element) {
  const { boards, report, keyboard } = await buildKeyboard(element, { only: ["pcb"] })
  const part = (name, board = boards[0]) => board.parts.find(({ reference }) => reference === name)
  return { boards, report, keyboard, part }
}

const lamp = (pin, place = {}) => (
  <>
    <resistor name="R1" resistance="1k" footprint="0805" layer="bottom" {...place} connections={{ pin1: pin }} />
    <led name="LED1" footprint="0805" layer="bottom" connections={{ anode: ".R1 > .pin2", cathode: "net.GND" }} />
  </>
)

/** It opens toward -y. */
const socket = (
  <footprint>
    <smtpad portHints={["pin1"]} shape="rect" pcbX={-1} pcbY={2} width={1} height={1.5} />
    <smtpad portHints={["pin2"]} shape="rect" pcbX={1} pcbY={2} width={1} height={1.5} />
    <courtyardrect width={6} height={7} />
  </footprint>
)

describe("a child of Keyboard", () => {
  test("keeps the pin that a row would have had, and the outline grows for it", async () => {
    const pinOf = ({ part }, net) => Object.keys(part("U1").nets).find((pin) => part("U1").nets[pin] === net)
    const pin = pinOf(await built(ROW), "ROW0")
    const made = await built(<Keyboard layout={ROW}>{lamp(`.U1 > .${pin}`, { pcbX: 0, pcbY: -25 })}</Keyboard>)
    const { report, part, boards } = made
    expect(report.problems).toEqual([])
    expect(pinOf(made, "ROW0")).not.toBe(pin)
    expect(part("U1").nets[pin]).toBe(part("R1").nets.pin1)
    expect(contains(boards[0].outline, { x: 0, y: -26 })).toBe(true)
    expect(distance(part("LED1").pose, part("R1").pose)).toBeLessThan(8)
  })

  test("gets any free pin, under tsci too", async () => {
    const circuit = await underTsci(<Keyboard layout={ROW}>{lamp("net.PIN_LAMP")}</Keyboard>)
    const nets = Object.entries(netlistOf(circuit)).filter(([, net]) => net === "PIN_LAMP")
    expect(nets.map(([pin]) => pin).sort()).toEqual(["R1.pin1", expect.stringMatching(/^U1\.GP\d+$/)])
    expect(elementsOf(circuit, "pcb_trace").length).toBeGreaterThan(8)
    expect(circuit.filter(({ type }) => type.endsWith("_error"))).toEqual([])
  })

  test("that is an LED on a net named after a lock is in the firmware", async () => {
    const element = <Keyboard layout={ROW}>{lamp("net.PIN_CAPS")}</Keyboard>
    const { files, report } = await buildKeyboard(element, { only: ["firmware"] })
    const [, config] = Object.entries(files).find(([path]) => path.endsWith("keyboard.json"))
    expect(report.notes).toContain(`PIN_CAPS is on pin ${JSON.parse(config).indicators.caps_lock}.`)
  })

  test("that is a small LED on top gets a light pipe", async () => {
    const element = (
      <Keyboard layout={ROW}>
        <led name="LED1" footprint="0805" pcbX={0} pcbY={-13} />
      </Keyboard>
    )
    const { files } = await buildKeyboard(element, { only: ["mechanical"] })
    expect(files["mechanical/hardware.csv"]).toMatch(/Light pipe.*,1/)
  })

  test("may be on a pin that has the name of a diode", async () => {
    const circuit = await underTsci(
      <Keyboard layout={ROW} controller="xiao-rp2040">
        {lamp(".U1 > .D1")}
      </Keyboard>,
    )
    expect(netlistOf(circuit)["U1.D1"]).toBe(netlistOf(circuit)["R1.pin1"])
    expect(circuit.filter(({ type }) => type.endsWith("_error"))).toEqual([])
  })

  test("stands by a key or at an edge, with its height, its opening and what to buy", async () => {
    const { report, part, boards } = await built(
      <Keyboard layout={ROW}>
        <Part at={{ key: "C", y: -14, rotation: 90 }}>
          <RgbLed name="LED9" />
        </Part>
        <Part at={{ edge: "front", x: -15 }} height={3} opening={{ width: 5, height: 3, toward: "front" }} buy="Socket">
          <chip name="J9" footprint={socket} layer="bottom" connections={{ pin1: "net.PIN_A", pin2: "net.GND" }} />
        </Part>
      </Keyboard>,
    )
    expect(report.problems.filter(({ message }) => !message.includes("LED9"))).toEqual([])
    expect(part("LED9").pose).toEqual({ x: 19.05, y: -14, rotation: 90 })
    const room = boundsOf(part("J9").courtyards[0].points)
    expect([0.3, 0.2].map((y) => contains(boards[0].outline, { x: -15, y: room.minY + y }))).toEqual([true, false])
    expect(room.minX + 3).toBeCloseTo(-15, 0)
    const { footprint, purchases } = boards[0].definitions[part("J9").definition]
    expect(purchases[0].description).toBe("Socket")
    expect(footprint.bodies).toMatchObject([{ side: "bottom", to: 3, role: "port", plug: { width: 5, height: 3 } }])
  })

  test("goes on its own half", async () => {
    const { boards, part, report } = await built(
      <Keyboard layout={ROW} split="mirror" rightChildren={lamp("net.PIN_LAMP")} />,
    )
    expect(report.problems).toEqual([])
    expect(boards.map((board) => Boolean(part("LED1", board)))).toEqual([false, true])
  })

  test("keeps a name that the planner would have used, in the next revision too", async () => {
    const revision = (lock?) =>
      buildKeyboard(
        <Keyboard layout={ROW} controller="rp2040" underglow={2} lock={lock}>
          {lamp("net.PIN_LAMP")}
        </Keyboard>,
        { only: ["firmware"] },
      )
    const first = await revision()
    const second = await revision(JSON.parse(first.files["keyloom.lock.json"]))
    const places = ({ boards }) => boards[0].parts.map(({ reference, pose }) => [reference, pose])
    expect([first.report.problems, second.report.problems]).toEqual([[], []])
    expect(first.boards[0].parts.find(({ reference }) => reference === "R1").nets.pin1).toBe("PIN_LAMP")
    expect(places(second)).toEqual(places(first))
  })

  test("stands by the key of its own half, where both have the legend", async () => {
    const byKey = (
      <Part at={{ key: "A", y: -14 }}>
        <led name="LED1" footprint="0805" />
      </Part>
    )
    const { boards, part } = await built(
      <Keyboard layout={ROW} split="mirror" rightChildren={byKey}>
        {byKey}
      </Keyboard>,
    )
    const [left, right] = boards.map((board) => part("LED1", board).pose.x)
    expect([left < 0, right]).toEqual([true, -left])
  })

  test("that is a picture or a text gets board under it", async () => {
    const url = `data:image/svg+xml;base64,${btoa('<svg viewBox="0 0 2 1"><path d="M0 0h2v1H0z"/></svg>')}`
    const { report } = await built(
      <Keyboard layout={ROW}>
        <silkscreengraphic imageUrl={url} width={12} height={6} pcbY={-14} />
        <silkscreentext text="Made at home" fontSize={2} pcbX={38} />
      </Keyboard>,
    )
    expect(report.warnings).toEqual([])
  })

  test("is planned in a panel too", async () => {
    const circuit = await underTsci(
      <panel width={300} height={200}>
        <Keyboard layout={ROW}>{lamp("net.PIN_LAMP")}</Keyboard>
      </panel>,
    )
    expect(netlistOf(circuit)["R1.pin1"]).toBe("PIN_LAMP")
    expect(complaintsOf(circuit).filter((message) => /LED1|R1/.test(message) && /overlap/.test(message))).toEqual([])
  })
})

describe("keys inside Keyboard", () => {
  test.each([
    ["an automatic matrix", ROW, {}],
    [
      "the file's matrix",
      readLayout('{"layouts": {"keymap": [["0,0", "0,1", "1,0"]]}, "matrix": {"rows": 2, "cols": 2}}'),
      {},
    ],
    ["Choc switches", ROW, { switch: "choc" }],
  ])("join %s, and move no other key", async (_, layout, options) => {
    const { report, part, boards } = await built(
      <Keyboard layout={layout} {...options}>
        <KeyMatrix layout={[["←", "→"]]} pcbX={0} pcbY={-25} />
        <Key name="SW1" legend="Esc" pcbX={45} pcbY={-25} />
      </Keyboard>,
    )
    expect(report.problems).toEqual([])
    const keys = boards[0].parts.filter((each) => each.part?.kind === "key")
    expect(keys.slice(3).map((key) => key.part.legends[0])).toEqual(["←", "→", "Esc"])
    expect(new Set(keys.map((key) => key.part.switch)).size).toBe(1)
    expect(part("SW2").pose).toMatchObject({ x: 0, y: 0 })
    expect(part("SW5").pose).toMatchObject({ x: options.switch ? 9 : 9.525, y: -25 })
  })
})

test.each([
  [<Part key="" at={{ edge: "top" }} />, "an edge is rear, front, left or right"],
  [<Part key="">{lamp("net.GND")}</Part>, "A <Part> holds 2 parts"],
  [<resistor key="" name="SW1" resistance="1k" footprint="0603" />, "A second part is named SW1"],
  [<KeyMatrix key="" layout={ROW} switch="choc" pcbY={-30} />, "take its switch"],
])("a wrong child is refused (%#)", async (child, message) => {
  await expect(built(<Keyboard layout={ROW}>{child}</Keyboard>)).rejects.toThrow(message)
})

test("only a Keyboard places parts", async () => {
  const part = (
    <Part at={{ edge: "rear" }}>
      <chip name="J9" footprint={socket} />
    </Part>
  )
  await expect(built(<KeyboardBoard>{part}</KeyboardBoard>)).rejects.toThrow("Only a <Keyboard> places parts")
})

import { createElement, type ElementType } from "react"
import { expect, test } from "vitest"
import { MountingHole } from "../../components/extras"
import { Diode, Key, Keyboard, KeyboardBoard, KeyloomError, KeyMatrix, layouts, Pico } from "../../index"
import { renderCircuits } from "../../pipeline/stages"
import { FOUR, nets } from "./circuit"

const layout = FOUR
const CASES: [ElementType, props: object, message: string][] = [
  [Key, {}, "The name of a key is missing"],
  [Key, { name: "my key" }, 'The name of a key is "my key"; it must be letters, digits and underscores'],
  [Key, { name: "SW1", width: 0 }, "SW1 is 0 by 1"],
  [Key, { name: "SW1", switch: "topre" }, 'There is no switch "topre"'],
  [Key, { name: "SW1", switch: { id: "mine" } }, "Your own switch lacks name, pitch, footprint"],
  [Key, { name: "SW1", facing: "up" }, "‹facing› is"],
  [Key, { name: "SW1", pcbRotation: "left" }, 'pcbRotation of SW1 is "left"'],
  [Key, { name: "SW1", pcbX: Number.NaN }, "pcbX of SW1 is NaN"],
  [Key, { name: "SW1", connections: { pin3: "net.A" } }, 'SW1 has no pin "pin3". Its pins are pin1, pin2.'],
  [Diode, { name: "D1", layer: "inner1" }, 'layer of D1 is "inner1"; it must be top or bottom.'],
  [Diode, { name: "D1", diode: null }, "Your own diode lacks id, footprint, purchases"],
  [Diode, { name: "D1", connections: { A: "ROW0" } }, 'What A of D1 joins is "ROW0"; it must be a net such as'],
  [MountingHole, { name: "H1", connections: { pin1: "net.GND" } }, 'H1 has no pin "pin1". It has none.'],
  [Pico, { connections: { GP25: "net.A" } }, 'U1, a Raspberry Pi Pico, has no pin "GP25". Its pins are GP0, GP1'],
  [Pico, { connections: { GP0: undefined } }, "What GP0 of U1 joins is missing"],
  [KeyMatrix, {}, "layout"],
  [KeyMatrix, { layout, rowToMicroPins: [] }, '<KeyMatrix> has no prop "rowToMicroPins"'],
  [KeyMatrix, { layout, rowToMicroPin: "net.ROW0" }, "it must be a list"],
  [KeyMatrix, { layout, rowToMicroPin: ["net.ROW0", "GP1"] }, 'rowToMicroPin[1] is "GP1"'],
  [KeyMatrix, { layout, rowToMicroPin: nets("N", 2), colToMicroPin: nets("N", 2, 1) }, '"net.N1" is given for two'],
  [KeyMatrix, { layout, matrix: "direct" }, "it must be file or auto"],
  [
    KeyMatrix,
    { layout: layouts.default60, rowToMicroPin: nets("R", 4), colToMicroPin: nets("C", 10) },
    "These 61 keys need 5 row nets and 14 column nets; rowToMicroPin has 4 and colToMicroPin has 10.",
  ],
  [Keyboard, { layout, controler: "promicro" }, '<Keyboard> has no prop "controler"'],
  [Keyboard, { layout, half: "left" }, "needs a split keyboard"],
  [Keyboard, { layout, split: "mirror", half: "top" }, "it must be left or right"],
]

test.each(CASES.map(([type, props, message]) => [message, type, props] as const))(
  "%s",
  async (message, type, props) => {
    const element = createElement(type, props)
    const error = await renderCircuits(type === Keyboard ? element : <KeyboardBoard>{element}</KeyboardBoard>).catch(
      (thrown) => thrown,
    )
    expect(error).toBeInstanceOf(KeyloomError)
    expect(error.message).toContain(message)
  },
)

import { describe, expect, test } from "vitest"
import { distance } from "../../geometry/point"
import { layouts } from "../../layouts/built-in"
import { toLayout } from "../../layouts/to-layout"
import { lockOf } from "../../pipeline/lock-of"
import { made, netAt, partsOn, pinsOn, planned } from "./support"

describe("underglow", () => {
  test("goes on with the keys' chain, lights no key, and counts in the budget", async () => {
    const { boards, qmk } = await made({ rgb: true, underglow: 4 })
    const { qmk: plain } = await made({ rgb: true })
    const { layout, max_brightness } = qmk.rgb_matrix
    expect(layout.map(({ flags, matrix }) => [flags, Boolean(matrix)])).toEqual([
      ...Array(12).fill([4, true]),
      ...Array(4).fill([2, false]),
    ])
    expect(max_brightness).toBeLessThan(plain.rgb_matrix.max_brightness)
    // The data sheet's corners, seen through the board.
    const legs = partsOn(boards[0], /underglow/).map((led) =>
      [
        [1, 1],
        [1, -1],
        [-1, -1],
        [-1, 1],
      ].map(([x, y]) => netAt(boards[0], led, { x: 2.45 * x, y: 1.65 * y })),
    )
    const inputs = [partsOn(boards[0], /^led$/).at(-1).nets.DOUT, ...legs.map(([, output]) => output)]
    expect(inputs.filter(Boolean)).toHaveLength(4)
    expect(legs.map(([supply, , ground, input]) => [supply, ground, input])).toEqual(
      inputs.slice(0, 4).map((input) => ["VCC", "GND", input]),
    )
  })

  test("alone, it has the level shifter and the lighting keys, on each half of a reversible split", async () => {
    const { boards, qmk, file } = await made({ underglow: 3, indicators: ["caps"], split: "mirror", reversible: true })
    expect(qmk.rgb_matrix.split_count).toEqual([3, 3])
    expect(partsOn(boards[0], /level-shifter/)).toHaveLength(1)
    expect(file(/default\/keymap\.c$/)).toContain("RM_TOGG")
  })

  test("is spread around the board", async () => {
    const [board] = await planned({ underglow: 8 }, layouts.default60)
    const poses = partsOn(board, /underglow/).map(({ pose }) => pose)
    const steps = poses.map((pose, i) => distance(pose, poses.at(i - 1)))
    expect(Math.min(...steps)).toBeGreaterThan(50)
    expect(Math.max(...steps)).toBeLessThan(125)
  })

  test("an Ergogen config's is carried over, unless the option says otherwise", async () => {
    const glow = (x: number) => `{what: rgb, params.side: B, where.shift: [${x}, 9]}`
    const config = `points.zones.m: {columns: {a: , b: , c: , d: }, rows: {one: , two: }}
pcbs.p.footprints: [{what: mx, where: true}, ${glow(10)}, ${glow(47)}]`
    const [board] = await planned({}, config)
    const origin = partsOn(board, /^key$/).reduce((a, b) => (b.pose.x + b.pose.y < a.pose.x + a.pose.y ? b : a)).pose
    const leds = partsOn(board, /underglow/).toSorted((a, b) => a.pose.x - b.pose.x)
    expect(leds.map(({ pose }, i) => distance(pose, { x: origin.x + [10, 47][i], y: origin.y + 9 }) < 6)).toEqual([
      true,
      true,
    ])
    expect(partsOn((await planned({ underglow: 0 }, config))[0], /underglow/)).toEqual([])
  })

  test("more than fit are refused", async () => {
    await expect(planned({ underglow: 40 }, [["A", "B"]])).rejects.toThrow(/room for only \d+ of the 40/)
  })

  test("that the layout draws is left out with a warning where it has no room", async () => {
    const drawn = Array.from({ length: 40 }, (_, i) => ({ x: i, y: 0 }))
    const layout = { ...toLayout([["A", "B"]]), hints: { underglow: drawn } }
    const [board] = await planned({}, layout)
    expect(partsOn(board, /underglow/)).toEqual([])
    expect(JSON.stringify(board.settings.advice)).toContain("no room for its 40 LEDs")
    await expect(planned({ underglow: 40 }, layout)).rejects.toThrow(/room for only/)
  })
})

describe("lock LEDs", () => {
  test("each lights through a resistor from the pin that each firmware drives, on both halves", async () => {
    const { boards, qmk, file } = await made({ indicators: ["caps", "num"], split: "mirror" })
    for (const board of boards) {
      for (const lock of ["caps", "num"]) {
        const [led] = partsOn(board, new RegExp(`${lock}-led`))
        const [cathode, anode] = [-0.875, 0.875].map((x) => netAt(board, led, { x, y: 0 }))
        const resistor = partsOn(board, /resistor/).find(({ nets }) => nets.pin2 === anode)
        expect([cathode, pinsOn(board, resistor.nets.pin1)]).toEqual(["GND", [qmk.indicators[`${lock}_lock`]]])
      }
    }
    expect(qmk.split.transport.sync.indicators).toBe(true)
    expect(file(/left\/main\.py$/)).toContain(`num_led = DigitalInOut(board.${qmk.indicators.num_lock})`)
  })

  test("on a full field of keys, the board grows so that Caps Lock has its LED beside it", async () => {
    const [board] = await planned({ indicators: ["caps"], controller: "rp2040" }, layouts.default60)
    const [led] = partsOn(board, /caps-led/)
    const key = partsOn(board, /^key$/).find(({ part }) => /caps/i.test(part.legends[0]))
    expect(led.side).toBe("top")
    expect(key.pose.x - led.pose.x).toBeCloseTo((1.75 * 19.05) / 2 + 2.35, 1)
    expect(Math.abs(key.pose.y - led.pose.y)).toBeLessThan(1)
  })

  test("in a standard case it lies under its key, or is refused", async () => {
    const [board] = await planned({ indicators: ["caps"], fits: "gh60" }, layouts.default60)
    const key = partsOn(board, /^key$/).find(({ part }) => /caps/i.test(part.legends[0]))
    expect(distance(partsOn(board, /caps-led/)[0].pose, key.pose)).toBeCloseTo(5.08, 1)
    await expect(planned({ indicators: ["num"], fits: "gh60" }, layouts.default60)).rejects.toThrow(/no such key/)
  })
})

test("with a lock, lights, pointer and daughterboard stay when a key is added", async () => {
  const options = {
    controller: "rp2040",
    usb: "daughterboard",
    underglow: 3,
    indicators: ["caps"],
    pointer: "cirque-35",
  }
  const keys = [
    ["Caps Lock", "A", "S", "D"],
    [{ w: 4 }, "Space"],
  ]
  const before = await made(options, keys)
  const after = await made({ ...options, lock: lockOf(before) }, [...keys, ["Z"]])
  const places = ({ boards }) =>
    partsOn(boards[0], /led|cirque|daughterboard/).map(({ id, pose, part }) => [id, pose, part])
  expect(places(before)).toHaveLength(6)
  expect(places(after)).toEqual(places(before))
})

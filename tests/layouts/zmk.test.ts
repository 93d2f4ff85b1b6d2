import { describe, expect, test } from "vitest"
import { normalizeAngle } from "../../geometry/point"
import { layouts } from "../../layouts/built-in"
import { convertLayout } from "../../layouts/convert"
import { describeChoices, readLayout } from "../../layouts/read-layout"
import { toLayout } from "../../layouts/to-layout"
import { poses, refusal } from "./support"

const key = (cells) => `<&key_physical_attrs ${cells}>`
const KEYS = `keys // w h x y rot rx ry
  = ${key("100 100 0 0 0 0 0")}
  , ${key("200 100 300 100 (-9000) 300 100")}
  ;`
const node = (label, keys = KEYS, rest = "") =>
  `${label}: ${label} { compatible = "zmk,physical-layout"; ${rest}\n${keys} };`
const file = (...nodes) => `/* Copyright */\n#include <physical_layouts.dtsi>\n/ {\n${nodes.join("\n")}\n};\n`
const FILE = file(node("pad", KEYS, 'display-name = "Pad";'))
const POSES = [
  [0.5, -0.5, 0],
  [3.5, 0, 90],
]

test("a physical layout gives its keys and its name", () => {
  const layout = readLayout(FILE)
  expect([layout.name, poses(layout), layout.keys[1].width, layout.notes]).toEqual(["Pad", POSES, 2, undefined])
})

test.each([
  ["CRLF and a byte-order mark", `\uFEFF${FILE.replaceAll("\n", "\r\n")}`],
  ["UTF-16", new Uint8Array(Buffer.from(`\uFEFF${FILE}`, "utf16le"))],
  ["a Markdown fence", `My layout:\n\`\`\`dts\n${FILE}\`\`\`\nThanks!`],
  [
    "a word processor's signs",
    FILE.replace(/"(.*?)"/g, "“$1”")
      .replace("(-", "(\u2212")
      .replaceAll("  ", "\u00a0 "),
  ],
  ["the node alone", node("pad")],
  ["the property alone", KEYS],
  ["the keys alone", KEYS.slice(KEYS.indexOf("<"), -1)],
  ["one pair of angle brackets", FILE.replace(/>\s*, </, " ")],
  ["a minus with no brackets", FILE.replace("(-9000)", "-9000")],
  ["sums, and hexadecimal", FILE.replace("200 100 300", "(2 * 100) 0x64 (400 - (50 + 50))")],
  ["a compiled tree's negative number", FILE.replace("(-9000)", "0xffffdcd8")],
  [
    "macros",
    `#define U 100 /* one\nkey */\n#define KEY(x, y) \\\n  ${key("U U x y 0 0 0")}\n${FILE.replace(key("100 100 0 0 0 0 0"), "KEY(0, (U - U))")}`,
  ],
  [
    "conditions",
    `#ifndef A\n#define A\n#if 0\n${file(node("old", `keys = ${key("1")};`))}#else\n${FILE}#endif\n#endif`,
  ],
  ["keys that amend a node", `${file(node("pad", ""))}&pad { ${KEYS} };`],
])("%s", (_, input) => {
  expect(poses(readLayout(input))).toEqual(POSES)
})

test("layouts are variants, the chosen one first", () => {
  const small = node("small", `keys = ${key("100 100 0 0 0 0 0")};`, 'display-name = "1 Column";')
  const text = file(small, node("big"), "chosen { zmk,physical-layout = &big; };")
  expect(describeChoices(text).variants).toEqual(["big", "small"])
  expect([undefined, "small", "1 Column"].map((variant) => readLayout(text, { variant }).keys.length)).toEqual([
    2, 1, 1,
  ])
  expect(refusal(text, { variant: "iso" })).toMatch(/"big", "small"/)
})

test("the transform is the matrix, and an encoder gets a note", () => {
  const layout = readLayout(
    file(
      node("pad", KEYS, "transform = <&grid>;"),
      "grid: t { map = <RC(0,1) RC(2, 0)>; };",
      'knob: e { compatible = "alps,ec11"; };',
    ),
  )
  expect(layout.keys.map(({ matrix }) => matrix)).toEqual([
    { row: 0, col: 1 },
    { row: 2, col: 0 },
  ])
  expect(layout.notes).toEqual([expect.stringMatching(/"knob".*‹encoders›/)])
})

test("a turn with rx and ry at 0 is about the layout's corner, unless keys would then overlap", () => {
  const withKeyAt = (place) => readLayout(`keys = ${key("100 100 300 0 9000 0 0")}, ${key(`100 100 ${place} 0 0 0`)};`)
  expect(poses(withKeyAt("900 0"))[0]).toEqual([-0.5, -3.5, -90])
  expect(poses(withKeyAt("(-100) 300"))[0]).toEqual([2.5, -0.5, -90])
  expect(withKeyAt("(-100) 300").notes).toEqual([expect.stringMatching(/each turns about its own/)])
})

test.each([
  [FILE.replace("200 100", "200"), /^Line 7, column 6: Key 2 must be &key_physical_attrs and 7 numbers/],
  [FILE.replace("200", "WIDE"), /^Line 7, .*width of key 2 is "WIDE".*#define/],
  [FILE.replace("200", "1.5"), /width of key 2 is "1.5". It must be a whole number. 1u is 100/],
  [FILE.slice(0, FILE.indexOf("  , <")), /never closed. Is the file cut short/],
  ["#include <layouts/cuddly/5col.dtsi>\n&five { transform = <&t>; };", /Give that one: "layouts\/cuddly\/5col.dtsi"/],
  ['#include <behaviors.dtsi>\n/ { keymap { compatible = "zmk,keymap"; }; };', /ZMK keymap does not say where/],
  [
    `${[..."ABCDEFGHIJ"].map((name, i) => `#define ${name}${` ${"BCDEFGHIJK"[i]}`.repeat(9)}\n`).join("")}/ { A };`,
    /the limit/,
  ],
])("refusal %#", (text, message) => {
  expect(refusal(text)).toMatch(message)
})

describe("to ZMK and back", () => {
  test.each(Object.keys(layouts))("%s keeps its keys to a hundredth of a unit", (name) => {
    const before = { ...toLayout(name), name: 'A "pad" \\', pitch: { x: 18, y: 17 } }
    const after = readLayout(convertLayout(before, "zmk"))
    const [a, b] = [poses(before), poses(after)]
    for (const [i, [x, y, angle]] of a.entries()) {
      expect(Math.hypot(x - a[0][0] - b[i][0] + b[0][0], y - a[0][1] - b[i][1] + b[0][1])).toBeLessThan(0.26)
      expect(Math.abs(normalizeAngle(angle - b[i][2]))).toBeLessThan(0.006)
    }
    const sizes = ({ keys }) => keys.map(({ width, height }) => [width, height])
    expect([after.name, after.pitch, sizes(after), after.notes]).toEqual([
      before.name,
      before.pitch,
      sizes(before),
      undefined,
    ])
  })

  test("only an angle is negative, in brackets, and the matrix is kept", () => {
    const before = readLayout('{"layouts": {"keymap": [[{"r": -20, "rx": -3}, "0,0", "1,1"], ["1,0", "0,1"]]}}')
    const text = convertLayout(before, "zmk")
    expect(text.match(/\(?-\d+\)?/g)).toEqual(Array(4).fill("(-2000)"))
    expect(readLayout(text).keys.map((key) => key.matrix)).toEqual(before.keys.map((key) => key.matrix))
  })
})

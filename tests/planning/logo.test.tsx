import { strFromU8, unzipSync } from "fflate"
import { describe, expect, test } from "vitest"
import { areaOf, boundsOf, centreOf, contains, sizeOf } from "../../geometry/polygon"
import { gap, solid } from "../../geometry/shape"
import { Keyboard } from "../../index"
import { readSvg } from "../../layouts/svg/read-svg"
import { openingsOf } from "../../model/printed"
import { buildKeyboard } from "../../pipeline/build-keyboard"
import { differences } from "../support/differences"

const svg = (inside: string) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${inside}</svg>`
const SQUARE = '<rect x="10" y="10" width="40" height="40"/>'

describe("an SVG", () => {
  test.each([
    ["a square", svg(SQUARE), 1],
    ["a circle", svg('<circle cx="50" cy="50" r="20"/>'), Math.PI / 4],
    ["a hole by the even-odd rule", svg('<path fill-rule="evenodd" d="M0 0h40v40H0zM10 10h20v20H10z"/>'), 0.75],
    ["no hole by the usual rule", svg('<path d="M0 0h40v40H0zM10 10h20v20H10z"/>'), 1],
    [
      "a white shape on a dark one",
      svg(`${SQUARE}<path class="a" d="M20 20h20v20H20z"/><style>.a{fill:#FFF}</style>`),
      0.75,
    ],
    ["a white page", svg(`<rect width="100%" height="100%" fill="white"/><path d="M0 0h40L0 40z"/>`), 0.5],
    ["white on a dark page", svg(`<rect width="100" height="100"/><path style="fill: #fff" d="M0 0h40L0 40z"/>`), 0.5],
    ["a turned group", svg(`<g transform="translate(50 0) rotate(45)">${SQUARE}</g>`), 0.5],
    [
      "a stroke",
      svg('<circle cx="50" cy="50" r="15" fill="none" stroke="red" stroke-width="10"/>'),
      (3 * Math.PI) / 16,
    ],
    [
      "a shape that is used twice",
      svg('<defs><path id="a" d="M0 0h10v10H0z"/></defs><use href="#a"/><use href="#a" x="30"/>'),
      1 / 8,
    ],
    ["a hidden layer", svg(`${SQUARE}<g style="display:none"><text>Draft</text></g>`), 1],
    [
      "a clipped shape",
      svg(`<clipPath id="c"><path d="M10 10h40L10 50z"/></clipPath><g clip-path="url(#c)">${SQUARE}</g>`),
      0.5,
    ],
    [
      "a prologue",
      `<?xml version="1.0"?>\n<!-- Drawn by hand -->\n<!DOCTYPE svg>\n${svg(`<!-- A box -->${SQUARE}`)}\n`,
      1,
    ],
    ["a data URL", `data:image/svg+xml;base64,${btoa(svg(SQUARE))}`, 1],
  ])("with %s has the right area", (_, text, area) => {
    expect(areaOf(readSvg(text))).toBeCloseTo(area, 2)
  })

  test.each([
    [svg("<text>Tern</text>"), "Turn it into paths"],
    [svg('<image href="a.png"/>'), "holds a bitmap"],
    [svg('<path fill="none" d="M0 0h9v9z"/>'), "nothing to print"],
    [svg('<path d="M0 0 L what"/>'), "cannot be read"],
    [svg('<g id="a"><use href="#a"/></g>'), "refers to itself"],
    ["\x89PNG", "is not an SVG"],
  ])("is refused: %s", (text, message) => {
    expect(() => readSvg(text)).toThrow(message)
  })
})

describe("a logo", () => {
  const layout = [["A", "B", "C"]]
  /** Its right angle is at the top left. */
  const logo = svg('<path d="M0 0h80L0 40z"/>')
  const options = { name: "Logo", logo, margin: 14, only: ["pcb", "preview"] }
  const inkOf = ({ boards }) => boards[0].loose.markings.filter(({ filled }) => filled)

  test("stands at its place, reads right from its own side, and is in every file", async () => {
    const made = await buildKeyboard(layout, { ...options, logoAt: { x: 0, y: -17 }, logoWidth: 10 })
    const [{ layer, points }] = inkOf(made)
    expect([layer, centreOf(boundsOf(points)), sizeOf(boundsOf(points))]).toEqual([
      "bottom",
      { x: 0, y: -17 },
      { width: 10, height: 5 },
    ])
    expect([4, -4].map((x) => contains(points, { x, y: -18.5 }))).toEqual([true, false])
    const gerbers = Object.entries(unzipSync(made.files["pcb/main/gerbers.zip"]))
    expect(gerbers.filter(([name, bytes]) => /silk/i.test(name) && strFromU8(bytes).includes("G36*"))).toHaveLength(1)
    expect(made.files["pcb/main/board.kicad_pcb"]).toMatch(/\(gr_poly[^\n]*\(fill yes\)[^\n]*B\.SilkS/)
  })

  test("moves clear of pads and inside the edge, and is the same through tscircuit", async () => {
    const given = { ...options, only: undefined, logoAt: { x: 0, y: 0, side: "top" } }
    const made = await buildKeyboard(layout, { ...given, only: ["pcb"] })
    const [{ points }] = inkOf(made)
    const near = openingsOf(made.boards[0]).filter(
      ({ side = "top", shape }) => side === "top" && gap(shape, solid(points)) < 0.2,
    )
    expect([near, contains(made.boards[0].outline, points[0])]).toEqual([[], true])
    expect(made.report.warnings.map(({ message }) => message)).toEqual([expect.stringContaining("The logo was moved")])
    const rendered = await buildKeyboard(<Keyboard layout={layout} {...given} />, { only: ["pcb"] })
    expect(differences(made.boards, rendered.boards).slice(0, 5)).toEqual([])
  })

  test("is printed beside children too", async () => {
    const child = <silkscreentext text="Mine" pcbY={-17} layer="bottom" />
    const made = await buildKeyboard(
      <Keyboard {...{ layout, logo }} margin={14}>
        {child}
      </Keyboard>,
      { only: ["pcb"] },
    )
    expect([inkOf(made).length, made.report.warnings]).toEqual([1, []])
  })

  test("that has no room is refused", async () => {
    await expect(buildKeyboard(layout, { logo, logoWidth: 150 })).rejects.toThrow("smaller ‹logoWidth›")
  })
})

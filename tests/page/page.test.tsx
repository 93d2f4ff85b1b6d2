import { expect, test } from "vitest"
import { Keyboard } from "../../index"
import { reportPage } from "../../outputs/page"
import { matrixPicture } from "../../outputs/page/matrix-picture"
import { partsList, referenceRanges } from "../../outputs/page/parts-list"
import { pinRows } from "../../outputs/page/pin-rows"
import { bedAdvice } from "../../outputs/page/print-list"
import { buildKeyboard } from "../../pipeline/build-keyboard"
import { built } from "../support/built"

const NAME = '<script>alert("hi")</script> & co'
const layout = [
  ["<&", "B"],
  [{ w: 2 }, "Shift"],
]
const build = await buildKeyboard(layout, { name: NAME, split: "mirror", controller: "promicro", display: "oled" })
const keyboard = build.keyboard as NonNullable<typeof build.keyboard>
const page = reportPage({ ...build, bare: build.boards, keyboard })

const sectionOf = (text: string, id: string) =>
  new RegExp(`<section id="${id}">.*?</section>`, "s").exec(text)?.[0] ?? ""

test("the build writes the page", () => {
  expect(build.files["index.html"]).toBe(page)
})

test("the page has both sides and the schematic of each half, and every step", () => {
  expect(page.match(/data-side="\w+"/g)?.length).toBe(4)
  expect(page.match(/The schematic of/g)?.length).toBe(2)
  const sections = [...page.matchAll(/<section id="(\w+)"/g)].map(([, id]) => id)
  expect(sections.join(" ")).toMatch(
    /board keymap parts price order print flash solder assemble matrix pins schematic$/,
  )
  expect(page).toContain("<code>qmk setup</code>")
})

test("it loads nothing, and links only to its own sections, the build's files and its parts' supplier", () => {
  expect(page).not.toMatch(/<(script|img|iframe)|\bsrc=|url\(|@import/)
  const links = [...page.matchAll(/<a href="([^"]*)"/g)].map(([, href]) => href)
  expect(links).toContain("pcb/right/gerbers.zip")
  expect(
    links.filter(
      (href) =>
        !href.startsWith("https://www.lcsc.com/") && !(href in build.files) && !page.includes(`id="${href.slice(1)}"`),
    ),
  ).toEqual([])
})

test("the user's text stays text", () => {
  expect(page).toContain("<h1>&#60;script&#62;alert(&#34;hi&#34;)&#60;/script&#62; &#38; co</h1>")
  expect(matrixPicture(keyboard)).toContain(">&#60;&#38;</text>")
})

test("the parts list counts both halves", () => {
  const rows = partsList({ ...build, keyboard }).flatMap((group) => group.rows)
  const quantities = Object.fromEntries(rows.map(({ description, quantity }) => [description, quantity]))
  expect(quantities).toMatchObject({
    "Cherry MX switch": 6,
    "1N4148W diode, SOD-123": 6,
    "Cherry PCB-mount stabilizer, 2u": 2,
    "Keycap, 1u": 4,
    "Keycap, 2u": 2,
    "PJ-320A TRRS jack": 2,
    "2.54 mm header pin, for the controller": 48,
    "3.5 mm TRRS or TRS cable": 1,
    "Micro-USB cable that carries data": 1,
    "Plate, left half": 1,
    "Case, right half": 1,
  })
  const screws = rows.filter(({ description }) => /^M2 .*screw/.test(description))
  expect(screws.reduce((sum, { quantity }) => sum + quantity, 0)).toBe(
    keyboard.boards.flatMap(({ mountingHoles }) => mountingHoles).length,
  )
})

test("the pin table has each pin that is used, once, as the report has it", () => {
  const [left] = keyboard.boards
  const rows = pinRows(keyboard, left)
  expect(rows.map(({ pin }) => pin.name).sort()).toEqual(Object.keys(left.controller.part.nets).sort())
  const { rows: rowPins, oled } = build.report.pins.left ?? {}
  expect(rows[0]).toMatchObject({ job: "Row 0", pin: { name: rowPins?.[0] }, parts: ["SW1", "SW2"] })
  expect(rows.find(({ job }) => job === "Display SDA")).toMatchObject({ pin: { name: oled?.sda }, parts: ["OLED1"] })
})

test("a hand-wired keyboard needs no sockets, and diodes with leads", async () => {
  const wired = await built(<Keyboard layout={layout} handwired />, { schematic: false })
  const groups = partsList({ ...wired, report: build.report, files: {} })
  const list = groups.flatMap(({ rows }) => rows.map(({ description }) => description))
  expect(list).toEqual(
    expect.arrayContaining(["Cherry MX switch", "1N4148 diode, with leads", "Reel of thin insulated wire"]),
  )
  expect(list.join()).not.toMatch(/socket|PCB-mount|header|Circuit board/)
  expect(groups.map(({ source }) => source)).not.toContain("fab")
  expect(reportPage({ ...wired, report: { ...build.report, files: [] }, files: {} })).not.toContain("gerbers.zip")
})

test("it names the side to assemble, and one firmware to start with", () => {
  expect(sectionOf(page, "order")).toContain("assembly of <b>the bottom side")
  expect(sectionOf(page, "flash")).toMatch(/Start with QMK.*Other firmware.*VIA.*Vial/s)
})

test("it has a picture of each layer, with a label on each key that types", () => {
  const layers = build.report.firmware?.layers ?? []
  const pictures = sectionOf(page, "keymap").match(/<svg.*?<\/svg>/gs) ?? []
  expect(pictures.length).toBe(layers.length)
  expect(layers[0].labels[keyboard.keys.findIndex(({ legends }) => legends.includes("B"))]).toMatch(/^B/)
  expect(pictures.map((picture) => picture.match(/<title>SW/g)?.length ?? 0)).toEqual(
    layers.map(({ labels }) => labels.filter(Boolean).length),
  )
})

test("inserts, spacers, switches and screws come in order, as many as there are holes", () => {
  const holes = keyboard.boards.flatMap(({ mountingHoles }) => mountingHoles).length
  const order = [`${holes} M2 inserts`, "stabilizers", `${holes} spacers`, "switches", `${holes} M2 × 10 mm screws`]
  expect(sectionOf(page, "assemble")).toMatch(new RegExp(order.join(".*"), "s"))
})

test("a print's size is that of its file", () => {
  const prints = build.report.mechanical?.flatMap((each) => each.prints) ?? []
  expect(prints.map(({ path }) => path).sort()).toEqual(build.report.files.filter((path) => path.endsWith(".stl")))
  for (const { path, width } of prints) {
    const stl = Buffer.from(build.files[path] as Uint8Array)
    const xs = Array.from({ length: 3 * stl.readUInt32LE(80) }, (_, i) =>
      stl.readFloatLE(96 + 50 * Math.floor(i / 3) + 12 * (i % 3)),
    )
    expect(Math.abs(Math.max(...xs) - Math.min(...xs) - width)).toBeLessThan(0.051)
  }
})

test.each([
  [180, undefined, "fits a print bed of 180 × 180"],
  [180.2, undefined, "fits a print bed of 220 × 220"],
  [293, undefined, "needs a print bed of 300 × 300 mm. For a smaller bed, set “Print bed”"],
  [440, undefined, "more than common printers take"],
  [200, "220x220", "fits your print bed of 220x220"],
])("a part of %d mm, with the bed %s, %s", (depth, bed, advice) => {
  expect(bedAdvice([{ width: 90, depth }], bed)).toContain(advice)
})

test("a wireless board gets the cell's polarity and charging, and one cell in its list", async () => {
  const { files, report } = await buildKeyboard([[..."ABC"], [..."DEF"]], {
    controller: "nice-nano",
    case: { cell: "301230" },
    keymap: { layers: [{ 1: "LT(1, KC_A)" }] },
  })
  const text = files["index.html"] as string
  expect(sectionOf(text, "battery")).toMatch(/red lead must meet the \+.*only while the power switch is on/s)
  expect(sectionOf(text, "parts").match(/cell/g)?.length).toBe(1)
  expect(sectionOf(text, "parts")).toMatch(/socket contact, 4.5 mm tall.*3 x 12 x 30 mm/s)
  expect(sectionOf(text, "solder")).toContain("on its sockets, 4.5 mm tall")
  expect(sectionOf(text, "assemble")).toContain("into its bay")
  expect(sectionOf(text, "flash")).toContain("Start with ZMK")
  expect(report.firmware?.layers[0].labels[0]).toBe("A\nFn")
  expect(report.firmware?.layers[1].openedBy).toContain(0)
})

test("what the fab fits is told apart from what is made and what is bought", () => {
  const [made, bought, fab] = partsList({ ...build, keyboard }).map(({ rows }) => rows.map((row) => row.description))
  expect(made.join()).toMatch(/Circuit board, left half.*Circuit board, right half.*Plate.*Case.*Spacer/)
  expect(fab).toEqual(["HanElectricity MX hot-swap socket CPG151101S11", "1N4148W diode, SOD-123"])
  // The jack has an LCSC number, but lies on the side that is not assembled.
  expect(bought).toEqual(expect.arrayContaining(["Cherry MX switch", "PJ-320A TRRS jack"]))
  expect(bought.filter((description) => fab.includes(description))).toEqual([])
})

test("a soldered board is measured before it gets power", () => {
  expect(sectionOf(page, "solder")).toMatch(/on its headers.*must be no short.*USB is unplugged. Then plug in/s)
})

test("an assembled board is checked before it is flashed, and its order names what a fab may refuse", async () => {
  const { files } = await buildKeyboard([[..."ABCD"], [..."EFGH"], [..."IJKL"]], {
    controller: "rp2040",
    switch: "choc-hotswap",
    rgb: true,
  })
  const text = files["index.html"] as string
  expect(text.slice(text.search(/plug it in/i))).toMatch(/^plug it in, measure/)
  expect(sectionOf(text, "order")).toMatch(/yellow.*no stock of the Choc sockets.*Standard assembly only.*rails/s)
  expect(sectionOf(text, "parts")).toMatch(/To buy((?!RP2040).)*Do not buy them.*RP2040/s)
  expect(sectionOf(text, "print")).toContain("choose 1.2 mm")
  expect(sectionOf(page, "order")).not.toMatch(/stock|Standard/)
  expect(sectionOf(page, "print")).toContain("choose 1.6 mm")
})

test("its steps name options as the studio does, and only the panel for the command has flags", () => {
  const report = { ...build.report, notes: ['For both halves, build with ‹split="mirror"›.'] }
  const [steps, footer] = reportPage({ ...build, bare: build.boards, keyboard, report })
    .split("<main>")[1]
    .split("<footer>")
  expect(steps).toContain("build with “Split: Add a mirrored half”.")
  expect(steps).not.toMatch(/--[a-z]/)
  expect(footer).toContain("“Split” is <code>--split</code>")
})

test("references are given as ranges", () => {
  expect(referenceRanges(["SW10", "SW9", "SW8", "SW1", "SW2", "D1"])).toBe("D1, SW1, SW2, SW8–SW10")
})

import { join } from "node:path"
import type { Page } from "playwright-core"
import { expect, test } from "vitest"
import { STANDARD_PITCH } from "../../layouts/check-layout"
import { keyPose } from "../../layouts/layout"
import { readLayout } from "../../layouts/read-layout"
import { toFragment } from "../../studio/design/link"
import { filesIn, scratchFolder } from "../cli/scratch"
import {
  button,
  download,
  drag,
  editorOf,
  keyOn,
  middleOf,
  runKeyloom,
  showTab,
  untilBuilt,
  unzipped,
  violations,
} from "./studio-browser"
import { eventually, useStudio } from "./studio-fixture"

const studio = useStudio()

const linkTo = (text: string, options = {}) => toFragment({ stem: "pad", text, options })
const field = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true })
const placeShown = (page: Page) =>
  Promise.all(["X", "Y", "Rotation"].map(async (name) => Number(await field(page, name).inputValue())))
const saved = async (page: Page) => JSON.parse(String((await download(page, "Save")).bytes))

/** Clicks the track of a slider, a share of the way along. */
async function slide(page: Page, name: string, share: number) {
  const slider = page.getByRole("slider", { name })
  const { width, height } = await slider.boundingBox()
  await slider.click({ position: { x: 8 + share * (width - 16), y: height / 2 } })
}

test("a split is designed with the pointer alone, and its saved file builds the download", async () => {
  const page = await studio.visit(await linkTo(""))
  await button(page, "New").click()
  await page.getByRole("button", { name: /Shape a hand/ }).click()
  await slide(page, "Hand columns", 1 / 3 + 1 / 3)
  await eventually(() => page.locator(".key").count()).toBe(42)
  await slide(page, "Hand columns", 1 / 3)
  await slide(page, "Splay pinky", 0.25)
  await slide(page, "Hand gap", 0.75)
  await eventually(() => page.locator(".key").count()).toBe(36)
  expect(await violations(page)).toEqual([])

  const thumb = keyOn(page, "thumb_3")
  await thumb.click()
  const first = await placeShown(page)
  await untilBuilt(page)
  const [from, onto] = [await thumb.boundingBox(), await keyOn(page, "thumb_2").boundingBox()]
  await drag(page, thumb, 0.7 * (onto.x - from.x), 0.7 * (onto.y - from.y), () =>
    page
      .getByText("4 switches collide")
      .waitFor({ timeout: 20_000 })
      .then(() => page.keyboard.press("Escape")),
  )
  expect(await placeShown(page)).toEqual(first)
  await drag(page, thumb, 24, 24)
  const dragged = await placeShown(page)
  // The view makes room for the board once that is known.
  await untilBuilt(page)
  await drag(page, page.locator('[data-grip="turn"] .knob'), 14, 8)
  const turned = await placeShown(page)
  expect([dragged[0] > first[0], dragged[1] < first[1], dragged[2], turned[2] < first[2]]).toEqual([
    true,
    true,
    first[2],
    true,
  ])
  for (const [name, place] of [
    ["Undo", dragged],
    ["Undo", first],
    ["Redo", dragged],
    ["Redo", turned],
  ] as const) {
    await button(page, name).click()
    expect(await placeShown(page)).toEqual(place)
  }
  expect(await violations(page)).toEqual([])

  await showTab(page, "Board")
  const controller = page.locator('[data-place="left controllerAt"] .body')
  await drag(page, controller, -150, 0)
  await eventually(async () => (await page.locator(".message.error").allTextContents()).join()).toMatch(
    /collides with the keys.*“Controller at”/,
  )
  await eventually(() => page.locator(".handle.failed").count()).toBe(2)
  expect(await violations(page)).toEqual([])
  await button(page, "Undo").click()
  await eventually(() => page.locator(".handle.failed").count()).toBe(0)
  await drag(page, controller, 12, -16)
  await untilBuilt(page)
  const [x, y] = await placeShown(page)

  await page.evaluate(`window.stages = new Set()
    const status = document.querySelector("[role=status]")
    new MutationObserver(() => stages.add(status.textContent.trim())).observe(status, { subtree: true, childList: true, characterData: true })`)
  await showTab(page, "Keymap")
  await button(page, "1 Fn").click()
  await keyOn(page, "finger_ring_top").click()
  await button(page, "F13").click()
  expect(await violations(page)).toEqual([])
  await untilBuilt(page)
  const stages = await page.evaluate("[...stages].join()")
  expect([/firmware/.test(stages), /Planning|Routing/.test(stages)]).toEqual([true, false])

  const zipped = unzipped((await download(page, "Download all")).bytes)
  const file = await download(page, "Save")
  const folder = scratchFolder({ [file.name]: file.bytes })
  await runKeyloom(studio.github, folder, ["build", file.name])
  const built = filesIn(join(folder, "out"))
  const different = Object.keys({ ...zipped, ...built }).filter((path) => zipped[path] !== built[path])
  expect(different).toEqual([`source/${file.name}`, "source/board.tsx", "source/command.txt"])

  const layers = zipped["firmware/qmk/my_keyboard/keymaps/default/keymap.c"].split("LAYOUT(").slice(1)
  expect(layers.map((layer) => layer.split(",")[1].trim() === "KC_F13")).toEqual([false, true, false, false])

  // The board counts from the keys' centre, and the form from the index fingers' home keys.
  const { keys } = readLayout(file.bytes)
  const parts = JSON.parse(zipped["pcb/left/circuit.json"])
  const partOf = (name: string) => {
    const { source_component_id: id } = parts.find((part) => part.type === "source_component" && part.name === name)
    return parts.find((part) => part.type === "pcb_component" && part.source_component_id === id)
  }
  const kicad = Object.entries(zipped).find(([path]) => /^pcb\/left\/.*\.kicad_pcb$/.test(path))[1]
  const switchAt = (id: string) => {
    const reference = `"SW${keys.findIndex((key) => key.id === id) + 1}"`
    const footprint = kicad.split("(footprint ").find((text) => text.includes(`"Reference" ${reference}`))
    return /\(at (\S+) ([^\s)]+) ?([^\s)]*)\)/.exec(footprint).slice(1).map(Number)
  }
  const [onBoard, home] = [switchAt("thumb_3"), switchAt("finger_index_home")]
  const homeInForm = keyPose(
    keys.find(({ id }) => id === "finger_index_home"),
    STANDARD_PITCH,
  )
  expect(onBoard[0] - home[0]).toBeCloseTo(turned[0] * 19.05 - homeInForm.x, 1)
  expect(home[1] - onBoard[1]).toBeCloseTo(turned[1] * 19.05 - homeInForm.y, 1)
  expect((onBoard[2] - home[2] - turned[2] + 720) % 360).toBe(0)
  expect(partOf("U1").center).toEqual({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) })
})

test("an imported file is edited by keyboard alone, is kept, and comes back from its saved design", async () => {
  const text = '[{c:"#ff0000"},"A","B"]'
  const page = await studio.visit(await linkTo(text))
  await keyOn(page, "key-B").waitFor()
  const canvas = page.locator("svg.canvas")
  for (const key of ["n", "n", "ArrowRight", "r", "a"]) await canvas.press(key)
  expect(await page.getByRole("note").textContent()).toContain("colours, fonts and decals of pad.json")
  await button(page, "Dismiss").press("Enter")
  await canvas.press("Enter")
  await eventually(() => page.evaluate("document.activeElement.id")).toBe("legend-field")
  await page.keyboard.type("Mute")
  await page.getByRole("combobox", { name: "Part" }).press("ArrowDown")
  expect(await page.getByRole("note").textContent()).toBe("")

  await page.getByLabel("Switch", { exact: true }).selectOption("choc")
  await page.keyboard.press("Control+z")
  expect(await page.getByLabel("Switch", { exact: true }).inputValue()).toBe("mx-hotswap")
  await page.keyboard.press("Control+Shift+z")

  await page.getByRole("tab", { name: "Layout" }).press("ArrowRight")
  for (const key of ["Escape", "ArrowRight", "x", "Enter"]) await canvas.press(key)
  await eventually(() => page.evaluate("document.activeElement.type")).toBe("search")
  await page.keyboard.type("volume up\n")
  await page.getByLabel("When held").press("End")
  await button(page, "Add layer").press("Enter")
  await button(page, "Press a key").press("Enter")
  await page.keyboard.press("Control+Tab")

  const design = await saved(page)
  expect(design).toMatchObject({
    options: { switch: "choc" },
    layout: { keys: [{ x: 0.5 }, { x: 1.75, rotation: -5 }, { legends: ["Mute"], encoder: true }] },
    keymap: {
      layers: [
        { id: "base", keys: { "key-A": "KC_X", "key-B": "RGUI_T(KC_VOLU)" } },
        { id: "fn", keys: {} },
        { id: "layer_2", keys: { "key-B": "LCTL(KC_TAB)" } },
      ],
    },
    original: { text },
  })

  const other = await studio.visit(await linkTo(""))
  await button(other, "Open").click()
  await other.locator("dialog input[type=file]").setInputFiles({
    name: "pad.keyloom.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(design)),
  })
  await keyOn(other, "k3").waitFor()
  expect(await saved(other)).toEqual(design)
  await showTab(other, "Text")
  expect(await editorOf(other).textContent()).toBe(text)
  await other.getByText("Board", { exact: true }).last().click()
  await other.getByLabel("Leave out keys").pressSequentially("1,2")
  expect(await other.locator(".key").count()).toBe(3)
  await other.keyboard.press("Enter")
  expect(await other.locator(".key").count()).toBe(1)
  await button(other, "Go back to this text").click()
  await eventually(() => other.locator(".key").count()).toBe(2)
})

test("a finger moves and picks keys, a phone shows every tab, and the print is true to size", async () => {
  const page = await studio.visit(await linkTo('["A","B"]'), {
    viewport: { width: 820, height: 1180 },
    hasTouch: true,
    colorScheme: "dark",
  })
  const touch = await page.context().newCDPSession(page)
  const { x, y } = await middleOf(keyOn(page, "key-B"))
  const { height } = await keyOn(page, "key-B").boundingBox()
  for (const [type, down] of [
    ["touchStart", 0],
    ["touchMove", height / 2],
    ["touchMove", height],
    ["touchEnd"],
  ] as const) {
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints: down === undefined ? [] : [{ x, y: y + down }] })
  }
  await button(page, "Select several").tap()
  await keyOn(page, "key-A").tap()
  await button(page, "Align left").tap()
  expect((await saved(page)).layout.keys).toMatchObject([
    { x: 0.5, y: -0.5 },
    { x: 0.5, y: -1.5 },
  ])

  await page.setViewportSize({ width: 360, height: 740 })
  for (const view of ["Keymap", "Board", "Layout"]) {
    await showTab(page, view)
    expect(await violations(page), view).toEqual([])
    expect(await page.evaluate("document.documentElement.scrollWidth"), view).toBeLessThanOrEqual(360)
  }
  for (const tab of await page.getByRole("tab").all()) {
    const box = await tab.boundingBox()
    expect(box.x >= 0 && box.x + box.width <= 360).toBe(true)
  }

  await page.evaluate("window.print = () => { window.hasPrinted = true }; 0")
  await button(page, "Print 1:1").tap()
  await page.emulateMedia({ media: "print" })
  const [a, b] = await Promise.all(
    ["key-A", "key-B"].map((id) => middleOf(page.locator(`.print-sheets [data-key="${id}"] .skirt`))),
  )
  expect([await page.evaluate("hasPrinted"), ((b.y - a.y) * 25.4) / 96]).toEqual([true, expect.closeTo(19.05, 1)])
})

test("a note's advice is a button, and the manual is served with the studio", async () => {
  const config = `points.zones.pad.columns: { a: , b: }
pcbs.main.footprints.keys: { what: choc, where: true, params: { from: A, to: B, reverse: true } }`
  const page = await studio.visit(await linkTo(config))
  const advice = page.getByRole("button", { name: /^Set it: Split: Add a mirrored half/ })
  await advice.waitFor()
  expect(await page.getByRole("region", { name: "Messages" }).textContent()).not.toContain("--")
  await advice.click()
  await eventually(() => page.locator(".key").count()).toBe(4)

  await page.goto(await page.getByRole("link", { name: "Manual" }).evaluate((link: HTMLAnchorElement) => link.href))
  await page.getByRole("link", { name: "design file" }).first().click()
  expect(await page.locator("h1").textContent()).toBe("The design file")
})

test("a field keeps only what was meant, and gives the focus back to the keys", async () => {
  const page = await studio.visit(await linkTo('["!\\n1","B"]'))
  const canvasHasFocus = () =>
    eventually(() => page.evaluate(() => document.activeElement.matches(".canvas"))).toBe(true)
  const values = (...names: string[]) => Promise.all(names.map((name) => field(page, name).inputValue()))
  await keyOn(page, "key-1").click()
  const [main, second] = await values("Main", "Shifted or second")
  await field(page, "Main").fill("")
  expect(await values("Main", "Shifted or second")).toEqual(["", second])
  await page.keyboard.type("x")
  expect(await values("Main", "Shifted or second")).toEqual(["x", second])
  await page.keyboard.press("Escape")
  await canvasHasFocus()
  expect(await values("Main", "Shifted or second")).toEqual([main, second])

  for (const [typed, key, kept] of [
    ["125", "Enter", "1"],
    ["2", "Escape", "1"],
    ["1.25", "Enter", "1.25"],
  ]) {
    await field(page, "Width").selectText()
    await field(page, "Width").pressSequentially(typed)
    expect(await values("Width")).toEqual([typed])
    await page.keyboard.press(key)
    await canvasHasFocus()
    expect(await values("Width")).toEqual([kept])
  }

  await button(page, "Add key").click()
  await canvasHasFocus()
  await page.keyboard.press("r")
  expect(await values("Rotation")).not.toEqual(["0"])
  await button(page, "New").click()
  await page.getByRole("button", { name: /Shape a hand/ }).click()
  await canvasHasFocus()
})

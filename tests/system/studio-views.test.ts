import type { Page } from "playwright-core"
import { expect, test } from "vitest"
import { OPTION_PATHS } from "../../options/option-controls"
import { builtInDesign } from "../../studio/design/design"
import { toFragment } from "../../studio/design/link"
import { drawn, textDesign } from "../studio/designs"
import { button, download, drag, keyOn, middleOf, showTab, untilBuilt, unzipped, violations } from "./studio-browser"
import { eventually, useStudio } from "./studio-fixture"

const studio = useStudio()
const LAPTOP = { viewport: { width: 1280, height: 800 } }

/** Those that reach out of the drawing, or under anything else on the page. */
const hiddenAmong = (page: Page, selector: string) =>
  page.locator(selector).evaluateAll((all) =>
    all.flatMap((each) => {
      const { left, right, top, bottom } = each.getBoundingClientRect()
      const corners = [left + 1, right - 1].flatMap((x) =>
        [top + 1, bottom - 1].map((y) => document.elementFromPoint(x, y)),
      )
      return corners.every((found) => found?.closest("svg.canvas")) ? [] : each.outerHTML.slice(0, 80)
    }),
  )

test.each([
  ["the 60%", builtInDesign("default60")],
  [
    "a tall pad",
    { stem: "pad", text: '[{c:"#f00"},"A","B"],["C","D"],["E","F"],["G","H"],["I","J"],["K","L"]', options: {} },
  ],
])("at 1280 x 800 nothing covers a key, a hole or the controller of %s", async (_, design) => {
  const page = await studio.visit(await toFragment(design), LAPTOP)
  await untilBuilt(page)
  // The first edit brings a notice, and Matrix the list of keys.
  await page.locator(".key").last().click()
  await page.keyboard.press("ArrowDown")
  await button(page, "Matrix").click()
  await untilBuilt(page)
  expect(await hiddenAmong(page, ".key, .underlay .edge, .underlay .beside")).toEqual([])
  await showTab(page, "Keymap")
  expect(await hiddenAmong(page, ".key")).toEqual([])
  await showTab(page, "Board")
  expect(await page.locator(".handle .body").count()).toBeGreaterThan(3)
  expect(await hiddenAmong(page, ".handle .body")).toEqual([])
})

test("the board follows a key while it is dragged, and Escape takes both back", async () => {
  const page = await studio.visit(await toFragment({ stem: "pad", text: '["A","B"],["C","D"]', options: {} }), LAPTOP)
  await untilBuilt(page)
  const copper = () => page.locator(".tracks:not(.earlier) .far").getAttribute("d")
  const [before, at] = [await copper(), await middleOf(keyOn(page, "key-D"))]
  await drag(page, keyOn(page, "key-D"), 0, 40, async () => {
    await eventually(copper).not.toBe(before)
    await page.keyboard.press("Escape")
  })
  await eventually(copper).toBe(before)
  expect([await button(page, "Undo").isDisabled(), (await middleOf(keyOn(page, "key-D"))).x]).toEqual([
    true,
    expect.closeTo(at.x, 0),
  ])
})

test("a newcomer chooses a kind, and every group of options unfolds and passes axe", async () => {
  const page = await studio.visit(await toFragment({ stem: "pad", text: '["A","B"],["C","D"]', options: {} }), LAPTOP)
  await untilBuilt(page)
  expect(await page.locator(".options :is(select, input:not([type=radio])):visible").count()).toBeLessThan(6)
  await page.getByRole("radio", { name: "Wireless split" }).check()
  await untilBuilt(page)
  expect(await page.getByLabel("Controller", { exact: true }).inputValue()).toBe("nice-nano")
  expect(await button(page, "Gerbers, right").isEnabled()).toBe(true)
  await page.locator(".options details").evaluateAll((all) => {
    for (const group of all) group.setAttribute("open", "")
  })
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme })
    expect(await violations(page), colorScheme).toEqual([])
  }
})

const drop = async (page: Page, name: string, bytes: Buffer) => {
  await button(page, "Open").click()
  await page
    .locator("dialog input[type=file]")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: bytes })
}

test("a footprint, a logo and an earlier download join the open design", async () => {
  const page = await studio.visit(await toFragment({ stem: "pad", text: '["A","B"],["C","D"]', options: {} }), LAPTOP)
  const pad = (number: number) =>
    `(pad "${number}" thru_hole circle (at ${number * 5} 0) (size 2 2) (drill 1) (layers "*.Cu" "*.Mask"))`
  await drop(page, "buzzer.kicad_mod", Buffer.from(`(footprint "Buzzer" (layer "F.Cu") ${pad(1)} ${pad(2)})`))
  await page.getByLabel("Pad 1").fill("GND")
  await page.getByLabel("Pad 2").fill("PIN_BUZZER")
  await drop(page, "logo.svg", Buffer.from('<svg viewBox="0 0 9 9"><circle cx="4" cy="4" r="4"/></svg>'))
  await page.getByText("Choose another logo").waitFor()
  await untilBuilt(page)
  const { name, bytes } = await download(page, "Download all")
  expect(unzipped(bytes)["pcb/main/circuit.json"]).toContain("PIN_BUZZER")

  await drop(page, name, bytes)
  const changes = page.getByRole("list", { name: "Changes since" })
  await eventually(() => changes.textContent()).toContain("Nothing on the board has changed")
  await keyOn(page, "key-D").click()
  await page.keyboard.press("ArrowDown")
  await eventually(() => changes.textContent()).toMatch(/firmware.* still fit.*plate.* no longer.*SW4/)
  expect(await violations(page)).toEqual([])
  await button(page, "Let go").click()
  await button(page, "Keep this revision").waitFor()
})

test("a keymap file that is opened goes onto the keys, and one that does not fit changes nothing", async () => {
  const page = await studio.visit(await toFragment({ stem: "pad", text: '["A","B"]', options: {} }), LAPTOP)
  await showTab(page, "Keymap")
  for (const [keycodes, title] of [
    [["KC_X", "KC_Y"], "The keymap is imported"],
    [["KC_1", "KC_2", "KC_3"], "That keymap cannot be imported"],
  ] as const) {
    await drop(page, "keymap.json", Buffer.from(JSON.stringify({ keyboard: "pad", layers: [keycodes] })))
    await page.getByRole("dialog", { name: title }).getByRole("button", { name: "Close" }).click()
    await eventually(() => page.locator(".key").allTextContents()).toEqual(["X", "Y"])
  }
})

test("fields that edit the keys show the encoders, and each entry builds on the last", async () => {
  const design = drawn(textDesign('["A","B","C","D"]', { encoders: [4] }))
  const page = await studio.visit(await toFragment(design), LAPTOP)
  await page.locator("summary", { hasText: "Wiring" }).click()
  await page.locator("summary", { hasText: /^Board/ }).click()
  for (const left of ["BCD", "CD"]) {
    await page.getByLabel("Leave out keys").fill("1")
    await page.keyboard.press("Enter")
    await eventually(() => page.locator(".key").allTextContents()).toEqual([...left])
    expect(await page.getByLabel("Encoders").inputValue()).toBe(String(left.length))
  }
})

test("halves that would lie over each other are shown one at a time", async () => {
  const options = { split: true, controllerAt: { x: -2, y: 45, rotation: 90 } }
  const page = await studio.visit(await toFragment(textDesign('["A","B",{x:1},"C","D"]', options)), LAPTOP)
  await showTab(page, "Board")
  for (const half of ["Right", "Left"]) {
    await button(page, half).click()
    const ids = await page.locator(".handle").evaluateAll((all) => all.map((each) => each.getAttribute("data-place")))
    expect([...new Set(ids.map((id) => id.split(" ")[0]))]).toEqual([half.toLowerCase()])
  }
})

test("no flag, prop or unfilled mention reaches the screen", async () => {
  const props = OPTION_PATHS.map((path) => path.replace("case.", "")).filter((name) => /[A-Z]/.test(name))
  const unseen = new RegExp(`--[a-z]{2}|‹\\w|\\b(${props.join("|")})\\b`, "g")
  const pad = '["A","B"],["C","D"]'
  const page = await studio.visit("", LAPTOP)
  for (const [design, words] of [
    [textDesign(pad, { controller: "pico", fits: "gh60" }), "Leave out “Standard case”"],
    [textDesign(pad, { controllerAt: { x: 0, y: 0 } }), "leave out “Controller at”"],
    [textDesign(pad, { case: { wall: 2, edgeRadius: 3 } }), "“Edge radius” must be"],
    [
      textDesign("points.zones.pad.columns: {a: , b: }\npcbs.a.footprints: [{what: my_switch, where: true}]"),
      "Name another with “Switch”",
    ],
  ] as const) {
    await page.goto(studio.url + (await toFragment(design)))
    await page.locator(".messages", { hasText: words }).waitFor()
    for (const view of ["Layout", "Keymap", "Board", "Pins and parts"]) {
      await showTab(page, view)
      const shown = await page.locator("body").evaluate((body) => {
        const titles = [...body.querySelectorAll("[title]")].map((each) => each.getAttribute("title"))
        return [body.textContent, ...titles].join(" ")
      })
      expect(shown.match(unseen), view).toBeNull()
    }
  }
})

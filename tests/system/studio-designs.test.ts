import { readFileSync } from "node:fs"
import { get } from "node:http"
import type { AddressInfo } from "node:net"
import { join } from "node:path"
import type { Page } from "playwright-core"
import { describe, expect, onTestFinished, test } from "vitest"
import { readSite, serveSite } from "../../cli/serve-site"
import { GITHUB_API } from "../../layouts/github/settings"
import { toFragment } from "../../studio/design/link"
import { scratchFolder } from "../cli/scratch"
import { LINK_V1, LINKED_V1, STORAGE_V1 } from "../studio/released-formats"
import { CHECKOUT } from "./checkout"
import { button, editorOf, paste, runKeyloom, showTab, untilBuilt } from "./studio-browser"
import { eventually, useStudio } from "./studio-fixture"

const CONFIG =
  "meta:\n  name: Loaded\npoints:\n  zones:\n    pad:\n      columns:\n        a:\n        b:\n        c:\n"

const studio = useStudio({
  "ada/pad": {
    branches: { trunk: { "ergogen/config.yaml": CONFIG, "ergogen/footprints/knob.js": "globalThis.ran = 1" } },
  },
  "ada/scripted": {
    branches: {
      trunk: {
        "config.yaml": `${CONFIG}pcbs.pad.footprints: [{what: probe, where.shift: [0, -15]}]\n`,
        "footprints/probe.js":
          'module.exports = { params: { designator: "TP", net: { type: "net", value: "GND" } }, body: (p) => "(module Probe (layer F.Cu) " + p.at + " (pad 1 smd rect (at 0 0) (size 2 2) (layers F.Cu F.Mask) " + p.net + "))" }',
      },
    },
  },
  "no/requests": { reply: { status: 403, headers: { "x-ratelimit-remaining": "0" } } },
  "no/line": { hangsUp: true },
})

async function textOf(page: Page) {
  await showTab(page, "Text")
  return (await page.locator(".cm-line").allTextContents()).join("\n")
}
const titleOf = (page: Page) => page.locator("h1").textContent()
const switchOf = (page: Page) => page.getByLabel("Switch", { exact: true })
const withStorage = (entries: Record<string, string>) => ({
  storageState: {
    cookies: [],
    origins: [
      {
        origin: new URL(studio.url).origin,
        localStorage: Object.entries(entries).map(([name, value]) => ({ name, value })),
      },
    ],
  },
})
const storedTitles = (page: Page) =>
  page.evaluate(() =>
    Object.values(localStorage)
      .map((entry) => JSON.parse(entry).title)
      .sort(),
  )

test("a reload loses nothing, even of broken text, and a shared link holds the whole design", async () => {
  const page = await studio.visit("", withStorage(STORAGE_V1))
  expect([await textOf(page), await switchOf(page).inputValue()]).toEqual(['["A","B"]', "alps"])
  const text = '["é","B"],\n["C",'
  await paste(page, text)
  await switchOf(page).selectOption("choc")
  await page.getByText("Plate and case").click()
  await page.getByLabel("Typing angle").fill("6.5")
  await page.reload()
  const designIn = async (page: Page) => [
    await textOf(page),
    await switchOf(page).inputValue(),
    await page.getByLabel("Typing angle").inputValue(),
  ]
  expect(await designIn(page)).toEqual([text, "choc", "6.5"])

  await button(page, "Share").click()
  const friend = await studio.visit(await page.getByLabel("Link", { exact: true }).inputValue())
  expect(await designIn(friend)).toEqual([text, "choc", "6.5"])
  await paste(friend, "[")
  await friend.reload()
  expect(await textOf(friend)).toBe("[")
})

test("a link opens beside the user's own work, and a damaged one changes nothing", async () => {
  const page = await studio.visit(LINK_V1.slice(0, -9), withStorage(STORAGE_V1))
  expect(await page.getByRole("dialog").textContent()).toContain("damaged or cut short")
  await button(page, "Close").click()
  expect(await textOf(page)).toBe('["A","B"]')
  await page.goto(studio.url + LINK_V1)
  await eventually(() => storedTitles(page)).toEqual([LINKED_V1.options.name, "pad"])
  expect(await textOf(page)).toBe(LINKED_V1.text)
})

test.each([
  ["in a link", LINK_V1, () => ({})],
  ["in the browser", "", () => withStorage(STORAGE_V1)],
])(
  "a design of an earlier release %s warns the owner of its board, until that is dismissed",
  async (_, link, storage) => {
    const page = await studio.visit(link, storage())
    const warning = page.getByText("may not fit a board that you ordered")
    await warning.waitFor()
    await switchOf(page).selectOption("mx")
    await page.reload()
    await button(page, "Dismiss").click()
    await page.reload()
    await switchOf(page).waitFor()
    expect(await warning.count()).toBe(0)
  },
)

test("two tabs with one design follow each other", async () => {
  const first = await studio.visit(await toFragment({ stem: "pad", text: "[", options: {} }))
  await editorOf(first).waitFor()
  const second = await first.context().newPage()
  await second.goto(studio.url)
  await paste(second, "[[")
  await eventually(() => textOf(first)).toBe("[[")
})

test("under any path, the static site builds the first release's link, warns of it, and shares it", async () => {
  const files = readSite(join(CHECKOUT, "bundle/studio"))
  files.set("index.html", String(files.get("index.html")).replaceAll(GITHUB_API, studio.github))
  const host = await serveSite(new Map([...files].map(([name, file]) => [`some/path/${name}`, file])), 0)
  onTestFinished(() => void host.close())
  const page = await studio.visit(
    `http://127.0.0.1:${(host.address() as AddressInfo).port}/some/path/index.html${LINK_V1}`,
  )
  await untilBuilt(page)
  expect(await titleOf(page)).toBe(LINKED_V1.options.name)
  await page.getByText("An earlier Keyloom made this design").waitFor()

  await button(page, "Share").click()
  const link = await page.getByLabel("Link").inputValue()
  expect(link).toContain("/some/path/index.html#design=")
  const reader = await studio.visit(link)
  await eventually(() => titleOf(reader)).toBe(LINKED_V1.options.name)
})

test("a repository's footprint scripts give their parts", async () => {
  const page = await studio.visit("", withStorage(STORAGE_V1))
  await button(page, "Open").click()
  await page.getByLabel("GitHub repository or file").fill("ada/scripted")
  await button(page, "Load").click()
  await button(page, "Keep both").click()
  await page.getByText("Its footprint scripts gave parts").waitFor({ state: "attached" })
  await untilBuilt(page)
})

test("loading over changed work asks: keep, keep both or replace", async () => {
  const page = await studio.visit("", withStorage(STORAGE_V1))
  const load = async (address: string) => {
    await page.getByLabel("GitHub repository or file").fill(address)
    await button(page, "Load").click()
  }
  await button(page, "Open").click()
  for (const [address, message] of [
    ["ada/nothing", "no public repository"],
    ["no/requests", "rate limit"],
    ["no/line", "offline"],
  ]) {
    await load(address)
    await eventually(() => page.getByRole("dialog").getByRole("alert").textContent()).toContain(message)
  }

  await load("https://github.com/ada/pad")
  await button(page, "Keep mine").click()
  expect(await textOf(page)).toBe('["A","B"]')

  await button(page, "Open").click()
  await load("ada/pad")
  await button(page, "Keep both").click()
  await eventually(() => storedTitles(page)).toEqual(["Loaded", "pad"])
  expect(await textOf(page)).toBe(CONFIG)
  expect(studio.requests.join()).not.toContain("knob.js")

  await button(page, "Open").click()
  await page.getByRole("button", { name: /^pad / }).click()
  expect(await textOf(page)).toBe('["A","B"]')
  // A file as Windows saves it, dropped on the editor.
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([new Uint8Array(bytes)], "dropped.json"))
      return transfer
    },
    [...Buffer.from('\ufeff["é"],\r\n["B"]', "utf16le")],
  )
  await editorOf(page).dispatchEvent("drop", { dataTransfer })
  await button(page, "Replace").click()
  await eventually(() => storedTitles(page)).toEqual(["Loaded", "dropped"])
  expect(await textOf(page)).toBe('["é"],\n["B"]')

  // Nothing has been changed since, so nothing is asked, and the file stays in the list.
  await button(page, "Open").click()
  await page.getByRole("button", { name: /Macropad/ }).click()
  await eventually(() => titleOf(page)).toBe("Macropad")
  expect(await storedTitles(page)).toEqual(["Loaded", "Macropad", "dropped"])
})

test("a file that is no layout is refused before it can replace anything", async () => {
  const page = await studio.visit("", withStorage(STORAGE_V1))
  await button(page, "Open").click()
  const file = { name: "notes.txt", mimeType: "text/plain", buffer: Buffer.from("Dear diary") }
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles(file)
  await button(page, "Mend its text in a new design").click()
  expect(await textOf(page)).toBe("Dear diary")
  expect(await storedTitles(page)).toEqual(["notes", "pad"])
})

test("a design that another tab edits opens from the list as it is now", async () => {
  const first = await studio.visit(await toFragment({ stem: "beta", text: "[", options: {} }))
  await editorOf(first).waitFor()
  const second = await first.context().newPage()
  await second.goto(studio.url)
  await editorOf(second).waitFor()
  await first.goto(studio.url + (await toFragment({ stem: "alpha", text: "{", options: {} })))
  await eventually(() => titleOf(first)).toBe("alpha")
  await button(first, "Open").click()
  await paste(second, "[[")
  await eventually(() => first.evaluate(() => Object.values(localStorage).join())).toContain("[[")
  await first.getByRole("button", { name: /^beta / }).click()
  expect([await textOf(first), await textOf(second)]).toEqual(["[[", "[["])
})

test("the controls show what is built, or the conflict", async () => {
  const page = await studio.visit(
    await toFragment({ stem: "pad", text: '["A","B"]', options: { split: "mirror", reversible: true } }),
  )
  const choose = (label: string, value: string) => page.getByLabel(label, { exact: true }).selectOption(value)
  await choose("Split", "")
  await untilBuilt(page)
  await choose("Controller", "rp2040")
  // Both before the reader can answer the first.
  await page.getByLabel("Standard case").evaluate((fits: HTMLSelectElement) => {
    const selects = [...document.querySelectorAll("select")]
    const controller = selects.find((select) => select.labels[0]?.textContent === "Controller")
    for (const [select, value] of [
      [fits, "gh60"],
      [controller, "pico"],
    ] as const) {
      select.value = value
      select.dispatchEvent(new Event("change", { bubbles: true }))
    }
  })
  for (const _ of ["at first", "after a reload"]) {
    await eventually(() => page.locator(".message.error").allTextContents()).toEqual([
      expect.stringContaining("is a module"),
    ])
    expect(await button(page, "Download all").isDisabled()).toBe(true)
    await page.reload()
  }
  await choose("Standard case", "")
  await untilBuilt(page)
})

describe("the command", () => {
  test("builds from GitHub, with the parts of its scripts", async () => {
    const args = ["build", "github:ada/scripted", "--only", "pcb", "--json"]
    const folder = scratchFolder()
    const { stdout } = await runKeyloom(studio.github, folder, args)
    expect(JSON.parse(stdout)).toMatchObject({ ok: true, name: "Loaded", keys: 3 })
    expect(readFileSync(join(folder, "out/pcb/main/bom.csv"), "utf8")).toContain("TP901")
  })

  test("serves the studio on loopback, and no file outside its folder", async () => {
    const { hostname, port } = new URL(studio.url)
    const statusOf = (path: string) =>
      new Promise((resolve) => get({ hostname, port, path }, (response) => resolve(response.resume().statusCode)))
    const paths = ["/index.html", "/../keyloom.cjs", "/../../package.json", "/%2e%2e/keyloom.cjs", "/..%2fkeyloom.cjs"]
    expect([hostname, ...(await Promise.all(paths.map(statusOf)))]).toEqual(["127.0.0.1", 200, 404, 404, 404, 404])
    await expect(runKeyloom(studio.github, CHECKOUT, ["studio", "--port", port])).rejects.toMatchObject({
      code: 2,
      stderr: `error: Port ${port} is in use. Choose another with --port.\n`,
    })
  })

  test("loads nothing of the studio to build a layout, and neither does the library", async () => {
    const spy = `const fs = require("node:fs"), { readFileSync } = fs
      fs.readFileSync = (path, ...rest) => (fs.appendFileSync("read.txt", path + "\\n"), readFileSync(path, ...rest))`
    const folder = scratchFolder({ "spy.cjs": spy, "pad.json": '["A"]' })
    await runKeyloom(studio.github, folder, ["build", "pad.json"], ["--require", "./spy.cjs"])
    const paths = readFileSync(join(folder, "read.txt"), "utf8").split("\n")
    const chunks = paths.filter((path) => /bundle.*\.c?js$/.test(path))
    expect(chunks.length).toBeGreaterThan(5)
    const studioCode = /default_branch|The studio only serves|keyloom\.design\.|cm-editor|THREE\.WebGLRenderer/
    const loaded = [...chunks, join(CHECKOUT, "dist/index.js")]
    expect(loaded.filter((path) => studioCode.test(readFileSync(path, "utf8")))).toEqual([])
  })
})

import { type BuiltBoard, type BuiltKeyboard, bareBoardNames } from "../../board/built-keyboard"
import { fabWorkOf } from "../../board/fab-work"
import { flagsNamedIn, inControlWords } from "../../options/wording"
import { supplierPage } from "../../parts/prices"
import { boardSvg } from "../formats/board-svg"
import type { Report } from "../formats/report"
import { assemblySteps, batterySteps } from "./assembly-steps"
import { type BoardDifference, changeSection } from "./changes"
import { flashSteps } from "./flash-steps"
import { type Content, html, Markup, table } from "./html"
import { layerPictures } from "./layer-pictures"
import { layoutOptionTable } from "./layout-options"
import { fileLink } from "./links"
import { matrixPicture } from "./matrix-picture"
import { orderSteps } from "./order-steps"
import { type PartsInput, partsList, referenceRanges } from "./parts-list"
import { pinRows } from "./pin-rows"
import { price } from "./price"
import { printList } from "./print-list"
import { checkSteps, solderSteps } from "./solder-steps"
import { STYLE } from "./style"

/** The page loads nothing and runs nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"

/** index.html: what was built, the steps to a finished keyboard in their order, and then what helps to find a fault. */
export function reportPage(input: PartsInput & { difference?: BoardDifference[] }): string {
  const { keyboard, report } = input
  const { handwired } = keyboard.settings
  const work = fabWorkOf(keyboard)
  const all: [id: string, title: string, body: Content][] = [
    ["notes", "Before you order", notes(report)],
    ["changes", "Since the earlier revision", changeSection(report, input.difference)],
    ["board", "Board", !handwired && boardPictures(input)],
    ["options", "Layout options", layoutOptionTable(keyboard)],
    ["keymap", "Keymap", layerPictures(keyboard, report)],
    ["parts", "Parts", parts(input)],
    ["price", "Price", price(report.cost)],
    ["order", "Order", orderSteps(keyboard, work, report)],
    ["print", "Print", printList(keyboard, report)],
    ["check", "Check", checkSteps(keyboard)],
    ["flash", "Flash", flashSteps(report)],
    ["solder", "Solder", solderSteps(keyboard, work, report)],
    ["battery", "Battery", batterySteps(keyboard)],
    ["assemble", "Assemble", assemblySteps(keyboard, report)],
    ["matrix", "Matrix", matrix(keyboard)],
    ["pins", "Pins", pins(keyboard)],
    ["schematic", "Schematic", schematics(input)],
  ]
  const sections = all.filter(([, , body]) => body)
  const main = html`${sections.map(([id, title, body]) => html`<section id="${id}"><h2>${title}</h2>\n${body}</section>\n`)}`
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${keyboard.name}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header><h1>${keyboard.name}</h1>${facts(input)}${finished(input)}</header>
<nav>${sections.map(([id, title]) => html`<a href="#${id}">${title}</a>`)}</nav>
<main>
${main}</main>
<footer>Made by Keyloom. ${fileLink(report, "report.json")} has the figures as data, and lists every file.${commandPanel(keyboard, main)}</footer>
</body>
</html>
`.text
}

const distinct = (texts: string[]): string => [...new Set(texts)].join(", ")

function facts({ keyboard, report }: PartsInput): Markup {
  const matrices = Object.values(report.matrix).map(({ wiring, rows, cols }) =>
    wiring === "direct" ? "One pin a key" : `${rows} × ${cols}, ${wiring}`,
  )
  const switches = keyboard.keys.flatMap((key) => key.switch?.name ?? [])
  const all = {
    Keys: String(report.keys),
    Switches: distinct(keyboard.settings.handwired ? switches.map((name) => name.replace(" hot-swap", "")) : switches),
    Controller: distinct(keyboard.boards.map(({ controller }) => controller.spec.name)),
    Matrix: distinct(matrices),
    Board: keyboard.settings.handwired
      ? "None: wired by hand"
      : distinct(report.boards.map(({ width, height }) => `${width.toFixed(1)} × ${height.toFixed(1)} mm`)),
  }
  return html`<dl>${Object.entries(all).map(([name, value]) => value && html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`
}

function finished({ files }: PartsInput): Content {
  const picture = files["mechanical/keyboard.svg"]
  return typeof picture === "string" && html`<figure class="finished">${new Markup(picture)}</figure>`
}

function notes({ warnings, notes }: Report): Content {
  const items = [...warnings.map(({ message }) => message), ...notes]
  return items.length > 0 && html`<ul>${items.map((item) => html`<li>${inControlWords(item)}</li>`)}</ul>`
}

const halfOf = ({ name }: BuiltBoard): string => (name === "main" ? "" : name === "left" ? "Left half" : "Right half")

function boardPictures({ keyboard, bare, report }: PartsInput): Markup {
  const captions = { top: "from the keycap side", bottom: "from below, turned over from left to right" }
  const faces = {
    top: "The left hand's keycap side, which is the right hand's underside",
    bottom: "Turned over: the right hand's keycap side, which is the left hand's underside",
  }
  const isWide = report.boards.some(({ width, height }) => width > 2 * height)
  const figures = (["top", "bottom"] as const).flatMap((side) =>
    bare.map((board, i) => {
      const caption = keyboard.settings.reversible
        ? faces[side]
        : `${halfOf(keyboard.boards[i]) || "Seen"} ${captions[side]}`
      return html`<figure>${new Markup(boardSvg(board, side))}<figcaption>${caption}</figcaption></figure>\n`
    }),
  )
  return html`<div class="sides${!isWide && " two"}">${figures}</div>`
}

function matrix(keyboard: BuiltKeyboard): Markup {
  const isDirect = keyboard.boards.every((board) => board.matrix.kind === "direct")
  const key = isDirect
    ? "Each key joins the pin that it names to ground."
    : html`Each key shows its <b class="row">row</b> and its <b class="col">column</b>. A dead row or column is a joint at the controller; one dead key is its switch or its diode.`
  return html`<p>${key}</p>${new Markup(matrixPicture(keyboard))}`
}

function pins(keyboard: BuiltKeyboard): Markup {
  const tables = keyboard.boards.map((board) => {
    const rows = pinRows(keyboard, board).map(({ job, pin, parts }) => [
      job,
      html`<code>${pin.name}</code>`,
      pin.number,
      referenceRanges(parts),
    ])
    return html`<div class="scroll">${halfOf(board) && html`<h3>${halfOf(board)}</h3>`}${table("pins", ["Job", "Pin", "Number", "Reaches"], rows)}</div>`
  })
  return html`<div class="halves${tables.length > 1 && " two"}">${tables}</div>`
}

function schematics({ keyboard, files, report }: PartsInput): Content {
  const figures = bareBoardNames(keyboard).flatMap((name) => {
    const path = `pcb/${name}/schematic.svg`
    const picture = files[path]
    if (typeof picture !== "string") return []
    return html`<figure><div class="sheet">${new Markup(picture)}</div><figcaption>Open ${fileLink(report, path)} to zoom in.</figcaption></figure>\n`
  })
  return figures.length > 0 && html`<div class="halves">${figures}</div>`
}

function parts(input: PartsInput): Content {
  return partsList(input).map(({ source, title, lead, rows }) => {
    const cells = rows.map(({ quantity, description, lcsc, references }) => [
      quantity,
      description,
      lcsc && html`<a href="${supplierPage(lcsc)}" rel="noreferrer">${lcsc}</a>`,
      referenceRanges(references),
    ])
    const list =
      source === "made"
        ? table(
            "parts",
            ["Quantity", "Part", ""],
            cells.map(([quantity, description]) => [quantity, description, ""]),
          )
        : table("parts", ["Quantity", "Part", "LCSC", "For"], cells)
    return html`<h3 id="${source}">${title}</h3>${lead && html`<p>${lead}</p>`}<div class="scroll">${list}</div>`
  })
}

/** The studio and the command write the same page, so only this panel speaks of flags. */
function commandPanel({ settings }: BuiltKeyboard, sections: Markup): Markup {
  const flags = flagsNamedIn(sections.text).map(([label, flag]) => html` “${label}” is <code>${flag}</code>.`)
  return html`<details><summary>If you use the <code>keyloom</code> command</summary><p><code>keyloom build FOLDER --only firmware,mechanical</code> makes new firmware and a new case for the ${settings.handwired ? "wiring" : "board"} in this folder.${flags}</p></details>`
}

import { type PartsInput, partsList, referenceRanges } from "../../outputs/page/parts-list"
import { pinRows } from "../../outputs/page/pin-rows"
import { priceTable } from "../../outputs/page/price"
import { supplierPage } from "../../parts/prices"
import type { Table } from "./messages"

/** Each board's pins and the parts list, as the download's index.html has them. */
export function tablesOf(input: PartsInput): Table[] {
  const { keyboard } = input
  const pins = keyboard.boards.map((board) => ({
    title: `${board.controller.spec.name} pins${board.name === "main" ? "" : `, ${board.name} half`}`,
    columns: ["Pin", "Job", "Goes to"],
    rows: pinRows(keyboard, board).map(({ pin, job, parts }) => [pin.name, job, referenceRanges(parts)]),
  }))
  const parts = partsList(input).map(({ title, lead, rows }) => ({
    ...{ title, lead },
    columns: ["Count", "Part", ...(rows.some(({ lcsc }) => lcsc) ? ["LCSC"] : [])],
    rows: rows.map((row) => [String(row.quantity), row.description, row.lcsc ?? ""]),
    links: Object.fromEntries(rows.flatMap(({ lcsc }) => (lcsc ? [[lcsc, supplierPage(lcsc)]] : []))),
  }))
  const { cost } = input.report
  const price = cost ? [{ title: "Price", columns: ["Order", "Price"], ...priceTable(cost) }] : []
  return [...price, ...parts, ...pins]
}

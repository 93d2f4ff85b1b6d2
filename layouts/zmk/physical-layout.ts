import { InputError } from "../../errors"
import { distance } from "../../geometry/point"
import { noted, notesIf, warning } from "../../options/advice"
import { checkLayout } from "../check-layout"
import { type DrawnKey, fromDrawnKey } from "../drawn-key"
import { unplacedEncoders } from "../key-list"
import { keyPose, type Layout, type MatrixPosition } from "../layout"
import { LIMITS } from "../limits"
import { pitchInComment } from "../pitch"
import { show, showAll, textOf, withoutUndefined } from "../values"
import {
  type Cell,
  cellsOf,
  integerOf,
  isCompatible,
  parseTree,
  referenceOf,
  stringsOf,
  type TreeNode,
} from "./devicetree"
import { failAt, preprocess } from "./tokens"

const CELLS = ["width", "height", "x", "y", "rotation", "rx", "ry"]
/** Lengths are hundredths of a key unit, and angles hundredths of a degree. */
export const PER_UNIT = 100

const idOf = ({ labels, name }: TreeNode): string => labels[0] ?? (name || "keys")
const hasKeys = ({ properties }: TreeNode): boolean =>
  properties.get("keys")?.some(({ text }) => text === "key_physical_attrs") ?? false

/** A `.dtsi`, `.overlay`, `.dts` or `.keymap` with one or more `zmk,physical-layout` nodes. */
export function fromZmk(text: string): { variants: () => string[]; read: (variant?: string) => Layout } {
  const { tokens, includes, guesses } = preprocess(text)
  const nodes = parseTree(text, tokens)
  const chosen = nodes.flatMap((node) => referenceOf(node, "zmk,physical-layout") ?? []).at(-1)
  const layouts = nodes.filter(hasKeys).sort((a, b) => Number(idOf(b) === chosen) - Number(idOf(a) === chosen))
  if (layouts.length === 0) throw new InputError(whereKeysAre(nodes, includes))

  function read(variant?: string): Layout {
    const node = variant === undefined ? layouts[0] : layoutNamed(layouts, variant)
    const drawn = drawnKeys(text, cellsOf(text, node.properties.get("keys") ?? []))
    const unhinged = drawn.filter(isUnhinged).length
    const hinged = drawn.map((key) => (isUnhinged(key) ? { ...key, rx: key.x, ry: key.y } : key))
    const turnsInPlace = unhinged > 0 && overlaps(hinged) < overlaps(drawn)
    const transform = nodes.find(({ labels }) => labels.includes(referenceOf(node, "transform") ?? ""))
    const matrix = transform && matrixOf(text, transform, drawn.length)
    const notes = notesIf(
      unhinged &&
        warning(
          "guess",
          `${unhinged} of the keys turn with rx and ry at 0. ${turnsInPlace ? "About the layout's corner they would overlap others, so each turns about its own." : "They are turned about the layout's corner; ZMK Studio may draw them elsewhere."}`,
        ),
      variant === undefined &&
        chosen !== undefined &&
        idOf(node) !== chosen &&
        warning(
          "guess",
          `The file chooses the layout ${show(chosen)}, whose keys are in another file. This is ${show(idOf(node))}.`,
        ),
      guesses.length && warning("guess", `These conditions are taken as false: ${showAll(guesses, 4)}.`),
      ...unplacedEncoders(nodes.filter((each) => isCompatible(each, "alps,ec11")).map(idOf)),
    )
    return checkLayout(
      withoutUndefined({
        name: nameOf(node, layouts.length),
        keys: (turnsInPlace ? hinged : drawn).map((key, i) => fromDrawnKey(key, { legends: [], matrix: matrix?.[i] })),
        pitch: pitchInComment(text),
        isInKeymapOrder: true,
        ...noted(notes),
      }),
    )
  }
  return { variants: () => layouts.map(idOf), read }
}

/** A display name tells one layout of a keyboard from another, as "5 Column" does, and only a lone one may name it. */
function nameOf(node: TreeNode, layouts: number): string | undefined {
  const name = textOf(stringsOf(node, "display-name")[0])
  return layouts === 1 && !/^(default|\d+ col)|layout$/i.test(name ?? "") ? name : undefined
}

function layoutNamed(layouts: TreeNode[], wanted: string): TreeNode {
  const found = layouts.find((node) => [idOf(node), node.name, ...stringsOf(node, "display-name")].includes(wanted))
  if (found) return found
  throw new InputError(`The file has no layout ${show(wanted)}. Give ‹variant› one of ${showAll(layouts.map(idOf))}.`)
}

function whereKeysAre(nodes: TreeNode[], includes: string[]): string {
  const trees = includes.filter((path) => /\.dtsi$/.test(path) && !/^(physical_layouts|behaviors)\b/.test(path))
  const layouts = trees.filter((path) => /layout/i.test(path))
  if (layouts.length > 0) {
    const shared = layouts.some((path) => path.startsWith("layouts/")) ? " ZMK keeps layouts/ in app/dts." : ""
    return `This ZMK file takes its keys from another. Give that one: ${layouts.slice(0, 6).map(show).join(", ")}.${shared}`
  }
  const kind = nodes.some((node) => isCompatible(node, "zmk,keymap")) ? "keymap" : "file"
  const included = trees.length > 0 ? ` It includes ${showAll(trees, 4)}.` : ""
  return `This ZMK ${kind} does not say where the keys are.${included} Give the file whose zmk,physical-layout has "keys", or the keyboard's info.json.`
}

function drawnKeys(text: string, cells: Cell[]): DrawnKey[] {
  const starts = [...cells.keys()].filter((i) => i === 0 || cells[i].text.startsWith("&"))
  if (starts.length > LIMITS.keys) failAt(text, cells[0].offset, `The layout has over ${LIMITS.keys} keys, the limit.`)
  return starts.map((start, i) => {
    const [first, ...numbers] = cells.slice(start, starts[i + 1])
    if (first.text !== "&key_physical_attrs" || numbers.length !== CELLS.length) {
      failAt(text, first.offset, `Key ${i + 1} must be &key_physical_attrs and 7 numbers: ${CELLS.join(", ")}.`)
    }
    const [w, h, x, y, r, rx, ry] = numbers.map(
      (cell, n) => integerOf(text, cell, `The ${CELLS[n]} of key ${i + 1}`) / PER_UNIT,
    )
    if (Math.min(w, h) < 0.1) failAt(text, first.offset, `Key ${i + 1} has next to no size. 1u is ${PER_UNIT}.`)
    return { x, y, w, h, r, rx: r ? rx : 0, ry: r ? ry : 0 }
  })
}

const isUnhinged = ({ r, rx, ry }: DrawnKey): boolean => r !== 0 && rx === 0 && ry === 0

/** How many pairs of keys are too close for their switches. */
function overlaps(keys: DrawnKey[]): number {
  const centres = keys.map((key) => keyPose(fromDrawnKey(key, { legends: [] }), { x: 1, y: 1 }))
  return centres.reduce((sum, a, i) => sum + centres.slice(i + 1).filter((b) => distance(a, b) < 0.8).length, 0)
}

/** The transform's `RC(row, column)` entries, if there is one of its own for each key. */
function matrixOf(text: string, transform: TreeNode, keys: number): MatrixPosition[] | undefined {
  const positions = cellsOf(text, transform.properties.get("map") ?? []).flatMap((cell) => {
    const match = /^RC\((\d{1,3}),(\d{1,3})\)$/.exec(cell.text)
    return match ? { row: Number(match[1]), col: Number(match[2]) } : []
  })
  const distinct = new Set(positions.map(({ row, col }) => `${row},${col}`)).size
  // With more lines than keys, it lists direct pins and is no matrix.
  const lines = new Set(positions.map(({ row }) => row)).size + new Set(positions.map(({ col }) => col)).size
  return positions.length === keys && distinct === keys && (lines <= keys || keys < 4) ? positions : undefined
}

import { show, showAll } from "../../layouts/values"
import {
  type Cell,
  cellsOf,
  integerOf,
  isCompatible,
  parseTree,
  stringsOf,
  type TreeNode,
} from "../../layouts/zmk/devicetree"
import { failAt, type Include, preprocess } from "../../layouts/zmk/tokens"
import { withUsualHeaders } from "./zmk-headers"

/** `&mt LSHFT A`: a behaviour's label, and its parameters. */
export interface Call {
  label: string
  parameters: Cell[]
  offset: number
}

export const callText = ({ label, parameters }: Call): string =>
  [`&${label}`, ...parameters.map(({ text }) => text)].join(" ")

const TAKES_ARGUMENTS = /^([LR][CSAG]|ZMK_HID_USAGE|RGB_COLOR_HS[BV]|MOVE(_[XY])?)$/

/** A ZMK keymap's devicetree, with errors that point into its text. */
export class ZmkTree {
  readonly nodes: TreeNode[]
  /** Included files that were not at hand, and conditions that were taken as false. */
  readonly unread: string[]
  readonly guesses: string[]

  constructor(
    private readonly text: string,
    include?: Include,
  ) {
    const { tokens, includes, guesses } = preprocess(text, withUsualHeaders(include))
    // It would become part of a name, and so hide that setting.
    const stray = tokens.find((token) => /^\p{Cc}/u.test(token.text))
    if (stray) this.fail(stray.offset, "A control character stands here, as in text copied from a terminal. Remove it.")
    this.nodes = parseTree(text, tokens)
    this.unread = includes
    this.guesses = guesses
  }

  fail(offset: number, message: string): never {
    return failAt(this.text, offset, message)
  }

  /** For a name that nothing defines. */
  get whereElse(): string {
    return this.unread.length > 0
      ? `It may come from ${showAll(this.unread, 4)}, which could not be opened: put that text in place of its #include.`
      : "Check its spelling, or add its definition."
  }

  /** A node may be written in several pieces, of which one says what it is. */
  childrenOf(compatible: string): TreeNode[] {
    const names = this.nodes.filter((node) => isCompatible(node, compatible)).map(({ name }) => name)
    return this.nodes.filter(({ parent }) => parent && names.includes(parent.name))
  }

  /** `&mt { … }` changes one of ZMK's own behaviours, and so has its label as a name. */
  behavior(label: string): TreeNode | undefined {
    const amendments = this.nodes.filter(({ name, parent }) => !parent && name === label)
    const own = this.nodes.findLast(({ labels }) => labels.includes(label))
    if (own || amendments.length === 0) return own
    return { ...amendments[0], properties: new Map(amendments.flatMap(({ properties }) => [...properties])) }
  }

  /** `hold-tap` for a `zmk,behavior-hold-tap`. */
  kindOf(node: TreeNode): string | undefined {
    return stringsOf(node, "compatible")[0]?.replace("zmk,behavior-", "").replaceAll("_", "-")
  }

  private cells(node: TreeNode, name: string): Cell[] {
    // Two cells look like a call where the second is in brackets.
    return cellsOf(this.text, node.properties.get(name) ?? []).flatMap((cell) => {
      const [, first, second] = /^(\w+)(\(.*\))$/.exec(cell.text) ?? []
      return first && !TAKES_ARGUMENTS.test(first) ? [first, second].map((text) => ({ ...cell, text })) : [cell]
    })
  }

  words(node: TreeNode, name: string): string[] {
    return this.cells(node, name).map(({ text }) => text)
  }

  number(cell: Cell, what: string): number {
    if (/^\(*[a-z_]/i.test(cell.text))
      this.fail(cell.offset, `${what} is ${show(cell.text)}, which is no number. ${this.whereElse}`)
    return integerOf(this.text, cell, what)
  }

  numbers(node: TreeNode | undefined, name: string): number[] {
    return node ? this.cells(node, name).map((cell) => this.number(cell, `The ${name} of ${show(node.name)}`)) : []
  }

  calls(node: TreeNode, name = "bindings"): Call[] {
    const calls: Call[] = []
    for (const cell of this.cells(node, name)) {
      const last = calls.at(-1)
      if (cell.text.startsWith("&")) calls.push({ label: cell.text.slice(1), parameters: [], offset: cell.offset })
      else if (last) last.parameters.push(cell)
      else this.fail(cell.offset, `Found ${show(cell.text)} where a binding such as &kp A belongs. ${this.whereElse}`)
    }
    return calls
  }
}

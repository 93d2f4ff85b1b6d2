import { listed } from "../../errors"
import { DataError, type DataPath } from "../../layouts/data-error"
import { layerOf, NO_KEY, TRANSPARENT } from "../../layouts/keycodes/keycode"
import type { MatrixPosition } from "../../layouts/layout"
import { isAbsent, isFields, show } from "../../layouts/values"
import { type KeymapOption, MOST_LAYERS, type StoredLayer, type StoredTurn } from "../../options/keymap-option"

/** How a file says which key each binding is for. */
export type Listing =
  /** As the keyboard's `LAYOUT` or matrix transform lists them. `layout` and `keyboard` are QMK's names. */
  | { by: "list"; length: number; layout?: string; keyboard?: string }
  /** Row after row of the matrix. Vial gives the `columns`, and VIA does not. `id` is the keyboard's, in that tool. */
  | { by: "matrix"; length: number; columns?: number; id?: number; choices?: number }

export interface FileLayer extends StoredLayer {
  keys: Readonly<Record<string, string>>
}

/** A keymap that has been read from another tool's file, and has yet to meet a keyboard. Its keys go by `entryName`. */
export interface FileKeymap extends KeymapOption {
  listing: Listing
  layers: readonly FileLayer[]
  /** What the layout's file says of its keys, by their ids. */
  drawn?: {
    isInKeymapOrder: boolean
    matrix: ({ id: string } & MatrixPosition)[]
    encoders: Record<string, number>
  }
}

export const isFileKeymap = (keymap: unknown): keymap is FileKeymap => isFields(keymap) && isFields(keymap.listing)

/** Stands for the key that the file's entry of this number, from 0, is for. No key's id can look like it. */
export const entryName = (entry: number): string => `@${entry}`

export const entryOf = (name: string): number | undefined => (/^@\d+$/.test(name) ? Number(name.slice(1)) : undefined)

/** `turns` has an entry for each encoder, in the file's order. */
export const fileLayer = (
  bindings: readonly (string | undefined)[],
  turns: readonly StoredTurn[] = [],
  name?: string,
): FileLayer => ({
  ...(name && { name }),
  blank: true,
  keys: Object.fromEntries(bindings.flatMap((binding, i) => (binding === undefined ? [] : [[entryName(i), binding]]))),
  ...(turns.length > 0 && { spare_turns: turns }),
})

export const doesNothing = (binding: string | null | undefined): boolean =>
  isAbsent(binding) || binding === NO_KEY || binding === TRANSPARENT

export const bindingsOf = ({ keys, spare_turns = [] }: FileLayer): string[] => [
  ...Object.values(keys),
  ...spare_turns.flat().filter((binding) => binding !== null),
]

/** VIA and Vial save as many layers as the keyboard has room for, and let a key open one beyond those. */
export function layersInUse(layers: readonly FileLayer[], otherBindings: readonly string[] = []): FileLayer[] {
  const opened = [...layers.flatMap(bindingsOf), ...otherBindings].map((binding) => layerOf(binding) ?? 0)
  const filled = layers.findLastIndex((layer) => !bindingsOf(layer).every(doesNothing))
  const last = opened.reduce((most, layer) => Math.max(most, Math.min(layer, MOST_LAYERS - 1)), Math.max(filled, 0))
  return Array.from({ length: last + 1 }, (_, n) => layers[n] ?? fileLayer([]))
}

/** A list in a file's data. One that is not there is empty. */
export function listAt(value: unknown, what: string, path: DataPath): unknown[] {
  if (isAbsent(value)) return []
  if (Array.isArray(value)) return value
  throw new DataError(`${what} is ${show(value)}. It must be a list in [brackets].`, path)
}

/** What a reader cannot carry over, gathered so that each kind is one warning with the whole list. */
export class Losses {
  private readonly kinds = new Map<string, Set<string>>()

  /** `lead` runs up to the list: "These keycodes are left out". */
  add(lead: string, item: string): void {
    this.kinds.set(lead, (this.kinds.get(lead) ?? new Set<string>()).add(item))
  }

  get notes(): Pick<KeymapOption, "notes"> {
    const notes = [...this.kinds].map(([lead, items]) => `${lead}: ${listed([...items], items.size)}.`)
    return notes.length > 0 ? { notes } : {}
  }
}

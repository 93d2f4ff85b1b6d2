import { InputError, listed } from "../../errors"
import { inKeymapOrder } from "../../layouts/keycodes/key-rows"
import { isLetter } from "../../layouts/keycodes/keycode"
import type { MatrixPosition } from "../../layouts/layout"
import { withoutUndefined } from "../../layouts/values"
import type { KeymapOption, StoredTurn } from "../../options/keymap-option"
import { keysOfList } from "../listed-keys"
import type { KeymapInput } from "../model"
import { doesNothing, entryName, entryOf, type FileKeymap, isFileKeymap, type Listing } from "./file-keymap"
import { agreement, expectedOf, inListOrder, tapped } from "./list-order"

/** For each entry of the file's layers, the ids of its keys. Keys of different layout choices may share an entry. */
type Entries = string[][]

type Wired = { id: string } & MatrixPosition

/** Beyond this share of keys that only one of the two has, a keymap is taken to be another keyboard's. */
const MOST_STRAYS = 0.15

const isOwn = ({ keyboard = "" }: Listing & { by: "list" }): boolean => keyboard.startsWith("keyloom/")

function listEntries(input: KeymapInput, file: FileKeymap, listing: Listing & { by: "list" }): Entries {
  const { length } = listing
  const isOurs = isOwn(listing)
  if (isOurs && input.written?.keys.length === length) return input.written.keys.map(({ id }) => [id])
  const wayOut =
    "Give the layout of the keyboard that it was made for, choose another of its layouts with ‹variant›, or make the number of keys the same."
  const inLayoutOrder = keysOfList({ ...input, keymap: {} }, length, "Each layer of the keymap", wayOut)
  const keys = inLayoutOrder.filter((key) => key !== undefined)
  if (
    keys.length < length &&
    file.drawn?.isInKeymapOrder !== true &&
    inKeymapOrder(keys).some((key, i) => key !== keys[i])
  ) {
    throw new InputError(
      `The keymap has ${length} keys and the board ${keys.length}, and nothing shows which are left out. ${wayOut}`,
    )
  }
  if (keys.length < length) return inLayoutOrder.map((key) => (key ? [key.id] : []))
  const base = keys.map((_, i) => file.layers[0].keys[entryName(i)])
  if (isOurs) return inKeymapOrder(keys).map(({ id }) => [id])
  return inListOrder(keys, base, file.drawn?.isInKeymapOrder === true).map(({ id }) => [id])
}

function entriesAt(positions: readonly Wired[], length: number, columns: number): Entries {
  const entries: Entries = Array.from({ length }, () => [])
  for (const { id, row, col } of positions) if (col < columns) entries[row * columns + col]?.push(id)
  return entries
}

function matrixEntries(input: KeymapInput, file: FileKeymap, listing: Listing & { by: "matrix" }): Entries {
  const { length, id } = listing
  const { keys, written } = input
  if (written && id !== undefined && written.ids.includes(id)) return entriesAt(written.keys, length, written.columns)
  const positions = file.drawn?.matrix ?? []
  if (positions.length === 0) {
    throw new InputError(
      "This keymap knows each key by its row and column in the old keyboard's matrix, and the layout has no matrix. Give that keyboard's VIA definition, vial.json or QMK info.json as the layout. For a board that Keyloom made, build it with the same name and options.",
    )
  }
  const rows = 1 + Math.max(...positions.map(({ row }) => row))
  const least = 1 + Math.max(...positions.map(({ col }) => col))
  const base = file.layers[0].keys
  const expected = expectedOf(keys)
  const taps = Array.from({ length }, (_, i) => tapped(base[entryName(i)]))
  // VIA does not save the matrix's size, which may have rows and columns that no key uses.
  const widths = listing.columns ? [listing.columns] : Array.from({ length: 32 }, (_, i) => least + i)
  const [best, next] = widths
    .filter((columns) => length % columns === 0 && (listing.columns || length / columns >= rows))
    .map((columns) => {
      const entries = entriesAt(positions, length, columns)
      const placed = new Set(entries.flatMap((ids, i) => (entryName(i) in base ? ids : [])))
      const strays = entries.filter((ids, i) => ids.length === 0 && !doesNothing(base[entryName(i)])).length
      const misfits = strays + keys.filter((key) => !key.encoder && !placed.has(key.id)).length
      const score = agreement(
        expected,
        entries.map((ids) => keys.find((key) => ids.includes(key.id))),
        taps,
      )
      return { entries, misfits, score }
    })
    .sort((a, b) => a.misfits - b.misfits || b.score - a.score)
  const size = listing.columns ? `${length / listing.columns} rows and ${listing.columns} columns` : `${length} places`
  const found = `The keymap is for a matrix of ${size}, and the layout's has ${rows} rows and ${least} columns.`
  const wayOut = "Give the definition of the keyboard that it was saved from, in the same revision, as the layout."
  if (!best) throw new InputError(`${found} ${wayOut}`)
  if (best.misfits > MOST_STRAYS * keys.length)
    throw new InputError(`${found} ${best.misfits} keys are in only one of the two. ${wayOut}`)
  const letters = best.entries.filter((_, i) => isLetter(taps[i]))
  if (letters.length >= 20 && letters.some((ids) => ids.length === 0)) {
    throw new InputError(
      `The keymap has letters where the layout's matrix has no key, so the two are wired differently. ${wayOut}`,
    )
  }
  if (next?.misfits === best.misfits && next.score === best.score) {
    throw new InputError(`${found} It does not say how long its rows are, and two lengths fit. ${wayOut}`)
  }
  return best.entries
}

/** Which of the file's encoders each of the board's is. One that the layout does not number goes by its place. */
const encoderNumbers = ({ encoders }: KeymapInput, { drawn }: FileKeymap): [id: string, number][] =>
  encoders.map(({ id }, i) => [
    id,
    encoders.every((it) => drawn?.encoders?.[it.id] !== undefined) ? (drawn?.encoders?.[id] ?? i) : i,
  ])

/** A list may run otherwise than row by row, and a drawing cannot always show that. */
export const matchNotes = ({ keymap }: KeymapInput): string[] =>
  isFileKeymap(keymap) && keymap.listing.by === "list" && !keymap.drawn?.isInKeymapOrder && !isOwn(keymap.listing)
    ? ["The keymap's list is taken to run row by row, from the top left. Check the keys in index.html."]
    : []

/** The input's keymap. If it came from another tool's file, its keys get the ids that they have on this keyboard. */
export function matchedKeymap(input: KeymapInput): KeymapOption | undefined {
  const file = input.keymap
  if (!isFileKeymap(file)) return file
  const { listing, drawn: _drawn, ...keymap } = file
  const known = new Set([...[...input.keys, ...input.encoders].map(({ id }) => id), ...input.unfitted])
  const all = listing.by === "list" ? listEntries(input, file, listing) : matrixEntries(input, file, listing)
  const entries = all.map((ids) => ids.filter((id) => known.has(id)))
  const idsOf = (name: string): string[] => {
    const entry = entryOf(name)
    return entry === undefined ? [name] : (entries[entry] ?? [])
  }
  const numbers = encoderNumbers(input, file)
  const layers = file.layers.map(({ spare_turns: inFile = [], ...layer }) => {
    const turns = numbers.flatMap(([id, number]) => (inFile[number] ? [[id, inFile[number]]] : []))
    const spare = inFile.map(
      (turn, i): StoredTurn => (numbers.some(([, number]) => number === i) ? [null, null] : turn),
    )
    return withoutUndefined({
      ...layer,
      keys: Object.fromEntries(
        Object.entries(layer.keys).flatMap(([name, binding]) => idsOf(name).map((id) => [id, binding])),
      ),
      turns: turns.length > 0 ? Object.fromEntries(turns) : undefined,
      spare_turns: spare.flat().some(Boolean) ? spare : undefined,
    })
  })
  // A combo that is not even a list of keys is refused later, with its place.
  const isOnBoard = (keys: unknown): boolean =>
    !Array.isArray(keys) || keys.every((name) => idsOf(String(name)).length > 0)
  const combos = Array.isArray(file.combos) ? file.combos.filter((combo) => isOnBoard(combo?.keys)) : undefined
  const strays = all.flatMap((ids, i) => {
    const binding = file.layers[0].keys[entryName(i)]
    return ids.length === 0 && !doesNothing(binding) ? [binding] : []
  })
  const bare = input.keys.filter(({ id, encoder }) => !encoder && !(id in layers[0].keys) && layers[0].blank)
  const lostCombos = (file.combos?.length ?? 0) - (combos?.length ?? 0)
  const notes = [
    ...(file.notes ?? []),
    strays.length > 0 && `The board has no key for these of the keymap's base layer: ${listed(strays, 40)}.`,
    bare.length > 0 &&
      `The keymap has nothing for these keys, which get generated keycodes: ${listed(
        bare.map(({ reference }) => reference),
        40,
      )}.`,
    combos &&
      lostCombos > 0 &&
      `${lostCombos} of the keymap's combos need a key that the board has not got, and are left out.`,
  ].filter((note) => typeof note === "string")
  return withoutUndefined({
    ...keymap,
    layers,
    combos:
      combos?.map((combo) =>
        Array.isArray(combo?.keys)
          ? { ...combo, keys: combo.keys.map((name: string) => idsOf(String(name))[0]) }
          : combo,
      ) ?? file.combos,
    notes: notes.length > 0 ? notes : undefined,
  })
}

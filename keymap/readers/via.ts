import { DataError, type DataPath } from "../../layouts/data-error"
import { type Fields, textOf } from "../../layouts/values"
import type { MacroStep, StoredTurn } from "../../options/keymap-option"
import { doesNothing, type FileKeymap, fileLayer, Losses, layersInUse, listAt } from "./file-keymap"
import { immediate, savedDelay, savedKeycode, savedText } from "./saved-keycode"
import { withSlotsInUse } from "./slots-in-use"

export const isViaBackup = (data: Fields): boolean => "vendorProductId" in data && "layers" in data

/** `text{KC_LCTL,KC_C}{100}{+KC_LSFT}{-KC_LSFT}`: text, a chord, a wait, a press and a release. `\{` is a brace. */
function macroSteps(macro: string, keycode: (name: string) => string, losses: Losses): MacroStep[] {
  return macro.split(/(?<!\\)(\{[^{}]*\})/).flatMap((piece, i): MacroStep[] => {
    if (i % 2 === 0) return savedText(piece.replaceAll("\\{", "{"), losses)
    const [, sign, names] = /^\{([+-]?)(.*)\}$/s.exec(piece) ?? []
    if (/^\d+$/.test(names)) return savedDelay(Number(names))
    const keycodes = (names.toUpperCase().match(/[^,\s]+/g) ?? [])
      .map((name) => immediate(keycode(name), losses, "macro"))
      .filter((name) => !doesNothing(name))
    return keycodes.length > 0 ? [{ action: sign === "+" ? "down" : sign === "-" ? "up" : "tap", keycodes }] : []
  })
}

/** What VIA's Save button writes: each layer is the whole matrix, row after row. */
export function fromViaBackup(data: Fields): FileKeymap {
  const losses = new Losses()
  const keycode = (value: unknown, path: DataPath): string => savedKeycode(value, path, "unknown", losses)
  const lists = listAt(data.layers, '"layers"', ["layers"]).map((layer, n) =>
    listAt(layer, `Layer ${n}`, ["layers", n]).map((value, i) => keycode(value, ["layers", n, i])),
  )
  const length = lists[0]?.length
  if (!length) throw new DataError("This VIA backup has no keycodes. Save it again.", ["layers"])
  const odd = lists.findIndex((list) => list.length !== length)
  if (odd >= 0) {
    const found = `Layer ${odd} has ${lists[odd].length} keycodes, and layer 0 has ${length}.`
    throw new DataError(`${found} Each needs one for every place in the matrix.`, ["layers", odd])
  }
  // Unlike QMK and Vial, it has the encoder first and then the layer.
  const turnsOn = (n: number): StoredTurn[] =>
    listAt(data.encoders, '"encoders"', ["encoders"]).map((encoder, e) => {
      const path = ["encoders", e, n]
      const ways = listAt(listAt(encoder, `Encoder ${e}`, ["encoders", e])[n], `A turn of encoder ${e}`, path)
      return [keycode(ways[0] ?? "", path), keycode(ways[1] ?? "", path)]
    })
  const macros = listAt(data.macros, '"macros"', ["macros"]).map((macro, i) =>
    macroSteps(
      typeof macro === "string" ? macro : (textOf(macro) ?? ""),
      (name) => keycode(name, ["macros", i]),
      losses,
    ),
  )
  const layers = layersInUse(lists.map((list, n) => fileLayer(list, turnsOn(n))))
  const listing = { by: "matrix", length, id: Number(data.vendorProductId) || undefined } as const
  return withSlotsInUse({ listing, layers, macros, ...losses.notes })
}

import { InputError, show } from "../../errors"
import { identified } from "../../layouts/key-ids"
import type { Layout } from "../../layouts/layout"
import { chosenOf } from "../../options/assemblies"
import type { KeymapOption, KeymapSource } from "../../options/keymap-option"
import { mention } from "../../options/spec/mention"
import { type FileKeymap, isFileKeymap } from "./file-keymap"
import { readKeymap } from "./read-keymap"

/** QMK's name for the layout that a keymap was made for, if it has one. */
export const layoutNamedBy = (keymap: KeymapOption | undefined): string | undefined =>
  isFileKeymap(keymap) && keymap.listing.by === "list" ? keymap.listing.layout : undefined

function refuseOtherVariant({ variants, options = [] }: Layout, name: string | undefined): void {
  const named = variants?.find((variant) => variant.name === name)
  const isMade = (option: string, choice: string): boolean =>
    options.every((each) => each.name !== option || chosenOf(each).name === choice)
  if (!named || named.choices.every((choice) => isMade(choice.option, choice.name))) return
  throw new InputError(
    `The keymap is for the layout ${show(name)}, and the board has other keys. Build it with ${mention("variant", name)}, and with no ‹options›.`,
  )
}

/** The keymap, with what the layout knows of the old keyboard and a built board no longer does. */
export function keymapForLayout(source: KeymapSource, drawn: Layout): KeymapOption {
  const keymap = readKeymap(source)
  if (!isFileKeymap(keymap)) return keymap
  refuseOtherVariant(drawn, layoutNamedBy(keymap))
  const { keys, alternatives = [], isInKeymapOrder } = identified(drawn)
  const all = [...keys, ...alternatives]
  const known: FileKeymap["drawn"] = {
    isInKeymapOrder: isInKeymapOrder === true,
    matrix: keymap.listing.by === "matrix" ? all.flatMap(({ id, matrix }) => (matrix ? { id, ...matrix } : [])) : [],
    encoders: Object.fromEntries(
      all.flatMap(({ id, encoderIndex }) => (encoderIndex === undefined ? [] : [[id, encoderIndex]])),
    ),
  }
  return { ...keymap, drawn: known } as FileKeymap
}

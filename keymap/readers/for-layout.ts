import { InputError, show } from "../../errors"
import { identified } from "../../layouts/key-ids"
import type { Layout } from "../../layouts/layout"
import { chosenOf } from "../../options/assemblies"
import type { KeymapOption, KeymapSource } from "../../options/keymap-option"
import { mention } from "../../options/spec/mention"
import { type FileKeymap, isFileKeymap, type Listing } from "./file-keymap"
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

/** Vial saves the layout choices in one number, with the last option in its lowest bits. */
function otherChoices({ options = [] }: Layout, listing: Listing): string[] {
  if (listing.by !== "matrix" || listing.choices === undefined) return []
  let rest = listing.choices
  const others = options.toReversed().flatMap((option) => {
    const count = 2 ** Math.ceil(Math.log2(Math.max(2, option.choices.length)))
    const name = option.choices.at(rest % count)
    rest = Math.floor(rest / count)
    return name === undefined || name === chosenOf(option).name ? [] : [[option.name, name]]
  })
  const advice = `The keymap was saved with other layout choices than these. To build those, set ${mention("options", Object.fromEntries(others.toReversed()))}.`
  return others.length > 0 ? [advice] : []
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
  // The keymap may have met the layout before.
  const notes = [...new Set([...(keymap.notes ?? []), ...otherChoices(drawn, keymap.listing)])]
  return { ...keymap, drawn: known, ...(notes.length > 0 && { notes }) } as FileKeymap
}

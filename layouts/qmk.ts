import { InputError } from "../errors"
import { noted } from "../options/advice"
import { checkLayout } from "./check-layout"
import { withVariants } from "./choices/from-variants"
import { DataError, type DataPath } from "./data-error"
import { readKeyList, unplacedEncoders } from "./key-list"
import type { Layout, LayoutKey } from "./layout"
import { pitchAt } from "./pitch"
import { type Fields, isFields, show, showAll, textOf, withoutUndefined } from "./values"

export const isQmk = (data: Fields): boolean =>
  ["layouts", "keyboard_name", "matrix_pins", "usb", "features", "processor"].some((name) => name in data)

/** A QMK info.json or keyboard.json, or the like of it that keymap-editor keeps for a ZMK keyboard. */
export function fromQmk(data: Fields, variant?: string): Layout {
  const name = resolveVariant(data, variant)
  const lists = keyLists(data)
  const { keys = [], path = [] } = lists.get(name) ?? {}
  const layout = fromKeyList(keys, path, data, ` in ${show(name)}`)
  const read = (other: string): LayoutKey[] => fromKeyList(lists.get(other)?.keys ?? [], []).keys
  return withVariants(layout, name, [...lists.keys()], read)
}

/** `file` is what stands around the list. */
export function fromKeyList(listed: unknown[], path: DataPath, file: Fields = {}, where?: string): Layout {
  const { keys, notes } = readKeyList(listed, path, where)
  const unplaced = keys.some((key) => key.encoder) ? [] : unplacedEncoders(encoderNames(file))
  return checkLayout(
    withoutUndefined({
      name: textOf(file.keyboard_name) ?? textOf(file.name),
      keys,
      pitch: pitchAt(file, []),
      isInKeymapOrder: true,
      ...noted([...notes, ...unplaced]),
    }),
  )
}

/** keymap-editor's `sensors`, and QMK's `encoder.rotary`. */
function encoderNames({ sensors, encoder }: Fields): string[] {
  return [sensors, isFields(encoder) && encoder.rotary]
    .flatMap((list) => (Array.isArray(list) ? list.filter(isFields) : []))
    .map(
      ({ name, ref, pin_a }, i) => textOf(name) ?? textOf(ref) ?? (textOf(pin_a) ? `on ${textOf(pin_a)}` : `${i + 1}`),
    )
}

/** The names of the file's layouts, the default first. */
export const qmkVariants = (data: Fields): string[] => [...keyLists(data).keys()]

/** Each layout that has keys, by name. keymap-editor may hold the layouts in a list. */
function keyLists({ layouts }: Fields): Map<string, { keys: unknown[]; path: DataPath }> {
  const entries: [string | number, unknown][] = Array.isArray(layouts)
    ? [...layouts.entries()]
    : Object.entries(isFields(layouts) ? layouts : {})
  return new Map(
    entries.flatMap(([step, entry]) => {
      const name = (typeof step === "number" && isFields(entry) && textOf(entry.name)) || String(step)
      const [keys, path] = isFields(entry) ? [entry.layout, ["layouts", step, "layout"]] : [entry, ["layouts", step]]
      return Array.isArray(keys) && keys.length > 0 ? [[name, { keys, path }]] : []
    }),
  )
}

function resolveVariant(data: Fields, wanted?: string): string {
  const names = qmkVariants(data)
  if (names.length === 0) {
    throw new DataError(
      "This QMK file has no layout. Use the keyboard's info.json or keyboard.json that lists the keys.",
      ["layouts"],
    )
  }
  if (wanted === undefined) return names[0]
  const alias = isFields(data.layout_aliases) ? data.layout_aliases[wanted] : undefined
  const found = [wanted, alias, `LAYOUT_${wanted}`].find((name) => names.includes(name as string))
  if (found) return found as string
  throw new InputError(`The file has no layout ${show(wanted)}. Give ‹variant› one of ${showAll(names)}.`)
}

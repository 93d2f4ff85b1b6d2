import { InputError } from "../errors"
import type { LayoutOption } from "../options/assemblies"
import type { ReadOptions } from "../options/read-options"
import { withOptions } from "./choices/choose"
import type { DataPath } from "./data-error"
import { isDesignFile } from "./design/design-file"
import { fromDesign } from "./design/read-design"
import { fromErgogen, isErgogen } from "./ergogen"
import { fromPointList, isPointList, withoutZoneCopies } from "./ergogen/point-list"
import { withoutExcluded } from "./exclude"
import { isKeyList } from "./key-list"
import { fromKleDrawing, type KleDrawing, kleDrawing } from "./kle"
import { chooseVariant, importedVariants, importedViaLabels, internalDrawing, isKleInternal } from "./kle-ng"
import type { Layout } from "./layout"
import { fromKeyList, fromQmk, isQmk, qmkVariants } from "./qmk"
import { cleanText } from "./text/clean-text"
import { isLink, linkToJson } from "./text/link"
import { placeError } from "./text/position"
import { readJson } from "./text/read-json"
import { readYaml } from "./text/read-yaml"
import { refuseKnownData, refuseKnownFile } from "./unreadable"
import { type Fields, isFields } from "./values"
import { fromVia, isVia, isViaKeymap, viaOptionGroups } from "./via"
import { optionGroups } from "./via-options"
import { isDevicetree } from "./zmk/devicetree"
import { fromZmk } from "./zmk/physical-layout"

export type { ReadOptions }

/** What `variant` and `options` can choose from, the defaults first. */
export interface LayoutChoices {
  variants: string[]
  options: LayoutOption[]
}

/** Parsed data whose format is known. */
interface Source {
  variants?: () => string[]
  /** Other names for variants. */
  aliases?: Fields
  options?: () => LayoutOption[]
  read: (options: ReadOptions) => Layout
}

/** How the first line with content starts. */
const JSON_START = /^\u200b*[[{/]/
const YAML_START = /^(---|%YAML|!|- +[[{]|[^[{:]+:(\s|$))/

const NOT_A_LAYOUT =
  'This is not a layout. KLE has rows in [brackets], VIA and QMK have "layouts", Ergogen has "points", and ZMK has "zmk,physical-layout".'

/** Reads a KLE, VIA, Vial, QMK, ZMK or Ergogen layout, from a file's content or from a link that holds one. */
export function readLayout(input: string | Uint8Array, options: ReadOptions = {}): Layout {
  return withSource(input, options.fileName, (source) => {
    if (options.variant !== undefined && !source.variants?.().length) {
      throw new InputError("This layout has no variants. Leave out ‹variant›.")
    }
    if (Object.keys(options.options ?? {}).length > 0 && !source.options) {
      throw new InputError("This layout has no VIA options. Leave out ‹options›.")
    }
    return source.read(options)
  })
}

export const describeChoices = (input: string | Uint8Array, fileName?: string): LayoutChoices =>
  withSource(input, fileName, (source) => ({ variants: source.variants?.() ?? [], options: source.options?.() ?? [] }))

/** The file's variant of this name or alias, if it has one. */
export const variantCalled = (input: string | Uint8Array, name: string, fileName?: string): string | undefined =>
  withSource(input, fileName, ({ variants, aliases }) =>
    variants?.().find((it) => it === name || it === aliases?.[name]),
  )

function withSource<T>(input: string | Uint8Array, fileName: string | undefined, use: (source: Source) => T): T {
  let isPlaced = true
  try {
    refuseKnownFile(input)
    const text = cleanText(input)
    const read = (data: unknown): T => use(sourceOf(data, isLink(text) && text.includes("#share=")))
    if (isLink(text)) {
      // A line and column would point into the decoded link, which the user never sees.
      isPlaced = false
      return readJson(linkToJson(text), read)
    }
    if (isDevicetree(text)) return use(zmkSource(text))
    const first = /^[^\S\n]*([^#\s].*)/m.exec(text)?.[1] ?? ""
    if (JSON_START.test(first)) return readJson(text, read)
    if (YAML_START.test(first)) return readYaml(withoutZoneCopies(text), read)
    throw new InputError(NOT_A_LAYOUT)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw placeError(isPlaced ? error : new InputError(error.message), fileName)
  }
}

function sourceOf(data: unknown, isKleNg: boolean): Source {
  if (isDesignFile(data)) return choosable(() => fromDesign(data))
  refuseKnownData(data)
  if (isKeyList(data)) return keyListSource(data, [])
  if (Array.isArray(data)) return kleSource(kleDrawing(data, isKleNg))
  if (isFields(data)) {
    if (isErgogen(data)) return fromErgogen(data)
    if (isKleInternal(data)) return kleSource(internalDrawing(data))
    if (isVia(data)) {
      return { options: () => viaOptionGroups(data), read: (asked) => trimmed(fromVia(data, asked.options), asked) }
    }
    for (const name of "layouts" in data ? [] : ["layout", "keys"]) {
      if (isKeyList(data[name])) return keyListSource(data[name], [name], data)
    }
    if (isQmk(data)) {
      // Its variants say all that its options would, by the names that the file gives.
      return {
        ...choosable((variant) => fromQmk(data, variant)),
        variants: () => qmkVariants(data),
        options: () => [],
        aliases: isFields(data.layout_aliases) ? data.layout_aliases : undefined,
      }
    }
    if (isPointList(data)) return { read: ({ exclude }) => fromPointList(data, exclude) }
  }
  throw new InputError(NOT_A_LAYOUT)
}

/** For a format whose reader gives all its choices at once. */
const choosable = (read: (variant?: string) => Layout): Source => ({
  options: () => read().options ?? [],
  read: (asked) => trimmed(withOptions(read(asked.variant), asked.options), asked),
})

function keyListSource(keys: unknown[], path: DataPath, file?: Fields): Source {
  // kle-serial lists keys too, under longer names.
  if (keys.some((key) => isFields(key) && ("width" in key || "rotation_angle" in key))) {
    return kleSource(internalDrawing({ meta: {}, keys }))
  }
  return { read: (asked) => trimmed(fromKeyList(keys, path, file), asked) }
}

function zmkSource(text: string): Source {
  const { variants, read } = fromZmk(text)
  return { variants, read: (asked) => trimmed(read(asked.variant), asked) }
}

function kleSource(drawing: KleDrawing): Source {
  const labels = importedViaLabels(drawing)
  return {
    variants: () => importedVariants(drawing),
    options: isViaKeymap(drawing.keys.filter((key) => !key.ghost))
      ? () => optionGroups(drawing.keys, labels)
      : undefined,
    read: (asked) => trimmed(fromKleDrawing(chooseVariant(drawing, asked.variant), labels, asked.options), asked),
  }
}

const trimmed = (layout: Layout, { exclude }: ReadOptions): Layout => ({
  ...layout,
  keys: withoutExcluded(layout.keys, exclude),
})

import type { ZodType } from "zod"
import { ORIGIN } from "../../geometry/point"
import { HAND_MEASURES } from "../builder/hand-measures"
import { checkLayout } from "../check-layout"
import { DataError, type DataPath } from "../data-error"
import { sourceId } from "../key-ids"
import type { Layout } from "../layout"
import { type Fields, show, withoutUndefined } from "../values"
import {
  allKeysOf,
  DESIGN_VERSION,
  type DesignFile,
  type DesignKey,
  type DesignLayout,
  withKeysAside,
} from "./design-file"
import type { DesignLayer, DesignParts, EditorState, Original } from "./design-parts"
import { keymapShape, layersShape } from "./keymap-shape"
import { keyShape, layoutShape, pitchShape, type StoredKey } from "./layout-shape"
import { migratedDesign, migratedOptions, withMentions } from "./migrations"
import { optionsShape, readWithShape } from "./option-shapes"
import { checkShape, fields, holds, listOf, number, text } from "./shapes"

const measure = ({ min, max, step }: { min: number; max: number; step: number }): ZodType =>
  holds(
    `${step === 1 ? "a whole number " : ""}from ${min} to ${max}`,
    (value) => typeof value === "number" && value >= min && value <= max && (step !== 1 || Number.isInteger(value)),
  )

const measures = fields(
  Object.fromEntries(Object.entries(HAND_MEASURES).map(([name, range]) => [name, measure(range)])),
)

const designShape = fields<DesignFile & { format: string; version: number }>({
  format: text,
  version: holds(String(DESIGN_VERSION), (version) => version === DESIGN_VERSION),
  options: optionsShape.optional(),
  layout: layoutShape,
  keymap: keymapShape.optional(),
  editor: fields<EditorState>({
    hand: fields({
      measures,
      pitch: pitchShape,
      aside: listOf(keyShape).optional(),
      deleted: listOf(text).optional(),
    }).optional(),
    mirror: number.optional(),
  }).optional(),
  original: fields<Original>({ text, options: readWithShape.optional() }).optional(),
})

const keyOf = ({ x, y, ...key }: StoredKey): DesignKey => ({
  pivot: { x, y },
  offset: ORIGIN,
  rotation: 0,
  width: 1,
  height: 1,
  legends: [],
  ...key,
})

function checkIds({ layout, keymap, editor }: DesignFile): void {
  const ids = new Set<string>()
  for (const [i, { id }] of allKeysOf(layout).entries()) {
    const place = i < layout.keys.length ? ["keys", i] : ["alternatives", i - layout.keys.length]
    if (ids.has(id))
      throw new DataError(`Two keys have the id ${show(id)}. Give each its own.`, ["layout", ...place, "id"])
    ids.add(id)
  }
  for (const { id } of editor?.hand?.aside ?? []) ids.add(id)
  const check = (names: readonly string[], path: DataPath, place: string): void => {
    const id = names.find((each) => !ids.has(sourceId(String(each))))
    if (id === undefined) return
    throw new DataError(`${place} names ${show(id)}, and no key has that id. Take it out, or give a key's id.`, [
      ...path,
      id,
    ])
  }
  for (const [n, layer] of (keymap?.layers ?? []).entries()) {
    for (const part of ["keys", "turns"] as const)
      check(Object.keys(layer[part] ?? {}), ["keymap", "layers", n, part], `keymap.layers[${n}]`)
  }
  for (const [n, { keys }] of (keymap?.combos ?? []).entries())
    check(keys, ["keymap", "combos", n], `keymap.combos[${n}]`)
}

/** A design file's data, well formed. It may not have any keys yet. */
export function readDesignFile(stored: Fields): DesignFile {
  const isOld = stored.version === 1
  const data: Fields = isOld
    ? { ...stored, version: 2, options: migratedOptions(stored.options), keymap: undefined }
    : stored
  if (typeof data.version === "number" && data.version > DESIGN_VERSION) {
    const found = `This design has version ${data.version}, and this release reads up to ${DESIGN_VERSION}.`
    throw new DataError(`${found} Update Keyloom.`, ["version"])
  }
  checkShape(designShape, data)
  const given = data.layout as Omit<DesignLayout, "keys" | "alternatives"> & {
    keys: StoredKey[]
    alternatives?: StoredKey[]
  }
  const { options = {}, keymap, editor, original } = data as Partial<DesignParts>
  const layout = withoutUndefined({
    ...given,
    keys: given.keys.map(keyOf),
    alternatives: given.alternatives?.map(keyOf),
  })
  if (isOld) checkShape(layersShape.optional(), stored.keymap, ["keymap"])
  const migrated =
    isOld && migratedDesign({ ...(stored.options as Fields) }, (stored.keymap ?? []) as DesignLayer[], layout)
  const design = withoutUndefined({
    layout: isOld ? withMentions(layout) : layout,
    options,
    keymap,
    ...migrated,
    editor: editor && withKeysAside(editor as EditorState<StoredKey>, keyOf),
    original,
  })
  checkIds(design)
  return design
}

export function fromDesign(data: Fields): Layout {
  const { layout, ...design } = readDesignFile(data)
  return checkLayout({ ...layout, design })
}

import { noted, notesOf, reworded } from "../../options/advice"
import type { KeyboardOptions } from "../../options/keyboard-options"
import { isKeymapOption, type KeymapOption, type LayerKeys, type StoredLayer } from "../../options/keymap-option"
import { OPTION_PATHS } from "../../options/option-controls"
import { mention, mentions } from "../../options/spec/mention"
import { flagOf, inFlags } from "../../options/wording"
import { identified, sourceId } from "../key-ids"
import type { Layout } from "../layout"
import { type Fields, isFields } from "../values"
import { builtIds, type DesignLayout } from "./design-file"
import { withKeysRenamed } from "./design-keymap"
import type { DesignKeymap, DesignLayer } from "./design-parts"

/** `keymapLayers` listed every key of layers 2 and up. The first took the place of Symbols. */
const furtherLayer = <Keys extends LayerKeys>(i: number, keys: Keys): StoredLayer & { keys: Keys } =>
  i === 0 ? { id: "symbols", blank: true, keys } : { id: `layer_${i + 2}`, keys }

const furtherLayersOf = ({ keymapLayers: layers }: Fields): string[][] | undefined =>
  Array.isArray(layers) && layers.every(Array.isArray) ? layers : undefined

const byNumber = (keys: LayerKeys): Record<string, string> =>
  Array.isArray(keys)
    ? Object.fromEntries(keys.flatMap((keycode, i) => (keycode ? [[i + 1, keycode]] : [])))
    : { ...(keys as Record<string, string>) }

/** Options or a board's settings from before 0.3.0, with `keymapLayers` under what `keymap` set. */
export function withOneKeymap(stored: Fields): Fields {
  const further = furtherLayersOf(stored)
  if (!further) return stored
  const { keymapLayers: _, ...others } = stored
  if (further.length === 0) return others
  const keymap: KeymapOption = isKeymapOption(stored.keymap) ? stored.keymap : {}
  const given = (keymap.layers ?? []) as (LayerKeys | null)[]
  const layers = Array.from({ length: Math.max(given.length, further.length + 2) }, (_, n) => {
    const [over, under] = [given[n] ?? null, further[n - 2]]
    if (!under) return over
    if (Array.isArray(over) && over.every(Boolean)) return furtherLayer(n - 2, over)
    // Under `keyboard`, a list may be in another order than the layout's.
    return furtherLayer(n - 2, over || keymap.keyboard ? { ...byNumber(under), ...byNumber(over ?? {}) } : under)
  })
  return { ...others, keymap: { ...keymap, layers } }
}

/** Options as a release before 0.3.0 stored them, in today's names. */
export function migratedOptions(stored: unknown): unknown {
  if (!isFields(stored)) return stored
  const { oled, ...others } = stored
  return withOneKeymap(typeof oled === "boolean" ? { display: oled ? "oled" : "none", ...others } : stored)
}

/**
 * A design from before 0.3.0 held a bare list of layers, which went over its `keymapLayers` unless it had the `keymap`
 * option too. Takes the options as they were stored, and gives today's.
 */
export function migratedDesign(
  stored: Fields,
  layers: DesignLayer[],
  layout: DesignLayout,
): { options: KeyboardOptions; keymap?: DesignKeymap } {
  const further = furtherLayersOf(stored)
  if (layers.length === 0) return { options: migratedOptions(stored) as KeyboardOptions }
  if (!further || stored.keymap) return { options: migratedOptions(stored) as KeyboardOptions, keymap: { layers } }
  const options = migratedOptions({ ...stored, keymapLayers: [] }) as KeyboardOptions
  const ids = builtIds(layout, options)
  const merged = Array.from({ length: Math.max(layers.length, further.length + 2) }, (_, n): DesignLayer => {
    const [over = { keys: {} }, under] = [layers.at(n), further[n - 2]]
    if (!under) return over
    const listed = Object.fromEntries(under.slice(0, ids.length).map((keycode, i) => [ids[i], keycode]))
    return { ...over, ...furtherLayer(n - 2, { ...listed, ...over.keys }) }
  })
  return { options, keymap: { layers: merged } }
}

/** Layers from before 0.3.0 knew the keys of a file without ids by their numbers. */
export function withTodaysIds(layers: DesignLayer[], layout: Layout): DesignLayer[] {
  const { keys, alternatives = [] } = identified(layout)
  const own = new Set(keys.map(({ id }) => id))
  const byOldId = new Map<string, string>([
    ...keys.map(({ id }, i) => [`k${i + 1}`, id] as const),
    ...alternatives.map(({ id }, i) => [`alt${i + 1}`, id] as const),
  ])
  const renamed = (id: string): string => {
    const key = sourceId(id)
    return own.has(key) ? id : id.replace(key, byOldId.get(key) ?? key)
  }
  return withKeysRenamed({ layers }, renamed).layers
}

/** Before 0.3.0 a layout's notes named options by their flags. */
export function withMentions<L extends Layout>(layout: L): L {
  const byFlag = new Map(OPTION_PATHS.map((path) => [flagOf(path), mention(path)]))
  const notes = notesOf(layout).map((note) => {
    const advised = typeof note === "string" ? "" : mentions(note.options)
    return reworded(note, (text) =>
      text.replace(inFlags(advised), () => advised).replace(/--[a-z-]+/g, (flag) => byFlag.get(flag) ?? flag),
    )
  })
  return { ...layout, ...noted(notes) }
}

import { useMemo, useState } from "react"
import { withLayers } from "../../../keymap/binding"
import { HOST_LANGUAGES, hostLanguage } from "../../../keymap/host-language"
import { keyLabel, type LabelContext } from "../../../keymap/labels"
import { withBindings } from "../../../keymap/rewrite"
import type { DesignKeymap } from "../../../layouts/design/design-parts"
import { TRANSPARENT } from "../../../layouts/keycodes/keycode"
import { GENERATED_LAYERS } from "../../../options/keymap-option"
import { type FullLayer, type KeymapSketch, SEE_THROUGH } from "../../design/keymap-sketch"
import type { KeymapEdit } from "../../editing/keymap-commands"
import { useSteady } from "../../state/steady"
import type { Editing } from "../../state/use-editing"

/** What can be set on a key: its press, and on an encoder each way of turning. */
export type Slot = "press" | 0 | 1

export const TOPICS = ["Keys", "Combos", "Macros", "Tap dances", "Settings"] as const

/** What the keymap editor and its pane share. In every binding here, a layer goes by its number. */
export interface Layers {
  /** With the design's own keycodes, also those that the reader has yet to see. */
  all: FullLayer[]
  names: string[]
  /** The number of the one in view. */
  shown: number
  show(layer: number): void
  /** What the design sets, with a layer for each of `all`. */
  own: DesignKeymap
  sketch?: KeymapSketch
  context: LabelContext
  label(keycode: string): { tap: string; hold?: string }
  topic: (typeof TOPICS)[number]
  setTopic(topic: Layers["topic"]): void
  /** The id of the key that is being set. */
  key?: string
  slot: Slot
  setSlot(slot: Slot): void
  /** Of that key, on the layer in view. */
  keycodeOf(slot: Slot): string
  isOwn(id: string, slot?: Slot): boolean
  /** Sets the chosen slot. Without a keycode, the generated one comes back. */
  set(keycode: string | undefined): void
  /** On the layer in view. */
  edit(edit: KeymapEdit, gesture?: string): void
}

/** The reader's layers, with those that the design has gained or lost since it was read. */
function layersOf(sketch: KeymapSketch, stored: DesignKeymap): Pick<Layers, "all" | "own"> {
  const given = stored.layers.map((layer, n) => ({ ...layer, id: layer.id ?? sketch.layers[n]?.id ?? `layer_${n}` }))
  const ids = [...new Set([...given, ...sketch.layers].map(({ id }) => id))].filter((id) =>
    GENERATED_LAYERS.includes(id)
      ? sketch.layers.some((layer) => layer.id === id)
      : given.some((layer) => layer.id === id),
  )
  const place = (id: string): number => sketch.layers.findIndex((layer) => layer.id === id) >>> 0
  ids.sort((a, b) => place(a) - place(b))
  const numbered = (binding: string): string => withLayers(binding, (id) => (ids.includes(id) ? ids.indexOf(id) : id))
  const layers = ids.map((id) => given.find((layer) => layer.id === id) ?? { id, keys: {} })
  const own = withBindings({ ...stored, layers }, numbered)
  const all = own.layers.map(({ id, name, keys, turns = {} }, n): FullLayer => {
    const read = sketch.layers.find((layer) => layer.id === id)
    const turnsOf = (key: string): [string, string] => {
      const [first, second] = read?.turns[key] ?? SEE_THROUGH
      return [turns[key]?.[0] ?? first, turns[key]?.[1] ?? second]
    }
    return {
      id,
      name: name ?? read?.name ?? `Layer ${n}`,
      isGenerated: read?.isGenerated ?? false,
      keys: { ...read?.keys, ...keys },
      turns: Object.fromEntries(Object.keys(sketch.layers[0].turns).map((key) => [key, turnsOf(key)])),
    }
  })
  return { all, own }
}

/** Every cap asks for its label at each edit, so each keycode is parsed once. */
function labeller(names: string[], context: LabelContext): Layers["label"] {
  const known = new Map<string, ReturnType<Layers["label"]>>()
  return (keycode) => {
    const label = known.get(keycode) ?? keyLabel(keycode, names, context)
    known.set(keycode, label)
    return label
  }
}

const NOTHING: DesignKeymap = { layers: [] }

export function useLayers({ design, selection, run }: Editing, sketch: KeymapSketch | undefined): Layers {
  const [asked, show] = useState(0)
  const [topic, setTopic] = useState<Layers["topic"]>("Keys")
  const [turning, setTurning] = useState<{ key?: string; slot: Slot }>()
  const stored = (design.options.keymap ? sketch?.imported : design.keymap) ?? NOTHING
  const { all, own } = useMemo(() => (sketch ? layersOf(sketch, stored) : { all: [], own: NOTHING }), [sketch, stored])
  const name = HOST_LANGUAGES.find((each) => each === own.host_language)
  const language = useMemo(() => hostLanguage(name), [name])
  const context = useSteady({ language, macros: own.macros, tapDances: own.tap_dances })
  const names = useSteady(all.map((layer) => layer.name))
  const label = useMemo(() => labeller(names, context), [names, context])
  const layer = Math.max(0, Math.min(asked, all.length - 1))
  const key = selection.findLast((id) => all[0] && id in all[0].keys)
  // A turn stays chosen only as long as its encoder does.
  if (turning && turning.key !== key) setTurning(undefined)
  const slot = key !== undefined && key in all[0].turns ? (turning?.slot ?? "press") : "press"
  const edit = (change: KeymapEdit, gesture?: string): void =>
    run({ ...change, layer, shown: all.map(({ id }) => id) }, gesture)
  return {
    ...{ all, names, show, own, sketch, context, topic, setTopic, key, slot, edit },
    shown: layer,
    label,
    setSlot: (next) => setTurning({ key, slot: next }),
    keycodeOf: (which) =>
      (key && (which === "press" ? all[layer].keys[key] : all[layer].turns[key]?.[which])) || TRANSPARENT,
    isOwn(id, which) {
      const { keys, turns } = own.layers[layer]
      const set = { press: keys[id], 0: turns?.[id]?.[0], 1: turns?.[id]?.[1] }
      return which === undefined ? Object.values(set).some(Boolean) : Boolean(set[which])
    },
    set(keycode) {
      if (key === undefined) return
      edit(
        slot === "press"
          ? { type: "set-keycode", id: key, keycode }
          : { type: "set-turn", id: key, way: slot, keycode },
      )
    },
  }
}

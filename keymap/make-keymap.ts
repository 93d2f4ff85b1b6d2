import { InputError } from "../errors"
import { BEHAVIOR_SHAPES } from "../layouts/design/keymap-shape"
import { checkShape } from "../layouts/design/shapes"
import { isForTyping } from "../layouts/keycodes/base-keycodes"
import { FN, layerOf, NO_KEY, RAISE, splitHoldTap, TRANSPARENT } from "../layouts/keycodes/keycode"
import { mainLegend } from "../layouts/keycodes/placed-key"
import {
  GENERATED_LAYERS,
  type KeymapOption,
  MOST_LAYERS,
  type PinnedKeymap,
  type PinnedLayer,
} from "../options/keymap-option"
import { type BaseLayer, baseLayer } from "./base-layer"
import { behaviorsOf } from "./behaviors"
import { layersIn, withLayers } from "./binding"
import { checkKeymap } from "./check"
import { choiceEffects } from "./choices"
import { givenLayers, layerOrder, type OrderedLayer, setsNothing } from "./layer-order"
import {
  type Behaviors,
  type KeymapFinding,
  type KeymapInput,
  type KeymapKey,
  type KeymapOf,
  keycodesOfLayer,
  type Layer,
} from "./model"
import { pinnedBehaviors } from "./own-behaviors"
import { OwnBindings } from "./own-bindings"
import { pinnedLayer, safeName } from "./own-layers"
import { reach } from "./reach"
import { matchedKeymap, matchNotes } from "./readers/match-keys"
import { homeRowRules, unusedSettings } from "./timing"
import { upperLayers } from "./upper-layers"

const TURNS: Layer["turns"] = [
  ["KC_VOLD", "KC_VOLU"],
  ["KC_PGUP", "KC_PGDN"],
  ["KC_LEFT", "KC_RGHT"],
  ["KC_UP", "KC_DOWN"],
]

const NAMES = new Map(Object.entries({ base: "Base", fn: "Fn", symbols: "Symbols", system: "System" }))

/** QMK's keys for layers 1 and 2, which together open layer 3. */
const TRI_LAYER = new Map(Object.entries({ TL_LOWR: FN, TL_UPPR: RAISE }))

/** The generated base layer, with its layers by id. Raise opens the third layer, or Fn if there is none for it. */
function baseKeycodes({ keys }: KeymapInput, base: BaseLayer, ids: readonly string[], bindings: OwnBindings): string[] {
  const raised = ids.includes("symbols") ? "symbols" : (ids.find((id) => !GENERATED_LAYERS.includes(id)) ?? "fn")
  return base.keycodes.map((keycode, i) =>
    base.spelled[i]
      ? bindings.read(base.spelled[i], `The keycode of ${keys[i].reference}`)
      : withLayers(keycode, (layer) => (layer === "1" ? "fn" : raised)),
  )
}

/** What the user set on a layer, over what it would have. Its bindings name layers by id. */
function laidOver(
  { keys, encoders }: KeymapInput,
  own: PinnedLayer,
  generated: string[] | undefined,
  n: number,
): Layer {
  // Under the base layer there is nothing to see through to, so a key that is added later gets its generated keycode.
  const under = own.blank && n > 0 ? undefined : generated
  // A generated layer's name would mislead once all its keys are the user's.
  const isReplaced = n > 1 && (own.blank || keys.every(({ id }) => own.keys[id]))
  const ownName = /^layer_\d/.test(own.id) || NAMES.has(own.id) ? undefined : safeName(own.id)
  return {
    id: own.id,
    name: safeName(own.name) || ownName || (!isReplaced && NAMES.get(own.id)) || `Layer ${n}`,
    isGenerated: generated !== undefined,
    keycodes: keys.map(({ id }, i) => own.keys[id] ?? under?.[i] ?? TRANSPARENT),
    turns: encoders.map(({ id }, i) => {
      const [counterClockwise, clockwise] = n === 0 ? TURNS[i % TURNS.length] : [TRANSPARENT, TRANSPARENT]
      return [own.turns?.[id]?.[0] ?? counterClockwise, own.turns?.[id]?.[1] ?? clockwise]
    }),
  }
}

/**
 * The layers that stay. One that the board no longer gets, and that has nothing of the user's, goes. So do the
 * generated ones at the end that nothing opens, unless `keepsGenerated`: a pad's Fn, or what a whole keymap leaves unused.
 */
function layersInUse(layers: Layer[], order: OrderedLayer[], own: PinnedKeymap, keepsGenerated: boolean): Layer[] {
  const isUsers = (n: number): boolean => order[n].given !== undefined && !setsNothing(order[n].given)
  const { layers: pinned, combos = [], tap_dances, macros } = own
  const named = new Set([
    ...combos.flatMap((combo) => [...layersIn(combo.does), ...(combo.layers ?? [])]),
    ...pinned.flatMap((layer) => Object.values(layer.keys)).flatMap(layersIn),
    ...(tap_dances ?? []).flatMap(({ taps, holds = [] }) => [...taps, ...holds]).flatMap((it) => layersIn(it ?? "")),
    ...(macros ?? [])
      .flat()
      .flatMap((step) => (typeof step === "object" && "keycodes" in step ? step.keycodes.flatMap(layersIn) : [])),
  ])
  const isWanted = (layer: Layer, n: number): boolean =>
    n === 0 || isUsers(n) || named.has(layer.id) || (keepsGenerated && layer.isGenerated)
  for (let n = 0; n <= layers.findLastIndex(isWanted); n++) {
    for (const keycode of keycodesOfLayer(layers[n])) for (const id of layersIn(keycode)) named.add(id)
  }
  const last = layers.findLastIndex(isWanted)
  const kept = layers.filter((layer, n) => n <= last && (isWanted(layer, n) || layer.isGenerated || !order[n].given))
  if (kept.length <= MOST_LAYERS) return kept
  throw new InputError(
    `With the generated ones, the keymap has ${kept.length} layers. The most is ${MOST_LAYERS}: take some out.`,
  )
}

/** With layers by number, and QMK's tri-layer keys spelled out. */
function numbered(layers: readonly Layer[]): Layer[] {
  const ids = layers.map(({ id }) => id)
  const spelled = (keycode: string): string => {
    const opens = TRI_LAYER.get(keycode)
    if (!opens) return withLayers(keycode, (id) => ids.indexOf(id))
    if (Number(layerOf(opens)) < ids.length) return opens
    throw new InputError(
      `The keymap has ${keycode}, but its last layer is ${ids.length - 1}. Add one to keymap.layers.`,
    )
  }
  return layers.map((layer, n) => ({
    ...layer,
    keycodes: layer.keycodes.map((keycode, i) => {
      const opens = TRI_LAYER.get(keycode === TRANSPARENT ? layers[0].keycodes[i] : keycode)
      const isSecondOfTwo = layers.length > 3 && opens !== undefined && opens === [undefined, RAISE, FN][n]
      return isSecondOfTwo ? "MO(3)" : spelled(keycode)
    }),
    turns: layer.turns.map(([counterClockwise, clockwise]) => [spelled(counterClockwise), spelled(clockwise)]),
  }))
}

function layerNotes(keymap: Behaviors & { keys: KeymapKey[]; layers: Layer[] }, isTyping: boolean): string[] {
  const { layers } = keymap
  const empty = [...reach(keymap).opened].filter(
    (n) => n > 1 && keycodesOfLayer(layers[n]).every((it) => it === TRANSPARENT),
  )
  return [
    layers.length === 1 && !isTyping && "No key opens the Fn layer. To get one, give a key the legend Fn.",
    empty.length > 0 &&
      `A key opens layer ${empty.join(" and ")}, which is empty until you set its keys in the keymap.`,
  ].filter((note) => note !== false)
}

/** What is said of the base layer's keys that the user has not set. */
function baseReport(
  keys: KeymapKey[],
  base: BaseLayer,
  isSet: (key: number) => boolean,
): Pick<KeymapOf<never>, "notes" | "unmappedLegends"> {
  return {
    notes: base.choices.flatMap(({ keys: some, note }) => {
      const standing = some.filter((key) => !isSet(key))
      return standing.length > 0 ? [note(standing)] : []
    }),
    unmappedLegends: keys.flatMap((key, i) => {
      const legend = mainLegend(key)
      const isUnmapped = base.keycodes[i] === NO_KEY && !base.spelled[i] && !isSet(i)
      return legend && isUnmapped ? [{ reference: key.reference, legend }] : []
    }),
  }
}

/** Every layer that the keymap may have, with the keycodes of those that are generated. */
function generatedLayers(
  input: KeymapInput,
  option: KeymapOption,
): { base: BaseLayer; order: OrderedLayer[]; upper: Map<string, string[]> } {
  const given = givenLayers(option)
  const base = baseLayer(
    input.keys,
    given.some(({ id, blank }) => id === "symbols" && blank),
    input.choices && choiceEffects(input.choices),
  )
  const ownCount = given.filter(({ id }) => id && !GENERATED_LAYERS.includes(id)).length
  const upper = upperLayers(input.keys, base, input.controls, ownCount + GENERATED_LAYERS.length <= MOST_LAYERS)
  // A legend such as MO(3) makes the layers that it needs.
  const needed = input.keys.map((key, i) => (key.keycode === undefined ? (layerOf(base.spelled[i] ?? "") ?? 0) + 1 : 0))
  return { base, upper, order: layerOrder(given, ["base", ...upper.keys()], Math.max(...needed)) }
}

const lossesOf = ({ notes }: KeymapOption): KeymapFinding[] =>
  (Array.isArray(notes) ? notes : []).map((note) => ({ kind: "unused", message: String(note), keys: [], keycodes: [] }))

/** The whole keymap, in layout order, with what its check finds. */
export function makeKeymap(input: KeymapInput): KeymapOf<KeymapKey> {
  const { keys } = input
  const option = matchedKeymap(input) ?? {}
  for (const [part, shape] of Object.entries(BEHAVIOR_SHAPES))
    checkShape(shape, option[part as keyof KeymapOption], ["keymap", part])
  const { base, order, upper } = generatedLayers(input, option)
  const allIds = order.map(({ id }) => id)
  const bindings = new OwnBindings(option, allIds)
  const generated = new Map([["base", baseKeycodes(input, base, allIds, bindings)], ...upper])

  // A layer names keys by the generated base layer, and a combo by the finished one.
  const pinned = order.map((layer) => pinnedLayer({ input, bindings, base: generated.get("base") ?? [] }, layer))
  const all = pinned.map((own, n) => laidOver(input, own, generated.get(own.id), n))
  bindings.refuseMistakes()
  const own = { layers: pinned, ...pinnedBehaviors({ input, bindings, base: all[0].keycodes }, option) }
  bindings.refuseMistakes()

  const isSet = (key: number): boolean => pinned[0].blank === true || keys[key].id in pinned[0].keys
  const isWhole = keys.every((_, key) => isSet(key))
  const isTyping = isForTyping(numbered(all)[0].keycodes) || (!isWhole && isForTyping(base.keycodes))
  const layers = numbered(layersInUse(all, order, own, isTyping && !isWhole))
  const ids = layers.map(({ id }) => id)
  const homeRow = base.homeRow.filter((key) => !isSet(key))
  const onHomeRow = layers.flatMap(({ keycodes }) => homeRow.map((key) => keycodes[key]))
  const rules =
    homeRow.length > 0 ? homeRowRules(onHomeRow.filter((it) => typeof splitHoldTap(it)?.hold === "string")) : []
  const keymap = {
    keys,
    layers,
    ...behaviorsOf(own, ids, rules),
    language: bindings.language,
    hostNames: bindings.hostNames,
  }
  const { notes, unmappedLegends } = baseReport(keys, base, isSet)
  return {
    ...keymap,
    encoders: input.encoders.map(({ id }) => id),
    own: { ...own, layers: pinned.filter(({ id }) => ids.includes(id)) },
    unmappedLegends,
    findings: [...checkKeymap(keymap, isTyping), ...unusedSettings(option.config), ...lossesOf(option)],
    notes: [...matchNotes(input), ...notes, ...layerNotes(keymap, isTyping)],
  }
}

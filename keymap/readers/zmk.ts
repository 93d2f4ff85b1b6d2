import { InputError } from "../../errors"
import { least } from "../../geometry/least"
import { NO_KEY, TRANSPARENT } from "../../layouts/keycodes/keycode"
import { show, showAll, textOf, withoutUndefined } from "../../layouts/values"
import { referenceOf, stringsOf, type TreeNode } from "../../layouts/zmk/devicetree"
import type { Include } from "../../layouts/zmk/tokens"
import { MOST_LAYERS, type StoredCombo } from "../../options/keymap-option"
import { layersIn, withLayers } from "../binding"
import { bindingsOf, entryName, type FileKeymap, fileLayer, Losses } from "./file-keymap"
import { withSlotsInUse } from "./slots-in-use"
import { ZmkBindings } from "./zmk-bindings"
import { ZmkTree } from "./zmk-tree"

const USUAL_COMBO_TERM = 50

/** `lower_layer` is Lower. */
function layerName(node: TreeNode): string | undefined {
  const given = textOf(stringsOf(node, "display-name")[0] ?? stringsOf(node, "label")[0])
  const words = node.name.replace(/^layer[_-](?=\D)|[_-]layer$/i, "").replace(/[_-]/g, " ")
  return given ?? textOf(words.charAt(0).toUpperCase() + words.slice(1))
}

/** ZMK opens a layer while two others are open. The same comes of each of the two having the other's key open it. */
function withConditionalLayers(tree: ZmkTree, lists: string[][], losses: Losses): void {
  for (const node of tree.childrenOf("zmk,conditional-layers")) {
    const [both, [then]] = [tree.numbers(node, "if-layers"), tree.numbers(node, "then-layer")]
    let isReached = false
    for (const [open, other] of both.length === 2 && then !== undefined ? [both, both.toReversed()] : []) {
      for (const [i, own] of (lists[open] ?? []).entries()) {
        const binding = own === TRANSPARENT ? lists[0][i] : own
        if (!/^(MO|LT|OSL|TT)\(/.test(binding) || layersIn(binding)[0] !== String(other)) continue
        lists[open][i] = withLayers(binding, () => then)
        isReached = true
      }
    }
    if (!isReached) losses.add("These conditional layers are left out", show(node.name))
  }
}

function combosOf(tree: ZmkTree, bindings: ZmkBindings, lists: string[][], losses: Losses): StoredCombo[] {
  const combos: StoredCombo[] = []
  for (const node of tree.childrenOf("zmk,combos")) {
    const [[call], positions] = [tree.calls(node), [...new Set(tree.numbers(node, "key-positions"))]]
    const asked = tree.numbers(node, "layers").filter((layer) => layer >= 0 && layer !== 0xff)
    const keys = positions.map(entryName)
    // Of two combos on the same keys and layer, ZMK takes the first.
    const twins = combos.filter((other) => other.keys.toSorted().join() === keys.toSorted().join())
    const layers = [...lists.keys()].filter(
      (n) => (asked.length === 0 || asked.includes(n)) && !twins.some((twin) => twin.layers?.includes(n) ?? true),
    )
    const hasKeys = positions.length > 1 && positions.every((position) => position in lists[0])
    if (!call || !hasKeys || layers.length === 0) {
      losses.add("These combos are left out, since they lack keys or a layer of their own", show(node.name))
      continue
    }
    if (tree.numbers(node, "require-prior-idle-ms")[0] > 0) {
      losses.add("These combos also fire in the midst of typing, without require-prior-idle-ms", show(node.name))
    }
    const [term = USUAL_COMBO_TERM] = tree.numbers(node, "timeout-ms")
    combos.push({ keys, does: bindings.text(call), term, ...(layers.length < lists.length && { layers }) })
  }
  return combos
}

/** Empties the macros and tap dances that were only parts of others. */
function withoutInnerBehaviors(keymap: FileKeymap): FileKeymap {
  const { layers, combos = [], macros, tap_dances: dances = [] } = keymap
  const onKeys = [...layers.flatMap(bindingsOf), ...combos.map(({ does }) => does)]
  const used = dances.map((dance, i) => (onKeys.includes(`TD(${i})`) ? dance : { taps: [NO_KEY] }))
  const all = [...onKeys, ...used.flatMap(({ taps, holds = [] }) => [...taps, ...holds])].join()
  const named = new Set<string>(all.match(/QK_MACRO_\d+/g))
  return { ...keymap, tap_dances: used, macros: macros?.map((steps, i) => (named.has(`QK_MACRO_${i}`) ? steps : [])) }
}

/** How a keymap chooses among a keyboard's layouts. Older ones name a transform. */
const LAYOUT_CHOICES = ["zmk,matrix_transform", "zmk,matrix-transform", "zmk,physical-layout"]

/** A ZMK `.keymap`. Its layers list the keys as the keyboard's matrix transform does. */
export function fromZmkKeymap(text: string, include?: Include): FileKeymap {
  const tree = new ZmkTree(text, include)
  const losses = new Losses()
  const bindings = new ZmkBindings(tree, losses)
  // ZMK Studio keeps spare layers as "reserved".
  const nodes = tree
    .childrenOf("zmk,keymap")
    .filter((node) => node.properties.has("bindings") && (stringsOf(node, "status")[0] ?? "okay") === "okay")
  if (nodes.length === 0) {
    const cause = tree.unread.length > 0 ? tree.whereElse : "Give the .keymap file of your ZMK config."
    throw new InputError(`This ZMK file has no "zmk,keymap" node with layers. ${cause}`)
  }
  if (nodes.length > MOST_LAYERS)
    throw new InputError(`This keymap has ${nodes.length} layers. The most is ${MOST_LAYERS}: take some out.`)
  const lists = nodes.map((node) => tree.calls(node).map((call) => bindings.text(call)))
  const length = least(lists, (list) => -lists.filter((other) => other.length === list.length).length).length
  if (length === 0) throw new InputError(`The layers of this ZMK keymap have no bindings. ${tree.whereElse}`)
  for (const [n, list] of lists.entries()) {
    if (list.length === length) continue
    // ZMK compiles such a layer, and leaves the keys at its end dead.
    losses.add(
      "These layers have more or fewer bindings than the others, so check them for keys that are one off",
      show(nodes[n].name),
    )
  }
  const whole = lists.map((list) => Array.from({ length }, (_, i) => list[i] ?? NO_KEY))
  withConditionalLayers(tree, whole, losses)
  const layers = nodes.map((node, n) => {
    const turns = tree.calls(node, "sensor-bindings").map((call) => bindings.turn(call))
    return fileLayer(whole[n], turns, layerName(node))
  })
  const combos = combosOf(tree, bindings, whole, losses)
  if (tree.unread.length > 0) {
    losses.add(
      "These included files could not be opened, so any combos or behaviours in them are left out",
      showAll(tree.unread),
    )
  }
  if (tree.guesses.length > 0) losses.add("These conditions are taken as false", showAll(tree.guesses, 8))
  const keymap = withoutUndefined<FileKeymap>({
    listing: {
      by: "list",
      length,
      layout: LAYOUT_CHOICES.flatMap((name) => tree.nodes.flatMap((node) => referenceOf(node, name) ?? [])).at(-1),
      keyboard: /Keyloom/.test(text.slice(0, 200)) ? "keyloom/" : undefined,
    },
    layers,
    combos: combos.length > 0 ? combos : undefined,
    ...bindings.behaviors,
    ...losses.notes,
  })
  return withSlotsInUse(withoutInnerBehaviors(keymap))
}

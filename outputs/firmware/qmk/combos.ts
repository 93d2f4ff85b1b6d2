import { isNothing } from "../../../keymap/binding"
import { KEY_NAMES } from "../../../keymap/key-names"
import { type Combo, keycodesOfLayer } from "../../../keymap/model"
import { USUAL_COMBO_TERM } from "../../../keymap/timing"
import { NO_KEY, TRANSPARENT } from "../../../layouts/keycodes/keycode"
import type { Keymap } from "../keymap/keymap"
import { indent, when } from "../text"
import { cFunction, cLookUp, type KeymapPart } from "./c-source"
import { identityOf, type QmkKeycodes } from "./keycodes"

const COMBO_LAYER = "combo keys"
const MOST_VIAL_KEYS = 4

/**
 * QMK knows a combo's keys by their keycodes on one layer. That is the base layer, unless a keycode there could be
 * another key's too. Then a last layer, which nothing opens, gives each of those keys a keycode of its own.
 */
export function withComboLayer(keymap: Keymap): Keymap {
  const { keys, layers, combos } = keymap
  const ids = [...new Set(combos.flatMap((combo) => combo.keys))]
  const onBase = keycodesOfLayer(layers[0]).map(identityOf)
  const isClear = (id: string): boolean => {
    const keycode = onBase[keys.findIndex((key) => key.id === id)]
    return (
      !isNothing(keycode) &&
      !/:|^(BT|OU|STUDIO|UG)_|MACRO/.test(keycode) &&
      onBase.filter((it) => it === keycode).length === 1
    )
  }
  if (ids.every(isClear)) return keymap
  // Raw, so that they keep these names in any language: the reader knows the layer by them.
  const names = [...KEY_NAMES.keys()].map((name) => `qmk:${name}`)
  const keycodes = keys.map(({ id }) => names[ids.indexOf(id)] ?? NO_KEY)
  const turns = layers[0].turns.map((): [string, string] => [TRANSPARENT, TRANSPARENT])
  return {
    ...keymap,
    layers: [...layers, { id: COMBO_LAYER, name: "Names the keys of the combos", isGenerated: true, keycodes, turns }],
  }
}

function callbacks(combos: readonly Combo[], term: number): KeymapPart {
  const byIndex = (value: (combo: Combo) => string): Map<string, string> =>
    new Map(combos.map((combo, i) => [String(i), value(combo)]))
  const hasTerms = combos.some((combo) => combo.term !== term)
  const hasLayers = combos.some(({ layers }) => layers)
  return {
    settings: [hasTerms && "#define COMBO_TERM_PER_COMBO", hasLayers && "#define COMBO_SHOULD_TRIGGER"],
    code: [
      ...when(
        hasTerms,
        ...cFunction(
          "uint16_t get_combo_term(uint16_t index, combo_t *combo)",
          ...cLookUp(
            "index",
            byIndex((it) => String(it.term)),
            String(term),
          ),
        ),
      ),
      ...when(
        hasLayers,
        ...cFunction(
          "bool combo_should_trigger(uint16_t index, combo_t *combo, uint16_t keycode, keyrecord_t *record)",
          "uint8_t layer = get_highest_layer(layer_state | default_layer_state);",
          ...cLookUp(
            "index",
            byIndex(({ layers }) => layers?.map((n) => `layer == ${n}`).join(" || ") ?? "true"),
            "true",
          ),
        ),
      ),
    ],
  }
}

interface Spelled {
  keys: string
  does: string
}

const inCode = (combos: readonly Spelled[]): KeymapPart => ({
  code: [
    "",
    ...combos.map(({ keys }, i) => `const uint16_t PROGMEM combo_${i}[] = {${keys}, COMBO_END};`),
    "combo_t key_combos[] = {",
    ...indent(combos.map(({ does }, i) => `COMBO(combo_${i}, ${does}),`)),
    "};",
  ],
})

const inVial = (combos: readonly Spelled[]): KeymapPart => ({
  code: [
    "",
    "static const vial_combo_entry_t first_combos[] = {",
    ...indent(combos.map(({ keys, does }) => `{{${keys}}, ${does}},`)),
    "};",
  ],
  onStart: [
    "// Until Vial has set the first combo, the keyboard gets the keymap's.",
    "vial_combo_entry_t combo;",
    "if (dynamic_keymap_get_combo(0, &combo) == 0 && !combo.input[0]) {",
    ...indent([
      "for (uint8_t i = 0; i < ARRAY_SIZE(first_combos); i++) dynamic_keymap_set_combo(i, &first_combos[i]);",
      "vial_init();",
    ]),
    "}",
  ],
})

/** For a keymap that has been through `withComboLayer`. */
export function comboParts(words: QmkKeycodes): KeymapPart[] {
  const { keymap, flavor } = words
  const layer = Math.max(
    0,
    keymap.layers.findIndex(({ id }) => id === COMBO_LAYER),
  )
  const fits = (combo: Combo): boolean => !words.isFull && (flavor !== "Vial" || combo.keys.length <= MOST_VIAL_KEYS)
  for (const { does } of keymap.combos.filter((combo) => !fits(combo)))
    words.differs(
      words.isFull ? "an AVR has no room for the combos for" : "no combo has over four keys, like those for",
      does,
    )
  const combos = keymap.combos.filter(fits)
  if (combos.length === 0) return []
  words.features.add("COMBO")
  const keyWord = (id: string): string =>
    words.word(keymap.layers[layer].keycodes[keymap.keys.findIndex((key) => key.id === id)])
  const spelled = combos.map(({ keys, does }) => ({ keys: keys.map(keyWord).join(", "), does: words.word(does) }))
  const [{ term }] = combos
  return [
    { settings: [`#define COMBO_ONLY_FROM_LAYER ${layer}`, term !== USUAL_COMBO_TERM && `#define COMBO_TERM ${term}`] },
    flavor === "Vial" ? inVial(spelled) : inCode(spelled),
    callbacks(combos, term),
  ]
}

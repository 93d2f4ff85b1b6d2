import type { Include } from "../../layouts/zmk/tokens"
import { keyLabels } from "./zmk-key-labels"

const behavior = (macro: string, kind: string, place: (node: string) => string): string =>
  `#define ${macro}(_id, ...) ${place(`_id: _id { compatible = "zmk,behavior-${kind}"; __VA_ARGS__ };`)}`

const inPlace = (node: string): string => node
const inRoot = (node: string): string => `/ { ${node} };`

/** ZMK's own shorthands for a macro's node. */
const BEHAVIORS = [
  behavior("ZMK_MACRO", "macro", inPlace),
  behavior("ZMK_MACRO1", "macro-one-param", inPlace),
  behavior("ZMK_MACRO2", "macro-two-param", inPlace),
]

const KINDS = "caps_word hold_tap key_repeat macro macro_one_param macro_two_param mod_morph sticky_key tap_dance"
const OTHER_KINDS = `sensor_rotate sensor_rotate_var key_toggle layer_toggle momentary_layer to_layer input_two_axis
  tri_state auto_layer adaptive_key dynamic_macro`

/** What the shorthands of the module zmk-helpers stand for. An argument that is left out gives an empty property. */
const HELPERS = [
  ...`${KINDS} ${OTHER_KINDS}`
    .split(/\s+/)
    .map((kind) => behavior(`ZMK_${kind.toUpperCase()}`, kind.replaceAll("_", "-"), inRoot)),
  "#define ZMK_BEHAVIOR(_id, _kind, ...) / { _id: _id { compatible = #_kind; __VA_ARGS__ }; };",
  '#define ZMK_LAYER(_id, _keys, _turns) / { keymap { compatible = "zmk,keymap"; layer_ ## _id { display-name = #_id; bindings = <_keys>; sensor-bindings = <_turns>; }; }; };',
  '#define ZMK_COMBO(_id, _does, _keys, _on, _ms, _idle) / { combos { compatible = "zmk,combos"; _id { bindings = <_does>; key-positions = <_keys>; layers = <_on>; timeout-ms = <_ms COMBO_TERM>; require-prior-idle-ms = <_idle>; }; }; };',
  '#define ZMK_CONDITIONAL_LAYER(_id, _if, _then) / { conditions { compatible = "zmk,conditional-layers"; _id { if-layers = <_if>; then-layer = <_then>; }; }; };',
  // Their keys are then listed as behaviours that cannot be carried over.
  ...["UNICODE_SINGLE", "UNICODE_PAIR", "LEADER_SEQUENCE", "APPLY_MATRIX_TRANSFORM"].map(
    (it) => `#define ZMK_${it}(...)`,
  ),
  "#ifndef COMBO_TERM\n#define COMBO_TERM 30\n#endif",
]

/** ZMK's headers define only names, which the reader knows without them. */
const ZMKS_OWN = /^(dt-bindings\/|behaviors\/|input\/|zephyr\/|layouts\/|physical_layouts\.dtsi)/

/** Stands in for the headers that every keymap includes, and leaves the user's own files to `include`. */
export const withUsualHeaders =
  (include?: Include): Include =>
  (path, from) => {
    if (path === "behaviors.dtsi") return { name: path, text: BEHAVIORS.join("\n") }
    if (/(zmk-helpers|zmk-nodefree-config)\/helper\.h$/.test(path)) return { name: path, text: HELPERS.join("\n") }
    if (ZMKS_OWN.test(path)) return { name: path, text: "" }
    const labels = keyLabels(/(?:key-labels|keypos_def)\/(\w+)\.h$/.exec(path)?.[1] ?? "none")
    return include?.(path, from) ?? (labels === undefined ? undefined : { name: path, text: labels })
  }

import type { BuiltKeyboard } from "../../../board/built-keyboard"
import { MOST_LAYERS } from "../../../options/keymap-option"
import { keyTable } from "../keymap/key-table"
import type { Keymap } from "../keymap/keymap"
import { ONE_SHOT_WAIT } from "../keymap/translate"
import { controllerOf } from "../scan-matrix"
import { indent, type Line, lines } from "../text"
import { holdTapProperties } from "./behaviors"
import { ZmkBindings } from "./bindings"
import { node, spaced } from "./devicetree"
import { knobsOf, withWholeKnobs } from "./knobs"
import { hasMouseKeys } from "./reports"

/** Empty layers that ZMK Studio can put to use. */
const SPARE_LAYERS = [1, 2].map((n) => node(`extra_${n}`, 'status = "reserved";'))

const USUAL_QUEUE = 64

/** Sets those of ZMK's own behaviours that are used to act as QMK's keys do. */
function ownSettings({ holdTaps }: Keymap, uses: (behavior: string) => boolean): string[] {
  const wait = `release-after-ms = <${ONE_SHOT_WAIT}>;`
  const holdTap = holdTapProperties(holdTaps.usual)
  return Object.entries({ "&mt": holdTap, "&lt": holdTap, "&sk": [wait, "quick-release;"], "&sl": [wait] })
    .filter(([name]) => uses(name))
    .flatMap(([name, properties]) => [...node(name, ...properties), ""])
}

const comboNodes = ({ combos, keys }: Keymap, words: ZmkBindings): string[][] =>
  combos.map((combo, i) =>
    node(
      `combo_${i}`,
      `key-positions = <${combo.keys.map((id) => keys.findIndex((key) => key.id === id)).join(" ")}>;`,
      `bindings = <${words.word(combo.does)}>;`,
      `timeout-ms = <${combo.term}>;`,
      combo.layers && `layers = <${combo.layers.join(" ")}>;`,
      // As in QMK, it lasts until the last of its keys is up.
      "slow-release;",
    ),
  )

export interface ZmkKeymap {
  text: string
  /** Those of every key, turn, combo and behaviour. */
  bindings: string[]
  /** For the `.conf` of the board that runs the keymap. */
  settings: Line[]
  losses: string[]
}

export function zmkKeymap(keyboard: BuiltKeyboard, keymap: Keymap): ZmkKeymap {
  const { wireless } = controllerOf(keyboard)
  const words = new ZmkBindings(keyboard, keymap)
  const layers = words.layers(withWholeKnobs(keymap.layers))
  const combos = comboNodes(keymap, words)
  const knobs = knobsOf(layers)
  const behaviors = [...words.behaviors.nodes, ...knobs.behaviors]
  const bindings = [...words.used]
  const uses = (behavior: string): boolean => bindings.some((binding) => binding.startsWith(`${behavior} `))
  const layerNodes = layers.map((layer, n) =>
    node(
      `layer_${n}`,
      `display-name = "${layer.name}";`,
      ["bindings = <", ...indent(keyTable(keymap.keys, layer.keycodes)), ">;"],
      knobs.sensorBindings[n],
    ),
  )
  const text = lines(
    "// Written by Keyloom",
    "",
    "#include <behaviors.dtsi>",
    uses("&bl") && "#include <dt-bindings/zmk/backlight.h>",
    (wireless || uses("&bt")) && "#include <dt-bindings/zmk/bt.h>",
    uses("&ext_power") && "#include <dt-bindings/zmk/ext_power.h>",
    "#include <dt-bindings/zmk/keys.h>",
    uses("&out") && "#include <dt-bindings/zmk/outputs.h>",
    hasMouseKeys(bindings) && "#include <dt-bindings/zmk/pointing.h>",
    (words.hasLights || uses("&rgb_ug")) && "#include <dt-bindings/zmk/rgb.h>",
    "",
    ...ownSettings(keymap, uses),
    ...node(
      "/",
      spaced(
        behaviors.length > 0 && node("behaviors", spaced(...behaviors)),
        combos.length > 0 && node("combos", spaced(['compatible = "zmk,combos";'], ...combos)),
        node(
          "keymap",
          spaced(
            ['compatible = "zmk,keymap";'],
            ...layerNodes,
            ...(wireless ? SPARE_LAYERS.slice(0, MOST_LAYERS - layerNodes.length) : []),
          ),
        ),
      ),
    ),
  )
  // A macro's key may be pressed again, or its knob turned on, before it has played.
  const queue = 4 * words.behaviors.longestQueue
  return {
    text,
    bindings,
    settings: [queue > USUAL_QUEUE && `CONFIG_ZMK_BEHAVIORS_QUEUE_SIZE=${queue}`],
    losses: words.losses(),
  }
}

import type { BuiltKeyboard } from "../../../board/built-keyboard"
import { distance } from "../../../geometry/point"
import type { ViaKey } from "../../../layouts/choices/draw-choices"
import { ledCount } from "../brightness"
import { designId, folderName, hex } from "../identity"
import { chipOf } from "../qmk/chip"
import { bootKey } from "../qmk/config"
import { flashingSteps, qmkPath, workflowSteps } from "../qmk/flashing"
import { keymapFiles, type QmkKeymap, qmkKeymap } from "../qmk/keymap-files"
import { qmkPosition } from "../qmk/matrix"
import { qmkWorkflow } from "../qmk/workflow"
import { lastingKeys, type WiredKey } from "../scan-matrix"
import { inFolder, type Target } from "../target"
import { json, type Line, when } from "../text"
import { definitionHead, labelledKeys } from "./definition"
import { viaLayouts } from "./kle-rows"
import { layoutOptionSettings } from "./layout-options"
import { layerCountSetting, storedKeymapObstacle, vialTableSettings } from "./stored-keymap"

/** Vial draws each turn of an encoder as a key. They go in a row below the keyboard. */
function keysWithTurns(keyboard: BuiltKeyboard): ViaKey[] {
  const keys = labelledKeys(keyboard)
  const y = Math.ceil(Math.max(...keys.map((key) => key.ry + Math.max(key.w, key.h) / 2))) + 0.25
  const turns = [...new Set(keys.flatMap(({ encoder }) => encoder ?? []))].flatMap((encoder) =>
    [0, 1].map((clockwise): ViaKey => {
      const label = { position: `${encoder},${clockwise}`, centre: "e" }
      return { x: 2.25 * encoder + clockwise, y, w: 1, h: 1, r: 0, rx: 0, ry: 0, ...label }
    }),
  )
  return [...keys.filter((key) => key.position), ...turns]
}

/** The top left key and the farthest one on its board: not pressed together by chance, and needing no other half. */
function unlockKeys(keyboard: BuiltKeyboard): WiredKey[] {
  const first = bootKey(keyboard)
  const [farthest] = lastingKeys(keyboard, keyboard.boards[0])
    .filter((key) => key !== first)
    .sort((a, b) => distance(b, first) - distance(a, first))
  return farthest ? [first, farthest] : [first]
}

const rules = (keyboard: BuiltKeyboard, { setsTiming, rules: needed }: QmkKeymap): Line[] => [
  "VIA_ENABLE = yes",
  "VIAL_ENABLE = yes",
  ledCount(keyboard) > 0 && "VIALRGB_ENABLE = yes",
  ...when(
    setsTiming && chipOf(keyboard) !== "avr",
    "# Vial's own settings would overrule those in config.h.",
    "QMK_SETTINGS = no",
  ),
  ...when(
    chipOf(keyboard) === "avr",
    "",
    "# An AVR's flash has no room for all of these.",
    "QMK_SETTINGS = no",
    ...when(ledCount(keyboard) > 0, "MAGIC_ENABLE = no", "SPACE_CADET_ENABLE = no"),
    ...["TAP_DANCE", "COMBO", "KEY_OVERRIDE", "CAPS_WORD", "LAYER_LOCK", "REPEAT_KEY"]
      .filter((name) => !needed.includes(`${name}_ENABLE = yes`))
      .map((name) => `${name}_ENABLE = no`),
  ),
]

export const vial: Target = {
  name: "Vial",
  summary: "A fork of QMK whose keys you change in the Vial app, with no definition to load.",
  obstacle: (keyboard, keymap) => storedKeymapObstacle(keyboard, keymap, "Vial"),
  write(keyboard, keymap) {
    const unlock = unlockKeys(keyboard)
    const positions = unlock.map((key) => qmkPosition(keyboard, key))
    const lighting = ledCount(keyboard) > 0 ? "vialrgb" : "none"
    const open = `Open Vial. When it asks you to unlock the keyboard, hold ${unlock.map((key) => key.reference).join(" and ")}.`
    const written = qmkKeymap(keyboard, keymap, "Vial")
    return {
      files: inFolder("keymaps/vial", {
        "vial.json": json({
          ...definitionHead(keyboard),
          lighting,
          layouts: viaLayouts(keysWithTurns(keyboard), keyboard.settings.layoutOptions),
        }),
        ...keymapFiles(written, rules(keyboard, written), [
          `#define VIAL_KEYBOARD_UID {${designId(keyboard)
            .map((byte) => hex(byte, 2))
            .join(", ")}}`,
          `#define VIAL_UNLOCK_COMBO_ROWS {${positions.map(([row]) => row).join(", ")}}`,
          `#define VIAL_UNLOCK_COMBO_COLS {${positions.map(([, col]) => col).join(", ")}}`,
          layerCountSetting(keyboard, keymap, "Vial"),
          ...vialTableSettings(keyboard, keymap),
          ...layoutOptionSettings(keyboard),
        ]),
      }),
      losses: written.losses,
      workflow: qmkWorkflow(keyboard, "Vial", "vial"),
      steps: [...workflowSteps(keyboard, "Vial", "vial"), open],
      localSteps: [
        "Clone vial-kb/vial-qmk and run `make git-submodule` in it.",
        `Copy \`qmk/${folderName(keyboard)}\` to \`vial-qmk/keyboards/${qmkPath(keyboard)}\`, and \`vial/keymaps/vial\` into that folder's \`keymaps\`.`,
        ...flashingSteps(keyboard, `make ${qmkPath(keyboard)}:vial:flash`),
        open,
      ],
    }
  },
}

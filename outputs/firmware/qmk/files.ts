import type { BuiltKeyboard } from "../../../board/built-keyboard"
import { withArticle } from "../../../errors"
import { chordFor } from "../../../keymap/chord"
import { qmkDevices, undriven } from "../drivers/index"
import { asciiName, folderName } from "../identity"
import { withEveryPosition } from "../keymap/every-position"
import { type Keymap, keymapOf } from "../keymap/keymap"
import { controllerOf, isSplit } from "../scan-matrix"
import { type Files, inFolder, type Target } from "../target"
import { json, type Line, lines, when } from "../text"
import { cSource } from "./c-source"
import { chipOf } from "./chip"
import { chipFiles } from "./chip-files"
import { bootKey, qmkConfig } from "./config"
import { bootloaderEntry, flashingSteps, qmkPath, workflowSteps } from "./flashing"
import { keymapFiles, qmkKeymap } from "./keymap-files"
import { qmkKeymapObstacle } from "./obstacle"
import { qmkWorkflow } from "./workflow"

const stepsFor = (keyboard: BuiltKeyboard): string[] => [
  "Install QMK and run `qmk setup`.",
  `Copy \`qmk/${folderName(keyboard)}\` to \`qmk_firmware/keyboards/${qmkPath(keyboard)}\`.`,
  ...flashingSteps(keyboard, `qmk flash -kb ${qmkPath(keyboard)} -km default`),
]

function bootChord(keymap: Keymap): Line {
  const chord = chordFor(keymap, "QK_BOOT")
  return chord !== undefined && `- In the default keymap, press ${chord}.`
}

const readme = (keyboard: BuiltKeyboard, keymap: Keymap): string =>
  lines(
    `# ${asciiName(keyboard, 60)}`,
    "",
    `A keyboard with ${withArticle(controllerOf(keyboard).name)}, made with Keyloom. Its pins were read from the board's netlist.`,
    "",
    "## Flashing",
    "",
    ...stepsFor(keyboard).map((step, i) => `${i + 1}. ${step}`),
    "",
    "## Bootloader",
    "",
    `- On the hardware: ${bootloaderEntry(keyboard)}.`,
    ...keyboard.boards.map((board) => {
      const [corner, plugged] = [
        board.name === "right" ? "right" : "left",
        isSplit(keyboard) ? `${board.name} half` : "keyboard",
      ]
      return `- Hold the top ${corner} key (${bootKey(keyboard, board).reference}) while you plug the ${plugged} in.`
    }),
    bootChord(keymap),
  )

/** Older trees ignore `host.default.nkro`, and newer ones refuse the `usb.force_nkro` that it replaced. */
const NKRO_FOR_OLDER_TREES = cSource(
  '#include "quantum.h"',
  "",
  "// From May 2025 on, QMK takes this default from host.default.nkro.",
  "#if defined(NKRO_ENABLE) && !defined(NKRO_DEFAULT_ON)",
  "void keyboard_post_init_kb(void) {",
  "    keymap_config.nkro = true;",
  "    keyboard_post_init_user();",
  "}",
  "#endif",
)

/** An older tree finds a keyboard by its rules.mk, and has no field for the link's driver. */
function rulesOf(keyboard: BuiltKeyboard): Line[] {
  const needsDriver = isSplit(keyboard) && chipOf(keyboard) === "rp2040"
  return [
    ...when(keyboard.settings.qmkLegacy, "# The settings are in info.json.", needsDriver && "SERIAL_DRIVER = vendor"),
    chipOf(keyboard) === "kinetis" && "USE_CHIBIOS_CONTRIB = yes",
    ...qmkDevices(keyboard).flatMap(([{ rules = [] }]) => rules),
  ]
}

function keyboardFolder(keyboard: BuiltKeyboard, keymap: Keymap): Files {
  const rules = rulesOf(keyboard)
  const config = qmkConfig(keyboard)
  return {
    [keyboard.settings.qmkLegacy ? "info.json" : "keyboard.json"]: json(config),
    ...(config.features.nkro && { [`${folderName(keyboard)}.c`]: NKRO_FOR_OLDER_TREES }),
    ...(rules.some(Boolean) && { "rules.mk": lines(...rules) }),
    ...chipFiles(keyboard),
    ...inFolder("keymaps/default", keymapFiles(qmkKeymap(keyboard, keymap, "QMK"))),
    "readme.md": readme(keyboard, keymap),
  }
}

/** The files of a QMK keyboard folder, by their path in it. */
export const qmkFiles = (keyboard: BuiltKeyboard): Files =>
  keyboardFolder(keyboard, withEveryPosition(keyboard, keymapOf(keyboard)))

export const qmk: Target = {
  name: "QMK",
  summary: "The keymap is a file that you edit and compile again.",
  obstacle: qmkKeymapObstacle,
  write: (keyboard, keymap) => ({
    files: inFolder(folderName(keyboard), keyboardFolder(keyboard, keymap)),
    workflow: qmkWorkflow(keyboard, "QMK", "default"),
    steps: workflowSteps(keyboard, "QMK", "default"),
    localSteps: stepsFor(keyboard),
    losses: [...qmkKeymap(keyboard, keymap, "QMK").losses, ...undriven("qmk", keyboard)],
  }),
}

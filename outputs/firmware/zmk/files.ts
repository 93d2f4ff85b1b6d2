import type { BuiltKeyboard } from "../../../board/built-keyboard"
import { withArticle } from "../../../errors"
import { chordFor } from "../../../keymap/chord"
import { STUDIO_UNLOCK } from "../../../keymap/key-names"
import type { ZmkDriver } from "../drivers/driver"
import { devicesIn, driverOf, zmkDevices, zmkDrives } from "../drivers/index"
import { asciiName } from "../identity"
import type { Keymap } from "../keymap/keymap"
import { controllerOf, isRp2040, isSplit, wiringObstacle } from "../scan-matrix"
import { type Files, inFolder, type Target } from "../target"
import { lines } from "../text"
import { batteryNotes } from "./battery-life"
import { buildMatrix, hasStudio } from "./build-matrix"
import { spaced } from "./devicetree"
import { boardConf, kconfigDefaults, kconfigShield, shieldId } from "./kconfig"
import { type ZmkKeymap, zmkKeymap } from "./keymap"
import { boardNodes, sharedNodes } from "./overlay"
import { rolloverNotes } from "./reports"

/** The board ids in the catalogue, and the display and LED settings, are this release's. */
const REVISION = "v0.3"

const moduleLines = ({ owner, name, revision }: NonNullable<ZmkDriver["module"]>): string =>
  `    - name: ${name}\n      url: https://github.com/${owner}/${name}\n      revision: ${revision}\n`

const westManifest = (keyboard: BuiltKeyboard): string => `manifest:
  remotes:
    - name: zmkfirmware
      url-base: https://github.com/zmkfirmware
  projects:
    - name: zmk
      remote: zmkfirmware
      revision: ${REVISION}
      import: app/west.yml
${zmkDevices(keyboard)
  .map(([{ module }]) => (module ? moduleLines(module) : ""))
  .join("")}  self:
    path: config
`

const WORKFLOW = `name: Build
on: [push, pull_request, workflow_dispatch]
jobs:
  build:
    uses: zmkfirmware/zmk/.github/workflows/build-user-config.yml@${REVISION}
`

function obstacle(keyboard: BuiltKeyboard): string | undefined {
  const specs = keyboard.boards.map((board) => board.controller.spec)
  const without = specs.find((spec) => !spec.zmk)
  if (without) return `ZMK does not run on the ${without.name}.`
  if (isSplit(keyboard) && !specs.every((spec) => spec.wireless)) {
    return 'ZMK links a split by Bluetooth or by two wires, and this one has one wire. Use ‹controller="nice-nano"› or ‹controller="xiao-ble"›.'
  }
  return wiringObstacle(keyboard, "zmk", "ZMK")
}

function metadata(keyboard: BuiltKeyboard, interconnect: string): string {
  const { boards } = keyboard
  const features = [
    "keys",
    ...new Set(zmkDevices(keyboard).map(([{ feature }]) => feature)),
    hasStudio(keyboard) && "studio",
  ]
  return lines(
    'file_format: "1"',
    `id: ${shieldId(keyboard)}`,
    `name: "${asciiName(keyboard, 60)}"`,
    "type: shield",
    "url: https://zmk.dev",
    `requires: [${interconnect}]`,
    `features: [${features.filter(Boolean).join(", ")}]`,
    isSplit(keyboard) && `siblings: [${boards.map((board) => shieldId(keyboard, board)).join(", ")}]`,
  )
}

function shieldFiles(keyboard: BuiltKeyboard, keymap: ZmkKeymap): Files {
  const id = shieldId(keyboard)
  const interconnect = controllerOf(keyboard).zmk?.interconnect
  const shared = sharedNodes(keyboard)
  const files: Files = {
    "Kconfig.shield": kconfigShield(keyboard),
    "Kconfig.defconfig": kconfigDefaults(keyboard),
    // ZMK's metadata can only describe a shield for one of its named pin layouts.
    ...(interconnect && { [`${id}.zmk.yml`]: metadata(keyboard, interconnect) }),
    ...(isSplit(keyboard) && { [`${id}.dtsi`]: lines(...shared) }),
    ...Object.assign({}, ...zmkDevices(keyboard).map(([{ files }]) => files)),
  }
  for (const board of keyboard.boards) {
    const head = isSplit(keyboard) ? [`#include "${id}.dtsi"`] : shared
    files[`${shieldId(keyboard, board)}.overlay`] = lines(...spaced(head, boardNodes(keyboard, board)))
    files[`${shieldId(keyboard, board)}.conf`] = boardConf(keyboard, board, keymap)
  }
  return files
}

function unlocking(keymap: Keymap): string {
  const chord = chordFor(keymap, STUDIO_UNLOCK)
  return chord
    ? `To unlock it, press ${chord}.`
    : `It stays locked until the keymap has a key for \`${STUDIO_UNLOCK}\`.`
}

const wirelessSteps = (keyboard: BuiltKeyboard, keymap: Keymap): string[] => [
  `Pair it with the computer over Bluetooth. If ${isSplit(keyboard) ? "the halves do not find each other, flash both" : "it will not pair, flash it"} with the \`settings_reset\` file, and then as before.`,
  `To change keys without compiling, plug USB into ${isSplit(keyboard) ? "the left half" : "it"} and open ZMK Studio. ${unlocking(keymap)}`,
]

const steps = (keyboard: BuiltKeyboard, keymap: Keymap): string[] => [
  "Push the content of `zmk`, with its `.github` folder, to a new GitHub repository.",
  "When the Build workflow under Actions ends, download and unzip its `firmware` artifact.",
  `Plug the ${controllerOf(keyboard).bare ? "board" : "module"} in${isRp2040(controllerOf(keyboard)) ? " while you hold its BOOT button" : " and press reset twice, or short RST to GND twice"}. Copy the \`.uf2\` file whose name starts with \`${shieldId(keyboard, keyboard.boards[0])}\` to the drive that appears.`,
  ...(isSplit(keyboard)
    ? ["Do the same for the other half, with its own file. The left half talks to the computer."]
    : []),
  ...(controllerOf(keyboard).wireless ? wirelessSteps(keyboard, keymap) : []),
]

function hardwareLosses(keyboard: BuiltKeyboard): string[] {
  const lost = devicesIn(keyboard).filter((device) => !zmkDrives(device))
  return [...new Set(lost.map(driverOf))].map(
    ({ title }) =>
      `ZMK ${REVISION} cannot drive the ${title} from ${withArticle(controllerOf(keyboard).name)} as wired; the keys still work.`,
  )
}

export const zmk: Target = {
  name: "ZMK",
  summary: "Made for Bluetooth and for running on a cell.",
  obstacle,
  write(keyboard, keymap) {
    const id = shieldId(keyboard)
    const written = zmkKeymap(keyboard, keymap)
    const { text, bindings, losses } = written
    return {
      files: {
        ".github/workflows/build.yml": WORKFLOW,
        "build.yaml": buildMatrix(keyboard),
        "config/west.yml": westManifest(keyboard),
        [`config/${id}.keymap`]: text,
        "zephyr/module.yml": lines("build:", "  settings:", "    board_root: ."),
        ...inFolder(`boards/shields/${id}`, shieldFiles(keyboard, written)),
      },
      steps: steps(keyboard, keymap),
      notes: [...rolloverNotes(keyboard, bindings), ...batteryNotes(keyboard)],
      losses: [...losses, ...hardwareLosses(keyboard)],
    }
  },
}

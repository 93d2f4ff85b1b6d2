import type { BuiltBoard, BuiltKeyboard, Device } from "../../../board/built-keyboard"
import { deviceSpecOf, linkPinOf } from "../../../board/devices"
import { withArticle } from "../../../errors"
import { MOST_LAYERS } from "../../../options/keymap-option"
import { ledCount } from "../brightness"
import { driverOf, qmkDevices } from "../drivers/index"
import type { Keymap } from "../keymap/keymap"
import { controllerOf, isSplit, rp2040SpiBlock, wiringObstacle } from "../scan-matrix"
import { withComboLayer } from "./combos"
import { qmkMatrixSize } from "./matrix"

/** Such as `GP2/GP3`. */
const pinsOf = (device: Device): string =>
  Object.keys(deviceSpecOf(device).lines)
    .flatMap((pad) => device.lines[pad]?.name ?? [])
    .join("/")

/** What one image for both halves cannot vary, by its name. */
const sharedBy = ({ controller, matrix, devices }: BuiltBoard): Record<string, string> => ({
  controller: controller.spec.name,
  "matrix wiring": matrix.kind === "diodes" ? matrix.direction : "direct",
  ...Object.fromEntries(
    devices.flatMap((device) => {
      const what = driverOf(device).qmk?.samePins
      return what ? [[what, pinsOf(device)]] : []
    }),
  ),
})

function splitObstacle(keyboard: BuiltKeyboard): string | undefined {
  const [left, right] = keyboard.boards.map(sharedBy)
  const what = Object.keys(left).find((name) => right[name] && left[name] !== right[name])
  if (what)
    return `QMK needs the same ${what} on both halves, but the left has ${left[what]} and the right ${right[what]}.`
  const unlinked = keyboard.boards.find((board) => !linkPinOf(board))
  return unlinked && `QMK needs a wire between the halves, but the ${unlinked.name} half has no jack on a pin.`
}

function pinObstacle(keyboard: BuiltKeyboard): string | undefined {
  for (const [driver, device] of qmkDevices(keyboard)) {
    const own = driver.obstacle?.(device)
    if (own) return own
    const able = driver.ablePins?.(device)
    if (!able || able.includes(pinsOf(device))) continue
    const fault = `QMK cannot drive the ${driverOf(device).title} from ${pinsOf(device)} of ${withArticle(controllerOf(keyboard).name)}.`
    return `${fault} Use ${able.join(" or ") || "another controller"}.`
  }
  return undefined
}

const BUSES = [
  { name: "I2C", mark: "usesI2c", lines: ["SDA", "SCL"] },
  { name: "SPI", mark: "usesSpi", lines: ["SCK", "MOSI", "MISO"] },
] as const

/** QMK has one bus of each kind. */
function busObstacle(keyboard: BuiltKeyboard): string | undefined {
  for (const { name, mark, lines } of BUSES) {
    const users = qmkDevices(keyboard).flatMap(([driver, device]) => (driver[mark] ? device : []))
    const places = [...new Set(users.map((device) => lines.map((line) => device.lines[line].name).join("/")))]
    if (places.length > 1)
      return `QMK has one ${name} bus, and parts are on ${places.join(" and ")}. Put them on the same pins.`
    if (name === "SPI" && users[0] && rp2040SpiBlock(users[0].lines) === undefined) {
      const able = controllerOf(keyboard).buses.spi.map((pins) => pins.join("/"))
      return `QMK cannot run SPI on ${places[0]}. For ${lines.join("/")}, use ${able.join(" or ")}.`
    }
  }
  return undefined
}

function sizeObstacle(keyboard: BuiltKeyboard): string | undefined {
  const { rows, cols } = qmkMatrixSize(keyboard)
  if (cols > 32 || rows > 52) {
    return `QMK takes at most 52 rows and 32 columns, and this matrix has ${rows} and ${cols}. Use ‹matrix="auto"›.`
  }
  return ledCount(keyboard) > 254 ? `QMK drives at most 254 LEDs, not ${ledCount(keyboard)}.` : undefined
}

/** Why QMK cannot run this keyboard, if it cannot. */
export function qmkObstacle(keyboard: BuiltKeyboard): string | undefined {
  const { qmk, name } = controllerOf(keyboard)
  if (!qmk) return `QMK does not run on the ${name}.`
  return (
    (isSplit(keyboard) ? splitObstacle(keyboard) : undefined) ??
    wiringObstacle(keyboard, "qmk", "QMK") ??
    pinObstacle(keyboard) ??
    busObstacle(keyboard) ??
    sizeObstacle(keyboard)
  )
}

/** The same for a keyboard with its keymap. */
export function qmkKeymapObstacle(keyboard: BuiltKeyboard, keymap: Keymap): string | undefined {
  const isFull = withComboLayer(keymap).layers.length > MOST_LAYERS
  return (
    qmkObstacle(keyboard) ?? (isFull ? `QMK has ${MOST_LAYERS} layers, and these combos need one more.` : undefined)
  )
}

import { InputError } from "../errors"
import type { ControllerChoice } from "../parts/look-up"
import { controllerSpec } from "../parts/look-up"
import type { KeyboardOptions } from "./keyboard-options"
import type { OptionPath } from "./option-paths"
import * as forms from "./spec/forms"
import { mention } from "./spec/mention"

const isSquare = ({ rotation = 0 }: { rotation?: number }): boolean => rotation % 90 === 0

export function checkUsbAt(usbAt: KeyboardOptions["usbAt"]): void {
  if (usbAt === undefined || (forms.pose.prop?.accepts(usbAt) && isSquare(usbAt))) return
  throw new InputError(
    `‹usbAt› is ${JSON.stringify(usbAt)}; it must be a position in millimetres with a rotation of 0, 90, 180 or -90, such as {x: -40, y: 50}.`,
  )
}

/** Refuses what has no meaning for this controller, or in a standard case. */
export function checkChipOptions(controller: ControllerChoice, options: KeyboardOptions): void {
  const { bare, name } = controllerSpec(controller)
  const refuse = (given: Partial<Record<OptionPath, unknown>>, reason: string, part = ""): void => {
    const option = (Object.keys(given) as OptionPath[]).find((each) => given[each])
    if (option)
      throw new InputError(
        `${reason} Leave out ${part}${mention(option, option === "groundPlanes" ? false : undefined)}.`,
      )
  }
  const { fits, usbAt, controllerAt, resetAt } = options
  if (!bare) {
    refuse(
      { usbAt, fits },
      `The ${name} is a module with its own USB socket; only ‹controller="rp2040"› puts one on the board.`,
    )
    return
  }
  checkUsbAt(usbAt)
  refuse(
    { reversible: options.reversible },
    "A bare RP2040 has no mirror image, so its board cannot be turned over for the other hand.",
  )
  refuse(
    { handwired: options.handwired },
    'A bare RP2040 cannot be wired by hand, but a module such as ‹controller="pico"› can.',
  )
  refuse({ groundPlanes: options.groundPlanes === false }, "A bare RP2040 and its USB lines need the ground planes.")
  const underneath = "A bare RP2040 and all its parts lie under the board."
  refuse(
    {
      controllerSide: options.controllerSide === "top",
      controllerFaceDown: options.controllerFaceDown,
    },
    underneath,
  )
  refuse({ resetAt: resetAt?.side === "top" }, underneath, "the side of ")
  refuse(
    { controllerAt: controllerAt && !isSquare(controllerAt) },
    "A bare RP2040 lies at a right angle to the board.",
    "the angle of ",
  )
  if (!fits) return
  const { split, outline, outlineStyle, mountingHoles, margin, cornerRadius } = options
  refuse(
    {
      split,
      outline,
      outlineStyle,
      usbAt,
      mountingHoles: mountingHoles !== undefined,
      margin: margin !== undefined,
      cornerRadius: cornerRadius !== undefined,
    },
    `With ${mention("fits", fits)}, the case decides the outline, the holes and the place of the USB socket.`,
  )
}

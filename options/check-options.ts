import { InputError } from "../errors"
import type { Size } from "../geometry/point"
import { diodeSpec } from "../parts/look-up"
import { KEYBOARD_OPTIONS, type KeyboardOptions } from "./keyboard-options"
import { isBetween } from "./spec/forms"
import { mention } from "./spec/mention"
import type { OptionSpec } from "./spec/option-spec"
import { expectation } from "./spec/option-spec"

/** Props reach us from JavaScript and from links too, where no type has checked them. */
export function checkOptions(options: KeyboardOptions): void {
  for (const [name, spec] of Object.entries<OptionSpec>(KEYBOARD_OPTIONS)) {
    const value = options[name as keyof KeyboardOptions]
    // The catalogue itself says what is wrong with a choice from it.
    const expected = value === undefined || "isOwnEntry" in spec ? undefined : expectation(spec, value)
    if (expected)
      throw new InputError(`${mention(name)} is ${JSON.stringify(value)?.slice(0, 60)}; it must be ${expected}.`)
  }
  if ("keymapLayers" in options) {
    throw new InputError(
      'keymapLayers is now part of keymap. Give ‹keymap› as {"layers": [null, null, …]}, with your layers after the nulls.',
    )
  }
  if (options.diode !== undefined) diodeSpec(options.diode)
  if (options.logo !== undefined && options.handwired)
    throw new InputError("A hand-wired keyboard has no board to print on. Leave out ‹logo›.")
  if (options.matrix === "direct" && (options.rowPins || options.colPins)) {
    throw new InputError(
      'A direct matrix has no rows or columns. Leave out ‹rowPins› and ‹colPins›, or use ‹matrix="auto"›.',
    )
  }
}

export function checkKeySize(name: string, size: Size): Size {
  if (Object.values(size).every((side) => isBetween(side, 0.25, 24))) return size
  throw new InputError(
    `${name} is ${size.width} by ${size.height}; a key's width and height must be from 0.25 to 24 units.`,
  )
}

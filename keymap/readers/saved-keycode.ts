import { InputError } from "../../errors"
import { DataError, type DataPath } from "../../layouts/data-error"
import { NO_KEY } from "../../layouts/keycodes/keycode"
import { show } from "../../layouts/values"
import { LONGEST_TEXT, LONGEST_TIME, type MacroStep } from "../../options/keymap-option"
import { bindingText, isHoldTap } from "../binding"
import { pressesFor, US_LANGUAGE } from "../host-language"
import { parseBinding, readBinding } from "../read-binding"
import type { Losses } from "./file-keymap"
import { keycodeOfNumber, type Numbering } from "./keycode-numbers"

/** VIA's and Vial's own spellings. */
const SPELLINGS: [RegExp, string][] = [
  [/^(?:M|MACRO\(?)0*(\d+)\)?$/, "MC_$1"],
  [/^LT(\d+)\(/, "LT($1,"],
  [/^SPC_FN(\d)$/, "LT($1,KC_SPC)"],
  [/^FN_MO13$/, "TL_LOWR"],
  [/^FN_MO23$/, "TL_UPPR"],
  // VIA names a right-hand modifier together with its left-hand twin, whose bit it shares.
  [/(MOD_L\w+ *\| *)+(?=MOD_R)/, ""],
]

/** A keycode as VIA or Vial saved it. No person typed it, so one that is not known is the old keyboard's own. */
export function savedKeycode(value: unknown, path: DataPath, numbering: Numbering, losses: Losses): string {
  if (typeof value !== "string" && typeof value !== "number") {
    throw new DataError(`Found ${show(value)} where a keycode such as "KC_A" belongs.`, path)
  }
  const saved = String(value).trim()
  if (saved === "" || saved === "-1") return NO_KEY
  const named = saved.replace(/^\d+$|\b0x[\da-f]+\b/gi, (digits) => keycodeOfNumber(Number(digits), numbering) ?? "?")
  const keycode = SPELLINGS.reduce((text, [spelling, usual]) => text.replace(spelling, usual), named)
  try {
    return bindingText(readBinding(keycode, ""))
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    losses.add(
      "These keycodes meant something only in the old keyboard's firmware, so their keys do nothing",
      show(saved),
    )
    return NO_KEY
  }
}

/** Within a macro or a tap dance, a key that waits to see what follows does what a tap does, and a tap dance or macro nothing. */
export function immediate(keycode: string, losses: Losses, alsoRefused?: "macro"): string {
  const binding = parseBinding(keycode)
  if (!isHoldTap(binding) && binding.kind !== "tap-dance" && binding.kind !== alsoRefused) return keycode
  const left = isHoldTap(binding) ? bindingText(binding.tap) : NO_KEY
  losses.add("Within a macro or a tap dance, these become what is in brackets", `${keycode} (${left})`)
  return left
}

/** A macro's text, without the characters that VIA and Vial could not type either. */
export function savedText(text: string, losses: Losses): string[] {
  const characters = [...text].filter((character) => {
    const isTyped = character === "\r" || pressesFor(character, US_LANGUAGE)
    if (!isTyped) losses.add("These characters of the macros are on no key, and are left out", show(character))
    return isTyped
  })
  return characters.join("").match(new RegExp(`.{1,${LONGEST_TEXT}}`, "gs")) ?? []
}

export const savedDelay = (duration: number): MacroStep[] =>
  Array.from({ length: Math.ceil(Math.min(duration, 0xffff) / LONGEST_TIME) }, (_, i) => ({
    action: "delay",
    duration: Math.min(LONGEST_TIME, duration - i * LONGEST_TIME),
  }))

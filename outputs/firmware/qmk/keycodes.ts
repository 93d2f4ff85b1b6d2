import type { BuiltKeyboard } from "../../../board/built-keyboard"
import { type Binding, bindingText, type HoldTap, isHoldTap, type Modifier, withItsTap } from "../../../keymap/binding"
import { plainPress } from "../../../keymap/host-language"
import { OLD_LIGHT_NAMES, STUDIO_UNLOCK } from "../../../keymap/key-names"
import { everyKeycode } from "../../../keymap/model"
import { parseBinding } from "../../../keymap/read-binding"
import { ledCount } from "../brightness"
import { qmkDevices } from "../drivers"
import type { Keymap } from "../keymap/keymap"
import { lightsName, Translation } from "../keymap/translate"
import type { QmkFlavor } from "./c-source"
import { chipOf } from "./chip"
import { macroString, USUAL_MACRO_COUNT } from "./macros"

const ALWAYS_THERE = /^(KC_NO|KC_TRNS|QK_(BOOT|RBT|GESC|MAKE)|EE_CLR|DB_TOGG|(SC|OS|CL|AG|GU|GE|BS|CG|EC|EH)_\w+)$/

/** The features that need only a line in rules.mk, and their keycodes. */
const FEATURES = Object.entries({
  MOUSEKEY: /^MS_/,
  NKRO: /^NK_/,
  CAPS_WORD: /^CW_TOGG$/,
  REPEAT_KEY: /^QK_A?REP$/,
  LAYER_LOCK: /^QK_LLCK$/,
  KEY_LOCK: /^QK_LOCK$/,
  DYNAMIC_MACRO: /^DM_/,
  AUTO_SHIFT: /^AS_/,
  AUTOCORRECT: /^AC_/,
  PROGRAMMABLE_BUTTON: /^PB_/,
  UNICODE: /^UC[_(]/,
})

/** Those that keyboard.json turns on for every chip but an AVR. */
const USUAL_FEATURES = ["MOUSEKEY", "NKRO"]

/** `LT` and `LM` would take a higher layer for one of these. */
const LAYERS_IN_FOUR_BITS = 16

const featureOf = (name: string): string | undefined => FEATURES.find(([, names]) => names.test(name))?.[0]

/** What a tree from before August 2024 calls a key. */
function olderName(name: string): string {
  const mouse = name
    .replace(/^MS_(BTN|ACL)/, "KC_$1")
    .replace(/^MS_WHL/, "KC_WH_")
    .replace(/^MS_(.)\w+/, "KC_MS_$1")
  return OLD_LIGHT_NAMES.get(name) ?? mouse
}

/** QMK has eight bits for the tap of a key that is also held. This is the hold-tap that is left. */
export function cutShort(binding: HoldTap): HoldTap {
  const { tap } = binding
  return tap.kind === "key" ? { ...binding, tap: { ...plainPress(tap), modifiers: [] } } : binding
}

const isCutShort = (binding: HoldTap): boolean => bindingText(cutShort(binding)) !== bindingText(binding)

/** The same for two bindings that QMK gives one number. */
export function identityOf(keycode: string): string {
  const binding = parseBinding(keycode)
  if (isHoldTap(binding)) return bindingText(cutShort(binding))
  const press = binding.kind === "key" && plainPress(binding)
  return press ? bindingText({ ...press, modifiers: press.modifiers.toSorted() }) : keycode
}

/** Lights, a display or a pointer take the 4 KB of an AVR's flash that Vial needs for combos, tap dances and Caps Word. */
export const isFullWithVial = (keyboard: BuiltKeyboard): boolean =>
  chipOf(keyboard) === "avr" &&
  qmkDevices(keyboard).some(([{ features = [] }]) => features.some((name) => name !== "encoder"))

export class QmkKeycodes extends Translation {
  /** For rules.mk, without `_ENABLE`. */
  readonly features = new Set<string>()
  /** The hold-taps whose tap takes a modifier, which keymap.c then sends itself: each with that tap. */
  readonly ownTaps = new Map<string, string>()
  /** Vial leaves an AVR room for only the commonest features. */
  readonly isCramped: boolean
  readonly isFull: boolean

  constructor(
    readonly keyboard: BuiltKeyboard,
    readonly keymap: Keymap,
    readonly flavor: QmkFlavor,
  ) {
    super(flavor)
    this.isCramped = flavor === "Vial" && chipOf(keyboard) === "avr"
    this.isFull = flavor === "Vial" && isFullWithVial(keyboard)
  }

  /** A name that QMK knows stays, for whoever turns its feature on. Not every tree knows the wireless ones. */
  protected override deadWord(keycode: string): string {
    const isKnown = parseBinding(keycode).kind === "control" && !/^(BT|OU)_/.test(keycode) && keycode !== STUDIO_UNLOCK
    return isKnown ? this.named(keycode) : "XXXXXXX"
  }

  private named(name: string): string {
    return this.keyboard.settings.qmkLegacy ? olderName(lightsName(name)) : lightsName(name)
  }

  private control(name: string): string | undefined {
    if (name === "KC_TRNS") return "_______"
    const feature = featureOf(name)
    const fits = !this.isCramped || feature === "MOUSEKEY" || (feature === "CAPS_WORD" && !this.isFull)
    if (feature && !fits) return undefined
    if (feature && (chipOf(this.keyboard) === "avr" || !USUAL_FEATURES.includes(feature))) this.features.add(feature)
    const hasPart = /^(RM|UG)_/.test(name)
      ? ledCount(this.keyboard) > 0
      : /^CM_/.test(name) && this.keymap.combos.length > 0
    return feature || hasPart || ALWAYS_THERE.test(name) ? this.named(name) : undefined
  }

  private checkSides(binding: Binding, modifiers: readonly Modifier[]): void {
    if (new Set(modifiers.map(([side]) => side)).size > 1)
      this.differs("left and right modifiers on one key are all sent as right ones", bindingText(binding))
  }

  private holdTap(binding: HoldTap): string | undefined {
    const { tap } = binding
    const fits = tap.kind === "key" || (tap.kind === "control" && /^(KC|MS)_/.test(tap.name))
    const tapWord = fits && this.spell(tap)
    if (!tapWord) return undefined
    const text = bindingText(binding)
    const word = text.slice(0, -bindingText(tap).length - 1).concat(tapWord, ")")
    if (!isCutShort(binding)) return word
    const hasTwin = everyKeycode(this.keymap).some((other) => other !== text && identityOf(other) === identityOf(text))
    if (hasTwin) this.differs("a tap on these keys sends the key without its modifier", text)
    else this.ownTaps.set(word, tapWord)
    return word
  }

  protected spell(binding: Binding): string | undefined {
    const text = bindingText(binding)
    for (const part of withItsTap(binding)) if ("modifiers" in part) this.checkSides(binding, part.modifiers)
    const isHeldLayer = binding.kind === "layer-tap" || binding.kind === "layer-modifiers"
    if (isHeldLayer && Number(binding.layer) >= LAYERS_IN_FOUR_BITS) return undefined
    switch (binding.kind) {
      case "key": {
        const key = binding.key.startsWith("MS_") ? this.control(binding.key) : this.keymap.hostNames[binding.key]
        return this.keymap.hostNames[text] ?? bindingText({ ...binding, key: key ?? binding.key })
      }
      case "control":
        return this.control(binding.name)
      case "layer-tap":
      case "modifier-tap":
        return this.holdTap(binding)
      case "macro": {
        const macro = this.keymap.macros.at(binding.index)
        const isSpare = this.flavor !== "QMK" && binding.index < USUAL_MACRO_COUNT
        return (macro ? macroString(macro, this.keymap.language, this.flavor) : isSpare) ? text : undefined
      }
      case "tap-dance":
        return this.isFull ? undefined : text
      case "raw":
        return binding.firmware === "qmk" ? binding.text : undefined
      default:
        return this.keyboard.settings.qmkLegacy ? text.replace(/^PDF/, "DF") : text
    }
  }
}

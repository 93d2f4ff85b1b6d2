import { isEqual } from "../../geometry/equal"
import { NO_KEY } from "../../layouts/keycodes/keycode"
import { show, withoutUndefined } from "../../layouts/values"
import { type Cell, stringsOf, type TreeNode } from "../../layouts/zmk/devicetree"
import {
  FLAVORS,
  type HoldTapRule,
  type HoldTapSettings,
  type KeymapOption,
  LONGEST_TIME,
  type MacroStep,
  type StoredTapDance,
  type StoredTurn,
} from "../../options/keymap-option"
import { type Binding, bindingText, isHoldTap, type LAYER_VERBS } from "../binding"
import { CONTROL_NAMES } from "../key-names"
import { parseBinding } from "../read-binding"
import type { Losses } from "./file-keymap"
import { isZmkOnlyKey, onlyModifiers, zmkPress } from "./zmk-keys"
import { heldTogether, withText } from "./zmk-macros"
import { type Call, callText, type ZmkTree } from "./zmk-tree"

const NOTHING: Binding = { kind: "control", name: NO_KEY }

const CONTROLS = new Map<string, string>([
  ...[...CONTROL_NAMES].toReversed().map(([qmk, { zmk = "" }]): [string, string] => [zmk, qmk]),
  ...[0, 1, 2, 3, 4].map((n): [string, string] => [`&bt BT_SEL ${n}`, `BT_PRF${n + 1}`]),
  ...Object.entries({
    "&reset": "QK_RBT",
    "&key_repeat": "QK_REP",
    "&out OUT_USB": "OU_USB",
    "&out OUT_BLE": "OU_BT",
    "&out OUT_TOG": "OU_NEXT",
    "&mkp LCLK": "MS_BTN1",
    "&mkp RCLK": "MS_BTN2",
    "&mkp MCLK": "MS_BTN3",
  }),
])

const LAYER_BEHAVIORS = new Map<string, (typeof LAYER_VERBS)[number]>([
  ["mo", "MO"],
  ["to", "TO"],
  ["tog", "TG"],
  ["sl", "OSL"],
])

/** ZMK's own behaviours that may stay as they are written, with the fewest and the most parameters of each. */
const PARAMETERS = new Map(
  `kp:1 cp:1 kt:1 sk:1 mo:1 to:1 tog:1 sl:1 mt:2 lt:2 none:0 trans:0 bootloader:0 sys_reset:0 reset:0 gresc:0
  caps_word:0 key_repeat:0 studio_unlock:0 soft_off:0 mkp:1 mmv:1 msc:1 out:1 ext_power:1 bt:1:2 rgb_ug:1:2 bl:1:2`
    .split(/\s+/)
    .map((entry) => entry.split(":"))
    .map(([label, fewest, most = fewest]) => [label, [Number(fewest), Number(most)]]),
)

/** Behaviours that are one of ZMK's own with other settings. */
const LIKE = new Map(
  Object.entries({
    "caps-word": "caps_word",
    "key-repeat": "key_repeat",
    "momentary-layer": "mo",
    "to-layer": "to",
    "toggle-layer": "tog",
    "layer-toggle": "tog",
    "key-press": "kp",
    "key-toggle": "kt",
  }),
)

/** Settings that change what a key does, and that a keymap here cannot hold. */
const UNREAD_SETTINGS = ["retro-tap", "hold-while-undecided", "toggle-mode", "continue-list", "lazy"]

const DEEPEST = 8

/** Turns a keymap's bindings into Keyloom's, and gathers the macros, tap dances and settings that they use. */
export class ZmkBindings {
  private readonly macros: MacroStep[][] = []
  private readonly dances: StoredTapDance[] = []
  private readonly timings = new Map<string, HoldTapSettings>()
  private readonly settingsOf = new Map<Binding, HoldTapSettings>()
  private readonly known = new Map<string, Binding>()
  private depth = 0

  constructor(
    private readonly tree: ZmkTree,
    private readonly losses: Losses,
  ) {}

  text(call: Call): string {
    const binding = this.binding(call)
    const [keycode, settings] = [bindingText(binding), this.settingsOf.get(binding)]
    if (!settings) return keycode
    // Settings go by keycode here, so of two behaviours that give the same one, the first counts.
    const first = this.timings.get(keycode) ?? settings
    const opposite_hand = first.opposite_hand || settings.opposite_hand
    this.timings.set(keycode, { ...first, opposite_hand })
    if (!isEqual({ ...settings, opposite_hand }, this.timings.get(keycode)))
      this.losses.add("These get the timing of an earlier hold-tap with the same hold and tap", callText(call))
    return keycode
  }

  /** What a `sensor-bindings` entry does each way. ZMK has the clockwise one first. */
  turn(call: Call): StoredTurn {
    const node = this.tree.behavior(call.label)
    const own = node && this.tree.kindOf(node) ? this.tree.calls(node) : undefined
    if (call.label === "trans" || call.label === "none") return [this.text(call), this.text(call)]
    const ways =
      own ?? (call.label.startsWith("inc_dec_") ? [0, 1].map(() => ({ ...call, label: "kp", parameters: [] })) : [])
    if (ways.length !== 2) {
      const nothing = bindingText(this.lost(call))
      return [nothing, nothing]
    }
    const [clockwise, counterClockwise] = ways.map((way, i) =>
      this.text(asDirection(this.given(way, call.parameters[i]))),
    )
    return [counterClockwise, clockwise]
  }

  get behaviors(): Pick<KeymapOption, "macros" | "tap_dances" | "hold_taps"> {
    const rules = new Map<string, HoldTapRule>()
    for (const [keycode, settings] of this.timings) {
      const name = JSON.stringify(settings)
      rules.set(name, { ...settings, keycodes: [...(rules.get(name)?.keycodes ?? []), keycode] })
    }
    const some = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined)
    return withoutUndefined({
      macros: some(this.macros),
      tap_dances: some(this.dances),
      hold_taps: some([...rules.values()]),
    })
  }

  private binding(call: Call): Binding {
    const text = callText(call)
    if (++this.depth > DEEPEST) this.tree.fail(call.offset, `&${call.label} uses itself, by way of other behaviours.`)
    const binding = this.known.get(text) ?? this.translated(call)
    this.depth--
    this.known.set(text, binding)
    return binding
  }

  private translated(call: Call): Binding {
    const node = this.tree.behavior(call.label)
    const kind = node && this.tree.kindOf(node)
    for (const name of UNREAD_SETTINGS) if (node?.properties.has(name)) this.losesSetting(call, name)
    if (!node || !kind) return this.builtIn(call, node)
    const like = LIKE.get(kind)
    if (like) return this.binding({ ...call, label: like })
    if (kind.startsWith("macro")) return this.macro(call, node)
    const inner = this.tree.calls(node)
    if (kind === "hold-tap" && inner.length === 2) return this.holdTap(call, inner, node, "hold-preferred")
    if (kind === "tap-dance" && inner.length > 0) return this.tapDance(call, inner, node)
    if (kind === "sticky-key" && /^(mo|kp)$/.test(inner[0]?.label))
      return this.binding({ ...call, label: inner[0].label === "mo" ? "sl" : "sk" })
    if (kind === "mod-morph" && inner.length === 2) {
      const modifiers = this.tree
        .words(node, "mods")
        .join()
        .match(/(?<=MOD_)\w+/g) ?? ["its modifiers"]
      const lost = `&${call.label} (${callText(inner[1])} with ${modifiers.join(" or ")})`
      this.losses.add("These mod-morphs keep only their first binding, and lose what is in brackets", lost)
      return this.binding(inner[0])
    }
    return this.lost(call)
  }

  private losesSetting({ label }: Call, setting: string): void {
    this.losses.add("These behaviours lose the setting in brackets", `&${label} (${setting})`)
  }

  private lost(call: Call): Binding {
    this.losses.add("These behaviours cannot be carried over, so their keys do nothing", `&${call.label}`)
    return NOTHING
  }

  /** `amended` is the keymap's `&mt { … }`. */
  private builtIn(call: Call, amended?: TreeNode): Binding {
    const { label, parameters } = call
    const [fewest, most] = PARAMETERS.get(label) ?? []
    if (fewest === undefined) {
      // A shield or a module may bring behaviours that no file here defines.
      return this.lost(call)
    }
    if (parameters.length < fewest || parameters.length > most) {
      const extra = parameters[most]
      const cause = extra ? `${show(extra.text)} is one too many. ${this.tree.whereElse}` : "Add what is missing."
      this.tree.fail(
        extra?.offset ?? call.offset,
        `&${label} takes ${most} parameter${most === 1 ? "" : "s"}. ${cause}`,
      )
    }
    const control = CONTROLS.get(callText(call))
    if (control) return parseBinding(control)
    const verb = LAYER_BEHAVIORS.get(label)
    if (verb) return { kind: "layer", verb, layer: String(this.tree.number(parameters[0], `The layer of &${label}`)) }
    if (label === "mt" || label === "lt") {
      const halves = [label === "mt" ? "kp" : "mo", "kp"].map((half) => ({ ...call, label: half, parameters: [] }))
      return this.holdTap(call, halves, amended, label === "mt" ? "hold-preferred" : "tap-preferred")
    }
    const isKey = label === "kp" || label === "cp" || label === "sk"
    const press = isKey ? zmkPress(parameters[0].text) : undefined
    const modifiers = press && label === "sk" && onlyModifiers(press)
    if (modifiers) return { kind: "one-shot", modifiers }
    if (press && label !== "sk") return press
    if (isKey && !press && !isZmkOnlyKey(parameters[0].text)) {
      this.tree.fail(parameters[0].offset, `ZMK has no key ${show(parameters[0].text)}. ${this.tree.whereElse}`)
    }
    return { kind: "raw", firmware: "zmk", text: callText(call) }
  }

  /** A behaviour that another one uses, with the parameter that it is handed if it takes one. */
  private given(call: Call, parameter: Cell | undefined): Call {
    const node = this.tree.behavior(call.label)
    const kind = node && this.tree.kindOf(node)
    const takesNone = kind
      ? /^(macro|mod-morph|tap-dance|caps-word|key-repeat)$/.test(kind)
      : PARAMETERS.get(call.label)?.[1] === 0
    return takesNone || !parameter ? call : { ...call, parameters: [parameter] }
  }

  private holdTap(call: Call, halves: Call[], node: TreeNode | undefined, usual: HoldTapSettings["flavor"]): Binding {
    if (call.parameters.length !== 2)
      this.tree.fail(call.offset, `&${call.label} takes 2 parameters: what is held, and what is tapped.`)
    const [hold, tap] = halves.map((half, i) => this.immediate(this.given(half, call.parameters[i])))
    const time = (...names: string[]): number | undefined =>
      names.flatMap((name) => this.tree.numbers(node, name)).find((ms) => ms > 0)
    const term = time("tapping-term-ms", "tapping_term_ms") ?? 200
    const flavor = (node && stringsOf(node, "flavor")[0]) ?? usual
    const modifiers = hold.kind === "key" && onlyModifiers(hold)
    const binding: Binding | undefined = modifiers
      ? { kind: "modifier-tap", modifiers, tap }
      : hold.kind === "layer" && hold.verb === "MO"
        ? { kind: "layer-tap", layer: hold.layer, tap }
        : undefined
    // A tap dance holds anything, where a hold-tap holds only modifiers or a layer.
    if (!binding || tap.kind === "raw") {
      if (flavor !== "tap-preferred") this.losesSetting(call, flavor)
      return this.dance({ taps: [bindingText(tap)], holds: [bindingText(hold)], term })
    }
    const quickTap = time("quick-tap-ms", "quick_tap_ms") ?? 0
    const settings: HoldTapSettings = {
      term,
      flavor: FLAVORS.find((name) => name === flavor) ?? "hold-preferred",
      prior_idle: time("require-prior-idle-ms") ?? (node?.properties.has("global-quick-tap") ? quickTap : 0),
      quick_tap: quickTap,
      opposite_hand: node?.properties.has("hold-trigger-key-positions") ?? false,
    }
    if (flavor !== settings.flavor) this.losesSetting(call, flavor)
    this.settingsOf.set(binding, settings)
    return binding
  }

  /** Within another behaviour, one that waits to see what follows does what one tap on it does. */
  private immediate(call: Call): Binding {
    const binding = this.binding(call)
    if (!isHoldTap(binding) && binding.kind !== "tap-dance") return binding
    this.losses.add("Within another behaviour, these do only what one tap does", `&${call.label}`)
    return isHoldTap(binding) ? binding.tap : parseBinding(this.dances[binding.index].taps[0])
  }

  private dance(dance: StoredTapDance): Binding {
    return { kind: "tap-dance", index: this.dances.push(dance) - 1 }
  }

  private tapDance(call: Call, inner: Call[], node: TreeNode): Binding {
    const steps = inner.map((each): [tap: string, hold: string | null] => {
      const binding = this.binding(each)
      if (binding.kind === "layer-tap") return [bindingText(binding.tap), `MO(${binding.layer})`]
      if (binding.kind === "modifier-tap") {
        const { modifiers, tap } = binding
        return [
          bindingText(tap),
          bindingText({ kind: "key", key: `KC_${modifiers.at(-1)}`, modifiers: modifiers.slice(0, -1) }),
        ]
      }
      if (binding.kind !== "tap-dance") return [bindingText(binding), null]
      const { taps, holds } = this.dances[binding.index]
      if (taps.length > 1)
        this.losses.add("Within another behaviour, these do only what one tap does", `&${each.label}`)
      return [taps[0], holds?.[0] ?? null]
    })
    if (call.parameters.length > 0)
      this.tree.fail(call.parameters[0].offset, `&${call.label} takes no parameter. ${this.tree.whereElse}`)
    // QMK's TT holds a layer, and toggles it on the fifth tap.
    const [, layer] = /^(?:MO\((\d+)\),){4}TG\(\1\)$/.exec(steps.map(([tap, hold]) => tap + (hold ?? "")).join()) ?? []
    if (layer) return { kind: "layer", verb: "TT", layer }
    const holds = steps.map(([, hold]) => hold)
    const [term = 200] = this.tree.numbers(node, "tapping-term-ms")
    return this.dance({ taps: steps.map(([tap]) => tap), ...(holds.some(Boolean) && { holds }), term })
  }

  private macro(call: Call, node: TreeNode): Binding {
    const steps: MacroStep[] = []
    let action: "tap" | "down" | "up" = "tap"
    let handed: [from: number, to: number][] = []
    let heldUntilRelease: Binding[] | undefined
    const used: Binding[] = []
    let [wait = 0] = this.tree.numbers(node, "wait-ms")
    for (const each of this.tree.calls(node)) {
      const [, from, to] = /^macro_param_(\d)to(\d)$/.exec(each.label) ?? []
      if (from) handed.push([Number(from) - 1, Number(to) - 1])
      else if (each.label === "macro_tap") action = "tap"
      else if (each.label === "macro_press") action = "down"
      else if (each.label === "macro_release") action = "up"
      else if (each.label === "macro_pause_for_release") heldUntilRelease = [...used]
      else if (each.label === "macro_wait_time" && each.parameters[0])
        wait = this.tree.number(each.parameters[0], "A wait")
      else if (each.label !== "macro_tap_time") {
        const parameters = each.parameters.map(
          (own, i) => call.parameters[handed.find(([, to]) => to === i)?.[0] ?? -1] ?? own,
        )
        handed = []
        const binding = this.immediate({ ...each, parameters })
        used.push(binding)
        if (binding.kind === "macro") steps.push(...this.macros[binding.index])
        else if (each.label !== "none") steps.push({ action, keycodes: [bindingText(binding)] })
        // ZMK needs a short wait after every key, so that Bluetooth keeps their order. Only a longer one is a pause.
        if (wait > (each.label === "none" ? 0 : USUAL_WAIT))
          steps.push({ action: "delay", duration: Math.min(wait, LONGEST_TIME) })
        if (steps.length > MOST_STEPS)
          this.tree.fail(each.offset, `&${call.label} has over ${MOST_STEPS} steps, the limit.`)
      }
    }
    const held = heldUntilRelease && heldTogether(heldUntilRelease, used.length)
    if (held) return held
    if (heldUntilRelease)
      this.losses.add("These macros run to their end without waiting for the key to be let go", `&${call.label}`)
    return { kind: "macro", index: this.macros.push(withText(steps)) - 1 }
  }
}

/** On an encoder, the mouse moves by a speed that suits one click of it. Only the direction carries over. */
function asDirection(call: Call): Call {
  const [, behavior, axis, minus] = /^&(msc|mmv) MOVE_([XY])\((-?)\d+\)$/.exec(callText(call)) ?? []
  if (!behavior) return call
  const direction = axis === "X" ? (minus ? "LEFT" : "RIGHT") : Boolean(minus) === (behavior === "mmv") ? "UP" : "DOWN"
  return {
    ...call,
    parameters: [{ ...call.parameters[0], text: `${behavior === "mmv" ? "MOVE" : "SCRL"}_${direction}` }],
  }
}

const USUAL_WAIT = 40
const MOST_STEPS = 500

import { listed } from "../errors"
import { milliseconds } from "../layouts/design/keymap-shape"
import { checkShape } from "../layouts/design/shapes"
import { type Fields, isFields, show, withoutUndefined } from "../layouts/values"
import type { HoldTapRule, HoldTapSettings, KeymapOption } from "../options/keymap-option"
import type { Behaviors, KeymapFinding } from "./model"

/** QMK's own, to which ZMK and KMK are set as well. Rolling over keys types them all. */
export const USUAL_HOLD_TAP: HoldTapSettings = {
  term: 200,
  flavor: "tap-preferred",
  prior_idle: 0,
  quick_tap: 200,
  opposite_hand: false,
}

export const USUAL_COMBO_TERM = 50

/**
 * The "timeless" home-row modifiers of urob/zmk-config: what decides is the order of the keys, and hardly the time.
 * The keymap's other hold-taps share the first rule, because Vial has one term for all.
 */
export const homeRowRules = (keycodes: readonly string[]): HoldTapRule[] => [
  { term: 280, flavor: "balanced", quick_tap: 175 },
  { keycodes, prior_idle: 150, opposite_hand: true },
]

export const isGuarded = (settings: HoldTapSettings): boolean => settings.prior_idle > 0 || settings.opposite_hand

/** For a firmware without the guards against a hold in mid-word. There only time may make such a key a hold. */
export const withoutGuards = (settings: HoldTapSettings): HoldTapSettings =>
  isGuarded(settings) ? { ...settings, flavor: "tap-preferred", prior_idle: 0, opposite_hand: false } : settings

const READ_SETTINGS: Record<string, string[]> = {
  tapping: ["term", "permissive_hold", "hold_on_other_key_press", "flow_tap_term", "chordal_hold", "force_hold"],
  combo: ["term"],
}

/** What these do is in keymap.c, of which `qmk c2json` takes only the layers. */
const FEATURES_IN_CODE = ["key_override", "leader", "auto_shift"]

type Config = KeymapOption["config"]

const sectionOf = (config: Config, name: string): Fields => (isFields(config?.[name]) ? config[name] : {})

function timeIn(config: Config, section: string, name: string, least: number): number | undefined {
  const value = sectionOf(config, section)[name]
  checkShape(milliseconds(least).optional(), value, ["keymap", "config", section, name])
  return value as number | undefined
}

export const comboTermOf = (config: Config): number => timeIn(config, "combo", "term", 1) ?? USUAL_COMBO_TERM

/** What QMK's `config.tapping` says. */
export function ruleOfConfig(config: Config): HoldTapRule {
  const tapping = sectionOf(config, "tapping")
  const term = timeIn(config, "tapping", "term", 1)
  return withoutUndefined({
    term,
    quick_tap: tapping.force_hold ? 0 : term,
    flavor: tapping.hold_on_other_key_press ? "hold-preferred" : tapping.permissive_hold ? "balanced" : undefined,
    prior_idle: timeIn(config, "tapping", "flow_tap_term", 0),
    opposite_hand: tapping.chordal_hold ? true : undefined,
  })
}

/** The settings of `config` that nothing reads. The board's parts and the keymap's bindings decide the features. */
export function unusedSettings(config: Config): KeymapFinding[] {
  const names = Object.keys(config ?? {}).flatMap((section) =>
    Object.hasOwn(READ_SETTINGS, section)
      ? Object.keys(sectionOf(config, section)).flatMap((name) =>
          READ_SETTINGS[section].includes(name) ? [] : `${section}.${name}`,
        )
      : section === "features"
        ? FEATURES_IN_CODE.flatMap((name) => (sectionOf(config, section)[name] ? `features.${name}` : []))
        : section,
  )
  const message = `The keymap's config has settings that no firmware gets: ${listed(names.map(show), 40)}. Add them to the written firmware yourself.`
  return names.length > 0 ? [{ kind: "unused", message, keys: [], keycodes: [] }] : []
}

/** The rules laid over each other, a later one on top. */
export function holdTapsOf(rules: readonly HoldTapRule[]): Behaviors["holdTaps"] {
  const settingsFor = (keycode?: string): HoldTapSettings => {
    const applying = rules.filter(({ keycodes }) => !keycodes || (keycode && keycodes.includes(keycode)))
    const settings: HoldTapSettings = Object.assign(
      { ...USUAL_HOLD_TAP },
      ...applying.map(({ keycodes: _, ...rule }) => rule),
    )
    // QMK takes no longer one.
    return { ...settings, quick_tap: Math.min(settings.quick_tap, settings.term) }
  }
  const named = rules.flatMap(({ keycodes = [] }) => keycodes)
  return {
    usual: settingsFor(),
    byKeycode: Object.fromEntries(named.map((keycode) => [keycode, settingsFor(keycode)])),
  }
}

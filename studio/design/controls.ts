import { DEFAULTS } from "../../options/keyboard-options"
import { type OptionPath, optionAt, specOf } from "../../options/option-paths"
import type { Chosen } from "../../options/spec/option-spec"
import type { DesignOptions } from "./design"
import type { UsualOptions } from "./usual-options"

/** What an option's control shows. */
export interface ControlState {
  /** Undefined while the option is not set. */
  value: unknown
  /** What it comes to while it is not set, as text. */
  usual?: string
  /** It is set, and means nothing beside the other options, or goes against them. */
  isIdle: boolean
}

export function applies(path: OptionPath, options: DesignOptions, usual: UsualOptions): boolean {
  if (path === "display") return true
  if (path === "levelShifter" && usual.levelShifter === "false") return false
  const { matrix, display, controller = DEFAULTS.controller } = usual
  const built = { matrix, rgb: usual.rgb === "true", ...options, display: options.display ?? display }
  return specOf(path).control?.applies?.(built as Chosen, String(options.controller ?? controller)) ?? true
}

/** Undefined for an option that has no control now. One that is set stays in view, so that it can be unset. */
export function controlOf(path: OptionPath, options: DesignOptions, usual: UsualOptions): ControlState | undefined {
  const spec = specOf(path)
  const value = optionAt(options, path)
  const isIdle = !applies(path, options, usual)
  if (isIdle && value === undefined) return undefined
  const own =
    spec.kind === "flag" ? String(spec.onByDefault === true) : "default" in spec ? String(spec.default) : undefined
  return { value, usual: usual[path] ?? own, isIdle }
}

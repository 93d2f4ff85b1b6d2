import { withoutUndefined } from "../../layouts/values"
import { caseName, type OptionPath } from "../../options/option-paths"
import type { DesignOptions } from "./design"

/** Undefined gives an option back to its default. */
export function withOption(options: DesignOptions, path: OptionPath, value: unknown): DesignOptions {
  const name = caseName(path)
  if (!name) return withoutUndefined({ ...options, [path]: value })
  const caseOptions = withoutUndefined({ ...options.case, [name]: value })
  return withoutUndefined({ ...options, case: Object.keys(caseOptions).length > 0 ? caseOptions : undefined })
}

import { withoutUndefined } from "../../layouts/values"
import { OPTION_PATHS } from "../../options/option-controls"
import type { OptionPath } from "../../options/option-paths"
import { optionAt } from "../../options/option-paths"
import { mentions } from "../../options/spec/mention"
import { applies } from "../design/controls"
import type { Design } from "../design/design"
import type { UsualOptions } from "../design/usual-options"
import { withOption } from "../design/with-option"

/** A standard case decides too much of a board to go unasked, so another controller stays a conflict. */
const NEVER_ASIDE: OptionPath[] = ["fits"]

/**
 * `after`, with the options set aside that the edit left without meaning, and with those back that have one again. So a
 * change of mind neither stops the build nor loses a value. An option comes later in the table than those that it needs.
 */
export function withIdleAside(before: Design, after: Design, read: UsualOptions = {}): Design {
  // The reader has yet to see the edit, and whether there is a level shifter may turn on it.
  const { levelShifter: _stale, ...usual } = read
  let { options, aside = {} } = after
  for (const path of OPTION_PATHS.filter((each) => !NEVER_ASIDE.includes(each))) {
    const [was, is] = [optionAt(before.options, path), optionAt(options, path)]
    const value = is === was ? (is ?? optionAt(aside, path)) : undefined
    const waits = is === undefined || applies(path, before.options, usual)
    const isAside = value !== undefined && waits && !applies(path, options, usual)
    if (value !== undefined) options = withOption(options, path, isAside ? undefined : value)
    if (value !== undefined || is !== was) aside = withOption(aside, path, isAside ? value : undefined)
  }
  return withoutUndefined({ ...after, options, aside: Object.keys(aside).length > 0 ? aside : undefined })
}

export const asideNotes = ({ aside }: Design): string[] =>
  aside ? [`Set aside until it goes with your other choices again: ${mentions(aside)}.`] : []

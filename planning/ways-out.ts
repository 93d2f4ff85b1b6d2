import { DeadEnd, DesignError, KeyloomError } from "../errors"
import type { DisplayId } from "../features/index"
import { DISPLAYS } from "../features/index"
import type { Layout } from "../layouts/layout"
import { checkChipOptions } from "../options/check-chip-options"
import { KEYBOARD_OPTIONS, type KeyboardOptions } from "../options/keyboard-options"
import { mention, mentions } from "../options/spec/mention"
import { namesMarked } from "../options/spec/option-spec"
import { CONTROLLERS, type ControllerId } from "../parts/controllers"
import { controllerSpec } from "../parts/look-up"
import { canBeWired, withHints } from "./hinted-options"
import { fitKeys } from "./placement/fit-keys"
import { controllerOf, planKeyStage } from "./plan-keys"
import { asOneBoard, checkReversible } from "./reversible"

/** Options to set, and those to leave out, which are `undefined`. */
type Change = KeyboardOptions

const MOST_WAYS = 4
const MOST_CHANGES = 4

/** Whether the keys of a build with these options have pins and room. */
export function canBeBuilt(layout: Layout, given: KeyboardOptions): boolean {
  try {
    checkChipOptions(controllerOf(layout, given), given)
    checkReversible(given)
    const { options } = withHints(layout, given)
    if (!canBeWired(layout, options)) return false
    const plan = planKeyStage(layout, options)
    const { boards, fitting } = options.reversible ? asOneBoard(plan) : plan
    for (const { keys } of boards) fitKeys(keys, fitting)
    return true
  } catch (error) {
    if (error instanceof KeyloomError) return false
    throw error
  }
}

/** What may free pins, the least loss first. Of each list one change can be made. */
function changesForPins(layout: Layout, given: KeyboardOptions): Change[][] {
  const { id, wireless } = controllerSpec(controllerOf(layout, given))
  const [usualDisplay] = Object.keys(DISPLAYS) as DisplayId[]
  const hasOtherDisplay = ![undefined, "none", usualDisplay].includes(given.display)
  const extras = [...namesMarked(KEYBOARD_OPTIONS, "takesPins"), "rowPins", "colPins"] as (keyof KeyboardOptions)[]
  // A keyboard that is meant to be wireless stays so, and one with a cable gets no battery.
  const isWireless = Boolean(wireless) || hasOtherDisplay
  const controllers = (Object.keys(CONTROLLERS) as ControllerId[]).filter(
    (other) => other !== id && Boolean(controllerSpec(other).wireless) === isWireless,
  )
  return [
    given.matrix === "auto" ? [] : [{ matrix: "auto" }],
    controllers.map((controller) => ({ controller })),
    hasOtherDisplay ? [{ display: usualDisplay }] : [],
    given.split ? [] : [{ split: true }],
    ...extras.map((name) => (given[name] ? [{ [name]: undefined }] : [])),
    given.encoders?.length ? [{ encoders: [] }] : [],
  ]
}

function choices<T>(items: readonly T[], count: number): T[][] {
  return count === 0
    ? [[]]
    : items.flatMap((item, i) => choices(items.slice(i + 1), count - 1).map((rest) => [item, ...rest]))
}

/** The ways with the fewest changes that give a keyboard. */
function waysThatWork(layout: Layout, given: KeyboardOptions, lists: Change[][]): Change[] {
  const joined = ([first, ...rest]: Change[][]): Change[] =>
    first ? joined(rest).flatMap((others) => first.map((change) => ({ ...change, ...others }))) : [{}]
  const works = (change: Change): boolean => canBeBuilt(layout, { ...given, ...change })
  const open = lists.filter((list) => list.length > 0)
  for (let count = 1; count <= MOST_CHANGES; count++) {
    const ways: Change[] = []
    for (const some of choices(open, count)) {
      const way = ways.length < MOST_WAYS && joined(some).find(works)
      if (way) ways.push(way)
    }
    if (ways.length > 0) return ways
  }
  return []
}

/** As in `with ‹matrix="auto"› and without ‹rgb›`. */
function worded(change: Change): string {
  const without = Object.entries(change)
    .flatMap(([name, value]) => (value === undefined ? mention(name) : []))
    .join(" and ")
  const added = mentions(change)
  return [added && `with ${added}`, without && `without ${without}`].filter(Boolean).join(" and ")
}

/** Runs the planner. A dead end gets advice that has been tried on this layout with these options. */
export function withWaysOut<T>(layout: Layout, given: KeyboardOptions, plan: () => T): T {
  try {
    return plan()
  } catch (error) {
    if (!(error instanceof DeadEnd)) throw error
    const lists = error.changes?.map((change) => [change]) ?? changesForPins(layout, given)
    const ways = waysThatWork(layout, given, lists).map(worded)
    throw ways.length > 0 ? new DesignError(`${error.fact} Build ${ways.join(", or ")}.`) : error
  }
}

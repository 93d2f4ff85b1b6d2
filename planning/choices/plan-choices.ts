import { InputError, listed } from "../../errors"
import { groupBy } from "../../geometry/collections"
import { least } from "../../geometry/least"
import { distance } from "../../geometry/point"
import { withOverlaidAsChoices } from "../../layouts/choices/from-overlaid"
import type { Layout, LayoutKey, MatrixPosition } from "../../layouts/layout"
import { type Note, warning } from "../../options/advice"
import { describeChoice, otherChoices, sameChoice } from "../../options/assemblies"
import type { BoardSettings } from "../../options/board-settings"
import type { KeyboardOptions } from "../../options/keyboard-options"
import { switchSpec } from "../../parts/look-up"
import type { Choice } from "../../parts/presence"
import { withMirrorImage } from "../halves"
import { type PlanKey, planKeys } from "../keys"
import type { FittedKey } from "../placement/fit-keys"
import { fittingOf, type KeyPlan, matrixOf } from "../plan-keys"
import { BoardSeats, type Seated } from "./board-seats"
import { standIns } from "./positions"

/** One switch with one stabilizer, on a board that takes several layouts. */
export interface SeatedKey {
  fitted: FittedKey
  /** The keys of layout choices that it serves, its own first. */
  uses: PlanKey[]
  isMain: boolean
  /** The key whose diode it shares. */
  holder?: PlanKey
  /** The key whose footprint it joins: one on the same switch, with another stabilizer. */
  host?: PlanKey
  matrix: MatrixPosition
}

export interface ChoicePlan {
  /** For each board: the main assembly's keys, then the others. */
  boards: SeatedKey[][]
  /** The key plan with one key for each matrix position. */
  wiring: KeyPlan
  /** What the board takes, to be carried with it. */
  offered: Pick<BoardSettings, "layoutOptions" | "layoutVariants">
  notes: Note[]
}

/** The layout with the keys that it draws over one another as choices too. */
export function withEveryChoice(layout: Layout, options: KeyboardOptions): Layout {
  if (options.handwired) {
    throw new InputError(
      "A hand-wired keyboard has no board to take several layouts. Choose one with ‹options›, and leave out ‹multiLayout›.",
    )
  }
  const { pitch, switch: choice } = fittingOf(layout, options)
  return withOverlaidAsChoices(layout, pitch, switchSpec(choice).housing)
}

/** The keys of the choices that are not made, by board. */
function alternativesOf({ keys, alternatives = [] }: Layout, plan: KeyPlan, { split }: KeyboardOptions): PlanKey[][] {
  const { pitch } = plan.fitting
  const imagesOf = (others: LayoutKey[]): LayoutKey[] =>
    withMirrorImage([...keys, ...others], pitch, keys).slice(2 * keys.length + others.length)
  const byChoice = [...groupBy(alternatives, ({ choice }) => choice && describeChoice(choice)).values()]
  const images = split === "mirror" ? byChoice.flatMap(imagesOf) : []
  const first = 1 + Math.max(...plan.boards.flatMap((board) => board.keys.map(({ index }) => index)))
  const planned = planKeys([...alternatives, ...images], pitch, plan.centre).map((key, i) => ({
    ...key,
    index: first + i,
  }))
  const reach = (board: KeyPlan["boards"][number], key: PlanKey): number =>
    Math.min(...board.keys.map(({ pose }) => distance(pose, key.pose)))
  return plan.boards.map((board) => planned.filter((key) => least(plan.boards, (each) => reach(each, key)) === board))
}

/** Gives the boards every choice that can coexist with the chosen ones and with those before it. */
export function planChoices(layout: Layout, plan: KeyPlan, options: KeyboardOptions): ChoicePlan {
  const alternatives = alternativesOf(layout, plan, options)
  const boards = plan.boards.map(({ keys }) => new BoardSeats(keys, plan, options))
  let seated = boards.map(({ start }) => start)
  const leftOut: { choice: Choice; reason: string }[] = []
  for (const choice of otherChoices(layout.options)) {
    const tried = boards.map((board, i) =>
      board.adding(
        seated[i],
        choice,
        alternatives[i].filter(({ source }) => sameChoice(source.choice, choice)),
      ),
    )
    const reason = tried.find((result) => typeof result === "string")
    if (reason) leftOut.push({ choice, reason })
    else seated = tried as Seated[]
  }
  seated = seated.map((each, i) => boards[i].polished(each))

  const wiring = { ...plan, boards: plan.boards.map((board, i) => ({ ...board, keys: standIns(seated[i].positions) })) }
  const isCarried = (choice: Choice): boolean => !leftOut.some((each) => sameChoice(each.choice, choice))
  const layoutOptions = (layout.options ?? [])
    .map((option) => ({
      ...option,
      choices: option.choices.filter((name) => isCarried({ option: option.name, name })),
    }))
    .filter(({ choices }) => choices.length > 1)
  const isOffered = ({ option }: Choice): boolean => layoutOptions.some(({ name }) => name === option)
  const layoutVariants = layout.variants
    ?.filter(({ choices }) => choices.every(isCarried))
    .map(({ name, choices }) => ({ name, choices: choices.filter(isOffered) }))
  return {
    boards: seated.map((each, i) => footprintsOf(each, matrixOf(wiring.boards[i].keys, plan, options), isOffered)),
    wiring,
    offered: layoutOptions.length > 0 ? { layoutOptions, layoutVariants } : {},
    notes: choiceNotes(layout, leftOut, options),
  }
}

function footprintsOf(
  { seating, positions }: Seated,
  matrix: readonly MatrixPosition[],
  isOffered: (choice: Choice) => boolean,
): SeatedKey[] {
  return positions
    .flatMap(({ seats }, i) =>
      seats
        .flatMap((seat) =>
          (seating.get(seat)?.fitted ?? []).map((fitted, n) => ({
            fitted,
            uses: seat.groups[n].filter(({ source }) => source.choice && isOffered(source.choice)),
            host: n === 0 ? undefined : seat.keys[0],
            isMain: n === 0 && seat.main !== undefined,
            matrix: matrix[i],
          })),
        )
        .map((each, n, [first]) => (n === 0 ? each : { ...each, holder: first.fitted.key })),
    )
    .sort((a, b) => a.fitted.key.index - b.fitted.key.index)
}

function choiceNotes(layout: Layout, leftOut: { choice: Choice; reason: string }[], { rgb }: KeyboardOptions): Note[] {
  const others = otherChoices(layout.options).length
  if (others === 0) return ["The layout has no options, so the board takes one layout, as without ‹multiLayout›."]
  const notes: Note[] = [...groupBy(leftOut, ({ reason }) => reason)].map(([reason, some]) => {
    const names = listed(some.map(({ choice }) => describeChoice(choice)))
    return warning(
      "layout",
      `${some.length > 1 ? `The choices ${names} are each` : `The choice ${names} is`} left out: ${reason}. To put one first, give it to ‹options›.`,
    )
  })
  if (rgb && leftOut.length < others)
    notes.push("The LEDs lie under the keys of the chosen options, and stay there whichever are fitted.")
  return notes
}

import { round, subtract } from "../geometry/point"
import { boundsOf, centreOf, contains, counterClockwise, mirrorPolygon, type Polygon } from "../geometry/polygon"
import { identified } from "../layouts/key-ids"
import type { Layout, LayoutHints } from "../layouts/layout"
import { earlierCopper } from "../model/lock"
import { carriedNotes, warning } from "../options/advice"
import type { BoardName } from "../options/board-settings"
import { checkChipOptions } from "../options/check-chip-options"
import { checkOptions } from "../options/check-options"
import { DEFAULT_RULES, type FabRules } from "../options/fab-rules"
import { DEFAULTS, type KeyboardOptions } from "../options/keyboard-options"
import { boardOutline, CASE_FORMS } from "../parts/case-forms"
import { controllerSpec } from "../parts/look-up"
import { MOUNT_NEEDS } from "../parts/mounts"
import { checkOutline } from "./check-outline"
import { planChoices, withEveryChoice } from "./choices/plan-choices"
import { withSharedNames } from "./choices/seated-parts"
import { drawnMarks } from "./drawn-marks"
import { cableNotes, extrasFor } from "./extras"
import { electronicsFor, pointOn } from "./given-places"
import { planHandedness } from "./handedness"
import { withHints, withoutDrawnRing } from "./hinted-options"
import { inBoardFrame } from "./hinted-parts"
import { keyNames } from "./key-circuit"
import type { PlanKey } from "./keys"
import { aligned } from "./lock/align"
import { askedOf } from "./lock/asked"
import { spotsOf } from "./lock/frame"
import { keptKeyNames } from "./lock/kept-references"
import { lockIn } from "./lock/read-lock"
import { openNotes } from "./open-notes"
import { isAtOwnPitch } from "./pitch"
import { ownPartsOn } from "./placement/own-parts"
import { NoRoomInRing } from "./placement/ring"
import { type BoardPlan, type BoardSpec, layOutBoards } from "./plan-board"
import { controllerOf, planKeyStage } from "./plan-keys"
import { asOneBoard, checkReversible } from "./reversible"
import { withWaysOut } from "./ways-out"

/** One board, or the left half and then the right; a reversible board is planned as the left. All lie in one frame, with the keys' centre as its origin. */
export function planKeyboard(drawn: Layout, given: KeyboardOptions = {}, rules = DEFAULT_RULES): BoardPlan[] {
  checkOptions(given)
  const layout = identified(given.multiLayout ? withEveryChoice(drawn, given) : drawn)
  const planned = (wanted: Layout): BoardPlan[] => withWaysOut(wanted, given, () => planLayout(wanted, given, rules))
  try {
    return planned(layout)
  } catch (error) {
    const plainer = error instanceof NoRoomInRing && withoutDrawnRing(layout, given)
    if (!plainer) throw error
    return planned(plainer)
  }
}

function planLayout(layout: Layout, given: KeyboardOptions, rules: FabRules): BoardPlan[] {
  checkChipOptions(controllerOf(layout, given), given)
  checkReversible(given)
  const { options, notes: hintNotes } = withHints(layout, given)
  const { hints = {} } = layout
  const staged = planKeyStage(layout, options, rules)
  const keyPlan = options.reversible ? asOneBoard(staged) : staged
  const { fitting, controller, special, centre } = keyPlan
  const choices = options.multiLayout ? planChoices(layout, keyPlan, options) : undefined
  const halves = (options.reversible ? keyPlan.boards.slice(0, 1) : keyPlan.boards).map((half, i) => ({
    ...half,
    keys: choices?.boards[i].map(({ fitted }) => fitted.key) ?? half.keys,
  }))
  const { straps, notes: handNotes } = planHandedness(choices?.wiring ?? keyPlan, options)
  const { pitch } = fitting
  const ownNames = keyNames(halves.flatMap((half) => half.keys).sort((a, b) => a.index - b.index))
  const fresh = choices ? withSharedNames(ownNames, choices.boards.flat()) : ownNames
  // A key that only lends another stabilizer to a switch is no part of its own.
  const switches = halves.map(({ keys }) => keys.filter((key) => fresh.get(key)?.switch))
  const locked = lockIn(options)?.boards.map((board, i) => aligned(board, spotsOf(switches[i], pitch)))
  const names = locked
    ? keptKeyNames(
        fresh,
        halves.map(({ keys }) => keys),
        locked,
      )
    : fresh

  const isRescaled = !isAtOwnPitch(layout, pitch)
  const form = options.fits && CASE_FORMS[options.fits]
  const placed: LayoutHints = isRescaled || form ? {} : hints
  const layoutNotes = [
    ...openNotes(layout, given),
    ...hintNotes,
    ...(choices?.notes ?? []),
    ...handNotes,
    ...cableNotes(controllerSpec(controller), options),
  ]
  if ((isRescaled || form) && (hints.outline || hints.controllerPlacement || hints.mountingHoles || hints.texts)) {
    layoutNotes.push(
      warning(
        "placement",
        `The layout's outline and the places of its parts do not fit this ${form ? "case" : "pitch"}, and were not used.`,
      ),
    )
  }
  const extras = extrasFor(controllerSpec(controller), options)
  checkOutline(
    options,
    halves.flatMap(({ keys }) => keys),
  )
  const outline = form ? boardOutline(form) : options.outline
  const rings = outline ? [outline] : placed.outline?.map((ring) => ring.map((point) => subtract(point, centre)))

  const needsHoles = !form && MOUNT_NEEDS[options.case?.mount ?? "tray"].screwsBoard
  const {
    mountingHoles = needsHoles ? undefined : [],
    margin = DEFAULTS.margin,
    cornerRadius = DEFAULTS.cornerRadius,
  } = options
  const boards = halves.map(({ keys }, i): BoardSpec => {
    const name: BoardName = keyPlan.boards.length === 1 ? "main" : i === 0 ? "left" : "right"
    return {
      name,
      keys,
      seated: choices?.boards[i],
      layoutOptions: choices?.offered.layoutOptions,
      names,
      locked: locked?.[i],
      fitting,
      special,
      strap: straps[name],
      electronics: electronicsFor(name, { controller, centre, extras }, placed, options),
      style: {
        manner: options.outlineStyle ?? DEFAULTS.outlineStyle,
        margin,
        cornerRadius,
        given: rings && ringsFor(keys, rings, name),
      },
      drawn: drawnMarks(placed, centre, name),
      own: ownPartsOn(
        name,
        inBoardFrame(options.parts ?? [], centre),
        staged.boards.flatMap((board) => board.keys),
      ),
      mountingHoles: Array.isArray(mountingHoles) ? mountingHoles.map((hole) => pointOn(name, hole)) : mountingHoles,
    }
  })
  return layOutBoards(boards, options).map(({ said, ...plan }, i) => ({
    ...plan,
    ...choices?.offered,
    planned: { origin: [round(centre.x, 5), round(centre.y, 5)], asked: askedOf(boards[i], options), said },
    earlier: locked?.[i] && earlierCopper(locked[i]),
    ...carriedNotes([...(i === 0 ? layoutNotes : []), ...halves[i].notes, ...plan.notes]),
  }))
}

/** The given outlines that are this board's: those under its keys or, on a split, their mirror images. */
function ringsFor(keys: readonly PlanKey[], rings: Polygon[], name: BoardName): Polygon[] | undefined {
  const solids = rings.map(counterClockwise)
  const holdsKeys = (ring: Polygon): boolean => keys.some((key) => contains(ring, key.pose))
  if (name === "main") return solids.some(holdsKeys) ? solids.filter(holdsKeys) : undefined
  // A ring around both halves is neither's.
  const oneSided = solids.filter((ring) => Math.abs(centreOf(boundsOf(ring)).x) > 10)
  const mirrored = oneSided.map(mirrorPolygon)
  return [oneSided, mirrored].map((some) => some.filter(holdsKeys)).find((some) => some.length > 0)
}

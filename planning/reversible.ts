import { DeadEnd, DesignError, InputError, listed } from "../errors"
import { least } from "../geometry/least"
import { add, distance, ORIGIN, type Point, subtract } from "../geometry/point"
import { boundsOf, centreOf, mirrorPolygon } from "../geometry/polygon"
import type { KeyboardOptions } from "../options/keyboard-options"
import { describeKey, type PlanKey } from "./keys"
import { TOLERANCE } from "./mirroring"
import type { KeyPlan } from "./plan-keys"

/** A key that has to move further than this is worth a note. */
const NOTICED = 0.05

/** Refuses what no board that is turned over can be. */
export function checkReversible(options: KeyboardOptions): void {
  if (!options.reversible) return
  if (!options.split) {
    throw new InputError(
      'A reversible board is both halves of a split. Add ‹split› or, if the layout is one half, ‹split="mirror"›.',
    )
  }
  if (options.handwired) {
    throw new InputError("A hand-wired keyboard has no board to turn over. Leave out ‹handwired› or ‹reversible›.")
  }
  if (options.multiLayout) {
    throw new InputError(
      "Two-sided switches leave no room for other layouts' holes. Leave out ‹multiLayout› or ‹reversible›.",
    )
  }
}

const middleOf = (keys: readonly PlanKey[]): Point => centreOf(boundsOf(keys.flatMap((key) => key.cells.flat())))

const mirrored = (point: Point): Point => mirrorPolygon([point])[0]

/** How far the right key is from the left key's mirror image: the most of its stem and its cap's corners. */
function misfit(left: PlanKey, right: PlanKey, shift: Point): number {
  const image = (point: Point): Point => add(mirrored(point), shift)
  const stems = distance(left.pose, image(right.pose))
  const [own, images] = [left.cells.flat(), right.cells.flat().map(image)]
  if (stems > TOLERANCE || own.length !== images.length) return Infinity
  return Math.max(stems, ...own.map((corner) => Math.min(...images.map((other) => distance(corner, other)))))
}

/** One set of holes takes a switch or an encoder, on both hands alike. */
function refuseLoneEncoders(keys: readonly PlanKey[]): void {
  const pairs = keys.map((key) => [key, key.image ?? key].sort((a, b) => Number(b.encoder) - Number(a.encoder)))
  const lone = pairs.filter(([first, second]) => first.encoder && !second.encoder)
  if (lone.length === 0) return
  const named = lone.map(
    ([knob, key]) => `${describeKey(knob)} is an encoder and its image, ${describeKey(key)}, a switch`,
  )
  const encoders = pairs
    .flatMap((pair) => (pair[0].encoder ? pair.map(({ index }) => index + 1) : []))
    .sort((a, b) => a - b)
  throw new DeadEnd(
    `One board serves both halves, so an encoder needs one opposite it: ${listed(named)}.`,
    "Make them alike, or leave out ‹reversible›.",
    [{ encoders }, { reversible: undefined }],
  )
}

/**
 * The one board of a reversible split: the left half's keys, each with the key that it is on the right hand.
 * Both of the plan's boards are that one.
 */
export function asOneBoard(plan: KeyPlan): KeyPlan {
  const [left, right] = plan.boards
  const pairedBy = (shift: Point): { keys: PlanKey[]; shift: Point } => ({
    keys: left.keys.map((key) => ({
      ...key,
      image: right.keys.find((other) => misfit(key, other, shift) < TOLERANCE),
    })),
    shift,
  })
  // A file may draw one half lower than the other.
  const shifts = [ORIGIN, subtract(middleOf(left.keys), mirrored(middleOf(right.keys)))]
  const { keys, shift } = least(shifts.map(pairedBy), (paired) => paired.keys.filter(({ image }) => !image).length)
  const odd = {
    left: keys.filter(({ image }) => !image),
    right: right.keys.filter((key) => !keys.some(({ image }) => image === key)),
  }
  const lists = Object.entries(odd).flatMap(([hand, some]) =>
    some.length > 0 ? `on the ${hand}, ${listed(some.map(describeKey))}` : [],
  )
  if (lists.length > 0) {
    throw new DesignError(
      `One board can serve only halves that mirror each other, and these keys have no like key on the other half: ${lists.join("; ")}. Make them alike, or leave out ‹reversible›.`,
    )
  }
  refuseLoneEncoders(keys)
  const moved = Math.max(...keys.map((key) => misfit(key, key.image ?? key, shift)))
  const notes = [
    ...left.notes,
    ...right.notes,
    ...(moved > NOTICED ? [`Keys of the right half moved by up to ${moved.toFixed(2)} mm, to mirror the left.`] : []),
  ]
  return { ...plan, boards: [notes, []].map((own) => ({ keys, notes: own })) }
}

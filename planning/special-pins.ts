import { DeadEnd, InputError, withArticle } from "../errors"
import { wishesFor } from "../features/index"
import type { KeyboardOptions } from "../options/keyboard-options"
import { type ControllerSpec, signalPins } from "../parts/controller-spec"
import type { PlanKey } from "./keys"
import { steadiestFirst } from "./lock/kept-pins"
import { lockIn } from "./lock/read-lock"

/** Controller pin names by net. */
export type PinsByNet = Record<string, string>

interface Job {
  what: string
  nets: string[]
  choices: string[][]
}

/** Pins for the jobs that only some pins can do. Both halves of a split get the same. */
export function specialPins(spec: ControllerSpec, options: KeyboardOptions): PinsByNet {
  const jobs = wishesFor(options, spec).flatMap(({ what, pins = [] }) => pins.map((job) => ({ what, ...job })))
  const fixed = fixedPins(spec, options)
  const lock = lockIn(options)
  const steady = lock && jobs.map((job) => ({ ...job, choices: steadiestFirst(job.choices, job.nets, lock, spec) }))
  const served = serve(steady ?? jobs, fixed)
  if (served) return served
  const stuck = jobs.find((_, i) => !serve(jobs.slice(0, i + 1), fixed)) ?? jobs[0]
  const rivals = [
    ...jobs.slice(0, jobs.indexOf(stuck)).map((job) => job.what),
    ...(fixed.length ? ["the pins that you chose"] : []),
  ]
  if (stuck.choices.length === 0)
    throw new DeadEnd(`${withArticle(spec.name, "A")} has no pin for ${stuck.what}.`, "Use another ‹controller›.")
  throw new DeadEnd(
    `On ${withArticle(spec.name)}, ${stuck.what} needs ${stuck.choices
      .slice(0, 5)
      .map((pins) => pins.join(" + "))
      .join(" or ")}, which ${rivals.join(" and ")} already took.`,
    "Leave one out, or use another ‹controller›.",
  )
}

/** A net that an earlier job has been given a pin for is a bus: a later job takes it on that pin, or not at all. */
export function serve([job, ...rest]: Job[], taken: string[], served: PinsByNet = {}): PinsByNet | undefined {
  if (!job) return served
  for (const pins of job.choices) {
    const fits = pins.every((pin, i) => (job.nets[i] in served ? served[job.nets[i]] === pin : !taken.includes(pin)))
    const own = Object.fromEntries(job.nets.map((net, i) => [net, pins[i]]))
    const all = fits ? serve(rest, [...taken, ...pins], { ...served, ...own }) : undefined
    if (all) return all
  }
  return undefined
}

function fixedPins(spec: ControllerSpec, { rowPins = [], colPins = [] }: KeyboardOptions): string[] {
  const valid = signalPins(spec).map((pin) => pin.name)
  const fixed = [...rowPins, ...colPins]
  for (const [i, pin] of fixed.entries()) {
    if (!valid.includes(pin)) {
      throw new InputError(
        `${withArticle(spec.name, "A")} has no pin "${pin}" for a row or column. Choose from: ${valid.join(", ")}.`,
      )
    }
    if (fixed.indexOf(pin) < i)
      throw new InputError(`Pin ${pin} is given twice in ‹rowPins› and ‹colPins›. Give each once.`)
  }
  return fixed
}

/** The nets of the features' that any free pin can serve. */
export const freeNets = (spec: ControllerSpec, options: KeyboardOptions): string[] =>
  wishesFor(options, spec).flatMap(({ freeNets = [] }) => freeNets)

/** How many pins the matrix cannot have. */
export function reservedPins(keys: readonly PlanKey[], spec: ControllerSpec, options: KeyboardOptions): number {
  const nets = wishesFor(options, spec).flatMap(({ pins = [] }) => pins.flatMap((job) => job.nets))
  return new Set([...nets, ...freeNets(spec, options)]).size + 2 * keys.filter((key) => key.encoder).length
}

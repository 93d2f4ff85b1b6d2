import type { LockedBoard } from "../../model/lock"
import type { KeyNames } from "../key-circuit"
import type { PlanKey } from "../keys"
import type { PlannedPart } from "../planned-part"

const letters = (reference: string): string => reference.replace(/\d+$/, "")

/** The next number after all that are or were in use. One that a deleted part had is not given to another. */
export function nextAfter(taken: Set<string>, like: string): string {
  const prefix = letters(like)
  const numbers = [...taken].flatMap((each) => (letters(each) === prefix ? Number(each.slice(prefix.length)) : []))
  const reference = `${prefix}${Math.max(0, ...numbers) + 1}`
  taken.add(reference)
  return reference
}

const referencesOn = (boards: readonly LockedBoard[]): Set<string> =>
  new Set(boards.flatMap(({ parts }) => Object.values(parts).map(({ reference }) => reference)))

/** Keys and their diodes keep their references. `halves[i]` stand on `boards[i]`, which is aligned with them. */
export function keptKeyNames(
  fresh: Map<PlanKey, KeyNames>,
  halves: readonly (readonly PlanKey[])[],
  boards: readonly LockedBoard[],
): Map<PlanKey, KeyNames> {
  const taken = referencesOn(boards)
  return new Map(
    [...fresh].map(([key, names]) => {
      const { parts } = boards[halves.findIndex((keys) => keys.includes(key))]
      const nameOf = (id: string, like: string): string => {
        const before = parts[id]?.reference
        // On a board for several layouts, a key that shares a switch or a diode has no name for it.
        if (like === "") return like
        return before && letters(before) === letters(like) ? before : nextAfter(taken, like)
      }
      const id = `key/${key.source.id}`
      return [key, { switch: nameOf(id, names.switch), diode: nameOf(`${id}/diode`, names.diode) }]
    }),
  )
}

/** Every other part keeps its reference too. A new one gets its usual one if that is free. `named` are the keys'. */
export function withKeptReferences(
  parts: readonly PlannedPart[],
  board: LockedBoard,
  named: Iterable<KeyNames>,
): PlannedPart[] {
  const ofKeys = new Set([...named].flatMap((names) => [names.switch, names.diode]))
  const isNamed = (planned: PlannedPart): boolean =>
    "key" in planned || Boolean(planned.matrix) || planned.part.kind === "own"
  const taken = new Set([
    ...referencesOn([board]),
    ...ofKeys,
    ...parts.filter(isNamed).map(({ reference }) => reference),
  ])
  const isUsers = (name: string): boolean =>
    parts.some(({ part, reference }) => part.kind === "own" && reference === name)
  const decided = (part: PlannedPart): string | undefined => {
    if (isNamed(part)) return part.reference
    const before = board.parts[part.id]?.reference
    if (before && letters(before) === letters(part.reference) && !isUsers(before)) return before
    return taken.size < taken.add(part.reference).size ? part.reference : undefined
  }
  const references = parts.map(decided)
  return parts.map((part, i) => ({ ...part, reference: references[i] ?? nextAfter(taken, part.reference) }))
}

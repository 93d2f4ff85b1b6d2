import { DesignError } from "../../errors"
import { intersection } from "../../geometry/clipping"
import { least } from "../../geometry/least"
import { distance } from "../../geometry/point"
import { areaOf } from "../../geometry/polygon"
import { mention } from "../../options/spec/mention"
import { describeKey, type PlanKey } from "../keys"

export type KeyPair = [PlanKey, PlanKey]

const MOST_PAIRS_NAMED = 6
/** In mm². Caps that share more are not just drawn tight. */
const OVERLAID = 30
const MOST_EXCLUDED = 24

/** One cap is drawn over the other, so no such keyboard can exist as drawn. */
export const areOverlaid = (a: PlanKey, b: PlanKey): boolean =>
  distance(a.pose, b.pose) < 200 && areaOf(intersection([a.cells[0]], [b.cells[0]])) > OVERLAID

/** Few keys without which no pair is left. Of two alike the later goes, since files draw alternatives last. */
function spareKeys(pairs: KeyPair[]): PlanKey[] {
  const spare: PlanKey[] = []
  for (let left = pairs; left.length > 0 && spare.length <= MOST_EXCLUDED; ) {
    const latestFirst = [...new Set(left.flat())].sort((a, b) => b.index - a.index)
    const worst = least(latestFirst, (key) => -left.filter((pair) => pair.includes(key)).length)
    spare.push(worst)
    left = left.filter((pair) => !pair.includes(worst))
  }
  return spare.sort((a, b) => a.index - b.index)
}

/** The option that leaves these keys out. */
export function excluding(keys: readonly PlanKey[]): string {
  const exclude = keys.map(({ source, index }) => source.name ?? String(source.numberInFile ?? index + 1))
  const counting = keys.some(({ source }) => source.numberInFile) ? " (which also counts the excluded keys)" : ""
  return `${mention("exclude", exclude)}${counting}`
}

function wayOut(pairs: KeyPair[]): string {
  if (pairs.flat().some(({ isAdded }) => isAdded)) return "leave out a key that you added"
  const spare = pairs.every(([a, b]) => areOverlaid(a, b)) ? spareKeys(pairs) : []
  if (spare.length > 0 && spare.length <= MOST_EXCLUDED) {
    // Only switches can be choices of one board.
    const choices = pairs.flat().some((key) => key.encoder) ? "" : ", or build every alternative with ‹multiLayout›"
    return `leave out what is an alternative, or no key at all, with ${excluding(spare)}${choices}`
  }
  const fromErgogen = pairs.some(([key]) => key.source.name !== undefined)
  return fromErgogen ? "leave out the points that are not keys with ‹exclude›" : "use a larger ‹pitch›"
}

export function collision(pairs: KeyPair[], cause: string): DesignError {
  const named = pairs
    .slice(0, MOST_PAIRS_NAMED)
    .map(([a, b]) => `${describeKey(a)} and ${describeKey(b)}, ${distance(a.pose, b.pose).toFixed(1)} mm apart`)
  const more = pairs.length > named.length ? `; and ${pairs.length - named.length} more pairs` : ""
  return new DesignError(
    `These keys collide: ${named.join("; ")}${more}. ${cause}: move them apart, or ${wayOut(pairs)}.`,
  )
}

import { DesignError, listed } from "../errors"
import { contains, mirrorPolygon } from "../geometry/polygon"
import type { KeyboardOptions } from "../options/keyboard-options"
import type { PlanKey } from "./keys"
import { describeKey } from "./keys"
/**
 * An outline grows where a part needs a little more room. One that leaves out whole keys was given by mistake, such as
 * in key units. On a split, the other half has its mirror image.
 */
export function checkOutline({ outline, split }: KeyboardOptions, keys: readonly PlanKey[]): void {
  if (!outline) return
  const rings = split ? [outline, mirrorPolygon(outline)] : [outline]
  const outside = keys.filter(({ pose }) => !rings.some((ring) => contains(ring, pose)))
  if (outside.length === 0) return
  throw new DesignError(
    `The outline is too small, or in the wrong place: it misses ${listed(outside.map(describeKey), 4)}. Its points are millimetres from the keys' centre. Make it larger, or leave out ‹outline›.`,
  )
}

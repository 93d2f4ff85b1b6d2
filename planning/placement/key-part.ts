import { DesignError } from "../../errors"
import type { KeyOptions } from "../../options/keyboard-options"
import type { KeycapShape } from "../../parts/keycap"
import { barOf, halfSpanFor, STABILIZERS, type StabilizerFit } from "../../parts/stabilizers"
import type { SwitchSpec } from "../../parts/switches"

/** The stabilizer that a cap of this size takes, along its longer side, if any. One that needs it and has none is refused. */
export function stabilizerFor(
  spec: SwitchSpec,
  cap: KeycapShape & { unstabilized?: boolean },
  spans: KeyOptions["stabilizerSpans"] = {},
): StabilizerFit | undefined {
  if (!spec.stabilizer || cap.unstabilized) return undefined
  const { length, middle } = barOf(cap)
  const own = spans[length]
  const halfSpan = own === undefined ? halfSpanFor(STABILIZERS[spec.stabilizer], length) : own / 2
  if (!halfSpan && length >= 2) {
    throw new DesignError(
      `A ${length}u key needs a stabilizer, and none of that size is known for ${spec.name} switches. Use keys of up to 2.75u or another ‹switch›, or give the span of a wire that you have with ‹stabilizerSpans›.`,
    )
  }
  // A vertical key has its wire on the left, which is inward at a board's right edge.
  return halfSpan
    ? { halfSpan, rotation: cap.height > cap.width ? -90 : 0, ...(middle && { shift: middle * spec.pitch.x }) }
    : undefined
}

export const capOf = ({ width, height, second }: KeycapShape): KeycapShape =>
  second ? { width, height, second } : { width, height }

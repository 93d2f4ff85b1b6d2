import { listed } from "../errors"
import { round } from "../geometry/point"
import { type Note, notesIf, warning } from "../options/advice"
import { mention } from "../options/spec/mention"
import { switchSpec } from "../parts/look-up"
import { barOf, doubtAboutSpan } from "../parts/stabilizers"
import { describeKey } from "./keys"
import type { FittedKey, KeyFitting } from "./placement/fit-keys"

/** What a builder would not guess from the options. */
export function fittingNotes(
  keys: readonly FittedKey[],
  { facing, switch: choice, stabilizerSpans = {} }: KeyFitting,
): Note[] {
  const list = (some: FittedKey[]): string => listed(some.map(({ key }) => describeKey(key)))
  const tight = keys.filter(({ part }) => part.kind === "key" && part.stabilizer?.tight)
  const turned = keys.filter(
    ({ part, key }) =>
      part.kind === "key" &&
      key.source.switchRotation === undefined &&
      part.switchRotation !== (facing === "north" ? 180 : 0),
  )
  const bare = keys.filter(
    ({ part, key }) =>
      part.kind === "key" &&
      !part.stabilizer &&
      !key.source.unstabilized &&
      Math.max(part.cap.width, part.cap.height) >= 2,
  )
  const shrunk = keys.filter(
    ({ part, key }) => part.kind === "key" && part.cap.width * part.cap.height < key.source.width * key.source.height,
  )
  const isCherry = switchSpec(choice).stabilizer === "cherry"
  const doubtful = keys.flatMap(({ part, key }) => {
    const { length } = barOf(key.source)
    const doubt = isCherry && !(length in stabilizerSpans) && doubtAboutSpan(length)
    if (!doubt || part.kind !== "key" || !part.stabilizer) return []
    const span = round(2 * part.stabilizer.halfSpan, 2)
    const fact = `The stabilizer stems of ${describeKey(key)} are ${span} mm apart. ${doubt}`
    return warning(
      "stabilizer",
      `${fact} Measure your keycap, and give its span with ${mention("stabilizerSpans", { [length]: span })}.`,
    )
  })
  return notesIf(
    ...doubtful,
    shrunk.length > 0 &&
      warning(
        "layout",
        `The layout draws ${list(shrunk)} over another key, where no stabilizer fits. It is built as a 1u key: check the layout before you order.`,
      ),
    tight.length > 0 &&
      warning(
        "stabilizer",
        `The stabilizer holes of ${list(tight)} are drawn 0.11 mm together to leave board between them and their neighbours'. Use screw-in stabilizers there.`,
      ),
    turned.length > 0 &&
      `To clear ${isCherry ? "a neighbour" : "a neighbour or a stabilizer"}, the switch is rotated at ${list(turned)}.`,
    bare.length > 0 &&
      warning("stabilizer", `The catalogue has no stabilizer for this switch, so there is none under ${list(bare)}.`),
  )
}

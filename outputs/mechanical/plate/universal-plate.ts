import type { BuiltKey } from "../../../board/built-keyboard"
import { listed } from "../../../errors"
import { difference, type Region, simplify } from "../../../geometry/clipping"
import { groupBy } from "../../../geometry/collections"
import { piecesOf } from "../../../geometry/pieces"
import { toWorld } from "../../../geometry/point"
import { areaOf, contains } from "../../../geometry/polygon"
import { type Note, warning } from "../../../options/advice"
import { describeChoice } from "../../../options/assemblies"
import { sturdy } from "../outlines"
import type { Sheet } from "../sheets/sheet"
import type { Stack } from "../stack/stack"
import { stabilizerCutouts, switchCutout, switchPose } from "./cutouts"
import { drilled, type Plate } from "./plate"

/** Millimetres. A thinner web between two choices' cutouts would bend, so it is cut away. */
const THINNEST_WEB = 1
/** A switch is held if the plate lies along this share of each of two opposite sides. */
const LEAST_GRIP = 0.4
const SAMPLES = 14
/** Square millimetres. A smaller piece that the cutouts set free just falls out. */
const SCRAP = 150

function isHeldBy(region: Region, key: BuiltKey): boolean {
  if (!key.switch) return true
  const { width, height } = key.switch.plate.cutout
  const pose = switchPose(key)
  const gripAlong = (at: (share: number) => { x: number; y: number }): number =>
    Array.from({ length: SAMPLES }, (_, i) => toWorld(pose, at((i + 0.5) / SAMPLES - 0.5))).filter(
      (point) => region.filter((ring) => contains(ring, point)).length % 2 === 1,
    ).length / SAMPLES
  const out = THINNEST_WEB / 2
  return [
    (side: number): number => gripAlong((share) => ({ x: share * width, y: side * (height / 2 + out) })),
    (side: number): number => gripAlong((share) => ({ x: side * (width / 2 + out), y: share * height })),
  ].some((grip) => grip(-1) >= LEAST_GRIP && grip(1) >= LEAST_GRIP)
}

/** The plate with the cutouts of each further choice that leaves it in one piece and every switch held. */
export function universalPlate(
  { keys, alternatives, stabilizersInPlate }: Stack,
  { sheet }: Plate,
): { sheet?: Sheet; notes: Note[] } {
  if (alternatives.length === 0) return { notes: [] }
  let { region } = sheet
  const pieces = piecesOf(region).length
  const held = keys.filter((key) => isHeldBy(region, key))
  const leftOut: string[] = []
  const choices = groupBy(alternatives, ({ choice }) => (choice ? describeChoice(choice) : ""))
  for (const [name, own] of choices) {
    const cutouts = own.flatMap((key) => [switchCutout(key), ...stabilizerCutouts(key, stabilizersInPlate)])
    const cut = piecesOf(simplify(sturdy(difference(region, cutouts), THINNEST_WEB), 0.001)).filter(
      (piece) => areaOf(piece) > SCRAP,
    )
    const touched = [...held, ...own].filter(
      (key) => key.choice || own.some(({ x, y }) => Math.hypot(key.x - x, key.y - y) < 90),
    )
    if (cut.length > pieces || !touched.every((key) => isHeldBy(cut.flat(), key))) leftOut.push(name)
    else {
      region = cut.flat()
      held.push(...own)
    }
  }
  const isMade = leftOut.length < choices.size
  const lack = isMade ? "The universal plate does not take" : "There is no universal plate for"
  const note = `${lack} ${listed(leftOut)}: its webs would be too weak to hold every switch. For a plate of your choices, build with ‹options›.`
  return {
    sheet: isMade ? drilled(region, sheet.holes) : undefined,
    notes: leftOut.length > 0 ? [warning("case", note)] : [],
  }
}

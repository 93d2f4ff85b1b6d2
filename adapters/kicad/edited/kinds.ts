import { InputError } from "../../../errors"
import type { Part } from "../../../features/catalogue"
import { isKeyPart } from "../../../features/catalogue"
import { least } from "../../../geometry/least"
import { distance, ORIGIN } from "../../../geometry/point"
import { asFootprint } from "../../../model/as-footprint"
import type { Board, PartDefinition, PlacedPart } from "../../../model/board"
import { definitionOf } from "../../../model/definitions"
import { MOUNTING } from "../../../parts/extras"
import { mountedOn } from "../../../parts/footprint"
import type { PlacedFootprint } from "../read/footprint"
import { unescaped } from "../read/texts"
import type { Original } from "./identity"
import { isFootprintOf } from "./identity"

/** What a footprint on the edited board is. */
export interface Kind {
  definition: PartDefinition
  part?: Part
  /** The part of the earlier board whose pins it has. */
  like?: PlacedPart
}

/** By the letters of a reference. KiCad's footprints for these have the cathode as pad 1. */
const KINDS: Record<string, string> = { R: "resistor", C: "capacitor", D: "diode" }

/** Another package does the same job, which the wiring shows. */
const REPLACEABLE = ["resistor", "capacitor", "diode"]

const EXPONENTS: Record<string, number> = { p: -12, n: -9, u: -6, µ: -6, m: -3, R: 0, k: 3, K: 3, M: 6 }

/** Of `4.7k`, `4k7` or `100 nF`. */
function amountIn(value = ""): number | undefined {
  const [, whole, unit, fraction] = /^(\d+(?:\.\d+)?) ?([pnuµmRkKM])?(\d*)/.exec(value) ?? []
  return whole === undefined ? undefined : Number(`${whole}${fraction && `.${fraction}`}e${EXPONENTS[unit] ?? 0}`)
}

function amountsOf(kind: string | undefined, value?: string): Pick<PartDefinition, "ohms" | "farads"> {
  const amount = amountIn(value)
  if (amount === undefined) return {}
  return kind === "resistor" ? { ohms: amount } : kind === "capacitor" ? { farads: amount } : {}
}

const lcscOf = ({ fields }: PlacedFootprint): string | undefined =>
  [...fields].find(([name, number]) => /^(LCSC|JLC)/i.test(name) && /^C\d+$/.test(number.trim()))?.[1].trim()

const valueIn = ({ fields, footprint }: PlacedFootprint): string => unescaped(fields.get("Value") || footprint.name)

function foreignKind(placed: PlacedFootprint): Kind {
  const footprint = asFootprint(placed.footprint)
  const hasTwoPins =
    footprint.pads
      .map(({ name }) => name)
      .sort()
      .join() === "1,2"
  const byLetter = hasTwoPins ? KINDS[placed.reference.replace(/\d+$/, "")] : undefined
  const kind = footprint.name.startsWith("LED") ? "LED" : (byLetter ?? "part")
  const hasCathode = hasTwoPins && (kind === "diode" || kind === "LED")
  const pads = footprint.pads.map((pad) => (hasCathode ? { ...pad, name: pad.number === 1 ? "C" : "A" } : pad))
  const purchases = [{ description: valueIn(placed), lcsc: lcscOf(placed) }]
  return {
    definition: {
      ...{ foreignKind: kind, footprint: { ...footprint, pads, lines: [], labels: [] }, purchases },
      ...(kind === "diode" && { symbol: kind }),
      ...amountsOf(kind, valueIn(placed)),
    },
  }
}

/** With the value or the LCSC number that the user gave it. A new value is not what the old number buys. */
function asBought(definition: PartDefinition, placed: PlacedFootprint, was: Original): PartDefinition {
  const [first, ...others] = definition.purchases
  const [description, lcsc] = [valueIn(placed), lcscOf(placed)]
  const kind = was.part.part?.kind ?? definition.foreignKind
  const hasAmount = kind === "resistor" || kind === "capacitor"
  const isOtherValue = hasAmount && amountIn(description) !== amountIn(was.value)
  const isOtherNumber = lcsc !== undefined && lcsc !== was.lcsc
  if (!first || (!isOtherValue && !isOtherNumber)) return definition
  const purchase = { description, ...(isOtherNumber && { lcsc }) }
  return { ...definition, ...amountsOf(kind, description), purchases: [purchase, ...others] }
}

function kindLike(was: Original, placed: PlacedFootprint, { definitions }: Board): Kind {
  const { part, side, definition: name } = was.part
  if (isKeyPart(part) && placed.footprint.side !== side) {
    throw new InputError(
      `${placed.reference} is flipped, so its keycap would be under the board. Put it on the ${side === "top" ? "front" : "back"}.`,
    )
  }
  const definition = { ...definitions[name], footprint: mountedOn(placed.footprint.side, definitions[name].footprint) }
  return { part, like: was.part, definition: asBought(definition, placed, was) }
}

/** One of KiCad's own for an M2 screw. The case gives it a post. */
function isMountingHole({ footprint: { name, lands } }: PlacedFootprint): boolean {
  const [{ drill, copper } = lands[0] ?? {}, ...more] = lands
  const isCentred = drill !== undefined && distance(drill, ORIGIN) === 0 && drill.width === drill.height
  const fitsScrew = isCentred && drill.width >= MOUNTING.hole - 0.1 && drill.width <= MOUNTING.hole + 0.3
  return name.startsWith("MountingHole") && fitsScrew && !copper && more.length === 0
}

/** A footprint that is no part of the earlier board may be a copy of one: a further key, diode, LED or hole. */
export function addedKind(placed: PlacedFootprint, originals: Original[], board: Board): Kind {
  const name = placed.footprint.name
  const alike = originals.filter(
    ({ footprintName, part }) =>
      [name, name.replace(/_\d+$/, "")].includes(footprintName) && isFootprintOf(placed, part),
  )
  // Keys of many widths share a footprint.
  const misfit = ({ value, part: { part } }: Original): number =>
    Number(value !== valueIn(placed)) +
    Number(Boolean(part?.only)) +
    (isKeyPart(part) ? (part.cap.width * part.cap.height) / 100 : 0)
  if (alike.length > 0) return kindLike(least(alike, misfit), placed, board)
  if (!isMountingHole(placed)) return foreignKind(placed)
  const part: Part = { kind: "mounting-hole" }
  return { part, definition: definitionOf(part, placed.footprint.side) }
}

/** Any other catalogue part stays what it was, and the checks say if its footprint no longer fits it. */
export function keptKind(placed: PlacedFootprint, was: Original, board: Board): Kind {
  const { part } = was.part
  const isReplaced = (!part || REPLACEABLE.includes(part.kind)) && !isFootprintOf(placed, was.part)
  if (!isReplaced) return kindLike(was, placed, board)
  const { definition } = foreignKind(placed)
  // The number in the field may be left from the old package.
  const purchases = definition.purchases.map(({ lcsc, ...rest }) => (lcsc === was.lcsc ? rest : { ...rest, lcsc }))
  return { definition: { ...definition, purchases } }
}

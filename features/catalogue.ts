import { controllerFootprint } from "../parts/controller-footprint"
import type { ControllerSpec } from "../parts/controller-spec"
import type { PartEntry } from "../parts/entry"
import { EXTRAS, type ExtraId } from "../parts/extras"
import type { Footprint, Purchase } from "../parts/footprint"
import { withHandMarks } from "../parts/hand-marks"
import { type KeyDetails, keyFootprint, turnedKey } from "../parts/key-footprint"
import type { ControllerPart, DiodeChoice, SwitchChoice } from "../parts/look-up"
import { controllerSpec, diodeSpec, switchSpec } from "../parts/look-up"
import type { OwnKind } from "../parts/own-part"
import { type Passive, passiveEntry } from "../parts/passives"
import type { Hand, Presence } from "../parts/presence"
import { rp2040Chip } from "../parts/rp2040/chip"
import { solderJumper } from "../parts/solder-jumper"
import { STABILIZERS } from "../parts/stabilizers"
import type { SwitchSpec } from "../parts/switches"
import { HALF_TURN, seatOf, twoSidedFootprint } from "../parts/two-sided"
import type { EncoderPart } from "./encoder"
import { encoderPart, isEncoder } from "./encoder"
import type { Variant } from "./feature"
import type { FeatureKind } from "./index"
import { featurePartOf } from "./index"

/** What a part is, and `only` which of the board's assemblies have it. Plain JSON, because it travels inside Circuit JSON. */
export type Part = CataloguePart & {
  only?: Presence
  /** Its footprint takes it on either hand of a reversible board. */
  twoSided?: boolean
}

type CataloguePart =
  | ({ kind: "key"; switch: SwitchChoice } & KeyDetails)
  | EncoderPart
  | { kind: "diode"; diode: DiodeChoice }
  | ControllerPart
  | Passive
  | OwnKind
  | ({ kind: Exclude<FeatureKind, EncoderPart["kind"]> } & Variant)
  | { kind: ExtraId | "solder-jumper" }

/** A switch or an encoder. */
export type KeyPart = Extract<Part, KeyDetails>

export const isKeyPart = (part?: Part): part is KeyPart => part?.kind === "key" || isEncoder(part)

/** All but the footprint, which for a key or a controller takes time to draw. */
export function entryOf(part: Part): Omit<PartEntry, "footprint"> {
  switch (part.kind) {
    case "key":
      return { purchases: keyPurchases(switchSpec(part.switch), part), symbol: "button" }
    case "diode":
      return { purchases: diodeSpec(part.diode).purchases, symbol: "diode", seat: HALF_TURN }
    case "controller":
      return controllerSpec(part.controller).bare ? rp2040Chip : controllerEntry(controllerSpec(part.controller))
    default:
      return wholeEntry(part)
  }
}

/** The real part that one hand solders to a two-sided footprint. A module keeps its holes by lying face down on one. */
export function partOnHand({ twoSided, ...part }: Part, hand: Hand): Part {
  if (!twoSided || hand === "left") return part
  if (part.kind === "controller") return { ...part, faceDown: !part.faceDown }
  if (part.kind === "key") return { kind: "key", switch: part.switch, ...turnedKey(part) }
  return isEncoder(part) ? encoderPart(turnedKey(part)) : part
}

export function footprintOf(part: Part): Footprint {
  if (!part.twoSided) return oneSidedFootprint(part)
  const [left, right] = (["left", "right"] as const).map((hand) => {
    const real = partOnHand(part, hand)
    const plain = oneSidedFootprint(real)
    return featurePartOf(real)?.reversible?.marked?.(plain, hand) ?? withHandMarks(plain, real, hand)
  })
  return twoSidedFootprint(part.kind, seatOf(entryOf(part)), left, right)
}

function oneSidedFootprint(part: Part): Footprint {
  switch (part.kind) {
    case "key":
      return keyFootprint(switchSpec(part.switch), part)
    case "diode":
      return diodeSpec(part.diode).footprint
    case "controller":
      if (controllerSpec(part.controller).bare) return rp2040Chip.footprint
      return controllerFootprint(controllerSpec(part.controller), part.faceDown)
    default:
      return wholeEntry(part).footprint
  }
}

function wholeEntry(part: Exclude<Part, { kind: "key" | "diode" | "controller" }>): PartEntry {
  switch (part.kind) {
    case "resistor":
    case "capacitor":
      return passiveEntry(part)
    case "own":
      return part.entry
    case "solder-jumper":
      return solderJumper(part.only?.hand ?? "left")
    default:
      return featurePartOf(part)?.entry(part as Variant) ?? EXTRAS[part.kind as ExtraId]
  }
}

/** What to buy for a part. The first entry is what gets soldered to its pads. */
export const purchasesOf = (part: Part): Purchase[] => entryOf(part).purchases

function keyPurchases(spec: SwitchSpec, { cap, stabilizer: fit }: KeyDetails): Purchase[] {
  if (!fit || !spec.stabilizer) return spec.purchases
  const { name, spans } = STABILIZERS[spec.stabilizer]
  const size = spans.find(([, span]) => span === fit.halfSpan)?.[0] ?? Math.max(cap.width, cap.height)
  return [...spec.purchases, { description: `${name}, ${size}u` }]
}

/** Its symbol has the pins as they stand on the module. */
function controllerEntry({ name, pins }: ControllerSpec): Omit<PartEntry, "footprint"> {
  const names = pins.map((pin) => pin.name)
  const half = Math.ceil(names.length / 2)
  return {
    purchases: [{ description: name }],
    symbol: { left: names.slice(0, half), right: names.slice(half).toReversed() },
  }
}

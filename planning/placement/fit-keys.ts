import { withArticle } from "../../errors"
import type { Part } from "../../features/catalogue"
import { encoderPart } from "../../features/encoder"
import { least } from "../../geometry/least"
import { compose, normalizeAngle, ORIGIN } from "../../geometry/point"
import { placePolygon, rectangle } from "../../geometry/polygon"
import { solid } from "../../geometry/shape"
import { ShapeIndex } from "../../geometry/shape-index"
import type { Pitch } from "../../layouts/layout"
import { placeOf } from "../../layouts/shape/place-of"
import type { FabRules } from "../../options/fab-rules"
import type { KeyOptions } from "../../options/keyboard-options"
import type { LockData } from "../../options/lock-option"
import type { KeyDetails } from "../../parts/key-footprint"
import { clearOfWindows } from "../../parts/key-footprint"
import type { SwitchChoice } from "../../parts/look-up"
import { switchSpec } from "../../parts/look-up"
import type { PlanKey } from "../keys"
import type { Kept } from "../lock/kept"
import { liesLike } from "../lock/kept-lie"
import { type PlannedPart, plannedPart } from "../planned-part"
import { areOverlaid, collision } from "./collision"
import { capOf, stabilizerFor } from "./key-part"
import { Occupancy } from "./occupancy"

export interface KeyFitting extends Omit<KeyOptions, "pitch"> {
  lock?: LockData
  switch: SwitchChoice
  pitch: Pitch
  rules: FabRules
}

export interface FittedKey extends PlannedPart {
  key: PlanKey
}

interface Variant {
  turn: number
  flip: boolean
  tight: boolean
  /** As a 1u key, whatever the layout draws. */
  shrunk?: boolean
  cost: number
}

const PLAIN: Variant = { turn: 0, flip: false, tight: false, cost: 0 }
const CLASH = 100
/** Enough that a key which is new or has moved turns before one that stays does. */
export const STAYING = 30
const PASSES = 6

/** Puts a switch at each key. Where two clash, their stabilizers and then the switches are turned until they do not. */
export function fitKeys(keys: readonly PlanKey[], fitting: KeyFitting, kept?: Kept): FittedKey[] {
  refuseCrowdedHousings(keys, fitting)
  const liesAsBefore = (fitted: FittedKey): boolean => liesLike(fitted, kept?.lieOf(fitted.key, fitting.facing))
  const first = (key: PlanKey): FittedKey => {
    const plain = fitKey(key, fitting, PLAIN)
    const others = kept && !liesAsBefore(plain) ? waysToFit(key, fitting).map(({ part }) => part) : []
    return others.find(liesAsBefore) ?? plain
  }
  const fitted = new Map(keys.map((key) => [key, first(key)]))
  const occupancy = new Occupancy(fitting.rules, fitted.values())
  const clashingPairs = (): [PlanKey, PlanKey][] =>
    [...fitted.values()].flatMap((part) =>
      occupancy
        .clashes(part)
        .flatMap(({ key }): [PlanKey, PlanKey][] => (key.index > part.key.index ? [[part.key, key]] : [])),
    )

  let pairs = clashingPairs()
  for (let pass = 0; pass < PASSES && pairs.length > 0; pass++) {
    for (const pair of pairs) {
      for (const key of pair) occupancy.remove(fitted.get(key) as FittedKey)
      const [firsts, seconds] = pair.map((key) =>
        variantsOf(key, fitting, overlapsAnother(key, keys)).map((variant) => {
          const part = fitKey(key, fitting, variant)
          return {
            part,
            alone: new Occupancy(fitting.rules, [part]),
            cost: variant.cost + CLASH * occupancy.clashes(part).length - (liesAsBefore(part) ? STAYING : 0),
          }
        }),
      )
      const combinations = firsts.flatMap((first) => seconds.map((second) => [first, second]))
      const best = least(combinations, ([a, b]) => a.cost + b.cost + (a.alone.fits(b.part) ? 0 : CLASH + 20))
      for (const { part } of best) {
        fitted.set(part.key, part)
        occupancy.add(part)
      }
    }
    pairs = clashingPairs()
  }
  if (pairs.length > 0) throw collision(pairs, "Their holes or sockets collide however they are rotated")
  return [...fitted.values()]
}

/** Each way in which a key can lie, with what speaks against it. */
export const waysToFit = (key: PlanKey, fitting: KeyFitting): { part: FittedKey; cost: number }[] =>
  variantsOf(key, fitting).map((variant) => ({ part: fitKey(key, fitting, variant), cost: variant.cost }))

const overlapsAnother = (key: PlanKey, keys: readonly PlanKey[]): boolean =>
  keys.some((other) => other !== key && areOverlaid(key, other))

function variantsOf(key: PlanKey, fitting: KeyFitting, mayShrink = false): Variant[] {
  const spec = switchSpec(fitting.switch)
  const stabilized = !key.encoder && stabilizerFor(spec, key.source, fitting.stabilizerSpans) !== undefined
  const flips = stabilized && key.source.stabilizerRotation === undefined ? [false, true] : [false]
  const tights = stabilized && spec.stabilizer === "cherry" ? [false, true] : [false]
  // Only a cross-shaped stem takes its cap after a quarter turn.
  const free = key.encoder || spec.keycap.stem === "mx" ? [0, 180, 90, -90] : [0, 180]
  const turns = key.source.switchRotation === undefined ? free : [0]
  const variants = turns.flatMap((turn, i) =>
    flips.flatMap((flip) =>
      tights.map((tight) => ({ turn, flip, tight, cost: 3 * i + (flip ? 1 : 0) + (tight ? 10 : 0) })),
    ),
  )
  return stabilized && mayShrink ? [...variants, { ...PLAIN, shrunk: true, cost: CLASH / 2 }] : variants
}

const usesOf = ({ source, index }: PlanKey): NonNullable<KeyDetails["onRight"]> => ({
  keyId: source.id,
  legends: source.legends,
  keycode: source.keycode,
  place: placeOf(source),
  order: index,
})

function fitKey(key: PlanKey, fitting: KeyFitting, { turn, flip, tight, shrunk }: Variant): FittedKey {
  const source = shrunk ? { ...key.source, width: 1, height: 1, second: undefined } : key.source
  const facing = fitting.facing === "north" && !key.encoder ? 180 : 0
  const spec = switchSpec(fitting.switch)
  const usual = key.encoder ? undefined : stabilizerFor(spec, source, fitting.stabilizerSpans)
  const stabilizer = usual && {
    ...usual,
    rotation: normalizeAngle(usual.rotation + (source.stabilizerRotation ?? 0) + (flip ? 180 : 0)),
    ...(tight && { tight }),
  }
  const switchRotation = clearOfWindows(spec, normalizeAngle((source.switchRotation ?? 0) + facing + turn), stabilizer)
  const details = {
    cap: capOf(source),
    pitch: fitting.pitch,
    ...usesOf(key),
    switchRotation,
    ...(key.image && { twoSided: true, onRight: usesOf(key.image) }),
  }
  const part: Part = key.encoder
    ? encoderPart(details)
    : { kind: "key", switch: fitting.switch, ...details, stabilizer }
  return {
    ...plannedPart("", part, compose(key.pose, { ...ORIGIN, rotation: switchRotation })),
    id: `key/${source.id}`,
    key,
  }
}

function refuseCrowdedHousings(keys: readonly PlanKey[], fitting: KeyFitting): void {
  const { housing, name } = switchSpec(fitting.switch)
  const outline = rectangle(housing.width - 0.02, housing.height - 0.02)
  const housings = keys
    .filter((key) => !key.encoder)
    .map((key) => {
      const pose = compose(key.pose, { ...ORIGIN, rotation: key.source.switchRotation ?? 0 })
      return { key, shape: solid(placePolygon(pose, outline)) }
    })
  const index = new ShapeIndex(housings)
  const pairs: [PlanKey, PlanKey][] = []
  for (const { key, shape } of housings) {
    for (const other of index.within(shape, 1e-6)) if (other.key.index > key.index) pairs.push([key, other.key])
    if (pairs.length > 1000) break
  }
  if (pairs.length > 0)
    throw collision(pairs, `${withArticle(name, "A")} switch needs ${housing.width} x ${housing.height} mm`)
}

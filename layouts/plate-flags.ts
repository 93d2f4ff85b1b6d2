// Plate generators add flags of their own to KLE: swillkb's _r, _rs, _s, _t, _k and _c, and ai03's _rc, _rs, _ss and
// _so. Each holds for one key. kle-ng has _r and _rs too, and there they hold until changed.

import { listed } from "../errors"
import { type Note, notesIf, warning } from "../options/advice"
import type { DataPath } from "./data-error"
import type { KleKey } from "./drawn-key"
import { type Fields, isAbsent, readFlag, readNumber } from "./values"

const NUMBERS = ["_r", "_rs", "_rc", "_s", "_t", "_k"] as const
const SWITCHES = ["_ss", "_so"] as const

/** The flags that stand before one key. `isKleNg`: so does a property that only kle-ng writes. */
export type PlateFlags = Partial<
  Record<(typeof NUMBERS)[number], number> & Record<(typeof SWITCHES)[number] | "_c" | "isKleNg", boolean>
>

export function readPlateFlags(item: Fields, place: string, path: DataPath): PlateFlags {
  const flags: PlateFlags = {}
  for (const name of NUMBERS) {
    if (!isAbsent(item[name])) flags[name] = readNumber(item[name], `"${name}" of ${place}`, [...path, name])
  }
  for (const name of SWITCHES) {
    if (!isAbsent(item[name])) flags[name] = readFlag(item[name], `"${name}" of ${place}`, [...path, name])
  }
  if (!isAbsent(item._c)) flags._c = true
  if (!isAbsent(item.ta) || item.sm === "rot_ec11") flags.isKleNg = true
  return flags
}

/** A key as KLE alone would have it, with its flags and how a message names it. */
export interface FlaggedKey {
  key: KleKey
  flags: PlateFlags
  place: string
}

type Angle = "_r" | "_rs"

function runningOn(keys: readonly FlaggedKey[], name: Angle): number[] {
  let angle = 0
  return keys.map(({ flags }) => {
    angle = flags[name] ?? angle
    return angle
  })
}

/** Whether rotations hold until changed, if the file shows it. kle-ng writes each change, and nothing but changes. */
function doRotationsRunOn(keys: readonly FlaggedKey[], isKleNg: boolean): boolean | undefined {
  const has = (...names: (keyof PlateFlags)[]): boolean => keys.some(({ flags }) => names.some((name) => name in flags))
  const some = (holds: (given: number | undefined, before: number) => boolean): boolean =>
    (["_r", "_rs"] as const).some((name) => {
      const angles = runningOn(keys, name)
      return keys.some(({ flags }, i) => Boolean(angles[i - 1]) && holds(flags[name], angles[i - 1]))
    })
  if (has("_rc", "_ss", "_so", "_s", "_t", "_k", "_c")) return false
  if (isKleNg || has("isKleNg") || some((given) => given === 0)) return true
  return some((given, before) => given === before) ? false : undefined
}

function unclearRotation(keys: readonly FlaggedKey[], name: Angle): Note | undefined {
  const angles = runningOn(keys, name)
  const matters = ({ key }: FlaggedKey): boolean => !key.decal && (name === "_r" || Math.max(key.w, key.h) >= 2)
  const next = keys.findIndex((each, i) => angles[i] !== 0 && each.flags[name] === undefined && matters(each))
  const flagged = next < 0 ? undefined : keys.slice(0, next).findLast(({ flags }) => name in flags)
  return (
    flagged &&
    warning(
      "guess",
      `"${name}" at ${flagged.place} is taken to hold for that key alone, as in the plate generators of swillkb and ai03. In kle-ng it would also rotate the keys after it. To settle it, put {${name}:0} after the last key that it is meant for.`,
    )
  )
}

const takesOffCentreSwitch = ({ key, flags }: FlaggedKey): boolean =>
  Boolean(flags._ss) && key.w >= 6 && key.w < 6.25 && (flags._rs ?? 0) % 180 === 0

/**
 * An off-centre 6u bar has its switch half a unit right of its middle. ai03's generator cuts the switch at the drawn
 * key's middle, so its users may have drawn the bar half a unit over its neighbour. Otherwise the drawing is the cap.
 */
function withOffCentreSwitch(key: KleKey, all: readonly FlaggedKey[]): KleKey {
  const side = key.stabilizerRotation % 360 === 0 ? 1 : -1
  const end = key.x + key.w / 2 + side * (key.w / 2 - 0.25)
  const drawsSwitch = all.some(
    ({ key: other }) =>
      !other.decal && other.x !== key.x && other.y === key.y && other.x < end && end < other.x + other.w,
  )
  const capLeft = key.x - (drawsSwitch ? side / 2 : 0)
  // The switch is at the middle of a key's first rectangle, so the whole cap becomes the second.
  const inset = side > 0 ? 1 : 0
  return { ...key, x: capLeft + inset, w: key.w - 1, second: { x: 0 - inset, y: 0, w: key.w, h: key.h } }
}

const ALPS_CUTOUT = 4

/** The keys as their flags leave them. `switch` is the one that every key's cutout asks for. */
export function withPlateFlags(
  flagged: readonly FlaggedKey[],
  isKleNg: boolean,
): { keys: KleKey[]; notes: Note[]; switch?: string } {
  const runOn = doRotationsRunOn(flagged, isKleNg)
  const [switches, stabilizers] = (["_r", "_rs"] as const).map((name) =>
    runOn ? runningOn(flagged, name) : flagged.map(({ flags }) => flags[name] ?? 0),
  )
  const keys = flagged.map((each, i) => {
    const { key, flags } = each
    const rotated = {
      ...key,
      switchRotation: switches[i] + (flags._rc ?? 0),
      stabilizerRotation: stabilizers[i],
      // With _so, only its width gives a tall key a stabilizer.
      unstabilized: flags._s === 0 || (flags._so && key.w < 2 && key.h >= 2),
    }
    return takesOffCentreSwitch(each) ? withOffCentreSwitch(rotated, flagged) : rotated
  })
  const isAlps = flagged.length > 0 && flagged.every(({ key, flags }) => key.decal || flags._t === ALPS_CUTOUT)
  const about = (applies: (each: FlaggedKey) => unknown, say: (places: string) => string): Note | false => {
    const places = flagged.filter(applies).map(({ place }) => place)
    return places.length > 0 && warning("layout", say(listed(places, 4)))
  }
  const notes = notesIf(
    ...(runOn === undefined ? [unclearRotation(flagged, "_r"), unclearRotation(flagged, "_rs")] : []),
    about(
      takesOffCentreSwitch,
      (places) => `"_ss" puts the switch of ${places} half a unit off the middle of its cap. Use an off-centre 6u bar.`,
    ),
    about(
      (each) => each.flags._ss && !takesOffCentreSwitch(each),
      (places) => `"_ss" is left out at ${places}: only a 6u bar that lies across has an off-centre switch.`,
    ),
    about(
      ({ flags }) => flags._t && !isAlps,
      (places) => `"_t" asks for a switch cutout of its own at ${places}. Every key gets the one for ‹switch›.`,
    ),
    about(
      ({ flags }) => flags._s,
      (places) => `"_s" asks for a stabilizer cutout of its own at ${places}. It gets the one for ‹switch›.`,
    ),
    about(
      ({ flags }) => flags._k || flags._c,
      (places) => `The kerf ("_k") or custom cutout ("_c") of ${places} is left out.`,
    ),
  )
  return { keys, notes, switch: isAlps ? "alps" : undefined }
}

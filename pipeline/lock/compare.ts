import { footprintOf } from "../../features/catalogue"
import { difference, offset } from "../../geometry/clipping"
import { cheapestFirst } from "../../geometry/least"
import { centroid, distance, normalizeAngle, round } from "../../geometry/point"
import { areaOf, type Polygon, placePolygon, rectangle } from "../../geometry/polygon"
import { gap, gapToSegment, solid } from "../../geometry/shape"
import { isFields } from "../../layouts/values"
import type { PartId } from "../../model/board"
import type { Lock, LockedBoard, LockedPart } from "../../model/lock"
import { pointsOf, poseOf } from "../../model/lock"
import type { BoardSettings } from "../../options/board-settings"
import type { BoardChanges, Changes } from "../../outputs/formats/report"
import { mountedOn } from "../../parts/footprint"
import { MOUNT_NEEDS } from "../../parts/mounts"
import { aligned, lockedKeys, withIds } from "../../planning/lock/align"
import { isSamePose } from "../../planning/lock/kept"
import { lockedController } from "../../planning/lock/kept-pins"
import { hullOf } from "../../planning/outline"
import { lengthOf, trackDifference } from "./track-difference"

/** Two revisions of one board, in the later one's frame and with its ids. So a part has moved only if it has left the keys that stayed. */
export interface Revisions {
  before: LockedBoard
  after: LockedBoard
}

const isHole = ({ part }: LockedPart): boolean => ["mounting-hole", "post", "edge-post"].includes(part?.kind ?? "")

/** Holes are all alike, and a board that was planned afresh numbers them afresh. */
function withHolesPaired(before: LockedBoard, after: LockedBoard): LockedBoard {
  const [olds, news] = [before, after].map(({ parts }) => Object.keys(parts).filter((id) => isHole(parts[id])))
  const pairs = olds.flatMap((old) => news.map((now) => ({ old, now })))
  const apart = ({ old, now }: (typeof pairs)[number]): number => {
    const length = distance(poseOf(before.parts[old]), poseOf(after.parts[now]))
    return length - (length < 5 ? 2000 : old === now ? 1000 : 0)
  }
  const ids = new Map<PartId, PartId>()
  for (const { old, now } of cheapestFirst(pairs, apart)) {
    if (!ids.has(old) && ![...ids.values()].includes(now)) ids.set(old, now)
  }
  return withIds(before, (id) => ids.get(id) ?? (olds.includes(id) ? `${id}~` : id))
}

/** Of two locks of one keyboard. */
export function revisionsOf(earlier: Lock, later: Lock): Revisions[] {
  return later.boards.map((after, i) => ({
    before: withHolesPaired(aligned(earlier.boards[i], lockedKeys(after)), after),
    after,
  }))
}

export type PartState = "added" | "removed" | "moved" | "replaced" | "same"

export function stateOf(before?: LockedPart, after?: LockedPart): PartState {
  if (!before || !after) return before ? "removed" : "added"
  if (before.footprint !== after.footprint || before.side !== after.side) return "replaced"
  return isSamePose(poseOf(before), poseOf(after)) ? "same" : "moved"
}

/** Pins by their job, such as `rows 2` or `oled sda`. */
function jobsOf(value: unknown, name = ""): [string, string][] {
  if (value === null || value === undefined) return []
  if (!isFields(value) && !Array.isArray(value)) return [[name, String(value)]]
  return Object.entries(value).flatMap(([field, inner]) => {
    // Which knob is which shows in the keys.
    return field === "reference" ? [] : jobsOf(inner, `${name} ${field}`.trim().replace(/^(row|col)s/, "$1"))
  })
}

function pinsOf(board: LockedBoard): Record<string, string> {
  const { part } = lockedController(board) ?? {}
  const chosen = part?.kind === "controller" ? part.controller : undefined
  const diode = Object.values(board.parts).find((each) => each.part?.kind === "diode")
  return {
    ...Object.fromEntries(jobsOf(board.pins)),
    controller: typeof chosen === "object" ? chosen.id : String(chosen),
    ...(diode && { diodes: /^(ROW|COL)/.test(diode.nets.C) ? "col2row" : "row2col" }),
  }
}

/** In millimetres: between two caps, and the mark for a part whose size the lock does not know. */
const [CAP_GAP, UNKNOWN] = [1.5, 3]

/** What a part covers, seen from above. */
export function shapeOf(locked: LockedPart): Polygon {
  const { key, part, side } = locked
  const pose = poseOf(locked)
  if (part) return hullOf({ footprint: mountedOn(side, footprintOf(part)), pose })
  const [width, height] = key?.size.map((length) => length - CAP_GAP) ?? [UNKNOWN, UNKNOWN]
  return placePolygon({ ...pose, rotation: pose.rotation - (key?.switchRotation ?? 0) }, rectangle(width, height))
}

/** In millimetres. The cover over a part reaches up to the keys that are nearer to it than this. */
const BY_A_COVER = 12

/** A cover also fills the free board in a straight line from its part, however far that reaches. */
function meetsCover(key: LockedPart, part: LockedPart, before: LockedBoard): boolean {
  const [cap, covered] = [shapeOf(key), shapeOf(part)]
  if (gap(solid(covered), solid(cap)) < BY_A_COVER) return true
  const { x, y } = centroid(covered)
  const cells = Object.values(before.parts).flatMap((old) =>
    old.key ? { points: shapeOf(old), radius: CAP_GAP / 2 + 0.01 } : [],
  )
  return cap.some((corner) => cells.every((cell) => gapToSegment(cell, x, y, corner.x, corner.y) > 0))
}

/** In millimetres: a part that is lower than this needs nothing of a case. */
const FLAT = 2

/** It stands in the way of a plate, or needs room or an opening in a case. A part from elsewhere may. */
function isBulky({ part, key }: LockedPart): boolean {
  if (!part || key) return !key
  return (
    part.kind !== "diode" &&
    footprintOf(part).bodies.some(({ role, to }) => to > FLAT || !["body", "lead"].includes(role))
  )
}

function isSameOutline({ before, after }: Revisions): boolean {
  const [a, b] = [before, after].map(({ outline }) => [pointsOf(outline)])
  return areaOf(difference(a, offset(b, 0.02))) + areaOf(difference(b, offset(a, 0.02))) < 0.001
}

function compared(
  revisions: Revisions,
  { case: shell = {}, handwired }: BoardSettings,
): { changes: BoardChanges; fits: Changes["fits"] } {
  const { before, after } = revisions
  const parts = Object.keys({ ...after.parts, ...before.parts }).map((id) => {
    const [old, now] = [before.parts[id], after.parts[id]] as (LockedPart | undefined)[]
    return { id, old, now, either: (now ?? old) as LockedPart, state: stateOf(old, now) }
  })
  const named = (some: typeof parts): string[] => some.map(({ either }) => either.reference)
  const inState = (state: PartState): typeof parts => parts.filter((part) => part.state === state)
  const [was, now] = [pinsOf(before), pinsOf(after)]
  const linkIn = ({ chains }: LockedBoard, id: PartId): number => chains.flat().indexOf(id)
  const fedBy = (board: LockedBoard, id: PartId): PartId | undefined => board.chains.flat()[linkIn(board, id) - 1]
  const rewired = parts.filter(
    ({ id, old, now }) =>
      old && now && (String(old.key?.matrix) !== String(now.key?.matrix) || fedBy(before, id) !== fedBy(after, id)),
  )
  const { shared, own } = trackDifference(before, after)
  const changes: BoardChanges = {
    board: after.name,
    added: named(inState("added")),
    removed: named(inState("removed")),
    moved: inState("moved").map(({ old, either }) => {
      const [from, to] = [poseOf(old as LockedPart), poseOf(either)]
      const turn = round(normalizeAngle(to.rotation - from.rotation), 2)
      return { reference: either.reference, by: round(distance(from, to), 2), turn }
    }),
    replaced: named(inState("replaced")),
    renamed: parts.flatMap(({ old, now }) =>
      old && now && old.reference !== now.reference ? { was: old.reference, now: now.reference } : [],
    ),
    pins: Object.keys({ ...was, ...now }).flatMap((job) =>
      was[job] === now[job] ? [] : { job, was: was[job] ?? null, now: now[job] ?? null },
    ),
    rewired: named(rewired),
    outline: !isSameOutline(revisions),
    keptTrack: own.length === 0 ? 1 : Math.min(0.999, round(lengthOf(shared) / lengthOf([...shared, ...own]), 3)),
  }

  const changed = parts.filter(({ state }) => state !== "same")
  const isHeld = !changes.outline && !changed.some(({ either }) => isHole(either))
  // What is gone leaves an empty hole in a plate or a wall, and a key in the firmware that nobody presses.
  const standing = changed.flatMap(({ now }) => now ?? [])
  const isNewToFirmware = ({ id, old, now }: (typeof parts)[number]): boolean =>
    now !== undefined && (now.key ? !old || isKnob(old) !== isKnob(now) : !old && linkIn(after, id) >= 0)
  // A frame is cut to the keys, and the tabs of a plate that the case holds stand between them.
  const followsKeys = Boolean(handwired || shell.frame) || !MOUNT_NEEDS[shell.mount ?? "tray"].screwsBoard
  const covered =
    shell.cover === false ? [] : Object.values(after.parts).filter((part) => part.side === "top" && isBulky(part))
  const shapesCase = (key: LockedPart): boolean => followsKeys || covered.some((part) => meetsCover(key, part, before))
  const fits = {
    // Firmware that does not know what tells the halves apart needs USB on the left, as it always did.
    firmware:
      rewired.length === 0 &&
      !parts.some(isNewToFirmware) &&
      changes.pins.every(({ job, was, now }) => (job.startsWith("hand") ? was === null : now === null)),
    plate: isHeld && !standing.some((part) => part.key || (part.side === "top" && isBulky(part))),
    case: isHeld && !standing.some((part) => isBulky(part) || (part.key && shapesCase(part))),
  }
  return { changes, fits }
}

const isKnob = ({ nets }: LockedPart): boolean => "A" in nets

const isEmpty = ({ board: _board, outline, keptTrack, ...lists }: BoardChanges): boolean =>
  !outline && keptTrack === 1 && Object.values(lists).every(({ length }) => length === 0)

/** What differs between two revisions. Undefined if nothing does. */
export function changesOf(revisions: readonly Revisions[], settings: BoardSettings): Changes | undefined {
  const boards = revisions.map((each) => compared(each, settings))
  if (boards.every(({ changes }) => isEmpty(changes))) return undefined
  const fitsAll = (thing: keyof Changes["fits"]): boolean => boards.every(({ fits }) => fits[thing])
  return {
    fits: { firmware: fitsAll("firmware"), plate: fitsAll("plate"), case: fitsAll("case") },
    boards: boards.flatMap(({ changes }) => (isEmpty(changes) ? [] : changes)),
  }
}

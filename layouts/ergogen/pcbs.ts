import { InputError } from "../../errors"
import { groupBy } from "../../geometry/collections"
import { distance } from "../../geometry/point"
import type { DataPath } from "../data-error"
import { type Fields, isAbsent, isFields, show, showAll } from "../values"
import { type Anchor, resolveAnchor, type Scope, START } from "./anchor"
import { fail, fieldsAt, fillTemplate, lookUp, mergeAll, partsAt } from "./config"
import { isPrivate } from "./drawings"
import { evaluate } from "./expression"
import { adjusted, placesOf } from "./filter"
import { baseName, type FootprintKind, guessedSwitch, kindOf } from "./footprints"
import { isFormula, type Units } from "./units"
import { upgradedAnchor } from "./version-3"
import { MOST_POINTS, type NamedPoint } from "./zone"

/** One footprint on a PCB. */
export interface Placed {
  what: string
  kind: FootprintKind
  /** The point that it belongs to, and where its `adjust` then puts it. */
  point: Anchor
  pose: Anchor
  /** With their templates filled in. */
  params: Fields
}

export interface Pcb {
  name: string
  footprints: Placed[]
  outlines: { name: unknown; path: DataPath; isEdge: boolean }[]
}

const MOST_FOOTPRINTS = 10 * MOST_POINTS

export function readPcbs(section: unknown, scope: Scope<NamedPoint>, isVersion3: boolean): Pcb[] {
  let count = 0
  const counted = (placed: Placed[], path: DataPath): Placed[] => {
    count += placed.length
    return count <= MOST_FOOTPRINTS
      ? placed
      : fail(path, `The PCBs have over ${MOST_FOOTPRINTS} footprints, the limit.`)
  }
  const pcbs = Object.entries(fieldsAt(section, ["pcbs"])).map(([name, value]): Pcb => {
    const pcb = fieldsAt(value, ["pcbs", name], ["outlines", "footprints", "references", "template", "params"])
    const footprints = partsAt(pcb.footprints, ["pcbs", name, "footprints"]).flatMap(([footprint, path]) =>
      counted(isVersion3 ? placeByType(footprint, path, scope, START) : place(footprint, path, scope), path),
    )
    const outlines = partsAt(pcb.outlines, ["pcbs", name, "outlines"]).map(([entry, path]) => {
      const { outline, layer } = fieldsAt(entry, path)
      return { name: outline, path: [...path, "outline"], isEdge: isAbsent(layer) || layer === "Edge.Cuts" }
    })
    return { name, footprints, outlines }
  })

  // Ergogen 3 puts its keys' footprints on every PCB. A config that is half moved to 4 may have no others.
  const onKeys = isVersion3 || count === 0 ? keyFootprints(scope) : []
  const boards = pcbs.length === 0 && onKeys.length > 0 ? [{ name: "", footprints: [], outlines: [] }] : pcbs
  const whole = boards.map((pcb) => ({ ...pcb, footprints: [...counted(onKeys, ["points"]), ...pcb.footprints] }))
  return whole.some(switchCount) ? whole : whole.map(withGuessedSwitches)
}

const keyFootprints = (scope: Scope<NamedPoint>): Placed[] =>
  [...scope.points.values()].flatMap((point) =>
    partsAt(point.meta.footprints, point.pathOf("footprints"))
      .filter(([footprint]) => isFields(footprint) && "type" in footprint)
      .flatMap(([footprint, path]) => placeByType(footprint, path, scope, point)),
  )

/** A footprint as Ergogen 3 writes it, where `=name` stands for a setting of its key. */
function placeByType(value: unknown, path: DataPath, scope: Scope, point: Anchor): Placed[] {
  if (value === false) return []
  const { type, anchor, nets, params } = fieldsAt(value, path, ["type", "anchor", "nets", "anchors", "params"])
  if (typeof type !== "string") fail([...path, "type"], `Found ${show(type)} where a footprint's name belongs.`)
  const given = Object.entries({ ...fieldsAt(nets, [...path, "nets"]), ...fieldsAt(params, [...path, "params"]) })
  const filled = Object.fromEntries(
    given.map(([name, text]) => [
      name,
      typeof text === "string" && text.startsWith("=") ? lookUp(point.meta, text.slice(1)) : text,
    ]),
  )
  const pose = resolveAnchor(upgradedAnchor(anchor), [...path, "anchor"], scope, point)
  return [{ what: type, kind: kindOf(type, filled), point: point === START ? pose : point, pose, params: filled }]
}

/** Where no name is a known switch's, the switch is the unknown footprint with two contacts that is placed most. */
function withGuessedSwitches(pcb: Pcb): Pcb {
  const mayBeSwitch = ({ what, params }: Placed): boolean =>
    /switch|key(?!cap)/.test(baseName(what)) || ("from" in params && "to" in params && !/jumper|led/.test(what))
  const candidates = groupBy(withRole(pcb.footprints, "other").filter(mayBeSwitch), ({ what }) => what)
  const [what, placed = []] = [...candidates].sort((a, b) => b[1].length - a[1].length)[0] ?? []
  if (placed.length < 2) return pcb
  const footprints = pcb.footprints.map((footprint) =>
    footprint.what === what ? { ...footprint, kind: guessedSwitch(what, footprint.params) } : footprint,
  )
  return { ...pcb, footprints }
}

function place(value: unknown, path: DataPath, scope: Scope): Placed[] {
  const footprint = fieldsAt(value, path, ["what", "where", "asym", "adjust", "params"])
  const { what } = footprint
  if (typeof what !== "string") fail([...path, "what"], `Found ${show(what)} where a footprint's name belongs.`)
  const given = fieldsAt(footprint.params, [...path, "params"])
  return placesOf(footprint, path, scope).map((point) => {
    const pose = adjusted(point, footprint, path, scope)
    const sided = pose.meta.mirrored && isFields(given.mirror) ? mergeAll(given, given.mirror) : given
    const params = Object.fromEntries(
      Object.entries(sided).map(([name, value]) => [
        name,
        typeof value === "string" ? fillTemplate(value, pose.meta) : value,
      ]),
    )
    return { what, kind: kindOf(what, params), point, pose, params }
  })
}

type Role = FootprintKind["role"]

export type PlacedAs<R extends Role> = Placed & { kind: FootprintKind & { role: R } }

export const withRole = <R extends Role>(footprints: Placed[], role: R): PlacedAs<R>[] =>
  footprints.filter((footprint): footprint is PlacedAs<R> => footprint.kind.role === role)

/** A footprint's parameter as a number, if it is one or a formula. */
export function numberParam(value: unknown, units: Units): number | undefined {
  const number = typeof value === "string" && isFormula(value, units) ? evaluate(value, units) : value
  return typeof number === "number" && Number.isFinite(number) ? number : undefined
}

const switchCount = ({ footprints }: Pcb): number => withRole(footprints, "switch").length

/** Two keys that are closer than this, in millimetres, are alternatives for one place. */
const SAME_PLACE = 10

/**
 * The PCBs that have switches or, if none has, all. The likeliest is first: exported before private, and then by
 * their number of switches or else of footprints.
 */
export function keyboardPcbs(pcbs: Pcb[]): Pcb[] {
  const hasSwitches = pcbs.some(switchCount)
  const size = (pcb: Pcb): number => (hasSwitches ? switchCount(pcb) : 1 + pcb.footprints.length)
  return pcbs
    .filter((pcb) => size(pcb) > 0)
    .sort((a, b) => +isPrivate(a.name) - +isPrivate(b.name) || size(b) - size(a))
}

/** The PCB that `variant` names, or else the likeliest, with any that continue it elsewhere, as a right half does. */
export function choosePcbs(pcbs: Pcb[], variant?: string): Pcb[] {
  const candidates = keyboardPcbs(pcbs)
  if (variant !== undefined) {
    const named = candidates.filter(({ name }) => name === variant)
    if (named.length) return named
    const names = showAll(candidates.map(({ name }) => name))
    throw new InputError(`The config has no PCB ${show(variant)} with switches. Give ‹variant› one of ${names}.`)
  }
  const chosen = candidates.slice(0, 1)
  for (const pcb of candidates.slice(1).filter(({ name }) => !isPrivate(name))) {
    const taken = chosen.flatMap(landmarksOf)
    const isTaken = ({ pose }: Placed): boolean => taken.some((other) => distance(other.pose, pose) < SAME_PLACE)
    if (landmarksOf(pcb).length > 0 && !landmarksOf(pcb).some(isTaken)) chosen.push(pcb)
  }
  return chosen
}

/** What tells a PCB's place: its switches, or else its controller. */
const landmarksOf = (pcb: Pcb): Placed[] => withRole(pcb.footprints, switchCount(pcb) ? "switch" : "controller")

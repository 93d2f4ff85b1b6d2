import { show } from "../errors"
import { entryOf } from "../features/catalogue"
import { featurePartOf } from "../features/index"
import type { Region } from "../geometry/clipping"
import { difference } from "../geometry/clipping"
import { groupBy } from "../geometry/collections"
import { normalizeAngle } from "../geometry/point"
import { withoutUndefined } from "../layouts/values"
import type { Board, Land, Marking, Net, Pin } from "../model/board"
import { blankBoard } from "../model/board"
import { withOrderedCopper } from "../model/copper-order"
import { cataloguePin, define, definitionOf } from "../model/definitions"
import { exact, exactAngle } from "../model/forms"
import { placedCopper, placedFeatures, placedKeepouts, silkscreenText } from "../model/place-part"
import { asPrinted } from "../model/printed"
import { carriedNotes } from "../options/advice"
import type { BoardSettings } from "../options/board-settings"
import { takeCarried } from "../options/board-settings"
import { boardTitle } from "../options/board-title"
import { DEFAULT_RULES } from "../options/fab-rules"
import type { KeyboardOptions } from "../options/keyboard-options"
import type { Pad } from "../parts/footprint"
import { diodeNet } from "./key-circuit"
import { placeLogo } from "./logo"
import type { BoardPlan } from "./plan-board"
import type { PlannedPart } from "./planned-part"
import { surfaceOf, titleTexts } from "./title-texts"

/** A switch and its diode, and each part of a chain and the next, are joined pin to pin: a name would need a label at every key. */
export const startsLink = ({ reference, part }: PlannedPart, pad: string, net: string): boolean =>
  net === diodeNet(reference) || pad === featurePartOf(part)?.device?.chain?.output

/** The supplies that carry the current of a chain, with the width of their tracks. */
export const wideNets = ({ parts }: BoardPlan): Record<string, number> =>
  parts.some(({ part }) => featurePartOf(part)?.device?.chain)
    ? { VCC: DEFAULT_RULES.powerTrackWidth, GND: DEFAULT_RULES.powerTrackWidth }
    : {}

/** What a plan's board carries besides its copper. */
export const settingsFor = (plan: BoardPlan, options: KeyboardOptions): BoardSettings =>
  withoutUndefined({
    ...takeCarried(options)[0],
    half: plan.name === "main" || options.reversible ? undefined : plan.name,
    layoutOptions: plan.layoutOptions,
    layoutVariants: plan.layoutVariants,
    notes: plan.notes,
    advice: plan.advice,
    planned: plan.planned,
  })

export type TitledPlan = BoardPlan & { logo?: Marking[] }

/** The plan with the keyboard's logo and name on it, which have no say in where anything else goes. */
export function withTitle(plan: BoardPlan, options: KeyboardOptions, ink?: Region): TitledPlan {
  if (options.handwired) return plan
  const logo = ink && placeLogo({ ...options, ink }, surfaceOf(plan), plan.name)
  const { texts, lost } = titleTexts(boardTitle(settingsFor(plan, options)), logo?.surface ?? surfaceOf(plan))
  const { notes, advice } = carriedNotes([
    ...(logo?.notes ?? []),
    ...lost.map((line) => `The silkscreen has no room for ${show(line)}.`),
  ])
  return {
    ...plan,
    ...(logo && { logo: logo.markings }),
    ...(advice && { advice: [...(plan.advice ?? []), ...advice] }),
    texts: [...plan.texts, ...texts],
    notes: [...plan.notes, ...notes],
  }
}

interface End {
  net: string
  pin: Pin
  reference: string
  isStart: boolean
}

/** By the planner's names. Links come first, as they do in a circuit that tscircuit has rendered, and the router's ties go by the order. */
function netsOf(ends: readonly End[], widths: Record<string, number>): Map<string, Net> {
  const byNet = groupBy(ends, ({ net }) => net)
  const links = new Set(ends.flatMap(({ net, isStart }) => (isStart ? net : [])))
  const listed = ends.flatMap(({ net, isStart }) => (isStart ? [] : net))
  const names = new Set([...listed.filter((net) => links.has(net)), ...Object.keys(widths), ...listed])
  return new Map(
    [...names].map((name): [string, Net] => {
      const all = byNet.get(name) ?? []
      const idsOf = (some: End[]): string[] => some.map(({ pin }) => pin.id)
      if (!links.has(name)) return [name, { name, isNamed: true, width: widths[name], pins: idsOf(all) }]
      const [first, ...others] = all.filter(({ isStart }) => !isStart)
      const pins = idsOf([first, ...all.filter(({ isStart }) => isStart), ...others])
      return [name, { name: `${all[0].reference}_${all[0].pin.name}`, isNamed: false, pins }]
    }),
  )
}

/** The board that a plan describes, with the copper that its parts bring and none between them. Its silkscreen is still to be printed. */
export function boardOfPlan(plan: BoardPlan): Board {
  const board = blankBoard(plan.outline)
  const ids = new Set(plan.parts.map(({ id }) => id))
  if (ids.size < plan.parts.length) throw new Error("The planner gave two parts one id")
  const names = new Map<string, string>()
  const defined = plan.parts.map((planned) => {
    const { part, footprint } = planned
    const kind = JSON.stringify([part, footprint.side])
    const definition = names.get(kind) ?? define(board.definitions, definitionOf(part, footprint.side))
    names.set(kind, definition)
    const pinAt = (pad: Pad): Pin => cataloguePin(planned.id, board.definitions[definition], pad)
    return { ...planned, definition, pinAt }
  })
  const ends = defined.flatMap((planned) =>
    Object.entries(planned.nets).map(([pad, net]): End => {
      const pin = planned.pinAt(planned.footprint.pads.find(({ name }) => name === pad) as Pad)
      return { net, pin, reference: planned.reference, isStart: startsLink(planned, pad, net) }
    }),
  )
  const nets = netsOf(ends, wideNets(plan))

  for (const { id, reference, definition, part, footprint, pinAt, ...planned } of defined) {
    const pose = { ...exact(planned.pose), rotation: normalizeAngle(exactAngle(planned.pose.rotation)) }
    const netAt = (pad: string): Net | undefined => nets.get(planned.nets[pad])
    const wired = footprint.pads.flatMap(({ name }) => (netAt(name) ? [[name, netAt(name)?.name]] : []))
    const padOf = (pad: Pad): Pick<Land, "pin" | "net"> => ({ pin: pinAt(pad), net: netAt(pad.name)?.name })
    board.parts.push({
      ...{ id, reference, definition, part, pose, side: footprint.side },
      fitted: !planned.doNotPlace && !entryOf(part).isOnlyCopper,
      nets: Object.fromEntries(wired),
      ...placedFeatures(footprint, planned.pose, reference, padOf),
    })
    board.keepouts.push(...placedKeepouts(footprint, planned.pose, reference))
    if (!planned.copper) continue
    const { tracks, vias } = placedCopper(
      planned.copper,
      planned.pose,
      (pad) => netAt(pad)?.pins[1] && netAt(pad)?.name,
    )
    board.tracks.push(...tracks.map((track) => ({ ...track, owner: id })))
    board.vias.push(...vias)
  }
  const windows = board.parts.flatMap(({ cutouts }) => cutouts)
  return {
    ...withOrderedCopper(board),
    ...(plan.earlier && { earlier: plan.earlier }),
    nets: [...nets.values()],
    substrate: difference([plan.outline], windows),
  }
}

/** A plan's board with its logo and texts, and with all its silkscreen as it is printed. */
export const withInk = (board: Board, { logo = [], texts }: TitledPlan): Board =>
  asPrinted({ ...board, loose: { ...board.loose, markings: logo, texts: texts.map(silkscreenText) } })

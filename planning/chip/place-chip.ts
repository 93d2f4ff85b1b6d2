import { DesignError } from "../../errors"
import { featurePartOf } from "../../features/index"
import { LINK } from "../../features/trrs-jack"
import { centroid, type Point, type Pose, round, toWorld } from "../../geometry/point"
import { boundsOf, box, centreOf, placePolygon } from "../../geometry/polygon"
import { solid } from "../../geometry/shape"
import type { Note } from "../../options/advice"
import type { BoardName } from "../../options/board-settings"
import type { KeyboardOptions } from "../../options/keyboard-options"
import { CASE_FORMS, ribsOf } from "../../parts/case-forms"
import { CORE } from "../../parts/rp2040/core"
import { RESET_BUTTON } from "../../parts/rp2040/small-blocks"
import { USB_C } from "../../parts/rp2040/support-parts"
import { ESD_GUARD, USB_PORT } from "../../parts/rp2040/usb-blocks"
import { type Electronics, isOn } from "../given-places"
import { describeKey } from "../keys"
import { Bay, extentOf } from "../placement/bay"
import { fillBay } from "../placement/extras"
import type { FittedKey, KeyFitting } from "../placement/fit-keys"
import type { Site } from "../placement/site"
import type { PlannedPart } from "../planned-part"
import { layOutChip } from "./chip-circuit"
import { BORDER, coverWithBoard } from "./find-place"
import { fitForm, postsOf } from "./fit-form"
import { type Strip, stripBeside } from "./in-line"
import { earlierPose, keptChain } from "./kept-chip"
import { KeyTurner, ledRoom, standOver } from "./make-way"
import { blockFeatures, exactPose, partsOf, placeFeature } from "./placed-block"
import { Underside } from "./underside"
import { earlierPort, inletOf, withCompanionAt } from "./usb-inlet"
import { type PortPlace, portAt, portAtRear, portFixture, portOverEdge, USB_MOUTH } from "./usb-place"

export interface ChipSite {
  name: BoardName
  site: Site
  keys: FittedKey[]
  fitting: KeyFitting
  electronics: Electronics
  /** The number of the first diode that no key of either half has. */
  firstDiode: number
  /** The circuit gets a strip of its own, and does not go under the keys. */
  isBeside?: boolean
  notes: Note[]
}

/** Millimetres. A bump in the edge any further from the USB socket is worse than a strip for them both. */
const GROWTH_REACH = 50

/** The bare chip, then the rest of its circuit, the parts that stand beside the keys, and a standard case's posts. */
export function placeChip(board: ChipSite, options: KeyboardOptions): PlannedPart[] {
  const { site, keys, fitting, electronics, firstDiode } = board
  const form = options.fits && CASE_FORMS[options.fits]
  const underside = new Underside(site)
  const turner = new KeyTurner(keys, site.occupancy, fitting, Boolean(options.rgb))
  const button = electronics.extras.find(({ place }) => place === "reset")
  const asked = button?.at?.binding ? button.at.pose : undefined
  const reset = asked ?? (button && form ? { ...form.reset, rotation: 90 } : undefined)

  const strip = board.isBeside ? stripBeside(site, usualPlace(board)) : undefined
  const kept = electronics.isKept ? site.kept : undefined
  if (reset) earlierPose(kept, RESET_BUTTON)
  const { pose, turns } = strip
    ? { pose: strip.port, turns: new Map() }
    : form
      ? fitForm(form, keys, turner, underside, reset)
      : portFor(board, underside, turner, options)
  const port = exactPose(pose)
  board.notes.push(...turningNotes(turns, form ? `the ${form.name}'s posts and USB socket` : "the USB socket"))
  turner.apply(turns)
  const inlet = inletOf(electronics.apart, port, strip && USB_C.mouth + 10)
  if (inlet) site.inCase.push(inlet.companion)
  else standOver(keys, placePolygon(port, box(-5, -4.3, 5, USB_C.mouth + 20)))
  const posts = form ? postsOf(form) : []
  for (const post of posts) site.kept?.release(post.id)
  for (const post of posts) site.occupancy.add(post)

  const releaseLeds = underside.reserve(options.rgb ? keys.flatMap(ledRoom) : [])
  if (reset) reserveReset(underside, reset)
  const blocks = inlet ? [inlet.block, CORE] : [USB_PORT, ESD_GUARD, CORE]
  const chain = kept && keptChain(underside, kept, blocks)
  if (chain && !site.style.isKept) {
    for (const block of blocks.slice(1)) coverWithBoard(underside, block, earlierPose(kept, block) as Pose, BORDER.core)
  }
  const extras = placeExtras(board, underside, port, strip)
  underside.survey()
  if (form) underside.reserve(ribsOf(form).map((rib) => ({ kind: "courtyard", side: "bottom", shape: solid(rib) })))
  const hasJack = extras.some(({ part }) => featurePartOf(part) === LINK)
  const lattice = strip ? toWorld(strip.core, CORE.exits.RUN) : keys[0].pose
  const circuit = layOutChip(
    { underside, lattice, growthReach: form ? 0 : options.usbAt || options.controllerAt ? Infinity : GROWTH_REACH },
    {
      port,
      chain,
      inlet,
      core: electronics.at?.binding ? electronics.at.pose : strip?.core,
      reset,
      without: button ? [] : ["reset-button"],
      supplyDiode: hasJack ? `D${firstDiode}` : undefined,
    },
  )
  if (asked) checkResetOnBoard(underside, asked)
  releaseLeds()
  if (form) underside.fence()
  return [...circuit.map((part) => withCompanionAt(part, port)), ...extras, ...posts]
}

function portFor(board: ChipSite, underside: Underside, turner: KeyTurner, { usbAt }: KeyboardOptions): PortPlace {
  const isInCase = board.electronics.apart.some(({ stand }) => stand?.where === "usb")
  const inCase = board.electronics.isKept && isInCase && earlierPort(board.site.kept)
  if (inCase) return { pose: inCase, turns: new Map() }
  const before = board.electronics.isKept && !isInCase && earlierPose(board.site.kept, USB_PORT)
  if (before) {
    const { turns, stuck } = turner.turnsFor([portFixture(before)], before)
    if (stuck.length > 0) throw new DesignError("The USB socket cannot stay where it was.")
    return { pose: before, turns }
  }
  if (usbAt) {
    const given = { rotation: 0, ...usbAt }
    const at = isOn(board.name, given) ? given : { x: -given.x, y: given.y, rotation: 0 - given.rotation }
    return isInCase ? portOverEdge(underside, at) : portAt(underside, turner, at)
  }
  // A case looks best with its socket in the middle, and no key is in the way of this one.
  if (isInCase)
    return portOverEdge(underside, {
      ...centreOf(boundsOf(board.keys.flatMap(({ key }) => key.cells.flat()))),
      rotation: 0,
    })
  return portAtRear(underside, turner, usualPlace(board).x, board.keys[0].pose)
}

/** Where the layout has its controller; else the middle of the keys or, on a split, the side toward the other half. */
function usualPlace({ name, keys, electronics }: ChipSite): Point {
  const poses = keys.map(({ pose }) => pose)
  const { minX, maxX } = boundsOf(poses)
  const { x, y } = centroid(poses)
  return electronics.at?.pose ?? electronics.near ?? { x: { main: x, left: maxX, right: minX }[name], y }
}

function turningNotes(turns: PortPlace["turns"], obstacle: string): string[] {
  const list = (differs: (before: FittedKey, after: FittedKey) => boolean): string =>
    [...turns].flatMap(([before, after]) => (differs(before, after) ? describeKey(before.key) : [])).join(", ")
  const wireOf = ({ part }: FittedKey): number | undefined =>
    part.kind === "key" ? part.stabilizer?.rotation : undefined
  const switches = list((before, after) => before.pose.rotation !== after.pose.rotation)
  const stabilizers = list((before, after) => wireOf(before) !== wireOf(after))
  return [
    ...(switches ? [`To clear ${obstacle}, the switch is rotated at ${switches}.`] : []),
    ...(stabilizers ? [`To make room, the stabilizer has its wire on the other side at ${stabilizers}.`] : []),
  ]
}

/** The board grows for the chip, and not for its button. */
function checkResetOnBoard(underside: Underside, pose: Pose): void {
  const copper = blockFeatures(RESET_BUTTON).filter(({ kind }) => kind !== "courtyard")
  if (copper.every((feature) => placeFeature(pose, feature).shape.points.every((point) => underside.holds(point))))
    return
  throw new DesignError(
    `The reset button at (${round(pose.x, 2)}, ${round(pose.y, 2)}) lies outside the board. Move it in, or leave out ‹resetAt›.`,
  )
}

function reserveReset(underside: Underside, pose: Pose): void {
  const features = blockFeatures(RESET_BUTTON)
  if (!underside.allFree(features, pose)) {
    throw new DesignError(
      `The reset button at (${round(pose.x, 2)}, ${round(pose.y, 2)}) collides with the keys. Move it clear, or leave out ‹resetAt›.`,
    )
  }
  underside.reserve(features.map((feature) => placeFeature(pose, feature)))
}

/** Jack, display and headers stand beside the keys, as near to the socket as they can. */
function placeExtras(
  { site, name, electronics, notes }: ChipSite,
  underside: Underside,
  port: Pose,
  strip?: Strip,
): PlannedPart[] {
  const [socket] = partsOf(USB_PORT, port)
  const extent = strip?.extent ?? extentOf(site, socket.footprint, USB_MOUTH)
  const bay = new Bay(site, { part: socket, extent }, !strip)
  const release = underside.reserve(
    strip ? blockFeatures(CORE).map((feature) => placeFeature(strip.core, feature)) : [],
  )
  const wanted = electronics.extras.flatMap((extra) =>
    extra.place === "reset" ? [] : { ...extra, stacks: extra.stacks && strip !== undefined },
  )
  for (const { reference } of wanted) site.kept?.release(reference)
  const filling = fillBay(bay, wanted, name)
  if ("fault" in filling) throw new DesignError(filling.fault)
  notes.push(...filling.notes)
  bay.build()
  // Their blocks take their room again.
  release()
  site.occupancy.remove(socket)
  // In one order, whether a part was kept or has just found its place.
  const rank = ({ reference }: PlannedPart): number => wanted.findIndex((extra) => extra.reference === reference)
  const placed = bay.members.slice(1).map(({ part }) => part)
  return placed.toSorted((a, b) => rank(a) - rank(b))
}

/** R7 is the reset line's, on the boards that need one. */
const LAST_RESERVED = { C: 0, R: 7, U: 0 }

/** Numbers the other capacitors, resistors and chips on from the circuit's, which keep theirs on every board. */
export function numberAfter(circuit: readonly PlannedPart[], others: readonly PlannedPart[]): void {
  for (const [letter, reserved] of Object.entries(LAST_RESERVED)) {
    const pattern = new RegExp(`^${letter}\\d+$`)
    const lettered = (parts: readonly PlannedPart[]): PlannedPart[] =>
      parts.filter(({ reference }) => pattern.test(reference))
    const last = Math.max(reserved, ...lettered(circuit).map(({ reference }) => Number(reference.slice(1))))
    for (const [i, part] of lettered(others).entries()) part.reference = `${letter}${last + 1 + i}`
  }
}

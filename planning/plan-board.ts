import { DesignError } from "../errors"
import type { Point } from "../geometry/point"
import { normalizeAngle } from "../geometry/point"
import { mirrorPolygon, type Polygon } from "../geometry/polygon"
import type { BoardText, MatrixPosition } from "../layouts/layout"
import type { Board } from "../model/board"
import { exact, exactAngle } from "../model/forms"
import type { LockedBoard } from "../model/lock"
import { type Advice, type Note, warning } from "../options/advice"
import type { BoardName, BoardSettings, PlanRecord } from "../options/board-settings"
import type { KeyboardOptions } from "../options/keyboard-options"
import { CASE_FORMS } from "../parts/case-forms"
import { controllerSpec } from "../parts/look-up"
import { tooLargeFor } from "./chip/fit-form"
import { numberAfter, placeChip } from "./chip/place-chip"
import { choiceTexts } from "./choices/marks"
import type { SeatedKey } from "./choices/plan-choices"
import { joinAlternatives } from "./choices/seated-parts"
import { controllerNets } from "./controller-nets"
import { drawnPins, movedKeyParts } from "./drawn-circuit"
import type { DrawnMarks } from "./drawn-marks"
import { faceTexts } from "./face-texts"
import { fittingNotes } from "./fitting-notes"
import type { Electronics } from "./given-places"
import { type Strap, strapNets } from "./handedness"
import { colNet, type KeyNames, nameKeys, rowNet, wireDirect, wireMatrix } from "./key-circuit"
import type { PlanKey } from "./keys"
import { carryChainOn, shiftLedData } from "./led-data"
import { askedOf } from "./lock/asked"
import { Kept } from "./lock/kept"
import { keptOrder } from "./lock/kept-chain"
import { lockedNets } from "./lock/kept-pins"
import { withKeptReferences } from "./lock/kept-references"
import { type Keeping, keptRequest } from "./lock/kept-site"
import { matrixMode } from "./matrix/board-matrix"
import { linesUsed, sharedCrossingNotes } from "./matrix/file-matrix"
import { areMirrorImages, reflected } from "./mirroring"
import { ownNetNotes, wireToPins, yieldNames } from "./own-nets"
import { withPartsBesideKeys } from "./placement/beside-keys"
import { boardEdge } from "./placement/board-edge"
import { placeElectronics } from "./placement/controller"
import { placeDrawnHoles } from "./placement/drawn-holes"
import { placeFiducials } from "./placement/fiducials"
import { type FittedKey, fitKeys, type KeyFitting } from "./placement/fit-keys"
import { hasRoomInView, MARGIN_FOR_LIGHTS } from "./placement/in-view"
import { chainOrder, ledId, placeCapacitors, placeLeds } from "./placement/leds"
import { holesAt, spreadHoles } from "./placement/mounting-holes"
import { Occupancy, type Placed } from "./placement/occupancy"
import { holdHintedRoom, placeFixedParts, placeOtherParts, type WantedPart } from "./placement/own-parts"
import { placeRing } from "./placement/ring"
import { type OutlineStyle, Site, traitsOf } from "./placement/site"
import { placeSmallParts } from "./placement/small-parts"
import { numberTheRest, placeHelpers } from "./placement/wished"
import { matrixOf } from "./plan-keys"
import { onOtherHalf, type PlannedPart, padPosition } from "./planned-part"
import { clearTexts, withClearSilkscreen } from "./silkscreen"
import type { PinsByNet } from "./special-pins"
import { freeNets } from "./special-pins"

export interface BoardPlan
  extends Pick<BoardSettings, "layoutOptions" | "layoutVariants" | "planned">,
    Pick<Board, "earlier"> {
  name: BoardName
  outline: Polygon
  parts: PlannedPart[]
  /** What the user should know about choices that were made for them. */
  notes: string[]
  /** The notes that advise options, and all warnings. */
  advice?: Advice[]
  texts: BoardText[]
}

/** A plan whose warnings are still among its notes. */
type LaidOut = Omit<BoardPlan, "notes" | "advice"> & { notes: Note[] } & Pick<PlanRecord, "said">

export interface BoardSpec extends Pick<BoardSettings, "layoutOptions"> {
  name: BoardName
  keys: PlanKey[]
  /** On a board that takes several layouts: how each of `keys` lies and is wired. */
  seated?: SeatedKey[]
  names: Map<PlanKey, KeyNames>
  fitting: KeyFitting
  electronics: Electronics
  special: PinsByNet
  strap?: Strap
  /** A bare chip is to stand beside the keys. */
  isBeside?: boolean
  style: OutlineStyle
  mountingHoles?: number | Point[]
  drawn: DrawnMarks
  own: WantedPart[]
  /** Its earlier revision, in its frame and with its ids. */
  locked?: LockedBoard
  keeping?: Keeping
}

/** Has room for a mounting hole beside any switch. */
const ROOMY_MARGIN = 6

/** A board with its keys on it. */
interface Draft {
  board: BoardSpec
  keys: FittedKey[]
  positions: MatrixPosition[]
  site: Site
  /** The user's parts that have a place of their own. */
  fixedParts: PlannedPart[]
  notes: Note[]
}

const isBare = ({ electronics }: BoardSpec): boolean => controllerSpec(electronics.controller).bare === true

/**
 * One board, or a split's halves. Those whose keys are mirror images are planned as one, and come out so too,
 * but for a bare chip's, which has no mirror image.
 */
export const layOutBoards = (boards: readonly BoardSpec[], options: KeyboardOptions): LaidOut[] =>
  boards.length === 2 &&
  !isBare(boards[0]) &&
  boards.every(({ own, locked }) => own.length === 0 && !locked) &&
  areMirrorImages(boards[0], boards[1])
    ? planAlike(boards, options)
    : boards.flatMap((board) => (board.locked ? planKept(board, options) : planAlone(board, options)))

const planAlone = (board: BoardSpec, options: KeyboardOptions): LaidOut[] =>
  isBare(board) ? planBare(board, options) : planAlike([board], options)

/** A board that keeps as much of its earlier revision as leaves every part room. */
function planKept(board: BoardSpec, options: KeyboardOptions): LaidOut[] {
  for (const keeping of ["reserving", "yielding"] as const) {
    try {
      return planAlike([{ ...board, keeping }], options)
    } catch (error) {
      if (!(error instanceof DesignError)) throw error
    }
  }
  return planAlone({ ...board, keeping: "without-electronics" }, options)
}

/** A bare chip goes under the keys if they leave it room. A half of a split needs a strip for its jack, and has it there. */
function planBare(board: BoardSpec, options: KeyboardOptions): LaidOut[] {
  const beside = (): LaidOut[] => planAlike([{ ...board, isBeside: true }], options)
  if (options.fits || options.usbAt || options.controllerAt) return planAlike([board], options)
  if (board.name !== "main" && !board.style.given) return beside()
  try {
    return planAlike([board], options)
  } catch (error) {
    if (!(error instanceof DesignError)) throw error
    const note = "The keys leave the RP2040 no room under them, so it has a strip of board beside them."
    return beside().map((plan) => ({ ...plan, notes: [...plan.notes, note], said: { ...plan.said, strip: [note] } }))
  }
}

/** The first board is laid out with room for both, and its twin, if it has one, gets the image of that. */
function planAlike(boards: readonly BoardSpec[], options: KeyboardOptions): LaidOut[] {
  const drafts = boards.map((board) => draftOf(board, options))
  const [{ board, keys, site, notes }, twin] = drafts
  site.twin = twin?.site.occupancy
  const { style } = board
  const withMargin = (margin: number): LaidOut[] =>
    planAlike(
      boards.map((each) => ({ ...each, style: { ...each.style, margin } })),
      options,
    )
  const mayWiden = options.margin === undefined && !style.given && style.margin < MARGIN_FOR_LIGHTS
  if (mayWiden && !hasRoomInView(site, board.keys, board.electronics.apart)) return withMargin(MARGIN_FOR_LIGHTS)
  const release = holdHintedRoom(site, board.own, board.electronics)
  // The diode after the keys' may be the one that tells the halves apart.
  const electronics = withPartsBesideKeys(
    site,
    board,
    () =>
      isBare(board)
        ? placeChip({ ...board, site, keys, notes, firstDiode: board.names.size + 2 }, options)
        : placeElectronics(site, board.keys, board.name, board.electronics, notes),
    options.fits && { keys, hasLeds: Boolean(options.rgb) },
  )
  release()
  const { kept } = site
  // Why parts lie as they do is known only where they were placed.
  const before = kept?.saidOf([...keys, ...electronics])
  if (before) notes.splice(0, notes.length, ...(before.parts ?? []))
  const said = drafts.map((draft): PlanRecord["said"] => ({ parts: [...draft.notes], strip: before?.strip ?? [] }))
  const images = twin ? mirrorInto(twin.site, site, electronics) : []
  const circuits = drafts.map((draft) => wired(draft, draft === twin ? images : electronics, options))

  const hasDrawnHoles = circuits[0].some(({ part }) => part.kind === "mounting-hole")
  const mountingHoles = hasDrawnHoles ? 0 : board.mountingHoles
  const plainBody = site.body
  const holes = Array.isArray(mountingHoles) ? holesAt(site, mountingHoles) : spreadHoles(site, keys, mountingHoles)
  const hasEars = mountingHoles === undefined && site.body !== plainBody
  // A wider margin looks better than ears for the holes.
  if (hasEars && !kept && options.margin === undefined && style.margin < ROOMY_MARGIN) return withMargin(ROOMY_MARGIN)
  const onTwin = circuits[1]?.filter((part) => !images.includes(part)).map(reflected) ?? []
  const needBoard = [...circuits[0], ...holes].filter((part) => !(style.isKept && kept?.isUnchanged(part)))
  const { outline, grown } = boardEdge(site, [...needBoard, ...onTwin])
  if (grown > 0.01 && options.fits) throw tooLargeFor(CASE_FORMS[options.fits], electronics)
  if (style.isKept) said[0].outline = kept?.board.said?.outline ?? []
  else if (grown > 0.01) {
    const whose = twin ? " of each half" : board.name === "main" ? "" : ` of the ${board.name} half`
    said[0].outline = [
      warning("placement", `The given outline${whose} was grown by ${Math.ceil(grown)} mm² where parts need room.`),
    ]
  }
  notes.push(...(said[0].outline ?? []))
  return drafts.map((draft, i) => {
    const edge = draft === twin ? mirrorPolygon(outline) : outline
    const ownHoles = draft === twin ? holes.map(onOtherHalf) : holes
    if (draft === twin) for (const hole of ownHoles) draft.site.occupancy.add(hole)
    const fiducials = options.handwired ? [] : placeFiducials(draft.site, circuits[i], edge)
    const all = [...circuits[i], ...ownHoles, ...fiducials].map(withExactPose)
    const parts = kept ? withKeptReferences(all, kept.board, board.names.values()) : all
    const texts = clearTexts(draft.board.drawn.texts, parts, edge, draft.notes)
    texts.push(...choiceTexts(board.layoutOptions ?? [], parts, edge, texts, draft.notes))
    const printed = withClearSilkscreen(parts, edge, texts)
    return {
      name: draft.board.name,
      outline: edge,
      parts: printed,
      texts: options.reversible ? [...texts, ...faceTexts(printed, edge, texts, draft.notes)] : texts,
      notes: [...draft.notes, ...said[i].strip],
      said: Object.fromEntries(Object.entries(said[i]).filter(([, some]) => some.length > 0)),
    }
  })
}

/** Rounded as a board and its lock hold it, so that a part which stays has the very same pads. */
const withExactPose = (part: PlannedPart): PlannedPart => ({
  ...part,
  pose: { ...exact(part.pose), rotation: normalizeAngle(exactAngle(part.pose.rotation)) },
})

function draftOf(wanted: BoardSpec, options: KeyboardOptions): Draft {
  const { fitting, electronics, seated, locked, keeping = "reserving" } = wanted
  const kept = locked && new Kept(locked, askedOf(wanted, options))
  const keys = seated?.map(({ fitted }) => ({ ...fitted, nets: {} })) ?? fitKeys(wanted.keys, fitting, kept)
  const board = kept ? { ...wanted, ...keptRequest(kept, keys, wanted, { keeping, options }) } : wanted
  const positions =
    seated?.map(({ matrix }) => matrix) ??
    matrixOf(board.keys, { fitting, controller: electronics.controller }, options)
  nameKeys(keys, board.names)
  const cells = board.keys.flatMap((key) => key.cells)
  const site = new Site(cells, new Occupancy<Placed>(fitting.rules, keys), board.style)
  site.traits = traitsOf(keys[0])
  const fixedParts = placeFixedParts(site, board.own)
  site.kept = kept
  kept?.start(keys, site.occupancy, keeping === "reserving" && board.electronics.isKept === true)
  return {
    board,
    keys,
    positions,
    site,
    fixedParts,
    notes: [
      ...fittingNotes(
        keys.filter((_, i) => seated?.[i].isMain ?? true),
        fitting,
      ),
      ...(!seated && matrixMode(board.keys, options) === "file" ? sharedCrossingNotes(board.keys, positions) : []),
    ],
  }
}

/** Gives the twin the images of `parts`, and of the board that they stand on. */
function mirrorInto(twin: Site, site: Site, parts: readonly PlannedPart[]): PlannedPart[] {
  const images = parts.map(onOtherHalf)
  for (const image of images) twin.occupancy.add(image)
  twin.body = mirrorPolygon(site.body)
  twin.annexes.push(...site.annexes.map(mirrorPolygon))
  return images
}

/** Every part but the mounting holes that the layout does not draw, with its nets. */
function wired(
  { board, keys, positions, site, fixedParts, notes }: Draft,
  [controller, ...extras]: readonly PlannedPart[],
  options: KeyboardOptions,
): PlannedPart[] {
  const { name, names, fitting, special, strap, seated } = board
  const { occupancy } = site
  const spec = controllerSpec(board.electronics.controller)
  const { apart } = board.electronics
  const dataPin = special.RGB ? padPosition(controller, special.RGB) : undefined
  const lit = keys.filter((key, i) => !key.key.encoder && (seated?.[i].isMain ?? true))
  const keyLeds =
    dataPin && options.rgb
      ? placeLeds(keptOrder(site.kept, dataPin, lit, ledId) ?? chainOrder(dataPin, lit, extras), dataPin, site)
      : []
  const holes = board.mountingHoles === undefined ? placeDrawnHoles(site, board.drawn.holes, name, notes) : []
  const direct = matrixMode(board.keys, options) === "direct"
  const isOwn = (_: unknown, i: number): boolean => !seated?.[i].holder
  const wiring = { positions: positions.filter(isOwn), names, rowNet, colNet, withLeds: options.rgb }
  if (direct) wireDirect(keys, positions)
  const diodes = direct ? [] : wireMatrix(keys.filter(isOwn), wiring, fitting, occupancy, site.kept)
  const switches = seated ? joinAlternatives(keys, seated) : keys
  const keyCapacitors = placeCapacitors(keyLeds, site)
  const ring = placeRing(site, apart, keyLeds, {
    dataPin: dataPin ?? controller.pose,
    drawn: board.drawn.glow,
    chip: spec.bare ? controller.pose : undefined,
  })
  const [leds, capacitors] = [
    [...keyLeds, ...ring.leds],
    [...keyCapacitors, ...ring.capacitors],
  ]
  carryChainOn(leds, extras)
  // Around a bare chip, all room is needed for its tracks.
  const shifter = placeSmallParts(
    site,
    (spec.bare && leds[0]?.pose) || controller.pose,
    shiftLedData(leds, spec, options),
  )
  const small = [...shifter, ...placeSmallParts(site, controller.pose, strap?.parts ?? [])]
  if (spec.bare) numberAfter([controller, ...extras], [...capacitors, ...small])
  small.push(...placeHelpers(site, apart, extras))
  const own = [...fixedParts, ...placeOtherParts(site, board.own, [controller, ...fixedParts], notes)]
  const others = [...switches, ...diodes, ...extras, ...leds, ...capacitors, ...small, ...own]
  numberTheRest([...others, controller])
  yieldNames(
    own,
    [...others, controller, ...holes],
    [...names.values()].map(({ diode }) => diode),
  )

  const chosen = (lines: string[], pins: string[] = []): string[][] =>
    lines.slice(0, pins.length).map((net, i) => [net, pins[i]])
  const fixed = {
    ...wireToPins(own, others, spec, controller),
    ...special,
    ...strap?.pins,
    ...drawnPins(keys, spec, { ...special, ...strap?.pins }, notes),
    ...Object.fromEntries(chosen(linesUsed(positions, "row").map(rowNet), options.rowPins)),
    ...Object.fromEntries(chosen(linesUsed(positions, "col").map(colNet), options.colPins)),
  }
  const nets = new Set(others.flatMap((part) => Object.values(part.nets)))
  const anyPin = freeNets(spec, options)
  const free = [...nets].filter((net) => /^((ROW|COL)\d+|KEY\d+_\d+|ENC\d+_[AB])$/.test(net) || anyPin.includes(net))
  const hasPlanes = options.groundPlanes !== false && !options.handwired
  const earlier = board.locked && lockedNets(board.locked, spec)
  controller.nets = { ...controller.nets, ...controllerNets(controller, spec, others, fixed, free, hasPlanes, earlier) }
  if (strap?.pins.HAND && strap.parts.length === 0)
    Object.assign(controller.nets, strapNets(spec, strap.pins.HAND, name))
  notes.push(...movedKeyParts(board.keys, others), ...ownNetNotes(own, others, controller))
  return [...others, controller, ...holes]
}

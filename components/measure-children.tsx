import type { ReactElement, ReactNode } from "react"
import { fromCircuitJson } from "../adapters/circuit-json/read-board"
import { InputError } from "../errors"
import { isKeyPart } from "../features/catalogue"
import { isEncoder } from "../features/encoder"
import { isEqual } from "../geometry/equal"
import { ORIGIN, type Point, type Pose, toLocal } from "../geometry/point"
import { boundsOf, cornersOf, placePolygon, rectangle } from "../geometry/polygon"
import type { LayoutKey } from "../layouts/layout"
import { withoutUndefined } from "../layouts/values"
import type { Board, Features, PlacedPart } from "../model/board"
import { pinId } from "../model/definitions"
import { lettering } from "../model/lettering"
import { DEFAULTS } from "../options/keyboard-options"
import type { ControllerSpec } from "../parts/controller-spec"
import { type Drawing, type Footprint, footprint, type Hole, type Side } from "../parts/footprint"
import type { OwnPart } from "../parts/own-part"
import type { KeyFitting } from "../planning/placement/fit-keys"
import { KeyboardBoard } from "./KeyboardBoard"
import { type ChildChanges, type ChildNotes, noteChildren } from "./tscircuit/child-parts"
import type { RenderAside } from "./tscircuit/draw-later"
import type { Instance } from "./tscircuit/instance"

/** The children of a `Keyboard`, as the planner takes them. */
export interface MeasuredChildren {
  /** They keep pins and room for the user's elements, and are not drawn themselves. */
  parts: OwnPart[]
  /** The references of those that the planner places. */
  unplaced: string[]
  /** In the board's frame. */
  keys: LayoutKey[]
  joined: ChildChanges["joined"]
}

const CONTROLLER = "U1"
/** In millimetres: no child is cut off at the edge of the board that it is measured on. */
const ENDLESS = 4000

/** Renders the children alone, beside a controller that has pins and no footprint. */
export async function measureChildren(
  children: ReactNode,
  { controller, fitting }: { controller: ControllerSpec; fitting: KeyFitting },
  renderAside: RenderAside,
): Promise<MeasuredChildren> {
  let notes: ChildNotes = { wishes: new Map(), matrices: [] }
  const note = (board: Instance): void => {
    notes = noteChildren(board)
  }
  const pinLabels = Object.fromEntries(controller.pins.map(({ number, name }) => [`pin${number}`, name]))
  const element: ReactElement = (
    <KeyboardBoard width={ENDLESS} height={ENDLESS} isTitled onInstance={note}>
      <chip name={CONTROLLER} pinLabels={pinLabels} pcbX={0} pcbY={0} />
      {children}
    </KeyboardBoard>
  )
  const board = fromCircuitJson(await renderAside(element))
  const pinOn = controllerPins(board, controller)
  const all = board.parts.filter(({ reference }) => reference !== CONTROLLER)
  const isWired = (reference: string): boolean =>
    all.some((part) => part.reference === reference && Object.values(part.nets).some((net) => pinOn.has(net)))
  const matrices = notes.matrices.flatMap(({ references, isNamed, hasOwnNets }, i) =>
    hasOwnNets || (isNamed && references.some(isWired)) ? [] : i,
  )
  const loneKeys = all.filter(({ part, nets }) => isKeyPart(part) && Object.keys(nets).length === 0)
  const keys = loneKeys.map(({ reference }) => reference)
  const joining = new Set([...matrices.flatMap((i) => notes.matrices[i].references), ...keys])
  const standing = all.filter(({ reference, lands }) => !joining.has(reference) && lands.length > 0)
  const parts = standing.map((part): OwnPart => {
    const wish = notes.wishes.get(part.reference)
    const frame = wish ? { ...ORIGIN, rotation: 0 } : part.pose
    const drawn = footprintAt(frame, part, board.definitions[part.definition].footprint)
    const nets = drawn.pads.flatMap(({ name }) => {
      const net = part.nets[name]
      return net ? [[name, pinOn.get(net) ?? asName(net)]] : []
    })
    return { name: asName(part.reference), footprint: drawn, nets: Object.fromEntries(nets), at: wish ?? frame }
  })
  return {
    parts: [...parts, ...looseHoles(board.loose), ...looseInk(board.loose)],
    unplaced: standing.flatMap(({ reference }) => (notes.wishes.has(reference) ? reference : [])),
    keys: all.filter(({ reference }) => joining.has(reference)).flatMap((part) => keyOf(part, fitting, notes) ?? []),
    joined: { matrices, keys },
  }
}

/** tscircuit takes more names than the planner does. */
export const asName = (reference: string): string => reference.replace(/\W|^(?=\d)/g, "_")

/** By net. */
function controllerPins({ nets }: Board, { pins }: ControllerSpec): Map<string, string> {
  const names = new Map(pins.map(({ number, name }) => [pinId(CONTROLLER, number), name]))
  return new Map(
    nets.flatMap((net) => net.pins.flatMap((pin) => (names.has(pin) ? [[net.name, names.get(pin)]] : []))),
  ) as Map<string, string>
}

const holesOf = ({ lands }: Features, frame: Pose): Hole[] =>
  lands.flatMap(({ copper, drill }) =>
    drill && !copper ? { ...toLocal(frame, drill), diameter: Math.max(drill.width, drill.height) } : [],
  )

/** The room that a rendered part takes, about `frame`. A definition of a part from elsewhere has only pads and a body. */
function footprintAt(frame: Pose, part: PlacedPart, defined: Footprint): Footprint {
  if (part.part) return defined
  const local = (points: Point[]): Point[] => points.map((point) => toLocal(frame, point))
  const drawing = ({ layer, points }: { layer: string; points: Point[] }): Drawing => ({
    side: layer as Side,
    points: local(points),
  })
  const own = { ...toLocal(frame, part.pose), rotation: 0 }
  const pads = defined.pads.map((pad) => ({ ...pad, x: pad.x + own.x, y: pad.y + own.y, radius: 0 }))
  const bodies = defined.bodies.map((body) => ({ ...body, outline: placePolygon(own, body.outline) }))
  const corners = pads.flatMap((pad) => rectangle(pad.width, pad.height, pad))
  const around = pads.length > 0 ? [{ side: part.side, points: cornersOf(boundsOf(corners, 0.25)) }] : []
  return {
    ...{ ...defined, pads, bodies, holes: holesOf(part, frame), windows: part.cutouts.map(local) },
    courtyards: part.courtyards.length > 0 ? part.courtyards.map(drawing) : around,
    lines: part.markings.map(drawing),
  }
}

const looseHoles = (loose: Features): OwnPart[] =>
  holesOf(loose, { ...ORIGIN, rotation: 0 }).map(({ diameter, x, y }, i) => ({
    name: `_hole${i + 1}`,
    footprint: footprint({ name: "Hole", side: "top", holes: [{ ...ORIGIN, diameter }] }),
    at: { x, y },
  }))

/** Each picture and text, as the box around it. */
const looseInk = ({ markings, texts }: Features): OwnPart[] =>
  [markings.map((marking) => [marking]), texts.map(lettering)].flat().flatMap((ink, i) => {
    const points = ink.flatMap((each) => each.points)
    const lines = [{ side: "top" as const, points: cornersOf(boundsOf(points)) }]
    return points.length > 0
      ? { name: `_ink${i + 1}`, footprint: footprint({ name: "Ink", side: "top", lines }), at: ORIGIN }
      : []
  })

function keyOf({ part, pose, reference }: PlacedPart, fitting: KeyFitting, notes: ChildNotes): LayoutKey | undefined {
  if (!isKeyPart(part)) return undefined
  if (notes.wishes.has(reference)) throw new InputError(`The key ${reference} has no place. Give it a pcbX and a pcbY.`)
  if (part.kind === "key" && ![fitting.switch, DEFAULTS.switch].some((choice) => isEqual(choice, part.switch))) {
    throw new InputError(
      "Keys that join a keyboard's matrix take its switch. Leave their switch prop out, or give them nets of their own.",
    )
  }
  return withoutUndefined({
    ...part.cap,
    pivot: { x: pose.x / fitting.pitch.x, y: pose.y / fitting.pitch.y },
    offset: ORIGIN,
    rotation: pose.rotation - part.switchRotation,
    legends: part.legends,
    keycode: part.keycode,
    encoder: isEncoder(part),
  })
}

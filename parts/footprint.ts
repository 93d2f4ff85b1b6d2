import type { Point, Pose, Size } from "../geometry/point"
import { counterClockwise, type Polygon, placePolygon, rectangle } from "../geometry/polygon"
import type { Shape } from "../geometry/shape"
import type { Hand } from "./presence"

export type Side = "top" | "bottom"

/** With a `drill`, a round plated hole of diameter `width`; without, a rectangular pad on the footprint's side. */
export interface Pad extends Point, Size {
  number: number
  name: string
  drill?: number
  /** Makes the hole a slot of this length along y, in a pad with round ends that is `height` long. */
  slot?: number
  /** What the data sheet calls it, where that is not its number. */
  designation?: string
  /** How far the stencil's opening reaches beyond the copper. A plated hole gets paste only if it has this. */
  pasteMargin?: number
  /** Of a surface pad that is not on the footprint's side. */
  side?: Side
  /** Turns the pad, with its hole, about its middle. */
  rotation?: number
  /** Of its corners. With it, a plated pad too is a rectangle of `width` and `height`. */
  radius?: number
  /** Any other shape, about the pad's middle and before it is turned. */
  outline?: Polygon
  /** From the pad's middle to its hole, before it is turned. */
  drillOffset?: Point
  /** How far the opening in the solder mask reaches beyond the copper. */
  maskMargin?: number | "covered"
  noPaste?: boolean
}

/** It is neither an upright rectangle nor a round or slotted hole. */
export const isOddPad = (pad: Pad): boolean =>
  Boolean(pad.rotation || pad.outline || pad.drillOffset) || pad.radius !== undefined

/** A two-sided footprint has a further pad of the same number for its other hand. */
export const isFirstOfPin = (pad: Pad, pads: readonly Pad[]): boolean =>
  pads.find(({ number }) => number === pad.number) === pad

/** An unplated hole. */
export interface Hole extends Point {
  diameter: number
  /** Makes it a slot of this length along y. */
  slot?: number
  /** Turns a slot from there. */
  rotation?: number
}

/** A courtyard, or a line on the silkscreen. */
export interface Drawing {
  side: Side
  points: Point[]
  /** On a reversible board: the hand whose part needs this room. */
  hand?: Hand
  /** Of a line that is not of the usual width. */
  width?: number
  /** Its points close a ring, which is solid. */
  filled?: boolean
}

/** Silkscreen text, centred on its pose. `{REF}` stands for the part's reference. */
export interface Label extends Pose {
  side: Side
  text: string
  /** Of a capital letter. */
  height: number
  /** Where else it may go when its own place is taken. */
  fallbacks?: Pose[]
  /** On a reversible board: the hand that it is for. The other hand's parts may cover it. */
  hand?: Hand
}

/** A convex prism that stands from `from` to `to` millimetres off one face of the board. */
export interface Body {
  side: Side
  outline: Polygon
  /** The outline at `to`, point for point, where the body tapers. */
  farOutline?: Polygon
  from: number
  to: number
  color: string
  /** `port` takes a plug and `control` a finger, so a case must leave them open. Ports open toward +y. */
  role: "body" | "switch" | "stabilizer" | "keycap" | "lead" | "port" | "control"
  /** Of a port: the cross-section of its plug, where that is not a USB or a 3.5 mm one. */
  plug?: Size
  /** Of a port that does not open toward +y: how far it is turned from there, in degrees. */
  facing?: number
}

/** Room that a part needs free of all copper but pads, or only of pours. */
export interface Keepout {
  shape: Shape
  sides: Side[]
  bars: "copper" | "pours"
  /** Such as `antenna`. */
  purpose: string
}

/** Nothing that a screw could short lies within this distance of its centre. */
const SCREW_HEAD_RADIUS = 2.4

export const screwHead = ({ x, y }: Point, sides: Side[], purpose = "screw"): Keepout => ({
  shape: { points: [{ x, y }], radius: SCREW_HEAD_RADIUS },
  sides,
  bars: "copper",
  purpose,
})

/** A part's copper, holes, markings and volume, seen from the keycap side whichever side it is soldered on. */
export interface Footprint {
  /** Equal names mean equal pads and holes. */
  name: string
  /** The side that the part is placed on. */
  side: Side
  pads: Pad[]
  holes: Hole[]
  /** Openings routed through the board. */
  windows: Polygon[]
  courtyards: Drawing[]
  lines: Drawing[]
  labels: Label[]
  bodies: Body[]
  keepouts?: Keepout[]
  /** Openings in the solder mask or the paste stencil that have not the shape of a pad. */
  apertures?: (Drawing & { of: "mask" | "paste" })[]
  noPaste?: boolean
}

/** How JLCPCB holds an LCSC part. It belongs to that number: another maker's part in the same package may differ. */
export interface Placement {
  /** The angle to ask for when the footprint is unturned. */
  rotation: number
  /** In the footprint as the catalogue draws it. Without one, it is the middle of the pads. */
  centre?: Point
  /** It holds for most parts of the kind, and is not known for this number. */
  isGuess?: boolean
}

/** Something to buy. */
export interface Purchase {
  description: string
  /** The LCSC number, for parts that a fab can place. */
  lcsc?: string
  /** Missing where it is not known. */
  placement?: Placement
  /** The builder solders it, so the fab is not given its number. */
  byHand?: boolean
  /** For each part on the board; 1 if not given. */
  quantity?: number
}

export const otherSide = (side: Side): Side => (side === "top" ? "bottom" : "top")

export const footprint = (given: Pick<Footprint, "name" | "side"> & Partial<Footprint>): Footprint => ({
  pads: [],
  holes: [],
  windows: [],
  courtyards: [],
  lines: [],
  labels: [],
  bodies: [],
  ...given,
})

/** The same part mounted on `side`. This is the one place where anything is mirrored for the other side. */
export function mountedOn(side: Side, part: Footprint): Footprint {
  if (side === part.side) return part
  const mirror = <T extends Point>(point: T): T => ({ ...point, x: 0 - point.x })
  const mirrorPose = <T extends Pose>(pose: T): T => ({ ...mirror(pose), rotation: 0 - pose.rotation })
  const mirrorRing = (ring: Polygon): Polygon => ring.map(mirror).reverse()
  const mirrorDrawing = <T extends Drawing>(drawing: T): T => ({
    ...drawing,
    side: otherSide(drawing.side),
    points: mirrorRing(drawing.points),
  })
  return {
    ...part,
    side,
    pads: part.pads.map((pad) => ({
      ...mirror(pad),
      ...(pad.side && { side: otherSide(pad.side) }),
      ...(pad.rotation && { rotation: -pad.rotation }),
      ...(pad.outline && { outline: mirrorRing(pad.outline) }),
      ...(pad.drillOffset && { drillOffset: mirror(pad.drillOffset) }),
    })),
    holes: part.holes.map((hole) => ({ ...mirror(hole), ...(hole.rotation && { rotation: -hole.rotation }) })),
    windows: part.windows.map(mirrorRing),
    keepouts: part.keepouts?.map((keepout) => ({
      ...keepout,
      shape: { ...keepout.shape, points: mirrorRing(keepout.shape.points) },
      sides: keepout.sides.map(otherSide),
    })),
    courtyards: part.courtyards.map(mirrorDrawing),
    lines: part.lines.map(mirrorDrawing),
    ...(part.apertures && { apertures: part.apertures.map(mirrorDrawing) }),
    labels: part.labels.map((label) => ({
      ...mirrorPose(label),
      side: otherSide(label.side),
      fallbacks: label.fallbacks?.map(mirrorPose),
    })),
    bodies: part.bodies.map((body) => ({
      ...body,
      side: otherSide(body.side),
      outline: mirrorRing(body.outline),
      farOutline: body.farOutline && mirrorRing(body.farOutline),
      ...(body.facing && { facing: -body.facing }),
    })),
  }
}

export const placeBody = (pose: Pose, body: Body): Body => ({
  ...body,
  outline: placePolygon(pose, body.outline),
  farOutline: body.farOutline && placePolygon(pose, body.farOutline),
})

/** The area that a label's ink covers. */
export const labelOutline = (label: Label): Polygon =>
  placePolygon(label, rectangle(label.text.length * label.height * 1.05 + 0.2, label.height * 1.5))

export const path = (...coordinates: [number, number][]): Point[] => coordinates.map(([x, y]) => ({ x, y }))

export const ring = (...coordinates: [number, number][]): Polygon => counterClockwise(path(...coordinates))

export const smdPad = (number: number, name: string, x: number, y: number, width: number, height: number): Pad => ({
  number,
  name,
  x,
  y,
  width,
  height,
})

export const platedPad = (number: number, name: string, x: number, y: number, drill: number, size: number): Pad => ({
  ...smdPad(number, name, x, y, size, size),
  drill,
})

export const label = (side: Side, text: string, x: number, y: number, rotation = 0, height = 1): Label => ({
  side,
  text,
  x,
  y,
  rotation,
  height,
})

export const body = (
  side: Side,
  outline: Polygon,
  [from, to]: [number, number],
  color: string,
  role: Body["role"] = "body",
): Body => ({ side, outline, from, to, color, role })

export const COLORS = { plastic: "#2b2b2e", metal: "#c4c7cc", white: "#f2f0ea", keycap: "#e4e0d6" } as const

/** What is left of through-hole leads on the solder side. */
const leads = (pads: Pad[]): Body[] =>
  pads.map((pad) => body("bottom", rectangle(0.7, 0.7, pad), [0, 1.8], COLORS.metal, "lead"))

export const throughHole = (given: Parameters<typeof footprint>[0] & Pick<Footprint, "pads" | "bodies">): Footprint =>
  footprint({ ...given, bodies: [...given.bodies, ...leads(given.pads)] })

import { InputError } from "../../../errors"
import { offset } from "../../../geometry/clipping"
import type { Pose } from "../../../geometry/point"
import { box, circle, convexHull, type Polygon, placePolygon, rectangle } from "../../../geometry/polygon"
import { NOMINAL } from "../../../parts/nominal"
import type { SwitchSpec } from "../../../parts/switches"
import { cut, Layers, type Step, slab } from "../solids/layers"
import type { Volume } from "../stack/volumes"

/** The socket lies where it would under a board, and the wires pass beneath it. */
const THICKNESS = 4.8
const WALL = 0.9
const PLAY = 0.15
const WIRE = 1.1
const DIODE = { x: -3.2, y: -3.5, length: 4.4, diameter: 2.1, lead: 0.7 }
const ROW_WIRE_Y = -5.85
const COLUMN_WIRE_X = 3.6
const ACROSS = 40

export const HOLDER_COLOR = "#d9822b"

const socketOf = ({ footprint }: SwitchSpec): Polygon[] =>
  footprint.bodies.filter(({ side, role }) => side === "bottom" && role === "body").map(({ outline }) => outline)

function outlineOf(spec: SwitchSpec): Polygon {
  if (socketOf(spec).length === 0) {
    throw new InputError(
      `The case option ‹case.switchHolders› needs a hot-swap switch, such as mx-hotswap or choc-hotswap; this one is ${spec.id}.`,
    )
  }
  const { width, height } = spec.plate.cutout
  const aroundHoles = spec.footprint.holes.flatMap((hole) => circle(hole.diameter + 2 * WALL, hole, 12))
  return convexHull([...rectangle(width, height), ...aroundHoles])
}

export function holderVolume(pose: Pose, spec: SwitchSpec): Volume {
  const outline = placePolygon(pose, outlineOf(spec))
  return { role: "body", color: HOLDER_COLOR, lower: outline, upper: outline, bottom: -THICKNESS, top: 0 }
}

/** A block under one switch, in the switch's frame, with pockets for its socket and diode and grooves for two wires. */
export function switchHolder(spec: SwitchSpec): Layers {
  const pocket = (outlines: Polygon[], depth: number): Step => cut(outlines, -Infinity, depth - THICKNESS)
  const alongX = (y: number, width: number): Polygon => rectangle(ACROSS, width, { x: 0, y })
  const holes = spec.footprint.holes.map((hole) => circle(hole.diameter + PLAY, hole))
  return new Layers([
    slab([outlineOf(spec)], -THICKNESS, 0),
    pocket(holes, THICKNESS + 1),
    pocket(offset(socketOf(spec), PLAY, "sharp"), THICKNESS - NOMINAL.thickness),
    pocket([rectangle(DIODE.length, DIODE.diameter, DIODE)], DIODE.diameter + 0.2),
    pocket([alongX(DIODE.y, DIODE.lead)], DIODE.diameter - 0.3),
    // The row lies deeper than the column, so that they cross without touching.
    pocket([alongX(ROW_WIRE_Y, WIRE)], 2.5 * WIRE),
    pocket([box(COLUMN_WIRE_X - WIRE / 2, -ACROSS, COLUMN_WIRE_X + WIRE / 2, ACROSS)], WIRE),
  ])
}

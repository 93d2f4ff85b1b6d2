import { box, placePolygon, rectangle } from "../../../geometry/polygon"
import { roomOf } from "../../../parts/cells"
import { STIFF_PLUG } from "../../../parts/plugs"
import type { Enclosure } from "../enclosure"
import { along, headOf, SCREW, type Screw } from "../screws"
import { slab } from "../solids/layers"
import { AROUND_A_PLUG } from "../stack/access"
import type { Stack } from "../stack/stack"
import { type FittedPart, shadowOf } from "../stack/volumes"
import { type Thing, thing } from "./probe"

/** A moulding stops this short of its socket. */
const STANDOFF = 0.3

/** A part's bodies, but for its keycap. */
export const bodiesOf = ({ built, volumes }: FittedPart): Thing =>
  thing(
    built.reference,
    volumes
      .filter(({ role }) => role !== "keycap")
      .map((volume) => slab([shadowOf(volume)], volume.bottom, volume.top)),
  )

/** All the room that a keycap passes, from being put on to being pressed. */
export function strokeOf({ built, key, volumes }: FittedPart): Thing[] {
  const caps = volumes.filter(({ role }) => role === "keycap")
  const travel = key?.switch?.keycap.travel ?? 0
  return caps.map(({ lower, bottom }) => thing(built.reference, [slab([lower], bottom - travel, Infinity)]))
}

export const boardOf = ({ board, handwired }: Stack): Thing[] =>
  handwired ? [] : [thing("the board", [slab([board.outline], -board.thickness, 0)])]

export function cellOf({ cell, floorTop }: Stack): Thing[] {
  if (!cell) return []
  if (cell.place === "module")
    return [thing("the cell", [slab([cell.volume.lower], cell.volume.bottom, cell.volume.top)])]
  const { width, height, thickness } = roomOf(cell.cell)
  return [
    thing("the cell", [slab([placePolygon(cell.pose, rectangle(width, height))], floorTop, floorTop + thickness)]),
  ]
}

export const screwOf = (screw: Screw): Thing =>
  thing("a screw", [headOf(screw), along(screw, SCREW.shaft, screw.head, screw.length)])

export const driverOf = (screw: Screw): Thing => thing("a screw", [along(screw, SCREW.driver, screw.head, -Infinity)])

/** The way of each plug, and of a finger or a pen to each control. */
export function waysOf({ stack, case: { fittings } }: Enclosure): Thing[] {
  const sides = stack.sides.map(({ part, target, mouth, plug, bottom, top, leeway }) =>
    thing(`${target.role === "port" ? "plug" : "finger"} reaches ${part.built.reference}`, [
      slab(
        [placePolygon(mouth, box(-plug.width / 2, STANDOFF, plug.width / 2, STIFF_PLUG))],
        bottom + AROUND_A_PLUG + leeway.down - (part.cradle ? 0 : stack.mount.travel),
        top - AROUND_A_PLUG - leeway.up,
      ),
    ]),
  )
  const buttons = stack.buttons.map(({ part, target, from }) =>
    thing(`finger reaches ${part.built.reference}`, [
      from === "above"
        ? slab([shadowOf(target)], target.top, Infinity)
        : slab([shadowOf(target)], -Infinity, target.bottom),
    ]),
  )
  const own = fittings.flatMap(({ name, ways = [] }) =>
    ways.map((way) => thing(`plug or finger reaches ${name}`, [way])),
  )
  return [...sides, ...buttons, ...own]
}

import type { BuiltKeyboard } from "../../board/built-keyboard"
import { toLocal, toWorld } from "../../geometry/point"
import { boundsOf, box, circle, placePolygon } from "../../geometry/polygon"
import type { Files } from "../../options/outputs"
import { solidsOf as piecesOf } from "../../outputs/mechanical/case-files"
import { enclosures } from "../../outputs/mechanical/enclosure"
import { type Kernel, loadKernel, type Solid } from "../../outputs/mechanical/solids/kernel"
import type { Volume } from "../../outputs/mechanical/stack/volumes"
import { controllerSpec } from "../../parts/look-up"
import { unsupported } from "./overhangs"
import { inspectStl } from "./read-stl"

/** The largest mouldings that the USB specifications allow, and a stout 3.5 mm plug. */
const PLUGS = { c: [12.35, 6.5], micro: [10.6, 8.5], mini: [10.6, 8.5], jack: [8, 8] }
/** In cubic millimetres. */
const TOUCHING = 0.01

/** Each board's enclosure, with the solids of its printed parts. */
export const withSolids = (kernel: Kernel, keyboard: BuiltKeyboard) =>
  enclosures(keyboard).map((enclosure) => ({
    ...enclosure,
    printed: Object.fromEntries(
      Object.entries(piecesOf(kernel, enclosure)).map(([name, pieces]) => [name, { pieces }]),
    ),
  }))

type Enclosure = ReturnType<typeof withSolids>[number]

/** Volumes of one height become one prism, which is far quicker than joining them one by one. */
function solidsOf(kernel: Kernel, volumes: Pick<Volume, "lower" | "bottom" | "top">[]): Solid[] {
  const levels = new Map<string, typeof volumes>()
  for (const volume of volumes) {
    const level = `${volume.bottom} ${volume.top}`
    levels.set(level, [...(levels.get(level) ?? []), volume])
  }
  return [...levels.values()].map((same) =>
    kernel.prism(
      same.map(({ lower }) => lower),
      same[0].bottom + 1e-4,
      same[0].top - 1e-4,
    ),
  )
}

function plugs({ stack }: Enclosure) {
  return stack.parts.flatMap(({ built: { part, pose, reference }, volumes }) =>
    volumes
      .filter(({ role }) => role === "port")
      .map(({ lower, bottom, top }) => {
        const [width, height] =
          PLUGS[
            part?.kind === "controller"
              ? controllerSpec(part.controller).usb
              : part?.kind === "usb-c-socket"
                ? "c"
                : "jack"
          ]
        const { minX, maxX, maxY } = boundsOf(lower.map((point) => toLocal(pose, point)))
        const mouth = { ...toWorld(pose, { x: (minX + maxX) / 2, y: maxY }), rotation: pose.rotation }
        const [outline, middle] = [placePolygon(mouth, box(-width / 2, 0.01, width / 2, 30)), (bottom + top) / 2]
        return { reference, lower: outline, bottom: middle - height / 2, top: middle + height / 2 }
      }),
  )
}

function misfitsOf(kernel: Kernel, enclosure: Enclosure): string[] {
  const { stack, printed } = enclosure
  const { board, handwired } = stack
  const tray = kernel.union(["case", "bottom-plate", "palm-rest"].flatMap((name) => printed[name]?.pieces ?? []))
  const upper = kernel.union(["frame", "bezel"].flatMap((name) => printed[name]?.pieces ?? []))
  const cover = kernel.union(printed.cover?.pieces ?? [])
  const plate = kernel.union(printed.plate.pieces)
  const pcb = handwired ? [] : [{ lower: board.outline, bottom: -board.thickness, top: 0 }]
  const volumes = stack.parts.flatMap((part) => part.volumes)
  const pressedCaps = volumes
    .filter(({ role }) => role === "keycap")
    .map((cap) => ({ ...cap, bottom: cap.bottom - stack.spec.keycap.travel }))
  const screws = stack.holes.map((hole) => ({ lower: circle(2, hole), bottom: stack.seat - 3.4, top: 20 }))
  const onTheWayIn = [...pcb, ...volumes, ...pressedCaps].map((volume) => ({ ...volume, top: 60 }))

  const faults: string[] = []
  const keepApart = (what: string, solid: Solid, others: Solid[]) => {
    const shared = others.map((other) => solid.intersect(other)).find((both) => both.volume() > TOUCHING)
    if (shared)
      faults.push(
        `${board.name}: ${what} (${shared.volume().toFixed(2)} mm³ at ${shared.boundingBox().min.map((v) => v.toFixed(1))})`,
      )
  }
  keepApart("the case meets the plate", tray, [plate.translate([0, 0, 1e-4])])
  keepApart("board and parts cannot be lowered into the case", tray, solidsOf(kernel, onTheWayIn))
  keepApart("the plate meets board or parts", plate, solidsOf(kernel, [...pcb, ...volumes]))
  const underneath = solidsOf(kernel, [...pcb, ...volumes, ...pressedCaps])
  keepApart("the upper part meets something", upper.translate([0, 0, 1e-4]), [tray, plate, ...underneath])
  keepApart("the cover meets something", cover.translate([0, 0, 2e-4]), [tray, plate, upper, ...underneath])
  keepApart("a screw is blocked", tray.add(plate), solidsOf(kernel, screws))
  for (const plug of plugs(enclosure)) {
    keepApart(`no plug reaches ${plug.reference}`, solidsOf(kernel, [plug])[0], [
      tray,
      plate,
      upper,
      cover,
      ...solidsOf(kernel, pcb),
    ])
  }
  for (const [name, { pieces }] of Object.entries(printed)) {
    for (const [i, piece] of pieces.entries()) keepApart(`pieces of the ${name} meet`, piece, pieces.slice(i + 1))
  }
  return faults
}

/** Where board, parts, plate, case, screws and plugs are in each other's way. It uses solids, and none of the fit check's code. */
export async function misfits(keyboard: BuiltKeyboard): Promise<string[]> {
  const kernel = await loadKernel()
  return withSolids(kernel, keyboard).flatMap((enclosure) => misfitsOf(kernel, enclosure))
}

/** The STL files that are not one watertight body of positive volume, standing on the bed with no need of support. */
export const unsoundSolids = (files: Files, { mayNeedSupport = false } = {}): string[] =>
  Object.entries(files)
    .filter(([path]) => path.endsWith(".stl"))
    .flatMap(([path, file]) => {
      const { bodies, badEdges, volume, min } = inspectStl(file)
      const sound = bodies === 1 && badEdges === 0 && volume > 0 && Math.abs(min[2]) < 0.01
      const [hanging] = mayNeedSupport ? [] : unsupported(file)
      if (hanging) return [`${path} needs support at ${hanging}`]
      return sound ? [] : [`${path}: ${bodies} bodies, ${badEdges} bad edges, volume ${volume}, from z = ${min[2]}`]
    })

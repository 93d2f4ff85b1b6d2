import { featurePartOf } from "../features/index"
import { groupBy } from "../geometry/collections"
import type { Point } from "../geometry/point"
import { centroid } from "../geometry/point"
import { disc, gapToPoint } from "../geometry/shape"
import type { Board, Form, Keepout } from "../model/board"
import { pinsOf } from "../model/definitions"
import { centreOfForm } from "../model/forms"
import type { Item } from "../model/items"
import { itemsOf, leadOf } from "../model/items"
import type { FabRules } from "../options/fab-rules"
import { carriedOn, shieldBehind } from "./drawn-copper"
import { earlierTracks } from "./kept/earlier"
import type { Net, Obstacle, RoutingProblem, Terminal } from "./problem"
import { BOTH_LAYERS, layersOf } from "./problem"
import type { NamedZone } from "./zones"

/** An obstacle with its net by name. Pads of one `pin` need no track between them if they are of one `lead`. */
export type Thing = Omit<Obstacle, "net"> & { net?: string; pin?: string; lead?: string }

/** Points that copper has to join. */
export interface Connection {
  name: string
  /** The board's net, if they are on one. */
  net?: string
  width: number
  points: (Point & { layer: string; name: string; pin?: string })[]
}

/** Every net of a board, from the first pad of each pin. */
function connectionsOf({ parts, nets, rules }: Board): Connection[] {
  const points = new Map(
    parts.flatMap((part) =>
      pinsOf(part).map(({ pin, copper, side = "top" }) => {
        const { x, y } = centreOfForm(copper as Form)
        return [pin.id, { x, y, layer: side, name: `${part.reference}.${pin.name}`, pin: pin.id }] as const
      }),
    ),
  )
  return nets.map(({ name, width = 0, pins }) => ({
    name,
    net: name,
    width: Math.max(width, rules.trackWidth),
    points: pins.flatMap((pin) => points.get(pin) ?? []),
  }))
}

/** What the router has to do, and to keep clear of: the very shapes that the checks will measure. */
export function problemOf(
  board: Board,
  wanted: readonly NamedZone[],
  connections: readonly Connection[] = connectionsOf(board),
  further: readonly Thing[] = [],
): RoutingProblem {
  const { rules, outline } = board
  const nets = connections.map(({ name, width }): Net => ({ name, width, terminals: [] }))
  const indexOfNet = new Map(connections.map(({ net }, i) => [net, i] as const).reverse())
  const indexOfPin = new Map(connections.flatMap(({ points }, i) => points.map(({ pin }) => [pin, i] as const)))
  for (const indices of [indexOfNet, indexOfPin]) indices.delete(undefined)
  const zones = wanted.map((zone) => {
    if (!indexOfNet.has(zone.net))
      indexOfNet.set(zone.net, nets.push({ name: zone.net, width: rules.trackWidth, terminals: [] }) - 1)
    return { ...zone, net: indexOfNet.get(zone.net) as number }
  })
  const numbered = (thing: Thing): Numbered => ({
    ...thing,
    net: indexOfPin.get(thing.pin) ?? indexOfNet.get(thing.net),
  })
  const obstacles = [
    ...itemsOf(board).flatMap((item) => obstaclesOf(item, rules)),
    ...board.keepouts.map(obstacleOfKeepout),
  ].map(numbered)

  const padsOfPin = groupBy(obstacles, ({ pin }) => pin)
  const socketLands = board.parts.flatMap(({ part, lands }) =>
    part?.kind === "usb-c-socket" || featurePartOf(part)?.pairOut ? lands : [],
  )
  const isAtSocket = (pins: RegExp, net?: string): boolean =>
    socketLands.some((land) => land.net === net && pins.test(land.pin?.name ?? ""))
  const drawnNets = new Set(board.tracks.flatMap(({ owner, net }) => (owner && net) || []))
  const plane = zones.find((zone) => !zone.outline)
  const shields: Obstacle[] = []
  for (const [i, { net, points }] of connections.entries()) {
    if (points.length > 1)
      nets[i].terminals = points.flatMap((point) => terminalsAt(point, (point.pin && padsOfPin.get(point.pin)) || []))
    if (!net || !drawnNets.has(net)) continue
    const copper = obstacles.filter((obstacle) => obstacle.net === i)
    const isPoured = zones.some((zone) => zone.net === i && !zone.outline)
    nets[i] = carriedOn(nets[i], copper, rules.powerTrackWidth, isPoured)
    if (plane && isAtSocket(/^D[PM]\d?$/, net)) shields.push(...shieldBehind(copper, plane.style.clearance))
    // A surge should follow the supply in on the shortest way.
    if (isAtSocket(/^VBUS\d?$/, net)) nets[i].hasRightOfWay = true
    // A long reset line picks up noise.
    if (board.parts.some(({ part, nets }) => part?.kind === "controller" && nets.RUN === net)) nets[i].isUrgent = true
  }
  const all = [...obstacles, ...further.map(numbered)]
  const earlier = board.earlier && { earlier: earlierTracks(board.earlier, all, (name) => indexOfNet.get(name)) }
  return { rules, outline, obstacles: all, shields, nets, zones, ...earlier }
}

type Numbered = Obstacle & Pick<Thing, "pin" | "lead">

/** The pad under a point, and one of each further lead of its pin. */
function terminalsAt(
  { x, y, layer, name, pin: id }: Connection["points"][number],
  pads: readonly Numbered[],
): Terminal[] {
  const layers = layersOf([layer])
  const under = pads.filter(({ shape }) => gapToPoint(shape, x, y) <= 0)
  const pad = under.find((each) => each.layers.includes(layers[0])) ?? under.at(0)
  const leads = groupBy(pad ? pads : [], ({ lead }) => lead)
  leads.delete(pad?.lead)
  return [
    { x, y, id, name, layers: pad?.layers ?? layers, shape: pad?.shape ?? disc({ x, y }, 0) },
    ...[...leads.values()].map(([{ shape, layers }]) => ({ ...centroid(shape.points), name, layers, shape })),
  ]
}

function obstaclesOf(item: Item, rules: FabRules): Thing[] {
  const { kind, shape, layer, land, net } = item
  const layers = layer ? layersOf([layer]) : BOTH_LAYERS
  // On no layer, it keeps only vias away.
  const fromDrills = { shape, layers: [], clearance: rules.holeToHole - (rules.viaDiameter - rules.viaDrill) / 2 }
  switch (kind) {
    case "courtyard":
      return []
    case "drill":
      return [fromDrills]
    case "hole":
    case "window": {
      const opening = { kind, shape, layers, clearance: kind === "hole" ? rules.holeClearance : rules.windowClearance }
      return kind === "hole" && fromDrills.clearance > opening.clearance + 1e-6 ? [opening, fromDrills] : [opening]
    }
    default: {
      const form = land?.copper
      const pad = form && { ...centreOfForm(form), rotation: form.kind === "rounded" ? form.rotation : 0 }
      return [
        {
          kind,
          shape,
          layers,
          clearance: rules.clearance,
          net,
          pin: land?.pin?.id,
          lead: leadOf(item),
          pad,
        },
      ]
    }
  }
}

const obstacleOfKeepout = ({ shape, layers, allowsTracks, isAdvice }: Keepout): Thing => ({
  kind: "keepout",
  shape,
  layers: layersOf(layers),
  clearance: 0,
  bars: allowsTracks || isAdvice ? "pours" : undefined,
})

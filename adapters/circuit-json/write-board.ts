import type { LayerRef } from "circuit-json"
import { boundsOf, centreOf, sizeOf } from "../../geometry/polygon"
import type { Board, Features, Form, Land, PartId, PlacedPart } from "../../model/board"
import { pinsOf } from "../../model/definitions"
import { centreOfForm, closed, exact, exactAngle, outlineOf } from "../../model/forms"
import type { Side } from "../../parts/footprint"
import { LAYER_NAMES } from "../../routing/problem"
import { jscadModels } from "./cad-model"
import { toCarried } from "./carried"
import type { CircuitJson, NewElement } from "./circuit"
import { settingsNote, withIds } from "./circuit"
import { placementFields } from "./placement-fields"
import {
  apertureElements,
  boardElement,
  keepoutElement,
  landElement,
  markingElement,
  pasteElements,
  pourElement,
  textElement,
  trackElement,
  viaElement,
} from "./write-copper"
import { schematicCircuit } from "./write-schematic"
import { onNet, SUBCIRCUIT, sourceComponentId, sourceNetId, sourcePortId } from "./write-sources"

const componentId = (part: PartId): string => `pcb_component_${part}`

function featureElements(
  { lands, markings, texts, courtyards, cutouts, apertures = [] }: Features,
  owner: string,
): NewElement[] {
  const portOf = ({ pin }: Land): object =>
    pin ? { pcb_port_id: `pcb_port_${pin.id}`, port_hints: [`pin${pin.number}`] } : {}
  const padId = (i: number): string => `pcb_smtpad_${owner}_${i}`
  const pcb_component_id = componentId(owner)
  const elements: NewElement[] = [
    ...lands.flatMap((land, i) => [
      landElement(land, { ...portOf(land), ...(!land.drill && { pcb_smtpad_id: padId(i) }) }),
      ...pasteElements(land, padId(i)),
    ]),
    ...markings.map((marking) => markingElement(marking, pcb_component_id)),
    ...texts.map(textElement),
    ...apertures.flatMap(apertureElements),
    ...courtyards.map(
      ({ layer, points }): NewElement => ({
        type: "pcb_courtyard_outline",
        layer: layer as Side,
        outline: closed(points),
        pcb_component_id,
      }),
    ),
    ...cutouts.map((points): NewElement => ({ type: "pcb_cutout", shape: "polygon", points })),
  ]
  return owner ? elements.map((element) => ({ ...element, pcb_component_id })) : elements
}

function partElements(part: PlacedPart, { definitions, thickness }: Board): NewElement[] {
  const { id, pose, side, lands } = part
  const ids = { pcb_component_id: componentId(id), source_component_id: sourceComponentId(id) }
  const corners = lands.flatMap(({ copper, drill }) => outlineOf(copper ?? (drill as Form), 1))
  const bounds = boundsOf(corners.length > 0 ? corners : [pose])
  const { footprint } = definitions[part.definition]
  const properties = part.part && { Description: { value: toCarried({ ...part.part, id }) } }
  const component = {
    type: "pcb_component",
    ...ids,
    ...{ center: centreOf(bounds), ...sizeOf(bounds), footprint_origin: exact(pose), rotation: pose.rotation },
    ...{ layer: side, do_not_place: !part.fitted, obstructs_within_bounds: true },
    ...(part.part && placementFields(part.part, footprint, pose)),
    metadata: { kicad_footprint: { footprintName: footprint.name, properties } },
  } as NewElement
  const ports = pinsOf(part).map(
    ({ pin, copper, side: face }): NewElement => ({
      type: "pcb_port",
      pcb_port_id: `pcb_port_${pin.id}`,
      source_port_id: sourcePortId(pin.id),
      pcb_component_id: ids.pcb_component_id,
      layers: (face ? [face] : LAYER_NAMES) as LayerRef[],
      ...exact(centreOfForm(copper as Form)),
    }),
  )
  const isUnder = side === "bottom"
  const models = jscadModels(footprint, thickness).map(
    (model_jscad): NewElement => ({
      type: "cad_component",
      ...ids,
      position: { ...exact(pose), z: (isUnder ? -thickness : thickness) / 2 },
      rotation: { x: 0, y: isUnder ? 180 : 0, z: exactAngle(isUnder ? -pose.rotation : pose.rotation) },
      model_jscad,
      model_origin_position: { x: 0, y: 0, z: 0 },
      model_origin_alignment: "center_of_component_on_board_surface",
      anchor_alignment: "center_of_component_on_board_surface",
      model_object_fit: "contain_within_bounds",
    }),
  )
  return [component, ...ports, ...featureElements(part, id), ...models]
}

/** The whole board, with its schematic and its parts' models. `fromCircuitJson` gives the same board back. */
export function toCircuitJson(board: Board): CircuitJson {
  const named = new Set(board.nets.flatMap(({ name, isNamed }) => (isNamed ? name : [])))
  const netFields = (net?: string): object => (net && named.has(net) ? { source_net_id: sourceNetId(net) } : {})
  const onBoard = [
    { ...boardElement(board), source_board_id: "source_board_0" },
    settingsNote(board.settings),
    ...board.parts.flatMap((part) => partElements(part, board)),
    ...featureElements(board.loose, ""),
    ...board.keepouts.map((keepout) => ({
      ...keepoutElement(keepout),
      ...(keepout.exempt.length > 0 && { excluded_pcb_component_ids: keepout.exempt.map(componentId) }),
    })),
    ...board.tracks.map((track) => ({
      ...trackElement(track),
      source_trace_id: track.net && `source_trace_${track.net}`,
      pcb_component_id: track.owner && componentId(track.owner),
    })),
    ...board.vias.map((via) => ({ ...viaElement(via), ...netFields(via.net), ...onNet(via.net) })),
    ...board.pours.map((pour) => ({ ...pourElement(pour), ...netFields(pour.net) })),
    ...board.maskOpenings.map(({ layer, points }) => ({
      type: "pcb_soldermask_opening",
      shape: "polygon",
      layer,
      points: points.slice(1),
    })),
    ...board.faults.flatMap(({ kind, message }) =>
      kind === "routing"
        ? { type: "pcb_autorouting_error", error_type: "pcb_autorouting_error", pcb_error_id: kind, message }
        : [],
    ),
  ] as NewElement[]
  return withIds([...schematicCircuit(board), ...onBoard.map((element) => ({ ...element, ...SUBCIRCUIT }))])
}

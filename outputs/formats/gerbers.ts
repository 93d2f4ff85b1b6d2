import {
  convertCircuitJsonToExcellonDrillCommandLayers,
  convertCircuitJsonToGerberCommands,
  stringifyExcellonDrill,
} from "circuit-json-to-gerber"
import { withIds } from "../../adapters/circuit-json/circuit"
import { boardElement, landElement, textElement, viaElement } from "../../adapters/circuit-json/write-copper"
import { offset } from "../../geometry/clipping"
import { groupBy } from "../../geometry/collections"
import { piecesOf } from "../../geometry/pieces"
import { counterClockwise } from "../../geometry/polygon"
import { withoutSlits, withSlits } from "../../geometry/slits"
import type { Board, Form, Land, Marking } from "../../model/board"
import { allFeatures, EDGE_WIDTH } from "../../model/board"
import { closed, outlineOf } from "../../model/forms"
import { lettering } from "../../model/lettering"
import { zip } from "../formats/zip"
import { type Commands, GerberLayer, withoutDates } from "./gerber-layer"
import { withSharedDrills } from "./shared-drills"

const PADS_PER_BATCH = 100
const EDGE_LAYER = "Edge_Cuts"

/** `prefix` goes before each file's name. */
export function gerberZip(board: Board, prefix = ""): Uint8Array {
  const files = Object.entries(gerberLayers(board)).map(([name, text]) => [prefix + name, text])
  return zip(Object.fromEntries(files))
}

/**
 * The Gerber and drill files by name. tscircuit's exporter draws the pads, vias, mask and drills. It searches a whole
 * layer for each thing that it draws, so it gets them in batches, and lines and areas not at all.
 */
export function gerberLayers(board: Board): Record<string, string> {
  const [outline, ...flashed] = withIds([
    boardElement(board),
    ...withSharedDrills(board).map((land) => landElement(hasOwnMask(land) ? { ...land, maskMargin: undefined } : land)),
    ...board.vias.map(viaElement),
    ...allFeatures(board).flatMap(({ texts }) => texts.filter(({ knockout }) => knockout).map(textElement)),
  ])
  const layers = new Map<string, GerberLayer>()
  const pours = groupBy(board.pours, ({ layer }) => layerName(layer, "Cu"))
  const bare = groupBy(
    board.pours.filter(({ isBare }) => isBare),
    ({ layer }) => layerName(layer, "Mask"),
  )
  for (let i = 0; i === 0 || i < flashed.length; i += PADS_PER_BATCH) {
    const batch = [outline, ...flashed.slice(i, i + PADS_PER_BATCH)]
    for (const [name, commands] of Object.entries<Commands>(convertCircuitJsonToGerberCommands(batch))) {
      // The holes in a pour erase whatever was drawn before.
      const layer = layers.get(name) ?? new GerberLayer(commands, pours.get(name) ?? bare.get(name))
      layers.set(name, layer)
      if (name !== EDGE_LAYER) layer.addExported(commands)
    }
  }
  const added = addedDrawings(board)
  const files: Record<string, string> = {}
  for (const [name, layer] of layers) {
    layer.addDrawings(added.get(name) ?? [], name.endsWith("_Cu") ? "Conductor" : undefined)
    files[`${name}.gbr`] = layer.toString()
  }
  const drills = convertCircuitJsonToExcellonDrillCommandLayers({ circuitJson: [outline, ...flashed] })
  for (const [name, commands] of Object.entries(drills)) {
    // A slot is one block, from its start to its end.
    files[name] = `${withoutDates(stringifyExcellonDrill(commands)).replaceAll("\nG85", "G85")}\n`
  }
  return files
}

const layerName = (layer: string, kind: string): string =>
  `${{ top: "F", bottom: "B" }[layer] ?? layer.replace("inner", "In")}_${kind}`

function addedDrawings(model: Board): Map<string, Marking[]> {
  const features = allFeatures(model)
  const texts = features.flatMap((each) => each.texts).filter((text) => !text.knockout)
  const letters = (isCopper: boolean): Marking[] =>
    texts.filter((text) => Boolean(text.isCopper) === isCopper).flatMap(lettering)
  const lands = features.flatMap((each) => each.lands)
  const apertures = groupBy(
    features.flatMap((each) => each.apertures ?? []),
    ({ of }) => of,
  )
  const kinds = {
    Cu: [...model.tracks, ...letters(true)],
    SilkScreen: [...features.flatMap((each) => each.markings), ...letters(false)],
    Mask: [...model.maskOpenings, ...lands.filter(hasOwnMask).flatMap(maskOn), ...(apertures.get("mask") ?? [])],
    Paste: [...lands.flatMap(pasteOn), ...(apertures.get("paste") ?? [])],
  }
  const added = new Map(
    Object.entries(kinds).flatMap(([kind, drawings]) => [...groupBy(drawings, ({ layer }) => layerName(layer, kind))]),
  )
  const edges = model.substrate.map((ring) => ({ layer: "top", points: closed(ring), width: EDGE_WIDTH }))
  return added.set(EDGE_LAYER, edges)
}

/** What a pad covers, grown by a margin. */
function openingsOver(copper: Form, margin: number, layer: string, corners?: "sharp"): Marking[] {
  const pad = counterClockwise(outlineOf(copper))
  const rings = margin === 0 ? [pad] : piecesOf(offset(withoutSlits(pad), margin, corners)).map(withSlits)
  return rings.map((ring) => ({ layer, points: closed(ring), width: 0, filled: true }))
}

/** The exporter gives a polygon no margin, and a plated hole's margin sharp corners. */
const hasOwnMask = ({ copper, drill, maskMargin }: Land): boolean =>
  Boolean(maskMargin && copper && (copper.kind === "area" || (drill && copper.radius === 0)))

const maskOn = ({ copper, side, maskMargin = 0 }: Land): Marking[] =>
  (side ? [side] : ["top", "bottom"]).flatMap((layer) => openingsOver(copper as Form, maskMargin, layer))

/** As a polygon, because a turned aperture needs a command that many CAM programs ignore. */
const pasteOn = ({ copper, side, pasteSide = side, pasteMargin }: Land): Marking[] =>
  copper && pasteSide && pasteMargin !== undefined ? openingsOver(copper, pasteMargin, pasteSide, "sharp") : []

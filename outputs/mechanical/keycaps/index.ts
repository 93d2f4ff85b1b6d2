import { InputError } from "../../../errors"
import { round } from "../../../geometry/point"
import { boundsOf } from "../../../geometry/polygon"
import { keyPose, type Layout, type LayoutKey } from "../../../layouts/layout"
import type { Files } from "../../../options/outputs"
import { resolveOptions } from "../../../options/spec/option-spec"
import type { KeycapShape } from "../../../parts/keycap"
import { stl } from "../../formats/stl"
import { threeMf } from "../../formats/three-mf"
import { type Output, printFiles, solidFiles } from "../print-files"
import { grounded, type Kernel, loadKernel, toMesh } from "../solids/kernel"
import { buildCap, type Cap } from "./cap"
import { comparisonTable } from "./compare"
import { capDesign } from "./design"
import {
  type CopyOptions,
  KEYCAP_SET_OPTIONS,
  type KeycapOptions,
  type KeycapSetOptions,
  type PanelOptions,
  SINGLE_KEYCAP_OPTIONS,
  type SingleKeycapOptions,
} from "./options"
import { buildPanel } from "./panel"

export interface PrintedKeycaps {
  stl: Uint8Array
  threeMf: Uint8Array
  notes: string[]
}

function shapeName({ width, height, second }: KeycapShape): string {
  const size = (w: number, h: number): string => `${round(w, 3)}${h === 1 ? "" : `x${round(h, 3)}`}u`
  if (!second) return size(width, height)
  const isIsoEnter = width === 1.25 && height === 2 && second.width === 1.5 && second.height === 1 && second.y > 0
  return isIsoEnter ? "iso-enter" : `${size(width, height)}-and-${size(second.width, second.height)}`
}

function singleCap(kernel: Kernel, given: SingleKeycapOptions): Cap {
  const { units, unitsDeep, ...options } = resolveOptions("keycap", SINGLE_KEYCAP_OPTIONS, given)
  const shape = { width: units, height: unitsDeep }
  return buildCap(kernel, shapeName(shape), shape, 0, capDesign(options))
}

/** One keycap. */
export async function keycap(options: SingleKeycapOptions = {}): Promise<PrintedKeycaps> {
  const { solid, notes } = singleCap(await loadKernel(), options)
  return { ...printFiles("keycap", solid), notes }
}

/** Several keycaps as one body, joined by sprues. */
export async function keycapPanel(
  items: (SingleKeycapOptions & CopyOptions)[],
  options: PanelOptions = {},
): Promise<PrintedKeycaps> {
  const kernel = await loadKernel()
  const caps = items.map(({ count, mirror, ...cap }) => ({ cap: singleCap(kernel, cap), count, mirror }))
  const notes = [...new Set(caps.flatMap(({ cap }) => cap.notes))]
  return { ...printFiles("panel", buildPanel(kernel, caps, options)), notes }
}

/** A Markdown table of two keycaps' dimensions. */
export async function compareKeycaps(first: SingleKeycapOptions, second: SingleKeycapOptions): Promise<string> {
  const kernel = await loadKernel()
  return comparisonTable(singleCap(kernel, first), singleCap(kernel, second))
}

/** The keys that share a cap, by the name of its file. */
function keysByCap(keys: LayoutKey[]): Map<string, LayoutKey[]> {
  const names = new Map<string, string>()
  const groups = new Map<string, LayoutKey[]>()
  for (const key of keys) {
    // Every stem is the same after half a turn.
    const turn = round((((key.switchRotation ?? 0) % 180) + 180) % 180, 2)
    const { width, height, second } = key
    const identity = JSON.stringify([width, height, second, turn], (_, v) => (typeof v === "number" ? round(v, 3) : v))
    const plain = shapeName(key) + (turn ? `-stem-${turn}` : "")
    const name = names.get(identity) ?? (groups.has(plain) ? `${plain}-${groups.size + 1}` : plain)
    names.set(identity, name)
    groups.set(name, [...(groups.get(name) ?? []), key])
  }
  return groups
}

/** A cap for every switch of a layout: an STL of each shape, their counts, and the whole set as one 3MF. */
export async function keycapFiles(layout: Layout, given: KeycapSetOptions = {}): Promise<Output> {
  const { panel, count, mirror, panelWidth, panelGap, sprue, compare, ...chosen } = resolveOptions(
    "keycap",
    KEYCAP_SET_OPTIONS,
    given,
  )
  const hinted = chosen.stem ? undefined : (layout.hints?.switch as KeycapOptions["switch"])
  const options = { ...chosen, switch: chosen.switch ?? hinted }
  const design = capDesign(options, layout.pitch)
  const keys = layout.keys.filter((key) => !key.encoder)
  if (keys.length === 0) throw new InputError("This layout has only encoders, so it needs no keycaps.")

  const kernel = await loadKernel()
  const caps = [...keysByCap(keys)].map(([name, users]) => {
    const cap = buildCap(kernel, name, users[0], users[0].switchRotation ?? 0, design)
    return { name, cap, mesh: toMesh(grounded(cap.solid)), places: users.map((key) => keyPose(key, design.cell)) }
  })
  const corner = boundsOf(
    caps.flatMap(({ places }) => places),
    design.cell.x,
  )
  const onBed = caps.map((cap) => ({
    ...cap,
    places: cap.places.map(({ x, y, rotation }) => ({ x: x - corner.minX, y: y - corner.minY, rotation })),
  }))
  const files: Files = {
    ...Object.fromEntries(caps.map(({ name, mesh }) => [`${name}.stl`, stl(mesh)])),
    "keycaps.csv": ["File,Count", ...caps.map(({ name, places }) => `${name}.stl,${places.length}`), ""].join("\n"),
    "keycaps.3mf": threeMf(onBed),
  }
  if (panel || mirror || count > 1) {
    const items = caps.flatMap(({ cap, places }) => places.map(() => ({ cap, count, mirror })))
    Object.assign(files, solidFiles("panel", buildPanel(kernel, items, { panelWidth, panelGap, sprue })))
  }
  if (compare) {
    const first = { ...options, pitch: options.pitch ?? (layout.pitch && `${layout.pitch.x}x${layout.pitch.y}`) }
    const otherSwitch = compare.switch || compare.stem ? { switch: undefined, stem: undefined } : {}
    files["comparison.md"] = comparisonTable(
      singleCap(kernel, first),
      singleCap(kernel, { ...first, ...otherSwitch, ...compare }),
    )
  }
  return { files, notes: caps.flatMap(({ cap }) => cap.notes) }
}

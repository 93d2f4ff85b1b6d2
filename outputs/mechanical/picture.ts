import type { BuiltKey } from "../../board/built-keyboard"
import { type Region, simplify, union } from "../../geometry/clipping"
import { groupBy } from "../../geometry/collections"
import { centroid, distance, type Point, rotate, round, toWorld } from "../../geometry/point"
import { areaOf, boundsOf, type Polygon, signedArea, sizeOf } from "../../geometry/polygon"
import { pathOf, svgDocument, tag } from "../formats/svg"
import { escapeXml } from "../formats/xml"
import type { Enclosure } from "./enclosure"
import { drawn, LOOKS, shiftsOf } from "./looks"
import { solidRings } from "./outlines"
import { Layers, type Slab, slab } from "./solids/layers"
import type { Printable } from "./solids/printable"

/** Something to draw. Blocks are painted from the lowest top to the highest, and from the back to the front. */
interface Block {
  lower: Region
  upper: Region
  bottom: number
  top: number
  color: string
  key?: BuiltKey
  /** In place of its top, for the order of painting. */
  level?: number
}

type Project = (point: Point, z: number) => Point

/** In degrees: how far the keyboard is turned, and how steeply it is seen. */
const VIEW = { turn: -9, height: 48 }
/** Square millimetres. Smaller rings of the case are screw holes and supports, which nobody sees. */
const SMALLEST_RING = 12
/** Flatter parts, such as diodes, are left out. */
const LOWEST_PART = 1.5
const COARSE = 0.08
const SHADES = 8
const LEGEND = { size: 4, longest: 9, color: "#4a4843" }

const shaded = (color: string, share: number): string =>
  `#${[1, 3, 5]
    .map((at) =>
      Math.round(Number.parseInt(color.slice(at, at + 2), 16) * share)
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`

/** A part's sections without what cannot be seen: steps that end below `from`, pockets from below, and small holes. */
function seen(part?: Printable, from = -Infinity): Slab[] {
  if (!part) return []
  const [shell, ...steps] = part.layers.steps
  const isPocket = ({ bottom, top }: Slab): boolean => bottom === -Infinity && top < part.layers.top
  const shown = steps
    .filter((step) => step.top > from && !isPocket(step))
    .map((step) => ({ ...step, region: step.region.filter((ring) => Math.abs(signedArea(ring)) > SMALLEST_RING) }))
  return new Layers([shell, ...shown]).sections
}

/** A made part's sections, as one where they look alike, and cut at `levels`, so that what is in front is painted later. */
function sectionBlocks(color: string, levels: number[], sections: readonly Slab[] = [], hidesHoles = false): Block[] {
  const looks: Slab[] = []
  for (const [i, section] of sections.entries()) {
    const size = hidesHoles && i < sections.length - 1 ? signedArea : (ring: Polygon) => Math.abs(signedArea(ring))
    const region = simplify(
      section.region.filter((ring) => size(ring) > SMALLEST_RING),
      COARSE,
    )
    const last = looks.at(-1)
    if (last && Math.abs(areaOf(last.region) - areaOf(region)) < 1) last.top = section.top
    else looks.push({ ...section, region })
  }
  return looks.flatMap(({ region, bottom, top }) => {
    const ends = [bottom, ...levels.filter((z) => z > bottom && z < top), top]
    return ends.slice(1).map((end, i) => ({ lower: region, upper: region, bottom: ends[i], top: end, color }))
  })
}

function blocksOf({ stack, case: built, plate }: Enclosure): Block[] {
  const { board, handwired, settings, plateBottom, plateTop, floorTop, spec } = stack
  const levels = [plateTop, spec.keycap.bottom, spec.keycap.top]
  const rest = built.palmRest
  const isOpen = !stack.mount.hasWall
  const plain = (color: string, region: Region, bottom: number, top: number): Block => ({
    lower: region,
    upper: region,
    bottom,
    top,
    color,
  })
  const parts = stack.parts.flatMap(({ key, volumes }) =>
    volumes
      .filter(({ role, bottom, top }) =>
        key?.switch
          ? role === "keycap" || (role === "switch" && bottom === plateTop && !settings.frame)
          : top > (isOpen ? LOWEST_PART : plateBottom),
      )
      .map(drawn)
      .map(({ lower, upper, bottom, top, color, role }, i, all) => ({
        ...{ lower: [lower], upper: [upper], bottom, top, color },
        level: role === "keycap" ? spec.keycap.top : key ? Math.min(top, spec.keycap.bottom) : top,
        key: role === "keycap" && key?.switch && all[i - 1]?.role !== "keycap" ? key : undefined,
      })),
  )
  return [
    plain(LOOKS.case, simplify(built.footprint, COARSE), -Infinity, floorTop),
    ...(rest
      ? [
          plain(
            LOOKS.case,
            simplify(union([...rest.region, ...rest.onCase.flatMap(({ region }) => region)]), COARSE),
            -Infinity,
            rest.top,
          ),
        ]
      : []),
    ...sectionBlocks(
      LOOKS.case,
      rest ? [rest.top] : [],
      seen(built.lower, isOpen ? floorTop : plateTop - 0.01).filter(({ bottom }) => bottom >= floorTop),
      !isOpen,
    ),
    ...(handwired || settings.frame
      ? []
      : [plain(LOOKS.board, simplify([board.outline], COARSE), -board.thickness, 0)]),
    ...(isOpen ? built.holding.loose.map(({ color, region, bottom, top }) => plain(color, region, bottom, top)) : []),
    ...sectionBlocks(LOOKS.plate, [], [slab(solidRings(plate.sheet.region), plateBottom, plateTop)]),
    ...sectionBlocks(LOOKS.case, levels, seen(built.upper), settings.frame),
    ...sectionBlocks(LOOKS.cover, levels, seen(built.cover)),
    ...parts,
  ]
}

function legendOf(key: BuiltKey, z: number, project: Project): string {
  const text = key.legends.find((legend) => legend.trim())?.trim() ?? ""
  const count = [...text].length
  if (count === 0 || count > LEGEND.longest) return ""
  const [at, right, up] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(([x, y]) => project(toWorld(key, { x, y }), z))
  const matrix = [right.x - at.x, at.y - right.y, at.x - up.x, up.y - at.y, at.x, -at.y].map((value) => round(value, 2))
  const size = Math.min(LEGEND.size, (19 * key.cap.width - 2) / count)
  return tag(
    "text",
    {
      y: size / 3,
      "font-size": round(size, 1),
      transform: `matrix(${matrix.join(" ")})`,
      fill: LEGEND.color,
      stroke: "none",
    },
    escapeXml(text),
  )
}

/** The sides that face the viewer, lit from the left, and then the top. */
function paint(
  { lower, upper, bottom, top, color, key }: Block,
  project: Project,
): { markup: string; points: Point[] } {
  const tops = upper.map((ring) => ring.map((point) => project(point, top)))
  const sides = lower.flatMap((ring, r) => {
    const base = ring.map((point) => project(point, bottom))
    return ring.flatMap((_, i) => {
      const next = (i + 1) % ring.length
      const face: Polygon = [base[i], base[next], tops[r][next], tops[r][i]]
      const slant = (base[i].y - base[next].y) / (distance(base[i], base[next]) || 1)
      return signedArea(face) > 1e-4
        ? { face, shade: Math.round((0.74 + 0.14 * slant) * 3 * SHADES) / (3 * SHADES) }
        : []
    })
  })
  const path = (faces: Polygon[], fill: string): string => tag("path", { d: pathOf(faces, "Z"), fill, stroke: fill })
  const markup = [
    ...[...groupBy(sides, ({ shade }) => shade)].map(([shade, alike]) =>
      path(
        alike.map(({ face }) => face),
        shaded(color, shade),
      ),
    ),
    path(tops, color),
    key ? legendOf(key, top, project) : "",
  ].join("")
  return { markup, points: [...tops.flat(), ...sides.flatMap(({ face }) => face)] }
}

/** The finished keyboard as its owner sees it, drawn from the flat sections of its parts. */
export function keyboardPicture(enclosures: readonly Enclosure[]): string {
  const shifts = shiftsOf(enclosures)
  const [sin, cos] = [Math.sin, Math.cos].map((of) => of((VIEW.height * Math.PI) / 180))
  const painted = enclosures.flatMap((enclosure, i) => {
    const { desk } = enclosure.case
    const project: Project = (point, height) => {
      const [x, y, z] = desk.level(point.x, point.y, Math.max(height, desk.heightAt(point)))
      const turned = rotate({ x: x + shifts[i], y }, VIEW.turn)
      return { x: turned.x, y: turned.y * sin + z * cos }
    }
    return blocksOf(enclosure)
      .filter(({ lower }) => lower.length > 0)
      .map((block) => ({ block, depth: project(centroid(block.lower[0]), 0).y }))
      .sort((a, b) => (a.block.level ?? a.block.top) - (b.block.level ?? b.block.top) || b.depth - a.depth)
      .map(({ block }) => paint(block, project))
  })
  const bounds = boundsOf(
    painted.flatMap(({ points }) => points),
    4,
  )
  const { width, height } = sizeOf(bounds)
  return svgDocument(
    "The finished keyboard",
    [bounds.minX, -bounds.maxY, width, height],
    painted.map(({ markup }) => markup),
    {
      "stroke-width": 0.12,
      "stroke-linejoin": "round",
      "text-anchor": "middle",
      "font-family": "sans-serif",
      style: `max-width:${Math.round(width * 4)}px`,
    },
  )
}

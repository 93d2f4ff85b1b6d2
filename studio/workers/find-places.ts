import { KeyloomError, pause } from "../../errors"
import type { Part } from "../../features/catalogue"
import { FEATURE_PARTS, featurePartOf } from "../../features/index"
import { type Point, round } from "../../geometry/point"
import { circle, convexHull, type Polygon } from "../../geometry/polygon"
import type { Layout } from "../../layouts/layout"
import type { Board } from "../../model/board"
import type { BoardName } from "../../options/board-settings"
import { type OptionPath, optionAt, PLACE_PATHS } from "../../options/option-paths"
import { controllerSpec } from "../../parts/look-up"
import type { OwnPart } from "../../parts/own-part"
import { planBoards, type StageOptions } from "../../pipeline/stages"
import { placeKeys } from "../../planning/plan-keys"
import { asRefusal } from "../design/attempts"
import type { DesignOptions } from "../design/design"
import { logoOn } from "../design/logo-place"
import { HOLES, type Movable, type PlaceOption, type Placing } from "../design/placing"
import { withOption } from "../design/with-option"

/** By the kind of part: what it is called, and the option that places it. */
const MOVABLE: Partial<Record<Part["kind"], [title: string, path: OptionPath]>> = {
  controller: ["Controller", "controllerAt"],
  ...Object.fromEntries(
    Object.entries(FEATURE_PARTS).flatMap(([kind, { title, place }]) =>
      place ? [[kind, [title[0].toUpperCase() + title.slice(1), `${place.name}At`]]] : [],
    ),
  ),
  "usb-c-socket": ["USB socket", "usbAt"],
  "chip-reset-button": ["Reset button", "resetAt"],
  "mounting-hole": ["Hole", HOLES],
}

/** A standard case decides these. */
const FIXED_BY_CASE: OptionPath[] = ["usbAt", HOLES]

/** In millimetres: what a part with no body is held by. */
const GRIP = 4
const UNDER_KEYS = ["key", "diode"]

/** A reversible board is planned as the left hand. */
export const nameOfBoard = ({ settings }: Board): BoardName => settings.half ?? (settings.reversible ? "left" : "main")

function movablesOf(board: Board, own: readonly OwnPart[] = []): Movable[] {
  const { parts, definitions } = board
  const holes = parts.filter(({ part }) => part?.kind === "mounting-hole")
  const isBareChip = parts.some(({ part }) => part?.kind === "controller" && controllerSpec(part.controller).bare)
  return parts.flatMap((placed) => {
    const { part, pose, side, definition, reference } = placed
    const name = own.find((each) => each.name === reference)?.name
    const [title, path] = name ? [name, "parts" as const] : ((part && MOVABLE[part.kind]) ?? [])
    if (!title || !path) return []
    const { footprint, holder } = definitions[definition]
    const { courtyards, bodies } = footprint
    const room = [...courtyards.flatMap(({ points }) => points), ...bodies.flatMap(({ outline }) => outline)]
    return {
      ...{ board: nameOfBoard(board), title, path, name, pose, side },
      index: path === HOLES ? holes.indexOf(placed) : undefined,
      canFlip: path !== HOLES && !holder && !(isBareChip && ["controllerAt", "usbAt", "resetAt"].includes(path)),
      shape: room.length > 0 ? convexHull(room) : circle(GRIP),
      ports: bodies.filter(({ role }) => role === "port").map(({ outline }) => outline),
    }
  })
}

const besideKeys = ({ parts }: Board): Polygon[] =>
  parts
    .filter(({ part }) => !UNDER_KEYS.includes(part?.kind ?? "") && !featurePartOf(part)?.isSmall)
    .map(({ courtyards }) => courtyards.filter(({ layer }) => layer === "top").flatMap(({ points }) => points))
    .filter((points) => points.length > 0)
    .map(convexHull)

/** Of boards that were planned from this layout with these options. */
export function placingOn(boards: Board[], layout: Layout, options: DesignOptions): Placing {
  const { keys, centre } = placeKeys(layout, options)
  return {
    boards: boards.map((board) => ({ name: nameOfBoard(board), outline: board.outline })),
    centre,
    beside: boards.flatMap(besideKeys),
    cells: keys.flatMap(({ cells }) => cells),
    movables: boards
      .flatMap((board) => [...movablesOf(board, options.parts), ...logoOn(board, nameOfBoard(board), options)])
      .filter(({ path }) => !options.fits || !FIXED_BY_CASE.includes(path)),
    failures: [],
  }
}

function givenPlaces(options: DesignOptions): (PlaceOption & { at: Point })[] {
  const holes = Array.isArray(options.mountingHoles) ? options.mountingHoles : []
  return [
    ...PLACE_PATHS.map((path) => ({ path, at: optionAt(options, path) as Point })).filter(({ at }) => at),
    ...holes.map((at, index) => ({ path: HOLES as OptionPath, index, at })),
  ]
}

const without = (options: DesignOptions, places: PlaceOption[]): DesignOptions =>
  places.reduce((rest, { path }) => {
    if (path !== HOLES) return withOption(rest, path, undefined)
    const isKept = (_: Point, i: number): boolean => !places.some(({ index }) => index === i)
    return withOption(rest, path, (options.mountingHoles as Point[]).filter(isKept))
  }, options)

/** The planner's errors give a part's position, on either half. */
function isNamed({ x, y }: Point, { message }: KeyloomError): boolean {
  const found = [...message.matchAll(/\((-?[\d.]+), (-?[\d.]+)\)/g)]
  return found.some(([, a, b]) => round(Math.abs(Number(a)) - Math.abs(x), 1) === 0 && round(Number(b) - y, 1) === 0)
}

/** A place is to blame if the plan goes otherwise without it. Undefined if no place is. */
export async function placingOf(
  layout: Layout,
  options: DesignOptions,
  stages: StageOptions = {},
): Promise<Placing | undefined> {
  const failures: Placing["failures"] = []
  async function planWithout(places: PlaceOption[]): Promise<Board[] | KeyloomError> {
    await pause(stages.signal)
    return planBoards(layout, without(options, places), stages).catch(asRefusal)
  }
  let suspects = givenPlaces(options)
  let plans = await planWithout([])
  while (plans instanceof KeyloomError) {
    const error: KeyloomError = plans
    let culprit: PlaceOption | undefined
    for (const place of suspects.toSorted((a, b) => Number(isNamed(b.at, error)) - Number(isNamed(a.at, error)))) {
      plans = await planWithout([...failures, place])
      if (plans instanceof KeyloomError && plans.message === error.message) continue
      culprit = place
      break
    }
    if (!culprit) return undefined
    failures.push({ path: culprit.path, index: culprit.index, reason: error.message })
    suspects = suspects.filter((place) => place !== culprit)
  }
  return { ...placingOn(plans, layout, options), failures }
}

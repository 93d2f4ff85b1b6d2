import { InputError } from "../../errors"
import { groupBy } from "../../geometry/collections"
import { least } from "../../geometry/least"
import { add, ORIGIN, type Point, round, subtract } from "../../geometry/point"
import type { LayoutOption } from "../../options/assemblies"
import { keycapRectangles } from "../../parts/keycap"
import { STANDARD_PITCH } from "../check-layout"
import { keyPose, type Layout, type LayoutKey } from "../layout"
import { showAll, withoutUndefined } from "../values"
import { distinct } from "./choose"
import { clustersOf, meetingPairs, optionName, placedShapes } from "./overlap"

/** One of a file's whole layouts. */
interface Variant {
  name: string
  keys: LayoutKey[]
}

const MOST_VARIANTS = 128
const UNIT = { x: 1, y: 1 }
/** In millimetres: caps that only touch do not overlap. */
const CAP_GAP = 2

const positionOf = ({ matrix }: LayoutKey): string | undefined => matrix && `${matrix.row},${matrix.col}`

function shapeId(key: LayoutKey): string {
  const { x, y, rotation } = keyPose(key, UNIT)
  return [x, y, rotation, key.width, key.height, Number(key.encoder ?? 0)].map((value) => round(value, 2)).join()
}

/** Each layout of a file starts at its own corner. Most keys of one matrix position stay where they are. */
function alignedTo(base: readonly LayoutKey[], keys: readonly LayoutKey[]): LayoutKey[] {
  const places = new Map(base.map((key) => [positionOf(key), keyPose(key, UNIT)]))
  const shifts = keys.flatMap((key): Point[] => {
    const place = key.matrix && places.get(positionOf(key))
    return place ? [subtract(place, keyPose(key, UNIT))] : []
  })
  const alike = [...groupBy(shifts, ({ x, y }) => `${round(x, 3)},${round(y, 3)}`).values()]
  const commonest = least(alike, (some) => -some.length) ?? []
  const shift = commonest.length > keys.length / 2 ? commonest[0] : ORIGIN
  return keys.map((key) => ({ ...key, pivot: add(key.pivot, shift) }))
}

/**
 * Whole layouts as options: wherever they differ, the keys that overlap or share a matrix position make one option,
 * with a choice for each way in which a layout fills that place. `keys` are those of `variants[chosen]`, in its order.
 */
function fromVariants(
  variants: readonly Variant[],
  chosen: number,
): Pick<Layout, "keys" | "options" | "alternatives" | "variants"> {
  const own = variants[chosen].keys
  const lists = variants.map(({ keys }, i) => (i === chosen ? keys : alignedTo(own, keys)))
  const byId = lists.map((keys) => new Map(keys.map((key) => [shapeId(key), key])))
  const firsts = new Map([...lists.toReversed(), own].flat().map((key) => [shapeId(key), key]))
  const ids = [...new Set(byId.flatMap((keys) => [...keys.keys()]))].filter((id) => byId.some((keys) => !keys.has(id)))
  if (ids.length === 0) return { keys: own }

  const keyOf = (id: string): LayoutKey => firsts.get(id) as LayoutKey
  const caps = ids
    .map(keyOf)
    .map((key) => placedShapes(key, STANDARD_PITCH, keycapRectangles(key, STANDARD_PITCH, CAP_GAP)))
  const sharing = [...groupBy(ids.keys(), (i) => positionOf(keyOf(ids[i])) ?? i).values()].flatMap(([first, ...rest]) =>
    rest.map((other): [number, number] => [first, other]),
  )
  const clusters = clustersOf(ids, [...meetingPairs(caps), ...sharing])
  const names = distinct(clusters.map((cluster) => optionName(cluster.map(keyOf), own)))
  const shortNames = distinct(variants.map(({ name }) => name.replace(/^LAYOUT_(?=.)/, "")))

  const choiceOf = new Map<LayoutKey, LayoutKey["choice"]>()
  const alternatives: LayoutKey[] = []
  const made = variants.map((): string[] => [])
  const options = clusters.map((cluster, n): LayoutOption => {
    const ways = [...groupBy(variants.keys(), (i) => cluster.filter((id) => byId[i].has(id)).join(";")).values()]
    for (const users of ways) {
      const choice = { option: names[n], name: shortNames[users[0]] }
      const user = users.includes(chosen) ? chosen : users[0]
      for (const key of lists[user].filter((each) => cluster.includes(shapeId(each)))) {
        if (user === chosen) choiceOf.set(key, choice)
        else alternatives.push({ ...key, choice })
      }
      for (const i of users) made[i].push(choice.name)
    }
    const choices = ways.map(([first]) => shortNames[first])
    return withoutUndefined({
      name: names[n],
      choices,
      chosen: made[chosen][n] === choices[0] ? undefined : made[chosen][n],
    })
  })
  return {
    keys: own.map((key) => (choiceOf.has(key) ? { ...key, choice: choiceOf.get(key) } : key)),
    options,
    alternatives,
    variants: variants.map(({ name }, i) => ({
      name,
      choices: made[i].map((choice, n) => ({ option: names[n], name: choice })),
    })),
  }
}

/** The layout `own` of a file that has several, with the others as its choices. `read` gives the keys of one. */
export function withVariants(
  layout: Layout,
  own: string,
  names: string[],
  read: (name: string) => LayoutKey[],
): Layout {
  const unread: string[] = []
  const variants = names.flatMap((name, i): Variant[] => {
    if (name === own) return [{ name, keys: layout.keys }]
    try {
      if (i < MOST_VARIANTS) return [{ name, keys: read(name) }]
    } catch (error) {
      if (!(error instanceof InputError)) throw error
    }
    unread.push(name)
    return []
  })
  const note = `These layouts of the file are not read, and so are no choices: ${showAll(unread, 6)}. Give one to ‹variant› to build it or to see its fault.`
  const chosen = variants.findIndex(({ name }) => name === own)
  return {
    ...layout,
    ...fromVariants(variants, chosen),
    ...(unread.length > 0 && { notes: [...(layout.notes ?? []), note] }),
  }
}

import { difference, offset, type Region } from "../../../geometry/clipping"
import { least } from "../../../geometry/least"
import { distance, type Point, subtract } from "../../../geometry/point"
import { boundsOf, centreOf, circle, contains, convexHull, cutAt, edgesOf, sizeOf } from "../../../geometry/polygon"
import { dot, inward, pointsAlong, solidRings } from "../outlines"
import { cut, type Step } from "../solids/layers"
import { pointersOf } from "../stack/access"
import { hasUpperPart, type Stack } from "../stack/stack"
import type { Desk } from "./desk"

export const FOOT = { diameter: 8, recess: 8.4, depth: 0.6 }

const TO_EDGE = 1.6
const TO_HOLES = 0.8
const LEAST_SPACING = FOOT.recess + 1
const MOST_FEET = 12
/** A longer case sags without feet under its middle. */
const LONGEST_SPAN = 220

/** The keys that tip the case when they are pressed. A switch pushes along its axis, as the walls run, at any tilt. */
export function tippingKeys<Key extends Point>(keys: readonly Key[], feet: readonly Point[]): Key[] {
  const stance = convexHull(feet.flatMap((foot) => circle(FOOT.diameter, foot, 8)))
  return keys.filter((key) => !contains(stance, key))
}

/** A foot in each corner, and then one toward each key or trackball that would still tip the case. */
export function placeFeet(stack: Stack, footprint: Region, holes: Region): Point[] {
  const { settings } = stack
  const pressed = [...stack.keys, ...pointersOf(stack.buttons).map(({ built }) => built.pose)]
  // Inside the screws of a wall, so that no foot has to dodge one.
  const toEdge = hasUpperPart(stack) ? settings.wall - 0.5 : TO_EDGE
  const room = difference(offset(footprint, -FOOT.recess / 2 - toEdge), offset(holes, FOOT.recess / 2 + TO_HOLES))
  const bounds = boundsOf(footprint.flat())
  const middle = centreOf(bounds).x
  const places = solidRings(room).flatMap((ring) => [...pointsAlong(ring, 4), ...cutAt(ring, 1, 0, middle)])
  const feet: Point[] = []
  const add = (cost: (place: Point) => number): void => {
    const free = places.filter((place) => feet.every((foot) => distance(foot, place) >= LEAST_SPACING))
    if (free.length > 0) feet.push(least(free, cost))
  }
  for (const x of [-1, 1]) for (const y of [-1, 1]) add((place) => dot(place, { x, y }))
  if (sizeOf(bounds).width > LONGEST_SPAN) {
    for (const y of [bounds.minY, bounds.maxY]) add((place) => distance(place, { x: middle, y }))
  }
  for (let count = feet.length; count > 2 && count < MOST_FEET; count++) {
    // The feet's middles, so that a key has their radius to spare.
    const beyond = edgesOf(convexHull(feet)).flatMap(([a, b]) =>
      pressed.map((key) => ({ way: inward(a, b), depth: dot(subtract(key, a), inward(a, b)) })),
    )
    const worst = beyond.length > 0 ? least(beyond, ({ depth }) => depth) : undefined
    if (!worst || worst.depth >= 0) break
    add((place) => dot(place, worst.way))
  }
  return feet
}

export function footRecesses({ floorBottom }: Stack, desk: Desk, feet: readonly Point[]): Step {
  const region = feet.map((foot) => circle(FOOT.recess, foot))
  const top = floorBottom + FOOT.depth
  return { ...cut(region, -Infinity, top), solid: (kernel) => desk.follow(kernel.prism(region, floorBottom - 1, top)) }
}

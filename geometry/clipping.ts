import * as clipper from "clipper2-ts"
import { distance, type Point, subtract } from "./point"
import type { Polygon } from "./polygon"

/** Solid rings and the holes in them. */
export type Region = Polygon[]

type Corners = "round" | "sharp" | "bevel"

/** Clipper works in integers; one is 0.1 µm. */
const SCALE = 10_000
const ARC_TOLERANCE = 0.02 * SCALE
const JOINS: Record<Corners, clipper.JoinType> = {
  round: clipper.JoinType.Round,
  sharp: clipper.JoinType.Miter,
  bevel: clipper.JoinType.Bevel,
}
const FILL = clipper.FillRule.NonZero

const toPaths = (region: Region): clipper.Paths64 =>
  region.map((ring) => ring.map(({ x, y }) => ({ x: Math.round(x * SCALE), y: Math.round(y * SCALE) })))

const toRegion = (paths: clipper.Paths64): Region =>
  paths.map((path) => path.map(({ x, y }) => ({ x: x / SCALE, y: y / SCALE })))

/** As a clipping would round it. Engines differ in a sine's last digit, which must not reach an order or a file. */
export const onGrid = (region: Region): Region => toRegion(toPaths(region))

export const union = (region: Region): Region => toRegion(clipper.union(toPaths(region), FILL))

/** The same by the other rule: what an odd number of rings enclose. */
export const evenOdd = (rings: Region): Region => toRegion(clipper.union(toPaths(rings), clipper.FillRule.EvenOdd))

/** What a round pen covers along these open lines. */
export const stroked = (lines: readonly Point[][], width: number): Region =>
  toRegion(
    clipper.inflatePaths(
      toPaths([...lines]),
      (width / 2) * SCALE,
      JOINS.round,
      clipper.EndType.Round,
      3,
      ARC_TOLERANCE,
    ),
  )

export const difference = (region: Region, cut: Region): Region =>
  toRegion(clipper.difference(toPaths(region), toPaths(cut), FILL))

export const intersection = (a: Region, b: Region): Region => toRegion(clipper.intersect(toPaths(a), toPaths(b), FILL))

/** Grows a region, or shrinks it by a negative distance. */
export const offset = (region: Region, distance: number, corners: Corners = "round"): Region =>
  toRegion(
    clipper.inflatePaths(toPaths(region), distance * SCALE, JOINS[corners], clipper.EndType.Polygon, 3, ARC_TOLERANCE),
  )

/**
 * `offset` for a distance that is small beside the region's curves, in half the time: a hollow corner that has room
 * is mitred, where Clipper would tie a loop into it and then cut that out again.
 */
export function grow(region: Region, by: number): Region {
  const widestStep = 2 * Math.acos(Math.max(0, 1 - ARC_TOLERANCE / SCALE / by))
  const grown = region.map((ring) => {
    const points: Polygon = []
    for (let i = 0; i < ring.length; i++) {
      const before = ring[(i + ring.length - 1) % ring.length]
      const corner = ring[i]
      const after = ring[(i + 1) % ring.length]
      const into = subtract(corner, before)
      const out = subtract(after, corner)
      const start = Math.atan2(-into.x, into.y)
      const turn = Math.atan2(into.x * out.y - into.y * out.x, into.x * out.x + into.y * out.y)
      const at = (share: number, reach = by): Point => ({
        x: corner.x + reach * Math.cos(start + share * turn),
        y: corner.y + reach * Math.sin(start + share * turn),
      })
      if (turn > 0) {
        const steps = Math.ceil(turn / widestStep)
        for (let step = 0; step <= steps; step++) points.push(at(step / steps))
      } else if (2 * by * Math.tan(-turn / 2) <= Math.min(distance(before, corner), distance(corner, after))) {
        points.push(at(0.5, by / Math.cos(turn / 2)))
      } else points.push(at(0), corner, at(1))
    }
    return points
  })
  return toRegion(clipper.union(toPaths(grown), clipper.FillRule.Positive))
}

/** Drops the points that lie within `tolerance` of a line between their neighbours. */
export const simplify = (region: Region, tolerance: number): Region =>
  toRegion(clipper.simplifyPaths(toPaths(region), tolerance * SCALE))

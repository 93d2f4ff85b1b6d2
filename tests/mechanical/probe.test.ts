import fc from "fast-check"
import { expect, test } from "vitest"
import { difference, intersection } from "../../geometry/clipping"
import { areaOf, placePolygon, rectangle } from "../../geometry/polygon"
import { AT_REST, Probe, thing } from "../../outputs/mechanical/fit/probe"
import { pierced, sturdy } from "../../outputs/mechanical/outlines"
import { Layers, slab } from "../../outputs/mechanical/solids/layers"

// Whole numbers, so that edges and faces often touch.
const whole = (min, max) => fc.integer({ min, max })
const ring = (largest) =>
  fc
    .tuple(whole(-8, 8), whole(-8, 8), fc.constantFrom(0, 0, 30), whole(1, largest), whole(1, largest))
    .map(([x, y, rotation, width, height]) => placePolygon({ x, y, rotation }, rectangle(2 * width, 2 * height)))
const block = (largest) =>
  fc
    .tuple(fc.array(ring(largest), { minLength: 1, maxLength: 2 }), whole(0, 5), whole(1, 4))
    .map(([region, bottom, height]) => slab(region, bottom, bottom + height))
const part = fc
  .array(fc.tuple(block(10), fc.boolean()), { maxLength: 5 })
  .map((steps) => new Layers([slab([rectangle(24, 24)], 0, 9), ...steps.map(([step, cuts]) => ({ ...step, cuts }))]))

const RUNS = { seed: 1, numRuns: 500 }

/** The largest ring that `clip` gives with any section at a slab's heights. */
const most = ({ sections }, { region, bottom, top }, clip) =>
  Math.max(
    0,
    ...sections
      .filter((section) => section.bottom < top && section.top > bottom)
      .flatMap((section) => clip(region, section.region).map((each) => areaOf([each]))),
  )

test("a probe finds what clipping each section of a part finds", () => {
  fc.assert(
    fc.property(part, fc.array(block(3), { minLength: 1, maxLength: 3 }), (layers, slabs) => {
      const probe = new Probe("it", layers)
      const meets = slabs.some((each) => most(layers, each, intersection) > 0.02)
      expect(probe.meets(thing("a thing", slabs), AT_REST) !== undefined).toBe(meets)
      expect(probe.lacks(slabs[0]) !== undefined).toBe(most(layers, slabs[0], difference) > 0.1)
    }),
    RUNS,
  )
})

test("a sheet is the same whether or not its lone holes are clipped", () => {
  const sheet = [rectangle(21, 21)]
  fc.assert(
    fc.property(fc.array(ring(2), { maxLength: 4 }), (holes) => {
      expect(areaOf(pierced(sheet, holes, 1.2))).toBeCloseTo(areaOf(sturdy(difference(sheet, holes), 1.2)), 1)
    }),
    RUNS,
  )
})

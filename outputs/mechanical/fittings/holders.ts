import { entryOf } from "../../../features/catalogue"
import { circle, signedArea } from "../../../geometry/polygon"
import type { Lump } from "../../../parts/held"
import { atHeight } from "../solids/kernel"
import { Layers, type Step, slab } from "../solids/layers"
import { smallPart, upright, upsideDown } from "../solids/printable"
import type { Fitter } from "./fitting"

/** From pole to pole. */
const BANDS = 24

function stepOf(lump: Lump, cuts: boolean): Step {
  if ("outline" in lump) {
    const { outline, farOutline, from, to } = lump
    if (!farOutline) return { ...slab([outline], from, to), cuts }
    const [narrow, wide] = [outline, farOutline].sort((a, b) => signedArea(a) - signedArea(b))
    const corners = [...atHeight(outline, from), ...atHeight(farOutline, to)]
    return { ...slab([cuts ? narrow : wide], from, to), cuts, solid: (kernel) => kernel.hull(corners) }
  }
  const { centre, height, radius } = lump
  const corners = Array.from({ length: BANDS + 1 }, (_, i) => (Math.PI * i) / BANDS).flatMap((angle) =>
    atHeight(circle(2 * radius * Math.sin(angle), centre, 2 * BANDS), height + radius * Math.cos(angle)),
  )
  // As a flat shape, a ball adds at most the cylinder around it, and cuts at least the one inside it.
  const half = cuts ? radius * Math.SQRT1_2 : radius
  return {
    ...slab([circle(2 * half, centre)], height - half, height + half),
    cuts,
    solid: (kernel) => kernel.hull(corners),
  }
}

/** The printed parts that are screwed to the board. Their room is their own part's, so the case needs nothing more. */
export const holders: Fitter = (_, parts) =>
  parts.flatMap(({ built: { part } }) => {
    const holder = part && entryOf(part).holder
    if (!holder) return []
    const steps = [...holder.adds.map((lump) => stepOf(lump, false)), ...holder.cuts.map((lump) => stepOf(lump, true))]
    const print = smallPart(new Layers(steps), holder.printsUpsideDown ? upsideDown : upright)
    return { name: holder.name, shape: () => ({ prints: { [holder.name]: print }, steps: holder.steps }) }
  })

import { errorAt } from "../../../board/problem"
import { difference, offset, type Region } from "../../../geometry/clipping"
import { circle } from "../../../geometry/polygon"
import type { Problem } from "../../../model/board"
import { FOOT } from "../case/feet"
import type { Enclosure } from "../enclosure"
import { along, INSERT, LEAST_GRIP, SCREW, type Screw } from "../screws"
import { type Slab, slab } from "../solids/layers"
import type { Probe } from "./probe"

/** Two lines of a 0.4 mm nozzle. */
const THINNEST_WALL = 0.8

/** The printed parts that take inserts, by the names that screws have for them. */
type Hosts = Record<"case" | "frame" | "cover", Probe | undefined>

/** Each screw grips enough thread, and each insert has plastic around and behind it. */
function threadProblems(screws: readonly Screw[], hosts: Hosts): Problem[] {
  const loose = screws.filter(({ head, mouth, length, depth }) => {
    const grip = length - Math.abs(head - mouth)
    return grip < LEAST_GRIP - 1e-6 || grip > depth
  })
  const wide = INSERT.hole + 2 * INSERT.wall
  return [
    ...loose.map((screw) =>
      errorAt(
        "fit",
        "no usual length of screw grips its thread",
        screw,
        "Change the thickness of the plate or the floor.",
      ),
    ),
    ...Object.entries(hosts).flatMap(([name, part]) => {
      const own = screws.filter(({ into }) => into === name)
      if (!part || own.length === 0) return []
      // The inserts of one part all start at one height.
      const [first] = own
      const around = along(first, wide, first.mouth, INSERT.depth)
      const behind = along(first, wide, first.mouth + Math.sign(first.mouth - first.head) * INSERT.depth, INSERT.wall)
      const discs = own.map((screw) => circle(wide, screw, 12))
      const rings: Region = [...discs, ...own.map((screw) => circle(INSERT.hole + 0.1, screw).reverse())]
      const at = part.lacks({ ...around, region: rings }) ?? part.lacks({ ...behind, region: discs })
      return at
        ? errorAt("fit", `${part.name} is too thin around an insert`, at, "Move the hole, or what cuts into it.")
        : []
    }),
  ]
}

/** Wall and floor are closed and thick enough, wherever they are not meant to be open. */
export function wallProblems({ stack, case: built }: Enclosure, hosts: Hosts): Problem[] {
  const { floorTop, floorBottom, wallTop, top, mount } = stack
  const { outer, cavity } = built.outline
  const open = offset(built.openings, 2 * THINNEST_WALL, "sharp")
  const skin = difference(offset(outer, -0.02), [...offset(outer, -THINNEST_WALL), ...open])
  const bores = built.screws.filter(({ job }) => job === "case" || job === "bottom")
  const floor = difference(mount.hasWall ? cavity : offset(built.footprint, -0.02), [
    ...open,
    ...bores.map((screw) => circle(SCREW.room + 0.1, screw)),
  ])
  const thin = (what: string, part: Probe | undefined, needed: Slab): Problem[] => {
    const at = part?.lacks(needed)
    const way = "Make the wall or the floor thicker."
    return part && at ? [errorAt("fit", `the ${what} of ${part.name} is too thin to print`, at, way)] : []
  }
  const overFeet = floorBottom + FOOT.depth
  return [
    ...thin("wall", hosts.case, slab(skin, floorTop, wallTop)),
    ...thin("wall", hosts.frame, slab(skin, wallTop, Math.min(top, stack.plateTop + 2))),
    ...thin("floor", hosts.case, slab(floor, overFeet, overFeet + 0.2)),
    ...threadProblems(built.screws, hosts),
  ]
}

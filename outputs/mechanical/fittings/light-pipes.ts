import type { BuiltPart } from "../../../board/built-keyboard"
import { entryOf } from "../../../features/catalogue"
import { distance } from "../../../geometry/point"
import { circle } from "../../../geometry/polygon"
import type { Fitter } from "./fitting"

/** A printed hole of this size grips 1.75 mm filament. */
const HOLE = 1.9
/** A light this near to a switch's stem shines through that switch, and needs no pipe. */
const UNDER_KEY = 8

/** So does a user's own LED, unless it stands on leads or states an opening. */
const takesPipe = ({ part, foreignKind, footprint: { pads, bodies } }: BuiltPart): boolean | undefined =>
  part
    ? entryOf(part).takesLightPipe
    : foreignKind === "LED" && pads.every(({ drill }) => !drill) && bodies.every(({ role }) => role === "body")

/** A piece of clear filament over each light, through the plate and whatever lies on that. */
export const lightPipes: Fitter = ({ keys }, parts) => {
  const lights = parts
    .map(({ built }) => built)
    .filter((built) => takesPipe(built) && built.footprint.side === "top")
    .filter(({ pose }) => keys.every((key) => distance(key, pose) > UNDER_KEY))
  if (lights.length === 0) return []
  return [
    {
      name: "the light pipes",
      holes: lights.map(({ pose }) => circle(HOLE, pose, 16)),
      shape: () => ({
        hardware: [["Light pipe: 15 mm of clear 1.75 mm filament", lights.length]],
        steps: [
          "Keep a piece of clear filament for each light pipe. Once the keyboard is closed, push it down the small hole until it meets its LED, and cut it off flush.",
        ],
      }),
    },
  ]
}

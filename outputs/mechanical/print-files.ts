import type { Note } from "../../options/advice"
import type { Files } from "../../options/outputs"
import { stl } from "../formats/stl"
import { threeMf } from "../formats/three-mf"
import { grounded, type Solid, toMesh } from "./solids/kernel"

/** Files by path, and what the user should know about them. */
export interface Output {
  files: Files
  notes: Note[]
}

/** One solid as a slicer takes it: standing on z = 0, in both formats. */
export function printFiles(name: string, solid: Solid): { stl: Uint8Array; threeMf: Uint8Array } {
  const mesh = toMesh(grounded(solid))
  const corner = solid.boundingBox().min
  return { stl: stl(mesh), threeMf: threeMf([{ name, mesh, places: [{ x: -corner[0], y: -corner[1], rotation: 0 }] }]) }
}

export function solidFiles(path: string, solid: Solid): Files {
  const files = printFiles(path.slice(path.lastIndexOf("/") + 1), solid)
  return { [`${path}.stl`]: files.stl, [`${path}.3mf`]: files.threeMf }
}

import type { Mat4 } from "manifold-3d"
import type { Region } from "../../../geometry/clipping"
import { least } from "../../../geometry/least"
import type { Point } from "../../../geometry/point"
import type { Vector } from "../../formats/triangle-mesh"
import { dot } from "../outlines"
import type { Solid } from "../solids/kernel"
import type { Deck } from "../stack/deck"

const radians = (degrees: number): number => (degrees * Math.PI) / 180

/** The desk, seen from the board: it meets the floor's underside at one point, and falls away to the back and the thumb. */
export class Desk {
  /** Its height under the most raised point of the case. */
  readonly lowest: number
  private readonly pitch: number
  /** Positive where the +x side is raised. */
  private readonly roll: number
  /** Its own axes. */
  private readonly across: Vector
  private readonly back: Vector
  private readonly up: Vector
  /** Along its own upward direction. */
  private readonly height: number
  /** How far it falls for each millimetre along x and along y. */
  private readonly fall: Point
  private readonly touch: Point & { z: number }

  constructor({ settings, board, floorBottom }: Deck & { floorBottom: number }, footprint: Region) {
    this.pitch = settings.typingAngle
    this.roll = board.name === "right" ? -settings.tenting : settings.tenting
    const [pitch, roll] = [radians(this.pitch), radians(this.roll)]
    this.across = [Math.cos(roll), 0, -Math.sin(roll)]
    this.back = [-Math.sin(pitch) * Math.sin(roll), Math.cos(pitch), -Math.sin(pitch) * Math.cos(roll)]
    this.up = [Math.cos(pitch) * Math.sin(roll), Math.sin(pitch), Math.cos(pitch) * Math.cos(roll)]
    this.fall = { x: this.up[0] / this.up[2], y: this.up[1] / this.up[2] }
    const corners = footprint.flat()
    this.touch = { ...least(corners, (corner) => dot(corner, this.fall)), z: floorBottom }
    this.height = this.touch.x * this.up[0] + this.touch.y * this.up[1] + floorBottom * this.up[2]
    this.lowest = this.heightAt(least(corners, (corner) => -dot(corner, this.fall)))
  }

  heightAt(point: Point): number {
    return this.touch.z - dot(point, this.fall) + dot(this.touch, this.fall)
  }

  /** How much `followPitch` lifts what lies at this y. */
  riseAt(y: number): number {
    return Math.max(0, (this.touch.y - y) * this.fall.y)
  }

  /** Makes a solid's level faces parallel to the desk, and leaves its upright ones parallel to the walls. */
  follow(solid: Solid, fall = this.fall): Solid {
    const shear: Mat4 = [1, 0, -fall.x, 0, 0, 1, -fall.y, 0, 0, 0, 1, 0, 0, 0, dot(this.touch, fall), 1]
    return solid.transform(shear)
  }

  /** The same from front to back alone: a palm rest is tented with its case. */
  followPitch(solid: Solid): Solid {
    return this.follow(solid, { x: 0, y: this.fall.y })
  }

  /** Without whatever lies below the desk. */
  trim(solid: Solid): Solid {
    return solid.trimByPlane(this.up, this.height)
  }

  /** From the board's frame to one in which the desk is z = 0. */
  level(x: number, y: number, z: number): Vector {
    const { across, back, up } = this
    return [
      x * across[0] + z * across[2],
      x * back[0] + y * back[1] + z * back[2],
      x * up[0] + y * up[1] + z * up[2] - this.height,
    ]
  }

  stand(solid: Solid): Solid {
    return solid.rotate([0, -this.roll, 0]).rotate([this.pitch, 0, 0]).translate([0, 0, -this.height])
  }
}

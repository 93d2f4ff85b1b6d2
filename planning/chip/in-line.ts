import { DesignError } from "../../errors"
import { compose, type Point, type Pose } from "../../geometry/point"
import { boundsOf, cornersOf, placePolygon } from "../../geometry/polygon"
import { CORE } from "../../parts/rp2040/core"
import { GRID } from "../../parts/rp2040/fan-out"
import { USB_PORT } from "../../parts/rp2040/usb-blocks"
import { edgeFinder } from "../placement/at-edge"
import type { Extent } from "../placement/bay"
import type { Site } from "../placement/site"
import { blockFeatures, boxAround, partsOf } from "./placed-block"
import { USB_MOUTH } from "./usb-place"

/** From the chip: the socket straight ahead of the core, with just room for the protector between them. */
export const PORT_IN_LINE: Pose = { x: CORE.pairIn?.x ?? 0, y: 57 * GRID, rotation: 0 }

const CORE_IN_LINE: Pose = { x: -PORT_IN_LINE.x, y: -PORT_IN_LINE.y, rotation: 0 }
/** To each side of the chip. It takes in the socket, so that a split's halves get the same strip. */
const HALF_WIDTH = 7.5
/** In mm² of board for each millimetre from where the strip should be. */
const PULL = 25

export interface Strip {
  port: Pose
  core: Pose
  /** In the socket's frame. */
  extent: Extent
}

/** Socket and core in line on a strip of their own beside the keys, as a module would be. */
export function stripBeside(site: Site, near: Point): Strip {
  const { minY } = boundsOf(placePolygon(CORE_IN_LINE, boxAround(blockFeatures(CORE), 0)))
  const own = { minX: CORE_IN_LINE.x - HALF_WIDTH, maxX: CORE_IN_LINE.x + HALF_WIDTH, minY, maxY: USB_MOUTH.edge }
  const hull = cornersOf(own)
  const board = cornersOf({ ...boundsOf(hull, Math.max(site.style.margin, 2)), maxY: USB_MOUTH.edge })
  const find = edgeFinder(site, own, USB_MOUTH, { turns: [[0, 0]], near, pull: PULL })
  const place = find((pose) => site.hasRoomFor(partsOf(USB_PORT, pose)[0], placePolygon(pose, hull)))
  if (!place)
    throw new DesignError("No edge of the board has room for the RP2040 and its USB socket. Place them with ‹usbAt›.")
  const extent = { hull, board, pads: board, mouth: USB_MOUTH }
  return { port: place.pose, core: compose(place.pose, CORE_IN_LINE), extent }
}

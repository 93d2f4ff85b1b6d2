import { DesignError } from "../../errors"
import { compose, distance, normalizeAngle, type Point, type Pose, round, toLocal } from "../../geometry/point"
import { CORE } from "../../parts/rp2040/core"
import { ESD_GUARD, SURGE_RETURN_WIDTH, USB_PORT } from "../../parts/rp2040/usb-blocks"
import type { PlannedPart } from "../planned-part"
import { crowding } from "./elbow-room"
import { BORDER, cheapestPlace, coverWithBoard, type Ground, noRoomFor } from "./find-place"
import { type AnyBlock, blockFeatures, giveCopper, placeBlock, placeFeature } from "./placed-block"
import type { Inlet } from "./usb-inlet"
import { pairTracks } from "./usb-pair"
import { UsbRun } from "./usb-run"

/** Millimetres: a surge should meet the protector before it has gone far. */
const GUARD_REACH = 30
const SHORT_SEARCH = 1500
/** In millimetres of USB track: what it is worth to move the core from a walled-in place to an open one, and to face it toward the socket. */
const COST = { crowded: 400, uTurn: 25, bentCable: 12 }
/** The same where the outline is fixed. Elsewhere, so high a price would buy a larger bump in the edge. */
const FIXED_U_TURN = 100
/** A place for the core that the pair cannot reach rules out its neighbours too. */
const RETRY = { times: 5, apart: 12 }

/** How much longer than a straight line a way to the core may be. */
const DETOUR = { share: 1.35, length: 15 }

/** Millimetres of VBUS, where the ground track behind the pair bends across its way out of the socket. */
const ROUND_THE_SOCKET = 15
/** In the frame of the pair's start. */
const isInSupplyLane = ({ x, y }: Point): boolean => x < -1.5 && y < 2.5

const pairOut = (block: AnyBlock, pose: Pose): Pose => compose(pose, block.pairOut as Pose)
const pairIn = (block: AnyBlock, pose: Pose): Pose => compose(pose, block.pairIn as Pose)
const lengthOf = (path: readonly Point[]): number =>
  path.reduce((sum, to, i) => sum + distance(path[Math.max(i - 1, 0)], to), 0)

function noRoomForCore({ growthReach }: Ground): DesignError {
  const core = "the RP2040 with its flash and crystal, which take 13 x 30 mm"
  if (growthReach > 0) return noRoomFor(core)
  return new DesignError(
    `These keys leave no room between the case's ribs for ${core}. A space bar of 6 units or more does; or build without ‹fits›.`,
  )
}

const noWay = (): DesignError =>
  new DesignError(
    "The USB data lines find no way from their socket to the chip. Move the socket with ‹usbAt›, or the chip with ‹controllerAt›.",
  )

/** Takes a block's room but for the pair's own copper, until the returned function is called. */
const take = ({ underside }: Ground, block: AnyBlock, pose: Pose): (() => void) =>
  underside.reserve(blockFeatures(block, { withoutPair: true }).map((feature) => placeFeature(pose, feature)))

/** Tries something with a block in place. */
function supposing<T>(ground: Ground, block: AnyBlock, pose: Pose, attempt: () => T): T {
  const release = take(ground, block, pose)
  const result = attempt()
  release()
  return result
}

interface Leg {
  pose: Pose
  run: UsbRun
}

/** Socket, protector and core, and the pair that runs through them. The core's place is found, unless it is given. */
export function usbChain(ground: Ground, port: Pose, given?: Pose): { core: Pose; parts: PlannedPart[] } {
  const { underside } = ground
  let run = new UsbRun(underside).through(USB_PORT, port)
  take(ground, USB_PORT, port)
  if (given) run = withCoreAt(ground, run, given)
  const guard = placeGuard(ground, run, pairOut(USB_PORT, port), given && pairIn(CORE, given))
  const core = given ? { pose: given, run: guard.run } : placeCore(ground, guard.run, pairOut(ESD_GUARD, guard.pose))
  core.run.reserve()

  const parts = [...placeBlock(CORE, core.pose), ...placeBlock(USB_PORT, port), ...placeBlock(ESD_GUARD, guard.pose)]
  for (const path of core.run.paths) giveCopper(parts, pairTracks(path))
  const [toGuard] = core.run.paths
  giveCopper(parts, { tracks: [{ net: "GND", side: "top", width: SURGE_RETURN_WIDTH, points: toGuard }], vias: [] })
  return { core: core.pose, parts }
}

function withCoreAt(ground: Ground, run: UsbRun, core: Pose): UsbRun {
  const { underside } = ground
  if (!underside.allFree(blockFeatures(CORE), core) || !run.isClear(blockFeatures(CORE), core)) {
    throw new DesignError(
      `The RP2040 at (${round(core.x, 2)}, ${round(core.y, 2)}) or a part around it collides with a key, the USB socket or the case. Move it clear.`,
    )
  }
  coverWithBoard(underside, CORE, core, BORDER.core)
  take(ground, CORE, core)
  return run.through(CORE, core)
}

/** The same from a connector whose companion has the socket and the protector. */
export function inletChain(ground: Ground, inlet: Inlet, given?: Pose): { core: Pose; parts: PlannedPart[] } {
  const { block } = inlet
  const empty = new UsbRun(ground.underside)
  const start = placeInlet(
    ground,
    given ? withCoreAt(ground, empty, given) : empty,
    inlet,
    given && pairIn(CORE, given),
  )
  const core = given ? { pose: given, run: start.run } : placeCore(ground, start.run, pairOut(block, start.pose))
  core.run.reserve()
  const parts = [...placeBlock(CORE, core.pose), ...placeBlock(block, start.pose)]
  for (const path of core.run.paths) giveCopper(parts, pairTracks(path))
  return { core: core.pose, parts }
}

function placeInlet(ground: Ground, run: UsbRun, { block, near }: Inlet, end?: Pose): Leg {
  const features = blockFeatures(block)
  const runThrough = (pose: Pose): UsbRun | undefined =>
    supposing(ground, block, pose, () => {
      const [onward, start] = [run.through(block, pose), pairOut(block, pose)]
      if (!onward.canLeave(start)) return undefined
      return end ? onward.joined(start, end, 10 * SHORT_SEARCH) : onward
    })
  const pose = cheapestPlace(
    { ...ground, lattice: end ?? ground.lattice },
    {
      block,
      handle: block.pairOut,
      target: near,
      border: BORDER.core,
      slack: 0.2,
      penalty: (at) => (COST.bentCable * Math.abs(normalizeAngle(at.rotation - near.rotation))) / 90,
      isFit: (at) => run.isClear(features, at) && runThrough(at) !== undefined,
    },
  )
  const through = pose && runThrough(pose)
  if (!pose || !through) throw noRoomFor(`the USB connector ${block.parts[0].reference}`)
  coverWithBoard(ground.underside, block, pose, BORDER.core)
  take(ground, block, pose)
  return { pose, run: through }
}

/** The run goes on to `end` where that is known already. */
function placeGuard(ground: Ground, run: UsbRun, start: Pose, end?: Pose): Leg {
  const features = blockFeatures(ESD_GUARD)
  const runThrough = (pose: Pose, to?: Pose): UsbRun | undefined =>
    supposing(ground, ESD_GUARD, pose, () => {
      const arrived = run.through(ESD_GUARD, pose).joined(start, pairIn(ESD_GUARD, pose), SHORT_SEARCH)
      const onward = pairOut(ESD_GUARD, pose)
      if (!arrived?.canLeave(onward)) return undefined
      return to ? arrived.joined(onward, to) : arrived
    })
  // A search that fails looks at the whole board, and would fail from the next place too.
  let failures = 0
  const reachesEnd = (pose: Pose): boolean => {
    if (!end || runThrough(pose, end)) return true
    if (++failures >= RETRY.times) throw noWay()
    return false
  }
  const pose = cheapestPlace(
    { ...ground, lattice: end ?? ground.lattice },
    {
      block: ESD_GUARD,
      handle: ESD_GUARD.pairIn,
      target: start,
      border: BORDER.small,
      slack: 0.2,
      reach: GUARD_REACH,
      // What the way is longer than a straight line.
      penalty: (at) => {
        const [way] = (run.isClear(features, at) && runThrough(at)?.paths) || []
        if (!way) return Infinity
        const cutsOffSupply = way.some((point) => isInSupplyLane(toLocal(start, point)))
        return lengthOf(way) - distance(start, pairIn(ESD_GUARD, at)) + (cutsOffSupply ? ROUND_THE_SOCKET : 0)
      },
      isFit: reachesEnd,
    },
  )
  const through = pose && runThrough(pose, end)
  if (!pose || !through) throw noWay()
  coverWithBoard(ground.underside, ESD_GUARD, pose, BORDER.small)
  take(ground, ESD_GUARD, pose)
  return { pose, run: through }
}

/** Best where the pair comes straight to it. One that winds round the core would wall its pins in. */
function placeCore(ground: Ground, run: UsbRun, start: Pose): Leg {
  const isDirect = (path: readonly Point[]): boolean =>
    lengthOf(path) < DETOUR.share * distance(start, path[path.length - 1]) + DETOUR.length
  const leg = coreReachedBy(ground, run, start, isDirect) ?? coreReachedBy(ground, run, start, () => true)
  if (!leg) throw noWay()
  return leg
}

function coreReachedBy(
  ground: Ground,
  run: UsbRun,
  start: Pose,
  isGood: (path: readonly Point[]) => boolean,
): Leg | undefined {
  const { underside } = ground
  const features = blockFeatures(CORE)
  const uTurn = ground.growthReach > 0 ? COST.uTurn : FIXED_U_TURN
  const unreachable: Pose[] = []
  while (unreachable.length < RETRY.times) {
    const pose = cheapestPlace(ground, {
      block: CORE,
      handle: CORE.pairIn,
      target: start,
      border: BORDER.core,
      slack: 0.05,
      penalty: (at) => COST.crowded * crowding(underside, at) + (toLocal(pairIn(CORE, at), start).y > 0 ? uTurn : 0),
      isFit: (at) =>
        unreachable.every((other) => other.rotation !== at.rotation || distance(other, at) > RETRY.apart) &&
        run.isClear(features, at) &&
        supposing(ground, CORE, at, () => run.canReach(pairIn(CORE, at)) && run.canLeave(start)),
    })
    if (!pose && unreachable.length > 0) return undefined
    if (!pose) throw noRoomForCore(ground)
    coverWithBoard(underside, CORE, pose, BORDER.core)
    const release = take(ground, CORE, pose)
    const joined = run.through(CORE, pose).joined(start, pairIn(CORE, pose))
    if (joined && isGood(joined.paths[joined.paths.length - 1])) return { pose, run: joined }
    release()
    unreachable.push(pose)
  }
  return undefined
}

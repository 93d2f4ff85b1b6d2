import { InputError } from "../errors"
import type { Part } from "../features/catalogue"
import { PLACES } from "../features/index"
import { type Point, type Pose, subtract } from "../geometry/point"
import type { ControllerGroup, LayoutHints, Placement } from "../layouts/layout"
import type { BoardName } from "../options/board-settings"
import { DEFAULTS, type KeyboardOptions } from "../options/keyboard-options"
import type { Place } from "../options/spec/forms"
import { mention } from "../options/spec/mention"
import type { Side } from "../parts/footprint"
import type { ControllerChoice } from "../parts/look-up"
import type { Extra } from "./extras"
import { mirroredPose } from "./planned-part"

/** A place that the user asked for must work; one that the layout file suggests may give way. */
export interface GivenPlace {
  pose: Pose
  side?: Side
  binding: boolean
  /** It is where an earlier revision has the part, which stays there as it is or gives way without a word. */
  isKept?: boolean
}

export interface WantedExtra extends Extra {
  at?: GivenPlace
}

/** The controller and the parts around it, with what the options and the layout say of their places on one board. */
export interface Electronics {
  controller: ControllerChoice
  side: Side
  faceDown: boolean
  at?: GivenPlace
  near?: Point
  /** The controller stays where an earlier revision has it, and a bare chip's circuit with it. */
  isKept?: boolean
  extras: WantedExtra[]
  /** The features' parts that stand elsewhere. */
  apart: WantedExtra[]
}

/** Places are given for one half of a split, and the other gets their mirror image. */
export const isOn = (board: BoardName, { x }: Point): boolean => board === "main" || x < 0 === (board === "left")

export const pointOn = (board: BoardName, point: Point): Point =>
  isOn(board, point) ? point : { x: -point.x, y: point.y }

/** `centre` is the origin of the boards' frame, in that of the hints. */
export function electronicsFor(
  board: BoardName,
  { controller, centre, extras }: { controller: ControllerChoice; centre: Point; extras: readonly Extra[] },
  hints: LayoutHints,
  options: KeyboardOptions,
): Electronics {
  const idle = PLACES.find(({ name }) => options[`${name}At`] && !extras.some(({ place }) => place === name))
  if (idle)
    throw new InputError(
      `${mention(`${idle.name}At`)} places a part that this board does not have. Leave it out, or ${idle.wayIn}.`,
    )

  const anchorOf = (group?: ControllerGroup): Point | undefined => group?.controllerPlacement ?? group?.controllerNear
  const other = anchorOf(hints.otherHalf)
  const group = (board !== "main" && other && isOn(board, subtract(other, centre)) && hints.otherHalf) || hints
  const placeOf = (part: Part, asked?: Place, hinted?: Placement): GivenPlace | undefined => {
    const given = asked ?? (hinted && { ...hinted, ...subtract(hinted, centre) })
    if (!given) return undefined
    const pose = { x: given.x, y: given.y, rotation: given.rotation ?? 0 }
    return { pose: isOn(board, pose) ? pose : mirroredPose(part, pose), side: given.side, binding: Boolean(asked) }
  }
  const { controllerPlacement: hinted, controllerNear: near } = group
  const faceDown = options.controllerFaceDown ?? hinted?.faceDown ?? false
  // The file's places for the other parts go with its place for the controller.
  const places = options.controllerAt ? {} : (group.places ?? {})
  const wanted = extras
    .filter(({ half }) => !half || board === "main" || half === board)
    .map((extra) => ({
      ...extra,
      at: extra.place && placeOf(extra.part, options[`${extra.place}At`], places[extra.place]),
    }))
  return {
    controller,
    side: options.controllerSide ?? hinted?.side ?? DEFAULTS.controllerSide,
    faceDown,
    at: placeOf({ kind: "controller", controller, faceDown }, options.controllerAt, hinted),
    near: near && pointOn(board, subtract(near, centre)),
    extras: wanted.filter(({ stand }) => !stand),
    apart: wanted.filter(({ stand }) => stand),
  }
}

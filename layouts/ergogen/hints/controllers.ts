import { withArticle } from "../../../errors"
import type { PlaceName } from "../../../features/index"
import { groupBy } from "../../../geometry/collections"
import { least } from "../../../geometry/least"
import { compose, distance, normalizeAngle, toLocal } from "../../../geometry/point"
import { advise, type Note, notesIf, warning } from "../../../options/advice"
import type { ControllerId } from "../../../parts/controllers"
import type { ControllerGroup, Placement } from "../../layout"
import { showAll, withoutUndefined } from "../../values"
import { baseName, flagIn } from "../footprints"
import { type Placed, type PlacedAs, withRole } from "../pcbs"
import { type Finding, isOnBack, roundedPoint, roundedPose } from "./finding"

/** Controller footprints nearer than this, in millimetres, are one module's, for the two faces of a reversible board. */
const ONE_MODULE = 30

const OUR_MODELS: Partial<Record<PlaceName, string>> = {
  reset: "a through-hole button that is pressed from above",
  battery: "an upright JST PH socket, whose polarity is marked on the board",
}

const isFaceDown = ({ what, params }: Placed): boolean =>
  baseName(what) === "promicro" ? params.orientation !== "up" : flagIn(params, "reverse_mount")

function placementOf(footprint: PlacedAs<"controller" | "part">): Placement | undefined {
  const { kind, pose } = footprint
  if (!kind.offset) return undefined
  const centre = compose(pose, kind.offset)
  if (!isOnBack(footprint)) return roundedPose(centre)
  // The bottom side mirrors a footprint in x, which is the axis that a display lies along.
  const turn = kind.role === "part" && kind.part === "display" ? 180 : 0
  return { ...roundedPose(compose(centre, { x: 0, y: 0, rotation: turn })), side: "bottom" }
}

type Places = NonNullable<ControllerGroup["places"]>

/** A button works either way round. Ours has its label toward +y, and that needs room, so it faces from the display. */
function withLabelClear({ reset, ...others }: Places): Places {
  if (!reset) return others
  const facesDisplay = others.display && toLocal(reset, others.display).y > 0
  return { ...others, reset: facesDisplay ? { ...reset, rotation: normalizeAngle(reset.rotation + 180) } : reset }
}

function groupOf(controller: PlacedAs<"controller"> | undefined, parts: PlacedAs<"part">[]): ControllerGroup {
  const placement = controller && placementOf(controller)
  const places = [...groupBy(parts, ({ kind }) => kind.part)].flatMap(([part, footprints]) =>
    footprints
      .flatMap((footprint) => placementOf(footprint) ?? [])
      .map((place) => [part, place])
      .slice(0, 1),
  )
  return withoutUndefined({
    controllerPlacement: placement && { ...placement, ...(isFaceDown(controller) && { faceDown: true }) },
    controllerNear: controller && !placement ? roundedPoint(controller.pose) : undefined,
    places: places.length ? withLabelClear(Object.fromEntries(places)) : undefined,
  })
}

/** A Pro Micro and a nice!nano fit each other's footprints, so a jack or a battery says which is meant. */
function moduleFor(drawn: ControllerId, hasJack: boolean, hasCell: boolean): { controller: ControllerId; note?: Note } {
  if (drawn !== "promicro" && drawn !== "nice-nano") return { controller: drawn }
  const controller = hasJack === hasCell ? drawn : hasJack ? "promicro" : "nice-nano"
  const isWired = controller === "promicro"
  const name = isWired ? "Pro Micro" : "nice!nano"
  const fact =
    hasJack && hasCell
      ? `The config has a jack and a battery. With ${withArticle(name)}, the board gets only the ${isWired ? "jack" : "battery"}.`
      : controller !== drawn &&
        `The config has ${isWired ? "a jack and no battery" : "a battery and no jack"}, so its controller is taken to be ${withArticle(name)}.`
  if (!fact) return { controller }
  const note = isWired
    ? advise(fact, "For a wireless board, build with", { controller: "nice-nano" })
    : advise(fact, "For a wired board, build with", { controller: "promicro" })
  return { controller, note: warning("guess", note) }
}

/** The controller, or one for each half, with the parts around it. */
export function findControllers(footprints: Placed[]): Finding {
  const all = withRole(footprints, "controller")
  const parts = withRole(footprints, "part")
  const first = all.at(0)
  const second = all.find(({ pose }) => distance(pose, all[0].pose) > ONE_MODULE)
  const isSeconds = ({ pose }: Placed): boolean =>
    second !== undefined && least([all[0], second], (controller) => distance(controller.pose, pose)) === second
  const has = (part: PlaceName): boolean => parts.some(({ kind }) => kind.part === part)

  const hasCell = has("battery") || has("powerSwitch")
  const module = first && moduleFor(first.kind.controller, has("jack"), hasCell)
  const displays = parts.flatMap(({ kind }) => kind.display ?? [])
  const shapeless = [...all, ...parts].filter(({ kind }) => !kind.offset).map(({ what }) => what)
  const exchanged = new Set(parts.flatMap(({ kind }) => (kind.isOtherModel && OUR_MODELS[kind.part]) || []))
  return {
    hints: {
      controller: module?.controller,
      display: displays[0],
      ...groupOf(
        first,
        parts.filter((part) => !isSeconds(part)),
      ),
      otherHalf: second && groupOf(second, parts.filter(isSeconds)),
    },
    notes: notesIf(
      module?.note,
      shapeless.length &&
        warning(
          "placement",
          `The shape of ${showAll([...new Set(shapeless)])} is unknown, so the config's place is not kept exactly.`,
        ),
      exchanged.size && `In place of the config's model, the board has ${[...exchanged].join(", and ")}.`,
    ),
  }
}

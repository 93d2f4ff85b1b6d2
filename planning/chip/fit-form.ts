import { DesignError, firstOf, listed } from "../../errors"
import { type Pose, round, toWorld } from "../../geometry/point"
import type { CaseForm } from "../../parts/case-forms"
import { RESET_BUTTON } from "../../parts/rp2040/small-blocks"
import { USB_C } from "../../parts/rp2040/support-parts"
import { describeKey, type PlanKey } from "../keys"
import { type Feature, featuresOf } from "../placement/features"
import type { FittedKey } from "../placement/fit-keys"
import { type PlannedPart, plannedPart } from "../planned-part"
import type { Fixture, KeyTurner } from "./make-way"
import { blockFeatures, placeFeature } from "./placed-block"
import type { Underside } from "./underside"
import { type PortPlace, portFixture } from "./usb-place"

const MOST_NAMED = 8
/** Millimetres by which a keycap's cell may reach over the field: layouts round their numbers. */
const OVERHANG = 0.2

function named(keys: readonly FittedKey[]): string {
  return listed(
    keys.map(({ key }) => describeKey(key)),
    MOST_NAMED,
  )
}

export const postsOf = ({ posts, edgePosts }: CaseForm): PlannedPart[] =>
  [
    ...posts.map((at) => ({ kind: "post" as const, pose: { ...at, rotation: 90 } })),
    ...edgePosts.map((at) => ({ kind: "edge-post" as const, pose: { ...at, rotation: 0 } })),
  ].map(({ kind, pose }, i) => plannedPart(`H${i + 1}`, { kind }, pose))

export function tooLargeFor({ name }: CaseForm, parts: readonly PlannedPart[]): DesignError {
  const beside = parts.filter(({ footprint }) => footprint.side === "top" && footprint.pads.length > 0)
  const what = beside.map(({ reference }) => reference).join(" and ") || "all parts"
  return new DesignError(
    `A ${name} has no room for ${what} beside these keys. Leave out the display and headers, or build without ‹fits›.`,
  )
}

export const isOutside = ({ field }: CaseForm, { cells }: PlanKey): boolean =>
  cells.flat().some(({ x, y }) => Math.abs(x) > field.width / 2 + OVERHANG || Math.abs(y) > field.height / 2 + OVERHANG)

/** The USB socket's pose, and all that the form fixes under the keys. */
export function fixturesOf(form: CaseForm, reset?: Pose): { pose: Pose; fixtures: (Fixture & { name: string })[] } {
  const pose = { ...toWorld(form.usb, { x: 0, y: -USB_C.mouth }), rotation: form.usb.rotation }
  const fixtures: (Fixture & { name: string })[] = [
    { ...portFixture(pose), name: "the USB socket" },
    ...postsOf(form).map((post) => ({
      // Beside the screw's head, only copper has to keep further off; a switch may stand there.
      features: featuresOf(post.footprint, post.pose).filter(({ kind, side }) => kind !== "screw" || side === "bottom"),
      name: `the post at (${post.pose.x}, ${post.pose.y})`,
    })),
    ...(reset
      ? [{ features: blockFeatures(RESET_BUTTON).map((each) => placeFeature(reset, each)), name: "the reset button" }]
      : []),
  ]
  return { pose, fixtures }
}

/** The socket where the form has it, and the turns that get every key clear of the form's posts, socket, button and edge. */
export function fitForm(
  form: CaseForm,
  keys: readonly FittedKey[],
  turner: KeyTurner,
  underside: Underside,
  reset?: Pose,
): PortPlace {
  const { width, height } = form.field
  const outside = keys.filter(({ key }) => isOutside(form, key))
  if (outside.length > 0) {
    throw new DesignError(
      `A ${form.name} has room for keys on ${round(width, 2)} x ${round(height, 2)} mm, and these lie outside it: ${named(outside)}. Leave them out, or build without ‹fits›.`,
    )
  }

  const { pose, fixtures } = fixturesOf(form, reset)
  const { edgeClearance } = underside.site.occupancy.rules
  const isOnBoard = (features: Feature[]): boolean =>
    features.every(
      ({ kind, shape }) =>
        kind === "courtyard" || kind === "screw" || underside.isClearOfEdge(shape, edgeClearance + 0.02),
    )
  const { turns, stuck } = turner.turnsFor(fixtures, undefined, isOnBoard)
  if (stuck.length === 0) return { pose, turns }

  const clashes = stuck.map((key) => {
    const met = fixtures.filter((fixture) => {
      const alone = turner.turnsFor([fixture])
      return alone.stuck.includes(key) || alone.turns.has(key)
    })
    return `${describeKey(key.key)} meets ${met.map(({ name }) => name).join(" and ") || "the board's edge"}`
  })
  throw new DesignError(
    `This layout does not fit a ${form.name}, however its switches are rotated: ${firstOf(clashes, MOST_NAMED).join("; ")}. Move those keys, or build without ‹fits›.`,
  )
}

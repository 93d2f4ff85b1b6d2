import type { BuiltBoard, BuiltKeyboard, BuiltPart } from "../../board/built-keyboard"
import { linkPinOf } from "../../board/devices"
import { type FabWork, isFabFitted } from "../../board/fab-work"
import type { Part } from "../../features/catalogue"
import { featurePartOf } from "../../features/index"
import { groupBy } from "../../geometry/collections"
import { mountOf } from "../../parts/controller-mount"
import type { Report } from "../formats/report"
import { type Content, html, type Markup, orderedList } from "./html"
import { boardLinks } from "./links"
import { referenceRanges } from "./parts-list"

export const isSocketed = ({ footprint }: Pick<BuiltPart, "footprint">): boolean =>
  footprint.pads.some(({ drill }) => !drill)

const isOverController = ({ part }: BuiltPart): boolean =>
  part !== undefined && "raised" in part && part.raised === true

const sideOf = (parts: readonly BuiltPart[]): string =>
  [...new Set(parts.map(({ footprint }) => footprint.side))].sort().join(" and the ")

function controllerStep({ controller: { spec, part } }: BuiltBoard): string {
  const isFaceDown = part.part?.kind === "controller" && part.part.faceDown
  const chips = isFaceDown ? "toward" : "away from"
  const { on, height } = mountOf(spec, isFaceDown === true)
  const pins =
    on === "sockets"
      ? " The sockets go on the board and the loose pins on the module, so that it can be pulled out."
      : ""
  const under = spec.pins.flatMap(({ name, small }) => (small && part.nets[name] ? name : []))
  const wires =
    under.length > 0 ? ` Join its pads ${under.join(" and ")} to the small holes under them with short wires.` : ""
  return `Solder the ${spec.name} on its ${on === "sockets" ? `sockets, ${height} mm tall` : on}, on the ${part.footprint.side} side, with its chips facing ${chips} the board and its socket at the mark USB.${pins}${wires}`
}

/** A pin's name cannot start with a digit, but the label on a module does. */
const asPrinted = (pin: string): string => pin.replace(/^V3_3.?$/, "3V3").replace(/^V5$/, "5V")

/** The last step before the soldered board first gets power. */
function shortCheck({ controller: { spec } }: BuiltBoard): string {
  const { power, logic, battery } = spec.supplies
  const pins = new Intl.ListFormat("en").format(new Set([power, logic, battery ?? power].map(asPrinted)))
  return `Before you plug ${spec.wireless ? "in USB or the cell" : "it in"}, measure from the controller's GND to its ${pins}: there must be no short.`
}

function keyTrial({ boards }: BuiltKeyboard, how: string): string {
  if (boards.length === 1) return `Plug it in, and try each key${how}.`
  return linkPinOf(boards[0])
    ? `Join the halves while USB is unplugged. Then plug in the left one, and try each key${how}.`
    : `Plug in both halves, and try each key${how}. The right half types only through the left.`
}

const FLASH_FIRST = html`<a href="#flash">Flash the controller</a> before you solder it: a dead one is hard to take out.`

const WITH_TWEEZERS = " by joining its two switch pads with tweezers"

/** A board with the chip itself is flashed as it comes from the fab, so it is checked before that. */
export const checkSteps = ({ boards }: BuiltKeyboard): Content =>
  boards[0].controller.spec.bare &&
  orderedList([
    "Look at the RP2040, U1, and the USB socket under a magnifier: no solder may bridge two pins.",
    "Before you plug it in, measure across each of the two large capacitors beside the regulator U3. Neither may be a short.",
    html`Plug it in. With an empty flash it shows as the drive RPI-RP2: <a href="#flash">flash it</a>.`,
  ])

/** Lowest parts first, and whatever a switch would cover before the switches. */
export function solderSteps(keyboard: BuiltKeyboard, work: FabWork[], report: Report): Markup {
  const { boards, settings } = keyboard
  if (settings.handwired) {
    const hasDiodes = boards[0].matrix.kind === "diodes"
    return orderedList([
      FLASH_FIRST,
      "Clip the switches into the plate.",
      html`Wire them as in ${boardLinks(report, (name) => `mechanical/${name}/wiring.svg`)}, which is drawn from the solder side${hasDiodes && ", with each diode's band"}.`,
      html`Join each ${hasDiodes ? "row and column" : "key"}, and each other part, to its <a href="#pins">controller pin</a>, and insulate every crossing.`,
      shortCheck(boards[0]),
      keyTrial(keyboard, ""),
    ])
  }
  if (boards[0].controller.spec.bare) return afterAssembly(keyboard, work)
  const trial = keyTrial(keyboard, WITH_TWEEZERS)
  if (!settings.reversible) {
    return html`<p>The top side is the one with the keycaps. Skip what the fab has soldered.</p>${boardSteps(boards, trial)}`
  }
  return html`<p><b>Lay out two boards as a left and a right hand before you solder, and mark each.</b> On either, the top side is the one with the keycaps, and the pads that the steps do not name stay bare. Skip what the fab has soldered.</p>${boards.map(
    (board, i) =>
      html`<h3>${board.name === "left" ? "Left" : "Right"} half</h3>${boardSteps([board], i > 0 && trial, true)}`,
  )}`
}

const ownSteps = (parts: readonly BuiltPart[]): Content[] =>
  [...groupBy(parts, ({ part }) => featurePartOf(part)?.solderStep)].map(([own, some]) => own?.(sideOf(some)))

/** A bare chip comes soldered, with all else that the fab fits. */
function afterAssembly(keyboard: BuiltKeyboard, work: FabWork[]): Markup {
  const left = keyboard.boards
    .flatMap((board, i) => board.parts.filter((part) => !isFabFitted(work[i], part)))
    .filter(({ part, footprint }) => footprint.pads.length > 0 && (part?.kind !== "key" || isSocketed({ footprint })))
  const plain = left.filter(({ part }) => !featurePartOf(part)?.solderStep)
  const named = [...groupBy(plain, ({ purchases }) => purchases[0]?.description)].map(
    ([description, alike]) =>
      `${referenceRanges([...new Set(alike.map(({ reference }) => reference))])} (${description}, ${sideOf(alike)} side)`,
  )
  const unplug =
    named.length > 0 ? `Unplug it, and solder ${named.join(", ")}, and any part` : "Unplug it, and solder any part"
  return orderedList([
    `${unplug} that the fab has left out. Then measure across the two large capacitors again.`,
    ...ownSteps(left),
    keyTrial(keyboard, WITH_TWEEZERS),
  ])
}

/** What can go wrong on one hand of a reversible board, and on no other board. */
function handSteps({ name, parts }: BuiltBoard): string[] {
  return parts.flatMap(({ reference, part }) =>
    part?.kind === "solder-jumper"
      ? `Join the two pads of ${reference}, marked JOIN IF ${name.toUpperCase()} on the bottom side, with a drop of solder. It tells the firmware which half this is. Leave the one on the top side open: together they short the supply.`
      : (featurePartOf(part)?.reversible?.solderStep?.(reference, name) ?? []),
  )
}

function boardSteps(boards: readonly BuiltBoard[], trial: Content, isReversible = false): Markup {
  const parts = boards.flatMap((board) => board.parts)
  const ofKind = (...kinds: Part["kind"][]): BuiltPart[] =>
    parts.filter(({ part }) => part && kinds.includes(part.kind))
  const step = (some: BuiltPart[], text: (side: string) => string): Content => some.length > 0 && text(sideOf(some))
  const socketed = ofKind("key").filter(isSocketed)
  const usual: (Part["kind"] | undefined)[] = [
    "key",
    "diode",
    "capacitor",
    "controller",
    "mounting-hole",
    "solder-jumper",
  ]
  const others = parts.filter(
    ({ part, footprint }) =>
      !usual.includes(part?.kind) && !featurePartOf(part)?.solderStep && footprint.pads.length > 0,
  )
  const named = (some: BuiltPart[]): string =>
    [
      ...new Set(
        some.map(
          ({ reference, purchases, footprint }) =>
            `${reference} (${purchases[0]?.description}, ${footprint.side} side)`,
        ),
      ),
    ].join(", ")
  const [late, early] = [others.filter(isOverController), others.filter((part) => !isOverController(part))]
  return orderedList([
    isReversible && `The top side is the face that says ${boards[0].name.toUpperCase()} HAND - THIS SIDE UP.`,
    step(
      ofKind("diode"),
      (side) => `Solder the diodes on the ${side} side. Each band goes at the closed end of its bracket.`,
    ),
    step(ofKind("capacitor"), (side) => `Solder the capacitors on the ${side} side, either way round.`),
    ...ownSteps(parts),
    step(
      socketed,
      () =>
        "Solder the hot-swap sockets on the bottom side. Each covers its two holes and leaves the switch's centre hole free.",
    ),
    ...(isReversible ? handSteps(boards[0]) : []),
    step(early, () => `Solder ${named(early)}.`),
    FLASH_FIRST,
    ...new Set(boards.map(controllerStep)),
    step(
      late,
      () => `Solder the socket for ${named(late)}, and plug the display into it. It lies over the controller.`,
    ),
    shortCheck(boards[0]),
    trial,
  ])
}

import type { BuiltKeyboard } from "../../board/built-keyboard"
import { linkPinOf } from "../../board/devices"
import { POWER_SWITCH } from "../../features/battery"
import { featurePartOf } from "../../features/index"
import { CASE_FORMS } from "../../parts/case-forms"
import type { CaseReport, Report } from "../formats/report"
import { type Content, html, orderedList } from "./html"
import { isSocketed } from "./solder-steps"

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`

function onBoard({ keys, boards, settings }: BuiltKeyboard, cases: readonly CaseReport[]): Content[] {
  const switches = boards.flatMap(({ parts }) => parts.filter(({ part }) => part?.kind === "key"))
  const stabilized = keys.filter((key) => key.stabilizer)
  const inBoard =
    settings.case?.stabilizers !== "plate" && stabilized.some((key) => key.switch?.stabilizer === "cherry")
  const spacers = cases.reduce((sum, each) => sum + each.spacers, 0)
  return [
    stabilized.length > 0 &&
      `Fit the stabilizers to the ${inBoard ? "board" : "plate"}. They cannot be reached once the ${inBoard ? "plate is on" : "switches are in"}.`,
    cases.some(({ foam }) => foam.plate) && "If you want the plate foam, lay it on the board.",
    spacers > 0
      ? `Stand the ${counted(spacers, "spacer")} on the board's screw holes, and lay the plate on them. Drop the screws through to keep them in place.`
      : "Lay the plate on the board.",
    switches.every(isSocketed)
      ? "Press the switches through the plate into their sockets, the corners first. Straighten bent pins, and hold each socket from behind."
      : "Clip the switches into the plate, the corners first. Check that each sits flat on the board, and solder them.",
    switches.some((key) => isSocketed(key) && key.footprint.pads.some(({ drill }) => drill)) &&
      "Where you left a socket off, turn the switch half round, so that its pins go through the plated holes, and solder it.",
  ]
}

const CELL_PLACES = {
  module: "Tape it to the board between the controller's sockets, with its lead toward the end that has no USB socket.",
  bay: "Tape it into its bay in the floor. If the wall has a groove for its lead, lay the lead in that.",
}

function cellStep(cases: readonly CaseReport[]): Content {
  const places = [...new Set(cases.flatMap(({ cell }) => cell?.place ?? []))]
  const halvesWith = (place: string): string =>
    places.length > 1 ? `On the ${cases.find(({ cell }) => cell?.place === place)?.board} half: ` : ""
  const where = places.map((place) => halvesWith(place) + CELL_PLACES[place]).join(" ")
  return html`Fit <a href="#battery">the cell</a>. ${where || "Tape it where no pin or screw can press on it."} Plug it in with the power switch off.`
}

/** From a working board to a keyboard. Without a case in the build, it ends at the plate. */
export function assemblySteps(keyboard: BuiltKeyboard, { mechanical: cases = [] }: Report): Content {
  const { boards, settings, keys } = keyboard
  const { prepare = [], close = [] } = cases[0]?.steps ?? {}
  const isWireless = boards.some(({ controller }) => controller.spec.wireless)
  const steps = [
    ...prepare,
    cases.some(({ prints }) => prints.some(({ path }) => /(case|plate|frame|bezel)-\d+\.stl$/.test(path))) &&
      "Join the pieces of each printed part at their dovetails, and glue all but the plate.",
    ...(settings.handwired
      ? ["Fix the controller and the other parts in their cradles with hot glue."]
      : onBoard(keyboard, cases)),
    settings.fits &&
      `The board and the plate fit a ${CASE_FORMS[settings.fits].name}: screw the board to its posts, through the holes in the plate. The other steps that name the case or its screws are for the printed one.`,
    isWireless && cellStep(cases),
    cases.some(({ foam }) => foam.case) && "If you want the case foam, lay it on the floor.",
    ...close,
    `Press on the keycaps${keys.some((key) => !key.switch) ? " and the knobs" : ""}.`,
    boards.some(linkPinOf) &&
      "Join the halves, and then plug in USB. Never join or part them with USB plugged in: the plug shorts the supply as it slides in.",
  ]
  return html`${boards.length > 1 && cases.length > 0 && html`<p>The counts are for both halves together.</p>`}${orderedList(steps)}`
}

export function batterySteps({ boards, settings }: BuiltKeyboard): Content {
  const [{ controller, parts }] = boards
  const { wireless, supplies, name } = controller.spec
  if (!wireless) return false
  const hasSwitch = parts.some(({ part }) => featurePartOf(part) === POWER_SWITCH)
  const plus = settings.handwired ? `the wire to the module's ${supplies.battery} pin` : "the + beside the connector"
  return orderedList([
    html`Use a rechargeable 3.7 V lithium cell of the size in <a href="#bought">the parts list</a>, of at least 100 mAh and with a protection circuit${boards.length > 1 && ", for each half"}. Never use one that is swollen or dented.`,
    html`<b>Check the polarity before you plug it in.</b> Plugs have no standard: the red lead must meet ${plus}, and a reversed cell can ruin the ${name} or catch fire.
If it is reversed, move the contacts in the plug one at a time, so that they never touch.`,
    `The cell charges from the module's USB socket${hasSwitch ? ", and only while the power switch is on" : ""}.${boards.length > 1 ? " Each half charges by itself." : ""}`,
  ])
}

import { featurePartOf } from "../../features/index"
import type { Problem } from "../../model/board"
import { type Circuit, doubt, fault } from "./circuit"
import { beyondResistors, type Element, isOn, leadOf, netAt } from "./elements"

const LINES = [
  { name: "D+", pads: ["A6", "B6"], pin: "USB_DP" },
  { name: "D-", pads: ["A7", "B7"], pin: "USB_DM" },
]
const SERIES_OHMS = [22, 33] as const
const CC_OHMS = [4600, 5600] as const
/** A USBLC6 joins these pads inside. */
const THROUGH = [
  ["1", "6"],
  ["3", "4"],
]

/** A USB-C socket is known by its pads' names. */
export const socketOf = ({ others }: Circuit): Element | undefined =>
  others.find((element) => ["A4", "A5", "A6", "A7", "B5", "B6", "B7"].every((name) => leadOf(element, name)))

/** A connector whose companion has the socket. */
export const inletOf = ({ others }: Circuit): Element | undefined =>
  others.find(({ placed }) => featurePartOf(placed.part)?.pairOut)

function checkInlet({ chip, ground }: Circuit, inlet: Element, [plus, minus]: string[][]): Problem[] {
  const supply = netAt(inlet, "VBUS")
  const rules: [pad: string, isMet: boolean, target: string][] = [
    ["DP", plus.includes(netAt(inlet, "DP") ?? ""), `USB_DP of ${chip.reference}`],
    ["DM", minus.includes(netAt(inlet, "DM") ?? ""), `USB_DM of ${chip.reference}`],
    ["GND", netAt(inlet, "GND") === ground, "ground"],
    ["VBUS", supply !== undefined && supply !== ground, "the board's supply"],
  ]
  return rules.flatMap(([pad, isMet, target]) =>
    isMet ? [] : fault(`Pad ${pad} of ${inlet.reference} does not lead to ${target}`, inlet.placed.pose, "Join it."),
  )
}

export function checkUsb(circuit: Circuit, socket?: Element): Problem[] {
  const { chip, others } = circuit
  const outer = LINES.map(({ pin }) => beyondResistors(others, netAt(chip, pin), SERIES_OHMS))
  const bare = LINES.filter((_, i) => outer[i].length === 0).map(({ pin }) =>
    fault(
      `${pin} of ${chip.reference} has no series resistor`,
      leadOf(chip, pin) ?? chip.placed.pose,
      "Put 27 ohms in that line, near the chip.",
    ),
  )
  if (bare.length > 0) return bare
  if (socket)
    return [...checkData(circuit, socket, outer), ...checkPower(circuit, socket), ...checkProtector(circuit, socket)]
  const inlet = inletOf(circuit)
  if (inlet) return checkInlet(circuit, inlet, outer)
  const goesOn = outer.flat().every((net) => others.some((element) => element.leads.length > 2 && isOn(element, net)))
  return goesOn
    ? [
        doubt(
          `The USB lines of ${chip.reference} reach no socket with pads A4 to B7, so they and its supply are not checked`,
          chip.placed.pose,
          "Check them yourself, or use <UsbCSocket> or <UsbDaughterboard>.",
        ),
      ]
    : [fault(`The USB lines of ${chip.reference} reach no socket`, chip.placed.pose, "Add a <UsbCSocket>.")]
}

const protectorsOn = ({ others }: Circuit, net?: string): Element[] =>
  others.filter((each) => each.leads.length === 6 && isOn(each, net))

function checkData(circuit: Circuit, socket: Element, outer: string[][]): Problem[] {
  const { chip } = circuit
  const { pose } = socket.placed
  /** The lines of the chip that a pad of the socket reaches. */
  const linesAt = (pad: string): number[] => {
    const net = netAt(socket, pad)
    const pairs = protectorsOn(circuit, net).flatMap((each) =>
      THROUGH.map((ends) => ends.map((end) => netAt(each, end))),
    )
    const reached = [net, ...pairs.filter((ends) => ends.includes(net)).flat()]
    return [0, 1].filter((line) => outer[line].some((each) => reached.includes(each)))
  }
  const reaches = (pad: string, line: number): boolean => String(linesAt(pad)) === String(line)
  if (LINES.every(({ pads }, line) => pads.every((pad) => reaches(pad, 1 - line)))) {
    return [
      fault(
        `D+ and D- are swapped between ${socket.reference} and ${chip.reference}`,
        pose,
        "A6 and B6 go to USB_DP; A7 and B7 to USB_DM.",
      ),
    ]
  }
  return LINES.flatMap(({ name, pads, pin }, line) =>
    pads
      .filter((pad) => !reaches(pad, line))
      .map((pad) =>
        fault(
          `Pad ${pad} (${name}) of ${socket.reference} does not lead to ${pin} of ${chip.reference} alone`,
          pose,
          `A plug goes in both ways up, so ${pads.join(" and ")} both must.`,
        ),
      ),
  )
}

function checkPower({ others, ground }: Circuit, socket: Element): Problem[] {
  const {
    reference,
    placed: { pose },
  } = socket
  const [cc1, cc2, supply] = ["A5", "B5", "A4"].map((pad) => netAt(socket, pad))
  const differs = (pad: string, net?: string): boolean =>
    leadOf(socket, pad) !== undefined && (!net || netAt(socket, pad) !== net)
  const astray = [
    ...["A1", "A12", "B1", "B12"].filter((pad) => differs(pad, ground)).map((pad) => [pad, "ground"]),
    ...["A4", "A9", "B4", "B9"]
      .filter((pad) => differs(pad, supply === ground ? undefined : supply))
      .map((pad) => [pad, "VBUS"]),
  ].map(([pad, what]) => fault(`Pad ${pad} of ${reference} is not on ${what}`, pose, "Join it."))
  const ownResistor = "Give each its own 5.1k to ground."
  if (cc1 && cc1 === cc2) {
    return [
      ...astray,
      fault(`CC1 and CC2 of ${reference} share a net, so a cable with a chip in it gives no power`, pose, ownResistor),
    ]
  }
  const loose = [cc1, cc2].flatMap((net, i) =>
    beyondResistors(others, net, CC_OHMS).filter((far) => far === ground).length === 1
      ? []
      : fault(
          `CC${i + 1} of ${reference} lacks its one 5.1k to ground, so a USB-C host gives no power`,
          pose,
          ownResistor,
        ),
  )
  return [...astray, ...loose]
}

function checkProtector({ others, ground }: Circuit, socket: Element): Problem[] {
  return others
    .filter((each) => each.placed.part?.kind === "esd-protector")
    .filter((each) => netAt(each, "GND") !== ground || !netAt(each, "VBUS") || netAt(each, "VBUS") === ground)
    .map(({ reference, placed }) =>
      fault(
        `${reference} is not between ground and a supply`,
        placed.pose,
        `Join its GND to ground, and its VBUS to that of ${socket.reference}.`,
      ),
    )
}

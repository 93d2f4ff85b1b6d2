import { listed } from "../../../errors"
import { notesIf, warning } from "../../../options/advice"
import { ANY_PIN, type OwnPart } from "../../../parts/own-part"
import { textOf } from "../../values"
import type { Scope } from "../anchor"
import type { Wiring } from "../matrix-nets"
import { type Placed, withRole } from "../pcbs"
import type { Finding } from "./finding"

/** The parts that a footprint's script draws, on the config's own nets, or why it draws none. */
export type ScriptResult = { parts: OwnPart[] } | { failure: string }

/** Gives nothing for a footprint that has no script. */
export type RunScript = (footprint: Placed, scope: Scope) => ScriptResult | undefined

/** These belong to the config's own tracks, and the board is routed afresh. */
export const OF_TRACKS = /(^|[/_-])(via|router?|trace|filled_zone|keepout(_zone)?|point_debugger)s?$/i

/** What configs call a net, or the controller's pin that it is on, and our name for it. */
const JOBS: [RegExp, string][] = [
  [/^GND$/i, "GND"],
  [/^VCC$/i, "VCC"],
  [/^(RST|RESET)$/i, "RESET"],
  [/^(RAW|B\+|BAT)$/i, "RAW"],
  [/^(3V3|3\.3V)$/i, "3V3"],
]

const BUS_LINES = ["SDA", "SCL", "SCK", "MOSI", "MISO"]

/** On more rows and columns than any other part, it is the config's controller. */
const MOST_LINES = 4

/** The config's footprints that are none of our own parts, as their scripts draw them. `done` need no further note. */
export function findScriptParts(
  footprints: Placed[],
  scope: Scope,
  wiring: Wiring,
  run?: RunScript,
): Finding & { done: Placed[] } {
  const isController = ({ nets = {} }: OwnPart): boolean =>
    withRole(footprints, "controller").length === 0 &&
    Object.values(nets).includes("VCC") &&
    new Set(Object.values(nets).filter((net) => wiring.lines?.has(net))).size > MOST_LINES
  const results = withRole(footprints, "other").flatMap((footprint) => {
    const result = OF_TRACKS.test(footprint.what) ? undefined : run?.(footprint, scope)
    if (!result || !("parts" in result) || !result.parts.some(isController)) return result ? { footprint, result } : []
    return {
      footprint,
      result: { failure: "It is a controller that Keyloom does not know. Choose one with ‹controller›" },
    }
  })
  const paramsOf = (some: Placed[]): Set<string | undefined> =>
    new Set(some.flatMap(({ params }) => Object.values(params).map(textOf)))
  const ofOurs = paramsOf(footprints.filter(({ kind }) => kind.role !== "other" && kind.role !== "text"))
  const isOurs = (net: string): boolean =>
    ofOurs.has(net) || wiring.lines?.has(net) || JOBS.some(([names]) => names.test(net))
  // A jumper between our own parts lets the config's module go on either face. Here it could only make a short.
  const isIdle = ({ what }: Placed, { nets = {} }: OwnPart): boolean =>
    /jumper/i.test(what) && Object.values(nets).every(isOurs)
  const drawn = results.flatMap(({ footprint, result }) =>
    "parts" in result ? result.parts.filter((part) => !isIdle(footprint, part)) : [],
  )
  const failures = results.flatMap(({ footprint, result }) =>
    "failure" in result ? `The footprint ${footprint.what} is left out. ${result.failure.replace(/\.?$/, ".")}` : [],
  )
  const controllers = withRole(footprints, "controller")
  const pinNames = new Map(
    controllers.flatMap(({ params }) => Object.entries(params).map(([pin, net]) => [textOf(net), pin])),
  )
  const displays = withRole(footprints, "part").filter(({ kind }) => kind.display)
  const used = drawn.flatMap(({ nets = {} }) => Object.values(nets))
  const partPins: Record<string, number> = {}
  const cut = new Set<string>()
  const ourNet = (net: string): string | undefined => {
    const [name, pin] = [net.replace(/\W/g, "_"), wiring.pins.get(net)]
    const job = [net, pinNames.get(net) ?? ""].flatMap((each) => JOBS.find(([names]) => names.test(each))?.[1] ?? [])
    if (job.length > 0) return job[0]
    // Our display has pins of its own choosing, which a part on its bus must share.
    const line = BUS_LINES.find((each) => displays.some(({ params }) => (textOf(params[each]) ?? each) === net))
    if (line) return line
    if (BUS_LINES.includes(net) && !pin) return net
    if (wiring.lines?.has(net)) return wiring.lines.get(net)
    if (pin) partPins[ANY_PIN + name] = pin
    // A pin that is given no net has its own name as one.
    const pinName = pinNames.get(net) ?? (controllers.some(({ params }) => net in params) ? "" : net)
    if (pin || /^(P|GP|D|A)\d+$/.test(pinName)) return ANY_PIN + name
    if (ofOurs.has(net)) cut.add(net)
    return used.indexOf(net) === used.lastIndexOf(net) ? undefined : `N_${name}`
  }
  const parts = drawn.flatMap(({ nets = {}, ...part }): OwnPart[] => {
    const ours = Object.entries(nets).map(([pad, net]) => [pad, ourNet(net)])
    const whole = new Set(Object.values(nets).filter((net) => !cut.has(net)))
    // A jumper or a switch does nothing once one of its ends is cut off.
    if (whole.size < 2 && Object.values(nets).some((net) => cut.has(net))) return []
    return [{ ...part, nets: Object.fromEntries(ours.filter(([, net]) => net)) }]
  })
  return {
    hints: parts.length > 0 ? { parts, partPins } : {},
    done: results.map(({ footprint }) => footprint),
    notes: notesIf(
      ...[...new Set(failures)].map((text) => warning("layout", text)),
      cut.size &&
        warning(
          "layout",
          `These nets join parts from scripts to Keyloom's own, which it wires afresh, so they are left out, with any part that needs them: ${listed([...cut])}.`,
        ),
    ),
  }
}

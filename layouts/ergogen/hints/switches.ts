import { advise, notesIf, warning } from "../../../options/advice"
import { SWITCHES, type SwitchId } from "../../../parts/switches"
import type { Pitch } from "../../layout"
import { show, showAll } from "../../values"
import { flagIn, isReversible } from "../footprints"
import { type Placed, withRole } from "../pcbs"
import { commonest, type Finding } from "./finding"

/** An MX keycap is this wide, in millimetres. */
const MX_CAP = 18

const namesOf = (footprints: Placed[]): string[] => [...new Set(footprints.map(({ what }) => what))]

export const switchIdOf = (footprints: Placed[]): SwitchId | undefined =>
  commonest(withRole(footprints, "switch").flatMap(({ kind }) => kind.switch ?? []))

export function findSwitch(footprints: Placed[], { x, y }: Pitch, hasPcb: boolean): Finding {
  const switches = withRole(footprints, "switch")
  const named = switchIdOf(footprints)
  const isTight = Math.min(x, y) < MX_CAP
  const id = named ?? (isTight ? "choc-hotswap" : "mx-hotswap")
  const sure = switches.filter(({ kind }) => kind.switch === id && !kind.isGuess)
  const types = new Set(switches.map(({ kind, what }) => kind.switch ?? show(what)))

  const doubt = (): string | undefined => {
    if (sure.length > 0) {
      return types.size > 1 ? `The config offers ${[...types].join(" and ")}, and this board one switch.` : undefined
    }
    if (switches.length > 0) return `The switch footprint ${showAll(namesOf(switches))} is none that Keyloom has.`
    if (hasPcb) return "No switch footprint is recognised, so every point is a key."
    return isTight ? `The keys stand ${x} by ${y} mm apart, too close for MX keycaps.` : undefined
  }
  const fact = doubt()
  const isAlsoSoldered = id.endsWith("-hotswap") && sure.some(({ params }) => flagIn(params, "solder"))
  // The solder holes need the room of an LED, or of the other hand's socket.
  const isTaken = withRole(footprints, "led").length > 0 || sure.some(({ params }) => isReversible(params))
  const takesBoth = isAlsoSoldered && !isTaken && `${id}-solder` in SWITCHES
  return {
    hints: named || isTight ? { switch: takesBoth ? (`${id}-solder` as SwitchId) : id } : {},
    notes: notesIf(
      fact && {
        ...advise(`${fact} The switch is taken to be ${id}.`, "Name another with ‹switch›, or confirm it with", {
          switch: id,
        }),
        isWarning: hasPcb,
      },
      isAlsoSoldered &&
        !takesBoth &&
        warning(
          "layout",
          advise(
            "The config's switches go into sockets or are soldered. This board has room for the sockets alone.",
            "To solder them, build with",
            { switch: id.replace("-hotswap", "") as SwitchId },
          ),
        ),
      switches.some(({ params }) => params.side === "F" && !isReversible(params)) &&
        !switches.some(({ params }) => params.side === "B") &&
        warning(
          "layout",
          "The config's switches are on the back of its board. Here they are on the front, so the board is its mirror image.",
        ),
    ),
  }
}

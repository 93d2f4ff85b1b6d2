import { Circuit } from "@tscircuit/core"
import type { ReactElement } from "react"
import type { CircuitJson } from "../../adapters/circuit-json/circuit"
import type { LockData } from "../../options/lock-option"
import type { FootprintLoader } from "./footprint-files"

/** tscircuit prints a stack trace for each error of a component that it also throws. */
function withoutTraces(step: () => void): void {
  const { log, error } = console
  const isTrace = (item: unknown): boolean => item instanceof Error || item === "Error in createContainer"
  console.log = (...items) => (items.some(isTrace) ? undefined : log(...items))
  console.error = (...items) => (items.some(isTrace) ? undefined : error(...items))
  try {
    step()
  } finally {
    Object.assign(console, { log, error })
  }
}

/** Both steps are synchronous, so no other code ever meets the swapped console. */
class QuietCircuit extends Circuit {
  override add(...element: Parameters<InstanceType<typeof Circuit>["add"]>): void {
    withoutTraces(() => super.add(...element))
  }

  override render(): void {
    withoutTraces(() => super.render())
  }
}

/** tscircuit's messages name elements by a counter that runs on from board to board, such as `<trace#1504`. */
const withoutRenderIds = (element: CircuitJson[number]): CircuitJson[number] =>
  "message" in element ? { ...element, message: element.message.replace(/(<\w+)#\d+/g, "$1") } : element

export interface RenderOptions {
  /** For parts whose footprint is a file or a name in a library. */
  loadFootprint?: FootprintLoader
  /** On by default. */
  schematic?: boolean
  onStage?: (stage: "planning" | "rendering" | "routing") => void
  /** Gets a circuit that is one whole keyboard, with its parts in place, when its routing starts. */
  onUnrouted?: (circuit: CircuitJson) => void
  /** Gets the lock that a `Keyboard` was given. */
  onLock?: (lock: LockData) => void
}

/** One board's Circuit JSON and, if it is half of a split, the element of the other half. */
export async function renderElement(
  element: ReactElement,
  { loadFootprint, schematic = true, onStage, onUnrouted, onLock }: RenderOptions,
): Promise<{ circuitJson: CircuitJson; otherHalf?: ReactElement }> {
  // board/ checks more than tscircuit does, in a fraction of the time.
  const circuit = new QuietCircuit({
    platform: {
      schematicDisabled: !schematic,
      drcChecksDisabled: true,
      partsEngineDisabled: true,
      ...{ loadFootprint },
    },
  })
  circuit.on("autorouting:start", ({ subcircuit_id }) => {
    onStage?.("routing")
    const [top] = circuit.children
    if (!top.props.otherHalf && subcircuit_id === top.getSubcircuit().subcircuit_id) onUnrouted?.(circuit.db.toArray())
  })
  circuit.add(element)
  onStage?.("rendering")
  await circuit.renderUntilSettled()
  // React holds on to the whole tree until the event loop turns, which a script's loop over many boards never lets it.
  await new Promise((resolve) => setTimeout(resolve))
  const lock = circuit.children[0]?.props.lock
  if (lock) onLock?.(lock)
  return {
    circuitJson: circuit.getCircuitJson().map(withoutRenderIds),
    otherHalf: circuit.children[0]?.props.otherHalf,
  }
}

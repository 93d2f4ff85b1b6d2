import { toCarried } from "../../adapters/circuit-json/carried"
import { type CircuitJson, circuitText, withDefinitions } from "../../adapters/circuit-json/circuit"
import { toCircuitJson } from "../../adapters/circuit-json/write-board"
import { keptFor } from "../../geometry/collections"
import type { Board } from "../../model/board"
import type { Writer } from "./writer"

const textOf = (circuit: CircuitJson, board: Board): string => circuitText(withDefinitions(circuit, board))

/** The file's text before and after its settings, which are all that a new keymap or case changes. */
const aroundSettings = keptFor(
  ({ settings: _settings, parts, ...rest }: Board) => [parts, ...Object.values(rest)],
  (board): string[] => textOf(toCircuitJson({ ...board, settings: {} }), board).split(settingsField({})),
)

const settingsField = (settings: Board["settings"]): string => `"text":"${toCarried(settings)}"`

export const circuitFiles: Writer = (_keyboard, _board, bare, circuit) => ({
  "circuit.json": circuit ? textOf(circuit, bare) : aroundSettings(bare).join(settingsField(bare.settings)),
})

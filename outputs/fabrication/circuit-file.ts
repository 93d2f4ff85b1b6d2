import { circuitText, withDefinitions } from "../../adapters/circuit-json/circuit"
import { toCircuitJson } from "../../adapters/circuit-json/write-board"
import type { Writer } from "./writer"

export const circuitFiles: Writer = (_keyboard, _board, bare, circuit = toCircuitJson(bare)) => ({
  "circuit.json": circuitText(withDefinitions(circuit, bare)),
})

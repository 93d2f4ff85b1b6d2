import type { AnyCircuitElement } from "circuit-json"
import { ORIGIN } from "../../geometry/point"
import type { Board, PartDefinition, PartId } from "../../model/board"
import type { BoardSettings } from "../../options/board-settings"
import { fromCarried, toCarried } from "./carried"

export type CircuitJson = AnyCircuitElement[]

export type ElementOf<T extends AnyCircuitElement["type"]> = Extract<AnyCircuitElement, { type: T }>

export const elementsOf = <T extends AnyCircuitElement["type"]>(circuit: CircuitJson, type: T): ElementOf<T>[] =>
  circuit.filter((element): element is ElementOf<T> => element.type === type)

export const byId = <T extends AnyCircuitElement["type"]>(circuit: CircuitJson, type: T): Map<unknown, ElementOf<T>> =>
  new Map(elementsOf(circuit, type).map((element) => [element[`${type}_id` as keyof typeof element], element]))

type WithoutId<Element> = Element extends { type: infer Type extends string }
  ? Omit<Element, `${Type}_id`> & Partial<Record<`${Type}_id`, string>>
  : never

/** An element that may still lack its id. */
export type NewElement = WithoutId<AnyCircuitElement>

export const withIds = (elements: readonly NewElement[]): CircuitJson =>
  elements.map(({ type, ...fields }, i) => ({ type, [`${type}_id`]: `${type}_n${i}`, ...fields })) as CircuitJson

/** Empty for a plain `<board>`. */
export const settingsOf = (circuit: CircuitJson): BoardSettings =>
  elementsOf(circuit, "pcb_note_text").flatMap((note) => fromCarried<BoardSettings>(note.text) ?? [])[0] ?? {}

/** A copy that carries other settings. */
export const withSettings = (circuit: CircuitJson, change: (earlier: BoardSettings) => BoardSettings): CircuitJson =>
  circuit.map((element) => {
    const earlier = element.type === "pcb_note_text" && fromCarried<BoardSettings>(element.text)
    return earlier ? { ...element, text: toCarried(change(earlier)) } : element
  })

interface StoredDefinitions {
  definitions: Board["definitions"]
  /** The name of each part's. */
  parts: Record<PartId, string>
}

/** A copy that holds the definitions of the board's parts, so that it needs no later catalogue. */
export function withDefinitions(circuit: CircuitJson, { definitions, parts }: Board): CircuitJson {
  const stored: StoredDefinitions = {
    definitions,
    parts: Object.fromEntries(parts.map((part) => [part.id, part.definition])),
  }
  return circuit.map((element) => (element.type === "pcb_board" ? { ...element, keyloom_parts: stored } : element))
}

/** Nothing for a circuit that tscircuit has just rendered, or that a release before 0.3.0 wrote. */
export function storedDefinitions(circuit: CircuitJson): (id: PartId) => PartDefinition | undefined {
  const { keyloom_parts: stored } = elementsOf(circuit, "pcb_board")[0] as { keyloom_parts?: StoredDefinitions }
  return (id) => stored?.definitions[stored.parts[id]]
}

/** One element a line: small, and still readable in a diff. */
export const circuitText = (circuit: CircuitJson): string =>
  `[\n${circuit.map((element) => JSON.stringify(element)).join(",\n")}\n]\n`

export const settingsNote = (settings: BoardSettings): NewElement => ({
  type: "pcb_note_text",
  text: toCarried(settings),
  ...{ font: "tscircuit2024", font_size: 0.0001, anchor_position: ORIGIN, anchor_alignment: "center", layer: "top" },
})

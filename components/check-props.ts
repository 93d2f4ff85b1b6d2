import { InputError, withArticle } from "../errors"
import type { Part } from "../features/catalogue"
import { entryOf } from "../features/catalogue"
import { show } from "../layouts/values"
import { DIODE_PINS } from "../model/definitions"
import type { KeyboardOptions } from "../options/keyboard-options"
import { KEYBOARD_OPTIONS } from "../options/keyboard-options"
import { namesMarked } from "../options/spec/option-spec"
import type { Footprint } from "../parts/footprint"
import { controllerSpec, diodeSpec, switchSpec } from "../parts/look-up"
import type { KeyMatrixProps } from "./key-matrix-props"
import type { Connections, PlacementProps } from "./placement-props"

// tsci and `keyloom build` run a board without checking its types, so a prop may be anything.

const wrong = (what: string, value: unknown, expected: string): InputError =>
  new InputError(`${what} is ${value === undefined ? "missing" : show(value)}; it must be ${expected}.`)

const isName = (name: unknown): boolean => typeof name === "string" && /^[A-Za-z_]\w*$/.test(name)
const NAME = "letters, digits and underscores, and start with a letter"

/** A net, or a selector of another part's pin. */
const isTarget = (target: unknown): boolean => typeof target === "string" && target.includes(".")
const TARGET = 'a net such as "net.ROW0", or a pin such as ".U1 > .GP0"'

const ENTRIES = {
  switch: {
    lookUp: switchSpec,
    like: 'switchSpec("mx")',
    needs: "id name pitch footprint housing plate keycap diode purchases",
  },
  diode: { lookUp: diodeSpec, like: 'diodeSpec("sod123")', needs: "id footprint purchases" },
  controller: {
    lookUp: controllerSpec,
    like: 'controllerSpec("pico")',
    needs: "id name size usb pins logicVolts supplies buses",
  },
}

/** Each is a catalogue id, or a whole entry of the user's own. */
export function checkEntries(props: Partial<Record<keyof typeof ENTRIES, unknown>>): void {
  for (const [prop, { lookUp, like, needs }] of Object.entries(ENTRIES)) {
    const entry = props[prop as keyof typeof ENTRIES]
    if (entry === undefined) continue
    const fields: object = typeof entry === "object" ? (entry ?? {}) : lookUp(String(entry) as never)
    const missing = needs.split(" ").filter((field) => !(field in fields))
    if (missing.length > 0) {
      throw new InputError(
        `Your own ${prop} lacks ${missing.join(", ")}. Start from a catalogue entry: { ...${like}, id: "mine" }.`,
      )
    }
  }
}

function checkPlace(owner: string, props: PlacementProps): void {
  for (const prop of ["pcbX", "pcbY", "schX", "schY"] as const) {
    const value = props[prop]
    // tscircuit reads units and calc() in a text.
    if (value === undefined || Number.isFinite(value) || (typeof value === "string" && /\d|calc/.test(value))) continue
    throw wrong(`${prop} of ${owner}`, value, 'a number, or a length such as "19mm"')
  }
  const { pcbRotation = 0 } = props
  if (!Number.isFinite(pcbRotation) && !/^[-+]?[\d.]+(deg|rad)?$/.test(String(pcbRotation))) {
    throw wrong(`pcbRotation of ${owner}`, pcbRotation, 'degrees, such as 90 or "90deg"')
  }
}

export function checkPartProps(kind: Part["kind"], props: PlacementProps & { name: string; layer?: string }): void {
  const { name, layer = "top" } = props
  if (!isName(name)) throw wrong(`The name of a ${kind.replace("-", " ")}`, name, NAME)
  if (layer !== "top" && layer !== "bottom") throw wrong(`layer of ${name}`, layer, "top or bottom")
  checkPlace(name, props)
}

/** The same connections by the pins' own names. On a controller, `GND` is the first of its ground pins. */
export function checkConnections(reference: string, part: Part, { pads }: Footprint, given: object = {}): Connections {
  const spec = part.kind === "controller" ? controllerSpec(part.controller) : undefined
  const isDiode = entryOf(part).symbol === "diode"
  const aliases: Record<string, string[]> = isDiode ? DIODE_PINS : {}
  const connections: Record<string, string[]> = {}
  for (const [pin, target] of Object.entries(given ?? {})) {
    const pad =
      pads.find(({ name, number }) => [name, `pin${number}`, ...(aliases[`pin${number}`] ?? [])].includes(pin)) ??
      spec?.pins.find(({ role }) => pin === "GND" && role === "ground")
    if (!pad) {
      const has = pads.length > 0 ? `Its pins are ${pads.map(({ name }) => name).join(", ")}.` : "It has none."
      throw new InputError(`${reference}${spec ? `, ${withArticle(spec.name)},` : ""} has no pin ${show(pin)}. ${has}`)
    }
    const targets: string[] = [target].flat()
    if (!targets.every(isTarget)) throw wrong(`What ${pin} of ${reference} joins`, target, TARGET)
    const name = isDiode ? aliases[`pin${pad.number}`][0] : pad.name
    connections[name] = [...(connections[name] ?? []), ...targets]
  }
  return Object.fromEntries(Object.entries(connections).map(([pin, all]) => [pin, all.length === 1 ? all[0] : all]))
}

const MATRIX_PROPS = [
  ...["layout", "name", "rowToMicroPin", "colToMicroPin", ...namesMarked(KEYBOARD_OPTIONS, "forKeys")],
  ...["pcbX", "pcbY", "pcbRotation", "schX", "schY"],
]

const KEYBOARD_PROPS = [...Object.keys(KEYBOARD_OPTIONS), "half", "case"]

/** A misspelt prop would quietly give another board. */
export function refuseUnknown(component: string, props: object, known: string[]): void {
  const [unknown] = Object.entries(props).find(([prop, value]) => value !== undefined && !known.includes(prop)) ?? []
  if (unknown) throw new InputError(`<${component}> has no prop ${show(unknown)}. It takes ${known.join(", ")}.`)
}

export function checkKeyboardProps(props: KeyboardOptions & { half?: string }): void {
  refuseUnknown("Keyboard", props, KEYBOARD_PROPS)
  checkEntries(props)
  const { half = "left", name = "" } = props
  if (half !== "left" && half !== "right") throw wrong("half", half, "left or right")
  if (typeof name !== "string") throw wrong("name", name, "text")
}

export function checkMatrixProps(props: KeyMatrixProps): void {
  refuseUnknown("KeyMatrix", props, MATRIX_PROPS)
  checkEntries(props)
  checkPlace("<KeyMatrix>", props)
  const { name, matrix = "auto", rowToMicroPin = [], colToMicroPin = [] } = props
  if (name !== undefined && !isName(name)) throw wrong("The name of a <KeyMatrix>", name, NAME)
  if (matrix !== "auto" && matrix !== "file") throw wrong("matrix of <KeyMatrix>", matrix, "file or auto")
  for (const [prop, targets] of Object.entries({ rowToMicroPin, colToMicroPin })) {
    if (!Array.isArray(targets)) throw wrong(prop, targets, 'a list such as ["net.ROW0", "net.ROW1"]')
    const at = targets.findIndex((target) => !isTarget(target))
    if (at >= 0) throw wrong(`${prop}[${at}]`, targets[at], TARGET)
  }
  const twice = [...rowToMicroPin, ...colToMicroPin].find((target, i, all) => all.indexOf(target) !== i)
  if (twice) throw new InputError(`${show(twice)} is given for two rows or columns. Give each a net of its own.`)
}

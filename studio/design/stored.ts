import { InputError } from "../../errors"
import { withKeyIds } from "../../layouts/design/design-file"
import type { DesignKeymap, DesignLayer } from "../../layouts/design/design-parts"
import { keymapShape, layersShape } from "../../layouts/design/keymap-shape"
import { migratedDesign, migratedOptions, withTodaysIds } from "../../layouts/design/migrations"
import { hasShape } from "../../layouts/design/option-shapes"
import { readDesignFile } from "../../layouts/design/read-design"
import { checkShape } from "../../layouts/design/shapes"
import { designData } from "../../layouts/design/write-design"
import { type Fields, isFields, show } from "../../layouts/values"
import { CASE_OPTIONS } from "../../options/case-options"
import { TOP_OPTIONS } from "../../options/option-paths"
import type { Table } from "../../options/spec/option-spec"
import { fromDesignFile, toDesignFile } from "./as-file"
import { unlessRefused } from "./attempts"
import type { DesignOptions } from "./design"
import { type Design, isDrawn, safeStem } from "./design"
import { readDesign } from "./reading"

/**
 * Links and the browser's storage outlive releases. A change of shape, of an option's name or of its meaning takes a
 * new version and a sample in tests/studio/released-formats.ts, and `fromStored` goes on reading every
 * earlier one.
 */
const VERSIONS = [1, 2, 3]

export function toStored(design: Design): object {
  const { stem, text, readText, options, aside, keymap } = design
  if (isDrawn(design)) return { version: 3, stem, aside, file: designData(toDesignFile(design)) }
  return { version: 3, stem, text, readText, options, aside, keymap }
}

export const damaged = (): InputError =>
  new InputError("The link is damaged or cut short. Ask for it again, and copy all of it.")

const tooNew = (what: string): InputError =>
  new InputError(`This design has ${what}, so a later Keyloom made it. Open it in that one.`)

function checkTable(table: Table, options: unknown): void {
  if (!isFields(options)) throw damaged()
  for (const [name, value] of Object.entries(options)) {
    // To leave it out would build another board than the one that was shared.
    if (!Object.hasOwn(table, name)) throw tooNew(`the unknown option ${show(name)}`)
    if (!hasShape(table[name], value)) throw damaged()
  }
}

/** What came through the link's checksum and is still refused has fields that this release does not know. */
function refusing<T>(read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(`This design is damaged, or a later Keyloom made it. ${error.message}`)
  }
}

function checkOptions(options: unknown): asserts options is DesignOptions {
  if (!isFields(options)) throw damaged()
  const { case: caseOptions = {}, options: viaOptions = {}, ...others } = options
  checkTable(TOP_OPTIONS, others)
  checkTable(CASE_OPTIONS, caseOptions)
  if (!isFields(viaOptions) || Object.values(viaOptions).some((choice) => typeof choice !== "string")) throw damaged()
}

export function fromStored(data: unknown): Design {
  if (!isFields(data)) throw damaged()
  const [design, aside] = [designOf(data), data.aside]
  if (aside === undefined) return design
  checkOptions(aside)
  return { ...design, aside }
}

function designOf(data: Fields): Design {
  if (typeof data.version !== "number") throw damaged()
  if (!VERSIONS.includes(data.version)) throw tooNew(`format ${data.version}`)
  const { stem, text, readText, keymap, file } = data
  const options = data.version < 3 ? migratedOptions(data.options) : data.options
  if (typeof stem !== "string") throw damaged()
  if (isFields(file))
    return fromDesignFile(
      safeStem(stem),
      refusing(() => readDesignFile(file)),
    )
  if (typeof text !== "string") throw damaged()
  checkOptions(options)
  const design = { stem: safeStem(stem), text, options, ...(typeof readText === "string" && { readText }) }
  if (keymap === undefined) return design
  refusing(() => checkShape(data.version === 3 ? keymapShape : layersShape, keymap, ["keymap"]))
  if (data.version === 3) return { ...design, keymap: keymap as DesignKeymap }
  const layers = keymap as DesignLayer[]
  return unlessRefused(
    () => {
      const { layout } = readDesign(design)
      return { ...design, ...migratedDesign(data.options as Fields, withTodaysIds(layers, layout), withKeyIds(layout)) }
    },
    { ...design, keymap: { layers } },
  )
}

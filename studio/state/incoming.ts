import { InputError, KeyloomError } from "../../errors"
import { LIMITS } from "../../layouts/limits"
import { cleanText } from "../../layouts/text/clean-text"
import { placeError } from "../../layouts/text/position"
import { readJson } from "../../layouts/text/read-json"
import { isFields } from "../../layouts/values"
import { designIn } from "../design/as-file"
import { attempt } from "../design/attempts"
import { type Design, isDrawn, stemOf } from "../design/design"
import type { Incoming } from "./drafts"

function designOf(path: string, bytes: Uint8Array): Design {
  try {
    const [stem, text] = [stemOf(path), cleanText(bytes)]
    return designIn(text, stem) ?? { stem, text, options: {} }
  } catch (error) {
    throw error instanceof InputError ? placeError(error, path) : error
  }
}

/** A file, once it has been read. */
export interface Arrival extends Incoming {
  /** Why it gives no keyboard. Its text can still be opened, to be mended. */
  refusal?: string
}

export function serverLost(): never {
  throw new InputError(
    "The studio's own server cannot be reached: you may be offline. Reload the page when it is back.",
  )
}

async function arrivalOf(path: string, bytes: Uint8Array): Promise<Arrival> {
  const design = designOf(path, bytes)
  const { readDesign } = await import("../design/reading").catch(serverLost)
  // A design file may have been saved with no keys yet.
  const result = design.drawing ? undefined : attempt(() => readDesign(design))
  const isEarlier = isDrawn(design) && readJson(cleanText(bytes), (data) => isFields(data) && data.version === 1)
  return {
    design,
    isEarlier: isEarlier || undefined,
    refusal: result instanceof KeyloomError ? result.message : undefined,
  }
}

/** One byte past the limit is enough to refuse a large file. */
export async function bytesOf(file: File, limit: number = LIMITS.bytes): Promise<Uint8Array> {
  const bytes = await file
    .slice(0, limit + 1)
    .arrayBuffer()
    .catch(() => {
      throw new InputError(`${file.name} cannot be read. If it is a folder, choose the layout file in it.`)
    })
  return new Uint8Array(bytes)
}

export const fromFile = async (file: File): Promise<Arrival> => arrivalOf(file.name, await bytesOf(file))

export async function fromGitHub(address: string, signal: AbortSignal): Promise<Arrival> {
  const { loadFromGitHub } = await import("../../layouts/github/load").catch(serverLost)
  const api = document.querySelector('meta[name="github-api"]') as HTMLMetaElement
  const found = await loadFromGitHub(address, { root: api.content, fetch }, signal)
  const { fileName, bytes, notes } = found
  const { design, refusal } = found.readScript
    ? await (await import("./run-scripts").catch(serverLost)).runScripts(found)
    : {}
  const arrival = await arrivalOf(fileName, design ? new TextEncoder().encode(design) : bytes)
  const outcome = design
    ? ["Its footprint scripts gave parts, so it is opened as a drawing, and not as text."]
    : refusal && !arrival.refusal
      ? [`${refusal} It is opened without its scripts' parts.`]
      : []
  return { ...arrival, notes: [...notes, ...outcome] }
}

export async function isKeymap(file: File): Promise<boolean> {
  const { readKeymap } = await import("../../keymap/readers/read-keymap").catch(serverLost)
  const bytes = await bytesOf(file)
  return !(attempt(() => readKeymap(bytes)) instanceof KeyloomError)
}

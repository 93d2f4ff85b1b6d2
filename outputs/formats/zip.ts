import { strToU8, type Zippable, zipSync } from "fflate"
import type { Files } from "../../options/outputs"

/** A zip file stores local time, so a local date gives the same bytes in every time zone. */
const FIXED_TIME = new Date(2000, 0, 1, 12)

const isPacked = (path: string): boolean => /\.(zip|3mf)$/.test(path)

export function zip(files: Files): Uint8Array {
  const entries: Zippable = {}
  for (const [path, content] of Object.entries(files)) {
    entries[path] = [typeof content === "string" ? strToU8(content) : content, { level: isPacked(path) ? 0 : 1 }]
  }
  return zipSync(entries, { mtime: FIXED_TIME })
}

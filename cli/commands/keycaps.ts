import { join } from "node:path"
import { counted } from "../../errors"
import type { ReadOptions } from "../../layouts/read-layout"
import type { KeycapSetOptions } from "../../outputs/mechanical/keycaps/options"
import { layoutOf } from "../../pipeline/read-input"
import { keysAlone } from "../../planning/design-options"
import { updateFolder } from "../output/update-folder"
import { readSource } from "../read-source"
import { bullets, progress, tell, warn } from "../terminal"

export interface KeycapsFlags {
  out: string
  force?: boolean
}

export async function keycaps(
  source: string,
  readOptions: ReadOptions,
  options: KeycapSetOptions,
  { out, force }: KeycapsFlags,
): Promise<void> {
  const { input, fileName } = await readSource(source)
  const layout = keysAlone(layoutOf(input, { ...readOptions, fileName }))
  progress("Shaping the keycaps")
  const { files, notes } = await (await import("../../outputs/mechanical/keycaps/index")).keycapFiles(layout, options)
  const folder = join(out, "keycaps")
  const { kept, previous } = updateFolder(folder, { command: "keycaps", files, force })
  if (kept.length > 0) warn(`Kept your edits:${bullets(kept.map((path) => join(folder, path)))}`)
  if (previous) warn(`The earlier files are kept in ${join(folder, previous.path)}.`)
  // Each tells of a cap that would be printed in vain.
  for (const note of new Set(notes)) warn(`Warning: ${note}`)
  tell(`Wrote ${counted(Object.keys(files).length, "file")} to ${folder}.`)
}

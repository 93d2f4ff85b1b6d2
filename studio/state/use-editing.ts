import { useMemo, useState } from "react"
import { builtIds, type DesignKey, type DesignLayout } from "../../layouts/design/design-file"
import type { Pitch } from "../../layouts/layout"
import { withMirrorImage } from "../../planning/halves"
import { type Design, type Drawing, emptyDesign, hasSameSource, isDrawn } from "../design/design"
import { leftBehind } from "../design/left-behind"
import { applied, type Command, type DrawingCommand } from "../editing/commands"
import { asTextIfUnedited, pitchFor, withEncodersOnKeys } from "../editing/drawing"
import type { Drafts } from "./drafts"
import type { ReadingState } from "./use-reading"

/** What the editors share: the design, its keys, the selection, and the one way to change them. */
export interface Editing {
  design: Design
  /** For a design that is still text, the keys that the text was last read as. */
  drawing: Drawing
  pitch: Pitch
  /** False while the keys in view are not those of the text. */
  canDraw: boolean
  /** The keys as a file gets them, without what the options do to them. Missing while `canDraw` is false. */
  savedLayout?: DesignLayout
  /** Key ids, in the order in which they were picked. */
  selection: readonly string[]
  select(ids: readonly string[]): void
  /** Calls with the same `gesture` are undone as one, so each must say where a value is and not how far it went. */
  run(command: Command, gesture?: string): void
  /** Turns a text design into a drawn one first. New keys become the selection. */
  draw(command: DrawingCommand, gesture?: string): void
  /** In a drag: the design that letting go would give, for the board to follow. */
  tried?: Design
  tryOut(command: Command | undefined): void
  /** What turning text into keys left behind, until it is dismissed. */
  notice?: { text: string; dismiss(): void }
}

const NO_KEYS: DesignLayout = { keys: [] }

/** The drawn keys, and after them the images that `split: "mirror"` adds. */
export function builtKeys({ layout }: Drawing, { options }: Design, pitch: Pitch): DesignKey[] {
  if (options.split !== "mirror" || layout.keys.length === 0) return layout.keys
  const ids = builtIds(layout, options)
  return withMirrorImage(layout.keys, pitch).map((key, i) => layout.keys[i] ?? { ...key, id: ids[i] })
}

export function useEditing(drafts: Drafts, design: Design, reading: ReadingState): Editing {
  const [picked, select] = useState<readonly string[]>([])
  const [notice, setNotice] = useState<string>()
  const [tried, setTried] = useState<Design>()
  const hasText = design.text.trim() !== ""
  const read = (hasText && reading.text?.layout) || NO_KEYS
  const { encoders } = design.options
  const drawing = useMemo(
    () =>
      withEncodersOnKeys({ ...emptyDesign(), options: { encoders }, drawing: design.drawing ?? { layout: read } })
        .drawing,
    [design.drawing, read, encoders],
  )
  const { x, y } = pitchFor(drawing.layout, design.options)
  const pitch = useMemo(() => ({ x, y }), [x, y])
  const canDraw =
    isDrawn(design) || !hasText || (reading.text !== undefined && hasSameSource(reading.text.design, design))
  const ids = new Set(builtIds(drawing.layout, design.options))

  // The `keymap` option counts keys, so it gives way to layers by key id before either is edited.
  const imported = reading.design === design ? reading.keymap?.imported : undefined
  const prepared = (old: Design): Design => (imported ? applied(old, { type: "take-keymap", keymap: imported }) : old)

  function editDrawn(command: Command, gesture?: string): Drawing | undefined {
    if (!canDraw) return undefined
    const { drawing: after } = drafts.edit((old) => {
      const drawn = applied(prepared(old), { type: "draw", layout: read })
      const result = applied(drawn, command)
      if (result === drawn) return old
      return command.type === "mirror-edits" ? asTextIfUnedited(result, read) : result
    }, gesture)
    if (after && !design.drawing) setNotice(leftBehind(design, read, reading.choices))
    return after
  }

  function draw(command: DrawingCommand, gesture?: string): void {
    const after = editDrawn(command, gesture)
    if (!after || (command.type !== "add" && command.type !== "duplicate")) return
    const added = after.layout.keys.filter(({ id }) => !ids.has(id))
    // Their mirror images come last, and follow by themselves.
    select(added.slice(0, command.type === "add" ? 1 : command.ids.length).map(({ id }) => id))
  }

  function tryOut(command: Command | undefined): void {
    const needsKeys = command && "ids" in command
    setTried(
      command && (needsKeys ? applied(design, { type: "draw", layout: read }, command) : applied(design, command)),
    )
  }

  function run(command: Command, gesture?: string): void {
    const isOnKeys = "layer" in command || command.type === "set-text"
    // Keys are followed from one key stroke to the next, and not from where the typing began.
    const from = (old: Design): Design => (command.type === "set-text" ? drafts.snapshot().current.design : old)
    const isOnOptions = command.type === "set-option" || command.type === "set-options"
    const informed = isOnOptions ? { ...command, usual: reading.sketch?.defaults } : command
    drafts.edit((old) => applied(isOnKeys ? prepared(from(old)) : old, informed), gesture)
  }

  return {
    ...{ design, drawing, pitch, canDraw, select, run, draw, tried, tryOut },
    savedLayout: canDraw ? (design.drawing?.layout ?? read) : undefined,
    selection: picked.filter((id) => ids.has(id)),
    notice: notice && design.drawing ? { text: notice, dismiss: () => setNotice(undefined) } : undefined,
  }
}

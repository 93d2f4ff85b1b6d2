import { isEqual } from "../../geometry/equal"
import type { Hand } from "../../layouts/builder/hand-measures"
import { withOptions as withLayoutOptions } from "../../layouts/choices/choose"
import type { DesignKey, DesignLayout } from "../../layouts/design/design-file"
import type { DesignKeymap } from "../../layouts/design/design-parts"
import { withoutUndefined } from "../../layouts/values"
import type { OptionPath } from "../../options/option-paths"
import { designIn } from "../design/as-file"
import { unlessRefused } from "../design/attempts"
import { type Design, type DesignOptions, type Drawing, type DrawnDesign, isDrawn } from "../design/design"
import type { UsualOptions } from "../design/usual-options"
import { withOption } from "../design/with-option"
import { alternativesCarried, apartFrom } from "./alternatives"
import { withIdleAside } from "./aside"
import { asDrawn, excludedIds, pitchFor, withEncodersOnKeys } from "./drawing"
import { followingKeys, followingOrigin } from "./follow-keys"
import { backToText, followingText } from "./follow-text"
import { reshaped } from "./hand-keys"
import { type KeyCommand, keysAfter } from "./key-commands"
import { boundsOfKeys } from "./key-geometry"
import { type KeymapCommand, keymapAfter } from "./keymap-commands"
import { imagesOf, likelyAxis } from "./symmetry"

/** These need the keys, so a design that is still text must first get `draw`. */
export type DrawingCommand =
  | KeyCommand
  | { type: "shape-hand"; measures: Partial<Hand> }
  /** Whether edits are mirrored. */
  | { type: "mirror-edits"; isOn: boolean }
  /** Adds the keys' mirror image on their right, and mirrors the edits that follow. */
  | { type: "add-other-hand" }
  /** Drops the outline that an imported file drew, for one that follows the keys. */
  | { type: "drop-outline" }

/** Everything that can be done to a design. Commands are plain data. */
export type Command =
  | { type: "set-text"; text: string }
  /** Undefined gives an option back to its default. `usual` is what the options that are not set come to. */
  | { type: "set-option"; path: OptionPath; value: unknown; usual?: UsualOptions }
  | { type: "set-options"; options: DesignOptions; usual?: UsualOptions }
  /** Goes from text to keys: `layout` is what the text was read as. */
  | { type: "draw"; layout: DesignLayout }
  | { type: "back-to-text" }
  /** Puts these layers in the place of the `keymap` option, which counts keys and cannot follow an edit. */
  | { type: "take-keymap"; keymap: DesignKeymap; variant?: string }
  | KeymapCommand
  | DrawingCommand

/** Between a hand and its new mirror image, in key units. */
const GAP = 3

const withLayout = (design: DrawnDesign, layout: DesignLayout, change: Partial<Drawing> = {}): DrawnDesign =>
  followingKeys(design, { ...design, drawing: { ...design.drawing, ...change, layout: withoutUndefined(layout) } })

function redrawn(design: DrawnDesign, keys: DesignKey[], change?: Partial<Drawing>): DrawnDesign {
  const { layout } = design.drawing
  return withLayout(design, { ...layout, keys: apartFrom(layout.alternatives ?? [], keys) }, change)
}

function withHand(design: DrawnDesign, measures: Partial<Hand>): DrawnDesign {
  const { layout, hand } = design.drawing
  if (!hand) return design
  const next = { ...hand, measures: { ...hand.measures, ...measures }, pitch: pitchFor(layout, design.options) }
  if (isEqual(next, hand)) return design
  const shaped = reshaped(layout.keys, hand, next)
  return redrawn(design, shaped.keys, { hand: shaped.hand })
}

function afterDrawing(design: DrawnDesign, command: DrawingCommand): DrawnDesign {
  const { drawing, options } = design
  const { keys } = drawing.layout
  const pitch = pitchFor(drawing.layout, options)
  switch (command.type) {
    case "shape-hand":
      return withHand(design, command.measures)
    case "mirror-edits": {
      const axis = drawing.hand ? 0 : likelyAxis(keys, pitch)
      return { ...design, drawing: withoutUndefined({ ...drawing, mirror: command.isOn ? axis : undefined }) }
    }
    case "add-other-hand": {
      if (keys.length === 0) return design
      const mirror = Math.ceil((4 * boundsOfKeys(keys, pitch).maxX) / pitch.x) / 4 + GAP / 2
      return redrawn(design, [...keys, ...imagesOf(keys, keys, mirror, pitch)], { mirror })
    }
    case "drop-outline": {
      const { outline: _outline, ...hints } = drawing.layout.hints ?? {}
      return { ...design, drawing: { ...drawing, layout: { ...drawing.layout, hints } } }
    }
    case "move":
    case "move-to":
    case "turn":
    case "turn-to": {
      const moved = keysAfter(drawing, command, pitch)
      return withLayout(design, {
        ...drawing.layout,
        keys: moved,
        alternatives: alternativesCarried(drawing.layout, moved, pitch),
      })
    }
    default:
      return redrawn(design, keysAfter(drawing, command, pitch))
  }
}

/** In a drawn design, a layout choice is part of the layout. */
function choosing(design: DrawnDesign, choices: Record<string, string> | undefined): DrawnDesign {
  const { layout } = design.drawing
  return choices
    ? withLayout(
        design,
        unlessRefused(() => withLayoutOptions(layout, choices) as DesignLayout, layout),
      )
    : design
}

function withOptions(before: Design, wanted: DesignOptions, usual?: UsualOptions): Design {
  const { options: given, aside } = withIdleAside(
    before,
    { ...before, options: followingOrigin(before, wanted) },
    usual,
  )
  const design = withoutUndefined({ ...before, aside })
  if (!isDrawn(design)) return followingText(design, { ...design, options: given })
  const { exclude = [], variant: _variant, options: choices, ...options } = given
  const changed = choosing(withEncodersOnKeys({ ...design, options }), choices)
  const ids = excludedIds(design.drawing.layout, exclude)
  const kept = changed.drawing.layout.keys.filter(({ id }) => !ids.includes(id))
  // Another switch may bring another pitch, at which a hand's turned columns would no longer meet.
  return withHand(ids.length > 0 ? redrawn(changed, kept) : changed, {})
}

const withKeymap = (design: Design, keymap: DesignKeymap | undefined): Design => withoutUndefined({ ...design, keymap })

function after(design: Design, command: Command): Design {
  switch (command.type) {
    case "set-text":
      return isDrawn(design)
        ? design
        : (designIn(command.text, design.stem) ?? followingText(design, { ...design, text: command.text }))
    case "set-option":
      return withOptions(design, withOption(design.options, command.path, command.value), command.usual)
    case "set-options":
      return withOptions(design, withoutUndefined({ ...design.options, ...command.options }), command.usual)
    case "draw":
      return asDrawn(design, command.layout)
    case "back-to-text":
      return design.text === "" ? design : backToText(design)
    case "take-keymap": {
      const { keymap, variant } = command
      const chosen = variant ? after(design, { type: "set-option", path: "variant", value: variant }) : design
      return withKeymap({ ...chosen, options: withOption(chosen.options, "keymap", undefined) }, keymap)
    }
    default:
      if ("layer" in command) return withKeymap(design, keymapAfter(design.keymap, command))
      return isDrawn(design) ? afterDrawing(withEncodersOnKeys(design), command) : design
  }
}

/** The design after the commands; the very same object if they changed nothing. */
export function applied(design: Design, ...commands: Command[]): Design {
  const result = commands.reduce(after, design)
  return isEqual(result, design) ? design : result
}

import { isEqual } from "../../geometry/equal"
import { layouts } from "../../layouts/built-in"
import type { DesignKey } from "../../layouts/design/design-file"
import { DESIGN_ENDING, type DesignLayout } from "../../layouts/design/design-file"
import type { DesignKeymap, EditorState, ReadWith } from "../../layouts/design/design-parts"
import type { KLELayout } from "../../layouts/layout"
import { withoutUndefined } from "../../layouts/values"
import type { BuildOptions } from "../../options/build-options"
import { forPlanner } from "../../options/for-planner"

export type DesignOptions = Omit<BuildOptions, "fileName" | "only" | "onStage">

/** The keys as they are edited on the canvas. */
export interface Drawing extends EditorState<DesignKey> {
  layout: DesignLayout
  /** The choices that the design's text was read with. */
  readWith?: ReadWith
}

/** All that a board is built from. Links and the browser's storage hold this. */
export interface Design {
  /** Of the layout's file, without its ending. It names a keyboard that has no name of its own. */
  stem: string
  /** A layout in any format. Once there is a drawing, it is only kept. */
  text: string
  /** While the text cannot be read: the last one that could, whose keys the keymap and the options still name. */
  readText?: string
  options: DesignOptions
  /** Options that wait until they go with the others again, such as the place of a display that is turned off. */
  aside?: DesignOptions
  drawing?: Drawing
  keymap?: DesignKeymap
}

export type DrawnDesign = Design & { drawing: Drawing }

export const isDrawn = (design: Design): design is DrawnDesign => design.drawing !== undefined

export const isBlank = ({ drawing, text }: Design): boolean =>
  drawing ? drawing.layout.keys.length === 0 : text.trim() === ""

/** `layout` is what the design's text was read as. The text stays, with the choices that it was read with. */
export function withReadOptionsApart(design: Design, layout: DesignLayout): DrawnDesign {
  if (isDrawn(design)) return design
  const { variant, options: choices, exclude, ...options } = design.options
  const readWith = withoutUndefined({ variant, options: choices, exclude })
  return { ...design, options, drawing: { layout, ...(Object.keys(readWith).length > 0 && { readWith }) } }
}

export type BuiltInName = keyof typeof layouts

export const BUILT_IN_NAMES = Object.keys(layouts) as BuiltInName[]

const UNNAMED = "my-keyboard"

const kleText = (rows: KLELayout): string => `[\n${rows.map((row) => `  ${JSON.stringify(row)}`).join(",\n")}\n]\n`

export const builtInDesign = (name: BuiltInName): Design => ({
  stem: UNNAMED,
  text: kleText(layouts[name]),
  options: {},
})

export const builtInNameOf = ({ text, drawing }: Design): BuiltInName | undefined =>
  drawing ? undefined : BUILT_IN_NAMES.find((name) => kleText(layouts[name]) === text)

export const emptyDesign = (): Design => ({ stem: UNNAMED, text: "", options: {} })

/** Safe as a file's name on any system, and as a command's argument. */
export const safeStem = (name: string): string =>
  [...name.replace(/[\p{C}\\/:*?"<>|]/gu, "_").replace(/^[-.\s]+/, "")].slice(0, 100).join("") || UNNAMED

export const stemOf = (path: string): string =>
  safeStem(path.replace(/^.*[\\/]/s, "").replace(/(\.keyloom)?\.[^.]*$/, ""))

/** Only for the file's ending and the editor's colours: the reader tells the format for itself. */
export const looksLikeYaml = (text: string): boolean => /^["']?points\b/m.test(text)

const endingOf = (text: string): string =>
  looksLikeYaml(text) ? ".yaml" : text.includes("zmk,physical-layout") ? ".dtsi" : ".json"

export const textNameOf = ({ stem, text }: Design): string => stem + endingOf(text)

export const savedNameOf = ({ stem }: Design): string => stem + DESIGN_ENDING

/** Of the file that the board is built from. */
export const fileNameOf = (design: Design): string => (design.drawing ? savedNameOf(design) : textNameOf(design))

const sourceOf = ({ text, drawing, options: { variant, options, exclude } }: Design): object => ({
  ...{ text, drawing, variant, options, exclude },
})

/** The keys come from the same place, whatever the other options are. */
export const hasSameSource = (a: Design, b: Design): boolean => isEqual(sourceOf(a), sourceOf(b))

function boardOf({ keymap: _keymap, options, ...design }: Design): object {
  return { ...design, options: forPlanner(options) }
}

/** They differ only in what moves no part and no track, such as a keycode. */
export const hasSameBoard = (a: Design, b: Design): boolean => isEqual(boardOf(a), boardOf(b))

/** The editors show such an edit by themselves, so the workers can wait until it is on the screen. */
export const isKeymapEdit = ({ keymap: was, ...before }: Design, { keymap: is, ...after }: Design): boolean =>
  was !== is && isEqual(before, after)

/** The same keys in other places. The editor draws them by itself, and all that is known of them still holds. */
export const isMove = ({ drawing: was, ...before }: Design, { drawing: is, ...after }: Design): boolean => {
  const unplaced = ({ layout }: Drawing): object[] => layout.keys.map((key) => ({ ...key, pivot: 0, rotation: 0 }))
  return was !== undefined && is !== undefined && isEqual(before, after) && isEqual(unplaced(was), unplaced(is))
}

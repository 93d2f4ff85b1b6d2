import type { Layout } from "../../layouts/layout"
import type { LayoutChoices } from "../../layouts/read-layout"
import { builtInNameOf, type Design, looksLikeYaml, textNameOf } from "./design"

const listed = new Intl.ListFormat("en")

/** What to say, once, when the first edit on the canvas turns a design's text into keys. */
export function leftBehind(design: Design, layout: Layout, { variants }: LayoutChoices): string | undefined {
  if (design.text.trim() === "" || builtInNameOf(design)) return undefined
  const isErgogen = layout.ergogen !== undefined || looksLikeYaml(design.text)
  const things = [
    isErgogen ? "columns, anchors and formulas" : "colours, fonts and decals",
    ...(variants.length > 1 && !layout.variants ? ["other variants"] : []),
  ]
  const stiff =
    layout.hints?.outline || layout.ergogen ? " Its outlines stay as drawn, and do not follow the keys." : ""
  return `Your edits go into a Keyloom design, which does not keep the ${listed.format(things)} of ${textNameOf(design)}.${stiff} The original is kept under Text.`
}

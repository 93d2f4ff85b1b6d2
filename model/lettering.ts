import { glyphAdvanceRatio, glyphWidthRatio, lineAlphabet } from "@tscircuit/alphabet"
import { keptFor } from "../geometry/collections"
import { round, toWorld } from "../geometry/point"
import { SILKSCREEN } from "../options/fab-rules"
import { GLYPHS } from "../parts/glyphs"
import type { Line, PrintedText } from "./board"

const { y1, y2, x1: GLYPH_MIDDLE } = lineAlphabet.I[0]
const BASELINE = Math.min(y1, y2)
const GLYPH_CAP = Math.abs(y2 - y1)
const LINE_SPACING = 1.6

/** As thick as a fab needs, unless that would turn tiny letters into blots. */
export const penWidth = (capital: number): number =>
  round(Math.min(Math.max(SILKSCREEN.lineWidth, capital / 8), capital / 4))

/** tscircuit's own font at the size that `font_size` promises; its Gerber exporter draws a third smaller and thinner. */
export const lettering = keptFor((text: PrintedText) => [text], letterLines)

function letterLines(text: PrintedText): Line[] {
  const { height: capital, anchor } = text
  const scale = capital / GLYPH_CAP
  const across = anchor.endsWith("left") ? 0 : anchor.endsWith("right") ? 1 : 0.5
  const down = anchor.startsWith("top") ? 0 : anchor.startsWith("bottom") ? 1 : 0.5
  const mirror = text.isMirrored ? -1 : 1
  const rows = text.text.split("\n")
  const top = down * capital * (1 + (rows.length - 1) * LINE_SPACING)

  const lines = rows.flatMap((row, i) => {
    const letters = [...row]
    const advances = letters.map((letter) => (glyphAdvanceRatio[letter] ?? glyphWidthRatio) * scale)
    const baseline = top - capital * (1 + i * LINE_SPACING)
    let left = -across * advances.reduce((sum, advance) => sum + advance, 0)
    return letters.flatMap((letter, j) => {
      const middle = left + advances[j] / 2
      left += advances[j]
      return (GLYPHS.get(letter) ?? []).map((line) =>
        line.map(({ x, y }) =>
          toWorld(text, { x: mirror * (middle + (x - GLYPH_MIDDLE) * scale), y: baseline + (y - BASELINE) * scale }),
        ),
      )
    })
  })
  return lines.map((points) => ({ layer: text.layer, points, width: penWidth(capital) }))
}

import { counted } from "../../errors"
import { settingsOf } from "../../options/wording"
import type { DesignOptions } from "./design"
import { builtInNameOf, type Design, textNameOf } from "./design"

function sourceOf(design: Design): string {
  const count = design.drawing?.layout.keys.length
  if (count !== undefined) return counted(count, "key")
  return builtInNameOf(design) ? "Built in" : textNameOf(design)
}

/** A chosen part says what it is by itself. The name is the design's title. */
function shortly(options: DesignOptions): string[] {
  const { name: _name, controller, switch: chosen, split, ...others } = options
  const parts = settingsOf({ controller, switch: chosen, split }).map((setting) => setting.replace(/^.*?: /, ""))
  return [...parts, ...settingsOf(others).map((setting) => setting.replace(/: on$/, ""))]
}

/** What tells a design from another of the same name, without reading its text. */
export const summaryOf = (design: Design): string =>
  [sourceOf(design), ...shortly(design.options), ...(design.keymap ? ["Own keycodes"] : [])].join(" · ")

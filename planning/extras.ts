import { withArticle } from "../errors"
import type { Part } from "../features/catalogue"
import type { WishedPart } from "../features/feature"
import { FEATURE_PARTS, type PlaceName, wishesFor } from "../features/index"
import { type Note, warning } from "../options/advice"
import type { KeyboardOptions } from "../options/keyboard-options"
import type { ControllerSpec } from "../parts/controller-spec"
import type { Side } from "../parts/footprint"

/** A feature's part. Without a `stand`, it goes by the controller. */
export interface Extra extends Pick<WishedPart<unknown>, "id" | "stand" | "helpers" | "half"> {
  reference: string
  part: Part
  /** In a message. */
  title: string
  nets: Record<string, string>
  /** What its place is called among the options and a layout's hints. */
  place?: PlaceName
  side?: Side
  /** It may lie over the controller. */
  stacks?: boolean
}

export const extrasFor = (spec: ControllerSpec, options: KeyboardOptions): Extra[] =>
  wishesFor(options, spec).flatMap(({ parts = [] }) =>
    parts.map((wished) => {
      const { title, place, isScreen } = FEATURE_PARTS[wished.part.kind]
      return {
        ...wished,
        part: wished.part as Part,
        title,
        place: place?.name as PlaceName,
        stacks: isScreen && !options.handwired,
      }
    }),
  )

export const cableNotes = ({ name, supplies, wireless }: ControllerSpec, { split }: KeyboardOptions): Note[] =>
  split && !wireless && !supplies.diodeFed
    ? [
        warning(
          "power",
          `Plug USB into one half at a time: no diode on ${withArticle(name)} is sure to keep two cables from feeding each other.`,
        ),
      ]
    : []

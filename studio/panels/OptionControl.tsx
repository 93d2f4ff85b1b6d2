import type { ReactElement } from "react"
import { memo } from "react"
import { isEqual } from "../../geometry/equal"
import { capitalized, choiceLabel, labelOf } from "../../options/option-controls"
import { type OptionPath, specOf } from "../../options/option-paths"
import { inControlWords } from "../../options/wording"
import { SelectField, TextField, ToggleField } from "../controls/fields"

interface OptionControlProps {
  path: OptionPath
  value: unknown
  /** What the option comes to while it is not set. */
  usual?: string
  /** `usual` is that of an earlier design, so no choice can be taken for the default. */
  isUsualStale?: boolean
  isAction?: boolean
  misfits?: Record<string, string>
  /** The same function each time, or every control is drawn again at each edit. */
  onChange: (path: OptionPath, value: unknown) => void
}

/** The control that suits an option's row in the command's table. Choosing the default unsets the option. */
export const OptionControl = memo(
  ({ path, value, usual, isUsualStale, isAction, misfits = {}, onChange: set }: OptionControlProps): ReactElement => {
    const onChange = (next: unknown): void => set(path, next)
    const spec = specOf(path)
    const labels = spec.control?.choiceLabels
    const field = { label: labelOf(path), help: `${capitalized(spec.help)}.` }

    if (spec.kind === "flag") {
      const normal = usual === "true"
      return (
        <ToggleField
          {...field}
          help={normal ? undefined : field.help}
          value={Boolean(value ?? normal)}
          misfit={misfits.true && inControlWords(misfits.true)}
          onChange={(isOn) => onChange(isOn === normal && !isUsualStale ? undefined : isOn)}
        />
      )
    }

    if (spec.kind !== "choice" && !labels) {
      const placeholder = isAction ? "Type keys, then Enter" : (usual ?? spec.control?.placeholder ?? "Automatic")
      return <TextField {...field} {...{ spec, value, placeholder, isAction, onChange }} />
    }

    const listed = spec.kind === "choice" ? spec.choices : Object.keys(labels ?? {})
    const normal = usual ?? ""
    const choices = (listed.includes(normal) ? listed : [normal, ...listed]).map((choice) => ({
      value: choice,
      label: choiceLabel(path, choice),
      misfit: misfits[choice] && inControlWords(misfits[choice]),
    }))
    const parsed = (choice: string): unknown => (spec.kind === "form" ? spec.parse(choice) : choice)
    // A default that the layout or another option has moved may move again, and the user's choice must then stay.
    const isDefault = (choice: string): boolean =>
      choice === normal && !isUsualStale && (!("default" in spec) || spec.default === choice)
    return (
      <SelectField
        {...field}
        value={String(value ?? normal)}
        choices={choices}
        onChange={(choice) => onChange(isDefault(choice) ? undefined : parsed(choice))}
      />
    )
  },
  isEqual,
)

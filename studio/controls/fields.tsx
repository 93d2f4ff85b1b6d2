import { type ReactElement, useId, useState } from "react"
import { parseFlag } from "../../options/flags"
import type { OptionSpec } from "../../options/spec/option-spec"
import { failureOf } from "../workers/messages"

export interface Choice {
  value: string
  label: string
  /** Why it cannot be built. */
  misfit?: string
}

interface FieldProps<T> {
  label: string
  help?: string
  value: T
  onChange: (value: T) => void
}

export function SelectField({
  label,
  help,
  value,
  choices,
  onChange,
}: FieldProps<string> & { choices: Choice[] }): ReactElement {
  const id = useId()
  const listed = choices.some((choice) => choice.value === value) ? choices : [...choices, { value, label: value }]
  return (
    <div className="field" title={help}>
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={({ target }) => onChange(target.value)}>
        {listed.map((choice: Choice) => (
          <option
            key={choice.value}
            value={choice.value}
            title={choice.misfit}
            disabled={Boolean(choice.misfit) && choice.value !== value}
          >
            {choice.misfit ? `${choice.label} (does not fit)` : choice.label}
          </option>
        ))}
      </select>
    </div>
  )
}

export function ToggleField({
  label,
  help,
  value,
  misfit,
  onChange,
}: FieldProps<boolean> & { misfit?: string }): ReactElement {
  const id = useId()
  const isBarred = !value && misfit !== undefined
  return (
    <div className="field toggle" title={help}>
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="checkbox"
        checked={value}
        disabled={isBarred}
        aria-describedby={`${id}-hint`}
        onChange={({ target }) => onChange(target.checked)}
      />
      <p id={`${id}-hint`} className="hint" hidden={!isBarred}>
        {isBarred && misfit.replace(/\. [A-Z].*/s, ".")}
      </p>
    </div>
  )
}

function textOf(spec: OptionSpec, value: unknown): string {
  if (value === undefined) return ""
  if (spec.kind === "form") return spec.format(value)
  return spec.kind === "json" ? JSON.stringify(value) : String(value)
}

interface TextFieldProps extends FieldProps<unknown> {
  spec: OptionSpec
  placeholder: string
  /** What is typed is done once, at Enter or as the focus leaves. */
  isAction?: boolean
}

/** Takes what the option's flag takes. While the text is empty or wrong, the option has its default. */
export function TextField(props: TextFieldProps): ReactElement {
  const { label, help, value, spec, placeholder, isAction, onChange } = props
  const id = useId()
  const [typed, setTyped] = useState<{ text: string; means: string; error?: string }>()
  const shown = typed?.means === textOf(spec, value) ? typed : { text: textOf(spec, value), error: undefined }

  function change(text: string, isEntered: boolean): void {
    if (isAction && !isEntered) {
      setTyped({ text, means: textOf(spec, value) })
      return
    }
    let parsed: unknown
    let error: string | undefined
    try {
      parsed =
        text.trim() === "" ? undefined : parseFlag("This", spec, spec.kind === "number" ? text.replace(",", ".") : text)
    } catch (cause) {
      error = failureOf(cause).message + (isAction ? "" : " The default is used.")
    }
    setTyped({ text, means: textOf(spec, isAction && error ? value : parsed), error })
    if (!(isAction && error) && textOf(spec, parsed) !== textOf(spec, value)) onChange(parsed)
  }
  return (
    <div className="field" title={help}>
      <label htmlFor={id}>{label}</label>
      <span className="with-unit" data-unit={spec.kind === "number" ? spec.unit.replace("degrees", "°") : undefined}>
        <input
          id={id}
          value={shown.text}
          placeholder={placeholder}
          inputMode={spec.kind === "number" ? "decimal" : undefined}
          autoComplete="off"
          spellCheck={false}
          aria-invalid={shown.error !== undefined}
          aria-describedby={`${id}-hint`}
          onChange={({ target }) => change(target.value, false)}
          onBlur={({ target }) => isAction && change(target.value, true)}
          onKeyDown={({ key, currentTarget }) => {
            if (key === "Escape") setTyped(undefined)
            else if (isAction && key === "Enter") change(currentTarget.value, true)
          }}
        />
      </span>
      <p id={`${id}-hint`} className={shown.error ? "hint error" : "hint on-focus"}>
        {shown.error ?? help}
      </p>
    </div>
  )
}

import { X } from "lucide-react"
import { type ReactElement, useState } from "react"
import { pressesFor, US_LANGUAGE } from "../../../keymap/host-language"
import { LONGEST_TEXT, type MacroStep, MOST_MACROS } from "../../../options/keymap-option"
import { IconButton } from "../../controls/IconButton"
import { BindingField } from "./BindingPicker"
import { Entries, TimeField } from "./Entries"
import type { Layers } from "./use-layers"

const ACTIONS = { tap: "Tap", down: "Press", up: "Release" }

const NEW_STEPS: Record<string, MacroStep> = {
  "Type text": "",
  "Tap a key": { action: "tap", keycodes: ["KC_ENT"] },
  "Press a key": { action: "down", keycodes: ["KC_LSFT"] },
  "Release a key": { action: "up", keycodes: ["KC_LSFT"] },
  Wait: { action: "delay", duration: 100 },
}

interface StepProps<Step> {
  layers: Layers
  step: Step
  onChange: (step: MacroStep) => void
}

/** Text that the computer's layout cannot type is shown, and not stored. */
function TextStep({ layers, step, onChange }: StepProps<string>): ReactElement {
  const [refused, setRefused] = useState<string>()
  const lacking = (text: string): string[] =>
    [...new Set(text)].filter((character) => !pressesFor(character, layers.context.language ?? US_LANGUAGE))
  const text = refused ?? step
  return (
    <>
      <textarea
        aria-label="Text to type"
        aria-invalid={lacking(text).length > 0}
        placeholder="Text to type"
        rows={Math.min(4, text.split("\n").length)}
        maxLength={LONGEST_TEXT}
        spellCheck={false}
        value={text}
        onChange={({ target: { value } }) => {
          const isTypable = lacking(value).length === 0
          setRefused(isTypable ? undefined : value)
          if (isTypable) onChange(value)
        }}
      />
      {lacking(text).length > 0 && (
        <span className="hint error" role="alert">
          The computer's layout has no {lacking(text).join(" ")}. Choose it under Settings.
        </span>
      )}
    </>
  )
}

function Step({ layers, step, onChange }: StepProps<MacroStep>): ReactElement {
  if (typeof step === "string") return <TextStep {...{ layers, step, onChange }} />
  if (step.action === "delay") {
    return (
      <TimeField label="Wait" min={0} value={step.duration} onChange={(duration) => onChange({ ...step, duration })} />
    )
  }
  return (
    <>
      {ACTIONS[step.action]}
      {[...step.keycodes.entries()].map(([i, keycode]) => (
        <BindingField
          key={i}
          {...{ layers, keycode }}
          within="macro"
          label={`The key to ${ACTIONS[step.action].toLowerCase()}`}
          onChange={(next) => onChange({ ...step, keycodes: step.keycodes.with(i, next) })}
        />
      ))}
    </>
  )
}

export function MacrosPane({ layers }: { layers: Layers }): ReactElement {
  const macros = layers.own.macros ?? []
  const store = (next: typeof macros, gesture?: string): void =>
    layers.edit({ type: "set-behaviors", behaviors: { macros: next } }, gesture)
  return (
    <Entries
      noun="macro"
      hint="One key types a text or a run of keys. To put a macro on a key, pick it under Keys."
      items={macros}
      canAdd={macros.length < MOST_MACROS}
      onAdd={() => store([...macros, [""]])}
      onRemove={(index) => layers.edit({ type: "remove-macro", index })}
    >
      {(steps, m) => (
        <>
          <b className="name">Macro {m}</b>
          {[...steps.entries()].map(([i, step]) => (
            <span key={i} className="step">
              <Step
                {...{ layers, step }}
                onChange={(next) => store(macros.with(m, steps.with(i, next)), `macro ${m} step ${i}`)}
              />
              <IconButton
                label="Remove this step"
                Icon={X}
                onClick={() => store(macros.with(m, steps.toSpliced(i, 1)))}
              />
            </span>
          ))}
          <select
            aria-label="Add a step"
            value=""
            onChange={({ target }) => store(macros.with(m, [...steps, NEW_STEPS[target.value]]))}
          >
            <option value="" disabled>
              Then…
            </option>
            {Object.keys(NEW_STEPS).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </>
      )}
    </Entries>
  )
}

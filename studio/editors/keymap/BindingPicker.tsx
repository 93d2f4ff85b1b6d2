import { type KeyboardEvent, memo, type ReactElement, type ReactNode, useMemo, useState } from "react"
import { groupBy } from "../../../geometry/collections"
import { isHoldTap } from "../../../keymap/binding"
import type { KeycodeChoice } from "../../../keymap/labels"
import { bindingIn } from "../../../keymap/read-binding"
import { Dialog } from "../../controls/Dialog"
import { Segments } from "../../controls/Segments"
import { choicesFor, modifiersOf, searched, tapOf, withModifierToggled, withTap } from "../../editing/keycodes"
import { useLatest, useSteady } from "../../state/steady"
import { PressButton } from "./PressButton"
import type { Layers } from "./use-layers"

const WITH = { Ctrl: "LCTL", Shift: "LSFT", Alt: "LALT", GUI: "LGUI" } as const

/** The list is one stop of Tab, and the arrows go through it. */
function moveFocus(event: KeyboardEvent): void {
  const buttons = [...event.currentTarget.querySelectorAll("button")]
  const steps = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key]
  if (!steps) return
  event.preventDefault()
  buttons[buttons.indexOf(event.target as HTMLButtonElement) + steps]?.focus()
}

interface PickerProps {
  layers: Layers
  keycode: string
  onChange: (keycode: string) => void
  /** After a choice from the list, and after Enter or Escape in the search. */
  onDone?: (byKeyboard: boolean) => void
  /** Within a tap dance or a macro, a binding must act at once. */
  within?: "tap-dance" | "macro"
  /** Offered first. */
  missing?: readonly string[]
  searchId?: string
  /** Beside the search. */
  children?: ReactNode
}

/** What a search finds or, without one, all that is offered. */
function listed(
  offered: KeycodeChoice[],
  query: string,
  missing: readonly string[],
  within: PickerProps["within"],
): KeycodeChoice[] {
  const isAllowed = (choice: KeycodeChoice): boolean => {
    const binding = within && bindingIn(choice.keycode)
    return !binding || !(isHoldTap(binding) || binding.kind === "tap-dance" || binding.kind === within)
  }
  const under = (group: string, some: KeycodeChoice[]): KeycodeChoice[] => some.map((choice) => ({ ...choice, group }))
  const lacking = offered.filter((choice) => missing.includes(choice.keycode))
  const all = query.trim() ? under("Found", searched(offered, query)) : [...under("Missing", lacking), ...offered]
  return all.filter(isAllowed)
}

interface ChoiceGroupProps {
  title: string
  choices: KeycodeChoice[]
  isFirst: boolean
  pressed?: KeycodeChoice
  onPick: (keycode: string) => void
}

/** There are some 400 choices, so an edit draws only the groups that it changes. */
const ChoiceGroup = memo(
  ({ title, choices, isFirst, pressed, onPick }: ChoiceGroupProps): ReactElement => (
    <div className={title === "Missing" ? "missing" : undefined}>
      <span>{title}</span>
      <div>
        {choices.map((choice, i) => (
          <button
            key={choice.keycode}
            type="button"
            className="pick"
            title={[choice.keycode, choice.words].filter(Boolean).join(" · ")}
            tabIndex={isFirst && i === 0 ? 0 : -1}
            aria-pressed={choice === pressed}
            onClick={() => onPick(choice.keycode)}
          >
            {choice.label}
          </button>
        ))}
      </div>
    </div>
  ),
)

/** Every kind of binding, by group or by search. */
export function BindingPicker(props: PickerProps): ReactElement {
  const { layers, keycode, onChange, onDone, within, missing = [], searchId, children } = props
  const [query, setQuery] = useState("")
  const { names, context } = layers
  const lacking = useSteady(missing)
  const isSearching = query.trim() !== ""
  const groups = useMemo(
    () => [...groupBy(listed(choicesFor(names, context), query, lacking, within), ({ group }) => group)],
    [names, context, query, lacking, within],
  )
  const [first] = groups.at(0)?.[1] ?? []
  const tap = tapOf(keycode)
  const modifiers = modifiersOf(keycode)

  const pick = useLatest((picked: string, byKeyboard?: boolean): void => {
    onChange(withTap(keycode, picked))
    onDone?.(byKeyboard === true)
  })

  function onSearchKey(event: KeyboardEvent): void {
    if (event.key === "Enter" && isSearching && first) pick(first.keycode, true)
    else if (event.key === "Escape") onDone?.(true)
    else return
    event.preventDefault()
    setQuery("")
  }

  return (
    <>
      <div className="row wrap">
        <input
          id={searchId}
          data-autofocus
          type="search"
          aria-label="Search for a keycode"
          placeholder="Search: volume, F5, left…"
          autoComplete="off"
          spellCheck={false}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
          onKeyDown={onSearchKey}
        />
        <PressButton onKeycode={(pressed) => (within ? pick(pressed) : onChange(withTap(keycode, pressed)))} />
        {modifiers && (
          <Segments
            label="Sent together with"
            choices={Object.keys(WITH) as (keyof typeof WITH)[]}
            isOn={(name) => modifiers.includes(WITH[name])}
            onPress={(name) => onChange(withModifierToggled(keycode, WITH[name]))}
          />
        )}
        {children}
      </div>
      <div className="choices" role="toolbar" aria-label="Keycodes" onKeyDown={moveFocus}>
        {groups.map(([title, choices], i) => (
          <ChoiceGroup
            key={title}
            {...{ title, choices }}
            isFirst={i === 0}
            pressed={choices.find((choice) => choice.keycode === tap)}
            onPick={pick}
          />
        ))}
        {!first && (
          <p className="hint">
            No keycode has that name. Any of QMK's can be spelled out, such as LCTL(KC_C). One for a single firmware is
            written zmk:&amp;my_key or qmk:MY_KEY.
          </p>
        )}
      </div>
    </>
  )
}

interface FieldProps extends Pick<PickerProps, "layers" | "within" | "onChange"> {
  /** What the binding is for. */
  label: string
  keycode: string | null | undefined
}

/** A button that shows a binding, and opens the picker. */
export function BindingField({ label, keycode, ...picker }: FieldProps): ReactElement {
  const [isOpen, setOpen] = useState(false)
  const { tap, hold } = picker.layers.label(keycode ?? "KC_NO")
  const text = [tap, hold].filter(Boolean).join(" / ") || "Nothing"
  return (
    <>
      <button
        type="button"
        className={tap ? "pick" : "pick unset"}
        aria-label={`${label}: ${text}`}
        onClick={() => setOpen(true)}
      >
        {text}
      </button>
      {isOpen && (
        <Dialog wide title={label} onClose={() => setOpen(false)}>
          <div className="pane keycodes in-dialog">
            <BindingPicker {...picker} keycode={keycode ?? "KC_NO"} onDone={() => setOpen(false)}>
              <code>{keycode}</code>
            </BindingPicker>
          </div>
        </Dialog>
      )}
    </>
  )
}

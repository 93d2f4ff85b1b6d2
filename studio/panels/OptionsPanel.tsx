import type { ReactElement } from "react"
import { OPTION_GROUPS } from "../../options/option-controls"
import type { OptionPath } from "../../options/option-paths"
import { controlOf } from "../design/controls"
import { kindOf, optionsForKind } from "../design/kinds"
import type { Sketch } from "../design/reading"
import type { Session } from "../state/session"
import { useLatest } from "../state/steady"
import { FileChoices } from "./FileChoices"
import { Group } from "./Group"
import { KindPicker } from "./KindPicker"
import { LogoField } from "./LogoField"
import { OptionControl } from "./OptionControl"
import { OwnParts } from "./OwnParts"
import { Revision } from "./Revision"

/** In a drawn design these change the keys themselves. */
const EDITS_KEYS: OptionPath[] = ["exclude", "encoders"]
const UNREAD: Sketch["defaults"] = { matrix: "auto" }

/** The kind of keyboard and a few options; the rest unfolds. */
export function OptionsPanel({ session, onFile }: { session: Session; onFile: (file: File) => void }): ReactElement {
  const { editing, reading } = session
  const { design, drawing, run } = editing
  const { options } = design
  const knobs = drawing.layout.keys.flatMap(({ encoder }, i) => (encoder ? i + 1 : []))
  // In a drawing the keys say which are encoders.
  const shown = design.drawing && knobs.length > 0 ? { encoders: knobs, ...options } : options
  const { sketch, misfits } = reading
  const usuals = sketch?.defaults ?? UNREAD
  const isRead = reading.design === design && !reading.failure
  const choices = design.drawing ? { variants: [], options: drawing.layout.options ?? [] } : reading.choices

  const onChange = useLatest((path: OptionPath, value: unknown): void => {
    const editsKeys = design.drawing && EDITS_KEYS.includes(path)
    // Typing in one field is one step to undo. A layout choice and an edit of the keys build on the one before.
    const gesture = editsKeys || path === "options" ? undefined : `option ${path}`
    run({ type: "set-option", path, value: editsKeys ? (value ?? []) : value }, gesture)
  })

  /** What a group has besides the rows of the tables. */
  const own: Record<string, { badge?: string | false; file?: unknown; content: ReactElement }> = {
    Extras: { file: options.logo, content: <LogoField {...{ editing, onFile }} /> },
    "Your own parts": {
      file: options.parts?.length,
      badge: options.parts && String(options.parts.length),
      content: <OwnParts {...{ editing, onFile }} />,
    },
    Revision: {
      file: options.lock,
      badge: options.lock && (session.reported?.value.report.changes ? "Kept, and changed" : "Kept"),
      content: <Revision {...{ session, onFile }} />,
    },
  }

  function group(title: string, paths: OptionPath[]): ReactElement | undefined {
    const controls = paths.flatMap((path) => {
      const control = controlOf(path, shown, usuals)
      return control ? { ...control, path } : []
    })
    const count = controls.filter(({ value }) => value !== undefined).length
    const hasChoices = title === "Layout options" && (choices.variants.length > 1 || choices.options.length > 0)
    if (title === "Layout options" && !hasChoices && count === 0) return undefined
    return (
      <Group
        key={title}
        title={title}
        badge={own[title]?.badge || (count > 0 && `${count} set`)}
        isOpen={title === "Keyboard"}
        file={own[title]?.file}
      >
        {hasChoices && <FileChoices {...{ options, choices, onChange }} />}
        {controls.map(({ path, value, usual, isIdle }) => (
          <div key={path}>
            <OptionControl
              {...{ path, value, usual }}
              isUsualStale={!isRead && sketch?.defaults[path] !== undefined}
              isAction={design.drawing && EDITS_KEYS.includes(path)}
              misfits={misfits[path]}
              onChange={onChange}
            />
            {isIdle && <p className="hint">This does not go with your other choices.</p>}
          </div>
        ))}
        {own[title]?.content}
      </Group>
    )
  }

  return (
    <aside className="options" aria-label="Build options">
      <KindPicker
        kind={kindOf(options, usuals)}
        onChange={(kind) =>
          run({ type: "set-options", options: optionsForKind(kind, drawing.layout, options, usuals) })
        }
      />
      {Object.entries(OPTION_GROUPS).map(([title, paths]) => group(title, paths))}
    </aside>
  )
}

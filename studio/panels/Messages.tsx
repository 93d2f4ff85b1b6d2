import { CircleAlert, Info, TriangleAlert } from "lucide-react"
import type { ReactElement } from "react"
import type { Advice, AdvisedOptions } from "../../options/advice"
import { advisedBy, inControlWords, settingsOf } from "../../options/wording"

interface MessagesProps {
  errors: string[]
  warnings: string[]
  notes: string[]
  /** The notes are about somebody's file, and say what was guessed or lost. */
  isImported: boolean
  /** Each one's text is among the warnings or the notes. */
  advice: Advice[]
  /** Missing while the advice is that of an earlier design. */
  onAdvice?: (options: AdvisedOptions) => void
}

const MOST_ERRORS = 12

const distinct = (messages: string[]): string[] => [...new Set(messages)]

const firstFew = (messages: string[]): string[] =>
  messages.length > MOST_ERRORS
    ? [...messages.slice(0, MOST_ERRORS), `And ${messages.length - MOST_ERRORS} more.`]
    : messages

export function Messages({ errors, warnings, notes: all, isImported, advice, onAdvice }: MessagesProps): ReactElement {
  function worded(message: string): ReactElement {
    const options = advisedBy(message, advice)
    return (
      <span>
        {inControlWords(message)}{" "}
        {options && (
          <button
            type="button"
            className="advice"
            aria-label={`Set it: ${settingsOf(options).join(", ")}`}
            disabled={!onAdvice}
            onClick={() => onAdvice?.(options)}
          >
            Set it
          </button>
        )}
      </span>
    )
  }
  const notes = distinct(all)
  return (
    <section className="messages" aria-label="Messages" tabIndex={errors.length + warnings.length > 1 ? 0 : undefined}>
      <div role="alert">
        {firstFew(distinct(errors)).map((message) => (
          <p key={message} className="message error">
            <CircleAlert /> {worded(message)}
          </p>
        ))}
      </div>
      {distinct(warnings).map((message) => (
        <p key={message} className="message warning">
          <TriangleAlert /> {worded(message)}
        </p>
      ))}
      {notes.length > 0 && (
        <details className="notes" open={isImported || notes.some((note) => advisedBy(note, advice))}>
          <summary>
            <Info /> {notes.length === 1 ? "1 note" : `${notes.length} notes`} <span>{inControlWords(notes[0])}</span>
          </summary>
          <ul>
            {notes.map((note) => (
              <li key={note}>{worded(note)}</li>
            ))}
          </ul>
        </details>
      )}
    </section>
  )
}

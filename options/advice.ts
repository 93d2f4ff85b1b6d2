import type { KeyboardOptions } from "./keyboard-options"
import { mentions } from "./spec/mention"

/** Options to build with. Each value is complete, and replaces the one in use. */
export type AdvisedOptions = KeyboardOptions & { variant?: string; exclude?: string[] }

/** A note that advises options, a warning, or both. */
export interface Advice {
  /** The whole note, as a list of notes has it. */
  text: string
  options: AdvisedOptions
  /** Ignoring it can cost the user something. */
  isWarning?: boolean
  /** A warning's kind in the report. Without one it is `guess`. */
  kind?: string
}

/** Advice that has not yet been held against the options of a build. */
export interface OpenAdvice extends Advice {
  /** The note without its advice, for a build that could not follow it. */
  fact: string
  /** An option that settles the note, and whose value only the user knows. */
  asks?: keyof AdvisedOptions
}

export type Note = string | OpenAdvice

/** `lead` runs up to the options: "For both halves, build with". */
export const advise = (fact: string, lead: string, options: AdvisedOptions): OpenAdvice => ({
  text: `${fact} ${lead} ${mentions(options)}.`,
  fact,
  options,
})

/** A note whose `question` names an option, and which goes once that option is given. */
export const ask = (fact: string, question: string, asks: keyof AdvisedOptions): OpenAdvice => ({
  text: `${fact} ${question}`,
  fact,
  options: {},
  asks,
})

/** Makes a warning of a sentence or of advice. It goes into any list of notes, and is told apart where they are shown. */
export const warning = (kind: string, note: Note): OpenAdvice => ({
  ...(typeof note === "string" ? { text: note, fact: note, options: {} } : note),
  isWarning: true,
  kind,
})

export const isWarning = (note: Note | Advice): boolean => typeof note !== "string" && note.isWarning === true

/** The same note or warning in other words, such as with its half's name before it. */
export const reworded = (note: Note, reword: (text: string) => string): Note =>
  typeof note === "string" ? reword(note) : { ...note, text: reword(note.text), fact: reword(note.fact) }

/** A warning stays one without its advice. */
export const withoutAdvice = (note: OpenAdvice): Note =>
  note.isWarning ? warning(note.kind ?? "guess", note.fact) : note.fact

export const textOfNote = (note: Note): string => (typeof note === "string" ? note : note.text)

/** As a terminal shows it. */
export const labelled = (note: Note): string => `${isWarning(note) ? "Warning" : "Note"}: ${textOfNote(note)}`

/** The notes whose conditions hold. */
export const notesIf = (...candidates: (Note | false | 0 | undefined)[]): Note[] =>
  candidates.filter((note): note is Note => Boolean(note))

/** Every note as text, and beside that those that advise. */
export interface Noted {
  notes?: string[]
  advice?: OpenAdvice[]
}

export function noted(notes: readonly Note[]): Noted {
  const advice = notes.filter((note) => typeof note !== "string")
  return { ...(notes.length > 0 && { notes: notes.map(textOfNote) }), ...(advice.length > 0 && { advice }) }
}

/** Notes as a board carries them. A warning is not among the notes. */
export function carriedNotes(all: readonly Note[]): { notes: string[]; advice?: Advice[] } {
  const advice = all.flatMap((note) => {
    if (typeof note === "string" || (note.asks && !note.isWarning)) return []
    const { fact: _fact, asks: _asks, ...carried } = note
    return carried
  })
  const notes = all.filter((note) => !isWarning(note)).map(textOfNote)
  return { notes, ...(advice.length > 0 && { advice }) }
}

export const notesOf = ({ notes = [], advice = [] }: Noted): Note[] =>
  notes.map((text) => advice.find((each) => each.text === text) ?? text)

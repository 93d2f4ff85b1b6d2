import { useEffect, useRef, useState } from "react"
import type { DesignLayout } from "../../layouts/design/design-file"
import type { LayoutChoices } from "../../layouts/read-layout"
import type { Design } from "../design/design"
import { isKeymapEdit, isMove } from "../design/design"
import type { KeymapSketch } from "../design/keymap-sketch"
import type { Misfits } from "../design/misfits"
import type { Sketch } from "../design/reading"
import type { Code } from "../design/same-board"
import type { Failure, ReaderAnswer } from "../workers/messages"
import { JobWorker } from "./job-worker"

export interface ReadingState {
  /** The design that was read last, well or not. */
  design?: Design
  failure?: Failure
  /** Of the last design that could be read. */
  sketch?: Sketch
  keymap?: KeymapSketch
  /** The last text that could be read, and its keys. */
  text?: { design: Design; layout: DesignLayout }
  choices: LayoutChoices
  misfits: Misfits
  code?: Code & { design: Design }
}

/** In milliseconds: two frames. */
const AFTER_PAINT = 35
/** In milliseconds. On two cores, the reader would hold up the router. */
const AFTER_TRACKS = 200

const delayAfter = (before: Design, after: Design): number =>
  isKeymapEdit(before, after) ? AFTER_PAINT : !after.options.keymap && isMove(before, after) ? AFTER_TRACKS : 0

const reader = new JobWorker<Design, ReaderAnswer>("reader", (message) => ({ kind: "unread", failure: { message } }))

function next(state: ReadingState, design: Design, answer: ReaderAnswer): ReadingState {
  switch (answer.kind) {
    case "sketch": {
      const { sketch, keymap, choices } = answer
      const text = sketch.layout ? { design, layout: sketch.layout } : state.text
      return { ...state, design, failure: undefined, sketch, keymap, choices, text }
    }
    case "unread":
      return { ...state, design, failure: answer.failure, choices: answer.choices ?? state.choices, misfits: {} }
    case "code":
      return { ...state, code: { design, ...answer.code } }
    case "misfits":
      return { ...state, misfits: answer.misfits }
  }
}

export function useReading(design: Design): ReadingState {
  const [state, setState] = useState<ReadingState>({ choices: { variants: [], options: [] }, misfits: {} })
  const asked = useRef<Design>(undefined)
  useEffect(() => {
    const ask = (): void => {
      asked.current = design
      reader.ask(design, (answer) => setState((old) => next(old, design, answer)))
    }
    const delay = asked.current && delayAfter(asked.current, design)
    if (!delay) return ask()
    const timer = setTimeout(ask, delay)
    return () => clearTimeout(timer)
  }, [design])
  return state
}

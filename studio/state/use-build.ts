import { useEffect, useRef, useState } from "react"
import { isEqual } from "../../geometry/equal"
import { type Design, hasSameBoard, isBlank, isKeymapEdit } from "../design/design"
import type { Placing } from "../design/placing"
import type { BuilderAnswer, Routed, Tracks } from "../workers/messages"
import { JobWorker } from "./job-worker"

/** The last good result, which may be of an earlier design than the one in the editor. */
export interface Result<T> {
  value: T
  isCurrent: boolean
}

/** The steps of a build, each as soon as it is known. */
export interface BuildState {
  /** Missing once the boards have passed their checks, or failed. */
  step?: "planning" | "routing" | "checking"
  problems: string[]
  placing?: Result<Placing>
  tracks?: Result<Tracks>
  routed?: Result<Routed>
  /** The boards of exactly this design, to make its files from. */
  checked?: { routed: Routed; design: Design }
}

type Answers = { [Answer in BuilderAnswer as Answer["kind"]]?: Answer & { design: Design } }

/** What is typed, a text or a row of keycodes, is built after a pause, and any other edit at once. */
const TYPING_PAUSE = 250

const builder = new JobWorker<Design, BuilderAnswer>("builder", (message) => ({ kind: "failed", messages: [message] }))

/** Builds the design or, in a drag, the one that letting go would give. The worker gives that up for the next one. */
export function useBuild(design: Design, tried?: Design): BuildState {
  const [answers, setAnswers] = useState<Answers>({})
  const asked = useRef<Design>(undefined)
  const shown = tried ?? design

  useEffect(() => {
    // A drag that ends where it last rested has its build under way already.
    if (isBlank(shown) || isEqual(asked.current, shown)) return
    const run = (): void => {
      asked.current = shown
      builder.ask(shown, (answer) => setAnswers((old) => ({ ...old, [answer.kind]: { ...answer, design: shown } })))
    }
    if (!asked.current || (asked.current.text === shown.text && !isKeymapEdit(asked.current, shown))) return run()
    const timer = setTimeout(run, TYPING_PAUSE)
    return () => clearTimeout(timer)
  }, [shown])

  const { placing, tracks, routed, failed } = answers
  const isShown = (answer?: { design: Design }): boolean => answer !== undefined && hasSameBoard(answer.design, shown)
  const problems = failed && isEqual(failed.design, design) ? failed.messages : []
  const checked = routed && isEqual(routed.design, design) ? routed : undefined
  const step = isShown(tracks) ? "checking" : isShown(placing) ? "routing" : "planning"
  return {
    step: checked || problems.length > 0 || isBlank(design) ? undefined : step,
    problems,
    placing: placing && { value: placing.placing, isCurrent: isShown(placing) },
    tracks: tracks && { value: tracks.tracks, isCurrent: isShown(tracks) },
    routed: routed && { value: routed.routed, isCurrent: isShown(routed) },
    checked,
  }
}

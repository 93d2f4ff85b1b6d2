import { CircleAlert, CircleCheck, LoaderCircle } from "lucide-react"
import type { ReactElement } from "react"
import { counted } from "../../errors"
import type { Report } from "../../outputs/formats/report"
import type { Session } from "../state/session"

/** What each step is called, and about how much of the time has passed when it is half done. */
const STEPS = {
  planning: ["Planning the board", 0.1],
  routing: ["Routing", 0.3],
  checking: ["Checking the board", 0.55],
  reporting: ["Checking case and firmware", 0.8],
} as const

function summary({ keys, boards, warnings }: Report): string {
  const sizes = boards.map(({ width, height }) => `${Math.round(width)} × ${Math.round(height)}`)
  const facts = [counted(keys, "key"), `${[...new Set(sizes)].join(" and ")} mm`]
  // Not all of them may be in view.
  return [...facts, ...(warnings.length > 0 ? [counted(warnings.length, "warning")] : [])].join(" · ")
}

export function Status({ build, reported, hasFailed }: Session): ReactElement {
  const step = !hasFailed && (build.step ?? (build.checked && !reported?.isCurrent && "reporting"))
  return (
    <div className="status" role="status">
      {step ? (
        <>
          <LoaderCircle className="spinning" /> {STEPS[step][0]}…
          <span className="progress" style={{ scale: `${STEPS[step][1]} 1` }} />
        </>
      ) : hasFailed ? (
        <strong className="bad">
          <CircleAlert /> Not built
        </strong>
      ) : (
        reported?.isCurrent && (
          <>
            <span className="facts">{summary(reported.value.report)}</span>
            <strong className="good">
              <CircleCheck /> Checks passed
            </strong>
          </>
        )
      )}
    </div>
  )
}

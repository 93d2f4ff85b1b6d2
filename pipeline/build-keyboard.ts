import type { CircuitJson } from "../adapters/circuit-json/circuit"
import type { RenderOptions } from "../components/tscircuit/render-element"
import type { Layout } from "../layouts/layout"
import type { Board, Problem } from "../model/board"
import type { BuildOptions, Stage } from "../options/build-options"
import { checkOptions } from "../options/build-options"
import type { LockData } from "../options/lock-option"
import type { Files } from "../options/outputs"
import { LOCK_PATH, OUTPUTS, PAGE_PATH, REPORT_PATH } from "../options/outputs"
import type { Report } from "../outputs/formats/report"
import type { EarlierBoards } from "./earlier-boards"
import { asMade, ifUndamaged } from "./earlier-boards"
import { Memory } from "./memory"
import type { BuildInput } from "./read-input"
import { readInput } from "./read-input"
import { isError, makeReport, reportText } from "./report"
import type { Checked, RouteOptions, StageOptions } from "./stages"
import { checkBoards, draftBoards, renderCircuits, routeBoard } from "./stages"
import type { JobRunner, WriterName, Written } from "./writers"
import { jobsFor, merge, runInTurn, runRemembered } from "./writers"

/** All of a build but its files. */
export interface Made extends Checked, Pick<EarlierBoards, "edits"> {
  /** Where the boards come from Circuit JSON, which may hold more: the symbols and models of the user's own parts. */
  circuits?: CircuitJson[]
  /** Where they were planned from one. */
  layout?: Layout
  /** The lock that they were planned with. */
  earlier?: LockData
}

export interface Build extends Made {
  /** For a board that failed its checks, only the report and what helps to find the fault. */
  files: Files
  report: Report
}

export interface MakeOptions
  extends BuildOptions,
    StageOptions,
    Pick<RouteOptions, "onTracks">,
    Pick<RenderOptions, "loadFootprint"> {
  /** Gets the boards before they are routed and printed; not those of a split in JSX, which are made one after the other. */
  onPlanned?: (unrouted: Board[]) => void
}

/** From any input to boards that are routed and checked. */
export async function makeBoards(input: BuildInput, options: MakeOptions = {}): Promise<Made> {
  const { memory, signal, onPlanned, onTracks, loadFootprint, ...given } = options
  const { only: outputs = OUTPUTS } = given
  const onStage = (stage: Stage): void => {
    signal?.throwIfAborted()
    given.onStage?.(stage)
  }
  onStage("reading")
  checkOptions(given)
  const design = readInput(input, given)
  if ("props" in design) {
    const { layout, ...props } = design.props
    onStage("planning")
    const drafts = await draftBoards(layout, props, { memory })
    onPlanned?.(drafts.map(({ board }) => board))
    onStage("routing")
    const routed: Board[] = []
    for (const { board, printed } of drafts) routed.push(printed(await routeBoard(board, { memory, signal, onTracks })))
    onStage("checking")
    return { ...(await checkBoards(routed, { memory })), layout, earlier: props.lock ?? layout.design?.options.lock }
  }

  const { fromCircuitJson } = await import("../adapters/circuit-json/read-board")
  const check = async (circuits: CircuitJson[]): Promise<Made> => {
    onStage("checking")
    return { ...(await checkBoards(circuits.map(fromCircuitJson), { memory })), circuits }
  }
  if ("circuits" in design && design.edits?.some(Boolean)) {
    onStage("checking")
    const { checkEdited } = await import("./edited-boards")
    return asMade(await checkEdited(design, { memory }), outputs)
  }
  if ("circuits" in design) return asMade(await ifUndamaged(() => check(design.circuits)), outputs)
  onStage("planning")
  const schematic = outputs.includes("pcb") || outputs.includes("preview")
  let earlier: LockData | undefined
  const onLock = (lock: LockData): void => {
    earlier = lock
  }
  const onUnrouted = onPlanned && ((circuit: CircuitJson): void => onPlanned([fromCircuitJson(circuit)]))
  const rendering = { loadFootprint, schematic, onStage, onUnrouted, onLock }
  return { ...(await check(await renderCircuits(design.element, rendering))), earlier }
}

export interface WriteOptions extends StageOptions, Pick<BuildOptions, "only"> {
  /** The command shares the writers between two threads. */
  runJobs?: JobRunner
  /** Only these run, and no page is made: for a preview, or for the report alone. */
  writers?: readonly WriterName[]
}

/** The groups of files that are asked for, and the report. No file for a fab is written for a board with an error. */
export async function writeFiles(made: Made, options: WriteOptions = {}): Promise<Pick<Build, "files" | "report">> {
  const { only: outputs = OUTPUTS, memory = new Memory(), signal, runJobs = runInTurn, writers } = options
  const { keyboard, problems: boardProblems, earlier, ...rest } = made
  const source = keyboard && { ...rest, keyboard, outputs }
  const write = async (known: Problem[]): Promise<Written[]> =>
    source
      ? runRemembered(jobsFor(source, !known.some(isError), writers), source, memory, (jobs) =>
          runJobs(jobs, source, signal),
        )
      : []
  // The case is checked beside the other writers, to save time. If it does not fit, their files are dropped.
  const written = await write(boardProblems)
  const misfits = written.flatMap((each) => each.misfits ?? [])
  const problems = [...boardProblems, ...misfits]
  const isSound = !problems.some(isError)
  const results = misfits.length > 0 ? await write(problems) : written

  const { files, ...findings } = merge(results)
  const hasPage = keyboard && isSound && !writers && outputs.includes("preview")
  const revision = keyboard && isSound ? (await import("./lock-of")).revisionOf(made, earlier) : undefined
  if (revision) files[LOCK_PATH] = revision.text
  const paths = [...Object.keys(files), REPORT_PATH, ...(hasPage ? [PAGE_PATH] : [])]
  const report = makeReport({ keyboard, problems, ...findings, paths, changes: revision?.changes })
  if (keyboard && report.cost) {
    const { leftToBuy } = await import("../outputs/page/parts-list")
    report.cost.toBuy = leftToBuy({ keyboard, bare: made.boards, report, files })
  }
  if (hasPage)
    files[PAGE_PATH] = (await import("../outputs/page/index")).reportPage({
      keyboard,
      bare: made.boards,
      difference: revision?.difference(),
      report,
      files,
    })
  return { files: { ...files, [REPORT_PATH]: reportText(report) }, report }
}

/** The whole run. */
export async function buildKeyboard(input: BuildInput, options: MakeOptions = {}, runJobs?: JobRunner): Promise<Build> {
  const onPlanned = (unrouted: Board[]): void => {
    runJobs?.ahead?.(unrouted, options.only ?? OUTPUTS)
    options.onPlanned?.(unrouted)
  }
  const made = await makeBoards(input, { ...options, onPlanned })
  options.signal?.throwIfAborted()
  options.onStage?.("writing")
  return { ...made, ...(await writeFiles(made, { ...options, runJobs })) }
}

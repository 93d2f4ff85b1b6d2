import type { CircuitJson } from "../adapters/circuit-json/circuit"
import { type BuiltKeyboard, bareBoardNames } from "../board/built-keyboard"
import { pause } from "../errors"
import type { Layout } from "../layouts/layout"
import type { Board, Problem } from "../model/board"
import type { Note } from "../options/advice"
import { warning } from "../options/advice"
import type { BoardSettings } from "../options/board-settings"
import { type Files, inFolder, type Output } from "../options/outputs"
import type { Writer } from "../outputs/fabrication/writer"
import type { CaseReport, FirmwareReport } from "../outputs/formats/report"
import type { EarlierBoards } from "./earlier-boards"
import type { Memory } from "./memory"

/** What every file is written from. `keyboard.boards[i]` belongs to `boards[i]`; both hands of a reversible board to the first. */
export interface Sources {
  keyboard: BuiltKeyboard
  boards: Board[]
  /** What the boards were read from, if they were. */
  circuits?: CircuitJson[]
  edits?: EarlierBoards["edits"]
  outputs: readonly Output[]
  /** Missing for a board file. */
  layout?: Layout
}

export interface Written {
  files: Files
  /** Notes, and warnings that were made with `warning`. */
  notes?: Note[]
  warnings?: Problem[]
  /** Errors of the case's fit check. With one, the build fails. */
  misfits?: Problem[]
  firmware?: FirmwareReport
  mechanical?: CaseReport[]
}

type Write = (source: Sources, board: number) => Written | Promise<Written>

interface WriterEntry {
  output: Output
  /** Runs once for each board, and not at all for a hand-wired keyboard. */
  eachBoard?: boolean
  /** Helps to find a fault, and cannot be sent to a fab: also runs for a board that failed its checks. */
  diagnostic?: boolean
  /** It also checks, and so runs without writing when its output is left out. Only firmware alone does without it. */
  checks?: boolean
  /** The settings that it is not given, so that a change of them does not make it run again. */
  ignores?: (keyof BoardSettings)[]
  /** It is given no tracks or planes, so it can run while the board is routed. */
  needsNoCopper?: boolean
  /** It gives files and nothing for the report. */
  isSilent?: boolean
  /** Writers are loaded only when used. */
  load(): Promise<Write>
}

const FOR_FIRMWARE: (keyof BoardSettings)[] = ["keymap", "qmkLegacy"]

const boardWriter = (output: Output, load: () => Promise<Writer>, diagnostic = false): WriterEntry => ({
  output,
  eachBoard: true,
  diagnostic,
  isSilent: true,
  ignores: [...FOR_FIRMWARE, "case"],
  async load() {
    const write = await load()
    return ({ keyboard, boards, circuits }, i) => ({
      files: inFolder(
        `pcb/${bareBoardNames(keyboard)[i]}`,
        write(keyboard, keyboard.boards[i], boards[i], circuits?.[i]),
      ),
    })
  },
})

const newProject = boardWriter("pcb", async () => (await import("../outputs/fabrication/kicad/index")).kicadFiles)

/** A board that was edited in KiCad keeps the user's project. */
const kicad: WriterEntry = {
  ...newProject,
  async load() {
    const write = await newProject.load()
    return (source, i) => {
      const own = source.edits?.[i]?.files
      return own ? { files: inFolder(`pcb/${bareBoardNames(source.keyboard)[i]}`, own) } : write(source, i)
    }
  },
}

const assembly: WriterEntry = {
  output: "pcb",
  eachBoard: true,
  async load() {
    const { assemblyFiles, assemblyNotes } = await import("../outputs/fabrication/assembly")
    return ({ keyboard }, i) => {
      const board = keyboard.boards[i]
      const files = inFolder(`pcb/${bareBoardNames(keyboard)[i]}`, assemblyFiles(keyboard, board))
      return { files, notes: assemblyNotes(board).map((text) => warning("assembly", text)) }
    }
  },
}

const mechanical: WriterEntry = {
  output: "mechanical",
  checks: true,
  needsNoCopper: true,
  ignores: FOR_FIRMWARE,
  async load() {
    const { mechanicalFiles } = await import("../outputs/mechanical/index")
    return async ({ keyboard, outputs }) => {
      const wanted = { files: outputs.includes("mechanical"), preview: outputs.includes("preview") }
      const { files, notes, problems, report } = await mechanicalFiles(keyboard, wanted)
      return { files: inFolder("mechanical", files), notes, misfits: problems, mechanical: report }
    }
  },
}

const ergogen: WriterEntry = {
  output: "mechanical",
  ignores: FOR_FIRMWARE,
  load:
    async () =>
    async ({ layout, keyboard }) => {
      if (!layout?.ergogen) return { files: {} }
      const { files, notes } = await (await import("../outputs/mechanical/ergogen/index")).ergogenFiles(
        layout,
        keyboard,
      )
      return { files: inFolder("mechanical", files), notes }
    },
}

const firmware: WriterEntry = {
  output: "firmware",
  needsNoCopper: true,
  async load() {
    const { firmwareFiles } = await import("../outputs/firmware/index")
    return ({ keyboard, outputs }) => {
      const { files, notes, warnings, ...report } = firmwareFiles(keyboard, { isToBeOrdered: outputs.includes("pcb") })
      return { files: inFolder("firmware", files), notes, warnings, firmware: report }
    }
  },
}

/**
 * Two threads share the work by starting from the two ends, so the slowest writers stand first and last.
 * The last three draw the same schematic, and the page shows the one before them.
 */
const WRITERS = {
  mechanical,
  firmware,
  ergogen,
  gerbers: boardWriter("pcb", async () => {
    const { gerberZip } = await import("../outputs/formats/gerbers")
    return (_keyboard, _board, bare) => ({ "gerbers.zip": gerberZip(bare) })
  }),
  assembly,
  model: boardWriter("preview", async () => (await import("../outputs/fabrication/model")).modelFiles),
  pcbPicture: boardWriter(
    "preview",
    async () => (await import("../outputs/fabrication/pcb-picture")).pcbPictureFiles,
    true,
  ),
  circuit: {
    ...boardWriter("pcb", async () => (await import("../outputs/fabrication/circuit-file")).circuitFiles, true),
    ignores: [],
  },
  schematicPicture: boardWriter(
    "preview",
    async () => (await import("../outputs/fabrication/schematic-picture")).schematicPictureFiles,
  ),
  kicad,
} satisfies Record<string, WriterEntry>

export type WriterName = keyof typeof WRITERS

/** One run of one writer. Plain data, so that it can go to another thread. */
export interface Job {
  writer: WriterName
  board: number
}

/** Gives each job's result, in the jobs' order. */
export interface JobRunner {
  (jobs: Job[], source: Sources, signal?: AbortSignal): Promise<Written[]>
  /** Starts on the writers that need no copper, for boards that are still to be routed. */
  ahead?(unrouted: Board[], outputs: readonly Output[]): void
}

export const writersFor = (outputs: readonly Output[]): WriterName[] =>
  (Object.keys(WRITERS) as WriterName[]).filter((name) => {
    const { output, checks }: WriterEntry = WRITERS[name]
    return outputs.some((each) => each === output || (checks && each !== "firmware"))
  })

/** With these, a report lacks nothing but the names of the other files. */
export const REPORTING_WRITERS = (Object.keys(WRITERS) as WriterName[]).filter(
  (name) => !(WRITERS[name] as WriterEntry).isSilent,
)

export const loadWriter = (name: WriterName): Promise<Write> => WRITERS[name].load()

/** For a thread that is idle while the board is planned. */
export async function warmUpWriters(outputs: readonly Output[]): Promise<void> {
  if (outputs.includes("mechanical")) await (await import("../outputs/mechanical/case-files")).warmUp()
}

export function jobsFor(
  { keyboard, boards, outputs }: Sources,
  isSound: boolean,
  writers: readonly WriterName[] = writersFor(outputs),
): Job[] {
  return writers.flatMap((writer) => {
    const { eachBoard, diagnostic }: WriterEntry = WRITERS[writer]
    if (!isSound && !diagnostic) return []
    if (!eachBoard) return [{ writer, board: 0 }]
    return keyboard.settings.handwired ? [] : boards.map((_, board) => ({ writer, board }))
  })
}

export const needsNoCopper = (name: WriterName): boolean => (WRITERS[name] as WriterEntry).needsNoCopper === true

function inputOf({ writer }: Job, source: Sources): Sources {
  const { ignores = [] }: WriterEntry = WRITERS[writer]
  const narrowed = <T extends { settings: BoardSettings }>(owner: T): T => ({
    ...owner,
    settings: { ...owner.settings, ...Object.fromEntries(ignores.map((name) => [name, undefined])) },
  })
  if (needsNoCopper(writer)) {
    const boards = source.keyboard.boards.map((board) => ({ ...board, vias: 0, trackLength: 0 }))
    return { keyboard: narrowed({ ...source.keyboard, boards }), boards: [], outputs: source.outputs }
  }
  const layout = writer === "ergogen" ? source.layout : undefined
  return { ...source, layout, keyboard: narrowed(source.keyboard), boards: source.boards.map(narrowed) }
}

export const runJob = async (job: Job, source: Sources): Promise<Written> =>
  (await loadWriter(job.writer))(inputOf(job, source), job.board)

export const runInTurn: JobRunner = async (jobs, source, signal) => {
  const results: Written[] = []
  for (const job of jobs) {
    await pause(signal)
    results.push(await runJob(job, source))
  }
  return results
}

/** Gives each job's result, and has `run` do only those that are not remembered. */
export async function runRemembered(
  jobs: Job[],
  source: Sources,
  memory: Memory,
  run: (jobs: Job[]) => Promise<Written[]>,
): Promise<Written[]> {
  const keys = jobs.map((job) => [`${job.writer} ${job.board}`, inputOf(job, source)] as const)
  const known = keys.map((key) => memory.find<Written>(...key))
  const fresh = await run(jobs.filter((_, i) => !known[i]))
  return keys.map((key, i) => memory.keep(...key, known[i] ?? (fresh.shift() as Written)))
}

export const merge = (results: Written[]): Written => ({
  files: Object.assign({}, ...results.map(({ files }) => files)),
  notes: results.flatMap(({ notes }) => notes ?? []),
  warnings: results.flatMap(({ warnings }) => warnings ?? []),
  firmware: results.find(({ firmware }) => firmware)?.firmware,
  mechanical: results.find(({ mechanical }) => mechanical)?.mechanical,
})

import { availableParallelism } from "node:os"
import { parentPort, Worker, workerData } from "node:worker_threads"
import type { Board } from "../model/board"
import type { Output } from "../options/outputs"
import { Memory } from "../pipeline/memory"
import {
  type Job,
  type JobRunner,
  jobsFor,
  loadWriter,
  needsNoCopper,
  runInTurn,
  runJob,
  runRemembered,
  type Sources,
  type Written,
  warmUpWriters,
  writersFor,
} from "../pipeline/writers"

interface Share {
  jobs: Job[]
  source: Sources
  /** One cell a job, in memory that both threads see: 1 once a thread has taken it. */
  taken: Int32Array
}

interface Ahead {
  unrouted: Board[]
  outputs: readonly Output[]
}

interface Start {
  outputs: readonly Output[]
  isLasting: boolean
}

type Results = Map<number, Written>

const FEW_JOBS = 3

const take = (taken: Int32Array, job: number): boolean => Atomics.exchange(taken, job, 1) === 0

/**
 * Shares the writing with a thread that makes case and firmware while the board is routed here. What fails there is done
 * again on this one, which throws its own error. The thread ends after one build, unless it `isLasting`.
 */
export function startSecondThread(script: string, outputs: readonly Output[], isLasting = false): JobRunner {
  if (availableParallelism() < 2 || writersFor(outputs).length < 2) return runInTurn
  const workerData: Start = { outputs, isLasting }
  const worker = new Worker(script, { workerData })
  let hasEnded = false
  let answer: (result?: unknown) => void = () => {}
  const end = (): void => {
    hasEnded = true
    answer()
  }
  worker
    .on("message", (result: unknown) => answer(result))
    .on("error", end)
    .on("exit", end)
    .unref()

  async function ask(task: Share): Promise<Results | undefined> {
    if (hasEnded) return undefined
    const answered = new Promise((resolve) => {
      answer = resolve
    })
    worker.postMessage(task)
    worker.ref()
    const result = await answered
    // A thread that has written its share of the only build is left the time to save its code cache.
    if (isLasting) worker.unref()
    return result as Results | undefined
  }

  let isAhead = false
  let planned: Board[] = []
  const run: JobRunner = async (jobs, source) => {
    // To send the boards takes longer than the few writers that a new keymap needs.
    if (!isAhead && jobs.length <= FEW_JOBS) return runInTurn(jobs, source)
    const taken = new Int32Array(new SharedArrayBuffer(jobs.length * Int32Array.BYTES_PER_ELEMENT))
    const theirs = ask({ jobs, source, taken })
    const ours: Results = new Map()
    try {
      const isBegun = ({ writer }: Job): boolean => isAhead && needsNoCopper(writer)
      for (let i = jobs.length - 1; i >= 0 && !isBegun(jobs[i]) && take(taken, i); i--)
        ours.set(i, await runJob(jobs[i], source))
    } finally {
      // Also after an error, or the next build would take this one's answer for its own.
      await theirs
    }
    const done = new Map([...ours, ...((await theirs) ?? [])])
    const results: Written[] = []
    for (const [i, job] of jobs.entries()) results.push(done.get(i) ?? (await runJob(job, source)))
    return results
  }
  run.ahead = (unrouted, outputs) => {
    // Boards that were planned before have their copper remembered, so there is no time to fill.
    isAhead = unrouted.some(({ parts }, i) => parts !== planned[i]?.parts)
    planned = unrouted
    if (isAhead) worker.postMessage({ unrouted, outputs } satisfies Ahead)
  }
  return run
}

/** What was written ahead is used only if the finished board gives the writer the very same input. */
const memory = new Memory()

const runOrRecall = (jobs: Job[], source: Sources): Promise<Written[]> =>
  runRemembered(jobs, source, memory, (unknown) => runInTurn(unknown, source))

async function writeAhead({ unrouted, outputs }: Ahead): Promise<void> {
  const { readKeyboard } = await import("../board/read-keyboard")
  const { keyboard } = readKeyboard(unrouted, () => [])
  if (!keyboard) return
  const source = { keyboard, boards: unrouted, outputs }
  await runOrRecall(
    jobsFor(source, true).filter(({ writer }) => needsNoCopper(writer)),
    source,
  )
}

async function answerWithFiles({ jobs, source, taken }: Share): Promise<void> {
  const results: Results = new Map()
  try {
    for (let i = 0; i < jobs.length && take(taken, i); i++) {
      const [written] = await (needsNoCopper(jobs[i].writer) ? runOrRecall : runInTurn)([jobs[i]], source)
      results.set(i, written)
    }
  } catch {
    // The first thread runs the job again, and reports its error.
  }
  parentPort?.postMessage(results)
}

/** The second thread's side. */
export async function serveJobs(): Promise<void> {
  const { outputs, isLasting }: Start = workerData
  // One task at a time. An error ahead is met again, and reported, when the job's turn comes.
  let busy: Promise<unknown> = Promise.resolve()
  parentPort?.on("message", (task: Share | Ahead) => {
    busy = busy.then(async () => {
      if ("unrouted" in task) return writeAhead(task).catch(() => {})
      await answerWithFiles(task)
      if (!isLasting) parentPort?.unref()
    })
  })
  const writers = writersFor(outputs)
  for (const writer of writers.slice(0, Math.ceil(writers.length / 2))) await loadWriter(writer)
  await warmUpWriters(outputs)
}

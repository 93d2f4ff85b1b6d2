import { KeyloomError } from "../../errors"
import type { Point } from "../../geometry/point"
import type { Board } from "../../model/board"
import { boardSvg } from "../../outputs/formats/board-svg"
import type { Side } from "../../parts/footprint"
import { makeBoards } from "../../pipeline/build-keyboard"
import { Memory } from "../../pipeline/memory"
import { isError } from "../../pipeline/report"
import { linesPath } from "../canvas/paths"
import { attempt } from "../design/attempts"
import type { Design } from "../design/design"
import { commandInputOf, inputOf, type Reading, readDesign } from "../design/reading"
import { nameOfBoard, placingOf, placingOn } from "./find-places"
import { type BuilderAnswer, failureOf, type Tracks } from "./messages"

type Post = (answer: BuilderAnswer) => void

function tracksOn(boards: Board[], centre: Point): Tracks {
  const all = boards.flatMap(({ tracks }) => tracks)
  const on = (side: Side): string => linesPath(all.filter(({ layer }) => layer === side).map(({ points }) => points))
  return { top: on("top"), bottom: on("bottom"), centre }
}

/** Runs the command's own stages on one design after another, and tells of each step as soon as it can be drawn. */
export class BoardMaker {
  /** The last board with tracks, of each half. It stands in while the other half is routed. */
  private latest = new Map<string, Board>()

  constructor(private readonly memory = new Memory()) {}

  async make(design: Design, post: Post, signal?: AbortSignal): Promise<void> {
    try {
      const reading = attempt(() => readDesign(design))
      // The reader says what is wrong with a text, and where.
      if (!(reading instanceof KeyloomError)) await this.makeRead(reading, post, signal)
    } catch (error) {
      if (!signal?.aborted) post({ kind: "failed", messages: [failureOf(error).message] })
    }
  }

  private async makeRead(reading: Reading, post: Post, signal?: AbortSignal): Promise<void> {
    const { design, layout } = reading
    const stages = { memory: this.memory, signal }
    let [halves, centre]: [string[], Point?] = [[]]
    const onPlanned = (boards: Board[]): void => {
      const placing = placingOn(boards, layout, design.options)
      halves = boards.map(nameOfBoard)
      centre = placing.centre
      post({ kind: "placing", placing })
    }
    const onTracks = (...boards: Board[]): void => {
      for (const board of boards) this.latest.set(nameOfBoard(board), board)
      const shown = halves.flatMap((name) => this.latest.get(name) ?? [])
      if (centre) post({ kind: "tracks", tracks: tracksOn(shown, centre) })
    }
    try {
      // A lock is most of a design file, and is the same beside it as in it.
      const { lock, ...others } = design.options
      const unlocked = design.drawing ? { ...reading, design: { ...design, options: others } } : reading
      const { fileName, text, options } = commandInputOf(unlocked)
      const asked = { ...options, lock, fileName, ...stages, onPlanned, onTracks }
      const made = await makeBoards(inputOf(design, text), asked)
      const { keyboard, boards } = made
      const errors = made.problems.filter(isError)
      onTracks(...boards)
      if (!keyboard || errors.length > 0)
        return post({ kind: "failed", messages: errors.map(({ message }) => message) })
      const shown = keyboard.settings.handwired ? [] : boards
      const pictures = shown.map((board) => ({ top: boardSvg(board, "top"), bottom: boardSvg(board, "bottom") }))
      post({ kind: "routed", routed: { made, keyboard, pictures } })
    } catch (error) {
      if (centre || !(error instanceof KeyloomError)) throw error
      post({ kind: "failed", messages: [error.message] })
      const placing = await placingOf(layout, design.options, stages)
      if (placing) post({ kind: "placing", placing })
    }
  }
}

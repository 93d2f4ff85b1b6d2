import type { BuiltBoard, BuiltKeyboard, BuiltMatrix, Device } from "../board/built-keyboard"
import { estimateCost } from "../board/cost"
import { deviceSpecOf } from "../board/devices"
import { warningsAmong } from "../board/problem"
import { groupBy } from "../geometry/collections"
import { boundsOf } from "../geometry/polygon"
import type { Problem } from "../model/board"
import { carriedNotes } from "../options/advice"
import type { BoardName } from "../options/board-settings"
import { inFlags } from "../options/wording"
import type { BoardReport, DevicePins, MatrixReport, PinReport, Report } from "../outputs/formats/report"
import type { ControllerPin } from "../parts/controller-spec"
import type { Written } from "./writers"

/** Raised only when a field changes its meaning or goes away. Fields may be added without it. */
const FORMAT_VERSION = 1

export interface Findings extends Pick<Written, "notes" | "warnings" | "firmware" | "mechanical"> {
  keyboard?: BuiltKeyboard
  problems: Problem[]
  paths?: string[]
  changes?: Report["changes"]
}

export const isError = (problem: Problem): boolean => problem.severity === "error"

export function makeReport({
  keyboard,
  problems,
  notes = [],
  warnings = [],
  firmware,
  mechanical,
  paths = [],
  changes,
}: Findings): Report {
  const boards = keyboard?.boards ?? []
  const byBoard = <T>(value: (board: BuiltBoard) => T): Partial<Record<BoardName, T>> =>
    Object.fromEntries(boards.map((board) => [board.name, value(board)]))
  const written = carriedNotes(notes)
  // Both halves of a split often say the same.
  const said = [...(keyboard?.settings.advice ?? []), ...(written.advice ?? [])].filter(
    ({ text }, i, all) => all.findIndex((other) => other.text === text) === i,
  )
  const advice = said.filter(({ options }) => Object.keys(options).length > 0)
  const cost = keyboard && !problems.some(isError) ? estimateCost(keyboard) : undefined
  return {
    formatVersion: FORMAT_VERSION,
    ok: keyboard !== undefined && !problems.some(isError),
    name: keyboard?.name ?? null,
    keys: keyboard?.keys.length ?? 0,
    pitch: keyboard?.pitch ?? null,
    matrix: byBoard((board) => matrixReport(board.matrix)),
    pins: byBoard(pinReport),
    boards: keyboard ? boards.map((board) => boardReport(keyboard, board)) : [],
    vias: boards.reduce((sum, board) => sum + board.vias, 0),
    trackLength: hundredths(boards.reduce((sum, board) => sum + board.trackLength, 0)),
    problems: problems.filter(isError),
    warnings: [...warningsAmong(said), ...problems.filter((problem) => !isError(problem)), ...warnings],
    notes: [...new Set([...(keyboard?.settings.notes ?? []), ...written.notes])],
    ...(advice.length > 0 && { advice: advice.map(({ text, options }) => ({ text, options })) }),
    ...(changes && { changes }),
    ...(firmware && { firmware }),
    ...(mechanical && { mechanical }),
    ...(cost && { cost }),
    files: paths.toSorted(),
  }
}

const withFlags = (field: string, value: unknown): unknown =>
  typeof value === "string" && field !== "name" ? inFlags(value) : value

/** The file is the same whoever built it, so its messages have the words of one interface: the command's. */
export const reportText = (report: Report): string => `${JSON.stringify(report, withFlags, 2)}\n`

const hundredths = (length: number): number => Math.round(length * 100) / 100

function boardReport(keyboard: BuiltKeyboard, board: BuiltBoard): BoardReport {
  const { minX, minY, maxX, maxY } = boundsOf(board.outline)
  return {
    name: board.name,
    controller: board.controller.spec.id,
    keys: keyboard.keys.filter((key) => key.board === board.name).length,
    width: hundredths(maxX - minX),
    height: hundredths(maxY - minY),
    vias: board.vias,
    trackLength: hundredths(board.trackLength),
  }
}

function matrixReport(matrix: BuiltMatrix): MatrixReport {
  return matrix.kind === "direct"
    ? { wiring: "direct", rows: matrix.pins.length, cols: Math.max(0, ...matrix.pins.map((row) => row.length)) }
    : { wiring: matrix.direction, rows: matrix.rows.length, cols: matrix.cols.length }
}

export function pinReport({ matrix, devices, hand }: BuiltBoard): PinReport {
  const names = (pins: (ControllerPin | null)[]): (string | null)[] => pins.map((pin) => pin?.name ?? null)
  return {
    ...(matrix.kind === "direct"
      ? { direct: matrix.pins.map(names) }
      : { rows: names(matrix.rows), cols: names(matrix.cols) }),
    ...devicePins(devices),
    ...(hand && {
      hand: "pin" in hand ? { pin: hand.pin.name, high: hand.high } : { diode: [hand.source.name, hand.sink.name] },
    }),
  }
}

/** A device with one line is its pin. Of a device that a board has many of, each names its part. */
function devicePins(devices: readonly Device[]): Record<string, DevicePins> {
  const entries = [...groupBy(devices, deviceSpecOf)].map(([{ report, isOneOfMany, lines }, alike]) => {
    const pinsOf = (device: Device): Record<string, string> =>
      Object.fromEntries(
        Object.keys(lines).flatMap((pad) => (device.lines[pad] ? [[pad.toLowerCase(), device.lines[pad].name]] : [])),
      )
    if (isOneOfMany) return [report, alike.map((each) => ({ reference: each.parts[0].reference, ...pinsOf(each) }))]
    const pins = Object.values(pinsOf(alike[0]))
    return [report, pins.length === 1 ? pins[0] : pinsOf(alike[0])]
  })
  return Object.fromEntries(entries)
}

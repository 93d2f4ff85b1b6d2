import type { BuiltBoard, BuiltKeyboard } from "../../board/built-keyboard"
import { deviceSpecOf, ledsOn, linkPinOf } from "../../board/devices"
import { cellCapacity } from "./battery"
import { controllerOf } from "./scan-matrix"

/** Milliamps. */
const USB_PORT = 500
const CONTROLLER = 40
const LED_DARK = 1
/** 20 mA for each colour: the most that the SK6812 family draws. */
const LED_WHITE = 60
/** A small lithium cell is asked for at most twice its capacity an hour. */
const CELL_DISCHARGE_RATE = 2

export interface Supply {
  milliamps: number
  /** Such as `USB's 500 mA`. */
  name: string
}

const countOn = (boards: readonly BuiltBoard[]): number => boards.reduce((sum, board) => sum + ledsOn(board).length, 0)

export const ledCount = (keyboard: BuiltKeyboard): number => countOn(keyboard.boards)

/** The weakest of what the LEDs' current passes through: the port, the module's pin and the cell. */
export function ledSupply(keyboard: BuiltKeyboard): Supply {
  const { name, supplies, wireless } = controllerOf(keyboard)
  const limits: [owner: string, milliamps: number | undefined][] = [
    ["USB", USB_PORT],
    [`the ${name}`, supplies.ledMilliamps],
    ["the cell", wireless ? CELL_DISCHARGE_RATE * cellCapacity(keyboard) : undefined],
  ]
  return limits
    .flatMap(([owner, milliamps]) => (milliamps === undefined ? [] : { milliamps, name: `${owner}'s ${milliamps} mA` }))
    .reduce((weakest, supply) => (supply.milliamps < weakest.milliamps ? supply : weakest))
}

/** The boards that share a supply: a cable feeds one half of a split from the other. */
const fedTogether = ({ boards }: BuiltKeyboard): BuiltBoard[][] =>
  boards.some(linkPinOf) ? [boards] : boards.map((board) => [board])

/** The highest duty, of `fullScale`, at which all LEDs can show white within their supply. */
export function brightnessLimit(keyboard: BuiltKeyboard, fullScale: number): number {
  const { milliamps } = ledSupply(keyboard)
  const shares = fedTogether(keyboard).map((boards) => {
    const leds = countOn(boards)
    const draws = boards.flatMap(({ devices }) => [
      CONTROLLER,
      ...devices.map((each) => deviceSpecOf(each).milliamps ?? 0),
    ])
    const others = draws.reduce((sum, draw) => sum + draw, 0)
    return leds === 0 ? 1 : (milliamps - others - leds * LED_DARK) / (leds * LED_WHITE)
  })
  return Math.max(0, Math.floor(Math.min(1, ...shares) * fullScale))
}

export function brightnessNotes(keyboard: BuiltKeyboard): string[] {
  const percent = brightnessLimit(keyboard, 100)
  if (percent === 0 || percent === 100) return []
  return [
    `The ${ledCount(keyboard)} LEDs are limited to ${percent}% of their full current, to stay within ${ledSupply(keyboard).name}.`,
  ]
}

/** Why the LEDs cannot be lit, if they cannot. */
export function darkLeds(keyboard: BuiltKeyboard): string | undefined {
  if (brightnessLimit(keyboard, 100) > 0) return undefined
  return `The ${ledCount(keyboard)} LEDs would stay dark: even 1% of their full current is beyond ${ledSupply(keyboard).name}. Leave out ‹rgb›, ask for less ‹underglow›, or use a stronger supply.`
}

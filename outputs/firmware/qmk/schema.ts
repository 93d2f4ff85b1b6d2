import type { QmkHandedness } from "./handedness"
import type { QmkMatrixPins, QmkPosition } from "./matrix"
import type { QmkRgbMatrix } from "./rgb-matrix"

export interface QmkKey extends Partial<Record<"w" | "h" | "r" | "rx" | "ry" | "encoder", number>> {
  label?: string
  matrix: QmkPosition
  x: number
  y: number
}

export interface QmkEncoders {
  rotary: { pin_a?: string; pin_b?: string }[]
}

export interface QmkSplit {
  enabled: true
  handedness?: QmkHandedness
  serial?: { driver?: "vendor"; pin?: string }
  soft_serial_pin?: string
  matrix_pins: { right: QmkMatrixPins }
  bootmagic?: { matrix: QmkPosition }
  encoder?: { right: QmkEncoders }
  usb_detect?: { enabled: true }
  transport: { watchdog: true; sync?: Record<string, boolean> }
}

/** QMK's `keyboard.json`. */
export interface QmkConfig {
  keyboard_name: string
  manufacturer: string
  maintainer: string
  development_board?: string
  processor?: string
  bootloader?: string
  board?: string
  usb: { vid: string; pid: string; device_version: string }
  build?: { lto: true }
  features: Record<string, boolean>
  host?: { default: { nkro: true } }
  bootmagic?: { matrix: QmkPosition }
  diode_direction?: "COL2ROW" | "ROW2COL"
  matrix_pins: QmkMatrixPins
  encoder?: QmkEncoders
  split?: QmkSplit
  ws2812?: { driver?: "vendor"; pin?: string }
  indicators?: Record<string, string | number | undefined>
  rgb_matrix?: QmkRgbMatrix
  community_layouts?: string[]
  layouts: Record<"LAYOUT" | `LAYOUT_${string}`, { layout: QmkKey[] }>
}

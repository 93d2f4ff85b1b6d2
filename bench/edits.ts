import { layouts } from "../layouts/built-in"

const ROWS = layouts.default60.filter(Array.isArray)

const endingIn = (...end: unknown[]): string =>
  JSON.stringify([...ROWS.slice(0, -1), [...ROWS[ROWS.length - 1].slice(0, -2), ...end]])

/** The 60%, with its last key a little further right at each edit, so that no board is remembered. */
export const withKeyMoved = (edit: number): string => endingIn({ x: 0.05 * edit, w: 1.25 }, "Ctrl")

export const WITHOUT_LAST_KEY = endingIn()

export const withKeycodeChanged = (edit: number): string =>
  JSON.stringify({ layers: [{ 1: `KC_F${1 + (edit % 24)}` }] })

const BRAND = Symbol.for("keyloom.error")

/** A mistake that the user can mend. Its message gives the cause, the place and the way out. */
export abstract class KeyloomError extends Error {
  abstract readonly exitCode: 1 | 2
  static readonly kind: string = "KeyloomError"

  get [BRAND](): string {
    return this.name
  }

  /** A user's board may bring its own copy of the library, whose errors are ours too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass that is asked about
    const asked = this as typeof KeyloomError
    if (!Object.hasOwn(asked, "kind")) return Function.prototype[Symbol.hasInstance].call(asked, value)
    const kind = (value as { [BRAND]?: string } | undefined)?.[BRAND]
    return kind !== undefined && (asked === KeyloomError || asked.kind === kind)
  }
}

/** Where in a text a mistake is. Lines and columns count from 1. */
export interface TextPosition {
  line: number
  column: number
}

/** Bad usage, or input that cannot be read. */
export class InputError extends KeyloomError {
  static override readonly kind = "InputError"
  override readonly name = InputError.kind
  readonly exitCode = 2

  constructor(
    message: string,
    readonly position?: TextPosition,
  ) {
    super(message)
  }
}

/** The input was understood, but this design cannot be built. */
export class DesignError extends KeyloomError {
  static override readonly kind = "DesignError"
  override readonly name = DesignError.kind
  readonly exitCode = 1
}

/** A value as a message shows it: short, and with no control character. */
export function show(value: unknown): string {
  if (Array.isArray(value)) return "a list"
  if (value === undefined || value === null) return "empty"
  if (typeof value === "object") return "an object"
  if (typeof value !== "string") return String(value)
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value).replace(/\p{Cc}/gu, "?")
}

/** A design that other options may save. The planner tries them, and puts those that work in place of `otherwise`. */
export class DeadEnd extends DesignError {
  constructor(
    readonly fact: string,
    otherwise: string,
    /** What to try; an `undefined` value leaves its option out. Without it, whatever frees pins. */
    readonly changes?: object[],
  ) {
    super(`${fact} ${otherwise}`)
  }
}

/** Lets other work in, which may abort the signal, and then throws its reason if it was. */
export async function pause(signal?: AbortSignal): Promise<void> {
  if (!signal) return
  await new Promise((resolve) => setTimeout(resolve))
  signal.throwIfAborted()
}

/** The first items, and then how many are left out: `a`, `b`, `and 12 more`. One alone is not worth leaving out. */
export const firstOf = (items: readonly string[], most: number): readonly string[] =>
  items.length > most + 1 ? [...items.slice(0, most), `and ${items.length - most} more`] : items

/** For one message in place of many like it: `a, b, c and 12 more`. */
export const listed = (items: readonly string[], most = 8): string =>
  firstOf(items, most)
    .join(", ")
    .replace(/, (and \d+ more)$/, " $1")

/** Lines of at most this many letters, broken at spaces where they can be. */
export const wrapped = (text: string, longest: number): string[] =>
  text.match(new RegExp(`\\S.{0,${longest - 1}}(?= |$)|\\S{${longest}}`, "gsu")) ?? []

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`

/** `a Pro Micro`, `an Elite-C`, and by the sound of its first letter `an RP2040`. */
export const withArticle = (name: string, article: "a" | "A" = "a"): string =>
  `${article}${/^([AEIOaeio]|[FHLMNRS][A-Z\d]|n[A-Z])/.test(name) ? "n" : ""} ${name}`

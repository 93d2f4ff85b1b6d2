import { z } from "zod"
import { show } from "../../errors"
import type { DataPath } from "../data-error"
import { DataError } from "../data-error"
import type { Fields } from "../values"

// Each message ends the sentence "It must be …".

const expecting = (message: string): { errorMap: z.ZodErrorMap } => ({ errorMap: () => ({ message }) })

export const holds = (expected: string, accepts: (value: unknown) => boolean): z.ZodType => z.custom(accepts, expected)
export const text = z.string(expecting("text"))
export const flag = z.boolean(expecting("true or false"))
export const number = z.number(expecting("a number")).finite()
export const size = z.number(expecting("a number above 0")).finite().positive()
export const index = z.number(expecting("a whole number from 0 up")).int().min(0)
export const oneOf = (...choices: [string, ...string[]]): z.ZodType =>
  z.enum(choices, expecting(`one of ${choices.join(", ")}`))
export const listOf = (item: z.ZodType): z.ZodType => z.array(item, expecting("a list"))
export const tableOf = (item: z.ZodType = z.unknown()): z.ZodType => z.record(item, expecting("an object"))

/** An object with the fields of `T` and no others: a misspelt one would quietly give another board. */
export const fields = <T>(shapes: Record<keyof T, z.ZodType>): z.ZodType =>
  z.object(shapes, expecting("an object")).strict(Object.keys(shapes).join(", "))

const nameOf = (path: DataPath): string =>
  path.map((step, i) => (typeof step === "number" ? `[${step}]` : i === 0 ? step : `.${step}`)).join("") || "The design"

/** Throws a `DataError` for the first fault in a value that stands at `start`. */
export function checkShape(shape: z.ZodType, data: unknown, start: DataPath = []): void {
  const issues = shape.safeParse(data).error?.issues ?? []
  // A misspelt field is also a missing one, and the first says more.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues.at(0)
  if (!issue) return
  const path = [...start, ...issue.path]
  if (issue.code === "unrecognized_keys") {
    const [name] = issue.keys
    throw new DataError(`${nameOf(path)} has no field ${show(name)}. Its fields are ${issue.message}.`, [...path, name])
  }
  const value = issue.path.reduce((owner, step) => (owner as Fields)[step], data)
  if (value === undefined) throw new DataError(`${nameOf(path)} is missing. Give ${issue.message}.`, path.slice(0, -1))
  const found = Array.isArray(value) ? `a list of ${value.length}` : show(value)
  throw new DataError(`${nameOf(path)} is ${found}. It must be ${issue.message}.`, path)
}

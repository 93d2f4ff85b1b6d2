import { InputError } from "../errors"
import { show, showAll } from "./values"

/** Whether a name fits a pattern in which `*` stands for any text. */
function fits(name: string, pattern: string): boolean {
  const [first, ...rest] = pattern.split("*")
  const last = rest.pop()
  if (last === undefined) return name === pattern
  let at = first.length
  for (const piece of rest) {
    const found = name.indexOf(piece, at)
    if (found < 0) return false
    at = found + piece.length
  }
  return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length
}

/** Leaves out keys by name, by pattern, or by number from 1. */
export function withoutExcluded<K extends { name?: string }>(keys: K[], exclude: readonly string[] = []): K[] {
  const unwanted = new Set(
    exclude.flatMap((pattern) => {
      const named = keys.filter(({ name }) => name !== undefined && fits(name, pattern))
      const found = named.length ? named : keys.filter((_, i) => `${i + 1}` === pattern.replace(/^SW/, ""))
      if (found.length) return found
      const names = keys.flatMap(({ name }) => name ?? [])
      const byName = names.length ? `, or a name such as ${showAll(names, 6)}` : ""
      throw new InputError(
        `There is no key ${show(pattern)} to exclude. Give a number from 1 to ${keys.length}${byName}.`,
      )
    }),
  )
  if (unwanted.size && unwanted.size === keys.length) throw new InputError("‹exclude› leaves no keys. Exclude fewer.")
  return keys
    .map((key, i) => ({ key, number: i + 1 }))
    .filter(({ key }) => !unwanted.has(key))
    .map(({ key, number }, i) => (key.name === undefined && number > i + 1 ? { ...key, numberInFile: number } : key))
}

// A message names an option as a program writes it, between ‹ and ›: ‹fits›, ‹split="mirror"›, ‹case.wall={4}›. JSX
// shows it so. Every other interface fills in its own words from the option's row: see options/wording.ts.

/** For an option or a value that is not known until the message is made. */
export function mention(path: string, value?: unknown): string {
  if (value === undefined) return `‹${path}›`
  const json = JSON.stringify(value).replaceAll("›", "\\u203a")
  return `‹${path}=${typeof value === "string" ? json : `{${json}}`}›`
}

/** Options that are set together. */
export function mentions({ case: ofCase = {}, ...options }: { case?: object }): string {
  return [...Object.entries(options), ...Object.entries(ofCase).map(([name, value]) => [`case.${name}`, value])]
    .flatMap(([path, value]) => (value === undefined ? [] : mention(path, value)))
    .join(" ")
}

export interface Mention {
  path: string
  value?: unknown
}

const ONE = /‹([\w.]+)(?:=("[^›]*")|=\{([^›]*)\})?›/g
const TOGETHER = new RegExp(`${ONE.source}(?: ${ONE.source})*`, "g")

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

export const mentionsIn = (message: string): Mention[] =>
  [...message.matchAll(ONE)].map(([, path, text, data]) => ({ path, value: parseJson(text ?? data) }))

/** `say` gets the mentions that stand together. If it gives nothing, they were a user's own text, and stay. */
export const filledIn = (message: string, say: (together: Mention[]) => string | undefined): string =>
  message.replace(TOGETHER, (whole) => say(mentionsIn(whole)) ?? whole)

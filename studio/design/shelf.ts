import { isFields } from "../../layouts/values"
import type { Design } from "./design"
import { isFromEarlierRelease } from "./earlier-release"
import { fromStored, toStored } from "./stored"

/** A design as the browser keeps it. */
export interface Draft {
  id: string
  design: Design
  /** What the list of designs calls it. */
  title: string
  /** It differs from the file, link or built-in layout that it came from, so it exists nowhere else. */
  edited: boolean
  /** It began as one of the studio's own starts, which New can make again. */
  isStart?: boolean
  /** An earlier release made it, and the user has not yet dismissed the warning. */
  isEarlier?: boolean
  /** Milliseconds since 1970. */
  savedAt: number
  /** What loading it had to say. */
  notes: string[]
}

type Store = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">

/** One entry a design, so that two tabs do not write over each other's. */
export const DRAFT_PREFIX = "keyloom.design."

/** The designs in the browser's storage, which may be full or switched off. */
export class Shelf {
  /** Every edit first looks whether another tab has written. Mostly none has, and then nothing is parsed. */
  private last?: { text: string; draft: Draft }

  constructor(private readonly store: () => Store) {}

  /** Newest first. An entry that this release cannot read is left where it is. */
  list(): Draft[] {
    try {
      const store = this.store()
      return Array.from({ length: store.length }, (_, i) => store.key(i) ?? "")
        .filter((key) => key.startsWith(DRAFT_PREFIX))
        .flatMap((key) => this.get(key.slice(DRAFT_PREFIX.length)) ?? [])
        .sort((a, b) => b.savedAt - a.savedAt)
    } catch {
      return []
    }
  }

  get(id: string): Draft | undefined {
    try {
      const text = this.store().getItem(DRAFT_PREFIX + id) ?? ""
      if (this.last?.draft.id === id && this.last.text === text) return this.last.draft
      const data: unknown = JSON.parse(text)
      if (!isFields(data)) return undefined
      const design = fromStored(data)
      return {
        id,
        design,
        title: typeof data.title === "string" ? data.title : design.stem,
        edited: data.edited !== false,
        ...(data.isStart === true && { isStart: true }),
        ...((data.isEarlier === true || isFromEarlierRelease(data)) && { isEarlier: true }),
        savedAt: Number(data.savedAt) || 0,
        notes: Array.isArray(data.notes) ? data.notes.map(String) : [],
      }
    } catch {
      return undefined
    }
  }

  /** False if the browser would not keep it. */
  put(draft: Draft): boolean {
    const { id, design, ...facts } = draft
    try {
      const text = JSON.stringify({ ...toStored(design), ...facts })
      this.store().setItem(DRAFT_PREFIX + id, text)
      this.last = { text, draft }
      return true
    } catch {
      return false
    }
  }

  remove(id: string): void {
    if (this.get(id)) this.store().removeItem(DRAFT_PREFIX + id)
  }
}

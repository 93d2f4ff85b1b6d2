import { useCallback, useRef } from "react"
import { isEqual } from "../../geometry/equal"

/** One function for good, which calls the latest `handler`, so that a memoised child is not drawn again for its sake. */
export function useLatest<Args extends unknown[]>(handler: (...args: Args) => void): (...args: Args) => void {
  const latest = useRef(handler)
  latest.current = handler
  return useCallback((...args) => latest.current(...args), [])
}

/** The same object for as long as its content stays the same. */
export function useSteady<T>(value: T): T {
  const kept = useRef(value)
  if (!isEqual(kept.current, value)) kept.current = value
  return kept.current
}

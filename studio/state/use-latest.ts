import { useCallback, useRef } from "react"

/** One function for good, which calls the latest `handler`, so that a memoised child is not drawn again for its sake. */
export function useLatest<Args extends unknown[]>(handler: (...args: Args) => void): (...args: Args) => void {
  const latest = useRef(handler)
  latest.current = handler
  return useCallback((...args) => latest.current(...args), [])
}

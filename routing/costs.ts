/** What a link is for decides which layer suits it. */
export type LinkKind = "local" | "row" | "column" | "feeder"

/** What the search weighs, in millimetres of track. */
export const COSTS = {
  via: 22,
  /** How much dearer a millimetre of an urgent net is. */
  urgency: 12,
  /** By how many eighths of a turn. */
  bend: [0, 1.6, 5],
  /** For each step over another net's track, which then has to move. */
  crowding: 14,
  /** For each time that a slot has been fought over. */
  history: 1.5,
  /** For each millimetre through the plane behind the USB pair. A crossing takes about two. */
  shield: 35,
  /** The same where that price jams a board. It still keeps tracks from running along there. */
  easedShield: 4,
  /** Above 1, the search trusts its estimate and looks at far fewer nodes, for tracks that are a little longer. */
  heuristicWeight: 1.15,
  /** The same for a feeder. It crosses a full board, where a millimetre costs far more than the estimate says. */
  feederWeight: 1.6,
} as const

/**
 * How many times dearer a crossing is for a link that has been laid so often. A crossing starts out cheaper than two
 * vias, so in a crowded place links would tear each other up without end.
 */
export const reluctanceAfter = (tries: number): number => Math.min(20, 1 + 2 * Math.max(0, tries - 2))

type Prices = [level: number, slanted: number, upright: number]

/**
 * The price of a millimetre on the top layer and on the bottom. Tracks run up and down on top, left and right below.
 * A column leaves the bottom at once, so that one via beside each pad serves the links above and below it.
 */
const PRICES: Record<LinkKind, [Prices, Prices]> = {
  local: [
    [1.2, 1.1, 1],
    [1, 1.1, 1],
  ],
  row: [
    [1.7, 1.3, 1.2],
    [1, 1.1, 1.3],
  ],
  column: [
    [1.4, 1.08, 1],
    [2.2, 2.4, 2.4],
  ],
  feeder: [
    [1.6, 1.15, 1],
    [1, 1.12, 1.5],
  ],
}

/** The cost of one step, at `layer * 8 + direction`. */
export function stepCosts(kind: LinkKind, pitch: number): Float32Array {
  const costs = new Float32Array(16)
  for (let layer = 0; layer < 2; layer++) {
    const [level, slanted, upright] = PRICES[kind][layer]
    for (let d = 0; d < 8; d++) costs[layer * 8 + d] = pitch * (d & 1 ? Math.SQRT2 * slanted : d & 2 ? upright : level)
  }
  return costs
}

export const eighthsBetween = (a: number, b: number): number => Math.min((a - b + 8) % 8, (b - a + 8) % 8)

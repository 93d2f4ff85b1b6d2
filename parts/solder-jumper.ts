import { box } from "../geometry/polygon"
import type { PartEntry } from "./entry"
import { footprint, label, smdPad } from "./footprint"
import type { Hand } from "./presence"

/** Two pads that the builder joins with a drop of solder, on one hand of a reversible board. */
export const solderJumper = (hand: Hand): PartEntry => ({
  footprint: footprint({
    name: "SolderJumper",
    side: "top",
    pads: [smdPad(1, "A", -0.65, 0, 1, 1.5), smdPad(2, "B", 0.65, 0, 1, 1.5)],
    // Paste would let a fab close the other hand's too.
    noPaste: true,
    courtyards: [{ side: "top", points: box(-4.4, -2.8, 4.4, 2.8) }],
    labels: [label("top", "{REF} JOIN", 0, 1.9), label("top", `IF ${hand.toUpperCase()}`, 0, -1.9)],
  }),
  purchases: [],
  isOnlyCopper: true,
  symbol: { left: ["A"], right: ["B"] },
})

import { describe, expect, test } from "vitest"
import type { CircuitJson } from "../../adapters/circuit-json/circuit"
import { elementsOf } from "../../adapters/circuit-json/circuit"
import { disc, gap } from "../../geometry/shape"
import { Controller, Key, KeyboardBoard } from "../../index"
import { CONTROLLERS } from "../../parts/controllers"
import { holeShape } from "../../parts/shared-holes"
import { SWITCHES } from "../../parts/switches"
import { renderCircuits } from "../../pipeline/stages"

// The figures are written out again here from the makers' pinouts, and compared with what tscircuit renders.

/** The columns' x, the first pin's y, and the pins from the USB end; `-` is not checked. Then the end row, from the left. */
const PINOUTS = {
  pico: [
    8.89,
    24.13,
    "GP0 GP1 GND GP2 GP3 GP4 GP5 GND GP6 GP7 GP8 GP9 GND GP10 GP11 GP12 GP13 GND GP14 GP15",
    "VBUS VSYS GND - V3_3 - GP28 AGND GP27 GP26 RUN GP22 GND GP21 GP20 GP19 GP18 GND GP17 GP16",
  ],
  promicro: [7.62, 12.7, "D3 D2 GND GND D1 D0 D4 C6 D7 E6 B4 B5", "RAW GND RST VCC F4 F5 F6 F7 B1 B3 B2 B6"],
  "elite-c": [
    7.62,
    12.7,
    "D3 D2 GND GND D1 D0 D4 C6 D7 E6 B4 B5",
    "- GND RST VCC F4 F5 F6 F7 B1 B3 B2 B6",
    "B7 D5 C7 F1 F0",
  ],
  "nice-nano": [
    7.62,
    12.7,
    "P0_06 P0_08 GND GND P0_17 P0_20 P0_22 P0_24 P1_00 P0_11 P1_04 P1_06",
    "RAW GND RST VCC P0_31 P0_29 P0_02 P1_15 P1_13 P1_11 P0_10 P0_09",
  ],
  kb2040: [
    7.62,
    12.7,
    "GP0 GP1 GND GND GP2 GP3 GP4 GP5 GP6 GP7 GP8 GP9",
    "RAW GND RST V3_3 GP29 GP28 GP27 GP26 GP18 GP20 GP19 GP10",
  ],
  "xiao-rp2040": [7.62, 7.62, "D0 D1 D2 D3 D4 D5 D6", "V5 GND V3_3 D10 D9 D8 D7"],
  "xiao-ble": [7.62, 7.62, "D0 D1 D2 D3 D4 D5 D6", "V5 GND V3_3 D10 D9 D8 D7"],
  "rp2040-zero": [
    7.62,
    10.16,
    "V5 GND V3_3 GP29 GP28 GP27 GP26 GP15 GP14",
    "GP0 GP1 GP2 GP3 GP4 GP5 GP6 GP7 GP8",
    "GP13 GP12 GP11 GP10 GP9",
  ],
  teensy2: [
    7.62,
    13.97,
    "GND B0 B1 B2 B3 B7 D0 D1 D2 D3 C6 C7",
    "VCC F0 F1 F4 F5 F6 F7 B6 B5 B4 D7 D6",
    "D5 - GND RST D4",
  ],
  "teensy-lc": [
    7.62,
    16.51,
    "GND B16 B17 D0 A1 A2 D7 D4 D2 D3 C3 C4 C6 C7",
    "VIN - V3_3 C2 C1 D6 D5 B2 B3 B1 B0 C0 D1 C5",
    "- - GND PROGRAM -",
  ],
  teensy32: [
    7.62,
    16.51,
    "GND B16 B17 D0 A12 A13 D7 D4 D2 D3 C3 C4 C6 C7",
    "VIN AGND V3_3 C2 C1 D6 D5 B2 B3 B1 B0 C0 D1 C5",
    "VBAT - GND PROGRAM -",
  ],
} as const

/** Holes as x, y and diameter; then the socket's pads, if any. */
const MX_POSTS = [
  [0, 0, 4],
  [-5.08, 0, 1.75],
  [5.08, 0, 1.75],
]
const CHOC_POSTS = [
  [0, 0, 3.4],
  [-5.5, 0, 1.9],
  [5.5, 0, 1.9],
]
const CHOC_V2_POSTS = [
  [0, 0, 5],
  [-5, -5.15, 1.6],
]
const CHOC_PINS = [
  [0, 5.9, 1.2],
  [5, 3.8, 1.2],
]
const CHOC_SOCKET = {
  holes: [
    [0, 5.95, 3],
    [5, 3.75, 3],
  ],
  pads: [
    [-3.275, 5.95],
    [8.275, 3.75],
  ],
}
const PATTERNS = {
  mx: [[...MX_POSTS, [-3.81, 2.54, 1.5], [2.54, 5.08, 1.5]], []],
  "mx-hotswap": [
    [...MX_POSTS, [-3.81, 2.54, 3], [2.54, 5.08, 3]],
    [
      [-7.085, 2.54],
      [5.842, 5.08],
    ],
  ],
  choc: [[...CHOC_POSTS, ...CHOC_PINS], []],
  "choc-hotswap": [[...CHOC_POSTS, ...CHOC_SOCKET.holes], CHOC_SOCKET.pads],
  "choc-v2": [[...CHOC_V2_POSTS, ...CHOC_PINS], []],
  "choc-v2-hotswap": [[...CHOC_V2_POSTS, ...CHOC_SOCKET.holes], CHOC_SOCKET.pads],
  "choc-v1-v2": [[...CHOC_V2_POSTS, ...CHOC_POSTS.slice(1), ...CHOC_PINS], []],
  "choc-v1-v2-hotswap": [[...CHOC_V2_POSTS, ...CHOC_POSTS.slice(1), ...CHOC_SOCKET.holes], CHOC_SOCKET.pads],
  ks33: [
    [
      [0, 0, 5.1],
      [-2.6, 5.75, 1.2],
      [4.4, 4.7, 1.2],
    ],
    [],
  ],
  "ks33-hotswap": [
    [
      [0, 0, 5.1],
      [-2.6, 5.75, 3],
      [4.4, 4.7, 3],
    ],
    [
      [-5.84, 5.75],
      [7.64, 4.7],
    ],
  ],
  alps: [
    [
      [-2.5, 4, 1.5],
      [2.5, 4.5, 1.5],
    ],
    [],
  ],
}

const WITH_SOLDER_HOLES = ["mx", "choc", "choc-v2", "choc-v1-v2"]

const render = async (part) =>
  (
    await renderCircuits(
      <KeyboardBoard width={150} height={80}>
        {part}
      </KeyboardBoard>,
      { schematic: false },
    )
  )[0]
const tidy = (rows: number[][]) => rows.map((row) => row.map((value) => (value + 1e-9).toFixed(3)).join(" ")).sort()
const holesOf = (circuit: CircuitJson) =>
  tidy(
    [...elementsOf(circuit, "pcb_hole"), ...elementsOf(circuit, "pcb_plated_hole")].map((hole) => [
      hole.x,
      hole.y,
      (hole as { hole_diameter: number }).hole_diameter,
    ]),
  )

test("every catalogue entry is in the tables", () => {
  // The bare chip has a file of its own.
  expect([...Object.keys(PINOUTS), "rp2040"].sort()).toEqual(Object.keys(CONTROLLERS).sort())
  expect([...Object.keys(PATTERNS), ...WITH_SOLDER_HOLES.map((id) => `${id}-hotswap-solder`)].sort()).toEqual(
    Object.keys(SWITCHES).sort(),
  )
})

test.each(WITH_SOLDER_HOLES)("%s-hotswap-solder takes the switch in its socket, and soldered half round", (id) => {
  const { pads, holes } = SWITCHES[`${id}-hotswap-solder`].footprint
  const openings = [...holes, ...pads.filter(({ drill }) => drill).map((pad) => ({ ...pad, diameter: pad.drill }))]
  const takes = ([x, y, diameter]) =>
    openings.some(
      (hole) => gap(disc({ x, y }, 0), { ...holeShape(hole), radius: 0 }) <= (hole.diameter - diameter) / 2 + 0.001,
    )
  const turned = PATTERNS[id][0].map(([x, y, diameter]) => [-x, -y, diameter])
  expect([...PATTERNS[`${id}-hotswap`][0], ...turned].filter((hole) => !takes(hole))).toEqual([])
  expect(pads.filter(({ drill }) => drill).map(({ name }) => name)).toEqual(["pin1", "pin2"])
})

describe.each([
  ["top", false, 1],
  ["top", true, -1],
  ["bottom", false, -1],
  ["bottom", true, 1],
] as const)("on the %s, face down: %s", (layer, faceDown, mirror) => {
  test.each(Object.keys(PINOUTS) as (keyof typeof PINOUTS)[])(
    "each pin of the %s is where the module has it",
    async (id) => {
      const circuit = await render(<Controller controller={id} layer={layer} faceDown={faceDown} pcbX={0} pcbY={0} />)
      const nameAt = (x: number, y: number) => {
        const pad = elementsOf(circuit, "pcb_plated_hole").find(
          (hole) => Math.hypot(hole.x - mirror * x, hole.y - y) < 0.001,
        )
        const port = elementsOf(circuit, "pcb_port").find(({ pcb_port_id }) => pcb_port_id === pad?.pcb_port_id)
        return elementsOf(circuit, "source_port")
          .find(({ source_port_id }) => source_port_id === port?.source_port_id)
          ?.name.replace(/^GND\d$/, "GND")
      }
      const [x, top, left, right, end = ""] = PINOUTS[id]
      const lastY = top - (left.split(" ").length - 1) * 2.54
      const found = (names: string, at: (i: number) => [number, number]) =>
        names
          .split(" ")
          .map((name, i) => (name === "-" || name === "" ? name : nameAt(...at(i))))
          .join(" ")
      expect(found(left, (i) => [-x, top - i * 2.54])).toBe(left)
      expect(found(right, (i) => [x, top - i * 2.54])).toBe(right)
      expect(found(end, (i) => [(i - 2) * 2.54, lastY])).toBe(end)
    },
  )
})

test.each(Object.keys(PATTERNS) as (keyof typeof PATTERNS)[])(
  "%s has the real switch's holes, turned but never mirrored when north-facing",
  async (id) => {
    const [holes, pads] = PATTERNS[id]
    for (const [facing, sign] of [
      ["south", 1],
      ["north", -1],
    ] as const) {
      const circuit = await render(<Key name="SW1" switch={id} facing={facing} pcbX={0} pcbY={0} />)
      const turned = (rows: number[][]) => tidy(rows.map(([x, y, ...rest]) => [sign * x, sign * y, ...rest]))
      const sockets = elementsOf(circuit, "pcb_smtpad") as { x: number; y: number; layer: string }[]
      expect(holesOf(circuit)).toEqual(turned(holes))
      expect(tidy(sockets.map(({ x, y }) => [x, y]))).toEqual(turned(pads))
      expect(sockets.filter(({ layer }) => layer !== "bottom")).toEqual([])
    }
  },
)

test.each([
  [1.75, 1, []],
  [
    2.25,
    1,
    [-11.938, 11.938].flatMap((x) => [
      [x, 6.985, 3.05],
      [x, -8.255, 3.99],
    ]),
  ],
  [
    6.25,
    1,
    [-50, 50].flatMap((x) => [
      [x, 6.985, 3.05],
      [x, -8.255, 3.99],
    ]),
  ],
  [
    1.25,
    2,
    [-11.938, 11.938].flatMap((y) => [
      [6.985, y, 3.05],
      [-8.255, y, 3.99],
    ]),
  ],
])("a %su by %su key has its stabilizer's holes", async (width, height, holes) => {
  const circuit = await render(<Key name="SW1" width={width} height={height} pcbX={0} pcbY={0} />)
  expect(holesOf(circuit)).toEqual(tidy([...PATTERNS["mx-hotswap"][0], ...holes]))
})

import lzString from "lz-string"
import { expect, test } from "vitest"
import { round, toWorld } from "../../geometry/point"
import { convertLayout } from "../../layouts/convert"
import { readLayout } from "../../layouts/read-layout"
import { partsOf, planOf, warningsOf } from "../support/plans"

const rotations = (text: string) => readLayout(text).keys.map((key) => key.switchRotation ?? 0)

test.each([
  ["a plate generator's flag", '[{_r:90},"A","B",{_s:0},"C"]', [-90, 0, 0]],
  ["an angle that is given again", '[{_r:90},"A","B",{_r:90},"C"]', [-90, 0, -90]],
  ["ai03's _rc", '[{_rc:90},"A","B"]', [-90, 0]],
  ["a rotation that is ended", '[{_r:90},"A","B",{_r:0},"C"]', [-90, -90, 0]],
  ["one that is ended after the last key", '[{_r:90},"A","B",{_r:0}]', [-90, -90]],
  ["kle-ng's metadata", '{spacing_x:18,spacing_y:17},[{_r:180},"A","B"]', [180, 180]],
  [
    "kle-ng's link",
    `https://example.com/#share=${lzString.compressToEncodedURIComponent('[[{"_r":90},"A","B"]]')}`,
    [-90, -90],
  ],
  ["a stabilizer's rotation before short keys", '[{_rs:180,w:2},"A","B"]', [0, 0]],
])("%s shows how long a rotation holds", (_, text, angles) => {
  expect(rotations(text)).toEqual(angles)
  expect(readLayout(text).notes).toBeUndefined()
})

test("where nothing shows it, a rotation is for one key, with a warning", () => {
  const text = '["A",{_r:90},"B"],["C"]'
  expect(rotations(text)).toEqual([0, -90, 0])
  expect(warningsOf(readLayout(text))).toEqual([expect.stringMatching(/key 2 in row 1 .* alone.*kle-ng.*\{_r:0\}/)])
})

test("what is written as KLE means the same in both readings", () => {
  const layout = readLayout('["A",{_r:90},"B","C",{_r:0}]')
  expect(readLayout(convertLayout(layout, "kle"))).toEqual(layout)
  const bare = readLayout('[{w:2,_s:0},"A",{w:6,_ss:true},"B"]')
  expect(readLayout(convertLayout(bare, "kle")).keys).toEqual(bare.keys)
})

/** From the first key's switch: the bar's switch, and its stabilizer's screws. */
function barPlaces(text: string) {
  const [first, bar] = partsOf(planOf(readLayout(text)), "key")
  const screws = bar.footprint.holes.filter(({ diameter }) => diameter === 3.05).map((hole) => toWorld(bar.pose, hole))
  return [bar.pose, ...screws.sort((a, b) => a.x - b.x)].map(({ x }) => round(x - first.pose.x, 3))
}

test("_ss moves the switch under a bar that stays where it is drawn", () => {
  expect(barPlaces('["A",{w:6,_ss:true},"B","C"]')).toEqual([76.2, 19.05, 114.3])
  expect(barPlaces('["A",{w:6,_ss:true,_rs:180},"B","C"]')).toEqual([57.15, 19.05, 114.3])
})

test("a bar that is drawn around its off-centre switch gives the same board", () => {
  expect(barPlaces('["A",{x:0.5,w:6,_ss:true},"B",{x:-0.5},"C"]')).toEqual([76.2, 19.05, 114.3])
})

test("_s:0 leaves one key without a stabilizer, and needs no warning", () => {
  const plan = planOf(readLayout('[{w:2,_s:0},"A",{w:2},"B"]'))
  expect(partsOf(plan, "key").map(({ part }) => part.stabilizer?.halfSpan)).toEqual([undefined, 11.938])
  expect(warningsOf(plan)).toEqual([])
})

test("_t names the switch if every key has it, and is else a warning", () => {
  expect(readLayout('[{_t:4},"A",{_t:4},"B"]').hints).toEqual({ switch: "alps" })
  expect(warningsOf(readLayout('["A",{_t:4},"B"]'))).toEqual([expect.stringMatching(/"_t" .* key 2 in row 1/)])
})

test("a stabilizer whose span is in doubt is a warning, until the span is given", () => {
  const layout = [[{ w: 4.5 }, "Space"]]
  expect(warningsOf(planOf(layout))).toEqual([
    expect.stringMatching(/66\.68 mm apart.*69\.34.*stabilizerSpans=\{\{"4\.5"/),
  ])
  expect(warningsOf(planOf(layout, { stabilizerSpans: { 4.5: 70 } }))).toEqual([])
  expect(warningsOf(planOf([[{ w: 3.5 }, "Space"]]))).toEqual([expect.stringMatching(/38\.1 mm apart.*3\.5u/)])
})

import { expect, test } from "vitest"
import { legendKeycode } from "../../layouts/keycodes/legend-keycodes"
import { readLayout } from "../../layouts/read-layout"

const mainLegends = (row: string[]) => readLayout(JSON.stringify([row])).keys.map((key) => key.legends[0])

test("numbers in one corner of every key are no legends", () => {
  expect(mainLegends(["1\nQ", "2\nW", "3\nE"])).toEqual(["Q", "W", "E"])
  expect(mainLegends(["9\nEsc", "10\nTab", "11\n1", "12"])).toEqual(["Esc", "Tab", "1", undefined])
})

test("a pad's digits and numbers stay", () => {
  expect(mainLegends(["7\nHome", "8\n↑", "9\nPgUp"])).toEqual(["7", "8", "9"])
  expect(mainLegends(["9", "10", "11"])).toEqual(["9", "10", "11"])
})

test("a second legend is the main one only under its shifted symbol", () => {
  expect(mainLegends(["␣\n←", "⌫\n0", ";\n⌘", ",\n2", "!\n↑", "🔊\n3"])).toEqual(["␣", "⌫", ";", ",", "!", "🔊"])
  expect(mainLegends(["!\n1", "/\n7", ";\n,", "?\nß", "`\n´"])).toEqual(["1", "7", ",", "ß", "´"])
})

test.each([
  ["˄", "KC_UP"],
  ["˂", "KC_LEFT"],
  ["⮝", "KC_UP"],
  ["▽", "KC_DOWN"],
  ["Esc/Ctrl", "LCTL_T(KC_ESC)"],
  ["Fn / Space", "LT(1,KC_SPC)"],
  ["Z (Right Shift)", "RSFT_T(KC_Z)"],
  ["//Alt", "LALT_T(KC_SLSH)"],
  ["Ctrl/Cmd", "KC_LCTL"],
  ["Home/End", "KC_HOME"],
  ["Play/Pause", "KC_MPLY"],
  ["On/Off", undefined],
])("the legend %s is %s", (legend, keycode) => {
  expect(legendKeycode(legend)).toBe(keycode)
})

import { expect, test } from "vitest"
import { DesignError } from "../../errors"
import { toLayout } from "../../layouts/to-layout"
import { BUILD_OPTIONS } from "../../options/build-options"
import { parseFlag } from "../../options/flags"
import { inFlags } from "../../options/wording"
import { controllerSpec } from "../../parts/look-up"
import { planKeyboard } from "../../planning/plan-keyboard"
import { gridOf } from "../support/plans"

function refusalOf(layout, options) {
  try {
    planKeyboard(toLayout(layout), options)
  } catch (error) {
    if (error instanceof DesignError) return error.message
    throw error
  }
  return "It was built."
}

/** The options of somebody who types what one way says. */
function following(way, options) {
  const [added, dropped = ""] = way.split(/(?:^| and )without /)
  const next = { ...options }
  for (const [, name, text] of added.matchAll(/--(\w+)(?: (?!--)(\S+))?/g)) {
    next[name] = text === undefined ? true : parseFlag(name, BUILD_OPTIONS[name], text)
  }
  for (const [, name] of dropped.matchAll(/--(\w+)/g)) delete next[name]
  return next
}

const apart = [
  ["a", "b", { x: 3 }, "c", "d"],
  ["e", "f", { x: 3 }, "g", "h"],
]

test.each([
  [gridOf(5, 14), { controller: "nice-nano", display: "nice-view" }, "with --split, or without --display"],
  [gridOf(4, 6), { controller: "xiao-ble", display: "nice-view" }, "with --controller nice-nano"],
  [gridOf(2, 2), { display: "nice-view" }, "with --controller nice-nano, or with --display oled"],
  [gridOf(5, 8), { controller: "xiao-rp2040", rgb: true }, "with --controller pico"],
  [gridOf(4, 6), { controller: "nice-nano", matrix: "direct" }, "with --matrix auto"],
  [gridOf(2, 4), { controller: "teensy-lc", split: true }, "with --controller pico"],
  [gridOf(7, 12), { controller: "xiao-ble", rgb: true }, "with --controller nice-nano --split"],
  [apart, { split: true, reversible: true, encoders: [1] }, "with --encoders 1,4, or without --reversible"],
])("%#: each way that an error offers gives a board, and a wireless one stays so", (layout, options, first) => {
  const [, ways = ""] = inFlags(refusalOf(layout, options)).match(/ Build (.*)\.$/) ?? []
  expect(ways).toContain(first)
  for (const way of ways.split(", or ")) {
    const next = following(way, options)
    expect(refusalOf(layout, next)).toBe("It was built.")
    if (options.controller)
      expect(controllerSpec(next.controller).wireless).toBe(controllerSpec(options.controller).wireless)
  }
})

test("where no option helps, none is offered", () => {
  expect(refusalOf(gridOf(10, 18), { controller: "nice-nano" })).toMatch(/a nice!nano has 18\. Use fewer keys\.$/)
})

test("an encoder with no image is named", () => {
  expect(refusalOf(apart, { split: true, reversible: true, encoders: [1] })).toContain(
    'key 1 ("a") is an encoder and its image, key 4 ("d"), a switch',
  )
})

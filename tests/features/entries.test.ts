import { expect, test } from "vitest"
import { entryOf } from "../../features/catalogue"
import { FEATURE_PARTS } from "../../features/index"

test("each line of a device is among the needs of its part, so that the checks trace it", () => {
  const devices = Object.entries(FEATURE_PARTS).filter(([kind, { device }]) => device && kind !== "encoder")
  expect(devices.length).toBeGreaterThan(8)
  for (const [kind, { device }] of devices) {
    const lines = Object.keys(device.lines).filter((line) => line !== device.chain?.input)
    expect(Object.keys(entryOf({ kind }).needs ?? {}), kind).toEqual(expect.arrayContaining(lines))
  }
})

import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { keyloom } from "./keyloom"
import { scratchFolder } from "./scratch"

test("the commands of docs/revisions.md say what the page shows", async () => {
  const shown = [...readFileSync("docs/revisions.md", "utf8").matchAll(/^ {4}\s*([^…\s].*)/gm)].map(([, line]) => line)
  const [first, second, ...said] = shown
  const folder = scratchFolder()
  const run = (command: string) => keyloom(folder, [...command.split(" ").slice(2), "--only", "pcb,mechanical"])
  expect((await run(first)).status).toBe(0)
  const { stderr } = await run(second)
  expect(said.length).toBeGreaterThan(1)
  for (const line of said) expect(stderr).toContain(line)
})

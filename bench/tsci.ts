import { execFileSync } from "node:child_process"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { openDevPage } from "../tests/system/tsci-dev-page"
import { type TsciSandbox, tsciSandbox } from "../tests/system/tsci-project"
import { WITHOUT_LAST_KEY, withKeyMoved } from "./edits"
import type { Target } from "./targets"
import { againstEarlier, type Trial, timed } from "./turns"

/** Times a project of the 60% that `keyloom init` made. Each release runs with the tscircuit of its own checkout. */
export async function benchTsci(runs: number): Promise<Target[]> {
  const closers: (() => Promise<void>)[] = []
  const against = (
    what: string,
    trialOf: (sandbox: TsciSandbox, project: string, command: string) => Trial | Promise<Trial>,
  ): Promise<Target[]> =>
    againstEarlier(what, { runs, atLeast: 1 }, async (command) => {
      const sandbox = await tsciSandbox(join(command, "../.."))
      closers.unshift(sandbox.close)
      return trialOf(sandbox, sandbox.project("sixty", "--layout", "default60"), command)
    })
  const editing = async (sandbox: TsciSandbox, project: string): Promise<Trial> => {
    const { browser, page } = await openDevPage(sandbox, project)
    closers.unshift(() => browser.close())
    await page.getByText("0 errors", { exact: true }).waitFor()
    await page.getByRole("tab", { name: "Schematic" }).click()
    await page.locator("svg text", { hasText: "SW61" }).waitFor()
    let edits = 0
    return () =>
      timed(async () => {
        // The viewer draws again only when the number of elements changes, so a key goes and comes back.
        const isWhole = ++edits % 2 === 0
        writeFileSync(join(project, "layout.json"), isWhole ? withKeyMoved(edits) : WITHOUT_LAST_KEY)
        await page.locator("svg text", { hasText: "SW61" }).waitFor({ state: isWhole ? "visible" : "detached" })
      })
  }
  try {
    return [
      ...(await against(
        "build index.tsx",
        (_, cwd, command) => () =>
          timed(() =>
            execFileSync(process.execPath, [command, "build", "index.tsx", "-o", `out-${Date.now()}`], {
              cwd,
              stdio: "pipe",
            }),
          ),
      )),
      ...(await against(
        "tsci export -f gerbers",
        (sandbox, project) => () => timed(() => sandbox.tsci(project, "export", "index.tsx", "-f", "gerbers")),
      )),
      ...(await against("tsci dev, an edit", editing)),
    ]
  } finally {
    for (const close of closers) await close()
  }
}

import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import ts from "typescript"
import { expect, test } from "vitest"
import { readLayout } from "../../layouts/read-layout"
import { advise } from "../../options/advice"
import { OPTION_PATHS } from "../../options/option-controls"
import { specOf } from "../../options/option-paths"
import { mention, mentionsIn } from "../../options/spec/mention"
import { expectation } from "../../options/spec/option-spec"
import { inControlWords, inFlags, isOptionPath } from "../../options/wording"
import { buildKeyboard } from "../../pipeline/build-keyboard"
import { IMPORTS } from "../architecture/imports"
import { keyloom } from "../cli/keyloom"
import { scratchFolder } from "../cli/scratch"

test.each([
  ['‹split="mirror"›', "--split mirror", "“Split: Add a mirrored half”"],
  ["‹split={true}› ‹rgb={false}›", "--split --no-rgb", "“Split: Two halves” and “RGB under each key: off”"],
  ["‹groundPlanes={false}›", "--no-ground-planes", "“Ground planes: off”"],
  ["‹fits›, or ‹rowPins›", "--fits, or --row-pins", "“Standard case”, or “Row pins”"],
  ["‹case.textOn›", "--case-text-on", "“Text on”"],
  [mention("exclude", ["a ›b"]), "--exclude 'a ›b'", "“Leave out keys: a ›b”"],
  ['key 1 ("‹") and key 2 ("--rgb ‹x›")', undefined, undefined],
])("%s", (message, flags = message, labels = message) => {
  expect([inFlags(message), inControlWords(message)]).toEqual([flags, labels])
})

test("one mistake is told in flags by the command, and in props for a board file", async () => {
  const folder = scratchFolder()
  const board = 'import { Keyboard } from "keyloom"\nexport default () => <Keyboard layout="macropad" reversible />'
  writeFileSync(join(folder, "board.tsx"), board)
  expect((await keyloom(folder, ["build", "board.tsx"])).stderr).toContain('‹split="mirror"›')
  const { stdout, stderr } = await keyloom(folder, ["build", "macropad", "--reversible", "--json"])
  for (const output of [stdout, stderr]) expect(output).toContain("if the layout is one half, --split mirror.")
})

test("of a build's files, the page has labels, the report has flags, and no other that people read has a mention", async () => {
  const { files } = await buildKeyboard('["A","B"]', { multiLayout: true, only: ["pcb", "firmware", "preview"] })
  expect(files["index.html"]).toContain("as without “Every layout option”")
  expect(files["report.json"]).toContain("as without --multi-layout")
  const mentioning = Object.keys(files).filter((path) => String(files[path]).includes("‹"))
  expect(mentioning.filter((path) => !/(circuit|lock)\.json$/.test(path))).toEqual([])
})

test("the notes in a design file of 0.2.0 named flags, and now name options", () => {
  const note = advise("A half.", "Name its --switch, and build with", { split: "mirror", reversible: true })
  const text = inFlags(note.text)
  const layout = { keys: [{ id: "a", x: 0, y: 0 }], notes: [text, "Give --encoders."], advice: [{ ...note, text }] }
  const { notes, advice } = readLayout(JSON.stringify({ format: "keyloom-design", version: 1, layout }))
  expect(notes).toEqual([
    'A half. Name its ‹switch›, and build with ‹split="mirror"› ‹reversible={true}›.',
    "Give ‹encoders›.",
  ])
  expect(advice[0].text).toBe(notes[0])
})

/** The command and the components speak only to their own users. The others write for programs or for the page. */
const OWN_WORDS = /^(cli|components|tests|bench|scripts|boards|outputs\/page)\/|^vitest|\/workflow\.ts$/

/** Each piece of a sentence in the code that the studio runs, with its file. */
const SENTENCES = [...IMPORTS.keys()]
  .filter((file) => !OWN_WORDS.test(file))
  .flatMap((file) => {
    const found: [file: string, text: string][] = []
    const visit = (node: ts.Node): void => {
      const isText = ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node) || ts.isJsxText(node)
      if (isText && /\w \S|‹\w/.test(node.text)) found.push([file, node.text])
      ts.forEachChild(node, visit)
    }
    visit(ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest))
    return found
  })

test("every mention is of an option, and of a value that it takes", () => {
  const all = SENTENCES.flatMap(([, text]) => mentionsIn(text))
  expect(all.length).toBeGreaterThan(100)
  const isRight = ({ path, value }) => isOptionPath(path) && (value === undefined || !expectation(specOf(path), value))
  expect(all.filter((each) => !isRight(each))).toEqual([])
})

test("no sentence that the studio can show has a flag or a prop", () => {
  const props = OPTION_PATHS.map((path) => path.replace("case.", "")).filter((name) => /[A-Z]/.test(name))
  // git and ergogen have flags of their own.
  const unseen = new RegExp(`(?<!var\\(|update |ergogen )--[a-z]{2}|‹\\w|\\b(${props.join("|")})\\b`)
  expect(SENTENCES.filter(([, text]) => unseen.test(inControlWords(text)))).toEqual([])
})

test.each([
  ["elite-c", "of an Elite-C"],
  ["promicro", "of a Pro Micro"],
  ["rp2040", "which an RP2040 is not"],
] as const)("a message has the article that %s takes", async (controller, words) => {
  await expect(buildKeyboard("macropad", { controller, pointer: "pmw3610" })).rejects.toThrow(words)
})

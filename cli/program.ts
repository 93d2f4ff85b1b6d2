import { Command, CommanderError, Option } from "commander"
import { KeyloomError } from "../errors"
import { layouts } from "../layouts/built-in"
import { LAYOUT_FORMATS } from "../layouts/convert/index"
import type { ReadOptions } from "../layouts/read-layout"
import { type BuildOptions, OUTPUT_OPTIONS } from "../options/build-options"
import { CASE_OPTIONS, type CaseOptions } from "../options/case-options"
import { CASE_PREFIX } from "../options/flags"
import type { KeyboardOptions } from "../options/keyboard-options"
import { KEYBOARD_OPTIONS } from "../options/keyboard-options"
import { READ_OPTIONS } from "../options/read-options"
import { KEYCAP_SET_OPTIONS, type KeycapSetOptions } from "../outputs/mechanical/keycaps/options"
import { description, version } from "../package.json"
import type { BuildFlags, Session } from "./commands/build"
import type { ConvertFlags } from "./commands/convert"
import type { InitFlags } from "./commands/init"
import type { KeycapsFlags } from "./commands/keycaps"
import type { StudioFlags } from "./commands/studio"
import { addFlags, withBareSplit } from "./table-flags"
import { speakOf, warn } from "./terminal"

const LAYOUT_HELP = `a KLE, VIA, Vial, QMK, ZMK, Ergogen or design file, github:owner/repo[/path], - for standard input, or a built-in layout (${Object.keys(layouts).join(", ")})`
const FORCE_HELP = "overwrite files that you have edited, and keep the edits in .keyloom-previous"

const addReadFlags = (command: Command): ReadOptions => addFlags(command, "Layout:", READ_OPTIONS)

/** The returned function gives the props, once the arguments are parsed. */
function addKeyboardFlags(command: Command): () => KeyboardOptions {
  const keyboard = addFlags<KeyboardOptions>(command, "Keyboard:", KEYBOARD_OPTIONS)
  const caseOptions = addFlags<CaseOptions>(command, "Plate and case:", CASE_OPTIONS, CASE_PREFIX)
  return () => (Object.keys(caseOptions).length > 0 ? { ...keyboard, case: caseOptions } : keyboard)
}

function addBuild(program: Command, args: string[], session?: Session): void {
  const command = program
    .command("build")
    .description("build the board, its firmware and its case")
    .argument("<layout>", `${LAYOUT_HELP}; a board file such as board.tsx; or an earlier build's folder`)
    .option("-o, --out <folder>", "where to write", "out")
    .option("--json", "print report.json on standard output")
    .option("--force", FORCE_HELP)
    .option("--watch", "build again whenever the layout, the board file or one of its imports changes")
  const output = addFlags<BuildOptions>(command, "Options:", OUTPUT_OPTIONS)
  const read = addReadFlags(command)
  const props = addKeyboardFlags(command)
  command.action(async (source: string, flags: BuildFlags) =>
    // Each build parses the arguments again, since a flag may name a file.
    flags.watch && !session
      ? (await import("./commands/watch")).watch(source, (lasting) => run(args, lasting))
      : (await import("./commands/build")).build(source, { ...output, ...read, ...props() }, flags, session),
  )
}

function addInit(program: Command): void {
  const command = program
    .command("init")
    .description("start a tscircuit project with a board file of your own")
    .argument("[folder]", "where to write it", ".")
    .option("--layout <layout>", `${LAYOUT_HELP} (default: default60, or arrow keys for a component)`)
    .option("--component", "keys to publish with tsci push, for others to add to their boards")
  const read = addReadFlags(command)
  const props = addKeyboardFlags(command)
  command.action(async (folder: string, flags: InitFlags) =>
    (await import("./commands/init")).init(folder, flags, read, props()),
  )
}

function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("write a layout in another format")
    .argument("<layout>", LAYOUT_HELP)
    .addOption(new Option("--to <format>", "the format to write").choices(LAYOUT_FORMATS).makeOptionMandatory())
    .option("-o, --out <file>", "where to write (default: standard output)")
    .option("--force", "replace the file if it exists")
  const read = addReadFlags(command)
  command.action(async (source: string, flags: ConvertFlags) =>
    (await import("./commands/convert")).convert(source, read, flags),
  )
}

function addKeycaps(program: Command): void {
  const command = program
    .command("keycaps")
    .description("make printable keycaps for a layout")
    .argument("<layout>", LAYOUT_HELP)
    .option("-o, --out <folder>", "where to write the folder keycaps", "out")
    .option("--force", FORCE_HELP)
  const read = addReadFlags(command)
  const options = addFlags<KeycapSetOptions>(command, "Keycaps:", KEYCAP_SET_OPTIONS)
  command.action(async (source: string, flags: KeycapsFlags) =>
    (await import("./commands/keycaps")).keycaps(source, read, options, flags),
  )
}

function addStudio(program: Command): void {
  const command = program.command("studio").description("serve the studio, which builds keyboards in your browser")
  const flags = addFlags<StudioFlags>(command, "Options:", {
    port: { kind: "number", unit: "", min: 0, max: 65535, whole: true, help: "where to listen; 0 takes any free port" },
  })
  command.action(async () => (await import("./commands/studio")).studio(flags))
}

function makeProgram(args: string[], session?: Session): Command {
  const program = new Command("keyloom").description(`${description}.`).version(version).exitOverride()
  program.showHelpAfterError("Add --help for the commands and their flags.")
  program.addHelpText("after", "\nExample:\n  keyloom build default60 --controller promicro -o out")
  addBuild(program, args, session)
  for (const add of [addInit, addConvert, addKeycaps, addStudio]) add(program)
  return program
}

/** Runs the command, and gives its exit status. */
export async function run(args: string[], session?: Session): Promise<number> {
  speakOf("flags")
  try {
    await makeProgram(args, session).parseAsync(withBareSplit(args), { from: "user" })
    return 0
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2
    if (error instanceof KeyloomError) {
      warn(`error: ${error.message}`)
      return error.exitCode
    }
    const details = (error instanceof Error && error.stack) || String(error)
    warn(`error: This is a fault in Keyloom ${version}. Please report it, with your input and these lines.\n${details}`)
    return 1
  }
}

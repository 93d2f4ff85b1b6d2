import { copyFileSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { basename } from "node:path"
import { type BuildOptions, build, type Metafile, transform } from "esbuild"
import { dependencies } from "../package.json"
import { withLazyStockRouter, withoutAssemblyDrawings } from "./core-plugins"
import { withLightGerberExporter, withSymbolsOnDemand } from "./light-packages"
import { withSharedShapes } from "./shared-shapes"
import { writeChunk } from "./write-chunk"

const COMMON = {
  bundle: true,
  metafile: true,
  external: Object.keys(dependencies),
  legalComments: "none",
  logLevel: "error",
} satisfies BuildOptions

/** Names stay, so that a fault's stack trace can be read, but for those in tscircuit's large chunk. */
const COMPACT = { minifyWhitespace: true, minifySyntax: true, target: "node20" } as const
const LARGE_CHUNK = 2_000_000

/** The files that went into a bundle. */
export const inputsOf = ({ outputs }: Metafile): string[] =>
  Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0))

export async function bundleLibrary(): Promise<string[]> {
  const { metafile } = await build({
    ...COMMON,
    // Not minified: the compiler of tsci dev cannot read that.
    entryPoints: ["index.tsx"],
    outfile: "dist/index.js",
    external: [...COMMON.external, "tscircuit"],
    format: "esm",
    platform: "browser",
    target: "es2022",
  })
  return inputsOf(metafile)
}

/** Its name changes with its content, as the code cache asks of every chunk. */
async function bundleStockRouter(): Promise<{ chunk: string; inputs: string[] }> {
  const {
    outputFiles: [{ path, text }],
    metafile,
  } = await build({
    ...COMMON,
    ...COMPACT,
    entryPoints: ["scripts/entries/stock-router.ts"],
    entryNames: "[name]-[hash]",
    outExtension: { ".js": ".cjs" },
    outdir: "bundle",
    platform: "node",
    write: false,
  })
  writeChunk(path, text)
  return { chunk: basename(path), inputs: inputsOf(metafile) }
}

/** One set of chunks serves the command and `keyloom/build`. They are CommonJS, which the code cache needs. */
export async function bundleCommand(): Promise<string[]> {
  const stockRouter = await bundleStockRouter()
  const { outputFiles, metafile } = await build({
    ...COMMON,
    ...COMPACT,
    // As an entry, core gets a chunk apart from our own code.
    entryPoints: { main: "scripts/entries/command.ts", build: "scripts/entries/build.ts", core: "@tscircuit/core" },
    entryNames: "[name]-[hash]",
    chunkNames: "chunk-[hash]",
    outExtension: { ".js": ".cjs" },
    outdir: "bundle",
    splitting: true,
    format: "esm",
    platform: "node",
    mainFields: ["module", "main"],
    define: { IS_BUNDLED: "true" },
    plugins: [
      withSharedShapes,
      withLightGerberExporter,
      withSymbolsOnDemand,
      withoutAssemblyDrawings,
      withLazyStockRouter(stockRouter.chunk),
    ],
    write: false,
  })
  await Promise.all(outputFiles.map(async ({ path, text }) => writeChunk(path, await toCommonJs(text))))

  const entry = (source: string): [name: string, exports: string[]] => {
    const found = Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint === source)
    if (!found) throw new Error(`The bundle has no chunk for ${source}`)
    return [basename(found[0]), found[1].exports]
  }
  const [buildChunk, buildExports] = entry("scripts/entries/build.ts")
  writeFileSync(
    "bundle/build.js",
    `import chunk from "./${buildChunk}"\nexport const { ${buildExports.join(", ")} } = chunk\n`,
  )
  await build({
    ...COMMON,
    entryPoints: ["cli/launch.ts"],
    outfile: "bundle/keyloom.cjs",
    platform: "node",
    banner: { js: "#!/usr/bin/env node" },
    define: { MAIN_CHUNK: JSON.stringify(entry("scripts/entries/command.ts")[0]), "import.meta.dirname": "__dirname" },
  })
  copyFileSync(createRequire(import.meta.url).resolve("manifold-3d/manifold.wasm"), "bundle/manifold.wasm")
  return [...inputsOf(metafile), ...stockRouter.inputs]
}

async function toCommonJs(code: string): Promise<string> {
  const result = await transform(code, {
    ...COMPACT,
    minifyIdentifiers: code.length > LARGE_CHUNK,
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { "import.meta.dirname": "__dirname", "import.meta.url": "__fileUrl" },
    // esbuild exports through two getters, which every call from one chunk into another would pay for.
    footer: "module.exports={...module.exports,__esModule:true}",
    banner: `"use strict";${code.includes("import.meta.url") ? 'var __fileUrl=require("node:url").pathToFileURL(__filename).href;' : ""}`,
  })
  return result.code
}

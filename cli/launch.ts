import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { basename, dirname, join } from "node:path"
import { setFlagsFromString } from "node:v8"
import { Script } from "node:vm"
import { isMainThread } from "node:worker_threads"

// The first file of the bundled command. It loads the other chunks with V8's code cache, which Node 20 offers only
// through node:vm. Chunks are ASCII, and named after their content, so a cache never meets code that it was not made from.

declare const MAIN_CHUNK: string

const CACHE_FOLDER = join(import.meta.dirname, ".cache", `${process.versions.v8}-${process.arch}`)
const loaded = new Map<string, { exports: unknown }>()
const uncached = new Map<string, Script>()

function load(path: string): unknown {
  const known = loaded.get(path)
  if (known) return known.exports
  const module = { exports: {} }
  loaded.set(path, module)

  const cachePath = join(CACHE_FOLDER, `${basename(path)}.bin`)
  const cachedData = readCache(cachePath)
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, "latin1")}\n})`
  const script = new Script(source, { filename: path, cachedData })
  if (!cachedData || script.cachedDataRejected) uncached.set(cachePath, script)

  const nodeRequire = createRequire(path)
  const require = (name: string): unknown =>
    name.startsWith("./") ? load(join(dirname(path), name)) : nodeRequire(name)
  script.runInThisContext()(module.exports, require, module, path, dirname(path))
  return module.exports
}

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path)
  } catch {
    return undefined
  }
}

/** Called last, and only for a run that went all the way, so that the cache holds every function that one needs. */
function saveCaches(status: number): void {
  if (status !== 0) return
  for (const [path, script] of uncached) {
    const draft = `${path}.${process.pid}-${isMainThread ? "main" : "worker"}`
    try {
      mkdirSync(CACHE_FOLDER, { recursive: true })
      writeFileSync(draft, script.createCachedData())
      renameSync(draft, path)
    } catch {
      // A read-only installation works without the cache.
      return
    }
  }
}

// In a run of seconds, Node 20's compiler takes as much processor time as the build itself, mostly over inlined code
// and over functions that are nearly done.
if (isMainThread && process.versions.v8.startsWith("11."))
  setFlagsFromString(
    "--max-inlined-bytecode-size-cumulative=100 --interrupt-budget=600000 --wasm-tiering-budget=100000000",
  )
// React's development build records a stack for every element.
process.env.NODE_ENV = "production"
process.once("exit", saveCaches)
load(join(import.meta.dirname, MAIN_CHUNK))

import type { Plugin } from "esbuild"

// Two packages take 80 ms to load, and the writers need little of either. tscircuit's core still gets the whole of both.

/** The Gerber exporter needs one self-contained function of circuit-json-util, and not the schemas that come with it. */
export const withLightGerberExporter: Plugin = {
  name: "with-light-gerber-exporter",
  setup(bundler) {
    const filter = /^@tscircuit\/circuit-json-util$/
    bundler.onResolve({ filter }, ({ path, importer }) =>
      importer.includes("circuit-json-to-gerber") ? { path, namespace: "light" } : undefined,
    )
    bundler.onLoad({ filter, namespace: "light" }, async ({ path }) => ({
      contents: `export ${(await import(path)).createBoardOwnerMap}`,
    }))
  },
}

/** schematic-symbols works out every symbol when it loads. Here each is a text that is parsed when it is asked for. */
export const withSymbolsOnDemand: Plugin = {
  name: "with-symbols-on-demand",
  setup(bundler) {
    const filter = /^schematic-symbols$/
    bundler.onResolve({ filter }, ({ path, importer }) =>
      importer.includes("node_modules") ? undefined : { path, namespace: "on-demand" },
    )
    bundler.onLoad({ filter, namespace: "on-demand" }, async () => {
      const { symbols } = await import("schematic-symbols")
      const texts = Object.entries(symbols).map(([name, symbol]) => [name, JSON.stringify(symbol)])
      const contents = `export const symbols = {}
        for (const [name, text] of ${JSON.stringify(texts)}) {
          let symbol
          Object.defineProperty(symbols, name, { get: () => (symbol ??= JSON.parse(text)) })
        }`
      return { contents }
    })
  },
}

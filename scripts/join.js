// Node spends most of a millisecond on each module that it loads, and these packages have over a hundred. So under the
// `node` export condition, each public module is a facade on one joined file. Other bundlers get the modules apart.
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs"
import { isAbsolute, join } from "node:path"
import { packageFolder, entryModules } from "./lib/workspace.js"

const modified = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0)

// Each entry is a facade of our own making. Given the real modules, Rollup would put everything in one of them, which
// would then export the internals too.
const FACADE = "facade:"
const isFacade = (id) => id.startsWith(FACADE)

const modules = {
  name: "facades and source maps",
  resolveId: (id) => (isFacade(id) ? id : null),
  load: (id) =>
    isFacade(id)
      ? `export * from ${JSON.stringify(id.slice(FACADE.length))}`
      : { code: readFileSync(id, "utf8"), map: readFileSync(`${id}.map`, "utf8") },
}

// One character past ASCII makes Node decode the whole file slowly, and keep it at two bytes a character.
const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`
const asciiOnly = {
  name: "ASCII only",
  // No line moves, so the source map stays.
  renderChunk: (code) => ({ code: code.replace(/[\u0080-\uffff]/g, escaped), map: null }),
}

for (const name of ["core", "node"]) {
  const dist = join(packageFolder(name), "dist")
  const joined = join(dist, "joined")
  if (modified(join(dist, ".tsbuildinfo")) <= modified(join(joined, "index.js"))) continue

  const { rollup } = await import("rollup")
  const bundle = await rollup({
    input: Object.fromEntries(entryModules(name).map((module) => [module, FACADE + join(dist, `${module}.js`)])),
    external: (id) => !id.startsWith(".") && !isAbsolute(id) && !isFacade(id),
    plugins: [modules, asciiOnly],
    preserveEntrySignatures: "strict",
    treeshake: { moduleSideEffects: "no-external" },
  })
  rmSync(joined, { recursive: true, force: true })
  await bundle.write({
    dir: joined,
    manualChunks: (id) => (isFacade(id) ? undefined : "all"),
    chunkFileNames: "internal/[name].js",
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    sourcemap: true,
    sourcemapExcludeSources: true,
  })
  // As it is, so that its namespaces are the modules' own. Rollup would make other, slower objects of them.
  writeFileSync(join(joined, "index.js"), readFileSync(join(dist, "index.js"), "utf8").replace(/^\/\/# .*/m, ""))
}

// The linter checks the direction of imports between folders. Its check for cycles passes over type imports.
import { readdirSync, readFileSync } from "node:fs"
import { dirname, join, relative } from "node:path"
import { expect, it } from "vitest"

const packages = join(import.meta.dirname, "../..")

const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  )

it.each(["core", "node", "testing", "platform"])("no imports of %s form a cycle, type imports included", (name) => {
  const root = join(packages, name, "src")
  const done = new Set()
  const cycles = []
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].map((at) => relative(root, at)))
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...trail, file])
    done.add(file)
  }
  visit(join(root, "index.ts"), [])
  expect(done.size).toBeGreaterThan(3)
  expect(cycles).toEqual([])
})

it("core's internals have no file outside their folders", () => {
  const folders = ["adapter", "buffer", "bytes", "driver", "effect", "format", "inflight", "service"]
  expect(readdirSync(join(packages, "core/src/internal")).sort()).toEqual(folders)
})

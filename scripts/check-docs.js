// Usage: node scripts/check-docs.js [PAGE...]
// Compiles every ```ts block of the Markdown pages as a module of its own, and runs each in an empty folder unless its
// fence says `no-run`. A block that imports vitest is run by vitest.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { join, relative, resolve } from "node:path"
import { compileInWorkspace, runInEmptyFolder } from "./lib/programs.js"
import { fail, publicPackages, root } from "./lib/workspace.js"

const allPages = () => {
  const docs = existsSync(join(root, "docs")) ? readdirSync(join(root, "docs")) : []
  return [
    ...[".", "examples", ...publicPackages.map((name) => `packages/${name}`)].map((folder) =>
      join(folder, "README.md"),
    ),
    ...docs.filter((file) => file.endsWith(".md")).map((file) => join("docs", file)),
  ].filter((page) => existsSync(join(root, page)))
}

const blocksOf = (page) => {
  const text = readFileSync(join(root, page), "utf8")
  const fences = text.matchAll(/^( *)(`{3,})(\w*)(.*)\n([^]*?)^ *\2$/gm)
  return Array.from(fences)
    .filter(([, , , language]) => language === "ts" || language === "typescript")
    .map(({ 4: flags, 5: code, index }) => {
      const line = text.slice(0, index).split("\n").length
      const isTest = /from "(@effect\/)?vitest"/.test(code)
      return {
        label: `${page}:${line}`,
        name: `${page.replaceAll(/[\\/]/g, "-")}-${line}${isTest ? ".test" : ""}`,
        // Padded so that the compiler's line numbers are the page's. Names from a git install mean the same packages.
        code: "\n".repeat(line) + code.replaceAll('from "effect-io/', 'from "@effect-io/'),
        isTest,
        runs: flags.trim() !== "no-run",
      }
    })
}

const named = process.argv.slice(2).map((page) => relative(root, resolve(process.env.INIT_CWD ?? ".", page)))
const blocks = (named.length > 0 ? named : allPages()).flatMap(blocksOf)
if (blocks.length === 0) fail("Found no ```ts block to check.")

const folder = compileInWorkspace("docs", Object.fromEntries(blocks.map(({ name, code }) => [`${name}.ts`, code])))
writeFileSync(join(folder, "vitest.config.js"), "export default {}\n")
const vitest = [join(root, "node_modules/vitest/vitest.mjs"), "run", "--root", folder]

for (const { label, name, isTest, runs } of blocks) {
  if (runs) runInEmptyFolder(process.execPath, [...(isTest ? vitest : []), join(folder, `${name}.js`)])
  console.log(`ok ${label} ${runs ? "ran" : "compiled"}`)
}

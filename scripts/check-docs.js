// Usage: node scripts/check-docs.js [PAGE...]
// Compiles every ```ts block of the Markdown pages as a module of its own, and runs each in an empty folder unless its
// fence says `no-run`. It does so on Effect 4 and on Effect 3, or on the one that the fence names: `effect4`, `effect3`.
// A block that imports vitest is run by vitest.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { join, relative, resolve } from "node:path"
import { effect4Project } from "./lib/effect4.js"
import { compileFiles, runInEmptyFolder, workspaceProject } from "./lib/programs.js"
import { fail, publicPackages, root } from "./lib/workspace.js"

/** How to make the project for each major, by its mark on a fence. */
const majors = { effect4: effect4Project, effect3: () => workspaceProject("docs") }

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
      const label = `${page}:${line}`
      const marks = flags.match(/\S+/g) ?? []
      const unknown = marks.find((mark) => mark !== "no-run" && !Object.hasOwn(majors, mark))
      if (unknown !== undefined) fail(`${label}: "${unknown}" is none of no-run, effect4 and effect3.`)
      const only = marks.filter((mark) => mark !== "no-run")
      return {
        label,
        name: `${page.replaceAll(/[\\/]/g, "-")}-${line}${isTest ? ".test" : ""}`,
        // Padded so that the compiler's line numbers are the page's. Names from a git install mean the same packages.
        code: "\n".repeat(line) + code.replaceAll('from "effect-io/', 'from "@effect-io/'),
        isTest,
        runs: !marks.includes("no-run"),
        majors: only.length > 0 ? only : Object.keys(majors),
      }
    })
}

const check = (major, blocks) => {
  const { folder, node, vitest } = majors[major]()
  console.log(`Compiling ${blocks.length} blocks on ${major}`)
  compileFiles(folder, Object.fromEntries(blocks.map(({ name, code }) => [`${name}.ts`, code])), { skipLibCheck: true })
  writeFileSync(join(folder, "vitest.config.js"), "export default {}\n")

  for (const { label, name, isTest, runs } of blocks) {
    const runner = isTest ? [vitest, "run", "--root", folder] : []
    if (runs) runInEmptyFolder(node, [...runner, join(folder, `${name}.js`)])
    console.log(`ok ${label} ${runs ? "ran" : "compiled"} on ${major}`)
  }
}

const named = process.argv.slice(2).map((page) => relative(root, resolve(process.env.INIT_CWD ?? ".", page)))
const blocks = (named.length > 0 ? named : allPages()).flatMap(blocksOf)
if (blocks.length === 0) fail("Found no ```ts block to check.")

for (const major of Object.keys(majors)) {
  const own = blocks.filter((block) => block.majors.includes(major))
  if (own.length > 0) check(major, own)
}

// Usage: node scripts/check-docs.js [PAGE | SOURCE.ts]...
// Compiles every ```ts block of the Markdown pages, and of the doc comments of the public modules, as a module of its
// own, and runs each in an empty folder unless its fence says `no-run`. It does so on Effect 4 and on Effect 3, or on
// the one that the fence names: `effect4`, `effect3`. A block that imports vitest is run by vitest.
import { execFile } from "node:child_process"
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { availableParallelism } from "node:os"
import { join, relative, resolve } from "node:path"
import { effect4Project } from "./lib/effect4.js"
import { compileFiles, workspaceProject } from "./lib/programs.js"
import { fail, publicModules, publicPackages, root, temporaryFolder } from "./lib/workspace.js"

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

const allSources = () =>
  [...publicPackages, "platform/v4"].flatMap((entry) => {
    const [name, subfolder = ""] = entry.split("/")
    return publicModules(entry).map((module) => join("packages", name, "src", subfolder, `${module}.ts`))
  })

const lineAt = (text, index) => text.slice(0, index).split("\n").length

/** The Markdown of a source file's doc comments, with every line at its number in the file. */
const docCommentsOf = (source, code) => {
  const text = code.replace(/^ *\/\*\*([^]*?)\*\/|.+/gm, (_, comment = "") => comment.replace(/^ *\* ?/gm, ""))
  const unchecked = /^ *@example\b(?!.*\n+`{3,}(ts|typescript)\b)/m.exec(text)
  if (unchecked) fail(`${source}:${lineAt(text, unchecked.index)}: @example must be followed by a \`\`\`ts block.`)
  return text
}

const blocksOf = (page) => {
  const content = readFileSync(join(root, page), "utf8")
  const text = page.endsWith(".ts") ? docCommentsOf(page, content) : content
  const fences = text.matchAll(/^( *)(`{3,})(\w*)(.*)\n([^]*?)^ *\2$/gm)
  return Array.from(fences)
    .filter(([, , , language]) => language === "ts" || language === "typescript")
    .map(({ 4: flags, 5: code, index }) => {
      const line = lineAt(text, index)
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

/** Runs a command in an empty folder, for a minute at most, and gives the report of its failure, if any. */
const failureOf = (command, args, env) =>
  new Promise((done) => {
    const options = { cwd: temporaryFolder(), env, timeout: 60_000, killSignal: "SIGKILL", maxBuffer: Infinity }
    const child = execFile(command, args, options, (error, stdout, stderr) =>
      done(error ? `${stdout}${stderr}\nFailed (${error.signal ?? `exit code ${error.code}`})` : undefined),
    )
    child.stdin.end()
  })

const check = async (major, blocks) => {
  const { folder, node, vitest } = majors[major]()
  console.log(`Compiling ${blocks.length} blocks on ${major}`)
  compileFiles(folder, Object.fromEntries(blocks.map(({ name, code }) => [`${name}.ts`, code])), { skipLibCheck: true })
  writeFileSync(join(folder, "vitest.config.js"), "export default {}\n")

  // Most of a block's time goes on loading Effect, so the blocks share a compile cache, and one runs on each core.
  const env = { ...process.env, NODE_COMPILE_CACHE: temporaryFolder() }
  const waiting = [...blocks]
  const failures = []
  const work = async () => {
    while (waiting.length > 0) {
      const { label, name, isTest, runs } = waiting.shift()
      const runner = isTest ? [vitest, "run", "--root", folder] : []
      const failure = runs ? await failureOf(node, [...runner, join(folder, `${name}.js`)], env) : undefined
      if (failure === undefined) console.log(`ok ${label} ${runs ? "ran" : "compiled"} on ${major}`)
      else failures.push(`${failure}: ${label} on ${major}`)
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work))
  if (failures.length > 0) fail(failures.join("\n\n"))
}

const named = process.argv.slice(2).map((page) => relative(root, resolve(process.env.INIT_CWD ?? ".", page)))
const blocks = (named.length > 0 ? named : [...allPages(), ...allSources()]).flatMap(blocksOf)
if (blocks.length === 0) fail("Found no ```ts block to check.")

for (const major of Object.keys(majors)) {
  const own = blocks.filter((block) => block.majors.includes(major))
  if (own.length > 0) await check(major, own)
}

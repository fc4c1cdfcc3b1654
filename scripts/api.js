// Writes the public API of each package to api/, so that a change to it shows in review, and demands a doc comment on
// every export. With --check it writes nothing, and fails if a report is out of date.
import { spawnSync } from "node:child_process"
import { mkdirSync, writeFileSync } from "node:fs"
import { join, relative } from "node:path"
import {
  build,
  fail,
  packageFolder,
  publicModules,
  publicPackages,
  readJson,
  root,
  temporaryFolder,
} from "./lib/workspace.js"

build(...publicPackages.map(packageFolder))
const { default: ts } = await import("typescript")
const prettier = await import("prettier")

const entries = [...publicPackages, "platform/v4"]

const inPackage = (entry, folder, file) => {
  const [name, subfolder = ""] = entry.split("/")
  return join(packageFolder(name), folder, subfolder, file)
}
const declarationFile = (entry, module) => inPackage(entry, "dist", `${module}.d.ts`)

const files = entries.flatMap((name) => publicModules(name).map((module) => declarationFile(name, module)))
// Effect's own types are printed by name and never looked into, so one program serves both majors.
const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022 })
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
const byName = (a, b) => Number(a.name > b.name) - Number(a.name < b.name)
const exportsOf = (file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).toSorted(byName)
const exported = new Set(files.flatMap(exportsOf).map(resolved))

/** The top-level statements of our own packages that declare a symbol. */
const statementsOf = (symbol) =>
  (symbol.declarations ?? [])
    .map((declaration) => (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration))
    .filter((node) => node.parent && ts.isSourceFile(node.parent))
    .filter((node) => !relative(root, node.parent.fileName).includes("node_modules"))

const print = (symbol) =>
  statementsOf(symbol)
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.parent).replace(/^(export )?/, ""))
    // Where a file lies in internal/ is no part of the API.
    .map((text) => text.replace(/import\("[^"]*internal\/[^"]*"\)\./g, ""))
    .join("\n")

/** Adds what `node` names and no module exports: users cannot import it, but it shapes their types. */
const collectHidden = (node, hidden) => {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
  const target = symbol && resolved(symbol)
  if (target && !exported.has(target) && !hidden.has(target) && statementsOf(target).length > 0) {
    hidden.add(target)
    for (const statement of statementsOf(target)) collectHidden(statement, hidden)
  }
  ts.forEachChild(node, (child) => collectHidden(child, hidden))
}

const section = (title, declarations) => `## ${title}\n\n\`\`\`ts\n${declarations.join("\n")}\n\`\`\`\n`
const isDocumented = (symbol) => symbol.getDocumentationComment(checker).length > 0

const problems = []

const report = (name) => {
  const hidden = new Set()
  const sections = publicModules(name).map((module) => {
    const declarations = exportsOf(declarationFile(name, module)).map((symbol) => {
      const target = resolved(symbol)
      if (!isDocumented(symbol) && !isDocumented(target)) {
        problems.push(`${relative(root, inPackage(name, "src", module))}.ts: ${symbol.name} has no doc comment.`)
      }
      for (const statement of statementsOf(target)) collectHidden(statement, hidden)
      const text = print(target)
      return text !== "" && target.name === symbol.name ? text : `${text}\nexport { ${target.name} as ${symbol.name} }`
    })
    return section(module, declarations)
  })
  if (hidden.size > 0) sections.push(section("Named above, but not exported", [...hidden].sort(byName).map(print)))
  return [`# @effect-io/${name}\n\nThe public API, written by \`npm run api\`.\n`, ...sections].join("\n")
}

const checking = process.argv.includes("--check")
const folder = checking ? temporaryFolder() : join(root, "api")
mkdirSync(folder, { recursive: true })
const style = { ...readJson(join(root, ".prettierrc.json")), parser: "markdown" }
for (const name of entries) {
  writeFileSync(join(folder, `${name.replace("/", "-")}.md`), await prettier.format(report(name), style))
}

if (
  checking &&
  spawnSync("git", ["--no-pager", "diff", "--no-index", "api", folder], { cwd: root, stdio: "inherit" }).status !== 0
) {
  problems.push("The public API differs from the reports in api/. If that is meant, run `npm run api` and commit them.")
}
if (problems.length > 0) fail(problems.join("\n"))

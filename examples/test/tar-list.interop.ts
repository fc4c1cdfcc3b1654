// tar-list against GNU tar, on archives that tar and npm have made.
import { closeSync, linkSync, mkdirSync, openSync, readFileSync, symlinkSync, writeFileSync, writeSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { runExample, runProgram, tempFolder } from "./support/example.js"

const DEEP = `${"d".repeat(60)}/${"e".repeat(60)}`

const run = async (command, args, cwd) => expect(await runProgram(command, args, { cwd })).toMatchObject({ code: 0 })

const expectSameListing = async (path, locale = "C.UTF-8") => {
  const env = { PATH: process.env.PATH, LC_ALL: locale }
  const theirs = await runProgram("tar", ["-tf", path], { env })
  expect(theirs).toMatchObject({ code: 0, stdout: expect.stringContaining("\n") })
  const expected = { code: 0, stdout: theirs.stdout, stderr: "" }
  expect(await runExample("tar-list", [path], { env })).toMatchObject(expected)
  return expected
}

const makeTree = (hasLongNames) => {
  const folder = tempFolder()
  const at = (name) => join(folder, "tree", name)
  mkdirSync(at(DEEP), { recursive: true })
  const names = [
    "empty",
    "with space",
    "grüße 日本 🙂",
    "new\nline\ttab",
    "back\\slash",
    "\x1b[31m\u0085",
    `${DEEP}/file`,
  ]
  if (hasLongNames) names.push(`${DEEP}/${"n".repeat(200)}`)
  names.forEach((name, index) => writeFileSync(at(name), Buffer.alloc(index * 256, "x")))
  writeFileSync(Buffer.concat([Buffer.from(at("latin")), Buffer.of(0xe9)]), "")
  linkSync(at("with space"), at("hard link"))
  symlinkSync(hasLongNames ? DEEP : "empty", at("symlink"))
  // More holes than the header of a sparse file can list.
  const sparse = openSync(at("sparse"), "w")
  for (let piece = 0; piece < 40; piece++) writeSync(sparse, "data", piece * 65536)
  closeSync(sparse)
  return folder
}

it.each([
  ["ustar", []],
  ["gnu", ["--sparse", "--label=volume"]],
  ["oldgnu", ["--gzip"]],
  ["pax", ["--sparse", "--pax-option=comment=everywhere"]],
  ["pax", ["--sparse", "--sparse-version=0.1", "--gzip"]],
])("lists the %s format, with %j", async (format, options) => {
  const folder = makeTree(format !== "ustar")
  await run("tar", [`--format=${format}`, ...options, "-cf", "archive", "tree"], folder)
  await expectSameListing(join(folder, "archive"))
})

it("lists the v7 format, and escapes all but ASCII in the C locale", async () => {
  const folder = tempFolder({ grüße: "x", plain: "" })
  await run("tar", ["--format=v7", "-cf", "archive", "grüße", "plain"], folder)
  await expectSameListing(join(folder, "archive"), "C")
})

it("lists what npm pack makes, from a file and from stdin", async () => {
  const folder = tempFolder({ "package.json": JSON.stringify({ name: "sample", version: "1.0.0" }), "é.js": "" })
  mkdirSync(join(folder, DEEP), { recursive: true })
  for (const name of ["file.js", `${"n".repeat(150)}.js`]) writeFileSync(join(folder, DEEP, name), name)
  await run("npm", ["pack", "--offline", "--ignore-scripts", "--no-update-notifier"], folder)
  const path = join(folder, "sample-1.0.0.tgz")
  const expected = await expectSameListing(path)
  const options = { input: readFileSync(path), env: { LC_ALL: "C.UTF-8" } }
  expect(await runExample("tar-list", ["-"], options)).toMatchObject(expected)
})

it("gives the names that tar gives for a cut archive, and fails as tar does", async () => {
  const folder = tempFolder({ a: "x", b: "x".repeat(50_000), c: "" })
  await run("tar", ["-cf", "archive", "a", "b", "c"], folder)
  const input = readFileSync(join(folder, "archive")).subarray(0, 30_000)
  expect(await runProgram("tar", ["-tf", "-"], { input })).toMatchObject({ code: 2, stdout: "a\nb\n" })
  expect(await runExample("tar-list", [], { input })).toMatchObject({ code: 1, stdout: "a\nb\n" })
})

it("accepts an archive with no end blocks, as tar does", async () => {
  const folder = tempFolder({ a: "x" })
  await run("tar", ["-cf", "archive", "a"], folder)
  writeFileSync(join(folder, "cut"), readFileSync(join(folder, "archive")).subarray(0, 1024))
  await expectSameListing(join(folder, "cut"))
})

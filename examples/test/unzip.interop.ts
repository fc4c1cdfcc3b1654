// unzip on archives that Info-ZIP's zip has made.
import { randomBytes } from "node:crypto"
import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { runExample, runProgram, tempFolder } from "./support/example.js"

const FILES = {
  "text.txt": Buffer.from("a line of text\n".repeat(50_000)),
  "grüße 日本": Buffer.from("PK\x07\x08 is no descriptor here"),
  empty: Buffer.alloc(0),
  noise: randomBytes(200_000),
}
const NAMES = Object.keys(FILES)

/** With "-" for a name, zip writes to a pipe, cannot go back to its headers, and so writes data descriptors. */
const zip = async (options, name = "a.zip", input = undefined) => {
  const cwd = tempFolder(FILES)
  const { code, bytes } = await runProgram(
    "zip",
    ["-q", ...options, name, ...(input && !options.includes("-z") ? ["-"] : NAMES)],
    { cwd, input },
  )
  expect(code).toBe(0)
  if (name === "-") writeFileSync(join(cwd, "a.zip"), bytes)
  return join(cwd, "a.zip")
}

it.each([
  ["deflated", [], "a.zip"],
  ["stored", ["-0"], "a.zip"],
  ["streamed", [], "-"],
  ["streamed and stored", ["-0"], "-"],
  ["Zip64", ["-fz"], "a.zip"],
  ["with a comment that looks like the end", ["-z"], "a.zip", "PK\x05\x06 and then more than enough text for a record"],
])("lists and prints an archive that is %s", async (_, options, name, input = undefined) => {
  const path = await zip(options, name, input)
  if (name === "-") expect(readFileSync(path)[6] & 8).toBe(8)
  expect(await runExample("unzip", [path])).toMatchObject({ code: 0, stdout: `${NAMES.join("\n")}\n`, stderr: "" })
  for (const member of NAMES) {
    const { code, bytes, stderr } = await runExample("unzip", [path, member])
    expect([code, stderr, bytes.equals(FILES[member])]).toEqual([0, "", true])
  }
})

it("reads from stdin what zip has made from stdin", async () => {
  const input = readFileSync(await zip([], "-", "piped\n".repeat(100)))
  expect(await runExample("unzip", ["-", "-"], { input })).toMatchObject({ code: 0, stdout: "piped\n".repeat(100) })
})

it.each([
  [["-P", "secret"], "encryption is not supported"],
  [["-Z", "bzip2"], "the compression method bzip2 is not supported"],
  [["-s", "64k"], "split archives are not supported"],
])("refuses zip %j by name", async (options, message) => {
  const stderr = expect.stringContaining(message)
  expect(await runExample("unzip", [await zip(options), "text.txt"])).toMatchObject({ code: 1, stdout: "", stderr })
})

import { closeSync, openSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { expect, it } from "vitest"
import { runExample, startExample, tempFolder } from "./support/example.js"

const lines = ["tea", "Café", "a.c"]
const windows = Buffer.from(`\ufeff${lines.join("\r\n")}\r\n`, "utf16le")
const latin1 = Buffer.from(`${lines.join("\n")}\n`, "latin1")

it("finds the same lines however a file was saved, gzipped or not", async () => {
  const cwd = tempFolder({ mac: `\ufeff${lines.join("\r")}`, windows, latin1 })
  const args = ["-in", "--encoding", "latin1", "^CAFÉ$", "mac", "windows", "latin1", "-"]
  expect(await runExample("grep", args, { cwd, input: gzipSync(windows) })).toMatchObject({
    code: 0,
    stdout: "mac:2:Café\nwindows:2:Café\nlatin1:2:Café\n(standard input):2:Café\n",
    stderr: "",
  })
})

it("names each file that it cannot read, goes on, and exits with 2", async () => {
  const cwd = tempFolder({ latin1, cut: gzipSync("x\n").subarray(0, -3), good: "a\n" })
  const { code, stdout, stderr } = await runExample("grep", ["a", "latin1", "missing", "cut", "good"], { cwd })
  expect([code, stdout]).toEqual([2, "latin1:tea\ngood:a\n"])
  expect(stderr).toMatch(
    /^grep: latin1: line 2, byte offset 7: .*--encoding.*\ngrep: open "missing".*\ngrep: cut: .*\n$/,
  )
})

it.each([
  [["-Fvc", "--lossy", "."], 0, "2\n", /^$/],
  [["-c", "--lossy", "coffee"], 1, "0\n", /^$/],
  [["("], 2, "", /^grep: Invalid regular expression/],
  [["--encoding", "klingon", "a"], 2, "", /^grep: "klingon" is not a known encoding/],
])("%j exits with %i", async (args, code, stdout, stderr) => {
  const result = await runExample("grep", args, { input: latin1 })
  expect(result).toMatchObject({ code, stdout, stderr: expect.stringMatching(stderr) })
})

it("prints a match while its input is still open", async () => {
  const { child, waitFor, done } = startExample("grep", ["a"])
  child.stdin.write("a\n")
  await waitFor(/^a\n/)
  child.stdin.end("b\n")
  expect(await done).toMatchObject({ code: 0, stdout: "a\n" })
})

it("does not search its own output", async () => {
  const cwd = tempFolder({ text: "a\n" })
  const found = openSync(join(cwd, "found"), "w")
  const { code, stderr } = await runExample("grep", ["a", "text", "found"], { cwd, stdio: ["ignore", found, "pipe"] })
  closeSync(found)
  expect([code, stderr]).toEqual([2, "grep: found: it is also the output\n"])
  expect(readFileSync(join(cwd, "found"), "utf8")).toBe("text:a\n")
})

import { createHash } from "node:crypto"
import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { examplePath, runExample, runProgram, tempFolder } from "./support/example.js"

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex")
const reportOf = (stdout) =>
  Object.fromEntries(
    stdout
      .trimEnd()
      .split("\n")
      .map((row) => row.split(/ {2,}/)),
  )

// Every byte value, and no valid UTF-8, over several of the copy's rounds.
const binary = Buffer.alloc(3_000_001).map((_, index) => (index * 7 + (index >> 11)) & 255)

describe("transfer", () => {
  it("sends a file of the project by default, and leaves no temporary file", async () => {
    const TMPDIR = tempFolder()
    const { code, stdout, stderr } = await runExample("transfer", [], { env: { ...process.env, TMPDIR } })
    const sample = readFileSync(join(import.meta.dirname, "../../pnpm-lock.yaml"), "utf8")
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
    expect(reportOf(stdout)).toMatchObject({
      bytes: String(Buffer.byteLength(sample)),
      lines: String(sample.split("\n").length - 1),
      speed: expect.stringMatching(/^\d+\.\d MB\/s$/),
      "SHA-256 sent": sha256(sample),
      "SHA-256 received": sha256(sample),
    })
    expect(readdirSync(TMPDIR)).toEqual([])
  })

  it.each([
    ["an empty file", "", "0"],
    ["a last line with no LF", "one\r\n\ntwo", "3"],
  ])("replaces DEST with %s", async (_, content, lines) => {
    const cwd = tempFolder({ from: content, to: "something longer than either" })
    const { code, stdout } = await runExample("transfer", ["from", "to"], { cwd })
    expect([code, reportOf(stdout).lines, readFileSync(join(cwd, "to"), "utf8")]).toEqual([0, lines, content])
  })

  it("sends binary data whole through a flaky writer, and reports the retries", async () => {
    const cwd = tempFolder({ from: binary })
    const { code, stdout } = await runExample("transfer", ["--flaky", "from", "to"], { cwd })
    expect([code, sha256(readFileSync(join(cwd, "to")))]).toEqual([0, sha256(binary)])
    expect(reportOf(stdout)).toMatchObject({
      retries: expect.stringMatching(/^[1-9]\d* after Interrupted, [1-9]\d* after short writes$/),
      "SHA-256 received": sha256(binary),
    })
  })

  it.each([
    [["missing", "old"], /"missing": no such file/],
    [["folder", "old"], /"folder": it is a directory/],
    [["old", "folder"], /"folder": it is a directory/],
    [["old", "missing/new"], /"missing\/new": no such file/],
    [["old", "old"], /is the file that is being sent/],
    [["old", "hard"], /is the file that is being sent/],
    [["old", "soft"], /is the file that is being sent/],
  ])("refuses %j in one line, and harms nothing", async (args, message) => {
    const cwd = tempFolder({ old: "precious" })
    mkdirSync(join(cwd, "folder"))
    linkSync(join(cwd, "old"), join(cwd, "hard"))
    symlinkSync("old", join(cwd, "soft"))
    const { code, stdout, stderr } = await runExample("transfer", args, { cwd })
    expect([code, stdout, stderr.split("\n").length]).toEqual([1, "", 2])
    expect(stderr).toMatch(message)
    expect(readFileSync(join(cwd, "old"), "utf8")).toBe("precious")
    expect(readdirSync(cwd).sort()).toEqual(["folder", "hard", "old", "soft"])
  })

  it.runIf(existsSync("/dev/full"))("says that the disk is full", async () => {
    const { code, stderr } = await runExample("transfer", ["from", "/dev/full"], { cwd: tempFolder({ from: binary }) })
    expect([code, stderr]).toEqual([1, 'transfer: write "/dev/full": no space left on the device (ENOSPC)\n'])
  })

  it("keeps the old DEST when the system stops taking bytes half way", async () => {
    const cwd = tempFolder({ from: binary, to: "precious" })
    const script = 'ulimit -f 1000; exec "$0" "$1" from to'
    const { code, stderr } = await runProgram("sh", ["-c", script, process.execPath, examplePath("transfer")], { cwd })
    expect([code, stderr]).toEqual([1, 'transfer: writeFileAtomic "to": the file is too large (EFBIG)\n'])
    expect([readFileSync(join(cwd, "to"), "utf8"), readdirSync(cwd).sort()]).toEqual(["precious", ["from", "to"]])
  })

  it("fails when DEST does not give back what was sent", async () => {
    const { code, stderr } = await runExample("transfer", ["from", "/dev/null"], { cwd: tempFolder({ from: "a" }) })
    expect([code, stderr]).toEqual([1, "transfer: the two sides differ\n"])
  })
})

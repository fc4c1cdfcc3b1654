// The examples make no more system calls than docs/performance.md says.
import { closeSync, openSync, readFileSync, realpathSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { examplePath, runProgram, tempFolder } from "./support/example.js"

const input = Buffer.alloc(64 * 2 ** 20, `${"a".repeat(63)}\n`)

/** Runs an example with `input` as a file and as stdin, and counts its calls on the files of its folder. */
const countCalls = async (name, args) => {
  const cwd = realpathSync(tempFolder({ input }))
  const stdio = [openSync(join(cwd, "input"), "r"), openSync(join(cwd, "stdout"), "w"), "pipe"]
  const flags = ["-f", "-qq", "-y", "-e", "trace=/^p?(read|write)(v2?|64)?$", "-o", "trace"]
  const result = await runProgram("strace", [...flags, process.execPath, examplePath(name), ...args], { cwd, stdio })
  stdio.slice(0, 2).forEach((fd) => closeSync(fd))
  expect(result).toMatchObject({ code: 0, stderr: "" })
  const calls = [...readFileSync(join(cwd, "trace"), "utf8").matchAll(/^\d+ +p?(read|write)\w*\(\d+<([^>]*)>/gm)]
  const count = (kind) => calls.filter((call) => call[1] === kind && call[2].startsWith(cwd)).length
  return { reads: count("read"), writes: count("write") }
}

it.each([
  ["cat", ["input"], 25, 25],
  ["wc", ["input"], 70, 1],
  ["tee", ["copy"], 70, 140],
  ["grep", ["-c", "a", "input"], 75, 1],
])("%s %j makes at most %i reads and %i writes for 64 MiB", async (name, args, mostReads, mostWrites) => {
  const { reads, writes } = await countCalls(name, args)
  expect(Math.min(reads, writes)).toBeGreaterThan(0)
  expect(reads).toBeLessThanOrEqual(mostReads)
  expect(writes).toBeLessThanOrEqual(mostWrites)
})

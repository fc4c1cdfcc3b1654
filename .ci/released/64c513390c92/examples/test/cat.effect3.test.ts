// These also cover what support/cli.ts does for every example.
import { once } from "node:events"
import { closeSync, openSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { runExample, startExample, tempFolder } from "./support/example.js"

const binary = Buffer.alloc(3_000_000, Buffer.from(Array.from({ length: 257 }, (_, index) => index)))

it("joins files and stdin, byte for byte", async () => {
  const cwd = tempFolder({ binary, empty: "", text: "no newline" })
  const { code, bytes, stderr } = await runExample("cat", ["text", "empty", "-", "binary", "-"], { cwd, input: binary })
  expect([code, stderr]).toEqual([0, ""])
  expect(bytes.equals(Buffer.concat([Buffer.from("no newline"), binary, binary]))).toBe(true)
})

it("reports each file that it cannot read, goes on, and exits with 1", async () => {
  const { code, stdout, stderr } = await runExample("cat", ["missing", ".", "a"], { cwd: tempFolder({ a: "A" }) })
  expect([code, stdout]).toEqual([1, "A"])
  expect(stderr).toMatch(/^cat: open "missing": no such file.*\ncat: \w+ "\.": it is a directory.*\n$/)
})

it("does not append a file to itself", async () => {
  const cwd = tempFolder({ log: "old\n", a: "A" })
  const log = openSync(join(cwd, "log"), "a")
  const { code, stderr } = await runExample("cat", ["log", "a"], { cwd, stdio: ["ignore", log, "pipe"] })
  closeSync(log)
  expect([code, stderr]).toEqual([1, 'cat: "log" is also the output\n'])
  expect(readFileSync(join(cwd, "log"), "utf8")).toBe("old\nA")
})

it("is silent when its reader leaves", async () => {
  const { child, done } = startExample("cat", ["binary", "missing"], { cwd: tempFolder({ binary }) })
  await once(child.stdout, "data")
  child.stdout.destroy()
  expect(await done).toMatchObject({ code: 0, stderr: "" })
})

it("passes input on as it comes, and exits with 130 at SIGINT", async () => {
  const { child, waitFor, done } = startExample("cat")
  child.stdin.write("no newline")
  await waitFor(/no newline/)
  child.kill("SIGINT")
  expect(await done).toMatchObject({ code: 130, stderr: "" })
})

it("prints its help, and exits with 2 for an unknown option", async () => {
  expect(await runExample("cat", ["--help"])).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Usage: cat/) })
  const stderr = "cat: Unknown option '--nope'\nTry 'cat --help'.\n"
  expect(await runExample("cat", ["--nope"])).toMatchObject({ code: 2, stdout: "", stderr })
})

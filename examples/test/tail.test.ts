import { appendFileSync, renameSync, writeFileSync } from "node:fs"
import { expect, it } from "vitest"
import { runExample, startExample, tempFolder } from "./support/example.js"

const MANY = Array.from({ length: 40_000 }, (_, index) => `line ${index}\n`)

it.each([
  ["two lines of three", "a\n\nc\n", "2", "\nc\n"],
  ["a last line with no end", "a\nb\r\nc", "2", "b\r\nc"],
  ["more lines than there are", "\na\n", "5", "\na\n"],
  ["no lines", "a\n", "0", ""],
  ["lines of several blocks", MANY.join(""), "20000", MANY.slice(-20_000).join("")],
])("prints %s, from a file and from stdin", async (_, input, count, stdout) => {
  const cwd = tempFolder({ input })
  expect(await runExample("tail", ["-n", count, "input"], { cwd })).toMatchObject({ code: 0, stdout })
  expect(await runExample("tail", ["-n", count], { input })).toMatchObject({ code: 0, stdout })
})

it("follows a file across a rename", async () => {
  const cwd = tempFolder({ log: MANY.join("") })
  const { waitFor } = startExample("tail", ["-n", "1", "-f", "log"], { cwd })
  await waitFor(/^line 39999\n$/)
  appendFileSync(`${cwd}/log`, "last\n")
  renameSync(`${cwd}/log`, `${cwd}/log.1`)
  writeFileSync(`${cwd}/log`, "new\n")
  expect((await waitFor(/^[^]*new\n/))[0]).toBe("line 39999\nlast\nnew\n")
})

it("fails on a missing file, unless it follows", async () => {
  const result = await runExample("tail", ["missing"], { cwd: tempFolder() })
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("no such file") })
})

import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { runExample, startExample, tempFolder } from "./support/example.js"

it("copies to stdout and to each file that it can open", async () => {
  const input = Buffer.alloc(2_000_000, Buffer.from([0, 255, 10, 13, 128, 65, 7]))
  const cwd = tempFolder({ old: "x".repeat(3_000_000) })
  const { code, bytes, stderr } = await runExample("tee", ["old", "no/folder", "new"], { cwd, input })
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^tee: open "no\/folder".*\n$/)])
  const copies = [bytes, readFileSync(join(cwd, "old")), readFileSync(join(cwd, "new"))]
  expect(copies.map((copy) => copy.equals(input))).toEqual([true, true, true])
})

it("appends, and passes input on as it comes", async () => {
  const cwd = tempFolder({ log: "old\n" })
  const { child, waitFor, done } = startExample("tee", ["-a", "log"], { cwd })
  child.stdin.write("one")
  await waitFor(/one/)
  child.stdin.end(" two")
  expect(await done).toMatchObject({ code: 0, stdout: "one two" })
  expect(readFileSync(join(cwd, "log"), "utf8")).toBe("old\none two")
})

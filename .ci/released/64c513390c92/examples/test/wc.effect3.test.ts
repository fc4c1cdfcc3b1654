import { expect, it } from "vitest"
import { runExample, tempFolder } from "./support/example.js"

it("counts each file and the total, and goes on after one that is missing", async () => {
  const cwd = tempFolder({ a: "one two\n\tthree\n", b: "", c: "no newline" })
  expect(await runExample("wc", ["a", "b", "missing", "c"], { cwd })).toMatchObject({
    code: 1,
    stdout: " 2  3 15 a\n 0  0  0 b\n 0  2 10 c\n 2  5 25 total\n",
    stderr: expect.stringMatching(/^wc: open "missing".*\n$/),
  })
})

it("counts a word once, wherever the reads cut it", async () => {
  expect((await runExample("wc", ["-w"], { input: "abcdef ".repeat(300_000) })).stdout).toBe("300000\n")
})

it("prints the chosen columns in their fixed order, and knows words past ASCII in a UTF-8 locale", async () => {
  const env = { ...process.env, LC_ALL: "C.UTF-8" }
  expect((await runExample("wc", ["-cw", "-"], { input: "да нет\n", env })).stdout).toBe("      2      12 -\n")
})

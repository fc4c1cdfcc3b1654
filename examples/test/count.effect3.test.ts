import { expect, it } from "vitest"
import { runExample, tempFolder } from "./support/example.js"

it("says what --cluster needs", async () => {
  expect(await runExample("count", ["--cluster", "k", "in"], { cwd: tempFolder({ in: "{}" }) })).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^count: --cluster needs Effect 4 and Node 22\.19 or later, but this is Effect 3 /),
  })
})

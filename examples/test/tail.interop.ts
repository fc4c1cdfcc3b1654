// tail -f while the real logrotate rotates its file.
import { appendFileSync, closeSync, openSync, readdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { runProgram, startExample, tempFolder } from "./support/example.js"

it.each(["create", "copytruncate"])("prints each line once in the %s mode", async (mode) => {
  const cwd = tempFolder({ log: "" })
  const log = join(cwd, "log")
  writeFileSync(join(cwd, "conf"), `${log} {\n  rotate 5\n  ${mode}\n}\n`, { mode: 0o644 })
  const env = { PATH: `${process.env.PATH}:/usr/sbin` }
  let [written, fd] = ["", openSync(log, "a")]
  const write = (text) => ((written += text), appendFileSync(fd, text))

  const { waitFor } = startExample("tail", ["-n", "1000", "-f", log])
  for (let round = 0; round < 3; round++) {
    // Each round is longer than the one before, so the size alone would not show a truncation.
    write(`round ${round}\n`.repeat(100 * (round + 1)) + `end ${round}\n`)
    await waitFor(new RegExp(`end ${round}\n`))
    expect(await runProgram("logrotate", ["--force", "--state", "state", "conf"], { cwd, env })).toMatchObject({
      code: 0,
    })
    // A daemon writes on until it is told to open the file again.
    write(`after ${round}\n`)
    closeSync(fd)
    fd = openSync(log, "a")
  }
  write("done\n")
  closeSync(fd)
  expect((await waitFor(/^[^]*done\n/))[0]).toBe(written)
  expect(readdirSync(cwd)).toContain("log.3")
})

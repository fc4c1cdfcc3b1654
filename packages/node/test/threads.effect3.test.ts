// Workers and clusters need a process of their own. It runs the built packages, on each Effect major.
import { execFileSync } from "node:child_process"
import { closeSync, openSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it, onTestFinished } from "vitest"
import { onPosix } from "../../../test/support/systems.js"
import { runProgram, tempFolder } from "../../../examples/test/support/example.js"
import { majors, programPath } from "./support/majors.js"

describe.each(majors)("on Effect %i", (_, flags) => {
  const run = (args, options) =>
    runProgram(process.execPath, ["--expose-gc", ...flags, programPath("threads"), ...args], options)
  const expectReport = async (args, expected, options) => {
    const { code, stdout, stderr } = await run(args, options)
    expect([code, stderr]).toEqual([0, ""])
    expect(JSON.parse(stdout)).toEqual(expected)
  }
  const inputFromFile = () => {
    const fd = openSync(join(tempFolder({ input: "for the process" }), "input"), "r")
    onTestFinished(() => closeSync(fd))
    return { stdio: [fd, "pipe", "pipe"] }
  }

  it("Stdio in a Worker is the Worker's own streams", () =>
    expectReport(["ownStreams"], [true, "terminal: false"], inputFromFile()))

  it("a Worker with no streams of its own has no input, and writes through its parent", async () => {
    expect(await run(["defaultStreams"], inputFromFile())).toMatchObject({
      code: 0,
      stdout: "<>",
      stderr: "terminal: false",
    })
  })

  it("signals are InvalidInput in a Worker", () =>
    expectReport(["signals"], ["InvalidInput", expect.stringMatching("Worker")]))

  it.runIf(onPosix)("a Worker closes a FIFO once (H1)", () => {
    const path = join(tempFolder(), "fifo")
    execFileSync("mkfifo", [path])
    return expectReport(["fifo", path], ["through the FIFO", true])
  })

  it("the workers of a cluster share a UDP port only if they name it", () =>
    expectReport(["udp"], { named: "shared", chosen: "own", connected: "own" }))
})

// The standard streams belong to a process, so each test starts one. It runs the built packages, on each Effect major.
import { once } from "node:events"
import { closeSync, openSync, readFileSync } from "node:fs"
import { setTimeout as sleep } from "node:timers/promises"
import { join } from "node:path"
import { describe, expect, it, onTestFinished } from "vitest"
import { onPosix } from "../../../test/support/systems.js"
import { runProgram, startProgram, tempFolder } from "../../../examples/test/support/example.js"
import { majors, programPath } from "./support/majors.js"

const program = programPath("stdio")

const open = (path, flags) => {
  const fd = openSync(path, flags)
  onTestFinished(() => closeSync(fd))
  return fd
}

describe.each(majors)("on Effect %i", (major, flags) => {
  const start = (args, options) => startProgram(process.execPath, [...flags, program, args].flat(), options)
  const run = (args, options) => runProgram(process.execPath, [...flags, program, args].flat(), options)

  it("reads a pipe as it comes, and answers before the next line", async () => {
    const { child, waitFor, done } = start("lines")
    child.stdin.write("one\n")
    await waitFor(/<one>/)
    child.stdin.end("two")
    expect(await done).toMatchObject({ code: 0, stdout: "<one>\n<two>\n", stderr: "" })
  })

  it("writes pieces larger than its buffer to a file", async () => {
    const path = join(tempFolder(), "out")
    expect(await run("largePieces", { stdio: ["ignore", open(path, "w"), "pipe"] })).toMatchObject({
      code: 0,
      stderr: "",
    })
    expect(readFileSync(path, "latin1") === [..."abc"].map((letter) => letter.repeat(2_000_000)).join("")).toBe(true)
  })

  it("exits while its input is still open, after an abandoned read", async () => {
    const { child, done } = start("abandoned")
    child.stdin.write("one\n")
    expect(await done).toMatchObject({ code: 0, stdout: "one\ngave up\n", stderr: "" })
  })

  it("keeps the input that one layer read ahead for the next, and then lets go of it", async () => {
    const { child, done } = start("twoLayers")
    child.stdin.write("one\ntwo\nthree\n")
    expect(await done).toMatchObject({ code: 0, stdout: "one\ntwo\n", stderr: "" })
  })

  it.each(["file", "socket", ...(onPosix ? ["pipe"] : [])])(
    "hands every byte of a %s on from layer to layer",
    async (kind) => {
      const input = Array.from({ length: 400_000 }, (_, index) => `line ${index}\n`).join("")
      const path = join(tempFolder({ input }), "input")
      const { code, stdout } = await {
        file: () => run("manyLayers", { stdio: [open(path, "r"), "pipe", "pipe"] }),
        pipe: () =>
          runProgram("sh", ["-c", 'cat "$0" | "$@"', path, process.execPath, ...flags, program, "manyLayers"]),
        socket: () => run("manyLayers", { input }),
      }[kind]()
      expect([code, stdout.length, stdout === input]).toEqual([0, input.length, true])
    },
  )

  it("ends a layer during a read, and gives half a line to the next", async () => {
    const { child, waitFor, done } = start("layerEndsDuringRead")
    child.stdin.write("one\ntw")
    await waitFor(/between/)
    child.stdin.write("o\n")
    expect(await done).toMatchObject({ code: 0, stdout: "first one\nbetween\nsecond two\n", stderr: "" })
  })

  it.each([
    ["utf8", "68c3a9f09f9880", "68c3a9f09f9880 end\n end\n"],
    ["latin1", "00ff80", "00ff80 end\n end\n"],
    ["base64", "00ff8041", "00ff8041 end\n end\n"],
    ["utf8", "6869ff68", "6869 InvalidData\n InvalidData\n"],
    ["utf8", "68c3", "68 InvalidData\n InvalidData\n"],
    ["ascii", "e9", " InvalidData\n InvalidData\n"],
  ])("after setEncoding(%s), gives the bytes %s or says that it cannot", async (encoding, hex, stdout) => {
    const result = await run(["encoded", encoding], { input: Buffer.from(hex, "hex") })
    expect(result).toMatchObject({ code: 0, stdout, stderr: "" })
  })

  it("does not take a sibling's failure for an interruption (W8)", async () => {
    const { child, waitFor, done } = start("siblingFails")
    child.stdout.pause()
    await waitFor(/closing/)
    await sleep(300)
    child.stdout.resume()
    const { code, bytes } = await done
    expect([code, bytes.length]).toEqual([3, 5_000_004])
  })

  it.runIf(onPosix).each(["stdout", "stderr"])(
    "gives up on %s after a write has timed out, and says so (W8)",
    async (name) => {
      const { child } = start(["writeTimesOut", name])
      child[name].pause()
      expect(await once(child, "exit")).toEqual([4, null])
    },
  )

  it("writes from a function that runs eagerly", async () => {
    expect(await run("eagerFunction")).toMatchObject({ code: 0, stdout: "one\ntwo\nthree\n", stderr: "" })
  })

  it.runIf(onPosix)("waits for a slow reader, and delivers all its output before it fails", async () => {
    const { child, waitFor, done } = start("failsAfterOutput")
    child.stdout.pause()
    await waitFor(/stalled/)
    child.stdout.resume()
    const { code, stdout } = await done
    const expected = Array.from({ length: 200_000 }, (_, index) => `line ${index}\n`).join("")
    expect([code, stdout.length, stdout === expected]).toEqual([3, expected.length, true])
  })

  it("gets BrokenPipe once the reader has left", async () => {
    const { child, done } = start("yes")
    await once(child.stdout, "data")
    child.stdout.destroy()
    expect(await done).toMatchObject({ code: 0, stderr: "BrokenPipe <stdout>\n" })
  })

  it("does not swallow a reader's leaving during the close, nor let it escape as an event", async () => {
    const { child, waitFor, done } = start("readerLeavesDuringClose")
    child.stdout.pause()
    await waitFor(/closing/)
    child.stdout.destroy()
    expect(await done).toMatchObject({ code: 0, stderr: "closing\nBrokenPipe\n" })
  })

  it.runIf(onPosix)("gives a stalled reader only closeTimeout after an interruption", async () => {
    const { child, waitFor, done } = start("interruptedWhileStalled")
    child.stdout.pause()
    await waitFor(/\n/)
    child.stdout.resume()
    expect(await done).toMatchObject({ code: 4, stderr: "TimedOut\n" })
  })

  if (major === 4) return

  it("touches no stream, and loads no child_process, until they are used", async () => {
    expect((await run("untouched")).stdout).toBe("[]\n")
  })

  it("leaves process.stdin fit for use", async () => {
    const { child, waitFor, done } = start("thenNode")
    for (const line of ["one", "two"]) {
      child.stdin.write(`${line}\n`)
      await waitFor(new RegExp(line))
    }
    child.stdin.end("three")
    expect(await done).toMatchObject({ code: 0, stdout: "one\ntwo\nthree" })
  })

  it("reads a file, and nothing", async () => {
    const file = open(join(tempFolder({ input: "one\r\ntwo" }), "input"), "r")
    expect((await run("lines", { stdio: [file, "pipe", "pipe"] })).stdout).toBe("<one>\n<two>\n")
    expect(await run("lines", { stdio: ["ignore", "pipe", "pipe"] })).toMatchObject({ code: 0, stdout: "" })
  })

  it("keeps the order of stdout, stderr and a child that share a file", async () => {
    const path = join(tempFolder(), "log")
    const file = open(path, "w")
    expect((await run("order", { stdio: ["ignore", file, file] })).code).toBe(0)
    expect(readFileSync(path, "utf8")).toBe("12\n345")
  })

  it.runIf(onPosix)("stays alive while it waits for a signal, and no longer", async () => {
    const { child, waitFor, done } = start("signal")
    await waitFor(/listening/)
    child.kill("SIGTERM")
    expect(await done).toMatchObject({ code: 0, stdout: "listening\nSIGTERM\n" })
  })
})

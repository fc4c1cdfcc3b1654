// Process groups, and streams that lead to files or to each other.
import { BufReader, FileSystem, Process, Reader, Seek, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { MemoryFileSystem } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import { readdirSync, readFileSync } from "node:fs"
import { fork, isInterrupted, withYieldEvery, yieldNow } from "#test/effect"
import { onLinux } from "../../../test/support/systems.js"
import { fails, gives, givesText, nextIteration, openScope, settle } from "../../core/test/support/running.js"
import { hasProcessGroups } from "../src/internal/process/group.js"

const test = (name, body) => it.scopedLive(name, () => Effect.provide(Effect.scoped(Effect.gen(body)), NodeIo.layer))
const sh = (script, options) => Process.output("sh", ["-c", script], options)
const stdoutOf = (run) => Effect.map(run, ({ stdout }) => stdout)

it("Windows has no process groups", () => expect(["win32", "darwin"].map(hasProcessGroups)).toEqual([false, true]))

describe.runIf(onLinux)("group", () => {
  const isRunning = (pid) => {
    try {
      return !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "latin1"))
    } catch {
      return false
    }
  }

  /** A shell that starts a process in the background, which says its id once `setUp` has run. Then it runs `then`. */
  const withGrandchild = (setUp, then, options) =>
    Effect.gen(function* () {
      const script = `sh -c '${setUp} echo $$; exec sleep 60' & ${then}`
      const [child, close] = yield* openScope(Process.spawn("sh", ["-c", script], options))
      const output = yield* BufReader.make(child.stdout)
      return { child, close, output, pid: Number(Option.getOrThrow(yield* BufReader.readLine(output))) }
    })

  for (const then of ["wait", "exit"]) {
    test(`kill reaches the whole group of a child that does ${then}`, function* () {
      const { child, close, output } = yield* withGrandchild("", then, { group: true })
      if (then === "exit") yield* child.wait
      yield* child.kill()
      // The output ends only when its last writer has.
      yield* gives(BufReader.isEof(output), true)
      yield* Effect.andThen(close, child.kill())
    })

    for (const setUp of ["", `trap "" TERM;`]) {
      test(`the close ends the group of a child that does ${then}, after "${setUp}"`, function* () {
        const closeTimeout = setUp === "" ? "1 minute" : 50
        const { child, close, pid } = yield* withGrandchild(setUp, then, { group: true, closeTimeout })
        if (then === "exit") yield* child.wait
        yield* close
        expect(isRunning(pid)).toBe(false)
      })
    }
  }

  test("output ends a process that the child left behind with no pipe", function* () {
    const { stdout } = yield* sh("sleep 60 </dev/null >/dev/null 2>&1 & echo $!", { group: true })
    expect(isRunning(Number(Buffer.from(stdout)))).toBe(false)
  })

  test("with no group, only the child is reached", function* () {
    const { close, pid } = yield* withGrandchild("", "wait", {})
    yield* close
    expect(isRunning(pid)).toBe(true)
    process.kill(pid, "SIGKILL")
  })
})

describe.runIf(onLinux)("streams", () => {
  const BOTH = "for n in 1 2 3; do echo out$n; echo err$n >&2; done"
  const MERGED = "out1\nerr1\nout2\nerr2\nout3\nerr3\n"
  const contentOf = (file) => FileSystem.readFileString(file.path)

  test("a child reads and writes the files themselves, whose positions stay", function* () {
    const [stdinFrom, stdoutTo, stderrTo] = yield* Effect.all(Array(3).fill(FileSystem.tempFile()))
    yield* stdinFrom.writeAt(Buffer.from("input"), 0)
    const { stdout, stderr } = yield* sh("cat; test -f /dev/stdin && echo file >&2", { stdinFrom, stdoutTo, stderrTo })
    expect([stdout.length, stderr.length]).toEqual([0, 0])
    yield* gives(
      Effect.forEach([stdinFrom, stdoutTo, stderrTo], (file) => Seek.position(file)),
      [0, 0, 0],
    )
    yield* gives(
      Effect.forEach([stdoutTo, stderrTo], (file) => Reader.readToString(file)),
      ["input", "file\n"],
    )
  })

  test("a second child also starts at position 0, and no descriptor is left", function* () {
    const file = yield* FileSystem.tempFile()
    yield* sh("printf first", { stdoutTo: file })
    const before = readdirSync("/proc/self/fd").length
    for (let run = 0; run < 2; run++) yield* givesText(stdoutOf(sh("cat", { stdinFrom: file })), "first")
    yield* sh("printf F", { stdoutTo: file })
    yield* givesText(stdoutOf(sh("echo", { mergeStderr: true })), "\n")
    yield* fails(Process.output("effect-io-no-such-program", [], { stdinFrom: file, mergeStderr: true }), "NotFound")
    yield* gives(contentOf(file), "First")
    expect(readdirSync("/proc/self/fd").length).toBeLessThanOrEqual(before)
  })

  test("a file that appends takes output wherever it stands", function* () {
    const log = yield* FileSystem.open(`${yield* FileSystem.tempDir()}/log`, { append: true, create: true })
    yield* Writer.writeAll(log, "head\n")
    yield* sh(BOTH, { stdoutTo: log, stderrTo: log })
    yield* sh(BOTH, { stdoutTo: log, mergeStderr: true })
    yield* Writer.writeAll(log, "tail")
    yield* gives(contentOf(log), `head\n${MERGED}${MERGED}tail`)
  })

  test("mergeStderr keeps the order, in a pipe and in a file", function* () {
    const { stdout, stderr } = yield* sh(BOTH, { mergeStderr: true })
    expect([Buffer.from(stdout).toString(), stderr.length]).toEqual([MERGED, 0])
    yield* gives(
      Effect.map(stdoutOf(sh("head -c 3000000 /dev/zero >&2", { mergeStderr: true })), (all) => all.length),
      3e6,
    )
    const file = yield* FileSystem.tempFile()
    yield* sh(BOTH, { stdoutTo: file, mergeStderr: true })
    yield* gives(contentOf(file), MERGED)
  })

  test("what cannot be given is refused, and nothing runs", function* () {
    const [moved, closed, fine] = yield* Effect.all(Array(3).fill(FileSystem.tempFile()))
    yield* Effect.andThen(Writer.writeAll(moved, "a"), closed.close)
    const readOnly = yield* FileSystem.open(fine.path)
    yield* Effect.provide(
      Effect.gen(function* () {
        for (const [options, tag] of [
          [{ stdinFrom: moved }, "InvalidInput"],
          [{ stderrTo: moved }, "InvalidInput"],
          [{ stdoutTo: readOnly }, "InvalidInput"],
          [{ stdoutTo: closed }, "Closed"],
          [{ stdoutTo: yield* FileSystem.tempFile() }, "Unsupported"],
          [{ stdoutTo: "path" }, "InvalidInput"],
          [{ stdoutTo: fine, stdout: "inherit" }, "InvalidInput"],
          [{ stdinFrom: fine, input: "" }, "InvalidInput"],
          [{ stderrTo: fine, mergeStderr: true }, "InvalidInput"],
        ]) {
          yield* fails(Process.output("rm", [fine.path], options), tag)
        }
      }),
      MemoryFileSystem.layer,
    )
    yield* gives(contentOf(fine), "")
  })
})

describe.runIf(onLinux)("an interrupted spawn", () => {
  const descriptors = () => readdirSync("/proc/self/fd").length
  /** The processes that run, with `mark` in their environment. */
  const marked = (mark) =>
    readdirSync("/proc").filter((pid) => {
      try {
        return /^\d+$/.test(pid) && readFileSync(`/proc/${pid}/environ`, "latin1").includes(mark)
      } catch {
        return false
      }
    })

  for (const names of [["group"], ["stdinFrom"], ["group", "stdinFrom", "mergeStderr"]]) {
    test(`with ${names.join(", ")} leaves no process or descriptor, wherever it is cut`, function* () {
      const file = yield* FileSystem.tempFile()
      yield* file.writeAt(Buffer.from("input"), 0)
      const all = { group: true, stdinFrom: file, mergeStderr: true }
      const options = { ...Object.fromEntries(names.map((name) => [name, all[name]])), env: { MARK: file.path } }
      const script = `${options.group ? "sleep 60 &" : ""} echo started; exec sleep 60`
      // After this child, the file must be opened afresh for each.
      yield* sh("cat", { stdinFrom: file })
      const before = descriptors()

      for (let steps = 0, hasStarted = false; !hasStarted; steps++) {
        let isSpawned = false
        const job = Effect.gen(function* () {
          const child = yield* Process.spawn("sh", ["-c", script], options)
          isSpawned = true
          yield* Reader.readExact(child.stdout, 1)
          hasStarted = true
          return yield* Effect.never
        })
        const fiber = yield* fork(Effect.scoped(job).pipe(withYieldEvery(1)))
        for (let step = 0; step < steps; step++) yield* step < 200 ? yieldNow : nextIteration
        // The last round is cut while the whole group runs.
        while (isSpawned && (!hasStarted || marked(file.path).length < (options.group ? 2 : 1))) yield* nextIteration
        yield* Fiber.interrupt(fiber)
        expect(isInterrupted(yield* Fiber.await(fiber))).toBe(true)
        expect(marked(file.path)).toEqual([])
        yield* settle
        expect(descriptors()).toBeLessThanOrEqual(before)
      }
      yield* givesText(stdoutOf(sh("cat", { stdinFrom: file })), "input")
    })
  }
})

import { BufReader, IoError, Process, Reader, Stdio, Writer } from "@effect-io/core"
import * as NodeProcess from "@effect-io/node/NodeProcess"
import { describe, expect, it, onTestFinished, vi } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { collect, fork, forkDaemon } from "#test/effect"
import { onLinux, onPosix, withRunIf } from "../../../test/support/systems.js"

const provided = (effect) => Effect.provide(effect, NodeProcess.layer)
const test = withRunIf((name, body) => it.scopedLive(name, () => provided(Effect.gen(body))))

const spawn = (script, options) => Process.spawn(process.execPath, ["-e", script], options)
const output = (script, options) => Process.output(process.execPath, ["-e", script], options)
const text = (bytes) => Buffer.from(bytes).toString()
const turn = Effect.promise(() => new Promise((resolve) => setImmediate(resolve)))

const IDLE = "setInterval(() => {}, 1000);"
const SUCCESS = { code: 0, signal: null }
const data = Buffer.alloc(3_000_000, Buffer.from(Array.from({ length: 251 }, (_, index) => index)))

/** Starts a child that stays, and waits until it has run `setUp`. */
const ready = (setUp, options) =>
  Effect.tap(spawn(`${setUp}; ${IDLE} process.stdout.write("!")`, options), (child) =>
    Reader.readExact(child.stdout, 1),
  )

const tempFolder = () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "effect-io-")))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

// A zombie can still be signalled, so this also shows that the child was reaped.
const expectGone = (pid) => expect(() => process.kill(pid, 0)).toThrow("ESRCH")

describe("spawn", () => {
  test.runIf(onPosix)("arguments that are too long for the system are InvalidInput", function* () {
    expect(yield* Effect.flip(spawn(" ".repeat(3_000_000)))).toMatchObject({ _tag: "InvalidInput", code: "E2BIG" })
  })

  test("a NUL that gets past the first check is refused, and never cuts a string short", function* () {
    const service = yield* Process.Process
    const attempts = [
      spawn("", { cwd: new URL(`${pathToFileURL(tempFolder())}%00/more`) }),
      service.spawn(`${process.execPath}\0more`, ["-v"], {}),
      service.spawn(process.execPath, ["-v\0more"], {}),
      service.spawn(process.execPath, "-v", {}),
    ]
    for (const attempt of attempts) expect((yield* Effect.flip(attempt))._tag).toBe("InvalidInput")
  })

  test("passes each argument as it is, with no shell", function* () {
    const args = ["a b", "", "$HOME", "; echo x", "*", `"'`, "é\n", "😀\ufffd"]
    const { stdout } = yield* Process.output(process.execPath, ["-p", "JSON.stringify(process.argv.slice(1))", ...args])
    expect(JSON.parse(text(stdout))).toEqual(args)
  })

  test("sets the folder and the variables", function* () {
    const folder = tempFolder()
    const script = "console.log(JSON.stringify({ cwd: process.cwd(), ...process.env }))"
    const seen = (options) => Effect.map(output(script, options), ({ stdout }) => JSON.parse(text(stdout)))
    const added = yield* seen({ cwd: folder, env: { ADDED: "a=b", VITEST: undefined } })
    expect(added).toMatchObject({ cwd: folder, ADDED: "a=b", ...(onPosix && { PATH: process.env.PATH }) })
    expect([process.env.VITEST, added.VITEST]).toEqual(["true", undefined])
    const cleared = yield* seen({ cwd: pathToFileURL(folder), env: { ONLY: "1" }, clearEnv: true })
    // On Windows, libuv adds the variables that programs need.
    expect([cleared.cwd, cleared.ONLY, cleared.PATH]).toEqual([folder, "1", onPosix ? undefined : process.env.PATH])
  })

  test.runIf(onPosix)("adds no variable of Node's own to a cleared environment", function* () {
    vi.stubEnv("NODE_V8_COVERAGE", "coverage")
    onTestFinished(() => void vi.unstubAllEnvs())
    const seen = (options) => Effect.map(Process.output("/usr/bin/env", [], options), ({ stdout }) => text(stdout))
    expect(yield* seen({ clearEnv: true, env: { ONLY: "1" } })).toBe("ONLY=1\n")
    expect(yield* seen({})).toContain("NODE_V8_COVERAGE=coverage\n")
  })

  test.runIf(onPosix)("says why a file that exists did not start, also one on the PATH", function* () {
    const cwd = tempFolder()
    const write = (name, content, mode = 0o755) => writeFileSync(join(cwd, name), content, { mode })
    write("crlf", "#!/bin/sh\r\n")
    write("orphan", "#! /no/such/shell -e\n")
    write("plain", "#!/bin/sh\n", 0o644)
    write("indirect", `#!${cwd}/plain\n`)
    mkdirSync(join(cwd, "folder"))
    for (const [name, _tag, reason] of [
      ["crlf", "NotFound", /"\/bin\/sh\\r".*CRLF/],
      ["orphan", "NotFound", /interpreter "\/no\/such\/shell"/],
      ["plain", "PermissionDenied", /execute permission/],
      ["indirect", "PermissionDenied", /interpreter ".*plain"/],
      ["folder", "PermissionDenied", /not a regular file/],
    ]) {
      const onPath = Process.spawn(name, [], { env: { PATH: `${cwd}/missing:${cwd}` } })
      for (const call of [Process.spawn(`./${name}`, [], { cwd }), onPath]) {
        expect(yield* Effect.flip(call)).toMatchObject({ _tag, reason: expect.stringMatching(reason) })
      }
    }
  })

  test.runIf(onLinux)("says when a program lacks its dynamic loader", function* () {
    const path = join(tempFolder(), "foreign")
    writeFileSync(path, readFileSync("/bin/sh", "latin1").replace("/ld-", "/no-"), { encoding: "latin1", mode: 0o755 })
    const reason = expect.stringMatching("dynamic loader")
    expect(yield* Effect.flip(Process.spawn(path))).toMatchObject({ _tag: "NotFound", reason })
  })

  test("refuses a batch file on Windows, and says what to do", function* () {
    const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32")
    onTestFinished(() => platform.mockRestore())
    const reason = expect.stringMatching(/batch file.*spawn "cmd.exe"/)
    expect(yield* Effect.flip(Process.spawn("npm.cmd", ["a&b"]))).toMatchObject({ _tag: "InvalidInput", reason })
  })

  test("holds a dialogue over the pipes", function* () {
    const child = yield* spawn("process.stdin.pipe(process.stdout)")
    const replies = yield* BufReader.make(child.stdout)
    for (const line of ["one", "two"]) {
      yield* Writer.writeLine(child.stdin, line)
      expect(yield* BufReader.readLine(replies)).toEqual(Option.some(line))
    }
    yield* child.stdin.shutdown
    expect(yield* BufReader.readLine(replies)).toEqual(Option.none())
    expect([yield* child.wait, yield* child.wait]).toEqual([SUCCESS, SUCCESS])
  })

  test("keeps the output of a child that has exited", function* () {
    const child = yield* spawn(
      `process.stdout.write("x".repeat(7000)); process.stderr.write("e"); process.exitCode = 3`,
    )
    expect(yield* child.wait).toEqual({ code: 3, signal: null })
    yield* Effect.all([turn, turn, turn])
    expect(yield* Reader.readToString(child.stdout)).toBe("x".repeat(7000))
    expect(yield* Reader.readToString(child.stderr)).toBe("e")
    expect((yield* Effect.flip(Writer.writeAll(child.stdin, "late")))._tag).toBe("BrokenPipe")
  })

  test("gives BrokenPipe to a write that waits when the child leaves", function* () {
    const child = yield* spawn(`require("fs").readSync(0, Buffer.alloc(1))`)
    const error = yield* Effect.flip(Writer.writeAll(child.stdin, data))
    expect(error).toMatchObject({ _tag: "BrokenPipe", path: process.execPath })
    expect(error.transferred).toBeLessThan(data.length)
  })

  test("reports death by a signal as a status, and signals no child that has ended", function* () {
    const child = yield* spawn(IDLE)
    expect((yield* Effect.flip(child.kill("SIGNOPE")))._tag).toBe("InvalidInput")
    yield* Fiber.interrupt(yield* Effect.tap(fork(child.wait), () => turn))
    yield* child.kill("SIGKILL")
    expect(yield* child.wait).toEqual({ code: null, signal: "SIGKILL" })
    yield* child.kill()
  })

  test("refuses calls on a stream that is not a pipe", function* () {
    const child = yield* spawn("", { stdin: "ignore", stdout: "inherit", stderr: "ignore" })
    for (const call of [
      Writer.writeAll(child.stdin, "x"),
      Reader.readToEnd(child.stdout),
      Reader.readToEnd(child.stderr),
    ]) {
      expect(yield* Effect.flip(call)).toMatchObject({
        _tag: "InvalidInput",
        reason: expect.stringMatching("not a pipe"),
      })
    }
  })

  test.runIf(onPosix)("says whether the program or the folder is at fault", function* () {
    const folder = tempFolder()
    const [file, missing] = [join(folder, "file"), join(folder, "missing")]
    writeFileSync(file, "", { mode: 0o644 })
    const cases = [
      ["effect-io-no-such-program", folder, "NotFound", "effect-io-no-such-program"],
      ["", undefined, "NotFound", ""],
      [file, undefined, "PermissionDenied", file],
      [join(file, "below"), undefined, "NotADirectory", join(file, "below")],
      [process.execPath, missing, "NotFound", missing],
      [process.execPath, file, "NotADirectory", file],
      [process.execPath, "", "NotFound", ""],
    ]
    for (const [command, cwd, _tag, path] of cases) {
      expect(yield* Effect.flip(Process.spawn(command, [], { cwd }))).toMatchObject({ _tag, path })
    }
  })

  test("refuses what the system cannot pass on, without repeating it", function* () {
    const calls = [
      Process.spawn("a\0b"),
      Process.spawn("x", ["secret\0"]),
      Process.spawn("x\udce9"),
      Process.spawn("x", ["secret\udce9"]),
      Process.spawn("x", [], { cwd: "\ud83d" }),
      Process.spawn("x", [], { env: { A: "secret\udce9" } }),
      Process.spawn("x", [], { env: { "\udce9": "secret" } }),
      Process.spawn("x", [1]),
      Process.spawn("x", "a b"),
      Process.spawn("x", [], { cwd: "a\0" }),
      Process.spawn("x", [], { cwd: new URL("data:,x") }),
      Process.spawn("x", [], { env: { A: "secret\0" } }),
      Process.spawn("x", [], { env: { "A=secret": "c" } }),
      Process.spawn("x", [], { stdout: "ipc" }),
      Process.output("x", [], { limit: -1 }),
      Process.output("x", [], { input: "a", stdin: "inherit" }),
    ]
    for (const call of calls) {
      expect(yield* Effect.flip(call)).toMatchObject({
        _tag: "InvalidInput",
        message: expect.not.stringMatching("secret"),
      })
    }
  })

  test("lets stdout go out first", function* () {
    const file = join(tempFolder(), "log")
    const write = (bytes) =>
      Effect.as(
        Effect.flatMap(Effect.sleep(200), () => Effect.sync(() => writeFileSync(file, bytes))),
        bytes.length,
      )
    const stdio = yield* Stdio.make({ stdout: () => ({ isTerminal: false, ...Writer.make({ write }) }) })
    const program = Effect.flatMap(Stdio.print("before"), () => spawn(""))
    yield* Effect.provideService(program, Stdio.Stdio, stdio)
    expect(readFileSync(file, "utf8")).toBe("before")
  })
})

describe.runIf(onPosix)("closing the scope", () => {
  test("sends SIGTERM, reaps the child, and fails waiting and later calls with Closed", function* () {
    const [child, waiting] = yield* Effect.scoped(
      Effect.gen(function* () {
        const child = yield* ready("")
        const calls = [Reader.readToEnd(child.stdout), Writer.writeAll(child.stdin, data)]
        const waiting = yield* Effect.forEach(calls, (call) => forkDaemon(Effect.flip(call)))
        yield* turn
        return [child, waiting]
      }),
    )
    expectGone(child.pid)
    expect(yield* child.wait).toEqual({ code: null, signal: "SIGTERM" })
    for (const fiber of waiting) expect((yield* Fiber.join(fiber))._tag).toBe("Closed")
    expect((yield* Effect.flip(Reader.readToEnd(child.stderr)))._tag).toBe("Closed")
  })

  test("lets the child write as much as it likes while it cleans up", function* () {
    const cleanUp = `process.on("SIGTERM", () => process.stdout.write(Buffer.alloc(3e6), (e) => process.exit(e ? 1 : 7)))`
    const child = yield* Effect.scoped(ready(cleanUp, { closeTimeout: "25 seconds" }))
    expect(yield* child.wait).toEqual({ code: 7, signal: null })
  })

  test("sends SIGKILL after closeTimeout, also in a fiber that was interrupted", function* () {
    const stubborn = ready(`process.on("SIGTERM", () => {})`, { closeTimeout: 20 })
    expect(yield* (yield* Effect.scoped(stubborn)).wait).toEqual({ code: null, signal: "SIGKILL" })

    let onStart
    const started = new Promise((resolve) => (onStart = resolve))
    const fiber = yield* fork(Effect.scoped(Effect.flatMap(stubborn, (child) => (onStart(child), Effect.never))))
    const child = yield* Effect.promise(() => started)
    yield* Fiber.interrupt(fiber)
    expectGone(child.pid)
    expect(yield* child.wait).toEqual({ code: null, signal: "SIGKILL" })
  })
})

describe.runIf(onPosix)("input that is not complete", () => {
  const KILLED = { code: null, signal: "SIGKILL" }
  const closeTimeout = "300 millis"
  /** It outlasts SIGTERM, reads only from then on, and exits with 0 at the end of its input. */
  const importer = (options = { closeTimeout }) =>
    ready(`process.on("SIGTERM", () => process.stdin.resume().on("end", () => process.exit(0)))`, options)
  const statusAfter = (use, options) =>
    Effect.gen(function* () {
      let child
      yield* Effect.exit(Effect.scoped(Effect.flatMap(importer(options), (started) => use((child = started).stdin))))
      return yield* child.wait
    })

  test("does not end when the scope fails or is interrupted", function* () {
    for (const end of [Effect.fail("failed"), Effect.interrupt]) {
      expect(yield* statusAfter((stdin) => Effect.andThen(Writer.writeAll(stdin, "half"), end))).toEqual(KILLED)
    }
  })

  test("does not end after a write that timed out, or under one that still waits", function* () {
    expect(yield* statusAfter((stdin) => Effect.ignore(Effect.timeout(Writer.writeAll(stdin, data), 20)))).toEqual(
      KILLED,
    )
    const leaveWaiting = (stdin) => Effect.andThen(forkDaemon(Effect.ignore(Writer.writeAll(stdin, data))), turn)
    expect(yield* statusAfter(leaveWaiting)).toEqual(KILLED)
  })

  test("unlike input that is, which ends with the scope", function* () {
    expect(yield* statusAfter((stdin) => Writer.writeAll(stdin, "all"), { closeTimeout: "25 seconds" })).toEqual(
      SUCCESS,
    )
  })

  test("does not end when the reader that feeds output fails", function* () {
    const cwd = tempFolder()
    const failOnceStarted = Effect.gen(function* () {
      while (!existsSync(join(cwd, "part"))) yield* Effect.sleep(5)
      return yield* Effect.fail("failed")
    })
    const input = Reader.chain(Reader.fromString("half"), Reader.make({ read: () => failOnceStarted }))
    const script = "trap '' TERM; cat > part && mv part complete"
    expect(yield* Effect.flip(Process.output("sh", ["-c", script], { cwd, input, closeTimeout }))).toBe("failed")
    expect(readdirSync(cwd)).toEqual(["part"])
  })
})

describe.runIf(onPosix)("a process that inherits the input and outlives the child", () => {
  const launch = (script, options) => Process.output("sh", ["-c", `exec 3<&0; (${script}) <&3 &`], options)

  test("gets all of it", function* () {
    expect(Number(text((yield* launch("sleep 0.2; wc -c", { input: data })).stdout))).toBe(data.length)
  })

  test("gets all of it though it holds neither output", function* () {
    const cwd = tempFolder()
    yield* launch("sleep 0.2; wc -c > part; mv part count", { input: data, cwd, stdout: "ignore", stderr: "ignore" })
    while (!existsSync(join(cwd, "count"))) yield* Effect.sleep(5)
    expect(Number(readFileSync(join(cwd, "count"), "utf8"))).toBe(data.length)
  })

  test("may leave without reading it", function* () {
    const options = { input: data, stdout: "ignore", stderr: "ignore", closeTimeout: "25 seconds" }
    expect((yield* launch("sleep 0.2", options)).status).toEqual(SUCCESS)
  })

  test("makes output TimedOut if the input stalls", function* () {
    const input = Reader.make({ read: () => Effect.never })
    const options = { input, stdout: "ignore", stderr: "ignore", closeTimeout: 20 }
    expect(yield* Effect.flip(launch("cat", options))).toMatchObject({ _tag: "TimedOut", path: "sh" })
  })
})

describe("output", () => {
  test("feeds the input while it drains both pipes", function* () {
    const result = yield* output("process.stdin.pipe(process.stdout); process.stdin.pipe(process.stderr)", {
      input: data,
    })
    expect([result.status, data.equals(result.stdout), data.equals(result.stderr)]).toEqual([SUCCESS, true, true])
  })

  test("gives an empty input by default, and no bytes for what is not a pipe", function* () {
    const script = `console.log(require("fs").readFileSync(0).length); console.error("dropped")`
    const { stdout, stderr } = yield* output(script, { stderr: "ignore" })
    expect([text(stdout), text(stderr)]).toEqual(["0\n", ""])
  })

  test("reports a child that leaves early, whether the input is large or has stalled", function* () {
    for (const input of [data, Reader.make({ read: () => Effect.never })]) {
      const { status, stdout } = yield* output(`console.log("no"); process.exitCode = 2`, { input })
      expect([status, text(stdout)]).toEqual([{ code: 2, signal: null }, "no\n"])
    }
  })

  test("takes a reader as input, and fails if that does", function* () {
    const echo = "process.stdin.pipe(process.stdout)"
    expect(text((yield* output(echo, { input: Reader.fromIterable(["a", "b"]) })).stdout)).toBe("ab")
    const input = Reader.make({ read: () => Effect.fail(new IoError.BrokenPipe({ path: "mine" })) })
    expect(yield* Effect.flip(output(echo, { input }))).toMatchObject({ _tag: "BrokenPipe", path: "mine" })
  })

  test("with no input, gives outputs of any length whole, each in memory of its own", function* () {
    for (const [out, err] of [
      [0, 1],
      [65_535, 65_536],
      [65_537, 0],
      [3, 1_000_000],
    ]) {
      const write = (fd, length) =>
        `process.std${fd}.write(Buffer.from(Array.from({ length: ${length} }, (_, at) => at % 251)));`
      const { status, stdout, stderr } = yield* output(write("out", out) + write("err", err))
      expect(status).toEqual(SUCCESS)
      for (const [bytes, length] of [
        [stdout, out],
        [stderr, err],
      ]) {
        expect(data.subarray(0, length).equals(bytes)).toBe(true)
        expect([bytes.constructor, bytes.buffer.byteLength]).toEqual([Uint8Array, length])
      }
    }
  })

  test("keeps reading a child that writes many small pieces", function* () {
    const script = `let left = 300; const next = () => left-- && process.stdout.write("x", () => setTimeout(next)); next()`
    expect(text((yield* output(script)).stdout)).toBe("x".repeat(300))
  })

  test("waits for the exit of a child that has closed its outputs, and for outputs that outlive it", function* () {
    const closesEarly = `fs.closeSync(1); fs.closeSync(2); setTimeout(() => process.exit(3), 50)`
    expect((yield* output(closesEarly)).status.code).toBe(3)
    const late = JSON.stringify(`process.stdin.resume().on("end", () => console.error("late"))`)
    const leaves = `child_process.spawn(process.execPath, ["-e", ${late}], { stdio: ["pipe", 1, 2] }); process.exit()`
    expect(text((yield* output(leaves)).stderr)).toBe("late\n")
  })

  test.runIf(onPosix)("an interruption reaps the child, by force after closeTimeout", function* () {
    const file = join(tempFolder(), "pid")
    const announce = `fs.writeFileSync("new", String(process.pid)); fs.renameSync("new", "pid");`
    const script = `process.on("SIGTERM", () => {}); ${announce} ${IDLE}`
    const fiber = yield* fork(output(script, { cwd: join(file, ".."), closeTimeout: "20 millis" }))
    while (!existsSync(file)) yield* turn
    yield* Fiber.interrupt(fiber)
    expectGone(Number(readFileSync(file, "utf8")))
  })

  test("goes through a spawn that has been replaced", function* () {
    const real = yield* Process.Process
    const spawn = (command, _, options) => real.spawn(command, ["-p", "'mine'"], options)
    const { stdout } = yield* Effect.provideService(output("console.log('given')"), Process.Process, { ...real, spawn })
    expect(text(stdout)).toBe("mine\n")
  })

  test("checks its arguments as spawn does", function* () {
    expect(yield* Effect.flip(output("\0"))).toMatchObject({ _tag: "InvalidInput", operation: "spawn" })
  })

  test("stops a child that passes the limit", function* () {
    const script = (length) => `process.stderr.write("x".repeat(${length}));`
    expect((yield* output(script(100), { limit: 100 })).stderr).toHaveLength(100)
    const error = yield* Effect.flip(output(script(101) + IDLE, { limit: 100 }))
    expect(error).toMatchObject({ _tag: "LimitExceeded", message: expect.stringMatching(/stderr.*100 bytes/) })
  })
})

describe("signals", () => {
  test.runIf(onPosix)("gives each signal that comes, and stops listening at its end", function* () {
    const before = process.listenerCount("SIGUSR2")
    const raise = (name) => Effect.sync(() => process.kill(process.pid, name))
    const signals = Process.signals("SIGUSR2", "SIGWINCH", "SIGUSR2").pipe(
      Stream.tap((name) => (name === "SIGUSR2" ? raise("SIGWINCH") : Effect.void)),
      Stream.take(2),
    )
    const fiber = yield* fork(collect(signals))
    while (process.listenerCount("SIGUSR2") === before) yield* turn
    yield* raise("SIGUSR2")
    expect(yield* Fiber.join(fiber)).toEqual(["SIGUSR2", "SIGWINCH"])
    expect(process.listenerCount("SIGUSR2")).toBe(before)
  })

  test("refuses a signal that is unknown or cannot be caught", function* () {
    for (const name of ["SIGKILL", "SIGSTOP", "SIGNOPE", "exit"]) {
      expect((yield* Effect.flip(collect(Process.signals("SIGUSR2", name))))._tag).toBe("InvalidInput")
    }
  })
})

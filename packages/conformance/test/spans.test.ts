import { BufReader, BufWriter, Copy, FileSystem, Process, Reader, Socket, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { expect, it } from "@effect/vitest"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"

/** Gives the name and the attributes of each span that `job` starts. */
const spansOf = (job) =>
  Effect.gen(function* () {
    const spans = []
    const tracer = Object.create(yield* Effect.tracer)
    tracer.span = (...args) => {
      const span = Object.getPrototypeOf(tracer).span(...args)
      spans.push(span)
      return span
    }
    yield* Effect.withTracer(job, tracer)
    return spans.map(({ name, attributes }) => [name, Object.fromEntries(attributes)])
  })

const test = (name, body) => it.live(name, () => Effect.gen(body).pipe(Effect.scoped, Effect.provide(NodeIo.layer)))

test("opening a file and each whole-file operation is one span", function* () {
  const directory = yield* FileSystem.tempDir()
  const path = `${directory}/a`
  for (const [name, job, subject = path] of [
    ["open", FileSystem.create(path)],
    ["open", FileSystem.open(path)],
    ["writeFile", FileSystem.writeFile(path, "a")],
    ["appendFile", FileSystem.appendFile(path, "b")],
    ["writeFileAtomic", FileSystem.writeFileAtomic(path, "c")],
    ["readFile", FileSystem.readFile(path)],
    ["readFileString", FileSystem.readFileString(path)],
    ["copyFile", FileSystem.copyFile(path, `${path}.copy`)],
    ["tempFile", FileSystem.tempFile({ directory }), directory],
    ["tempDir", FileSystem.tempDir({ directory }), directory],
    ["removeDirAll", FileSystem.removeDirAll(directory), directory],
  ]) {
    expect(yield* spansOf(job)).toEqual([[`FileSystem.${name}`, { "file.path": subject }]])
  }
})

test("opening a socket is one span", function* () {
  const listener = yield* Socket.listen(["127.0.0.1", 0])
  const udp = yield* Socket.bindUdp(["127.0.0.1", 0])
  const plain = yield* BufReader.make(yield* Socket.connect(listener.address))
  const handshake = Socket.startTls(plain, { role: "client", handshakeTimeout: "1 millis" })
  for (const [name, job, address] of [
    ["listen", Socket.listen(["127.0.0.1", 0]), "tcp://127.0.0.1:0"],
    ["connect", Socket.connect(listener.address), listener.address],
    ["startTls", Effect.flip(handshake), listener.address],
    ["bindUdp", Socket.bindUdp(["127.0.0.1", 0]), "udp://127.0.0.1:0"],
    ["connectUdp", Socket.connectUdp(udp.address), udp.address],
  ]) {
    expect(yield* spansOf(job)).toEqual([[`Socket.${name}`, { "socket.address": address }]])
  }
})

test("the spans of a child name the command, and not its arguments", function* () {
  const attributes = { "process.command": process.execPath }
  expect(yield* spansOf(Process.output(process.execPath, ["--version"]))).toEqual([
    ["Process.output", attributes],
    ["Process.spawn", attributes],
  ])
})

test("with no tracer, the trace of a failure still names the caller's span", function* () {
  const path = `${yield* FileSystem.tempDir()}/missing/a`
  const closed = yield* Effect.tap(FileSystem.tempFile(), (file) => file.close)
  for (const job of [
    closed.stat,
    closed.sync,
    Reader.readToEnd(closed),
    Writer.writeAll(closed, "a"),
    FileSystem.readFile(path),
    FileSystem.writeFile(path, "a"),
    FileSystem.stat(path),
    FileSystem.createDir(path),
    FileSystem.open(path),
    Process.output(path),
  ]) {
    const { cause } = yield* Effect.exit(Effect.withSpan(job, "the caller"))
    expect(Cause.pretty(cause)).toContain("at the caller")
  }
})

test("reads and writes have no span", function* () {
  const file = yield* FileSystem.tempFile()
  const listener = yield* Socket.listen(["127.0.0.1", 0])
  const client = yield* Socket.connect(listener.address)
  const child = yield* Process.spawn(process.execPath, ["-e", "process.stdin.pipe(process.stdout)"])
  const relay = Effect.gen(function* () {
    yield* BufWriter.use(file, (output) => Writer.writeLine(output, "line"))
    yield* file.seek(0, "start")
    yield* Copy.copy(file, client)
    yield* client.shutdown
    yield* Copy.copy(yield* BufReader.make(yield* listener.accept), child.stdin)
    yield* child.stdin.shutdown
    expect(yield* Reader.readToString(child.stdout)).toBe("line\n")
  })
  expect(yield* spansOf(relay)).toEqual([])
})

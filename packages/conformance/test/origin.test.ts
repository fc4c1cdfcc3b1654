// H8: every error that a buffer, an adapter, a codec or a text reader makes names the handle at the bottom of its stack.
import { collect, defectsOf, provideScope } from "#test/effect"
import {
  Base64,
  BufDuplex,
  BufReader,
  BufWriter,
  Codec,
  Copy,
  FileSystem,
  IoError,
  Process,
  Reader,
  Socket,
  Stdio,
  Text,
  Writer,
} from "@effect-io/core"
import { Compression, Digest, NodeIo } from "@effect-io/node"
import { Faults, MemoryFileSystem, MemorySocket, TestStdio } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { gzipSync } from "node:zlib"

const BAD = Buffer.from("good\nb\xffd\n", "latin1")
const then = Effect.flatMap
const buffered = (f) => (reader) => then(BufReader.make(reader), f)
const closed = (open, f) => (handle) => then(Effect.scoped(open(handle)), f)

const names = (error, tag, origin) => {
  expect({ _tag: error._tag, path: error.path, address: error.address }).toEqual({ _tag: tag, ...origin })
  expect(error.message).toContain(`"${origin.path ?? origin.address}"`)
}

const READS = {
  lines: ["InvalidData", buffered((input) => collect(BufReader.lines(input)))],
  "a long line": ["LimitExceeded", buffered(BufReader.readLine({ limit: 2 }))],
  "a missing terminator": ["UnexpectedEof", buffered(BufReader.readUntil("!", { requireTerminator: true }))],
  "a bad option": ["InvalidInput", buffered(BufReader.readLine({ limit: -1 }))],
  "a bad option of a stream": ["InvalidInput", (reader) => collect(Text.lines(reader, { encoding: "none" }))],
  "a bad capacity": ["InvalidInput", (reader) => BufReader.make(reader, { capacity: 0 })],
  consume: ["InvalidInput", buffered(BufReader.consume(1))],
  "a closed buffer": ["Closed", closed(BufReader.make, BufReader.readLine())],
  readExact: ["UnexpectedEof", Reader.readExact(99)],
  "readExact on a buffer": ["UnexpectedEof", buffered(Reader.readExact(99))],
  readToEnd: ["LimitExceeded", Reader.readToEnd({ limit: 1 })],
  readToString: ["InvalidData", buffered(Reader.readToString())],
  "Text.lines": ["InvalidData", (reader) => collect(Text.lines(reader))],
  "Text.read": ["InvalidData", Text.read()],
  "Text.decode": ["InvalidData", (reader) => then(Text.decode(reader), Reader.readToEnd())],
  "Codec.read": ["InvalidData", buffered(Codec.read(Codec.jsonLines()))],
  "Codec.stream": ["UnexpectedEof", buffered((input) => collect(Codec.stream(input, Codec.u32be)))],
  Base64: ["InvalidData", (reader) => then(Base64.decoder(reader), Reader.readToEnd())],
  "a closed decoder": ["Closed", closed(Base64.decoder, Reader.readToEnd())],
  gunzip: ["InvalidData", (reader) => then(Compression.gunzip(reader), Reader.readToEnd())],
  "a bad length to take": ["InvalidInput", (reader) => Reader.readToEnd(Reader.take(reader, -1))],
  "a bad rate": ["InvalidInput", (reader) => Reader.readToEnd(Reader.throttle(reader, { bytesPerSecond: 0 }))],
  "an impossible count": ["InvalidData", (reader) => Reader.readToEnd({ ...reader, read: () => Effect.succeed(-1) })],
}

const stuck = (writer, write) => ({ ...writer, write, writeVectored: write })
const send = (writer) => Effect.andThen(Writer.writeAll(writer, "x"), writer.flush)

const WRITES = {
  "Codec.write": ["InvalidInput", Codec.write(Codec.u8, 256)],
  "Codec.sink": ["InvalidInput", (writer) => Stream.run(Stream.make(256), Codec.sink(writer, Codec.u8))],
  "a closed buffer": ["Closed", closed(BufWriter.make, send)],
  "a closed timeout": ["Closed", closed(Writer.withTimeout(1000), send)],
  "a finished encoder": [
    "BrokenPipe",
    (writer) => then(Base64.encoder(writer), (encoder) => Effect.andThen(encoder.finish, send(encoder))),
  ],
  "a count of 0": ["WriteZero", (writer) => send(stuck(writer, () => Effect.succeed(0)))],
  "a count of 0 in a copy": [
    "WriteZero",
    (to) =>
      Copy.copy(
        Reader.repeat(0),
        stuck(to, () => Effect.succeed(0)),
      ),
  ],
  "a defect": ["WriterPanicked", (writer) => BufWriter.use(Faults.dieAt(writer, 0, "boom"), send)],
  "a timeout": [
    "TimedOut",
    (writer) =>
      then(
        Writer.withTimeout(
          stuck(writer, () => Effect.never),
          1,
        ),
        send,
      ),
  ],
  intoInner: [
    "IntoInnerError",
    (writer) =>
      then(BufWriter.make(Faults.failAt(writer, 0, new IoError.StorageFull())), (output) =>
        Effect.andThen(Writer.writeAll(output, "x"), BufWriter.intoInner(output)),
      ),
  ],
}

const ADAPTERS = {
  take: (reader) => Effect.succeed(Reader.take(reader, 99)),
  counted: (reader) => Effect.succeed(Reader.counted(reader)),
  throttle: (reader) => Effect.succeed(Reader.throttle(reader, { bytesPerSecond: 1e9 })),
  tee: (reader) => Effect.succeed(Reader.tee(reader, Writer.discard)),
  mapError: (reader) => Effect.succeed(Reader.mapError(reader, (error) => error)),
  section: (reader) => Effect.succeed(Reader.section(reader, [1])),
  "a chain with bytes in memory": (reader) => Effect.succeed(Reader.chain(Reader.fromString("a"), reader)),
  withTimeout: Reader.withTimeout(10_000),
  BufDuplex: BufDuplex.make,
  Digest: (reader) => Digest.reader(reader, "sha256"),
  Faults: (reader) => Effect.succeed(Faults.oneByte(reader)),
  "a user's decorator": (inner) => Effect.succeed({ inner, read: (into) => inner.read(into) }),
}

const fileWith = (content) =>
  Effect.gen(function* () {
    const path = `${yield* FileSystem.tempDir()}/data`
    yield* FileSystem.writeFile(path, content)
    return [yield* FileSystem.open(path, { read: true, write: true }), { path }]
  })

const connectionWith = (content) =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    const [client, server] = [yield* Socket.connect(listener.address), yield* listener.accept]
    yield* Effect.addFinalizer(() => Effect.andThen(client.abort, server.abort))
    if (content !== undefined) yield* Effect.andThen(Writer.writeAll(server, content), server.shutdown)
    return [client, { address: listener.address }]
  })

describe.each([
  ["Node", NodeIo.layer],
  ["the simulated machine", Layer.merge(MemoryFileSystem.layer, MemorySocket.layer)],
])("on %s", (_, layer) => {
  const test = (name, body) => it.live(name, () => Effect.gen(body).pipe(Effect.scoped, Effect.provide(layer)))

  for (const [what, open] of Object.entries({ file: fileWith, connection: connectionWith })) {
    for (const [kind, calls] of Object.entries({ reading: READS, writing: WRITES })) {
      for (const [name, [tag, call]] of Object.entries(calls)) {
        test(`${kind}: ${name} names the ${what}`, function* () {
          const [handle, origin] = yield* open(BAD)
          names(yield* Effect.flip(call(handle)), tag, origin)
        })
      }
    }
  }

  for (const [name, adapt] of Object.entries(ADAPTERS)) {
    test(`the file is named through ${name}`, function* () {
      const [file, origin] = yield* fileWith(BAD)
      names(yield* Effect.flip(then(adapt(file), Text.read())), "InvalidData", origin)
    })
  }

  test("a bad line in a gzipped file has its offset in the text", function* () {
    const [file, origin] = yield* fileWith(gzipSync(Buffer.concat([Buffer.from("line\n".repeat(50_000)), BAD])))
    const input = yield* BufReader.make(yield* Compression.gunzip(file))
    const error = yield* Effect.flip(Effect.forever(BufReader.readLine(input)))
    names(error, "InvalidData", origin)
    expect(error.message).toContain("offset 250006 ")
    expect((yield* Effect.flip(Reader.readToString(input))).message).toContain("offset 250006 ")
    yield* BufReader.readChar(input)
    expect((yield* Effect.flip(BufReader.readChar(input))).message).toContain("offset 250006 ")
  })

  test("a read that times out names the peer", function* () {
    const [connection, origin] = yield* connectionWith(undefined)
    const input = yield* BufReader.make(yield* Reader.withTimeout(connection, 1))
    names(yield* Effect.flip(BufReader.readLine(input)), "TimedOut", origin)
  })

  test("a close that gives up names the file", function* () {
    const [file, origin] = yield* fileWith("")
    const scope = yield* Scope.make()
    const output = yield* provideScope(
      BufWriter.make(
        stuck(file, () => Effect.never),
        { closeTimeout: 1 },
      ),
      scope,
    )
    yield* Effect.exit(Effect.timeout(send(output), 1))
    names(defectsOf(yield* Effect.exit(Scope.close(scope, Exit.void)))[0], "TimedOut", origin)
  })

  test("a chain of two files names neither, and an error from below is not altered", function* () {
    const [[a], [b]] = [yield* fileWith(BAD), yield* fileWith("")]
    const own = new IoError.Other()
    expect(yield* Effect.flip(then(BufReader.make(Faults.failAt(a, 0, own)), BufReader.readLine()))).toBe(own)
    expect((yield* Effect.flip(Text.read(Reader.chain(a, b)))).path).toBeUndefined()
  })
})

it.live("an error over stdin names it", () =>
  Effect.gen(function* () {
    names(yield* Effect.flip(then(Stdio.stdin, Text.read())), "InvalidData", { path: "<stdin>" })
    names(yield* Effect.flip(then(Stdio.stdout, Codec.write(Codec.u8, 256))), "InvalidInput", { path: "<stdout>" })
  }).pipe(Effect.provide(TestStdio.layerWith({ input: BAD }))),
)

it.scopedLive("an error over a child's output names its command", () =>
  Effect.gen(function* () {
    const { stdout } = yield* Process.spawn(process.execPath, ["--version"])
    names(yield* Effect.flip(Reader.readExact(stdout, 99)), "UnexpectedEof", { path: process.execPath })
  }).pipe(Effect.provide(NodeIo.layer)),
)

// Every reader, writer, seeker and file system of ours, through the checks that users run on theirs. TCP and Unix
// connections go through them in socket.connection.test.ts.
import {
  Base64,
  BufDuplex,
  BufReader,
  BufWriter,
  Cursor,
  Duplex,
  FileSystem,
  IoError,
  LineWriter,
  Pipe,
  Process,
  Reader,
  Socket,
  Stdio,
  WebStreams,
  Writer,
} from "@effect-io/core"
import { Compression, Digest, NodeIo, NodeStreams } from "@effect-io/node"
import { Contract, Faults, MemorySocket, TestStdio } from "@effect-io/testing"
import { makeNet } from "@effect/platform-node/NodeSocket"
import { describe, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"
import { Readable, Writable } from "node:stream"
import * as zlib from "node:zlib"
import { FromPlatform, ToPlatform } from "#test/platform"
import { makeAuthority } from "../../../test/support/certificates.js"
import { onPosix } from "../../../test/support/systems.js"
import { fileSystems } from "./support/fileSystems.js"

const LOOPBACK = ["127.0.0.1", 0]
const timeout = "25 seconds"
const scoped = true
/** What is cheap to move in small pieces. */
const size = 3000
/** More than a pipe or a socket holds. */
const END_OPTIONS = { scoped, size: 300_000 }

const lift = (made) => (Effect.isEffect(made) ? made : Effect.succeed(made))
const withAll = (made, next) => Effect.flatMap(lift(made), (value) => lift(next(value)))
const chunksOf = (bytes) => [bytes.subarray(0, 3), bytes.subarray(3, 3), bytes.subarray(3, 150), bytes.subarray(150)]

/** Short counts and `Interrupted`, from a handle of the user's own that answers late. */
const unruly = (handle) => {
  const { read, write, flush, shutdown, seek } = Faults.failAt(Faults.short(handle), 20, new IoError.Interrupted(), {
    times: 2,
  })
  const late = (call) =>
    call &&
    ((bytes) =>
      Effect.uninterruptible(
        Effect.flatMap(
          Effect.promise(async () => {}),
          () => call(bytes),
        ),
      ))
  return { read: late(read), ...(write && { write: late(write), flush, shutdown }), seek }
}
const source = (content) => unruly(Reader.fromBytes(content))

/** A writer over a cursor. `decode` undoes what it does to the bytes. */
const overCursor = (wrap, decode = (bytes) => bytes) =>
  Effect.suspend(() => {
    const cursor = Cursor.make()
    const written = Effect.sync(() => decode(Cursor.bytes(cursor)))
    return withAll(wrap(cursor), (writer) => ({ writer, written, flushed: () => written }))
  })

/** The reader of a channel, into which a fiber sends `content`. */
const fed = (channel) => (content) =>
  Effect.gen(function* () {
    const { reader, writer } = yield* channel
    yield* Effect.forkScoped(Effect.ignore(Effect.flatMap(Writer.writeAll(writer, content), () => writer.shutdown)))
    return reader
  })

/** The writer of a channel, which a fiber drains. */
const drained = (channel) =>
  Effect.gen(function* () {
    const { reader, writer } = yield* channel
    const cursor = Cursor.make()
    const arrivals = yield* Pipe.make({ capacity: 1 << 20 })
    const copy = Reader.skip(Reader.tee(reader, Writer.broadcast([cursor, arrivals.writer])), Infinity)
    const fiber = yield* Effect.forkScoped(copy)
    const written = Effect.map(Fiber.join(fiber), () => Cursor.bytes(cursor))
    return { writer, written, flushed: (length) => Reader.readExact(arrivals.reader, length) }
  })

const connected = (listenOptions = {}, connect = Socket.connect) =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen(LOOPBACK, listenOptions)
    const writer = yield* connect(listener.address, listener.port)
    return { writer, reader: yield* listener.accept }
  })

const inMemory = (options, effect) =>
  Effect.flatMap(Layer.build(MemorySocket.layerWith(options)), (services) => Effect.provide(effect, services))

const queued = Effect.flatMap(Queue.bounded(2), (queue) =>
  withAll(Reader.fromQueue(queue), (reader) => ({ reader, writer: Writer.toQueue(queue) })),
)

const authority = makeAuthority()
const identity = authority.issue()

// ---- Channels: both of their ends are ours

const cat = onPosix
  ? Process.spawn("cat")
  : Process.spawn(process.execPath, ["-e", "process.stdin.pipe(process.stdout)"])

const channels = {
  "Pipe.make": [Pipe.make({ capacity: 100 }), { size }],
  "Pipe.duplex": [Effect.map(Pipe.duplex(), ([reader, writer]) => ({ reader, writer }))],
  "MemorySocket, in fragments": [inMemory({ fragmentSize: 1, capacity: 5 }, connected()), { size: 300 }],
  "a TLS connection": [
    connected({ tls: identity }, (address) => Socket.connect(address, { tls: { ca: authority.ca } })),
  ],
  "a child's pipes": [Effect.map(cat, (child) => ({ reader: child.stdout, writer: child.stdin }))],
}

// ---- Readers

const decompressing = (open, compress) => [(content) => open(source(compress(content))), { scoped }]

const fileOf = (content) =>
  Effect.tap(FileSystem.tempFile(), (file) =>
    Writer.writeAllVectored(file, [Buffer.from("<<"), content, Buffer.from(">>")]),
  )
const sectionOf = (content) => withAll(fileOf(content), Reader.section([2, 2 + content.length]))

const readers = {
  "Reader.fromBytes": [Reader.fromBytes],
  "Reader.fromIterable": [(content) => Reader.fromIterable(chunksOf(content))],
  "Reader.fromStream": [(content) => Reader.fromStream(Stream.fromIterable(chunksOf(content))), { scoped }],
  "Reader.fromAsyncIterable": [(content) => Reader.fromAsyncIterable(Readable.from(chunksOf(content))), { scoped }],
  "Reader.fromQueue": [fed(queued), { scoped }],
  "Reader.make": [(content) => Reader.make(Cursor.make(content))],
  "Reader.take": [(content) => Reader.take(source(Buffer.concat([content, Buffer.from("more")])), content.length)],
  "Reader.chain": [(content) => Reader.chain(source(content.subarray(0, 90)), source(content.subarray(90)))],
  "Reader.tee": [(content) => Reader.tee(source(content), unruly(Cursor.make()))],
  "Reader.counted": [(content) => Reader.counted(source(content))],
  "Reader.throttle": [(content) => Reader.throttle(source(content), { bytesPerSecond: 1e9, burst: 500 })],
  "Reader.mapError": [(content) => Reader.mapError(source(content), (error) => error)],
  "Reader.withTimeout": [(content) => Reader.withTimeout(source(content), timeout), { scoped }],
  "Reader.section": [sectionOf],
  "Duplex.make": [(content) => Duplex.make(source(content), Writer.discard)],
  BufReader: [(content) => BufReader.make(source(content), { capacity: 32 }), { scoped }],
  "BufReader, which grows": [(content) => BufReader.make(Reader.fromBytes(content)), { scoped, size: 300_000 }],
  BufDuplex: [(content) => BufDuplex.make(unruly(Cursor.make(content)), { readCapacity: 32 }), { scoped }],
  "Base64.decoder": decompressing(Base64.decoder, (bytes) => Buffer.from(Buffer.from(bytes).toString("base64"))),
  "Compression.gunzip": decompressing(Compression.gunzip, zlib.gzipSync),
  "Compression.inflate": decompressing(Compression.inflate, zlib.deflateSync),
  "Compression.inflateRaw": decompressing(Compression.inflateRaw, zlib.deflateRawSync),
  "Compression.brotliDecompress": decompressing(Compression.brotliDecompress, zlib.brotliCompressSync),
  "Digest.reader": [(content) => Digest.reader(source(content), "sha256")],
  "NodeStreams.fromReadable": [(content) => NodeStreams.fromReadable(Readable.from(chunksOf(content))), { scoped }],
  "NodeStreams.toReadable, and back": [
    (content) => withAll(NodeStreams.toReadable(source(content)), NodeStreams.fromReadable),
    { scoped },
  ],
  "WebStreams.fromReadable": [(content) => WebStreams.fromReadable(new Blob([content]).stream()), { scoped }],
  "WebStreams.toReadable, and back": [
    (content) => withAll(WebStreams.toReadable(source(content)), WebStreams.fromReadable),
    { scoped },
  ],
  "TestStdio's stdin": [
    (input) =>
      Effect.flatMap(Layer.build(TestStdio.layerWith({ input })), (services) => Effect.provide(Stdio.stdin, services)),
    { scoped },
  ],
}

// ---- Writers

const overUnruly = (wrap, options = {}, decode = undefined) => [
  overCursor((cursor) => wrap(unruly(cursor)), decode),
  options,
]

const { BROTLI_OPERATION_FLUSH, Z_SYNC_FLUSH } = zlib.constants
const compressing = (open, decompress, finishFlush = Z_SYNC_FLUSH) =>
  overUnruly(open, { scoped }, (bytes) => decompress(bytes, { finishFlush }))

const collecting = (open) =>
  Effect.suspend(() => {
    const chunks = []
    const written = Effect.sync(() => Buffer.concat(chunks))
    return withAll(
      open((chunk) => void chunks.push(chunk)),
      (writer) => ({ writer, written, flushed: () => written }),
    )
  })
const nodeSink = (keep) => new Writable({ write: (chunk, _, done) => queueMicrotask(() => done(keep(chunk))) })

const writers = {
  "Cursor.make": [overCursor((cursor) => cursor)],
  "Cursor.fixed": [
    Effect.sync(() => {
      const bytes = new Uint8Array(size)
      const writer = Cursor.fixed(bytes)
      return { writer, written: Effect.map(writer.seek(0, "current"), (end) => bytes.subarray(0, end)) }
    }),
  ],
  "Writer.make": [overCursor(Writer.make)],
  "Writer.toQueue": [drained(queued)],
  "Writer.broadcast": overUnruly((inner) => Writer.broadcast([unruly(Cursor.make()), inner, Writer.discard])),
  "Writer.counted": overUnruly(Writer.counted),
  "Writer.throttle": overUnruly(Writer.throttle({ bytesPerSecond: 1e9, burst: 500 })),
  "Writer.mapError": overUnruly(Writer.mapError((error) => error)),
  "Writer.withTimeout": overUnruly(Writer.withTimeout(timeout), { scoped }),
  "Duplex.make": overUnruly((inner) => Duplex.make(Reader.empty, inner)),
  BufWriter: overUnruly((inner) => BufWriter.make(inner, { capacity: 32 }), { scoped }),
  "BufWriter, which grows": [overCursor(BufWriter.make), { scoped, size: 300_000 }],
  LineWriter: overUnruly((inner) => LineWriter.make(inner, { capacity: 32 }), { scoped }),
  BufDuplex: overUnruly((inner) => BufDuplex.make(inner, { writeCapacity: 32 }), { scoped }),
  // A flush cannot pass on the one or two bytes that do not fill a group.
  "Base64.encoder": [
    Effect.map(
      overCursor(
        (cursor) => Base64.encoder(unruly(cursor)),
        (bytes) => Buffer.from(Buffer.from(bytes).toString(), "base64"),
      ),
      ({ writer, written }) => ({ writer, written }),
    ),
    { scoped },
  ],
  "Compression.gzip": compressing(Compression.gzip, zlib.gunzipSync),
  "Compression.deflate": compressing(Compression.deflate, zlib.inflateSync),
  "Compression.deflateRaw": compressing(Compression.deflateRaw, zlib.inflateRawSync),
  "Compression.brotliCompress": compressing(
    Compression.brotliCompress,
    zlib.brotliDecompressSync,
    BROTLI_OPERATION_FLUSH,
  ),
  "Digest.writer": overUnruly((inner) => Digest.writer(inner, "sha256")),
  "NodeStreams.fromWritable": [collecting((keep) => NodeStreams.fromWritable(nodeSink(keep))), { scoped }],
  "NodeStreams.toWritable, and back": overUnruly(
    (inner) => withAll(NodeStreams.toWritable(inner), NodeStreams.fromWritable),
    { scoped },
  ),
  "WebStreams.fromWritable": [
    collecting((write) => WebStreams.fromWritable(new WritableStream({ write }))),
    { scoped },
  ],
  "WebStreams.toWritable, and back": overUnruly(
    (inner) => withAll(WebStreams.toWritable(inner), WebStreams.fromWritable),
    { scoped },
  ),
  "TestStdio's stdout": [
    Effect.gen(function* () {
      const services = yield* Layer.build(TestStdio.layer)
      return {
        writer: yield* Effect.provide(Stdio.stdout, services),
        written: Effect.provide(TestStdio.stdoutBytes, services),
      }
    }),
    { scoped, size: 100_000 },
  ],
}

// ---- Seekers

const writable = true

const seekers = {
  "Reader.fromBytes": [Reader.fromBytes],
  "Reader.mapError": [(content) => Reader.mapError(Reader.fromBytes(content), (error) => error)],
  "Reader.section": [sectionOf],
  "Cursor.make": [Cursor.make, { writable }],
  "Cursor.fixed": [Cursor.fixed, { writable }],
  "Writer.mapError": [(content) => Writer.mapError(Cursor.make(content), (error) => error), { writable }],
  BufReader: [(content) => BufReader.make(source(content), { capacity: 64 })],
  BufWriter: [(content) => BufWriter.make(unruly(Cursor.make(content)), { capacity: 64 }), { writable }],
  LineWriter: [(content) => LineWriter.make(unruly(Cursor.make(content)), { capacity: 64 }), { writable }],
  Faults: [(content) => Faults.oneByte(Cursor.make(content)), { writable, size: 300 }],
}

// ---- The bridges to Effect's own sockets

const sending = connected({}, (_, port) => Effect.flatMap(makeNet({ host: "127.0.0.1", port }), FromPlatform.socket))
const receiving = Effect.map(sending, ({ reader, writer }) => ({ reader: writer, writer: reader }))
readers["FromPlatform.socket"] = [fed(receiving), END_OPTIONS]
writers["FromPlatform.socket"] = [drained(sending), END_OPTIONS]
const thereAndBack = (end) => Effect.flatMap(ToPlatform.socket(Effect.succeed(end)), FromPlatform.socket)
channels["ToPlatform.socket, and back"] = [
  Effect.flatMap(Pipe.duplex(), ([one, other]) =>
    Effect.all({ reader: thereAndBack(one), writer: thereAndBack(other) }),
  ),
]

const sweep = (title, table, check, defaults = { size }) =>
  describe(title, () => {
    for (const [name, [open, options]] of Object.entries(table)) {
      it.live(name, () =>
        Effect.provide(check(open, { timeout, concurrent: true, ...defaults, ...options }), NodeIo.layer),
      )
    }
  })

const lifted = (check) => (open, options) => check((content) => lift(open(content)), options)

sweep("readers", readers, lifted(Contract.reader))
sweep("writers", writers, Contract.writer)
sweep("seekers", seekers, lifted(Contract.seek))
sweep("reading ends", channels, (open, options) => Contract.reader(fed(open), options), END_OPTIONS)
sweep("writing ends", channels, (open, options) => Contract.writer(drained(open), options), END_OPTIONS)

describe("file systems", () => {
  for (const { layer, name } of fileSystems)
    it.live(name, () => Effect.provide(Contract.fileSystem({ timeout }), layer))
})

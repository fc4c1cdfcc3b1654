// What Node's streams have of their own. What they share with the web's is in the conformance package.
import { Copy, Pipe, Reader, WebStreams, Writer } from "@effect-io/core"
import { NodeStreams } from "@effect-io/node"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { once } from "node:events"
import { createReadStream, createWriteStream } from "node:fs"
import { createServer } from "node:http"
import { Duplex, PassThrough, Readable, Writable } from "node:stream"
import { buffer, text } from "node:stream/consumers"
import { pipeline } from "node:stream/promises"
import { connect } from "node:tls"
import { createBrotliDecompress, createGunzip, createGzip, gunzipSync, gzipSync } from "node:zlib"
import { pattern } from "../../core/test/support/doubles.js"
import { fails, givesText, readSome, settle, start } from "../../core/test/support/running.js"
import { noise, sameBytes } from "../../core/test/support/samples.js"

const both = (a, b) => Effect.all([a, b], { concurrency: 2 })

/** Serves on loopback, and gives the URL and the first request with its response. */
const serve = Effect.gen(function* () {
  const server = yield* Effect.acquireRelease(
    Effect.sync(() => createServer().listen(0, "127.0.0.1")),
    (server) => Effect.sync(() => server.close().closeAllConnections()),
  )
  yield* Effect.promise(() => once(server, "listening"))
  const first = once(server, "request")
  return { url: `http://127.0.0.1:${server.address().port}/`, exchange: Effect.promise(() => first) }
})

it.scopedLive("a Readable that is destroyed early gives what it had buffered, and then UnexpectedEof", () =>
  Effect.gen(function* () {
    for (const isEarly of [true, false]) {
      const stream = new Readable({ read() {} })
      stream.push("some")
      if (isEarly) yield* Effect.promise(() => once(stream.destroy(), "close"))
      const reader = yield* NodeStreams.fromReadable(stream)
      stream.destroy()
      yield* givesText(readSome(reader), "some")
      yield* fails(readSome(reader), "UnexpectedEof")
    }
  }),
)

it.scopedLive("a Writable that is destroyed early, or ended by another, is BrokenPipe", () =>
  Effect.gen(function* () {
    const stalled = new Writable({ write() {} })
    const writing = yield* start(Writer.writeAll(yield* NodeStreams.fromWritable(stalled), pattern(1e6)))
    stalled.destroy()
    yield* fails(writing.join, "BrokenPipe")
    const ended = new PassThrough().end()
    yield* fails(Writer.writeAll(yield* NodeStreams.fromWritable(ended), "x"), "BrokenPipe")
    expect(ended.errored).toBe(null)
  }),
)

it.scopedLive.each(["before", "during"])("a stream with no close event that is destroyed %s a call fails it", (when) =>
  Effect.gen(function* () {
    for (const [call, tag] of [
      [readSome, "UnexpectedEof"],
      [(io) => Writer.writeAll(io, pattern(1e6)), "BrokenPipe"],
      [(io) => io.shutdown, "BrokenPipe"],
    ]) {
      const stream = new Duplex({ emitClose: false, read() {}, write() {}, final() {}, destroy() {} })
      if (when === "before") stream.destroy()
      const calling = yield* start(call(yield* NodeStreams.fromDuplex(stream)))
      stream.destroy()
      yield* fails(calling.join, tag)
    }
  }),
)

it.scopedLive("a stream that is in the middle of its destruction has not ended well", () =>
  Effect.gen(function* () {
    const dying = () => new Duplex({ destroy: (error, done) => setImmediate(done, error) }).destroy()
    yield* fails(readSome(yield* NodeStreams.fromReadable(dying())), "UnexpectedEof")
    yield* fails((yield* NodeStreams.fromWritable(dying())).shutdown, "BrokenPipe")
  }),
)

it.scopedLive("a stream with no close event still ends cleanly, or with its own error", () =>
  Effect.gen(function* () {
    const echo = yield* NodeStreams.fromDuplex(new PassThrough({ emitClose: false }))
    yield* Writer.writeAll(echo, "all")
    yield* echo.shutdown
    yield* givesText(Reader.readToEnd(echo), "all")
    yield* settle
    yield* givesText(readSome(echo), "")
    const broken = new Readable({ emitClose: false, read: () => broken.destroy(new Error("gone")) })
    yield* fails(readSome(yield* NodeStreams.fromReadable(broken)), "Other", { reason: "gone" })
  }),
)

it.scopedLive("the errors of zlib, brotli and TLS streams have their kinds", () =>
  Effect.gen(function* () {
    const { url } = yield* serve
    for (const [open, tag] of [
      [() => createGunzip().end("not gzip"), "InvalidData"],
      [() => createGunzip().end(gzipSync("text").subarray(0, 12)), "UnexpectedEof"],
      [() => createBrotliDecompress().end("junkjunkjunk"), "InvalidData"],
      [() => connect(Number(new URL(url).port), "127.0.0.1"), "TlsFailed"],
    ]) {
      yield* fails(Reader.readToEnd(yield* NodeStreams.fromReadable(open())), tag)
    }
  }),
)

it.scopedLive("a Writable that throws, or reports success after it was destroyed, fails the flush", () =>
  Effect.gen(function* () {
    const throwing = new Writable({
      write() {
        throw new Error("bug")
      },
    })
    const lying = new Writable({
      emitClose: false,
      write: (_, __, done) => setImmediate(() => (lying.destroy(), done())),
    })
    for (const [stream, tag] of [
      [throwing, "Other"],
      [lying, "BrokenPipe"],
    ]) {
      const writer = yield* NodeStreams.fromWritable(stream)
      yield* Writer.writeAll(writer, "x")
      yield* fails(writer.flush, tag)
    }
  }),
)

it.scopedLive("the errors of file streams keep their kind", () =>
  Effect.gen(function* () {
    const missing = `${import.meta.dirname}/missing/file`
    yield* fails(readSome(yield* NodeStreams.fromReadable(createReadStream(missing))), "NotFound", { code: "ENOENT" })
    yield* fails((yield* NodeStreams.fromWritable(createWriteStream(missing))).shutdown, "NotFound")
  }),
)

it.scopedLive("fromReadable keeps backpressure, and undoes setEncoding", () =>
  Effect.gen(function* () {
    let made = 0
    const stream = new Readable({ highWaterMark: 10, encoding: "hex", read: () => (made++, stream.push("abcde")) })
    yield* givesText(readSome(yield* NodeStreams.fromReadable(stream), 5), "abcde")
    yield* settle
    expect(made).toBeLessThan(10)
  }),
)

it.live("leaveOpen gives a Readable back with the bytes that were not read", () =>
  Effect.gen(function* () {
    for (const [isEnded, objectMode] of [
      [true, false],
      [false, false],
      [true, true],
    ]) {
      const stream = new PassThrough({ objectMode })
      stream.write("head body")
      if (isEnded) stream.end()
      yield* Effect.scoped(
        Effect.gen(function* () {
          yield* givesText(readSome(yield* NodeStreams.fromReadable(stream, { leaveOpen: true }), 5), "head ")
          yield* settle
        }),
      )
      if (!isEnded) stream.end()
      yield* givesText(
        Effect.promise(() => text(stream)),
        "body",
      )
    }
  }),
)

it.live.each(["utf8", "utf16le", "latin1", "hex", "base64", "base64url"])(
  "leaveOpen gives back the rest of a chunk in %s, however small the reads were",
  (encoding) =>
    Effect.gen(function* () {
      // The head ends with a character, and with a group of base64.
      const [head, rest] = ["aaa😀é€😀😀😀", "😀 the rest é".repeat(3)].map((part) =>
        Buffer.from(part, encoding === "utf16le" ? encoding : "utf8"),
      )
      for (const size of [1, 2, 5, head.length]) {
        const stream = new PassThrough({ encoding }).end(Buffer.concat([head, rest]))
        let read = Buffer.alloc(0)
        yield* Effect.scoped(
          Effect.gen(function* () {
            const reader = yield* NodeStreams.fromReadable(stream, { leaveOpen: true })
            while (read.length < head.length) {
              read = Buffer.concat([read, yield* readSome(reader, Math.min(size, head.length - read.length))])
            }
            yield* settle
          }),
        )
        expect([read, yield* Effect.promise(() => text(stream))]).toEqual([head, rest.toString(encoding)])
      }
    }),
)

it.live("fromWritable leaves the reading side of a transform to its reader", () =>
  Effect.gen(function* () {
    const stream = new PassThrough()
    yield* Effect.scoped(Effect.flatMap(NodeStreams.fromWritable(stream), (writer) => Writer.writeAll(writer, "kept")))
    yield* givesText(
      Effect.promise(() => text(stream)),
      "kept",
    )
  }),
)

it.scopedLive("fromDuplex reads and writes at once, and shutdown ends only the writing side", () =>
  Effect.gen(function* () {
    const gzip = yield* NodeStreams.fromDuplex(createGzip())
    const send = Effect.flatMap(Writer.writeAll(gzip, noise(300_000)), () => gzip.shutdown)
    const [, packed] = yield* both(send, Reader.readToEnd(gzip))
    sameBytes(gunzipSync(packed), noise(300_000))
  }),
)

it.live("fromDuplex closes with unread input, and with a failure that only a read was told of", () =>
  Effect.gen(function* () {
    const use = (stream, body) => Effect.scoped(Effect.flatMap(NodeStreams.fromDuplex(stream), body))
    const echo = new PassThrough({ highWaterMark: 1 })
    yield* use(echo, (io) => Writer.writeAll(io, "unread"))
    expect([echo.writableFinished, echo.destroyed]).toEqual([true, true])
    const broken = new Duplex({ read: () => broken.destroy(new Error("gone")) })
    yield* use(broken, (io) => fails(readSome(io), "Other"))
  }),
)

it.scopedLive("toDuplex works in a pipeline, and its clean end is no cancellation", () =>
  Effect.gen(function* () {
    const [near, far] = yield* Pipe.duplex({ capacity: 1000 })
    let cancellations = 0
    const stream = yield* NodeStreams.toDuplex(near, { onCancel: () => Effect.sync(() => cancellations++) })
    const echo = Effect.flatMap(Copy.copy(far, far), () => far.shutdown)
    const [, echoed] = yield* both(
      echo,
      Effect.promise(() => pipeline([pattern(50_000), "!"], stream, buffer)),
    )
    sameBytes(echoed, [...pattern(50_000), 0x21])
    yield* settle
    expect([stream.destroyed, cancellations]).toEqual([true, 0])
  }),
)

it.scopedLive("a body goes from a reader through fetch and an HTTP server, and back into a reader", () =>
  Effect.gen(function* () {
    const { url, exchange } = yield* serve
    const server = Effect.gen(function* () {
      const [request, response] = yield* exchange
      const body = yield* Reader.readToEnd(yield* NodeStreams.fromReadable(request))
      yield* Writer.writeAll(yield* NodeStreams.fromWritable(response), body)
    })
    const client = Effect.gen(function* () {
      const body = yield* WebStreams.toReadable(Reader.fromBytes(noise(500_000)))
      const response = yield* Effect.promise(() => fetch(url, { method: "POST", body, duplex: "half" }))
      return yield* Reader.readToEnd(yield* WebStreams.fromReadable(response.body))
    })
    sameBytes((yield* both(Effect.scoped(server), client))[1], noise(500_000))
  }),
)

it.scopedLive.each(["client", "server"])("when the %s of an HTTP response gives up, the other side fails", (quitter) =>
  Effect.gen(function* () {
    const { url, exchange } = yield* serve
    const fetched = fetch(url)
    const [, response] = yield* exchange
    const writer = yield* NodeStreams.fromWritable(response)
    const sending = yield* start(Copy.copy(Reader.take(Reader.repeat(1), 2 ** 28), writer))
    yield* Effect.scoped(
      Effect.gen(function* () {
        const reader = yield* WebStreams.fromReadable((yield* Effect.promise(() => fetched)).body)
        yield* readSome(reader)
        if (quitter === "client") return
        response.destroy()
        yield* Effect.flip(Reader.readToEnd(reader))
      }),
    )
    expect(["BrokenPipe", "ConnectionReset"]).toContain((yield* Effect.flip(sending.join))._tag)
  }),
)

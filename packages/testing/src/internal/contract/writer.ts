import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import { counted, INTERRUPTIONS, interruptSoon, type Samples, sorted, vectored, writeOnce, writeWith } from "./calls.js"
import { type Check, check, expectBytes, expectFailure, insist, type Trial } from "./check.js"

/** A new writer, and the way to see what comes out of it. */
export interface WriterUnderTest {
  /** The writer to check. */
  readonly writer: Writer.Writer<unknown>
  /** All that has come out. It is run after `shutdown`; a writer that waits for a peer needs a fiber that drains it. */
  readonly written: Effect.Effect<Uint8Array, unknown>
  /** What has come out after a `flush` of `length` bytes, which it may wait for. Without it, `flush` is not checked. */
  readonly flushed?: ((length: number) => Effect.Effect<Uint8Array, unknown>) | undefined
}

export type OpenWriter<R> = Trial<WriterUnderTest, R>

type Use = (writer: Writer.Writer<unknown>) => Trial<unknown>

const outputOf = <R>(open: OpenWriter<R>, use: Use): Trial<Uint8Array, R> =>
  Effect.gen(function* () {
    const { writer, written } = yield* open
    yield* use(writer)
    yield* writer.shutdown
    return yield* written
  })

const writeWhole = (writer: Writer.Writer<unknown>, content: Uint8Array): Trial<void> =>
  writeWith(content, (rest) => writeOnce(writer, rest.slice()))

export const writerChecks = <R>(open: OpenWriter<R>, samples: Samples): Array<Check<R>> => {
  const { large, small } = samples
  const yields = (content: Uint8Array, use: Use): Trial<void, R> =>
    Effect.scoped(Effect.flatMap(outputOf(open, use), (output) => expectBytes("the output", output, content)))
  /** Writes `small`, with one call of `write` for each piece of up to 16 bytes, which it is free to spoil. */
  const inPieces = (write: (writer: Writer.Writer<unknown>, piece: Uint8Array) => Trial<number>): Trial<void, R> =>
    yields(small, (writer) => writeWith(small, (rest) => write(writer, rest.slice(0, 16))))
  return [
    check(
      "W1",
      "after shutdown, exactly the bytes that the counts cover have come out, in order",
      Effect.forEach([large.subarray(0, 0), large.subarray(0, 1), small, large], (content) =>
        yields(content, (writer) =>
          writeWith(content, (rest) => writeOnce(writer, rest.slice(0, samples.size(content.length * 2)))),
        ),
      ),
    ),
    check(
      "Writer",
      "a write of no bytes gives 0, and does not end the output",
      inPieces((writer, piece) => Effect.flatMap(writeOnce(writer, new Uint8Array(0)), () => writeOnce(writer, piece))),
    ),
    check(
      "Writer",
      "a write happens when its Effect is run, and not before",
      inPieces((writer, piece) => {
        void writer.write(piece)
        return counted("write", piece.length, writer.write(piece))
      }),
    ),
    check(
      "Writer",
      "a write of a view of a larger array takes only the view, and changes none of the array",
      inPieces((writer, piece) => {
        const memory = new Uint8Array(piece.length + 32).fill(0xa5)
        memory.set(piece, 16)
        const before = memory.slice()
        return Effect.tap(writeOnce(writer, memory.subarray(16, -16)), () => expectBytes("the array", memory, before))
      }),
    ),
    check(
      "Writer",
      "flush passes on all that was accepted, and the writer goes on afterwards",
      Effect.gen(function* () {
        const { flushed, writer, written } = yield* open
        const head = small.subarray(0, small.length >> 1)
        yield* writeWhole(writer, head)
        yield* writer.flush
        if (flushed !== undefined) yield* expectBytes("the output after flush", yield* flushed(head.length), head)
        yield* writer.flush
        yield* writeWhole(writer, small.subarray(head.length))
        yield* writer.shutdown
        yield* expectBytes("the output", yield* written, small)
      }),
    ),
    check(
      "W3",
      "writeVectored acts as one write of the joined slices, skips empty ones, and leaves the list alone",
      inPieces((writer, piece) => {
        if (writer.writeVectored === undefined) return writeOnce(writer, piece)
        const write = (slices: ReadonlyArray<Uint8Array>): Trial<number> =>
          vectored("writeVectored", slices, (list) => writer.writeVectored!(list))
        return Effect.flatMap(write([]), () => write(samples.slices(piece)))
      }),
    ),
    check(
      "W4",
      "a write that has ended keeps no hold on the caller's memory",
      Effect.forEach([small, large], (content) =>
        yields(content, (writer) =>
          writeWith(content, (rest) => {
            const lent = rest.slice(0, samples.size(content.length * 2))
            return Effect.tap(writeOnce(writer, lent), () => Effect.sync(() => lent.fill(0)))
          }),
        ),
      ),
    ),
    check(
      "W2",
      "an interrupted writeAll has written exactly what onProgress was told, so it can be resumed",
      yields(large, (writer) =>
        Effect.gen(function* () {
          let offset = 0
          for (let round = 0; round < INTERRUPTIONS; round++) {
            const start = offset
            const lent = large.slice(start, start + Math.ceil(large.length / INTERRUPTIONS))
            const onProgress = (total: number): void => void (offset = start + total)
            yield* interruptSoon(Writer.writeAll(writer, lent, { onProgress }), round)
            lent.fill(0)
          }
          yield* writeWhole(writer, large.subarray(offset))
        }),
      ),
    ),
  ]
}

const RUN = 50

export const sharedWriterChecks = <R>(open: OpenWriter<R>): Array<Check<R>> => {
  const expected = new Uint8Array(3 * RUN).map((_, index) => "abc".charCodeAt(index / RUN))
  const race = (write: (writer: Writer.Writer<unknown>, run: Uint8Array) => Trial<void>): Trial<Uint8Array, R> =>
    Effect.tap(
      outputOf(open, (writer) =>
        Effect.forEach([0, RUN, 2 * RUN], (start) => write(writer, expected.slice(start, start + RUN)), {
          concurrency: 3,
        }),
      ),
      (output) => expectBytes("their bytes, sorted", sorted(output), expected),
    )
  return [
    check(
      "H2",
      "of fibers that write at once, each byte comes out once",
      race((writer, run) => writeWith(run, (rest) => writeOnce(writer, rest.subarray(0, 7)))),
    ),
    check(
      "H2",
      "one writeAll is never interleaved with another",
      Effect.flatMap(
        race((writer, run) => Writer.writeAll(writer, run)),
        (output) => {
          const index = output.findIndex((byte, index) => byte !== output[index - (index % RUN)])
          return insist(index < 0, `another fiber's bytes came in between, at byte ${index}`)
        },
      ),
    ),
  ]
}

export const closedWriterCheck = <R>(open: OpenWriter<R>): Check<R> =>
  check(
    "H1",
    "after its scope has closed, a write or a flush fails with Closed",
    Effect.gen(function* () {
      const { writer } = yield* Effect.scoped(open)
      yield* expectFailure("write", writeOnce(writer, Uint8Array.of(1)), "Closed")
      yield* expectFailure("flush", writer.flush, "Closed")
    }),
  )

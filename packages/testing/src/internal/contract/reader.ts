import { joined } from "@effect-io/core/private"
import type { Reader } from "@effect-io/core/Reader"
import * as Effect from "effect/Effect"
import {
  counted,
  expectInput,
  INTERRUPTIONS,
  interruptSoon,
  readOnce,
  readPiece,
  type Samples,
  settle,
  sorted,
  vectored,
} from "./calls.js"
import { type Check, check, expectBytes, expectFailure, expectValue, insist, type Trial } from "./check.js"

export type OpenReader<R> = (content: Uint8Array) => Trial<Reader<unknown>, R>

const MARK = 0xa5
const isMarked = (bytes: Uint8Array): boolean => bytes.every((byte) => byte === MARK)

/** Opens a reader on a copy of `content`, so that it cannot spoil what it is compared with. */
const on = <R>(
  open: OpenReader<R>,
  content: Uint8Array,
  use: (reader: Reader<unknown>) => Trial<unknown>,
): Trial<unknown, R> =>
  Effect.flatMap(
    Effect.suspend(() => open(content.slice())),
    use,
  )

export const readerChecks = <R>(open: OpenReader<R>, samples: Samples): Array<Check<R>> => {
  const { large, small } = samples
  const onSmall = (body: (reader: Reader<unknown>) => Trial<unknown>): Trial<unknown, R> => on(open, small, body)
  return [
    check(
      "R1",
      "reads give every byte once and in order, into buffers of any size, and 0 only at the end",
      Effect.forEach([large.subarray(0, 0), large.subarray(0, 1), small, large], (content) =>
        Effect.scoped(
          on(open, content, (reader) =>
            expectInput(
              readPiece(reader, () => samples.size(content.length * 2 + 1)),
              content,
            ),
          ),
        ),
      ),
    ),
    check(
      "R1",
      "at the end of input, each further read gives 0",
      onSmall((reader) =>
        Effect.gen(function* () {
          yield* expectInput(readPiece(reader), small)
          for (const size of [1, 64])
            yield* expectValue("a read after the end", yield* readOnce(reader, new Uint8Array(size)), 0)
        }),
      ),
    ),
    check(
      "Reader",
      "a read into an empty buffer gives 0, and takes nothing",
      onSmall((reader) =>
        expectInput(
          Effect.flatMap(readOnce(reader, new Uint8Array(0)), () => readPiece(reader)),
          small,
        ),
      ),
    ),
    check(
      "Reader",
      "a read happens each time that its Effect is run, and not before",
      onSmall((reader) => {
        const into = new Uint8Array(16)
        void reader.read(new Uint8Array(16))
        const read = counted("read", into.length, reader.read(into))
        return expectInput(
          Effect.map(read, (count) => into.subarray(0, count)),
          small,
        )
      }),
    ),
    check(
      "R9",
      "a read into a view of a larger array touches nothing outside the view",
      onSmall((reader) => {
        const readView = Effect.gen(function* () {
          const memory = new Uint8Array(48).fill(MARK)
          const count = yield* readOnce(reader, memory.subarray(16, 32))
          yield* insist(isMarked(memory.subarray(0, 16)), "bytes before the view were changed")
          yield* insist(isMarked(memory.subarray(32)), "bytes after the view were changed")
          return memory.subarray(16, 16 + count)
        })
        return expectInput(readView, small)
      }),
    ),
    check(
      "W3",
      "readVectored acts as one read into the joined slices, skips empty ones, and leaves the list alone",
      onSmall((reader) => {
        if (reader.readVectored === undefined) return Effect.void
        const read = (slices: ReadonlyArray<Uint8Array>): Trial<number> =>
          vectored("readVectored", slices, (list) => reader.readVectored!(list))
        const readSlices = Effect.gen(function* () {
          yield* read([])
          const slices = samples.slices(new Uint8Array(40)).map((slice) => slice.slice())
          return joined(slices, yield* read(slices))
        })
        return expectInput(readSlices, small)
      }),
    ),
    check(
      "W4",
      "a read that has ended, by interruption too, never touches its buffer again",
      onSmall((reader) =>
        Effect.gen(function* () {
          const returned: Array<Uint8Array> = []
          for (let round = 0; round < INTERRUPTIONS * 2; round++) {
            const into = new Uint8Array(8)
            yield* round < INTERRUPTIONS ? interruptSoon(reader.read(into), round) : readOnce(reader, into)
            returned.push(into.fill(MARK))
          }
          yield* settle
          const index = returned.findIndex((into) => !isMarked(into))
          const how = index < INTERRUPTIONS ? "was interrupted" : "had given its count"
          yield* insist(index < 0, `a buffer changed after its read ${how}`)
        }),
      ),
    ),
  ]
}

export const sharedReaderCheck = <R>(open: OpenReader<R>, { small }: Samples): Check<R> =>
  check(
    "H2",
    "fibers that read at once get each byte once between them",
    on(open, small, (reader) =>
      Effect.gen(function* () {
        const pieces: Array<Uint8Array> = []
        const drain = Effect.gen(function* () {
          while (pieces.length <= small.length) {
            const piece = yield* readPiece(reader, () => 7)
            if (piece.length === 0) return
            pieces.push(piece)
          }
        })
        yield* Effect.all([drain, drain, drain], { concurrency: 3 })
        yield* expectBytes("their bytes, sorted", sorted(joined(pieces)), sorted(small))
      }),
    ),
  )

export const closedReaderCheck = <R>(open: OpenReader<R>, { small }: Samples): Check<R> =>
  check(
    "H1",
    "after its scope has closed, a read fails with Closed",
    Effect.flatMap(Effect.scoped(Effect.suspend(() => open(small.slice()))), (reader) =>
      expectFailure("read", readPiece(reader), "Closed"),
    ),
  )

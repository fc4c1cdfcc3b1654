// The work on one byte range, which is the same wherever it runs.
import * as BufReader from "@effect-io/core/BufReader"
import * as Codec from "@effect-io/core/Codec"
import * as FileSystem from "@effect-io/core/FileSystem"
import type { IoError } from "@effect-io/core/IoError"
import * as Reader from "@effect-io/core/Reader"
import * as Seek from "@effect-io/core/Seek"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { Failure } from "../support/cli.js"
import { makeCounter, type Tally } from "./tally.js"

export interface Job {
  readonly path: string
  readonly field: string
  /** The size of the file at the start. Lines that begin later are not counted. */
  readonly size: number
}

export type Range = readonly [start: number, end: number]

const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf]

/** The codec counts bytes and lines from the start of its section. Only the bytes can be made to count in the file. */
const inFile = (reason: string, sectionStart: number): string =>
  reason
    .replace(/^byte offset (\d+)/, (_, offset) => `byte offset ${sectionStart + Number(offset)}`)
    .replace(/^(byte offset \d+: (?:in )?)line \d+/, "$1the line")

const failure = (error: IoError, sectionStart = 0) =>
  new Failure({ message: inFile(error.reason ?? error.message, sectionStart) })

/** Counts the lines that begin in the range. */
export const countRange = (job: Job, range: Range): Effect.Effect<Tally, Failure, FileSystem.FileSystem> =>
  Effect.gen(function* () {
    const file = yield* FileSystem.open(job.path)
    // The section starts where the lines of all earlier ranges end.
    const sectionStart = yield* Seek.length(Reader.lineSection(file, [0, range[0]]))
    const input = yield* BufReader.make(Reader.lineSection(file, range))

    // The codec would skip a mark at the start of any section, and so the result would depend on where the cuts fall.
    const head = yield* BufReader.peek(input, BYTE_ORDER_MARK.length)
    if (sectionStart > 0 && BYTE_ORDER_MARK.every((byte, index) => head[index] === byte)) {
      const message = `byte offset ${sectionStart}: the line is not JSON: it starts with a byte-order mark`
      return yield* new Failure({ message })
    }

    const counter = makeCounter(job.field)
    yield* Codec.stream(input, Codec.jsonLines()).pipe(
      Stream.mapError((error) => failure(error, sectionStart)),
      Stream.chunks,
      Stream.runForEach((records) =>
        Effect.try({
          try: () => counter.count(records),
          // A value is nested too deeply to be written, or there are more distinct ones than a Map holds.
          catch: (error) => new Failure({ message: `the values cannot be counted: ${(error as Error).message}` }),
        }),
      ),
    )
    return counter.tally()
  }).pipe(
    Effect.scoped,
    Effect.mapError((error) => (error instanceof Failure ? error : failure(error))),
  )

import * as Effect from "effect/Effect"
import type * as Sink from "effect/Sink"
import { InvalidInput } from "../../IoError.js"
import { toBytes } from "../bytes/utf8.js"
import { writeDriverOf } from "../driver/handle.js"
import type { Writer } from "../driver/interfaces.js"
import { retryPolicyFor, type RetrySchedule } from "../driver/retry.js"
import { Progress, writeSlices } from "../driver/writeAll.js"
import { sinkFromBatches } from "../effect/portable.js"
import { eachRegardless } from "./broadcast.js"
import type { Chunk } from "./sources.js"

type Tuple = ReadonlyArray<Chunk>

export const unzipSink = (
  writers: ReadonlyArray<Writer<unknown>>,
  schedule: RetrySchedule | undefined,
): Sink.Sink<Array<number>, Tuple, never, unknown> =>
  sinkFromBatches<Tuple, Array<number>, unknown>(() => {
    const retry = retryPolicyFor(schedule)
    const lanes = writers.map((writer) => ({
      writer,
      driver: writeDriverOf(writer),
      progress: new Progress(undefined),
    }))
    const write = (tuples: ReadonlyArray<Tuple>): Effect.Effect<void, unknown> =>
      Effect.gen(function* () {
        for (const tuple of tuples) {
          if (tuple.length !== lanes.length) {
            const reason = `a tuple has ${tuple.length} elements, for ${lanes.length} writers`
            return yield* Effect.fail(new InvalidInput({ operation: "unzip", reason }))
          }
          for (const [index, { driver, progress }] of lanes.entries()) {
            const bytes = toBytes(tuple[index]!)
            if (bytes.length > 0) yield* progress.stamp(writeSlices(driver, [bytes], progress.add, retry))
          }
        }
      })
    const flush = eachRegardless(lanes.map(({ writer, progress }) => progress.stamp(retry(writer.flush))))
    return { write, finish: Effect.map(flush, () => lanes.map(({ progress }) => progress.total)) }
  })

import * as Effect from "effect/Effect"
import type * as Sink from "effect/Sink"
import { InvalidInput } from "../../IoError.js"
import { eachRegardless } from "./broadcast.js"
import { writeDriverOf } from "../driver/handle.js"
import type { Writer } from "../driver/interfaces.js"
import { sinkFromBatches } from "../runtime/portable.js"
import { persistOn, type RetrySchedule } from "../driver/retry.js"
import type { Chunk } from "./sources.js"
import { toBytes } from "../text/utf8.js"
import { Progress, writeSlices } from "../write/writeAll.js"

type Tuple = ReadonlyArray<Chunk>

export const unzipSink = (
  writers: ReadonlyArray<Writer<unknown>>,
  retry: RetrySchedule | undefined,
): Sink.Sink<Array<number>, Tuple, never, unknown> =>
  sinkFromBatches<Tuple, Array<number>, unknown>(() => {
    const persist = persistOn(retry)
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
            if (bytes.length > 0) yield* progress.stamp(writeSlices(driver, [bytes], progress.add, persist))
          }
        }
      })
    const flush = eachRegardless(lanes.map(({ writer, progress }) => progress.stamp(persist(writer.flush))))
    return { write, finish: Effect.map(flush, () => lanes.map(({ progress }) => progress.total)) }
  })

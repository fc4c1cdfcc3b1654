import * as Effect from "effect/Effect"
import type * as Sink from "effect/Sink"
import { InvalidInput } from "../../IoError.js"
import { type Chunk, ChunkEncoder } from "../bytes/utf8.js"
import type { Writer } from "../driver/interfaces.js"
import { retryPolicyFor, type RetrySchedule } from "../driver/retry.js"
import { Progress, writeSlices } from "../driver/writeAll.js"
import { eachRegardless } from "../effect/compat.js"
import { sinkFromBatches } from "../effect/streams.js"
import { writeDriverOf } from "../inflight/userDrivers.js"

type Tuple = ReadonlyArray<Chunk>

export const unzipSink = (
  writers: ReadonlyArray<Writer<unknown>>,
  schedule: RetrySchedule | undefined,
): Sink.Sink<Array<number>, Tuple, never, unknown> =>
  sinkFromBatches<Tuple, Array<number>, unknown>(() => {
    const retry = retryPolicyFor(schedule)
    const lanes = writers.map((writer) => ({
      writer,
      encoder: new ChunkEncoder(),
      progress: new Progress(undefined),
    }))
    const send = ({ writer, progress }: (typeof lanes)[number], bytes: Uint8Array): Effect.Effect<void, unknown> =>
      bytes.byteLength > 0
        ? progress.stamp(writeSlices(writeDriverOf(writer), [bytes], progress.add, retry))
        : Effect.void
    const write = (tuples: ReadonlyArray<Tuple>): Effect.Effect<void, unknown> =>
      Effect.gen(function* () {
        for (const tuple of tuples) {
          if (tuple.length !== lanes.length) {
            const reason = `a tuple has ${tuple.length} elements, for ${lanes.length} writers`
            return yield* Effect.fail(new InvalidInput({ operation: "unzip", reason }))
          }
          for (const [index, lane] of lanes.entries()) yield* send(lane, lane.encoder.encode(tuple[index]!))
        }
      })
    const end = (lane: (typeof lanes)[number]): Effect.Effect<void, unknown> =>
      Effect.flatMap(
        Effect.suspend(() => send(lane, lane.encoder.end())),
        () => lane.progress.stamp(retry(lane.writer.flush)),
      )
    return {
      write,
      finish: Effect.map(eachRegardless(lanes.map(end)), () => lanes.map(({ progress }) => progress.total)),
    }
  })

// Runs a format into a writer, or into new bytes.
import * as Effect from "effect/Effect"
import type * as Sink from "effect/Sink"
import { type InvalidData, InvalidInput } from "../../../IoError.js"
import type { WriteDriver } from "../../driver/driver.js"
import { errorOn } from "../../driver/handle.js"
import type { Writer } from "../../driver/interfaces.js"
import { locate } from "../../driver/origin.js"
import { retryPolicyFor } from "../../driver/retry.js"
import { type LoopError, Progress, writeAllSlices, type WriteOptions, writeSlices } from "../../driver/writeAll.js"
import { failed, Later, type Step } from "../../effect/fastPath.js"
import { sinkFromBatches } from "../../effect/streams.js"
import { writeDriverOf } from "../../inflight/userDrivers.js"
import type { Format } from "./format.js"
import { Refusal } from "./refusal.js"
import { Output } from "./output.js"

/** Appends all of a value, or nothing and gives the error. */
const append = <A>(operation: string, format: Format<A>, value: A, output: Output): InvalidInput | undefined => {
  const { length } = output
  try {
    format.encode(value, output)
    return undefined
  } catch (thrown) {
    output.length = length
    return Refusal.toError(thrown, operation, InvalidInput) as InvalidInput
  }
}

/** Gives what `use` makes of the bytes of a value, which it is lent. */
export const withEncoded = <A, B>(
  operation: string,
  format: Format<A>,
  value: A,
  use: (bytes: Uint8Array) => B,
): Step<B, InvalidInput> => {
  const output = Output.acquire()
  const error = append(operation, format, value, output)
  const result = error === undefined ? use(output.view()) : failed(error)
  output.release()
  return result
}

export const tryWrite = <A, E>(
  driver: WriteDriver<E>,
  format: Format<A>,
  value: A,
  options: WriteOptions | undefined,
): Step<void, E | LoopError | InvalidInput> => {
  const output = Output.acquire()
  try {
    const error = append("Codec.write", format, value, output)
    if (error !== undefined) return failed(locate(error, driver.origin))
    if (options?.onProgress === undefined && !driver.lock.isHeld && driver.acceptAll?.(output.view())) return undefined
    return new Later(writeAllSlices(driver, [output.keep()], options))
  } finally {
    output.release()
  }
}

/** A batch goes out in pieces of about this size, so that a large one is never held twice. */
const PIECE = 256 * 1024

export const valueSink = <A, E>(
  writer: Writer<E>,
  format: Format<A>,
  options: WriteOptions | undefined,
): Sink.Sink<number, A, never, E | LoopError | InvalidData | InvalidInput> =>
  sinkFromBatches(() => {
    const progress = new Progress(options?.onProgress)
    const retry = retryPolicyFor(options?.retry)
    const writeFrom = (
      values: ReadonlyArray<A>,
      first: number,
    ): Effect.Effect<void, E | LoopError | InvalidData | InvalidInput> => {
      if (first === values.length) return Effect.void
      const output = Output.acquire()
      let next = first
      let error: InvalidInput | undefined
      while (next < values.length && output.length < PIECE && error === undefined) {
        error = append("Codec.sink", format, values[next++]!, output)
      }
      const slices = output.length === 0 ? [] : [output.keep()]
      output.release()
      return Effect.flatMap(writeSlices(writeDriverOf(writer), slices, progress.add, retry), () =>
        error === undefined ? writeFrom(values, next) : Effect.fail(errorOn(writer, error)),
      )
    }
    return {
      write: (values) => progress.stamp(writeFrom(values, 0)),
      finish: Effect.map(progress.stamp(retry(writer.flush)), () => progress.total),
    }
  })

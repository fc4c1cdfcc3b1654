// The lines of `readLine`.
import type * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { InvalidData, LimitExceeded, UnexpectedEof } from "../../IoError.js"
import { overLimit } from "../bytes/check.js"
import { CR, decode, LF } from "../bytes/utf8.js"
import { chargeYieldBudget } from "../effect/fairness.js"
import { eager, failed, type Step } from "../effect/fastPath.js"
import { type DelimitedOptions, scanTo, unterminated } from "./delimitedItems.js"
import { END, type ItemError, MAX_BATCH, MORE, type NextItem, optional, type TakeMany, tryItem } from "./item.js"
import { LineCache } from "./lineCache.js"
import type { ReadBuffer } from "./readBuffer.js"

const cacheOf = (buffer: ReadBuffer<unknown>): LineCache => (buffer.lineCache ??= new LineCache()) as LineCache

export const LINE_FEED: Uint8Array = Uint8Array.of(LF)

export type LineError = InvalidData | LimitExceeded | UnexpectedEof

/** The next line, if it is in the block that was decoded. Small, so that V8 inlines it into the caller's loop. */
const cachedLine = (buffer: ReadBuffer<unknown>, limit: number): string | undefined => {
  const cache = buffer.lineCache as LineCache | undefined
  const line = buffer.scanned === 0 ? cache?.take(buffer.bytes, buffer.start, buffer.end, limit, 0) : undefined
  if (line !== undefined) buffer.start = cache!.position
  return line
}

const scanLine =
  (options: DelimitedOptions | undefined): NextItem<string, LineError> =>
  (buffer, ended) => {
    const limit = options?.limit ?? buffer.limits.line
    const scanned = scanTo(buffer, LINE_FEED)
    const found = scanned < buffer.length
    // Until the input ends, a last CR may still turn out to be half of a line end.
    const dropsCr = (found || !ended) && scanned > 0 && buffer.bytes[buffer.start + scanned - 1] === CR
    const length = dropsCr ? scanned - 1 : scanned
    if (length > limit) return failed(overLimit("readLine", `the line at offset ${buffer.offset}`, limit))
    if (!found) {
      if (!ended) return MORE
      if (length === 0) return END
      if (options?.requireTerminator) return unterminated("readLine", buffer)
    }
    const line = decode("readLine", buffer.view(length), buffer.offset)
    if (typeof line !== "string") return failed(line)
    chargeYieldBudget(length)
    buffer.start += found ? scanned + 1 : scanned
    cacheOf(buffer).resumeAt(buffer.start)
    return line
  }

export const lineItem = (options: DelimitedOptions | undefined): NextItem<string, LineError> => {
  const scan = scanLine(options)
  return (buffer, ended) => cachedLine(buffer, options?.limit ?? buffer.limits.line) ?? scan(buffer, ended)
}

const PLAIN_LINE = optional(lineItem(undefined))

/** Until V8 has compiled a loop, each function on the way to a cached line costs as much as the line. */
const tryLine = <E>(
  buffer: ReadBuffer<E>,
  options: DelimitedOptions | undefined,
): Step<Option.Option<string>, E | LineError | ItemError> => {
  const line = buffer.isFree ? cachedLine(buffer, options?.limit ?? buffer.limits.line) : undefined
  if (line !== undefined) return Option.some(line)
  return tryItem(buffer, options === undefined ? PLAIN_LINE : optional(lineItem(options)))
}

type NextLine<E> = Effect.Effect<Option.Option<string>, E | LineError | ItemError>

export const nextLine = <E>(buffer: ReadBuffer<E>, options: DelimitedOptions | undefined): NextLine<E> => {
  const cache = buffer.lineCache as LineCache | undefined
  if (cache === undefined || options !== undefined) return eager(tryLine<E>, buffer, options)
  return (cache.readLine ??= eager(tryLine<E>, buffer, options)) as NextLine<E>
}

export const manyLines =
  (options: DelimitedOptions | undefined): TakeMany<string> =>
  (buffer, batch) => {
    const limit = options?.limit ?? buffer.limits.line
    for (let size = 1; size > 0 && batch.length < MAX_BATCH; buffer.start += size) {
      size = cacheOf(buffer).takeBlock(buffer.view(), limit, batch)
      chargeYieldBudget(size)
    }
    return false
  }

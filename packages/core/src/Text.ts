/**
 * Text files: with or without a byte-order mark (BOM), in UTF-8, UTF-16 or a legacy encoding, with any line endings.
 *
 * A BOM at offset 0 selects UTF-8, UTF-16 LE or UTF-16 BE, and is dropped. Input with no BOM is in `encoding`, or else
 * UTF-8. Nothing is guessed: invalid bytes, and a character that the end of input cuts off, are `InvalidData` with the
 * line and the byte offset. An unknown `encoding` is `InvalidInput`. Results never depend on how the input is chunked.
 *
 * For a protocol, where every byte counts, use `BufReader.readLine` and `Reader.readToString`.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { openReadBuffer } from "./internal/buffer/handles.js"
import { checkBatchSize, readItem } from "./internal/buffer/item.js"
import { readRest } from "./internal/buffer/longReads.js"
import { readBufferOf } from "./internal/buffer/readBuffer.js"
import { checkLimit, unlessInvalid } from "./internal/bytes/check.js"
import { checkNewline } from "./internal/bytes/lineSplit.js"
import type { ReadDriver } from "./internal/driver/driver.js"
import { errorOn, readerOn } from "./internal/driver/handle.js"
import { isReader } from "./internal/driver/interfaces.js"
import { dual } from "./internal/effect/fastPath.js"
import { unwrapScoped } from "./internal/effect/streams.js"
import { checkEncoding, type DecodeOptions } from "./internal/format/text/textDecoding.js"
import { utf8Items, wholeText } from "./internal/format/text/textItems.js"
import { type LinesOptions, textLines } from "./internal/format/text/textLines.js"
import type { Closed, InvalidData, InvalidInput, LimitExceeded, NoProgress } from "./IoError.js"
import type * as Reader from "./Reader.js"

export type { Newline } from "./internal/bytes/lineSplit.js"
export type { DecodeOptions } from "./internal/format/text/textDecoding.js"
export type { LinesOptions } from "./internal/format/text/textLines.js"

/** Options of `Text.read`. The limit counts the bytes of the input. */
export interface ReadOptions extends DecodeOptions, Reader.ToEndOptions {}

/** What reading text can add to the errors of the reader. `InvalidInput` is for a bad option. */
export type TextError = InvalidData | LimitExceeded | InvalidInput | NoProgress

/**
 * A Stream of the lines up to the end of input, without their line endings. LF, CRLF and a lone CR each end a line, and
 * the last line needs no ending.
 *
 * A line over the limit is `LimitExceeded`. The lines before an invalid one are emitted before the failure, and nothing
 * of the invalid one is. Over a `BufReader` it consumes only the lines in its batches, so after a failure the reader is
 * at the start of a line.
 *
 * Not cancel safe: an interruption or an early stop drops the rest of the current batch, unless that is the first batch
 * or `batchSize` is 1, and over an unbuffered reader also what was read ahead.
 *
 * @example
 * ```ts
 * import { FileSystem, Text } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Console, Effect, Stream } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   yield* FileSystem.writeFile("names.txt", "\uFEFFAda\r\nGrace\rEdsger")
 *   const file = yield* FileSystem.open("names.txt")
 *   yield* Stream.runForEach(Text.lines(file), Console.log) // Ada, Grace, Edsger
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const lines: {
  (options?: LinesOptions): <E>(self: Reader.Reader<E>) => Stream.Stream<string, E | TextError>
  <E>(self: Reader.Reader<E>, options?: LinesOptions): Stream.Stream<string, E | TextError>
} = dual(isReader, (self: Reader.Reader<unknown>, options?: LinesOptions) => {
  const invalid =
    checkEncoding("Text.lines", options?.encoding) ??
    checkLimit("Text.lines", options?.limit) ??
    checkNewline("Text.lines", options?.newline) ??
    checkBatchSize("Text.lines", options)
  if (invalid !== undefined) return Stream.fail(errorOn(self, invalid))
  const own = readBufferOf(self)
  if (own !== undefined) return textLines(own, options)
  return unwrapScoped(Effect.map(openReadBuffer("Text.lines", self, undefined), (buffer) => textLines(buffer, options)))
})

/**
 * Reads all the text up to the end of input, with its line endings unchanged.
 *
 * Input over the limit is `LimitExceeded`. On a `BufReader` the bytes are still in the buffer after a failure, so
 * another encoding can be tried.
 *
 * Cancel safe: only on a `BufReader`; on any other reader, the bytes read so far are lost.
 */
export const read: {
  (options?: ReadOptions): <E>(self: Reader.Reader<E>) => Effect.Effect<string, E | TextError>
  <E>(self: Reader.Reader<E>, options?: ReadOptions): Effect.Effect<string, E | TextError>
} = dual(isReader, (self: Reader.Reader<unknown>, options?: ReadOptions) =>
  unlessInvalid(errorOn(self, checkEncoding("Text.read", options?.encoding)), () =>
    readRest("Text.read", self, options?.limit, (bytes) => wholeText(bytes, options)),
  ),
)

/** The reader of UTF-8 over `R`. */
export type Decoded<R> = Reader.Reader<Reader.ErrorOf<R> | Reader.ReadError | Closed> & Reader.Decorator<R>

/**
 * Transcodes the text to a reader of valid UTF-8 with no BOM, for `BufReader` and `Codec`. Line endings are unchanged.
 * It reads ahead until the scope closes, which leaves `self` open.
 *
 * It delivers all the text before invalid input, and then every read fails.
 *
 * Cancel safe: an interrupted read loses nothing.
 */
export const decode: {
  (
    options?: DecodeOptions,
  ): <R extends Reader.Reader<unknown>>(self: R) => Effect.Effect<Decoded<R>, InvalidInput, Scope.Scope>
  <R extends Reader.Reader<unknown>>(
    self: R,
    options?: DecodeOptions,
  ): Effect.Effect<Decoded<R>, InvalidInput, Scope.Scope>
} = dual(isReader, (inner: Reader.Reader<unknown>, options?: DecodeOptions) =>
  unlessInvalid(errorOn(inner, checkEncoding("Text.decode", options?.encoding)), () =>
    Effect.map(openReadBuffer("Text.decode", inner, undefined), (buffer) => {
      const item = utf8Items(options)
      const read: ReadDriver<unknown>["read"] = (into, moved) => readItem(buffer, item(into, moved))
      return readerOn({ read, prompt: buffer.prompt }, { inner })
    }),
  ),
)

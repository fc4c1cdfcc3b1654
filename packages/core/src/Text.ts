/**
 * Text as people save it: with or without a byte-order mark, in UTF-8, UTF-16 or a legacy encoding, with any line ends.
 *
 * A mark at offset 0 picks UTF-8, UTF-16 LE or UTF-16 BE, and is dropped. Input with no mark is in `encoding`, or else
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
 * The lines up to the end of input, without their ends. LF, CRLF and a lone CR each end a line, and the last line needs
 * no end. The good lines before a fault come first, and nothing of the line that has it.
 *
 * A line past the limit is `LimitExceeded`. Over a `BufReader` it consumes only the lines in its batches, so after a
 * failure the reader stands at the start of a line. An early stop drops the rest of the batch in hand: nothing after
 * the first line, or with `batchSize: 1`. Over any other reader it also drops what it has read ahead.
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
 * All the text up to the end of input, with its line ends as they are. Input past the limit is `LimitExceeded`.
 *
 * On a `BufReader` it is all or nothing: after a failure or an interruption the bytes are still there, so another
 * encoding can be tried.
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
 * The text as a reader of valid UTF-8 with no mark, for `BufReader` and `Codec`. Line ends stay as they are. It gives
 * all the text before a fault, and then fails each read.
 *
 * It reads ahead until the scope closes, which leaves `self` open. An interrupted read loses nothing.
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

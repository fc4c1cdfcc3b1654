/**
 * Streaming Base64 (RFC 4648): a writer that encodes and a reader that decodes, in bounded memory. Each lives in a
 * scope, and leaves what it wraps open. A call that fails loses and repeats no byte, so it can be retried.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { type Alphabet, Base64Decoder, Base64Encoder } from "./internal/adapter/base64.js"
import { type DecoderOver, openDecoder } from "./internal/adapter/decoder.js"
import { type EncoderOptions as CommonOptions, type EncoderOver, openEncoder } from "./internal/adapter/encoder.js"
import { checkSize, type InvalidIfAny, unlessInvalid } from "./internal/bytes/check.js"
import { errorOn } from "./internal/driver/handle.js"
import type { Reader, Writer } from "./internal/driver/interfaces.js"
import { InvalidInput } from "./IoError.js"

export type { Alphabet } from "./internal/adapter/base64.js"

/** Options of `encoder`. */
export interface EncoderOptions extends CommonOptions {
  /** `"base64"` by default. */
  readonly alphabet?: Alphabet | undefined
  /** Whether to fill the last group with `=`. By default, `"base64"` does and `"base64url"` does not. */
  readonly padding?: boolean | undefined
  /** Wraps the text in lines of this length, and ends the last one too: 76 for MIME, 64 for PEM. */
  readonly lineLength?: number | undefined
  /** What ends a line. LF by default. */
  readonly lineEnding?: "\n" | "\r\n" | undefined
}

/** Options of `decoder`. */
export interface DecoderOptions {
  /** `"base64"` by default. */
  readonly alphabet?: Alphabet | undefined
  /** Whether a short last group needs its `=`. By default, it does in `"base64"` and does not in `"base64url"`. */
  readonly requirePadding?: boolean | undefined
}

const checkChoice = (
  operation: string,
  name: string,
  value: string,
  choices: Array<string>,
): InvalidInput | undefined => {
  if (choices.includes(value)) return undefined
  const rule = choices.map((choice) => JSON.stringify(choice)).join(" or ")
  return new InvalidInput({ operation, reason: `${name} must be ${rule}, but is ${JSON.stringify(value)}` })
}

const ALPHABETS: Array<Alphabet> = ["base64", "base64url"]

/**
 * Encodes into `writer`. `flush` writes every whole group, and so holds back up to two bytes.
 *
 * `finish`, `shutdown` and a successful close of the scope write the last group. If the scope fails or is interrupted,
 * or the last call on this writer failed, the close only flushes. A new failure of the close is a defect that holds the
 * typed error: to handle it as an error, run `finish` first.
 *
 * Fails with `InvalidInput` for a bad option.
 *
 * Cancel safe: an interrupted `write`, `flush` or `finish` loses and repeats no byte.
 */
export const encoder: <W extends Writer<unknown>, Given extends keyof EncoderOptions = never>(
  writer: W,
  options?: Pick<EncoderOptions, Given>,
) => Effect.Effect<EncoderOver<W>, InvalidIfAny<Given>, Scope.Scope> = <W extends Writer<unknown>>(
  writer: W,
  options: EncoderOptions = {},
) => {
  const { alphabet = "base64", padding = alphabet === "base64", lineLength, lineEnding = "\n" } = options
  const invalid =
    checkChoice("Base64.encoder", "alphabet", alphabet, ALPHABETS) ??
    checkChoice("Base64.encoder", "lineEnding", lineEnding, ["\n", "\r\n"]) ??
    checkSize("Base64.encoder", "lineLength", lineLength, 1)
  return Effect.suspend(() =>
    unlessInvalid(errorOn(writer, invalid), () =>
      openEncoder(writer, new Base64Encoder({ alphabet, padding, lineLength, lineEnding }), options),
    ),
  ) as Effect.Effect<EncoderOver<W>, never, Scope.Scope>
}

/**
 * Decodes all of `reader`, and skips line endings, spaces and tabs. Any other byte outside the alphabet, text after the
 * padding, and a last group that no encoder would write are `InvalidData`, with the offset. An end inside a group is
 * `UnexpectedEof`. Every whole group before invalid input is delivered first.
 *
 * Fails with `InvalidInput` for a bad option.
 *
 * Cancel safe: an interrupted read loses nothing.
 */
export const decoder: <R extends Reader<unknown>, Given extends keyof DecoderOptions = never>(
  reader: R,
  options?: Pick<DecoderOptions, Given>,
) => Effect.Effect<DecoderOver<R>, InvalidIfAny<Given>, Scope.Scope> = <R extends Reader<unknown>>(
  reader: R,
  options: DecoderOptions = {},
) => {
  const { alphabet = "base64", requirePadding = alphabet === "base64" } = options
  return Effect.suspend(() =>
    unlessInvalid(errorOn(reader, checkChoice("Base64.decoder", "alphabet", alphabet, ALPHABETS)), () =>
      openDecoder(reader, () => new Base64Decoder(alphabet, requirePadding)),
    ),
  ) as Effect.Effect<DecoderOver<R>, never, Scope.Scope>
}

// Chunks and errors as they cross between us and a Node or web stream, which may hold anything.
import * as Cause from "effect/Cause"
import { Closed, fromUnknown, InvalidData } from "../../IoError.js"
import type { ChunkEncoder } from "../bytes/utf8.js"
import { isOnlyInterrupted } from "../effect/compat.js"

/** The size of the chunks that we make for a stream. */
export const CHUNK_SIZE = 64 * 1024

/** The bytes of a stream's chunk, not copied. A string stands for its UTF-8. */
export const bytesOfChunk = (operation: string, chunk: unknown, encoder: ChunkEncoder): Uint8Array | InvalidData => {
  if (typeof chunk === "string") return encoder.encode(chunk)
  if (ArrayBuffer.isView(chunk)) return encoder.encode(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength))
  if (chunk instanceof ArrayBuffer) return encoder.encode(new Uint8Array(chunk))
  return new InvalidData({ operation, reason: `a chunk must be bytes or a string, but its type is ${typeof chunk}` })
}

/** What a stream is told of a failure. It is always an `Error`: Node takes `undefined` for success. */
export const errorOfCause = (cause: Cause.Cause<unknown>): Error => {
  if (isOnlyInterrupted(cause)) return new Closed({ reason: "the fiber was interrupted" })
  const error = Cause.squash(cause)
  return error instanceof Error ? error : fromUnknown(error)
}

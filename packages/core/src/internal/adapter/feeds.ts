import * as Effect from "effect/Effect"
import type { ReadBuffer } from "../buffer/readBuffer.js"
import type { Engine } from "./engine.js"

/** How a decoder gets its compressed bytes. */
export interface Feed<E> {
  readonly buffer: ReadBuffer<E>
  /** How many pieces of output to have in hand before the first is given, where that takes no refill. */
  readonly lookahead: number
  /** Gives the idle engine some of the buffer's content. */
  offer(engine: Engine<unknown>): void
  /** Whether the stream of the idle engine has ended before its input has. */
  hasEnded(engine: Engine<unknown>): boolean
  /** Lets go of the buffer, on which no call is in flight. */
  release(): void
  readonly close: Effect.Effect<void>
}

/** A buffer of the decoder's own, all of whose input is for it. */
export const wholeInput = <E>(buffer: ReadBuffer<E>): Feed<E> => ({
  buffer,
  lookahead: 1,
  offer: (engine) => void (buffer.start += engine.accept([buffer.view()])),
  hasEnded: () => false,
  release: () => void buffer.detach(),
  close: buffer.close(),
})

const FIRST_PIECE = 1024

/** The program's buffer. Bytes leave it only once the engine has used them, so those after the stream stay. */
export const partOfInput = <E>(buffer: ReadBuffer<E>): Feed<E> => {
  // Pieces are copied, so they start small: many small streams must not each pay for all that is buffered.
  let pieceSize = FIRST_PIECE
  let offeredUpTo = buffer.offset
  return {
    buffer,
    // So that the end is found with the last byte, for a program that knows the size and reads no further.
    lookahead: 2,
    offer: (engine) => {
      offeredUpTo = buffer.offset + engine.accept([buffer.view(Math.min(buffer.length, pieceSize))])
      pieceSize *= 4
    },
    hasEnded: (engine) => {
      const unused = engine.unused?.()
      buffer.start += Math.max(0, Math.min(offeredUpTo - (unused ?? 0) - buffer.offset, buffer.length))
      return unused !== undefined
    },
    release: () => {},
    close: Effect.void,
  }
}

// Reads of any length. A buffer that doubled for them would leave twice their size behind as garbage, so they are
// gathered in pieces, and joined once.
import * as Effect from "effect/Effect"
import { type InvalidInput, LimitExceeded } from "../../IoError.js"
import { allocating, checkLimit, overLimit, unlessInvalid } from "../bytes/check.js"
import { currentSettings } from "../bytes/settings.js"
import { joined } from "../bytes/slices.js"
import { errorOn } from "../driver/handle.js"
import type { Reader } from "../driver/interfaces.js"
import { failed, isLater, type Later } from "../effect/fastPath.js"
import { bracket } from "../effect/syscall.js"
import { fillFor, type Item, type ItemError, MORE } from "./item.js"
import { type ReadBuffer, readBufferOf } from "./readBuffer.js"
import { collect } from "./unbuffered.js"

export const PIECE_SIZE: number = 512 * 1024

type Finish<A, E> = (count: number, bytes: () => Uint8Array) => A | Later<never, E>

/** Unless `finish` gives an answer, the pieces go back into the buffer before anyone else has the lock. */
const collectBuffered = <A, E, E2>(
  operation: string,
  buffer: ReadBuffer<E>,
  most: number,
  finish: Finish<A, E2>,
): Effect.Effect<A, E | E2 | ItemError> => {
  const itemWith = (pieces: Array<Uint8Array>): Item<A, E2 | LimitExceeded> => {
    let taken = 0
    return (_, ended) => {
      const count = Math.min(taken + buffer.length, most)
      if (count < most && !ended) {
        if (buffer.length < PIECE_SIZE) return MORE
        pieces.push(buffer.take(buffer.length))
        taken = count
        return MORE
      }
      const result = allocating(operation, () => finish(count, () => joined([...pieces, buffer.view()], count)))
      if (result instanceof LimitExceeded) return failed(result)
      if (isLater(result)) return result
      buffer.start += count - taken
      pieces.length = 0
      return result
    }
  }
  return buffer.lock.with(
    bracket(
      (): Array<Uint8Array> => (buffer.setAside = []),
      (pieces) => fillFor(buffer, itemWith(pieces)),
      () => buffer.restoreSetAside(),
    ),
  )
}

/** Reads `most` bytes, or to the end of input, and gives what `finish` makes of them. On a buffer it is all or nothing. */
export const readUpTo = <A, E, E2>(
  operation: string,
  reader: Reader<E>,
  most: number,
  finish: Finish<A, E2>,
): Effect.Effect<A, E | E2 | ItemError> => {
  const buffer = readBufferOf(reader)
  return buffer ? collectBuffered(operation, buffer, most, finish) : collect(operation, reader, most, finish)
}

/** Reads to the end of input, and gives what `convert` makes of the bytes, which it owns, and their offset. */
export const readRest = <A, E, E2>(
  operation: string,
  reader: Reader<E>,
  ownLimit: number | undefined,
  convert: (bytes: Uint8Array, offset: number) => A | Later<never, E2>,
): Effect.Effect<A, E | E2 | ItemError | InvalidInput> =>
  unlessInvalid(errorOn(reader, checkLimit(operation, ownLimit)), () =>
    Effect.suspend(() => {
      const buffer = readBufferOf(reader)
      const limit = ownLimit ?? (buffer ?? currentSettings()).limits.toEnd
      return readUpTo<A, E, E2 | LimitExceeded>(operation, reader, limit + 1, (count, bytes) =>
        count > limit
          ? failed(overLimit(operation, "the input", limit))
          : convert(bytes(), buffer ? buffer.endOffset - count : 0),
      )
    }),
  )

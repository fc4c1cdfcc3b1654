/**
 * Bytes in memory, behind the same interfaces as a file. A cursor holds no resource, so it needs no scope.
 *
 * @module
 */
import { contentOf, Memory } from "./internal/adapter/memory.js"
import { copyOf, NO_BYTES } from "./internal/bytes/slices.js"
import type { ReadDriver, WriteDriver } from "./internal/driver/driver.js"
import { readerOn, writerOn } from "./internal/driver/handle.js"
import type { Reader, Seek, Writer } from "./internal/driver/interfaces.js"
import type { InvalidInput } from "./IoError.js"

/** A reader and a writer that share one position, which starts at 0. No call waits for I/O. */
export interface Cursor extends Required<Reader<never>>, Required<Writer<never>>, Seek<InvalidInput> {
  /** Tells a cursor from other handles. */
  readonly _tag: "Cursor"
}

const cursorOn = (memory: Memory): Cursor =>
  writerOn(
    memory as WriteDriver<never>,
    readerOn(memory as ReadDriver<never>, { _tag: "Cursor" as const, seek: memory.seek }),
  )

/**
 * A cursor over a copy of `bytes` that grows as it is written. A write past the end fills the gap with zeros.
 *
 * @example
 * ```ts
 * import { Cursor, Reader, Writer } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const cursor = Cursor.make()
 *   yield* Writer.writeAll(cursor, "hello world")
 *   yield* cursor.seek(6, "start")
 *   console.log(yield* Reader.readToString(cursor)) // world
 *   console.log(Cursor.bytes(cursor).length) // 11
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const make = (bytes: Uint8Array = NO_BYTES): Cursor => cursorOn(new Memory(copyOf(bytes), true))

/**
 * A cursor that reads and writes `bytes` in place. At their end a write returns 0, so `writeAll` fails with
 * `WriteZero`.
 */
export const fixed = (bytes: Uint8Array): Cursor => cursorOn(new Memory(bytes, false))

/** A copy of all that the cursor holds, whatever its position. */
export const bytes = (self: Cursor): Uint8Array => copyOf(contentOf(self))

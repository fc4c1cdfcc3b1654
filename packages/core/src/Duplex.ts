/**
 * Handles that both read and write, as a connection does.
 *
 * @module
 */
import { forwardReads, forwardWrites } from "./internal/adapter/forward.js"
import { readBufferOf } from "./internal/buffer/readBuffer.js"
import { ownReadDriver, withReadDriver, withWriteDriver } from "./internal/driver/handle.js"
import type { Reader, Writer } from "./internal/driver/interfaces.js"
import { writeDriverOf } from "./internal/inflight/userDrivers.js"
import type { IoError } from "./IoError.js"

/** A `Reader` and a `Writer` in one. */
export interface Duplex<E = IoError> extends Reader<E>, Writer<E> {}

/** Joins a reader and a writer into one handle. Each keeps all its guarantees, and neither waits for the other. */
export const make = <E1, E2>(reader: Reader<E1>, writer: Writer<E2>): Reader<E1> & Writer<E2> => {
  const duplex = { ...forwardReads(reader), ...forwardWrites(writer) }
  return withWriteDriver(withReadDriver(duplex, readBufferOf(reader) ?? ownReadDriver(reader)), writeDriverOf(writer))
}

/**
 * Line-buffered writers, which write whole lines at once and buffer only what follows the last LF. In all else a
 * `LineWriter` is a `BufWriter`.
 *
 * @module
 */
import type * as BufWriter from "./BufWriter.js"
import { openBufferedWriter, useBufferedWriter } from "./internal/buffer/handles.js"
import type { Writer } from "./internal/driver/interfaces.js"
import type { IoError } from "./IoError.js"

export { buffered, intoInner, intoParts } from "./BufWriter.js"
export type { Options } from "./BufWriter.js"

/**
 * A line-buffered writer. When `writeAll` returns, the inner writer has everything up to the last LF, but has not been
 * flushed.
 */
export type LineWriter<E = IoError, Inner = Writer<unknown>> = BufWriter.BufWriter<E, Inner>

/** As `BufWriter.make`, with line buffering. */
export const make: typeof BufWriter.make = openBufferedWriter("LineWriter.make", true) as typeof BufWriter.make

/**
 * As `BufWriter.use`, with line buffering.
 *
 * Not cancel safe: after an interruption the final flush has `closeTimeout`, and what it cannot write by then is lost.
 */
export const use: typeof BufWriter.use = useBufferedWriter("LineWriter.use", true) as typeof BufWriter.use

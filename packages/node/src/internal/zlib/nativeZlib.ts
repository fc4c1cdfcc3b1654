// All that is used of a zlib stream beyond Node's documented API.
import { isNode } from "../drivers/nativeSocket.js"
import type { ZlibStream } from "./engine.js"

interface Handle {
  onerror?: unknown
  writeSync?(
    flush: number,
    input: Uint8Array,
    at: number,
    length: number,
    output: Uint8Array,
    at2: number,
    room: number,
  ): void
}

const SCRATCH = new Uint8Array(1)

/**
 * Whether an idle decoder has met the end of its data. Node shows that only by leaving a later byte unused, and a peer
 * may send none until it has an answer. Asked to finish, an unfinished decoder complains, and can then go on. Without
 * these internals the answer is false, and the end shows at the next byte.
 */
export const hasMetEnd = (stream: ZlibStream): boolean => {
  const { _handle: handle, _finishFlushFlag: finish } = stream as {
    _handle?: Handle | null
    _finishFlushFlag?: unknown
  }
  const onError = handle?.onerror
  if (!isNode || handle?.writeSync === undefined || typeof finish !== "number" || typeof onError !== "function")
    return false
  let isFinished = true
  handle.onerror = () => (isFinished = false)
  try {
    handle.writeSync(finish, SCRATCH, 0, 0, SCRATCH, 0, SCRATCH.length)
  } finally {
    handle.onerror = onError
  }
  return isFinished
}

/** zlib's flush value that has a decoder return at the end of a block. */
const Z_BLOCK = 5

/**
 * Has an idle deflate decoder stop at the end of its current block, and gives the function that undoes this. Node takes
 * unused input for the end of the data and ends the output, so that is held back. Without these internals, it gives
 * `undefined`, and nothing changes.
 */
export const stopAtBlockEnd = (stream: ZlibStream): (() => void) | undefined => {
  const internals = stream as { _defaultFlushFlag?: unknown }
  const flush = internals._defaultFlushFlag
  if (!isNode || typeof flush !== "number") return undefined
  const { push } = stream
  internals._defaultFlushFlag = Z_BLOCK
  stream.push = (chunk: unknown) => chunk !== null && push.call(stream, chunk)
  return () => {
    internals._defaultFlushFlag = flush
    stream.push = push
  }
}

/**
 * Changes the `chunkSize` of an idle stream, and gives the function that undoes this, also when it is idle. Without these
 * internals, it gives `undefined`, and nothing changes.
 */
export const resizeOutput = (stream: ZlibStream, size: number): (() => void) | undefined => {
  const internals = stream as { _chunkSize?: unknown; _outBuffer?: unknown; _outOffset?: unknown }
  const { _chunkSize: before, _outBuffer: buffer, _outOffset: offset } = internals
  if (!isNode || !(buffer instanceof Uint8Array) || before !== buffer.length || typeof offset !== "number") return
  Object.assign(internals, { _chunkSize: size, _outBuffer: Buffer.allocUnsafe(size), _outOffset: 0 })
  return () => void resizeOutput(stream, buffer.length)
}

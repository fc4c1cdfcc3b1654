/**
 * Lists of byte slices, as vectored reads and writes take them. Nothing here changes its argument, and only
 * `forWeb` ever copies.
 *
 * @module
 */

// What may be a caller's memory is measured by `byteLength`: in optimised code, Node 24 and 26 take a `length` of 2 GiB
// or more for a negative one.

/** The most slices that one system call takes (`IOV_MAX`). A vectored call on a longer list uses this many. */
export const MAX_SLICES = 1024

/** The number of bytes in all the slices. */
export const totalLength = (slices: ReadonlyArray<Uint8Array>): number => {
  let total = 0
  for (let index = 0; index < slices.length; index++) total += slices[index]!.byteLength
  return total
}

/** The non-empty slices of the bytes from `start` to `end`. Like `subarray`, it rounds and clamps its bounds. */
const range = (slices: ReadonlyArray<Uint8Array>, start: number, end: number): Array<Uint8Array> => {
  const result: Array<Uint8Array> = []
  let offset = 0
  for (const slice of slices) {
    if (offset >= end) break
    const from = Math.max(start - offset, 0)
    const to = Math.min(end - offset, slice.byteLength)
    if (from < to) result.push(to - from === slice.byteLength ? slice : slice.subarray(from, to))
    offset += slice.byteLength
  }
  return result
}

/**
 * What is left after the first `count` bytes: the place to resume after a short write. Empty slices are left out, and
 * `count` is clamped to the bytes that there are.
 */
export const advance = (slices: ReadonlyArray<Uint8Array>, count: number): Array<Uint8Array> =>
  range(slices, Math.trunc(count) || 0, Infinity)

/** The first `count` bytes: what a vectored read has filled. Empty slices are left out, and `count` is clamped. */
export const take = (slices: ReadonlyArray<Uint8Array>, count: number): Array<Uint8Array> =>
  range(slices, 0, Math.trunc(count) || 0)

/** `Uint8Array<ArrayBuffer>`, which web APIs ask for, written so that TypeScript before 5.7 reads it too. */
export type WebBytes = ReturnType<Uint8Array["slice"]>

/**
 * The same bytes, with the type that `Response`, `Blob`, `fetch` and `crypto.subtle` take. Only bytes in a
 * `SharedArrayBuffer`, which those refuse, are copied.
 */
export const forWeb = (bytes: Uint8Array): WebBytes =>
  // By the tag, since a page may have no `SharedArrayBuffer`, and the bytes may be of another realm.
  bytes.buffer[Symbol.toStringTag] === "SharedArrayBuffer" ? new Uint8Array(bytes) : (bytes as WebBytes)

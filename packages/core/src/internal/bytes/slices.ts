import * as IoSlice from "../../IoSlice.js"

/** A list of byte ranges that stands for their concatenation. */
export type Slices = ReadonlyArray<Uint8Array>

export const NO_BYTES: Uint8Array = new Uint8Array(0)

/** Node refuses 2 GiB or more in one call, and Linux moves a little less than that. */
export const MAX_PER_CALL: number = 2 ** 30

/** A copy of a range. `slice` will not do: on Node's `Buffer` it gives a view. */
export const copyOf = (bytes: Uint8Array, start = 0, end: number = bytes.byteLength): Uint8Array =>
  new Uint8Array(bytes.subarray(start, end))

/** A list of the slices that are not empty. Where that is all of them, a plain copy allocates less. */
export const withoutEmpty = (slices: Slices): Slices => {
  for (let index = 0; index < slices.length; index++) {
    if (slices[index]!.byteLength === 0) return slices.filter((slice) => slice.byteLength > 0)
  }
  return slices.slice()
}

/** The slices that one system call can take: empty ones go first, so that they do not use up the limit. */
export const forOneCall = (slices: Slices): Slices => {
  const chosen: Array<Uint8Array> = []
  for (const slice of slices) {
    if (slice.byteLength > 0 && chosen.push(slice) === IoSlice.MAX_SLICES) break
  }
  return chosen
}

/** Copies as much of `source` as fits into the slices, and gives the count. */
export const scatter = (source: Uint8Array, into: Slices): number => {
  let count = 0
  for (const slice of into) {
    const length = Math.min(slice.byteLength, source.byteLength - count)
    slice.set(length === source.byteLength ? source : source.subarray(count, count + length))
    count += length
    if (count === source.byteLength) break
  }
  return count
}

/** Copies up to `most` bytes of the slices into `target` at `offset`, and gives the count. */
export const gather = (slices: Slices, target: Uint8Array, offset: number, most: number): number => {
  let count = 0
  for (const slice of slices) {
    const length = Math.min(slice.byteLength, most - count)
    target.set(length === slice.byteLength ? slice : slice.subarray(0, length), offset + count)
    count += length
    if (count === most) break
  }
  return count
}

/** The first `length` bytes of the slices, in one new array. */
export const joined = (slices: Slices, length: number = IoSlice.totalLength(slices)): Uint8Array => {
  const bytes = new Uint8Array(length)
  gather(slices, bytes, 0, length)
  return bytes
}

const MIN_PER_BATCH = 16

/** A place in a list of non-empty slices. Walking it to the end takes linear time, however long the list. */
export class SliceCursor {
  private index = 0
  private offset = 0
  private batchStart: number | undefined = undefined

  constructor(private readonly slices: Slices) {}

  get isDone(): boolean {
    return this.index === this.slices.length
  }

  /** The slices for the next call. A writer that took few of the last batch is not handed a thousand again. */
  nextBatch(): Slices {
    const taken = this.batchStart === undefined ? IoSlice.MAX_SLICES : this.index - this.batchStart
    const size = Math.min(IoSlice.MAX_SLICES, Math.max(MIN_PER_BATCH, taken * 4))
    this.batchStart = this.index
    if (this.index === 0 && this.offset === 0 && this.slices.length <= size) return this.slices
    const batch = this.slices.slice(this.index, this.index + size)
    if (this.offset > 0) batch[0] = batch[0]!.subarray(this.offset)
    return batch
  }

  advance(count: number): void {
    const { slices } = this
    let { index } = this
    let offset = this.offset + count
    for (let length; index < slices.length && offset >= (length = slices[index]!.byteLength); index++) offset -= length
    this.index = index
    this.offset = offset
  }
}

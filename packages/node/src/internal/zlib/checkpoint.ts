// Between two blocks of deflate (RFC 1951), a decoder's whole state is its last 32 KiB of output and its place in the
// input. So a new decoder can take over there, if it is first given blocks that put it in that state.

const WINDOW_SIZE = 32 * 1024

/** The end of the output so far: as much as deflate can refer back to. */
export class Window {
  private readonly bytes = new Uint8Array(WINDOW_SIZE)
  private length = 0

  get isFull(): boolean {
    return this.length === WINDOW_SIZE
  }

  get content(): Uint8Array {
    return this.bytes.subarray(WINDOW_SIZE - this.length)
  }

  push(output: Uint8Array): void {
    const last = output.subarray(-WINDOW_SIZE)
    this.bytes.copyWithin(0, last.length).set(last, WINDOW_SIZE - last.length)
    this.length = Math.min(this.length + last.length, WINDOW_SIZE)
  }
}

/** The end of a block. */
export interface Checkpoint {
  /** A copy of the full window. */
  readonly window: Uint8Array
  /** The offset in the output of the window's first byte. */
  readonly windowOffset: number
  /** The last byte that the decoder took. Up to seven of its bits belong to the next block. */
  readonly lastByte: number
}

/** The header of a stored block of `WINDOW_SIZE` bytes. */
const STORED_WINDOW = Uint8Array.of(0x00, 0x00, 0x80, 0xff, 0x7f)

/**
 * A block with no output, first bit lowest: a dynamic one whose only code is its end. Its length is odd, so that up to
 * seven in a row can end at any bit of a byte.
 */
const EMPTY_BLOCK = { bits: 0x35f_fc10_0000_0000_0081_e004n, length: 93 }

/** Raw deflate that gives the window, and then goes on into the input after the checkpoint. */
const leadIn = ({ window, lastByte }: Checkpoint, emptyBlocks: number): Buffer => {
  const length = emptyBlocks * EMPTY_BLOCK.length
  const unusedBits = -length & 7
  let bits = BigInt(lastByte >> (8 - unusedBits))
  for (let count = 0; count < emptyBlocks; count++) bits = (bits << BigInt(EMPTY_BLOCK.length)) | EMPTY_BLOCK.bits
  const bytes = Uint8Array.from({ length: Math.ceil(length / 8) }, (_, at) => Number((bits >> BigInt(8 * at)) & 0xffn))
  return Buffer.concat([STORED_WINDOW, window, bytes])
}

/** Node does not say at which bit the block ended, so this gives the lead-in for each of the eight. */
export const leadInsOf = (checkpoint: Checkpoint): Array<Buffer> =>
  Array.from({ length: 8 }, (_, emptyBlocks) => leadIn(checkpoint, emptyBlocks))

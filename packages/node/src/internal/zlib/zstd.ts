// The framing of zstd (RFC 8878). Node's decoder stops after one frame, and takes input that is cut short for whole. So
// the end of each frame is found here, from the headers of its blocks, and each frame gets a decoder of its own.
import { Container, type Steps } from "./container.js"
import { damaged, Decompressor, followedByOtherBytes } from "./decompressor.js"
import type { ZlibStream } from "./engine.js"
import { MAX_KEPT_BYTES } from "./salvage.js"

const MAGIC = 0xfd2fb528
const MAGIC_BYTES = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd)
/** Any value may stand in the low four bits. */
const SKIPPABLE = 0x184d2a50

const DESCRIPTOR = { checksum: 0x04, singleSegment: 0x20 }
const DICTIONARY_ID_SIZES = [0, 1, 2, 4]
const CONTENT_SIZE_SIZES = [0, 2, 4, 8]
/** Such a block is one byte, and its size says how often that is repeated. */
const RUN_LENGTH_BLOCK = 1
const CHECKSUM_SIZE = 4

export class ZstdDecompressor extends Container {
  /** Inside a frame: the input from the first byte that its decoder has not been given. */
  private unfed: Uint8Array | undefined = undefined

  constructor(
    private readonly create: () => ZlibStream,
    stopsAtEnd: boolean,
  ) {
    super("zstdDecompress", stopsAtEnd)
  }

  protected *file(): Steps<undefined> {
    do {
      const start = this.offset
      const magic = yield* this.uint(4)
      if (magic === MAGIC) {
        yield* this.frame(start)
        if (this.stopsAtEnd) return
      } else if (magic - (magic % 16) === SKIPPABLE) {
        yield* this.skip(yield* this.uint(4))
      } else {
        const { operation } = this
        yield* this.fail(
          start > 0 ? followedByOtherBytes(operation, start) : damaged(operation, "it has no zstd header"),
        )
      }
    } while (this.stopsAtEnd || (yield* this.hasInput()))
  }

  protected override *hasInput(): Steps<boolean> {
    if (this.unfed === undefined || this.input.length > 0) return yield* super.hasInput()
    yield* this.feed()
    const hasInput = yield* super.hasInput()
    this.unfed = this.input
    return hasInput
  }

  private *frame(start: number): Steps {
    this.inner = new Decompressor(this.create, this.operation)
    yield* this.decode(MAGIC_BYTES)
    this.unfed = this.input
    const descriptor = yield* this.uint(1)
    const contentSizeSize = CONTENT_SIZE_SIZES[descriptor >> 6]!
    // A single segment has no byte for its window, and at least one for its size.
    const sizes = descriptor & DESCRIPTOR.singleSegment ? contentSizeSize || 1 : 1 + contentSizeSize
    yield* this.skip(sizes + DICTIONARY_ID_SIZES[descriptor & 3]!)
    for (let header = 0; (header & 1) === 0;) {
      header = yield* this.uint(3)
      yield* this.skip(((header >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : header >> 3)
    }
    if (descriptor & DESCRIPTOR.checksum) {
      // A wrong checksum would cost the output of its call, so where that cannot be salvaged it has a call of its own.
      if (this.offset + CHECKSUM_SIZE - start > MAX_KEPT_BYTES.fromStart) yield* this.feed()
      yield* this.skip(CHECKSUM_SIZE)
    }
    yield* this.feed()
    this.unfed = undefined
    this.inner.close()
  }

  /** Decodes the bytes of the frame that have been passed over. */
  private feed(): Steps {
    const passed = this.unfed!.subarray(0, this.unfed!.length - this.input.length)
    this.unfed = this.input
    return this.decode(passed)
  }

  private *decode(bytes: Uint8Array): Steps {
    if (bytes.length === 0) return
    this.inner!.write(bytes)
    for (let output; (output = this.inner!.output()) !== "idle";) yield output
  }
}

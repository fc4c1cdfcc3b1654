// The gzip container (RFC 1952), around raw deflate. Node's own gunzip runs on from a member's data into its trailer and
// the next header in one call, and drops the output of that call if either is bad.
import { Signal, type Slices } from "@effect-io/core/Backend"
import type * as NodeZlib from "node:zlib"
import { type Crc32, crc32Of } from "../crc32.js"
import { Container, type Steps } from "./container.js"
import { damaged, Decompressor, followedByOtherBytes } from "./decompressor.js"
import { PIECE_SIZE as chunkSize, type ZlibStream } from "./engine.js"

const operation = "gunzip"

const MAGIC = 0x8b1f
const DEFLATE = 8
const MEMBER_START = Uint8Array.of(0x1f, 0x8b, DEFLATE)
const FLAG = { headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 }
/** The time, the extra flags and the operating system. */
const UNUSED_HEADER_BYTES = 6

/** The most output of one batch of small members. */
const MAX_BATCH_BYTES = 4 * 1024 * 1024

/** What `zlib.gunzip` gives with the option `info`. */
interface Batch {
  readonly buffer: Uint8Array
  readonly engine: NodeZlib.Zlib
}

export class Gunzip extends Container {
  private mayBatch = false
  /** The CRC-32 of the header so far. */
  private headerCrc = 0
  private readonly crc32: Crc32

  constructor(
    private readonly zlib: typeof NodeZlib,
    private readonly createInflater: () => ZlibStream,
    stopsAtEnd: boolean,
  ) {
    super(operation, stopsAtEnd)
    this.crc32 = crc32Of(zlib)
  }

  override accept(slices: Slices): number {
    this.mayBatch = true
    return super.accept(slices)
  }

  protected *file(): Steps<undefined> {
    yield* this.member()
    if (this.stopsAtEnd) return
    while ((yield* this.hasInput()) && this.input[0] !== 0) {
      yield* this.mayBatch ? this.batch() : this.member()
    }
    const end = this.offset
    while (yield* this.hasInput()) {
      if (this.take(Infinity).some((byte) => byte !== 0)) yield* this.fail(followedByOtherBytes(operation, end))
    }
  }

  private *member(): Steps {
    yield* this.header()
    const { crc, size } = yield* this.body()
    if ((yield* this.uint(4)) !== crc) yield* this.fail(damaged(operation, "the checksum is wrong"))
    if ((yield* this.uint(4)) !== size % 2 ** 32) yield* this.fail(damaged(operation, "the length is wrong"))
  }

  private *header(): Steps {
    const start = this.offset
    this.headerCrc = 0
    if ((yield* this.uint(2)) !== MAGIC) {
      yield* this.fail(start > 0 ? followedByOtherBytes(operation, start) : damaged(operation, "it has no gzip header"))
    }
    const [method, flags] = [yield* this.uint(1), yield* this.uint(1)]
    if (method !== DEFLATE || flags & FLAG.reserved) {
      yield* this.fail(damaged(operation, "the header has an unknown method or flag"))
    }
    yield* this.skip(UNUSED_HEADER_BYTES)
    if (flags & FLAG.extra) yield* this.skip(yield* this.uint(2))
    if (flags & FLAG.name) yield* this.skipString()
    if (flags & FLAG.comment) yield* this.skipString()
    const expected = this.headerCrc & 0xffff
    if (flags & FLAG.headerCrc && (yield* this.uint(2)) !== expected) {
      yield* this.fail(damaged(operation, "the header's checksum is wrong"))
    }
  }

  private *body(): Steps<{ crc: number; size: number }> {
    const inflater = (this.inner = new Decompressor(this.createInflater, operation, true, this.createInflater))
    let crc = 0
    let size = 0
    while (inflater.trailing === undefined) {
      yield* this.needInput()
      const piece = this.input
      this.input = piece.subarray(piece.length)
      inflater.write(piece)
      for (let output; (output = inflater.output()) !== "idle"; yield output) {
        if (!(output instanceof Uint8Array)) continue
        crc = this.crc32(output, crc)
        size += output.length
      }
    }
    const { buffer, byteOffset, length } = inflater.trailing
    this.input = Buffer.from(buffer, byteOffset, length)
    inflater.close()
    return { crc, size }
  }

  /**
   * Small members would each cost a decoder and a trip to the thread pool, so Node's gunzip is tried on all that seem
   * to end in this piece. If it fails, for whatever reason, they are decoded one by one.
   */
  private *batch(): Steps {
    this.mayBatch = false
    const length = this.input.lastIndexOf(MEMBER_START)
    if (length <= 0) return
    const finished = new Signal()
    let batch = "pending" as Batch | "pending" | "failed"
    const options = { info: true, chunkSize, maxOutputLength: MAX_BATCH_BYTES }
    this.zlib.gunzip(this.input.subarray(0, length), options, (error, result: unknown) => {
      batch = error ? "failed" : (result as Batch)
      finished.notify()
    })
    while (batch === "pending") yield finished
    if (batch === "failed" || batch.engine.bytesWritten !== length) return
    this.input = this.input.subarray(length)
    if (batch.buffer.length > 0) yield batch.buffer
  }

  /** Skips past the next NUL. */
  private *skipString(): Steps {
    do yield* this.needInput()
    while (this.take(this.input.indexOf(0) + 1 || Infinity).at(-1) !== 0)
  }

  protected override take(length: number): Buffer {
    const bytes = super.take(length)
    this.headerCrc = this.crc32(bytes, this.headerCrc)
    return bytes
  }
}

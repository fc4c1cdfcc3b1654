import type { Slices } from "@effect-io/core/Backend"
import { InvalidData, UnexpectedEof } from "@effect-io/core/IoError"
import { gather } from "@effect-io/core/private"
import * as Effect from "effect/Effect"
import { type Output, ZlibEngine, type ZlibStream } from "./engine.js"
import { hasMetEnd, resizeOutput, stopAtBlockEnd } from "./nativeZlib.js"
import { Salvage } from "./salvage.js"

export type DataError = InvalidData | UnexpectedEof

export const cutShort = (operation: string, cause?: Error): DataError =>
  new UnexpectedEof({ operation, reason: "the compressed data is cut short", cause })

export const damaged = (operation: string, how: string, cause?: Error): DataError =>
  new InvalidData({ operation, reason: `the input is damaged, or is not all in this format: ${how}`, cause })

export const followedByOtherBytes = (operation: string, offset: number): DataError =>
  new InvalidData({ operation, reason: `other bytes follow the compressed data, which ends at offset ${offset}` })

/**
 * A long stream of deflate takes fewer trips to the thread pool. A short one would not repay the memory, and one that
 * cannot be salvaged would lose more to damage.
 */
const LONG_TRIP = { input: 1024 * 1024, output: 512 * 1024 }

/** Decodes one compressed stream. Node stops at its end, and drops what follows without a word; this does not. */
export class Decompressor extends ZlibEngine<DataError> {
  /** The rest of the last piece, once the stream has ended inside it and all output has been given. */
  trailing: Uint8Array | undefined = undefined
  private piece: Uint8Array = new Uint8Array(0)
  /** Reused, since a piece this long lives to reach V8's old generation. */
  private longPiece: Buffer | undefined = undefined
  private given = 0
  private readonly salvage: Salvage
  private salvaged: Array<Uint8Array> = []
  private isDamaged = false
  /** While the stream is set to stop at the end of a block, what undoes that. */
  private stopSeeking: (() => void) | undefined = undefined
  /** While the stream has the output size of `LONG_TRIP`, what undoes that. */
  private restoreOutputSize: (() => void) | undefined = undefined

  /**
   * @param isEmbedded Whether the stream is a part of a larger format, whose decoder takes `trailing`.
   * @param createRaw For a format that is built on deflate, makes a decoder of raw deflate.
   */
  constructor(
    create: () => ZlibStream,
    private readonly operation: string,
    private readonly isEmbedded = false,
    createRaw?: () => ZlibStream,
  ) {
    super(create())
    this.salvage = new Salvage(create, createRaw)
  }

  /** It must be idle, since the piece may overwrite the last one. */
  override nextPiece(slices: Slices): Buffer {
    if (!this.salvage.usesCheckpoints) return super.nextPiece(slices)
    const storage = (this.longPiece ??= Buffer.allocUnsafe(LONG_TRIP.input))
    return storage.subarray(0, gather(slices, storage, 0, storage.length))
  }

  override write(piece: Uint8Array): void {
    this.piece = piece
    this.given += piece.length
    if (this.salvage.wantsCheckpoint) this.stopSeeking = stopAtBlockEnd(this.stream)
    this.salvage.recordInput(piece)
    if (this.salvage.usesCheckpoints) {
      this.restoreOutputSize ??= resizeOutput(this.stream, LONG_TRIP.output)
    } else {
      this.restoreOutputSize?.()
      this.restoreOutputSize = undefined
    }
    super.write(piece)
  }

  override output(): Output<DataError> {
    const salvaged = this.salvaged.shift()
    if (salvaged !== undefined) return salvaged
    const output = super.output()
    if (output instanceof Uint8Array) this.salvage.recordOutput(output)
    if (output !== "idle") return output
    const wasSeeking = this.stopSeeking !== undefined
    this.stopSeeking?.()
    this.stopSeeking = undefined
    const unused = this.given - this.stream.bytesWritten
    if (unused === 0) return output
    if (wasSeeking) {
      // If it is the stream that has ended, the rest is left unused again, and the checkpoint is never needed.
      this.salvage.recordBlockEnd(unused)
      super.write(this.piece.subarray(-unused))
      return this.output()
    }
    this.trailing = this.piece.subarray(-unused)
    if (!this.isEmbedded) this.fail(Effect.fail(followedByOtherBytes(this.operation, this.stream.bytesWritten)))
    return super.output()
  }

  unused(): number | undefined {
    return this.trailing?.length ?? (this.given > 0 && hasMetEnd(this.stream) ? 0 : undefined)
  }

  override close(): void {
    this.salvage.abandon()
    super.close()
  }

  protected onError(cause: NodeJS.ErrnoException): void {
    if (cause.code === "Z_BUF_ERROR") return this.fail(Effect.fail(cutShort(this.operation, cause)))
    if (this.isDamaged || this.isClosed) return
    this.isDamaged = true
    // What the stream still holds is counted first, so that the recovery does not repeat it.
    for (let held: Uint8Array | null; (held = this.stream.read() as Uint8Array | null) !== null;) {
      this.salvaged.push(held)
      this.salvage.recordOutput(held)
    }
    const report = (recovered: Array<Uint8Array>): void => {
      this.salvaged.push(...recovered)
      this.fail(Effect.fail(damaged(this.operation, cause.message, cause)))
    }
    this.salvage.recover().then(report, () => report([]))
  }
}

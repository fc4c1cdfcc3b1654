import { InvalidData, UnexpectedEof } from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import { type Output, ZlibEngine, type ZlibStream } from "./engine.js"
import { hasMetEnd } from "./nativeZlib.js"
import { Salvage } from "./salvage.js"

export type DataError = InvalidData | UnexpectedEof

export const cutShort = (operation: string, cause?: Error): DataError =>
  new UnexpectedEof({ operation, reason: "the compressed data is cut short", cause })

export const damaged = (operation: string, how: string, cause?: Error): DataError =>
  new InvalidData({ operation, reason: `the input is damaged, or is not all in this format: ${how}`, cause })

export const followedByOtherBytes = (operation: string, offset: number): DataError =>
  new InvalidData({ operation, reason: `other bytes follow the compressed data, which ends at offset ${offset}` })

/** Decodes one compressed stream. Node stops at its end, and drops what follows without a word; this does not. */
export class Decompressor extends ZlibEngine<DataError> {
  /** The rest of the last piece, once the stream has ended inside it and all output has been given. */
  trailing: Uint8Array | undefined = undefined
  private piece: Uint8Array = new Uint8Array(0)
  private given = 0
  private readonly salvage: Salvage
  private salvaged: Array<Uint8Array> = []
  private isDamaged = false

  /** @param isEmbedded Whether the stream is a part of a larger format, whose decoder takes `trailing`. */
  constructor(
    create: () => ZlibStream,
    private readonly operation: string,
    private readonly isEmbedded = false,
  ) {
    super(create())
    this.salvage = new Salvage(create)
  }

  override write(piece: Uint8Array): void {
    this.piece = piece
    this.given += piece.length
    this.salvage.record(piece)
    super.write(piece)
  }

  override output(): Output<DataError> {
    const salvaged = this.salvaged.shift()
    if (salvaged !== undefined) return salvaged
    const output = super.output()
    if (output instanceof Uint8Array) this.salvage.delivered += output.length
    const unused = this.given - this.stream.bytesWritten
    if (output !== "idle" || unused === 0) return output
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
      this.salvage.delivered += held.length
    }
    const report = (recovered: Array<Uint8Array>): void => {
      this.salvaged.push(...recovered)
      this.fail(Effect.fail(damaged(this.operation, cause.message, cause)))
    }
    this.salvage.recover().then(report, () => report([]))
  }
}

// When zlib meets damage, Node drops the output of that whole call, and does not say how much there was. A decoder's
// state cannot be saved either. So the only way to that output is to decode again from the start, in smaller steps.
import { deferTeardown } from "../defer.js"
import type { ZlibStream } from "./engine.js"

/** The most input that is kept for that. */
const MAX_KEPT_BYTES = 1024 * 1024

/** Each replay narrows the place of the damage down to one of its steps. */
const STEPS = [512, 1]

interface Replay {
  /** How much of the input was decoded without an error. */
  readonly intact: number
  /** The output that had not been delivered. */
  readonly output: Array<Uint8Array>
}

/** Keeps the input of a compressed stream, to recover the output that comes just before damage. */
export class Salvage {
  /** How much output the first decoder has given. */
  delivered = 0
  private kept: Uint8Array | undefined = new Uint8Array(0)
  private length = 0
  private lastPieceStart = 0

  constructor(private readonly create: () => ZlibStream) {}

  record(piece: Uint8Array): void {
    if (this.kept === undefined) return
    const length = this.length + piece.length
    if (length > MAX_KEPT_BYTES) return this.abandon()
    if (length > this.kept.length) {
      const larger = new Uint8Array(Math.min(Math.max(length, 2 * this.length), MAX_KEPT_BYTES))
      larger.set(this.kept)
      this.kept = larger
    }
    this.kept.set(piece, this.length)
    this.lastPieceStart = this.length
    this.length = length
  }

  /** Frees the input, and stops a recovery that is under way. */
  abandon(): void {
    this.kept = undefined
  }

  /** The missing output of the bytes before the first one that the decoder refuses, which is in the last piece. */
  async recover(): Promise<Array<Uint8Array>> {
    let replay: Replay = { intact: this.lastPieceStart, output: [] }
    for (const step of STEPS) {
      if (this.kept !== undefined) replay = await this.replay(this.kept.subarray(0, this.length), replay.intact, step)
    }
    return replay.output
  }

  private replay(input: Uint8Array, start: number, step: number): Promise<Replay> {
    return new Promise((resolve) => {
      const stream = this.create()
      const output: Array<Uint8Array> = []
      let toSkip = this.delivered
      let intact = 0
      const drain = (): void => {
        for (let chunk: Buffer | null; (chunk = stream.read() as Buffer | null) !== null;) {
          if (chunk.length > toSkip) output.push(chunk.subarray(toSkip))
          toSkip = Math.max(0, toSkip - chunk.length)
        }
      }
      const finish = (): void => {
        drain()
        deferTeardown(() => stream.destroy())
        resolve({ intact, output })
      }
      const writeUpTo = (end: number): void =>
        void stream.write(input.subarray(intact, end), (error) => {
          if (error || this.kept === undefined || end >= input.length) return finish()
          intact = end
          writeUpTo(end + step)
        })
      stream.on("readable", () => (this.kept === undefined ? finish() : drain()))
      stream.on("error", finish).on("end", finish)
      writeUpTo(start || step)
    })
  }
}

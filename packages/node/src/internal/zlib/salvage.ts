// When zlib meets damage, Node drops the output of that whole call, and does not say how much there was. A decoder's
// state cannot be saved either. So the only way to that output is to decode again, in smaller steps: from the start,
// or in deflate from a checkpoint.
import { ByteBuffer } from "@effect-io/core/private"
import { deferTeardown } from "../defer.js"
import { type Checkpoint, leadInsOf, Window } from "./checkpoint.js"
import type { ZlibStream } from "./engine.js"

/** The most input that is kept for that. With checkpoints, only a block of several MiB leads to the limit. */
export const MAX_KEPT_BYTES = { fromStart: 1024 * 1024, fromCheckpoint: 6 * 1024 * 1024 }

/** How much input is kept before the next checkpoint is sought. Each costs a trip to the thread pool. */
const CHECKPOINT_INTERVAL = 1024 * 1024

/** How much sound input must follow a checkpoint before it is used, so that a wrong lead-in is certain to show. */
const PROOF_BYTES = 64 * 1024

/** Each replay narrows the place of the damage down to one of its steps. */
const STEPS = [512, 1]

/** What to decode again. */
interface Source {
  readonly create: () => ZlibStream
  readonly input: Uint8Array
  /** Where its output starts in that of the first decoder. */
  readonly outputOffset: number
}

interface Replay {
  /** How much of the input was decoded without an error. */
  readonly intact: number
  /** The output from the start of the window on. */
  readonly output: Array<Uint8Array>
}

/** Keeps the input of a compressed stream, to recover the output that comes just before damage. */
export class Salvage {
  /** How much output the first decoder has given. */
  private delivered = 0
  /** The end of that output, once the stream is long enough to need checkpoints. */
  private window: Window | undefined = undefined
  /** The input after `base`, or from the start. A copy, in storage that is reused. */
  private kept: ByteBuffer | undefined = new ByteBuffer()
  private lastPieceLength = 0
  private base: Checkpoint | undefined = undefined
  /** The next `base`, and its place in `kept`. */
  private next: { readonly checkpoint: Checkpoint; readonly at: number } | undefined = undefined

  /** @param createRaw Makes a decoder of raw deflate. Other formats have none, and no checkpoints. */
  constructor(
    private readonly create: () => ZlibStream,
    private readonly createRaw: (() => ZlibStream) | undefined,
  ) {}

  /** Whether the stream is long enough for checkpoints, and its output can still be recovered. */
  get usesCheckpoints(): boolean {
    return this.window !== undefined
  }

  get wantsCheckpoint(): boolean {
    return this.window?.isFull === true && this.next === undefined && this.kept!.length >= CHECKPOINT_INTERVAL
  }

  recordInput(piece: Uint8Array): void {
    const { kept, next } = this
    if (kept === undefined) return
    if (next !== undefined && kept.length - next.at >= PROOF_BYTES) {
      kept.start += next.at
      kept.relocate(kept.bytes.length, false)
      this.base = next.checkpoint
      this.next = undefined
    }
    const length = kept.length + piece.length
    const limit = this.createRaw === undefined ? MAX_KEPT_BYTES.fromStart : MAX_KEPT_BYTES.fromCheckpoint
    if (length > limit) return this.abandon()
    if (length > kept.bytes.length) kept.relocate(Math.min(length * 2, limit), false)
    kept.append([piece], piece.length)
    this.lastPieceLength = piece.length
    if (this.createRaw !== undefined && length >= CHECKPOINT_INTERVAL) this.window ??= new Window()
  }

  recordOutput(output: Uint8Array): void {
    this.delivered += output.length
    this.window?.push(output)
  }

  /** Notes that a block ends `unused` bytes before the end of the input. All of its output must have been recorded. */
  recordBlockEnd(unused: number): void {
    if (this.kept === undefined) return
    const at = this.kept.length - unused
    const window = this.window!.content.slice()
    const lastByte = this.kept.view()[at - 1]!
    this.next = { at, checkpoint: { window, windowOffset: this.delivered - window.length, lastByte } }
  }

  /** Frees the input, and stops a recovery that is under way. */
  abandon(): void {
    this.kept = undefined
    this.window = undefined
  }

  /** The missing output of the bytes before the first one that the decoder refuses, which is in the last piece. */
  async recover(): Promise<Array<Uint8Array>> {
    const known = this.window?.content ?? new Uint8Array(0)
    for (const source of this.sources()) {
      const lastPieceStart = source.input.length - this.lastPieceLength
      let replay: Replay = { intact: lastPieceStart, output: [] }
      for (const step of STEPS) {
        if (this.kept === undefined || replay.intact < lastPieceStart) break
        replay = await this.replay(source, replay.intact, step, this.delivered - known.length)
      }
      // A decoder that has the first one's window at the same offset is in step with it.
      const output = Buffer.concat(replay.output)
      if (!output.subarray(0, known.length).equals(known)) continue
      return output.length > known.length ? [output.subarray(known.length)] : []
    }
    return []
  }

  private *sources(): Generator<Source> {
    const { base, kept } = this
    if (kept === undefined) return
    if (base === undefined) return yield { create: this.create, input: kept.view(), outputOffset: 0 }
    for (const leadIn of leadInsOf(base)) {
      yield { create: this.createRaw!, input: Buffer.concat([leadIn, kept.view()]), outputOffset: base.windowOffset }
    }
  }

  /** Decodes up to `start` at once and then in steps, and keeps the output from `from` on. */
  private replay({ create, input, outputOffset }: Source, start: number, step: number, from: number): Promise<Replay> {
    return new Promise((resolve) => {
      const stream = create()
      const output: Array<Uint8Array> = []
      let toSkip = from - outputOffset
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

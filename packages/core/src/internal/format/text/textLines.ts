// The lines of `Text.lines`.
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import type { InvalidData, LimitExceeded } from "../../../IoError.js"
import {
  type BatchOptions,
  END,
  type ItemError,
  MAX_BATCH,
  MORE,
  pullBatches,
  type TakeBatch,
} from "../../buffer/item.js"
import type { ReadBuffer } from "../../buffer/readBuffer.js"
import { overLimit } from "../../bytes/check.js"
import { LineSplitter, type Newline } from "../../bytes/lineSplit.js"
import { currentSettings } from "../../bytes/settings.js"
import { CR, LF, MAX_BLOCK, MAX_BYTES_PER_UNIT, tooLongForString, utf8Length } from "../../bytes/utf8.js"
import { catchAll } from "../../effect/compat.js"
import { eager, failed, Later } from "../../effect/fastPath.js"
import { type Pull, streamFromPull } from "../../effect/streams.js"
import { TextBuilder } from "./textBuilder.js"
import { type DecodeOptions, Fault, TextDecoding } from "./textDecoding.js"

/** Options of `Text.lines`. */
export interface LinesOptions extends DecodeOptions, BatchOptions {
  /** What ends a line. By default `"any"`: LF, CRLF or a lone CR. With `"lf"`, a lone CR is part of its line. */
  readonly newline?: Newline | undefined
  /** The most bytes in a line, as UTF-8 and without its end. The default is the `Buffer` service's: 64 MiB. */
  readonly limit?: number | undefined
}

type TextError = InvalidData | LimitExceeded

/** Puts lines together from pieces of text. */
class LineAssembly {
  private splitter: LineSplitter
  /** How many lines have ended. */
  count = 0
  private unfinished = new TextBuilder()
  private unfinishedBytes = 0

  constructor(
    private readonly newline: Newline,
    private readonly limit: number,
  ) {
    this.splitter = new LineSplitter(newline)
  }

  /** Starts afresh, at the start of a line. */
  restart(): void {
    this.splitter = new LineSplitter(this.newline)
    this.unfinished = new TextBuilder()
    this.unfinishedBytes = 0
  }

  /** Adds the lines that `piece` ends to `lines`, up to one that is too long. */
  add(piece: string, lines: Array<string>): LimitExceeded | undefined {
    const first = lines.length
    const rest = this.splitter.split(piece, lines)
    // Mostly only the first line can be too long, since only it began in an earlier piece.
    const end = (piece.length + 1) * MAX_BYTES_PER_UNIT > this.limit ? lines.length : Math.min(first + 1, lines.length)
    for (let index = first; index < end; index++) {
      const line = this.extend(lines[index]!) ?? this.takeLine()
      if (typeof line !== "string") return ((lines.length = index), line)
      lines[index] = line
    }
    this.count += lines.length - end
    return this.extend(rest)
  }

  /** Adds a last line that has no end. */
  finish(lines: Array<string>): LimitExceeded | undefined {
    const line = this.extend(this.splitter.finish()) ?? (this.unfinished.isEmpty ? undefined : this.takeLine())
    return typeof line === "string" ? void lines.push(line) : line
  }

  private extend(text: string): LimitExceeded | undefined {
    this.unfinishedBytes += utf8Length(text)
    if (this.unfinishedBytes > this.limit) return overLimit("Text.lines", `line ${this.count + 1}`, this.limit)
    return this.unfinished.add(text) ? undefined : tooLongForString("Text.lines", this.unfinishedBytes)
  }

  private takeLine(): string | LimitExceeded {
    const line = this.unfinished.take() ?? tooLongForString("Text.lines", this.unfinishedBytes)
    this.unfinishedBytes = 0
    this.count++
    return line
  }
}

/**
 * In UTF-16 LE, a word in Cyrillic, Greek or Arabic is valid UTF-8, with a control code in every other byte. The first
 * NUL is then the one after the line's end, so a first line with such codes waits for the next character.
 */
const hasOddControls = (line: string): boolean => /\p{Cc}/u.test(line.replaceAll("\t", "").replaceAll("\x1b", ""))

/**
 * The lines of one input. It decodes ahead of the buffer's start, and consumes only the lines that it gives. So after a
 * failure or an early stop, the buffer stands at the start of a line.
 */
class TextLines {
  /** Set once the source has failed: a line that waits to see what follows it is then given. */
  isCutOff = false
  private readonly decoding: TextDecoding
  private readonly assembly: LineAssembly
  private readonly endsAtCr: boolean
  private readonly firstOffset: number
  private outcome: TextError | typeof END | undefined = undefined
  private lines: Array<string> = []
  /** The offset of the buffer's start. It changes behind our back only if another fiber reads too. */
  private origin = -1
  /** How many bytes from there `lines` take, and how many are decoded. */
  private taken = 0
  private decoded = 0

  constructor(
    private readonly buffer: ReadBuffer<unknown>,
    options: LinesOptions | undefined,
  ) {
    this.decoding = new TextDecoding(options)
    this.assembly = new LineAssembly(options?.newline ?? "any", options?.limit ?? currentSettings().limits.line)
    this.endsAtCr = options?.newline !== "lf"
    this.firstOffset = buffer.offset
  }

  readonly take: TakeBatch<string, TextError> = (buffer, ended, size) => {
    if (buffer.offset !== this.origin) this.startLine()
    while (this.outcome === undefined && this.lines.length < Math.min(size, MAX_BATCH)) {
      if (!this.decodeBlock(ended, size - this.lines.length)) break
    }
    if (this.isInDoubt(ended)) return MORE
    const batch = this.lines
    this.consume()
    if (batch.length > 0) return batch
    return this.outcome === undefined ? MORE : this.outcome === END ? undefined : failed(this.outcome)
  }

  private startLine(): void {
    this.assembly.restart()
    this.origin = this.buffer.offset
    this.decoding.offset = this.origin - this.firstOffset
    this.taken = this.decoded = 0
    this.lines = []
  }

  private consume(): void {
    const { buffer, taken } = this
    if (taken === 0) return
    buffer.start += taken
    const endsInCr = this.endsAtCr && this.decoding.unitSize === 1 && buffer.bytes[buffer.start - 1] === CR
    buffer.skipsLineFeed = endsInCr && buffer.length === 0
    if (taken >= this.decoded) return this.startLine()
    this.origin += taken
    this.decoded -= taken
    this.taken = 0
    this.lines = []
  }

  /** Decodes up to `wanted` whole lines, or else a part of one, and says whether it got anywhere. */
  private decodeBlock(ended: boolean, wanted: number): boolean {
    const { buffer, decoding, assembly, lines } = this
    const input = { bytes: buffer.bytes, start: buffer.start + this.decoded, end: buffer.end }
    if (!decoding.begin(input, ended)) return false
    const { start } = input
    // In UTF-16 nothing later could skip the LF of a CRLF, so a last CR waits for it.
    const last = buffer.end - 2 - ((buffer.end - start) % 2)
    const holdsCr = decoding.unitSize === 2 && !ended && !this.isCutOff && last >= start && this.unitAt(last) === CR
    const end = holdsCr && this.endsAtCr ? last : buffer.end
    const linesEnd = this.afterLines(start, Math.min(start + MAX_BLOCK, end), wanted)
    if (linesEnd === start && lines.length > 0) return false

    const count = lines.length
    let piece: ReturnType<TextDecoding["next"]>
    input.end = linesEnd > start ? linesEnd : end
    do {
      piece = decoding.next(input, ended && input.end === buffer.end)
      if (piece === END) this.outcome = assembly.finish(lines) ?? END
      else if (piece instanceof Fault) this.outcome = piece.toError("Text.lines", assembly.count + 1)
      else if (piece !== MORE) this.outcome = assembly.add(piece, lines)
      // A legacy decoder may need bytes past a line end to see that a sequence before it is invalid.
      else if (input.end++ >= end) break
    } while (this.outcome === undefined && input.start < linesEnd)

    this.decoded = input.start - buffer.start
    if (this.outcome === END) this.taken = this.decoded
    else if (lines.length > count) {
      const isWhole = this.outcome === undefined && input.start === linesEnd
      this.taken = (isWhole ? linesEnd : this.afterLines(start, end, lines.length - count)) - buffer.start
    }
    return piece !== MORE
  }

  private unitAt(index: number): number {
    return this.decoding.unitAt(this.buffer.bytes, index)
  }

  /** The index after the next `count` lines that end before `end`, or after as many as do. */
  private afterLines(start: number, end: number, count: number): number {
    const { unitSize } = this.decoding
    const after = (index: number): number | undefined => {
      const unit = this.unitAt(index)
      if (unit !== LF && (unit !== CR || !this.endsAtCr)) return undefined
      const next = index + unitSize
      return unit === CR && next + unitSize <= this.buffer.end && this.unitAt(next) === LF ? next + unitSize : next
    }
    let found: number | undefined
    const last = end - unitSize - ((end - start) % unitSize)
    if (count > end - start) {
      for (let index = last; index >= start && found === undefined; index -= unitSize) found = after(index)
      return found ?? start
    }
    for (let index = start; index <= last && count > 0;) {
      const next = after(index)
      if (next !== undefined) [found, count] = [next, count - 1]
      index = next ?? index + unitSize
    }
    return found ?? start
  }

  /** Whether the first line has to wait for the byte after it. If that is a NUL, the line is dropped for its fault. */
  private isInDoubt(ended: boolean): boolean {
    const { buffer, lines } = this
    if (this.assembly.count !== 1 || lines.length !== 1 || !this.decoding.isAssumed || !hasOddControls(lines[0]!))
      return false
    const next = buffer.start + this.taken
    if (next === buffer.end) return !ended && !this.isCutOff
    if (buffer.bytes[next] === LF && buffer.bytes[next - 1] === CR) return (this.taken++, this.isInDoubt(ended))
    if (buffer.bytes[next] !== 0) return false
    this.lines = []
    this.taken = 0
    this.decodeBlock(ended, 1)
    return false
  }
}

/** The lines in `buffer`, from here on. Those that are finished come before a failure of the source. */
export const textLines = <E>(
  buffer: ReadBuffer<E>,
  options: LinesOptions | undefined,
): Stream.Stream<string, E | TextError | ItemError> =>
  Stream.suspend(() => {
    const lines = new TextLines(buffer, options)
    const next = pullBatches(buffer, lines.take, options)
    let failure: Effect.Effect<never, E | TextError | ItemError> | undefined
    const lastLine = (error: E | TextError | ItemError): Pull<string, E | TextError | ItemError> =>
      eager(() => {
        failure = Effect.fail(error)
        lines.isCutOff = true
        const batch = buffer.isFree ? lines.take(buffer, false, 1) : undefined
        return Array.isArray(batch) ? (batch as Array<string>) : new Later(failure)
      })
    return streamFromPull(Effect.suspend(() => failure ?? catchAll(next, lastLine)))
  })

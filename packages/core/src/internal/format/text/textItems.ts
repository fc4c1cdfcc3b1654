// The three forms in which decoded text is given out: lines, one string, and UTF-8.
import type { InvalidData, LimitExceeded } from "../../../IoError.js"
import { type BatchItem, END, type Item, MAX_BATCH, MORE } from "../../buffer/item.js"
import { overLimit } from "../../bytes/check.js"
import { LineSplitter, type Newline } from "../../bytes/lineSplit.js"
import { NO_BYTES, scatter } from "../../bytes/slices.js"
import { MAX_BYTES_PER_UNIT, toBytes, tooLongForString, utf8Length } from "../../bytes/utf8.js"
import { type Moved, report, type Slices } from "../../driver/driver.js"
import { failed, type Later } from "../../effect/eager.js"
import { type DecodeOptions, Fault, TextDecoding, type Undecoded } from "./textDecoding.js"

/** Options of `Text.lines`. */
export interface LinesOptions extends DecodeOptions {
  /** What ends a line. By default `"any"`: LF, CRLF or a lone CR. With `"lf"`, a lone CR is part of its line. */
  readonly newline?: Newline | undefined
  /** The most bytes in a line, as UTF-8 and without its end. The default is the `Buffer` service's: 64 MiB. */
  readonly limit?: number | undefined
}

type TextError = InvalidData | LimitExceeded

/** `head + tail`, or `undefined` if the engine has no string that long. */
const concat = (head: string, tail: string): string | undefined => {
  try {
    return head + tail
  } catch {
    return undefined
  }
}

/** Puts lines together from pieces of text. */
class LineAssembly {
  private readonly splitter: LineSplitter
  /** How many lines have ended. */
  count = 0
  private unfinished = ""
  private unfinishedBytes = 0

  constructor(
    newline: Newline,
    private readonly limit: number,
  ) {
    this.splitter = new LineSplitter(newline)
  }

  /** Whether the text so far is exactly one line and its end. */
  get isAfterFirstLine(): boolean {
    return this.count === 1 && this.unfinished === ""
  }

  /** Adds the lines that `piece` ends to `lines`, up to one that is too long. */
  add(piece: string, lines: Array<string>): LimitExceeded | undefined {
    const first = lines.length
    const rest = this.splitter.split(piece, lines)
    // Mostly only the first line can be too long, since only it began in an earlier piece.
    const end = (piece.length + 1) * MAX_BYTES_PER_UNIT > this.limit ? lines.length : Math.min(first + 1, lines.length)
    for (let index = first; index < end; index++) {
      const error = this.extend(lines[index]!)
      if (error !== undefined) {
        lines.length = index
        return error
      }
      lines[index] = this.takeLine()
    }
    this.count += lines.length - end
    return this.extend(rest)
  }

  /** Adds a last line that has no end. */
  finish(lines: Array<string>): LimitExceeded | undefined {
    const error = this.extend(this.splitter.finish())
    if (error === undefined && this.unfinished !== "") lines.push(this.takeLine())
    return error
  }

  private extend(text: string): LimitExceeded | undefined {
    this.unfinishedBytes += utf8Length(text)
    if (this.unfinishedBytes > this.limit) return overLimit("Text.lines", `line ${this.count + 1}`, this.limit)
    const longer = concat(this.unfinished, text)
    if (longer === undefined) return tooLongForString("Text.lines", this.unfinishedBytes)
    this.unfinished = longer
    return undefined
  }

  private takeLine(): string {
    const line = this.unfinished
    this.unfinished = ""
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

/** The lines of one input. It consumes as it goes. */
export const linesItem = (options: LinesOptions | undefined, limit: number): BatchItem<string, TextError> => {
  const decoding = new TextDecoding(options)
  const assembly = new LineAssembly(options?.newline ?? "any", limit)
  let outcome: TextError | typeof END | undefined
  let isCutByNul = false
  let lines: Array<string> = []
  return (buffer, ended) => {
    while (outcome === undefined && lines.length < MAX_BATCH) {
      const piece = decoding.next(buffer, ended)
      if (piece === MORE) break
      if (piece === END) outcome = assembly.finish(lines) ?? END
      else if (piece instanceof Fault) outcome = piece.toError("Text.lines", assembly.count + 1)
      else outcome = assembly.add(piece, lines)
      isCutByNul = piece instanceof Fault && piece.isNul
    }
    const isInDoubt = lines.length === 1 && decoding.isAssumed && assembly.isAfterFirstLine && hasOddControls(lines[0]!)
    if (lines.length > 0 && !(isInDoubt && (outcome === undefined || isCutByNul))) {
      const batch = lines
      lines = []
      return batch
    }
    return outcome === undefined ? MORE : outcome === END ? undefined : failed(outcome)
  }
}

/** Tells which line the text has reached. */
class LineCounter {
  line = 1
  private readonly splitter = new LineSplitter("any")

  add(piece: string): void {
    const lines: Array<string> = []
    this.splitter.split(piece, lines)
    this.line += lines.length
  }
}

/** Decodes a whole input. */
export const wholeText = (bytes: Uint8Array, options: DecodeOptions | undefined): string | Later<never, TextError> => {
  const decoding = new TextDecoding(options)
  const input: Undecoded = { bytes, start: 0, end: bytes.length }
  const pieces: Array<string> = []
  let piece = decoding.next(input, true)
  for (; typeof piece === "string"; piece = decoding.next(input, true)) pieces.push(piece)
  if (piece instanceof Fault) {
    const counter = new LineCounter()
    for (const text of pieces) counter.add(text)
    return failed(piece.toError("Text.read", counter.line))
  }
  let whole: string | undefined = ""
  for (const text of pieces) {
    whole = concat(whole, text)
    if (whole === undefined) return failed(tooLongForString("Text.read", bytes.length))
  }
  return whole
}

/** The reads of one input as UTF-8. Each consumes as it goes, and what does not fit is kept for the next. */
export const utf8Items = (
  options: DecodeOptions | undefined,
): ((into: Slices, moved: Moved) => Item<number, InvalidData>) => {
  const decoding = new TextDecoding(options)
  const counter = new LineCounter()
  let ready = NO_BYTES
  return (into, moved) => (buffer, ended) => {
    if (ready.length === 0) {
      const piece = decoding.next(buffer, ended)
      if (piece === MORE) return MORE
      if (piece === END) return 0
      if (piece instanceof Fault) return failed(piece.toError("Text.decode", counter.line))
      counter.add(piece)
      ready = toBytes(piece)
    }
    const count = scatter(ready, into)
    ready = ready.subarray(count)
    return report(moved, count)
  }
}

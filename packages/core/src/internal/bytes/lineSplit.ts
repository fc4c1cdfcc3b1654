import { InvalidInput } from "../../IoError.js"
import { CR, LF } from "./utf8.js"

/** What ends a line. `"any"` is LF, CRLF or a lone CR. `"lf"` is LF, with one CR before it if there is one. */
export type Newline = "any" | "lf"

export const checkNewline = (operation: string, newline: Newline | undefined): InvalidInput | undefined =>
  newline === undefined || newline === "any" || newline === "lf"
    ? undefined
    : new InvalidInput({ operation, reason: `newline must be "any" or "lf", but is ${JSON.stringify(newline)}` })

/** The line from `start` up to the LF at `lineFeed`, without a CR before that. */
export const lineBefore = (text: string, start: number, lineFeed: number): string =>
  text.slice(start, lineFeed > start && text.charCodeAt(lineFeed - 1) === CR ? lineFeed - 1 : lineFeed)

/** Adds the lines that end in `text` to `lines`, without their ends, and gives what comes after the last of them. */
export const splitLines = (text: string, newline: Newline, lines: Array<string>): string => {
  let start = 0
  let lineFeed = text.indexOf("\n")
  let carriageReturn = newline === "any" ? text.indexOf("\r") : -1
  while (lineFeed >= 0 || carriageReturn >= 0) {
    if (carriageReturn >= 0 && (lineFeed < 0 || carriageReturn < lineFeed - 1)) {
      lines.push(text.slice(start, carriageReturn))
      start = carriageReturn + 1
    } else {
      lines.push(lineBefore(text, start, lineFeed))
      start = lineFeed + 1
      lineFeed = text.indexOf("\n", start)
    }
    if (carriageReturn >= 0 && carriageReturn < start) carriageReturn = text.indexOf("\r", start)
  }
  return text.slice(start)
}

/** Splits text that comes in pieces, any of which may end between a CR and its LF. */
export class LineSplitter {
  private endedInCr = false

  constructor(private readonly newline: Newline) {}

  /** As `splitLines`. The first line, or the rest if there is none, goes on from the rest of the last piece. */
  split(piece: string, lines: Array<string>): string {
    const followsCr = this.endedInCr
    this.endedInCr = piece.charCodeAt(piece.length - 1) === CR
    if (this.newline === "any") {
      return splitLines(followsCr && piece.charCodeAt(0) === LF ? piece.slice(1) : piece, "any", lines)
    }
    const rest = splitLines(followsCr ? `\r${piece}` : piece, "lf", lines)
    return this.endedInCr ? rest.slice(0, -1) : rest
  }

  /** Gives a last CR that was held back in case an LF would follow. */
  finish(): string {
    return this.endedInCr && this.newline === "lf" ? "\r" : ""
  }
}

// A POSIX file name is bytes, and Node turns those that are not UTF-8 into U+FFFD, so the name no longer leads to the
// file. Here each such byte becomes the lone surrogate U+DC00 + byte, which no valid name has, and turns back again.
import { isUtf8 } from "node:buffer"

const ESCAPE_BASE = 0xdc00
const ESCAPED_BYTE = /([\udc80-\udcff])/u
const LONGEST_CHAR = 4

/** What to give Node for a path. */
export const toNative = (path: string): string | Buffer => {
  if (!ESCAPED_BYTE.test(path) || process.platform === "win32") return path
  const pieces = path.split(ESCAPED_BYTE)
  return Buffer.concat(
    pieces.map((piece, index) => (index % 2 === 0 ? Buffer.from(piece) : Buffer.of(piece.charCodeAt(0) - ESCAPE_BASE))),
  )
}

/** Deno gives a string even where it was asked for bytes. */
export const fromNative = (bytes: Buffer | string): string => {
  if (typeof bytes === "string" || isUtf8(bytes)) return bytes.toString()
  let text = ""
  for (let start = 0; start < bytes.length;) {
    let length = 1
    while (length <= LONGEST_CHAR && !isUtf8(bytes.subarray(start, start + length))) length++
    if (length > LONGEST_CHAR) text += String.fromCharCode(ESCAPE_BASE + bytes[start++]!)
    else text += bytes.toString("utf8", start, (start += length))
  }
  return text
}

// The Redis protocol (RESP2), as a server sees it.
import { type BufReader, type BufWriter, Reader, Writer } from "@effect-io/core"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { quote, readLatin1Line } from "../support/bytes.js"

const MAX_LINE = 64 * 1024
const MAX_WORDS = 64 * 1024
/** For all the bulk strings of one request together. */
const MAX_BYTES = 64 * 1024 * 1024

/** After this, nobody can tell where the next request starts. */
export class Malformed extends Data.TaggedError("Malformed")<{ readonly message: string }> {}

const readLine = (input: BufReader.BufReader) => readLatin1Line(input, MAX_LINE)

/** The number in a header such as `*2` or `$5`, unless the header is of another kind or the number too large. */
const lengthIn = (header: string, marker: string, max: number) => {
  const length = header.startsWith(marker) && /^.\d+$/.test(header) ? Number(header.slice(1)) : NaN
  return length <= max ? length : undefined
}

const badHeader = (header: string, marker: string, max: number) =>
  new Malformed({ message: `expected ${marker} and a length of at most ${max}, got ${quote(header)}` })

/** A request as a person types it: words between spaces, with no quoting. */
const splitInline = (line: string) =>
  // Any web page can make a browser post to a port on this machine, and the lines of its body must not be obeyed.
  / HTTP\/1\.[01]$/.test(line)
    ? Effect.fail(new Malformed({ message: "this is not an HTTP server" }))
    : Effect.succeed(Array.from(line.matchAll(/[^ \t]+/g), ([word]): Uint8Array => Buffer.from(word, "latin1")))

/** The words of the next request, of which there may be none, or `undefined` at the end of input. */
export const readRequest = (input: BufReader.BufReader) =>
  Effect.gen(function* () {
    const line = Option.getOrUndefined(yield* readLine(input))
    if (line === undefined) return undefined
    if (!line.startsWith("*")) return yield* splitInline(line)

    const count = lengthIn(line, "*", MAX_WORDS)
    if (count === undefined) return yield* badHeader(line, "*", MAX_WORDS)
    const words: Array<Uint8Array> = []
    for (let room = MAX_BYTES; words.length < count;) {
      const header = yield* readLine(input)
      if (Option.isNone(header)) return yield* new Malformed({ message: "the input ended inside a request" })
      const length = lengthIn(header.value, "$", room)
      if (length === undefined) return yield* badHeader(header.value, "$", room)
      const bulk = yield* Reader.readExact(input, length + 2)
      if (bulk[length] !== 0x0d || bulk[length + 1] !== 0x0a) {
        return yield* new Malformed({ message: "a bulk string does not end in CRLF" })
      }
      words.push(bulk.subarray(0, length))
      room -= length
    }
    return words
  })

/** A status, an error, an integer, a bulk string, or no value. A status or an error must be one line. */
export type Reply = string | { readonly error: string } | bigint | Uint8Array | null

const CRLF = Buffer.from("\r\n")

export const writeReply = (output: BufWriter.BufWriter, reply: Reply) => {
  if (reply === null) return Writer.writeAll(output, "$-1\r\n")
  if (typeof reply === "string") return Writer.writeAll(output, `+${reply}\r\n`)
  if (typeof reply === "bigint") return Writer.writeAll(output, `:${reply}\r\n`)
  if ("error" in reply) return Writer.writeAll(output, `-ERR ${reply.error}\r\n`)
  return Writer.writeAllVectored(output, [Buffer.from(`$${reply.length}\r\n`), reply, CRLF])
}

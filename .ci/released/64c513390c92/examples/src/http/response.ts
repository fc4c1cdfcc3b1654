// Reads an HTTP/1.1 response.
import { type BufReader, Copy, Reader, type Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { quote, readLatin1Line } from "../support/bytes.js"
import { Failure } from "../support/cli.js"

/** For the headers together, for the trailers together, and for any other line. */
const MAX_FIELD_BYTES = 64 * 1024
const MAX_INTERIM_RESPONSES = 16

const bad = (problem: string) => new Failure({ message: `bad response: ${problem}` })

const readLine = (input: BufReader.BufReader) =>
  Effect.flatMap(
    readLatin1Line(input, MAX_FIELD_BYTES),
    Option.match({ onNone: () => Effect.fail(bad("it ended too early")), onSome: Effect.succeed }),
  )

/** Headers or trailers, by their names in lower case. The values of a name that is repeated are joined. */
const readFields = (input: BufReader.BufReader) =>
  Effect.gen(function* () {
    const fields = new Map<string, string>()
    let size = 0
    let name: string | undefined
    for (let line = yield* readLine(input); line !== ""; line = yield* readLine(input)) {
      size += line.length + 2
      if (size > MAX_FIELD_BYTES) return yield* bad(`more than ${MAX_FIELD_BYTES} bytes of headers`)
      // A line that starts with a space goes on with the field before it.
      const isFolded = /^[ \t]/.test(line)
      if (!isFolded) name = /^[\w!#$%&'*+.^`|~-]+(?=:)/.exec(line)?.[0].toLowerCase()
      if (name === undefined) return yield* bad(`${quote(line)} is not a header`)
      const value = line.slice(isFolded ? 0 : name.length + 1).trim()
      const earlier = fields.get(name)
      fields.set(name, earlier ? earlier + (isFolded ? " " : ", ") + value : value)
    }
    return fields
  })

export interface Head {
  readonly status: number
  readonly headers: ReadonlyMap<string, string>
}

/** The status and the headers of the final response. Interim ones (1xx) are skipped. */
export const readHead = (input: BufReader.BufReader) =>
  Effect.gen(function* () {
    for (let interim = 0; interim <= MAX_INTERIM_RESPONSES; interim++) {
      const line = yield* readLine(input)
      const status = Number(/^HTTP\/1\.\d ([1-9]\d\d)(?: |$)/.exec(line)?.[1])
      if (Number.isNaN(status)) return yield* bad(`${quote(line)} is not a status line`)
      if (status === 101) return yield* bad("it switches to a protocol that was not asked for")
      const head: Head = { status, headers: yield* readFields(input) }
      if (status >= 200) return head
    }
    return yield* bad(`more than ${MAX_INTERIM_RESPONSES} interim responses`)
  })

const copyExactly = (input: BufReader.BufReader, output: Writer.Writer, length: number) =>
  Effect.gen(function* () {
    const count = yield* Copy.copy(Reader.take(input, length), output)
    if (count < length) return yield* bad(`it ended ${length - count} bytes too early`)
  })

const copyChunks = (input: BufReader.BufReader, output: Writer.Writer) =>
  Effect.gen(function* () {
    while (true) {
      const line = yield* readLine(input)
      // Extensions may follow a semicolon.
      const size = /^[\da-f]+[ \t]*(;|$)/i.test(line) ? parseInt(line, 16) : NaN
      if (!Number.isSafeInteger(size)) return yield* bad(`${quote(line)} is not the size of a chunk`)
      if (size === 0) break
      yield* copyExactly(input, output, size)
      if ((yield* readLine(input)) !== "") return yield* bad("a chunk is longer than its size")
    }
    yield* readFields(input)
  })

/** Copies the body that follows `head`, in bounded memory. It fails if the body can be seen to be cut short. */
export const copyBody = (input: BufReader.BufReader, output: Writer.Writer, { status, headers }: Head) =>
  Effect.gen(function* () {
    if (status === 204 || status === 304) return
    const coding = headers.get("transfer-encoding")
    if (coding?.toLowerCase() === "chunked") return yield* copyChunks(input, output)
    if (coding !== undefined) return yield* bad(`the transfer coding ${quote(coding)} was not asked for`)

    const announced = headers.get("content-length")
    if (announced === undefined) return yield* Effect.asVoid(Copy.copy(input, output))
    // A length may be repeated, but not contradicted.
    const length = Number(/^(\d+)(?:[ \t]*,[ \t]*\1)*$/.exec(announced)?.[1])
    if (!Number.isSafeInteger(length)) return yield* bad(`${quote(announced)} is not a length`)
    yield* copyExactly(input, output, length)
  })

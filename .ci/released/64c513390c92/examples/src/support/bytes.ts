// Text for protocols whose lines need not be UTF-8.
import { BufReader } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"

/** One character for each byte, so that different bytes give different strings. */
export const latin1 = (bytes: Uint8Array) =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1")

/** As `BufReader.readLine`, in Latin-1. A line that the end of input cuts short is `UnexpectedEof`. */
export const readLatin1Line = <E>(input: BufReader.BufReader<E>, limit: number) =>
  Effect.map(
    BufReader.readUntil(input, 0x0a, { limit, requireTerminator: true }),
    Option.map((line) => latin1(line).slice(0, line.at(-2) === 0x0d ? -2 : -1)),
  )

const escape = (char: string) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`

/** The start of a peer's text in printable ASCII, which can neither end a line nor steer a terminal. */
export const quote = (text: string) => `'${text.slice(0, 64).replace(/[^ -~]|['\\]/g, escape)}'`

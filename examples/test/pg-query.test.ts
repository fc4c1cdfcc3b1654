// The client of pg-query against a scripted server, whose bytes are spelt out here and not made by its codecs.
import { Reader, Socket, Writer } from "@effect-io/core"
import { MemorySocket, TestStdio } from "@effect-io/testing"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { query } from "../src/pg/client.js"

const int32 = (value) => Buffer.of(value >> 24, value >> 16, value >> 8, value).toString("latin1")
const message = (tag, body = "") => tag + int32(body.length + 4) + body
const columns = (...names) =>
  message("T", `\0${String.fromCharCode(names.length)}${names.map((name) => name + "\0".repeat(19)).join("")}`)
const row = (...cells) =>
  message(
    "D",
    `\0${String.fromCharCode(cells.length)}${cells.map((cell) => (cell === null ? int32(-1) : int32(cell.length) + cell)).join("")}`,
  )
const report = (tag, severity, code, text) => message(tag, `S${severity}\0C${code}\0M${text}\0\0`)

const READY = message("Z", "I")
const WELCOME = message("R", int32(0)) + message("S", "TimeZone\0UTC\0") + message("K", "12345678") + READY

/** Runs a query against a server that says `reply` a byte at a time, and gives all that came of it. */
const against = (reply) =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    const [connection, server] = [yield* Socket.connect(listener.address), yield* listener.accept]
    const serve = Effect.forEach(Buffer.from(reply, "latin1"), (byte) => Writer.writeAll(server, Uint8Array.of(byte)))
    const ask = Effect.match(query(connection, { user: "me", database: "db" }, "select"), {
      onFailure: (error) => error.message,
      onSuccess: () => undefined,
    })
    const [failure] = yield* Effect.all([ask, Effect.andThen(serve, server.shutdown)], { concurrency: 2 })
    yield* connection.shutdown
    const sent = Buffer.from(yield* Reader.readToEnd(server)).toString("latin1")
    return { failure, sent, stdout: yield* TestStdio.stdout, stderr: yield* TestStdio.stderr }
  }).pipe(Effect.scoped, Effect.provide([MemorySocket.layer, TestStdio.layer]))

it.live("starts up, prints rows with NULLs, and says goodbye", () =>
  Effect.gen(function* () {
    const rows = columns("id", "note") + row("1", null) + row("", "a\tb\\N\n\x1b\xc3\xa9") + message("C", "SELECT 2\0")
    const notice = report("N", "NOTICE", "00000", "mind")
    expect(yield* against(WELCOME + rows + notice + message("C", "DROP TABLE\0") + READY)).toEqual({
      failure: undefined,
      sent:
        message("", "\0\x03\0\0user\0me\0database\0db\0client_encoding\0UTF8\0\0") +
        message("Q", "select\0") +
        message("X"),
      stdout: "id\tnote\n1\t\\N\n\ta\\tb\\\\N\\n\\x1bé\nDROP TABLE\n",
      stderr: "NOTICE: mind (SQLSTATE 00000)\n",
    })
  }),
)

it.live.each([
  { reply: WELCOME + report("E", "ERROR", "42601", "syntax") + READY, failure: "ERROR: syntax (SQLSTATE 42601)" },
  { reply: report("E", "FATAL", "28000", "no r\xf4le"), failure: "FATAL: no r\ufffdle (SQLSTATE 28000)" },
  { reply: message("R", `${int32(10)}SCRAM-SHA-256\0\0`), failure: "asks for SCRAM authentication" },
  { reply: WELCOME + message("G", "\0\0\0"), failure: "COPY to or from the client is not supported" },
  { reply: WELCOME + message("?"), failure: 'the tag "?" is unknown' },
  { reply: `${WELCOME}D${int32(3)}`, failure: "the length 3 is less than" },
  { reply: WELCOME + row("cut").slice(0, -1), failure: "the input ended" },
])("fails with $failure", ({ reply, failure }) =>
  Effect.map(against(reply), (outcome) => expect(outcome.failure).toContain(failure)),
)

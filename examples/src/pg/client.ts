// One query on one connection.
import { BufReader, Codec, type Socket, Stdio, Writer } from "@effect-io/core"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { FromClient, FromServer, Startup } from "./protocol.js"

/** The server has refused something, or asks for what this client cannot do. */
export class QueryError extends Data.TaggedError("QueryError")<{ readonly message: string }> {}

export interface Login {
  readonly user: string
  readonly database: string
}

const TRUST = 0
const METHODS: Record<number, string> = { 3: "password", 5: "MD5", 7: "GSSAPI", 9: "SSPI", 10: "SCRAM" }
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" }

/** As in the text format of COPY, so that no value can look like two, or like a NULL. */
const escaped = (text: string) =>
  text.replace(
    /[\\\x7f]|[^ -\uffff]/g,
    (char) => ESCAPES[char] ?? `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  )

const cellText = (cell: Uint8Array | null) => (cell === null ? "\\N" : escaped(Buffer.from(cell).toString()))

const reportText = (report: ReadonlyArray<readonly [string, string]>) => {
  const fields = new Map(report)
  return escaped(`${fields.get("S")}: ${fields.get("M")} (SQLSTATE ${fields.get("C")})`)
}

/** Handles the server's messages until it is ready for a query. */
const untilReady = (input: BufReader.BufReader) =>
  Effect.gen(function* () {
    let hasRows = false
    while (true) {
      const message = yield* Codec.read(input, FromServer)
      switch (message._tag) {
        case "ReadyForQuery":
          return
        case "Authentication":
          if (message.method === TRUST) break
          return yield* new QueryError({
            message: `the server asks for ${METHODS[message.method] ?? "an unknown"} authentication; only trust is supported`,
          })
        case "RowDescription":
          hasRows = true
          yield* Stdio.printLine(message.columns.map(({ name }) => escaped(name)).join("\t"))
          break
        case "DataRow":
          yield* Stdio.printLine(message.cells.map(cellText).join("\t"))
          break
        case "CommandComplete":
          if (!hasRows) yield* Stdio.printLine(escaped(message.summary))
          hasRows = false
          break
        case "Notice":
          yield* Writer.writeLine(yield* Stdio.stderr, reportText(message.fields))
          break
        case "Error":
          return yield* new QueryError({ message: reportText(message.fields) })
        case "CopyIn":
        case "CopyOut":
          return yield* new QueryError({ message: "COPY to or from the client is not supported" })
      }
    }
  })

/** Logs in, runs `sql`, and prints what comes of it. */
export const query = (connection: Socket.Connection, { user, database }: Login, sql: string) =>
  Effect.gen(function* () {
    const input = yield* BufReader.make(connection)
    const parameters = Object.entries({ user, database, client_encoding: "UTF8" })
    yield* Codec.write(connection, Startup, { parameters })
    yield* untilReady(input)
    yield* Effect.addFinalizer(() => Effect.ignore(Codec.write(connection, FromClient, { _tag: "Terminate" })))
    yield* Codec.write(connection, FromClient, { _tag: "Query", sql })
    yield* untilReady(input)
  }).pipe(Effect.scoped)

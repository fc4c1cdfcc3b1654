// A PostgreSQL client for one query. `pg/protocol.ts` describes the messages, and nothing here touches their bytes.
import { Socket } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import { query } from "./pg/client.js"
import * as Cli from "./support/cli.js"

const help = `
Usage: pg-query [-a ADDRESS] [-U USER] [-d DATABASE] SQL
Runs SQL on a PostgreSQL server that uses trust authentication. It prints the names of the columns and then the rows,
separated by tabs, with \\N for NULL. For a statement with no rows, it prints the server's summary.

  -a, --address ADDRESS   tcp://HOST:PORT or unix://PATH (default: unix:///var/run/postgresql/.s.PGSQL.5432)
  -U, --user USER         (default: postgres)
  -d, --database NAME     (default: the user's name)
`

const options = {
  address: { type: "string", short: "a", default: "unix:///var/run/postgresql/.s.PGSQL.5432" },
  user: { type: "string", short: "U", default: "postgres" },
  database: { type: "string", short: "d" },
} as const

Cli.run({ name: "pg-query", help, options }, ({ values: { address, user, database = user }, positionals }) =>
  Effect.gen(function* () {
    if (positionals.length !== 1) return yield* new Cli.UsageError({ message: "give the SQL as one argument" })
    yield* query(yield* Socket.connect(address), { user, database }, positionals[0]!)
  }),
).pipe(Effect.provide(NodeIo.layer), NodeRuntime.runMain)

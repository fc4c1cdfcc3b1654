// A key-value server that Redis clients can talk to. Its handler, in kv/, runs on any reader and writer.
import { Socket } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import { handle, type Store } from "./kv/handler.js"
import * as Cli from "./support/cli.js"
import { announceAndServe } from "./support/server.js"

const help = `
Usage: kv-server [-l ADDRESS]
Serves PING, GET, SET, DEL and INCR in the Redis protocol, from memory, to anyone who can connect.

  -l, --listen ADDRESS   tcp://HOST:PORT or unix://PATH (default: tcp://127.0.0.1:6379)
`

const options = { listen: { type: "string", short: "l", default: "tcp://127.0.0.1:6379" } } as const

Cli.run({ name: "kv-server", help, options, runsUntilStopped: true }, ({ values, positionals }) =>
  Effect.gen(function* () {
    if (positionals.length > 0) return yield* new Cli.UsageError({ message: "an address goes after --listen" })
    const store: Store = new Map()
    yield* announceAndServe(yield* Socket.listen(values.listen), (connection) => handle(store, connection))
  }),
).pipe(Effect.provide(NodeIo.layer), NodeRuntime.runMain)

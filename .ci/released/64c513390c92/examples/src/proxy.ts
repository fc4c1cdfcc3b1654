// Passes each connection on to a target. Either side can be TCP, TLS or a Unix socket.
import { Copy, FileSystem, Socket } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import * as Cli from "./support/cli.js"
import { announceAndServe } from "./support/server.js"

const help = `
Usage: proxy [-l ADDRESS] [--cert FILE --key FILE] [--ca FILE] TARGET
Passes each connection on to TARGET. An address is tcp://HOST:PORT, tls://HOST:PORT or unix://PATH.

  -l, --listen ADDRESS      where to listen (default: a free port of 127.0.0.1)
  --cert FILE, --key FILE   accept TLS, with this certificate and its key
  --ca FILE                 the authorities to trust for a tls:// TARGET, in place of Node's
`

const options = {
  listen: { type: "string", short: "l" },
  cert: { type: "string" },
  key: { type: "string" },
  ca: { type: "string" },
} as const

// A failure is passed on as a reset. After a normal close, the other side would take what it has for the whole.
const forward = (client: Socket.Connection, target: string, tls: Socket.TlsClientOptions | undefined) =>
  Effect.gen(function* () {
    const server = yield* Socket.connect(target, { tls, timeout: "10 seconds" })
    yield* Effect.onError(Copy.bidirectional(client, server), () => server.abort)
  }).pipe(Effect.onError(() => client.abort))

const usage = (message: string) => new Cli.UsageError({ message })

Cli.run({ name: "proxy", help, options, runsUntilStopped: true }, ({ values, positionals: [target, ...extra] }) =>
  Effect.gen(function* () {
    const { listen, cert, key, ca } = values
    if (target === undefined || extra.length > 0) return yield* usage("name one target")
    if ((cert === undefined) !== (key === undefined)) return yield* usage("--cert and --key go together")
    const { scheme } = yield* Socket.parseAddress(target)
    if (scheme === "udp") return yield* usage("the target cannot be UDP")
    if (ca !== undefined && scheme !== "tls") return yield* usage("--ca needs a tls:// target")

    const trust = ca === undefined ? undefined : { ca: yield* FileSystem.readFile(ca) }
    const identity =
      cert === undefined || key === undefined
        ? undefined
        : { cert: yield* FileSystem.readFile(cert), key: yield* FileSystem.readFile(key) }
    const listener = yield* Socket.listen(listen ?? ["127.0.0.1", 0], { tls: identity })
    yield* announceAndServe(listener, (client) => forward(client, target, trust))
  }),
).pipe(Effect.provide(NodeIo.layer), NodeRuntime.runMain)

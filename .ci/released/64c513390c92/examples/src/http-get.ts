// An HTTP/1.1 GET, over TCP or TLS. The response is read in http/response.ts.
import { BufReader, FileSystem, Reader, Socket, Stdio, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { copyBody, readHead } from "./http/response.js"
import * as Cli from "./support/cli.js"

const help = `
Usage: http-get [--ca FILE] [--timeout SECONDS] URL
Prints the body at an http:// or https:// URL, and fails unless the status is 2xx. It follows no redirect.

  --ca FILE           the authorities to trust for https://, in place of Node's
  --timeout SECONDS   how long the server may be silent (default: 30)
`

const options = { ca: { type: "string" }, timeout: { type: "string", default: "30" } } as const

// A parsed URL has no space or control character in these parts, so none of them can end its line.
const requestFor = ({ pathname, search, host }: URL) =>
  `GET ${pathname}${search} HTTP/1.1\r\nHost: ${host}\r\nAccept-Encoding: identity\r\nConnection: close\r\n\r\n`

const get = (url: URL, timeout: Duration.Duration, ca: Uint8Array | undefined) =>
  Effect.gen(function* () {
    const connection = yield* url.protocol === "https:"
      ? Socket.connect(`tls://${url.hostname}:${url.port || 443}`, { timeout, tls: { ca, alpn: ["http/1.1"] } })
      : Socket.connect(`tcp://${url.hostname}:${url.port || 80}`, { timeout })
    yield* Writer.writeAll(yield* Writer.withTimeout(connection, timeout), requestFor(url))

    const input = yield* BufReader.make(yield* Reader.withTimeout(connection, timeout))
    const head = yield* readHead(input)
    yield* copyBody(input, yield* Stdio.stdout, head)
    if (head.status >= 300) return yield* new Cli.Failure({ message: `the status is ${head.status}` })
  })

Cli.run({ name: "http-get", help, options }, ({ values, positionals: [text = "", ...extra] }) =>
  Effect.gen(function* () {
    const url = URL.canParse(text) ? new URL(text) : undefined
    if (url === undefined || !/^https?:$/.test(url.protocol) || extra.length > 0) {
      return yield* new Cli.UsageError({ message: "name one http:// or https:// URL" })
    }
    if (url.username || url.password) {
      return yield* new Cli.UsageError({ message: "a user or a password in the URL is not supported" })
    }
    const timeout = Duration.seconds(yield* Cli.integer("--timeout", values.timeout, { min: 1, max: 86_400 }))
    yield* get(url, timeout, values.ca === undefined ? undefined : yield* FileSystem.readFile(values.ca))
  }),
).pipe(Effect.provide(NodeIo.layer), NodeRuntime.runMain)

// The commands of kv-server, and the loop that serves one connection.
import { BufReader, BufWriter, type Duplex, Reader } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { latin1, quote } from "../support/bytes.js"
import { readRequest, type Reply, writeReply } from "./protocol.js"

/** The values, by the `latin1` of their keys. */
export type Store = Map<string, Uint8Array>

const isInt64 = (value: bigint) => BigInt.asIntN(64, value) === value

const increment = (store: Store, key: string): Reply => {
  const stored = store.get(key)
  const text = stored === undefined ? "0" : latin1(stored)
  if (!/^(0|-?[1-9]\d{0,18})$/.test(text) || !isInt64(BigInt(text))) {
    return { error: "value is not an integer or out of range" }
  }
  const next = BigInt(text) + 1n
  if (!isInt64(next)) return { error: "increment or decrement would overflow" }
  store.set(key, new TextEncoder().encode(String(next)))
  return next
}

const execute = (store: Store, name: string, args: Array<Uint8Array>): Reply => {
  const [first, second] = args
  switch (name.toUpperCase()) {
    case "PING":
      if (args.length > 1) break
      return first ?? "PONG"
    case "GET":
      if (!first || args.length > 1) break
      return store.get(latin1(first)) ?? null
    case "SET":
      if (!first || !second || args.length > 2) break
      // A copy, since a small view would keep a whole block of input alive.
      store.set(latin1(first), new Uint8Array(second))
      return "OK"
    case "DEL":
      if (!first) break
      return BigInt(args.filter((key) => store.delete(latin1(key))).length)
    case "INCR":
      if (!first || args.length > 1) break
      return increment(store, latin1(first))
    default:
      return { error: `unknown command ${quote(name)}` }
  }
  return { error: `wrong number of arguments for ${quote(name.toLowerCase())} command` }
}

/** Answers requests until the client has sent its last one, or one that is malformed. */
export const handle = (store: Store, connection: Duplex.Duplex) =>
  BufWriter.use(connection, (output) =>
    Effect.gen(function* () {
      // A BufReader reads only when it has run out. To flush just then sends a batch of replies in one write, and
      // holds none back while the rest of a request is awaited.
      const input = yield* BufReader.make(
        Reader.make({ read: (into) => Effect.andThen(output.flush, connection.read(into)) }),
      )
      for (let request = yield* readRequest(input); request; request = yield* readRequest(input)) {
        const [name, ...args] = request
        if (name) yield* writeReply(output, execute(store, latin1(name), args))
      }
    }).pipe(
      Effect.scoped,
      Effect.catchTag("Malformed", "LimitExceeded", "UnexpectedEof", ({ message }) =>
        writeReply(output, { error: `Protocol error: ${message}` }),
      ),
    ),
  )

import { Duplex, Reader, Socket, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { MemorySocket } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { once } from "node:events"
import { LOOPBACK, pattern, readText, testsOn } from "../../test/support/network.js"
import { handle } from "../src/kv/handler.js"
import { connectTo, received, startKvServer } from "./support/servers.js"

const bulk = (word) => `$${word.length}\r\n${word}\r\n`
const request = (...words) => `*${words.length}\r\n${words.map(bulk).join("")}`

const start = Effect.gen(function* () {
  const store = new Map()
  const listener = yield* Socket.listen(LOOPBACK)
  yield* Effect.forkScoped(Socket.serve(listener, (connection) => handle(store, connection)))
  return Socket.connect(listener.address)
})

const send = (client, text) => Writer.writeAll(client, Buffer.from(text, "latin1"))
const rest = (client) => Effect.map(Reader.readToEnd(client), (bytes) => Buffer.from(bytes).toString("latin1"))
const exchange = (client, text) =>
  Effect.zipRight(Effect.andThen(send(client, text), client.shutdown), rest(client), { concurrent: true })

const BINARY = `\r\n$-1\r\n${pattern(3000).toString("latin1")}`
const NOT_AN_INTEGER = "-ERR value is not an integer or out of range\r\n"

const CONVERSATIONS = {
  "answers PING": [request("PING") + request("ping", "hi"), `+PONG\r\n${bulk("hi")}`],
  "sets, gets and deletes": [
    request("SET", "k", "") + request("GET", "k") + request("DEL", "k", "k", "other") + request("GET", "k"),
    "+OK\r\n$0\r\n\r\n:1\r\n$-1\r\n",
  ],
  "keeps any bytes in keys and values": [
    request("SET", "\xff\0", BINARY) + request("GET", "\xfe\0") + request("GET", "\xff\0"),
    `+OK\r\n$-1\r\n${bulk(BINARY)}`,
  ],
  "takes inline commands, and skips empty ones": [
    "\r\n*0\r\n set  k\t\xa0\xff\nGET k\r\n",
    `+OK\r\n${bulk("\xa0\xff")}`,
  ],
  "counts exactly, up to 64 bits": [
    "INCR n\nSET n -9223372036854775808\nINCR n\nSET n 9223372036854775806\nINCR n\nINCR n\nGET n\n",
    ":1\r\n+OK\r\n:-9223372036854775807\r\n+OK\r\n:9223372036854775807\r\n" +
      `-ERR increment or decrement would overflow\r\n${bulk("9223372036854775807")}`,
  ],
  "counts only from an integer": [
    ["", " 1", "01", "-0", "1.0", "1\n", "9223372036854775808"]
      .map((n) => `${request("SET", "n", n)}INCR n\n`)
      .join(""),
    `+OK\r\n${NOT_AN_INTEGER}`.repeat(7),
  ],
  "checks the number of arguments": [
    "PING a b\nGET\nSET k\nDEL\nINCR a b\n",
    ["ping", "get", "set", "del", "incr"].map((n) => `-ERR wrong number of arguments for '${n}' command\r\n`).join(""),
  ],
  "escapes an unknown command": [request("a\r\n+OK'\xff"), "-ERR unknown command 'a\\x0d\\x0a+OK\\x27\\xff'\r\n"],
  "obeys no request that is cut short": ["PING\nSET k valu", expect.stringMatching(/^\+PONG\r\n-ERR Protocol .*\r\n$/)],
}

const MALFORMED = {
  "*x\r\n": "got '*x'",
  "*65537\r\n": "at most 65536",
  "*1\r\n$67108865\r\n": "at most 67108864",
  "*2\r\n$1\r\na\r\n$67108864\r\n": "at most 67108863",
  "*1\r\n$-1\r\n": "got '$-1'",
  "*1\r\n:\r4\r\n": "got ':\\x0d4'",
  "*1\r\n$1\r\nabc": "CRLF",
  "POST / HTTP/1.1\r\n\r\nSET k v\r\n": "HTTP",
}

describe.each([
  ["MemorySocket with one-byte fragments", MemorySocket.layerWith({ fragmentSize: 1 })],
  ["TCP", NodeIo.layer],
])("on %s", (_, layer) => {
  const test = testsOn(layer)

  for (const [name, [requests, replies]] of Object.entries(CONVERSATIONS)) {
    test(name, function* () {
      expect(yield* exchange(yield* yield* start, requests)).toEqual(replies)
    })
  }

  for (const [text, reason] of Object.entries(MALFORMED)) {
    test(`ends only the connection that sends ${JSON.stringify(text)}`, function* () {
      const connect = yield* start
      const [client, other] = [yield* connect, yield* connect]
      yield* send(client, `PING\r\n${text}`)
      const replies = yield* rest(client)
      expect(replies).toMatch(/^\+PONG\r\n-ERR Protocol error: .*\r\n$/)
      expect(replies).toContain(reason)
      expect(yield* exchange(other, "GET k\r\n")).toBe("$-1\r\n")
    })
  }

  test("holds no reply back while it waits for the rest of a request", function* () {
    const client = yield* yield* start
    const next = request("PING", "a")
    for (let cut = 1; cut < next.length; cut++) {
      yield* send(client, `PING\r\n${next.slice(0, cut)}`)
      expect(yield* readText(client, 7)).toBe("+PONG\r\n")
      yield* send(client, next.slice(cut))
      expect(yield* readText(client, 7)).toBe(bulk("a"))
    }
  })
})

const writesFor = (input) =>
  Effect.gen(function* () {
    const writes = []
    const write = (bytes) => Effect.sync(() => writes.push(Buffer.from(bytes).toString()) && bytes.length)
    yield* handle(new Map(), Duplex.make(input, Writer.make({ write })))
    return writes
  })

it.live("writes once for each batch of requests", () =>
  Effect.gen(function* () {
    const writes = yield* writesFor(Reader.fromIterable([request("PING").repeat(50), "GET k\nINCR k\n"]))
    expect(writes).toEqual(["+PONG\r\n".repeat(50), "$-1\r\n:1\r\n"])
  }),
)

it.live("refuses a line without end", () =>
  Effect.gen(function* () {
    expect(yield* writesFor(Reader.repeat(97))).toEqual([expect.stringMatching(/^-ERR Protocol error: .*65,?536/)])
  }),
)

it("outlives a reset, and stops at SIGTERM with a client that does not read", async () => {
  const server = await startKvServer()
  const [rude, deaf] = [connectTo(server.port), connectTo(server.port)]
  rude.write(request("SET", "k", "v".repeat(1e6)))
  await once(rude, "data")
  rude.resetAndDestroy()
  await server.waitFor(/reset by the peer/)

  deaf.on("error", () => {}).write("GET k\n".repeat(100))
  await once(deaf, "readable")
  expect(String(await received(connectTo(server.port).end("DEL k\n")))).toBe(":1\r\n")
  server.child.kill("SIGTERM")
  expect(await server.done).toMatchObject({ code: 0, stderr: expect.stringMatching(/^.*\n$/) })
})

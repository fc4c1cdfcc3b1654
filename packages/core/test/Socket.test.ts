import { Cursor, FileSystem, Reader, Socket, Writer } from "@effect-io/core"
import { MemoryFileSystem } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { adjustClock } from "#test/effect"
import { fails, gives, hasLeft, start } from "./support/running.js"

/** A platform that gives back what it was asked for. */
const asked = (endpoint, options) => Effect.succeed({ endpoint, options })
const onMirror = Effect.provideService(Socket.Socket, { connect: asked, listen: asked })

describe("addresses", () => {
  it.effect.each([
    [["Example.COM", 80], { scheme: "tcp", host: "example.com", port: 80 }, "tcp://example.com:80"],
    [["::1", 0], { scheme: "tcp", host: "::1", port: 0 }, "tcp://[::1]:0"],
    ["TLS://a_b.example.:443/", { scheme: "tls", host: "a_b.example.", port: 443 }, "tls://a_b.example.:443"],
    ["udp://[FE80::1%Eth0]:53", { scheme: "udp", host: "fe80::1%Eth0", port: 53 }, "udp://[fe80::1%Eth0]:53"],
    ["tcp://bücher.example:1", { scheme: "tcp", host: "bücher.example", port: 1 }, "tcp://bücher.example:1"],
    ["unix:///run/a b%20?.sock", { scheme: "unix", path: "/run/a b%20?.sock" }, "unix:///run/a b%20?.sock"],
  ])("takes %j apart, and puts it together", ([address, endpoint, url]) =>
    Effect.gen(function* () {
      yield* gives(Socket.parseAddress(address), endpoint)
      expect(Socket.formatAddress(endpoint)).toBe(url)
      yield* gives(Socket.parseAddress(url), endpoint)
    }),
  )

  it.effect.each([
    ["localhost:80", "starts with tcp://"],
    ["http://localhost:80", "starts with tcp://"],
    [undefined, "[host, port]"],
    ["tcp://localhost", "port is missing"],
    ["tcp://[::1]", "port is missing"],
    ["tcp://:80", "host is missing"],
    ["tcp://localhost:65536", "0 to 65535"],
    ["tcp://localhost:0x50", "0 to 65535"],
    [["localhost", 1.5], "0 to 65535"],
    [["localhost", "80"], "0 to 65535"],
    ["tcp://::1:80", "in brackets"],
    ["tcp://[localhost]:80", "only an IPv6"],
    ["tcp://[1::2::3]:80", "not an IPv6"],
    [["localhost:80", 80], "not an IPv6"],
    [["127.1", 80], "four numbers"],
    [["127.0.0.01", 80], "four numbers"],
    [["0x7f.1", 80], "four numbers"],
    [["a b", 80], "not a valid name"],
    [["a\0b", 80], "not a valid name"],
    [["a..b", 80], "not a valid name"],
    [["a".repeat(100_000), 80], "not a valid name"],
    ["tcp://localhost:80/path", "no user, path"],
    ["tcp://me@localhost:80", "no user, path"],
    ["unix://", "path is missing"],
    ["unix:///a\0b", "NUL"],
  ])("says what is wrong with malformed address %#", ([address, words]) =>
    Effect.map(fails(Socket.parseAddress(address), "InvalidInput"), ({ message }) => expect(message).toContain(words)),
  )

  it.effect("keeps a password out of the error", () =>
    Effect.map(fails(Socket.parseAddress("tcp://me:secret@localhost:80"), "InvalidInput"), ({ message }) =>
      expect(message).not.toContain("secret"),
    ),
  )
})

describe("options", () => {
  const identity = { cert: "cert", key: "key" }

  it.effect("a tls:// address or a tls option asks the platform for TLS", () =>
    Effect.gen(function* () {
      const endpoint = { scheme: "tls", host: "a", port: 1 }
      yield* gives(Socket.connect("tls://a:1"), { endpoint, options: { tls: {} } })
      yield* gives(Socket.connect(["a", 1], { tls: { ca: "ca" } }), { endpoint, options: { tls: { ca: "ca" } } })
      yield* gives(Socket.listen(["a", 1], { tls: identity }), { endpoint, options: { tls: identity, backlog: 1024 } })
    }).pipe(onMirror),
  )

  it.effect.each([
    [Socket.connect(["a", 0]), "port must not be 0"],
    [Socket.connect("udp://a:1"), "starts with tcp://"],
    [Socket.connect("tcp://a:1", { tls: {} }), "use tls://"],
    [Socket.connect("tcp://a:1", { timeout: NaN }), "timeout"],
    [Socket.connect("tcp://a:1", { linger: "soon" }), "linger"],
    [Socket.connect("tcp://a:1", { keepAlive: "10 millis" }), "keepAlive"],
    [Socket.connect("tls://a:1", { tls: { cert: "cert" } }), "together"],
    [Socket.connect("tls://a:1", { tls: { ca: "" } }), "ca is empty"],
    [Socket.connect("tls://a:1", { tls: { alpn: [""] } }), "alpn"],
    [Socket.listen("tls://a:1"), "needs a cert"],
    [Socket.listen("tls://a:1", { tls: { ...identity, clientCa: [] } }), "clientCa is empty"],
    [Socket.listen("tls://a:1", { tls: { ...identity, identities: { b: { cert: "cert" } } } }), "needs a cert"],
    [Socket.listen("tcp://a:1", { backlog: 0 }), "backlog"],
  ])("refuses bad options %#, before the platform is asked", ([call, words]) =>
    Effect.map(fails(onMirror(call), "InvalidInput"), ({ message }) => expect(message).toContain(words)),
  )

  it.scoped("the connect timeout runs on the Clock, and closes what the attempt had opened", () =>
    Effect.gen(function* () {
      let isReleased = false
      const connect = () =>
        Effect.flatMap(
          Effect.addFinalizer(() => Effect.sync(() => (isReleased = true))),
          () => Effect.never,
        )
      const attempt = Socket.connect(["a", 1], { timeout: "3 seconds" })
      const connecting = yield* start(Effect.provideService(attempt, Socket.Socket, { connect }))
      yield* adjustClock("2999 millis")
      expect(connecting.isDone()).toBe(false)
      yield* adjustClock("1 millis")
      yield* fails(connecting.join, "TimedOut", { operation: "connect", address: "tcp://a:1" })
      expect(isReleased).toBe(true)
    }),
  )
})

describe("open", () => {
  it.scoped("connects to an address, and opens a file: URL", () =>
    Effect.gen(function* () {
      expect((yield* Socket.open("unix:///s")).endpoint).toEqual({ scheme: "unix", path: "/s" })
      expect((yield* Socket.open(["a", 1], { noDelay: false })).options).toEqual({ noDelay: false })
      yield* Writer.writeAll(yield* Socket.open("file:///a%20b", { file: { write: true, create: true } }), "text")
      yield* gives(FileSystem.readFileString("/a b"), "text")
      yield* hasLeft(yield* Socket.open(new URL("file:///a%20b")), "text")
      yield* fails(Socket.open("file:///missing"), "NotFound")
      yield* fails(Socket.open("redis://a:1"), "InvalidInput", { reason: "nothing is registered for redis: URLs" })
      yield* fails(Socket.open("no scheme"), "InvalidInput", { reason: "the URL is malformed" })
    }).pipe(onMirror, Effect.provide(MemoryFileSystem.layer)),
  )

  it.effect("opens registered schemes in the caller's scope, with the services of their layer", () => {
    const closed = []
    const text = Socket.layerScheme("Text", (url) =>
      Effect.acquireRelease(Effect.succeed(Cursor.make(new TextEncoder().encode(url.pathname))), () =>
        Effect.sync(() => closed.push(url.href)),
      ),
    )
    const temp = Socket.layerScheme("temp", (url) => FileSystem.create(`/${url.pathname}`))
    return Effect.gen(function* () {
      yield* gives(Effect.scoped(Effect.flatMap(Socket.open("TEXT:hello"), Reader.readToString)), "hello")
      expect(closed).toEqual(["text:hello"])
      yield* gives(Effect.scoped(Effect.flatMap(Socket.open("temp:a"), (file) => file.write(new Uint8Array(3)))), 3)
    }).pipe(Effect.provide(Layer.merge(text, Layer.provide(temp, MemoryFileSystem.layer))))
  })

  it.effect("refuses to register what cannot be a scheme", () =>
    fails(Effect.provide(Effect.void, Socket.layerScheme("redis://", Effect.die)), "InvalidInput"),
  )
})

import { BufDuplex, BufReader, Copy, Reader, Socket, Writer } from "@effect-io/core"
import { Contract } from "@effect-io/testing"
import { describe, expect } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { createPrivateKey, generateKeyPairSync, X509Certificate } from "node:crypto"
import * as Net from "node:net"
import * as Tls from "node:tls"
import { fork } from "#test/effect"
import { makeAuthority } from "../../../test/support/certificates.js"
import { connectedPair, fillUp, freePath, LOOPBACK, pattern, readText, testsOn } from "../../../test/support/network.js"
import { onPosix } from "../../../test/support/systems.js"
import { abandon, fails, gives, givesText, hasLeft, readSome, settle, start } from "../../core/test/support/running.js"
import { event, nodeSockets, openDescriptors } from "./support/sockets.js"

const { ca, issue } = makeAuthority()
const stranger = makeAuthority("Another authority")
const identity = issue()

const securePair = (client = {}, server = {}, address = LOOPBACK) =>
  connectedPair(address, { connect: { tls: { ca, ...client } }, listen: { tls: { ...identity, ...server } } })

const subjectOf = ({ tls }) => new X509Certificate(tls.peerCertificate).subject

const talk = (one, other) =>
  Effect.gen(function* () {
    yield* Writer.writeAll(one, "question")
    yield* one.shutdown
    yield* hasLeft(other, "question")
    yield* Writer.writeAll(other, "answer")
    yield* other.close
    yield* hasLeft(one, "answer")
  })

describe.each(nodeSockets)("TLS on $name", ({ layer }) => {
  const test = testsOn(layer)

  test("connects by the listener's address, and half-closes", function* () {
    const { listener, client, server } = yield* securePair()
    expect([listener.address, client.remoteAddress]).toEqual(Array(2).fill(`tls://127.0.0.1:${listener.port}`))
    expect(subjectOf(client)).toBe("CN=localhost")
    expect(server.tls).toEqual({ version: "TLSv1.3" })
    yield* talk(client, server)
  })

  test("an IPv6 address is found in a certificate that has it, and in no other", function* () {
    const server = issue(["0:0:0:0:0:0:0:1"])
    const { listener } = yield* securePair({ serverName: "::1" }, server)
    const other = Socket.connect(listener.address, { tls: { ca, serverName: "::2" } })
    yield* fails(other, "TlsFailed", { code: "ERR_TLS_CERT_ALTNAME_INVALID" })
    yield* fails(securePair({ serverName: "::1", ca: stranger.ca }, server), "TlsFailed")
  })

  test("an encrypted key needs its own passphrase, at either end and for each name", function* () {
    const locked = (passphrase, { cert, key }) => ({
      cert,
      key: createPrivateKey(key).export({ type: "pkcs8", format: "pem", cipher: "aes-128-cbc", passphrase }),
      passphrase,
    })
    const ours = locked("one", identity)
    const { client, server, listener } = yield* securePair(
      { ...locked("two", issue(["client"])), serverName: "named.test" },
      { ...ours, clientCa: ca, identities: { "named.test": locked("três", issue(["named.test"])) } },
    )
    expect([subjectOf(client), subjectOf(server)]).toEqual(["CN=named.test", "CN=client"])
    for (const passphrase of ["wrong", undefined]) {
      const tls = { ...ours, passphrase }
      yield* fails(Socket.listen(LOOPBACK, { tls }), "TlsFailed", { operation: "listen" })
      yield* fails(Socket.connect(listener.address, { tls }), "TlsFailed", { operation: "connect" })
    }
  })

  test("keeps the contracts of a reader and a writer", function* () {
    const options = { scoped: true, concurrent: true }
    const listener = yield* Socket.listen(LOOPBACK, { tls: identity })
    const pair = Effect.all([Socket.connect(listener.address, { tls: { ca } }), listener.accept])
    const giving = (content) =>
      Effect.flatMap(pair, ([client, server]) =>
        Effect.as(
          Effect.forkScoped(Effect.ignore(Effect.tap(Writer.writeAll(client, content), () => client.shutdown))),
          server,
        ),
      )
    yield* Contract.reader(giving, options)
    const taking = Effect.flatMap(pair, ([writer, server]) =>
      Effect.map(Effect.forkScoped(Reader.readToEnd(server)), (fiber) => ({ writer, written: Fiber.join(fiber) })),
    )
    yield* Contract.writer(taking, options)
  })

  test("a peer that does not read makes the writer wait, and later gets just what was accepted", function* () {
    const { client, server } = yield* securePair()
    const accepted = yield* fillUp(client)
    expect(accepted).toBeLessThan(16 * 1024 * 1024)
    yield* fork(client.close)
    expect(Buffer.compare(yield* Reader.readToEnd(server), pattern(accepted))).toBe(0)
  })

  test("a reset is not a clean end", function* () {
    const { client, server } = yield* securePair()
    const read = yield* start(readSome(server))
    yield* client.abort
    yield* fails(read.join, "ConnectionReset")
  })

  test.runIf(onPosix)("an abort in the middle of a shutdown still closes the descriptor", function* () {
    const { client, server } = yield* securePair()
    const before = openDescriptors()
    yield* fork(Effect.ignore(client.shutdown))
    yield* Effect.promise(() => new Promise((done) => queueMicrotask(() => process.nextTick(done))))
    yield* client.abort
    yield* Effect.exit(Reader.readToEnd(server))
    expect(openDescriptors()).toBeLessThan(before)
  })

  test("a write to a client that reset just as its handshake ended fails, and does not hang", function* () {
    const listener = yield* Socket.listen(LOOPBACK, { tls: identity })
    for (const isEarly of [true, false]) {
      const wire = Net.connect(listener.port, "127.0.0.1")
      yield* event(wire, "connect")
      const reset = () => wire.resetAndDestroy()
      Tls.connect({ socket: wire, ca, host: "localhost" }, () => isEarly && setImmediate(reset))
      const server = yield* listener.accept
      if (!isEarly) reset()
      yield* settle
      const error = yield* Effect.flip(
        Effect.forever(Effect.tap(Writer.writeAll(server, "hello?"), () => server.flush)),
      )
      expect(["ConnectionReset", "BrokenPipe"]).toContain(error._tag)
    }
  })

  for (const [what, server, client, code] of [
    ["an authority that the platform does not know", identity, { ca: undefined }, "UNABLE_TO_VERIFY_LEAF_SIGNATURE"],
    ["another authority", stranger.issue(), {}, "UNABLE_TO_VERIFY_LEAF_SIGNATURE"],
    ["another address", issue(["localhost"]), {}, "ERR_TLS_CERT_ALTNAME_INVALID"],
    ["another name", identity, { serverName: "other.test" }, "ERR_TLS_CERT_ALTNAME_INVALID"],
    ["a date that has passed", issue(undefined, { days: -1 }), {}, "CERT_HAS_EXPIRED"],
  ]) {
    test(`a certificate with ${what} is refused, unless checks are turned off`, function* () {
      yield* fails(securePair(client, server), "TlsFailed", { code })
      yield* securePair({ ...client, insecureSkipVerify: true }, server)
    })
  }

  test("a certificate or a key that cannot be used fails listen and connect", function* () {
    yield* fails(Socket.listen(LOOPBACK, { tls: { ...identity, key: issue().key } }), "TlsFailed", {
      operation: "listen",
    })
    yield* fails(securePair({ cert: "junk", key: "junk" }), "TlsFailed", { operation: "connect" })
    yield* fails(securePair({ ca: "junk" }), "TlsFailed", { operation: "connect" })
  })

  test("an identity is checked whole, wherever it is given", function* () {
    const keyOf = (...type) => generateKeyPairSync(...type).privateKey.export({ type: "pkcs8", format: "pem" })
    const { listener } = yield* securePair()
    const { server } = yield* connectedPair()
    for (const [change, fault] of [
      [{ key: keyOf("rsa", { modulusLength: 2048 }) }, "does not belong"],
      [{ key: keyOf("ed25519") }, "does not belong"],
      [{ key: identity.cert }, "not a private key"],
      [{ cert: ca + identity.cert }, "does not belong"],
      [{ cert: identity.cert + ca.slice(0, 200) }, "certificate 2 .* cut short"],
      [{ cert: `${identity.cert}  ${ca}` }, "certificate 2 .* start of a line"],
    ]) {
      const tls = { ...identity, ...change }
      const reason = expect.stringMatching(fault)
      yield* fails(Socket.listen(LOOPBACK, { tls }), "TlsFailed", { reason })
      yield* fails(Socket.connect(listener.address, { tls: { ...tls, ca } }), "TlsFailed", { reason })
      yield* fails(Socket.startTls(server, { ...tls, role: "server" }), "TlsFailed", { reason })
      const named = Socket.listen(LOOPBACK, { tls: { ...identity, identities: { "a.test": tls } } })
      expect((yield* fails(named, "TlsFailed", { reason })).reason).toContain("for a.test")
    }
    yield* fails(securePair({ cert: identity.cert, key: "" }), "TlsFailed", { operation: "connect" })
  })

  test("every certificate of the authorities is checked", function* () {
    const damaged = stranger.ca.replace(/\n.{20}/, `\n${"A".repeat(20)}`)
    for (const bad of [identity.key, damaged + ca, [ca, damaged], ca + ca.slice(0, 200), stranger.ca.trim() + ca]) {
      const reason = expect.stringMatching("an authority")
      yield* fails(securePair({ ca: bad }), "TlsFailed", { operation: "connect", reason })
      yield* fails(securePair({}, { clientCa: bad }), "TlsFailed", { operation: "listen", reason })
    }
  })

  test("a bundle may have comments, CRLF, a byte order mark and a key among its certificates", function* () {
    const bundle = `\ufeff${stranger.ca}\n# Ours\n${identity.key}${ca}`.replaceAll("\n", "\r\n")
    const both = identity.key + identity.cert
    yield* securePair({ ca: Buffer.from(bundle) }, { cert: both, key: both })
  })

  test("SNI picks the identity, and ALPN the protocol", function* () {
    const identities = { "One.test": issue(["one.test"]), "*.many.test": issue(["*.many.test"]) }
    for (const [serverName, subject] of [
      ["one.test", "one.test"],
      ["a.many.test", "*.many.test"],
      ["localhost", "localhost"],
    ]) {
      const { client, server } = yield* securePair({ serverName, alpn: ["a", "b"] }, { identities, alpn: ["c", "b"] })
      expect(subjectOf(client)).toBe(`CN=${subject}`)
      expect([client.tls, server.tls]).toMatchObject(Array(2).fill({ serverName, alpn: "b" }))
    }
    const { code } = yield* fails(securePair({ alpn: ["a"] }, { alpn: ["b"] }), "TlsFailed")
    expect(code).toMatch(/NO_APPLICATION_PROTOCOL/)
  })

  test("with clientCa, only a client that the authority vouches for is accepted, whatever name it asks for", function* () {
    const tls = { ...identity, identities: { "one.test": issue(["one.test"]) }, clientCa: [Buffer.from(ca)] }
    const listener = yield* Socket.listen(LOOPBACK, { tls })
    for (const serverName of ["localhost", "one.test"]) {
      const dial = (own) => Socket.connect(listener.address, { tls: { ca, serverName, ...own } })
      for (const own of [{}, stranger.issue(["mallory"])]) yield* Effect.exit(Effect.flatMap(dial(own), readSome))
      yield* dial(issue(["alice"]))
      expect(subjectOf(yield* listener.accept)).toBe("CN=alice")
    }
  })

  test("clients that stall or talk nonsense hold nobody up, even when they fill the backlog", function* () {
    const listener = yield* Socket.listen(LOOPBACK, { backlog: 2, tls: { ...identity, handshakeTimeout: "1 minute" } })
    const plain = Socket.connect(["127.0.0.1", listener.port])
    const [oldest] = [yield* plain, yield* plain]
    const rude = yield* plain
    yield* fails(readSome(oldest), "ConnectionReset")
    yield* Writer.writeAll(rude, "GET / HTTP/1.1\r\n\r\n")
    yield* Effect.exit(Copy.copy(rude, Writer.discard))
    yield* talk(yield* Socket.connect(listener.address, { tls: { ca } }), yield* listener.accept)
  })

  test("a handshake has a time limit, on either side", function* () {
    const secure = yield* Socket.listen(LOOPBACK, { tls: { ...identity, handshakeTimeout: "20 millis" } })
    yield* hasLeft(yield* Socket.connect(["127.0.0.1", secure.port]), "")
    const silent = yield* Socket.listen(LOOPBACK)
    yield* fails(Socket.connect(["127.0.0.1", silent.port], { tls: { handshakeTimeout: "20 millis" } }), "TimedOut")
  })

  test("a server that does not speak TLS, or hangs up, is TlsFailed", function* () {
    for (const reply of ["220 plain text is spoken here\r\n", ""]) {
      const listener = yield* Socket.listen(LOOPBACK)
      yield* Effect.forkScoped(Socket.serve(listener, (connection) => Writer.writeAll(connection, reply)))
      yield* fails(Socket.connect(`tls://127.0.0.1:${listener.port}`), "TlsFailed")
    }
  })

  test.runIf(onPosix)("runs over a Unix socket, where the name has to be given", function* () {
    const { listener, client, server } = yield* securePair({ serverName: "localhost" }, {}, `unix://${yield* freePath}`)
    yield* talk(client, server)
    yield* fails(Socket.connect(listener.address, { tls: { ca } }), "InvalidInput")
  })

  describe("startTls", () => {
    const asClient = { role: "client", ca }
    const asServer = { role: "server", ...identity }

    test("flushes a buffer, upgrades both ends, and closes the old handles", function* () {
      const { client, server } = yield* connectedPair()
      const [front, back] = [yield* BufReader.make(client), yield* BufDuplex.make(server)]
      yield* Writer.writeLine(client, "STARTTLS")
      yield* givesText(BufReader.readLine(back), "STARTTLS")
      yield* Writer.writeLine(back, "220 go ahead")
      const upgrading = yield* fork(Socket.startTls(back, asServer))
      yield* givesText(BufReader.readLine(front), "220 go ahead")
      const secure = yield* Socket.startTls(asClient)(front)
      yield* fails(Writer.writeAll(client, "in the clear"), "Closed")
      yield* fails(BufReader.readLine(front), "Closed")
      yield* fails(Socket.startTls(secure, asClient), "InvalidInput")
      yield* fails(Socket.startTls(client, asClient), "Closed")
      yield* talk(secure, yield* Fiber.join(upgrading))
    })

    test("takes a handshake that the client has begun before the server is ready", function* () {
      const { client, server } = yield* connectedPair()
      yield* abandon(readSome(server))
      const upgrading = yield* start(Socket.startTls(client, asClient))
      yield* settle
      const secure = yield* Socket.startTls(server, asServer)
      yield* talk(yield* upgrading.join, secure)
    })

    test("refuses where plaintext is unread, in a buffer or in the connection, and loses none of it", function* () {
      for (const wrap of [BufReader.make, Effect.succeed]) {
        const { client, server } = yield* connectedPair()
        const input = yield* wrap(server)
        yield* Writer.writeAll(client, "STARTTLS\ninjected")
        yield* readText(input, 9)
        yield* fails(Socket.startTls(input, asServer), "InvalidData")
        yield* gives(readText(input, 8), "injected")
      }
    })

    test("names the reason for a refused certificate, on either side", function* () {
      const upgrade = (client, server) =>
        Effect.flatMap(connectedPair(), (pair) =>
          Effect.all([Socket.startTls(pair.client, client), Socket.startTls(pair.server, server)].map(Effect.exit), {
            concurrency: 2,
          }),
        )
      const [client, server] = yield* upgrade({ ...asClient, ca: stranger.ca }, asServer)
      yield* fails(client, "TlsFailed", { code: "UNABLE_TO_VERIFY_LEAF_SIGNATURE" })
      yield* fails(server, "TlsFailed")
      const [, strict] = yield* upgrade(
        { ...asClient, ...issue(["late"], { days: -1 }) },
        { ...asServer, clientCa: ca },
      )
      yield* fails(strict, "TlsFailed", { code: "CERT_HAS_EXPIRED" })
    })

    test("an interrupted handshake closes the connection, and so does a close during one", function* () {
      const [first, second] = [yield* connectedPair(), yield* connectedPair()]
      const interrupted = yield* start(Socket.startTls(first.client, asClient))
      const closed = yield* start(Socket.startTls(second.client, asClient))
      yield* Effect.all([readSome(first.server), readSome(second.server), interrupted.interrupt, second.client.close])
      yield* Effect.all([Reader.readToEnd(first.server), Reader.readToEnd(second.server)])
      yield* fails(closed.join, "Closed")
    })
  })
})

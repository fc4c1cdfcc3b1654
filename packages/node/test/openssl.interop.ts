// Our TLS against OpenSSL's own client and server.
import { BufReader, Process, Reader, Socket, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { describe, expect } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import { X509Certificate } from "node:crypto"
import { writeFileSync } from "node:fs"
import { makeAuthority } from "../../../test/support/certificates.js"
import { freePath, LOOPBACK, pattern, testsOn } from "../../../test/support/network.js"
import { fails, givesText } from "../../core/test/support/running.js"

const test = testsOn(NodeIo.layer)
const { ca, issue } = makeAuthority()
const identity = issue()

/** The arguments that give openssl our authority, and this identity. */
const credentials = ({ cert, key }) =>
  Effect.map(freePath, (path) =>
    Object.entries({ CAfile: ca, cert, key }).flatMap(([name, pem]) => {
      writeFileSync(`${path}.${name}`, pem)
      return [`-${name}`, `${path}.${name}`]
    }),
  )

const sClient = (listener, args, input) =>
  Effect.gen(function* () {
    const checks = ["-verify_return_error", "-verify_hostname", "localhost", "-servername", "localhost"]
    const own = yield* credentials(issue(["alice"]))
    const all = ["s_client", "-quiet", "-connect", `127.0.0.1:${listener.port}`, ...checks, ...own, ...args]
    return yield* Effect.fork(Process.output("openssl", all, { input }))
  })

/** Starts a server that answers each line with its reverse, and gives its address. */
const sServer = (own, args) =>
  Effect.gen(function* () {
    const all = ["s_server", "-rev", "-accept", "127.0.0.1:0", ...(yield* credentials(own)), ...args]
    const output = yield* BufReader.make((yield* Process.spawn("openssl", all)).stdout)
    for (;;) {
      const line = Option.getOrThrow(yield* BufReader.readLine(output))
      if (line.startsWith("ACCEPT ")) return `tls://${line.slice("ACCEPT ".length)}`
    }
  })

describe.each([
  ["TLSv1.2", "-tls1_2"],
  ["TLSv1.3", "-tls1_3"],
])("%s", (version, flag) => {
  test("s_client proves itself, agrees on a protocol, and exchanges a megabyte each way", function* () {
    const bytes = pattern(1024 * 1024)
    const listener = yield* Socket.listen(LOOPBACK, { tls: { ...identity, clientCa: ca, alpn: ["echo"] } })
    const client = yield* sClient(listener, [flag, "-alpn", "h2,echo"], bytes)
    const connection = yield* listener.accept
    expect(connection.tls).toMatchObject({ version, alpn: "echo", serverName: "localhost" })
    expect(new X509Certificate(connection.tls.peerCertificate).subject).toBe("CN=alice")
    yield* Writer.writeAll(connection, yield* Reader.readExact(connection, bytes.length))
    yield* connection.close
    const { status, stdout } = yield* Fiber.join(client)
    expect([status.code, Buffer.compare(stdout, bytes)]).toEqual([0, 0])
  })

  test("s_server takes our certificate, and answers", function* () {
    const address = yield* sServer(identity, [flag, "-Verify", "1", "-verify_return_error", "-alpn", "rev"])
    const connection = yield* Socket.connect(address, { tls: { ca, ...issue(["alice"]), alpn: ["rev"] } })
    expect(connection.tls).toMatchObject({ version, alpn: "rev" })
    yield* Writer.writeLine(connection, "stressed")
    yield* givesText(BufReader.readLine(yield* BufReader.make(connection)), "desserts")
  })
})

test("s_client goes over to TLS as it would with a mail server", function* () {
  const listener = yield* Socket.listen(LOOPBACK)
  const client = yield* sClient(listener, ["-starttls", "pop3"], "secret\n")
  const plain = yield* listener.accept
  const commands = yield* BufReader.make(plain)
  yield* Writer.writeAll(plain, "+OK ready\r\n")
  yield* givesText(BufReader.readLine(commands), "STLS")
  yield* Writer.writeAll(plain, "+OK begin\r\n")
  const secure = yield* Socket.startTls(commands, { role: "server", ...identity })
  yield* givesText(BufReader.readLine(yield* BufReader.make(secure)), "secret")
  yield* secure.close
  expect((yield* Fiber.join(client)).status.code).toBe(0)
})

test("s_server is refused for an expired certificate, and for too old a version", function* () {
  const expired = yield* sServer(issue(undefined, { days: -1 }), [])
  yield* fails(Socket.connect(expired, { tls: { ca } }), "TlsFailed", { code: "CERT_HAS_EXPIRED" })
  const old = yield* sServer(identity, ["-tls1_2"])
  const { message } = yield* fails(Socket.connect(old, { tls: { ca, minVersion: "TLSv1.3" } }), "TlsFailed")
  expect(message).toContain("protocol version")
})

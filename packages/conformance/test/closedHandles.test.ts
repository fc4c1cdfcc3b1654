import { provideScope } from "#test/effect"
import {
  Base64,
  BufDuplex,
  BufReader,
  BufWriter,
  Cursor,
  FileSystem,
  Pipe,
  Process,
  Reader,
  Socket,
  Writer,
} from "@effect-io/core"
import { Compression, NodeIo } from "@effect-io/node"
import { MemoryFileSystem, MemorySocket } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Scope from "effect/Scope"
import { deflateSync, gzipSync } from "node:zlib"
import { makeAuthority } from "../../../test/support/certificates.js"
import { connectedPair } from "../../../test/support/network.js"
import { fails, gives, nextIteration, readSome, settle } from "../../core/test/support/running.js"

const LOOPBACK = ["127.0.0.1", 0]

const closeAll = (...handles) => Effect.forEach(handles, (handle) => handle.close)
const closing = (open) => Effect.flatMap(open, (handle) => handle.close)

/** How many finalizers `scope` holds. Effect 4 keeps a single one outside its map. */
const finalizersIn = ({ state }) => (state.finalizers?.size ?? 0) + (state.finalizer === undefined ? 0 : 1)

const leftBy = (job) =>
  Effect.acquireUseRelease(
    Scope.make(),
    (scope) => Effect.map(provideScope(job, scope), () => finalizersIn(scope)),
    (scope) => Scope.close(scope, Exit.void),
  )

const handles = {
  "a file": (path) => closing(FileSystem.create(path)),
  "a file that failed to open": (path) => Effect.flip(FileSystem.open(path)),
  "a pipe": () => Effect.flatMap(Pipe.make(), ({ reader, writer }) => closeAll(writer, reader)),
  "a two-way pipe": () => Effect.flatMap(Pipe.duplex(), (ends) => closeAll(...ends)),
  "a BufReader that was taken apart": () => Effect.flatMap(BufReader.make(Reader.empty), BufReader.intoParts),
  "a BufWriter that was given up": () => Effect.flatMap(BufWriter.make(Writer.discard), BufWriter.intoInner),
  "a BufDuplex that was taken apart": () => Effect.flatMap(BufDuplex.make(Cursor.make()), BufDuplex.intoParts),
  "a UDP socket": () => closing(Socket.bindUdp(LOOPBACK)),
  "a listener and its connections": () =>
    Effect.gen(function* () {
      const listener = yield* Socket.listen(LOOPBACK)
      yield* closeAll(yield* Socket.connect(listener.address), yield* listener.accept, listener)
    }),
  "a connection that had a timeout, or was aborted,": () =>
    Effect.gen(function* () {
      const { client, server, listener } = yield* connectedPair(LOOPBACK, { connect: { timeout: "1 minute" } })
      yield* Effect.andThen(server.abort, closeAll(client, listener))
      yield* fails(Socket.connect(listener.address, { timeout: "1 minute" }), "ConnectionRefused")
    }),
}

describe.each([
  ["Node", NodeIo.layer],
  ["the simulated machine", Layer.merge(MemoryFileSystem.layer, MemorySocket.layer)],
])("on %s", (_, layer) => {
  const test = (name, body) => it.live(name, () => Effect.gen(body).pipe(Effect.scoped, Effect.provide(layer)))

  for (const [name, openAndClose] of Object.entries(handles)) {
    test(`F5: ${name} leaves nothing in its scope once closed`, function* () {
      expect(yield* leftBy(openAndClose(`${yield* FileSystem.tempDir()}/a`))).toBe(0)
    })
  }

  test("F5: an open file is in its scope, and of a closed temporary one only its removal is", function* () {
    expect(yield* leftBy(FileSystem.create(`${yield* FileSystem.tempDir()}/a`))).toBe(1)
    expect(yield* leftBy(closing(FileSystem.tempFile()))).toBe(1)
  })
})

it.scopedLive("F5: a pipe stays open at one end, however often the other is closed", () =>
  Effect.gen(function* () {
    const { reader, writer } = yield* Pipe.make()
    yield* Writer.writeAll(writer, "kept")
    yield* closeAll(writer, writer)
    expect(yield* Reader.readToString(reader)).toBe("kept")
  }),
)

const test = (name, body) => it.live(name, () => Effect.gen(body).pipe(Effect.scoped, Effect.provide(NodeIo.layer)))

test("F5: a connection leaves its scope when it is closed through the handle of startTls", function* () {
  const { ca, issue } = makeAuthority()
  const job = Effect.gen(function* () {
    const { client, server, listener } = yield* connectedPair(LOOPBACK, { connect: { timeout: "1 minute" } })
    const upgrades = [client.startTls({ role: "client", ca }), server.startTls({ role: "server", ...issue() })]
    yield* closeAll(...(yield* Effect.all(upgrades, { concurrency: 2 })), listener)
  })
  expect(yield* leftBy(job)).toBe(0)
})

test("F5: a child leaves its scope once it has exited, and can be read until the scope closes (H1)", function* () {
  const scope = yield* Scope.make()
  const script = `process.stdin.once("data", () => process.stdout.write("kept", () => process.exit()))`
  const child = yield* provideScope(Process.spawn(process.execPath, ["-e", script]), scope)
  expect(finalizersIn(scope)).toBe(1)
  yield* Effect.andThen(Writer.writeAll(child.stdin, "go"), child.stdin.shutdown)
  while (finalizersIn(scope) > 0) yield* nextIteration
  yield* gives(child.wait, { code: 0, signal: null })
  yield* gives(Reader.readToString(child.stdout), "kept")
  yield* fails(Writer.writeAll(child.stdin, "late"), "BrokenPipe")
  yield* Scope.close(scope, Exit.void)
  for (const call of [readSome(child.stdout), Writer.writeAll(child.stdin, "late"), child.stdin.flush]) {
    yield* fails(call, "Closed")
  }
})

test("F5: a child that did not start leaves nothing in its scope", function* () {
  expect(yield* leftBy(fails(Process.spawn("effect-io-no-such-program"), "NotFound"))).toBe(0)
})

test("F5: an encoder leaves its scope when it is finished, and is Closed with it all the same (H1)", function* () {
  for (const encoder of [Compression.gzip, Compression.brotliCompress, Base64.encoder]) {
    const scope = yield* Scope.make()
    const writer = yield* provideScope(encoder(Writer.discard), scope)
    expect(finalizersIn(scope)).toBeGreaterThan(0)
    yield* Effect.andThen(writer.finish, settle)
    expect(finalizersIn(scope)).toBe(0)
    yield* fails(Writer.writeAll(writer, "x"), "BrokenPipe")
    yield* Scope.close(scope, Exit.void)
    for (const call of [Writer.writeAll(writer, "x"), writer.flush]) yield* fails(call, "Closed")
  }
})

for (const [name, decoder, input] of [
  ["gunzip", Compression.gunzip, gzipSync("text")],
  ["inflate", Compression.inflate, deflateSync("text")],
  ["Base64", Base64.decoder, "dGV4dA=="],
]) {
  test(`F5: ${name} leaves its scope at its end or at a fault, and is Closed with it all the same (H1)`, function* () {
    const scope = yield* Scope.make()
    const open = (...chunks) => provideScope(decoder(Reader.fromIterable(chunks)), scope)
    const [whole, faulty] = [yield* open(input), yield* open(input, "*junk")]
    expect(finalizersIn(scope)).toBe(2)
    for (const text of ["text", ""]) {
      yield* gives(Reader.readToString(whole), text)
      yield* fails(Reader.readToEnd(faulty), "InvalidData")
    }
    expect(finalizersIn(scope)).toBe(0)
    yield* Scope.close(scope, Exit.void)
    for (const reader of [whole, faulty]) yield* fails(readSome(reader), "Closed")
  })
}

import { provideScope } from "#test/effect"
import { BufDuplex, BufReader, BufWriter, Cursor, FileSystem, Pipe, Reader, Socket, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { MemoryFileSystem, MemorySocket } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Scope from "effect/Scope"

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

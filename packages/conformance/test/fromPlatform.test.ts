// What FromPlatform.fileSystem adds to a layer of theirs. The file-system suite checks the rest.
import { FileSystem, Writer } from "@effect-io/core"
import { expect, it } from "@effect/vitest"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import { fork, major, yieldNow } from "#test/effect"
import { FileSystem as Theirs, FromPlatform, NodeFileSystem, systemError } from "#test/platform"
import { onLinux, onPosix, withRunIf } from "../../../test/support/systems.js"
import { inEmptyDirectory, namesIn, tagOf } from "./support/fileSystems.js"

/** A test on their Node layer, with the methods that `change` gives in place of its own. */
const test = withRunIf((name, change, body) => {
  const changed = Layer.effect(
    Theirs.FileSystem,
    Effect.map(Theirs.FileSystem, (fs) => ({ ...fs, ...change(fs) })),
  )
  const layer = FromPlatform.fileSystem.pipe(Layer.provide(changed), Layer.provide(NodeFileSystem.layer))
  it.live(name, () => Effect.provide(inEmptyDirectory(body), layer))
})
const unchanged = () => ({})
const withFile = (change) => (fs) => ({
  open: (path, options) =>
    Effect.map(fs.open(path, options), (file) => Object.assign(Object.create(file), change(file))),
})

test("a file that is used after its scope does not reach the next owner of its descriptor", unchanged, function* (at) {
  const stale = yield* Effect.scoped(FileSystem.create(at("first")))
  yield* FileSystem.create(at("second"))
  expect(yield* tagOf(Writer.writeAll(stale, "astray"))).toBe("Closed")
  expect(yield* FileSystem.readFileString(at("second"))).toBe("")
})

test.runIf(onLinux)("a full device is StorageFull", unchanged, function* () {
  const file = yield* FileSystem.open("/dev/full", { write: true })
  expect(yield* Effect.flip(Writer.writeAll(file, "x"))).toMatchObject({ _tag: "StorageFull", path: "/dev/full" })
})

test.runIf(onPosix)("canonicalize applies .. after a symlink, not before", unchanged, function* (at) {
  yield* FileSystem.createDirAll(at("a/b"))
  yield* FileSystem.symlink("a/b", at("link"))
  expect(yield* FileSystem.canonicalize(at("link/../b/.."))).toBe(at("a"))
})

test(
  "removeDir spares a file that appears after the directory was found empty",
  (fs) => {
    // The first call that changes anything: Effect 3's is a rename, since it cannot remove only an empty directory.
    const method = major === 3 ? "rename" : "remove"
    let calls = 0
    return {
      [method]: (path, more) =>
        Effect.andThen(calls++ === 0 ? fs.writeFileString(`${path}/late`, "") : Effect.void, fs[method](path, more)),
    }
  },
  function* (at, root) {
    yield* FileSystem.createDir(at("dir"))
    expect(yield* tagOf(FileSystem.removeDir(at("dir")))).toBe("DirectoryNotEmpty")
    expect([yield* namesIn(root), yield* namesIn(at("dir"))]).toEqual([["dir"], ["late"]])
  },
)

const [started, mayEnd] = Effect.runSync(Effect.all([Deferred.make(), Deferred.make()]))
test(
  "an interruption waits for the write in flight, and keeps its count",
  withFile((file) => ({
    write: (bytes) =>
      Deferred.succeed(started, undefined).pipe(
        Effect.andThen(Deferred.await(mayEnd)),
        Effect.andThen(file.write(bytes)),
      ),
  })),
  function* (at) {
    const file = yield* FileSystem.create(at("a"))
    let total = 0
    const writing = yield* fork(Writer.writeAll(file, "abc", { onProgress: (count) => (total = count) }))
    yield* Deferred.await(started)
    let hasEnded = false
    yield* fork(Effect.map(Fiber.interrupt(writing), () => (hasEnded = true)))
    for (let count = 0; count < 20; count++) yield* yieldNow
    expect(hasEnded).toBe(false)
    yield* Deferred.succeed(mayEnd, undefined)
    yield* Fiber.await(writing)
    expect([total, yield* FileSystem.readFileString(at("a"))]).toEqual([3, "abc"])
  },
)

test(
  "an impossible count is InvalidData",
  withFile(() => ({ write: () => Effect.succeed(99n) })),
  function* (at) {
    expect(yield* tagOf(FileSystem.writeFile(at("a"), "abc"))).toBe("InvalidData")
  },
)

const lateFailure = systemError("Unknown", { module: "FileSystem", method: "open", cause: { code: "EDQUOT" } })
test(
  "a close that dies with their error fails with ours",
  (fs) => ({
    open: (path, options) =>
      Effect.tap(fs.open(path, options), () => Effect.addFinalizer(() => Effect.die(lateFailure))),
  }),
  function* (at) {
    expect(yield* Effect.flip(FileSystem.writeFile(at("a"), "abc"))).toMatchObject({
      _tag: "StorageFull",
      code: "EDQUOT",
    })
  },
)

test(
  "a FIFO is Unsupported",
  (fs) => ({
    stat: (path) => Effect.map(fs.stat(path), (info) => (info.type === "File" ? { ...info, type: "FIFO" } : info)),
  }),
  function* (at) {
    yield* FileSystem.writeFile(at("pipe"), "")
    expect(yield* tagOf(FileSystem.open(at("pipe")))).toBe("Unsupported")
  },
)

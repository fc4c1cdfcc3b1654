import { FileSystem } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { MemoryFileSystem } from "@effect-io/testing"
import { describe, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { FromPlatform, NodeFileSystem, ToPlatform } from "#test/platform"
import { onPosix } from "../../../../test/support/systems.js"

const overMemory = Layer.provide(ToPlatform.fileSystem, MemoryFileSystem.layer)

/** Every implementation of the service. Each runs the whole file-system suite. */
export const fileSystems = [
  { name: "NodeIo.layer", isReal: true, layer: NodeIo.layer },
  { name: "NodeIo.layerBlocking", isReal: true, layer: NodeIo.layerBlocking },
  { name: "MemoryFileSystem.layer", layer: MemoryFileSystem.layer },
  {
    name: "FromPlatform over @effect/platform-node",
    isReal: true,
    layer: Layer.provide(FromPlatform.fileSystem, NodeFileSystem.layer),
  },
  { name: "FromPlatform over ToPlatform over memory", layer: Layer.provide(FromPlatform.fileSystem, overMemory) },
]

/** Those in memory, which act as Linux does everywhere, and the real ones if `condition` holds. */
export const realOnlyIf = (condition) => fileSystems.filter(({ isReal }) => condition || !isReal)

/** Runs `body(at)`, a generator, in a new empty directory: `at("a")` is a path in it, and `at("")` the empty path. */
export const inEmptyDirectory = (body) =>
  Effect.scoped(
    Effect.gen(function* () {
      const root = yield* FileSystem.canonicalize(yield* FileSystem.tempDir())
      yield* Effect.scoped(Effect.gen(() => body((path) => (path === "" ? "" : `${root}/${path}`), root)))
    }),
  )

/** Declares a suite once for each implementation. Its `test(name, function* (at, root) {…})` gets an empty directory. */
export const onEachFileSystem = (title, suite, implementations = realOnlyIf(onPosix)) =>
  describe.each(implementations)(`${title}, on $name`, ({ layer }) => {
    suite((name, body) => it.live(name, () => Effect.provide(inEmptyDirectory(body), layer)))
  })

/** The tag of the error that `effect` fails with. */
export const tagOf = (effect) => Effect.map(Effect.flip(effect), (error) => error._tag)

export const namesIn = (path) => Effect.map(FileSystem.readDir(path), (entries) => entries.map(({ name }) => name))

export const utf8 = (text) => new TextEncoder().encode(text)

/** The text that one `read` puts into `length` bytes. */
export const readText = (length, read) => {
  const into = new Uint8Array(length)
  return Effect.map(read(into), (count) => new TextDecoder().decode(into.subarray(0, count)))
}

/** Runs `effect` on the same file system, with some of its primitives replaced. */
export const changing = (effect, changes) =>
  Effect.flatMap(FileSystem.FileSystem, (fs) =>
    Effect.provideService(effect, FileSystem.FileSystem, Object.assign(Object.create(fs), changes(fs))),
  )

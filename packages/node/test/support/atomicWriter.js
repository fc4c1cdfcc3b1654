// Replaces a file 9,000 times, each time with 256 KiB of one letter, and prints a dot whenever it is half-way.
import * as FileSystem from "@effect-io/core/FileSystem"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as NodeFileSystem from "../../dist/NodeFileSystem.js"

const [path, layer] = process.argv.slice(2)

const replaceWith = (letter) =>
  FileSystem.writeFileAtomic(path, (writer) =>
    Effect.gen(function* () {
      for (let piece = 0; piece < 16; piece++) {
        if (piece === 8) process.stdout.write(".")
        yield* Writer.writeAll(writer, letter.repeat(16 * 1024))
      }
    }),
  )

await Effect.runPromise(
  Effect.provide(Effect.forEach([..."bcdefghij".repeat(1000)], replaceWith), NodeFileSystem[layer]),
)

import { Base64, Cursor, Reader, Writer } from "@effect-io/core"
import { Compression, Digest } from "@effect-io/node"
import { Effect } from "effect"

const program = Effect.gen(function* () {
  const text = Cursor.make()
  const packed = yield* Compression.gzip(yield* Base64.encoder(text))
  yield* Writer.writeAll(packed, "hello\n".repeat(1000))
  yield* packed.shutdown // ends the gzip stream, and then the Base64 text

  const unpacked = yield* Compression.gunzip(yield* Base64.decoder(Reader.fromBytes(Cursor.bytes(text))))
  const hashed = yield* Digest.reader(unpacked, "sha256")
  const bytes = yield* Reader.readToEnd(hashed, { limit: 1_000_000 })
  console.log(bytes.length, hashed.digest("hex"))
})

await Effect.runPromise(Effect.scoped(program))

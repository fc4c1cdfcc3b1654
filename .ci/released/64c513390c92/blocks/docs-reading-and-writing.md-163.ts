import { Copy, IoError, Reader, Writer } from "@effect-io/core"
import { Effect } from "effect"

const upload = async (bytes: Uint8Array) => console.log(`sent ${bytes.length} bytes`)

const writer = Writer.make({
  write: (bytes) =>
    Effect.tryPromise({ try: () => upload(bytes), catch: (thrown) => IoError.fromUnknown(thrown) }).pipe(
      Effect.as(bytes.length),
      // A promise cannot be called off, so its count must not be dropped.
      Effect.uninterruptible,
    ),
})

await Effect.runPromise(Copy.copy(Reader.fromString("hello"), writer))

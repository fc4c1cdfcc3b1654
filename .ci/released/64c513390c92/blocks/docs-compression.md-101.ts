import { Copy, Reader, Writer } from "@effect-io/core"
import { Digest } from "@effect-io/node"
import { Effect } from "effect"

const sha256 = <E>(input: Reader.Reader<E>) =>
  Effect.gen(function* () {
    const hashed = yield* Digest.writer(Writer.discard, "sha256")
    yield* Copy.copy(input, hashed)
    return hashed.digest("hex")
  })

console.log(await Effect.runPromise(sha256(Reader.fromString("abc"))))

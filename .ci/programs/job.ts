// One job for every install, runtime and backend: a file crosses a socket, and is read back line by line.
import { BufWriter, Copy, FileSystem, Socket, Writer } from "@effect-io/core"
import * as BufReader from "@effect-io/core/BufReader"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"

const lineAt = (index: number) => `${index}: naïve 日本語 🙂`

const writeLines = Effect.gen(function* () {
  yield* BufWriter.use(yield* FileSystem.create("sent.txt"), (output) =>
    Effect.gen(function* () {
      for (let index = 0; index < 20_000; index++) yield* Writer.writeLine(output, lineAt(index))
    }),
  )
})

const transfer = Effect.gen(function* () {
  const listener = yield* Socket.listen(["127.0.0.1", 0])
  const send = Effect.gen(function* () {
    const connection = yield* Socket.connect(listener.address)
    yield* Copy.vectored(yield* FileSystem.open("sent.txt"), connection)
    yield* connection.shutdown
  })
  const receive = Effect.gen(function* () {
    yield* Copy.copy(yield* listener.accept, yield* FileSystem.create("received.txt"))
  })
  yield* Effect.all([send, receive], { concurrency: 2 })
})

const countIntactLines = Effect.gen(function* () {
  const input = yield* BufReader.make(yield* FileSystem.open("received.txt"))
  for (let index = 0; ; index++) {
    const line = yield* BufReader.readLine(input)
    if (Option.isNone(line)) return index
    if (line.value !== lineAt(index)) return yield* Effect.die(new Error(`line ${index} is "${line.value}"`))
  }
})

const expectNotFound = FileSystem.open("missing.txt").pipe(
  Effect.flatMap(() => Effect.die(new Error("a missing file was opened"))),
  Effect.catchTag("NotFound", () => Effect.void),
)

export const job = Effect.gen(function* () {
  yield* Effect.scoped(writeLines)
  yield* Effect.scoped(transfer)
  yield* Effect.scoped(expectNotFound)
  return `${yield* Effect.scoped(countIntactLines)} lines arrived intact`
})

// Never called: these compile only while the types say something.
export const mistakes = [
  // @ts-expect-error the services have not been provided
  () => Effect.runPromise(job),
  // @ts-expect-error there is no such kind of error
  () => Effect.catchTag(job, "NoSuchKind", () => Effect.void),
]

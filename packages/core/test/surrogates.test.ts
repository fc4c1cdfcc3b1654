// The halves of a surrogate pair may come in two chunks, wherever strings come in.
import { Reader, WebStreams, Writer } from "@effect-io/core"
import { describe, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"
import { scriptedWriter, utf8 } from "./support/doubles.js"
import { gives } from "./support/running.js"

const readFrom = (open) => (chunks) => Effect.flatMap(open(chunks), (reader) => Reader.readToString(reader))

const writeBy = (write) => (chunks) =>
  Effect.suspend(() => {
    const target = scriptedWriter()
    return Effect.map(write(chunks, target), target.text)
  })

const oneByOne = (chunks) => Stream.rechunk(Stream.fromIterable(chunks), 1)

const generate = async function* (chunks) {
  yield* chunks
}

describe.each(
  Object.entries({
    "Reader.fromIterable": readFrom((chunks) => Effect.succeed(Reader.fromIterable(chunks))),
    "Reader.fromAsyncIterable": readFrom((chunks) => Reader.fromAsyncIterable(generate(chunks))),
    "Reader.fromStream": readFrom((chunks) => Reader.fromStream(oneByOne(chunks))),
    "Reader.fromStream, in one batch": readFrom((chunks) => Reader.fromStream(Stream.fromIterable(chunks))),
    "Reader.fromQueue": readFrom((chunks) =>
      Effect.gen(function* () {
        const queue = yield* Queue.unbounded()
        yield* Effect.andThen(Queue.offerAll(queue, chunks), Writer.toQueue(queue).shutdown)
        return yield* Reader.fromQueue(queue)
      }),
    ),
    "WebStreams.fromReadable": readFrom((chunks) => WebStreams.fromReadable(ReadableStream.from(chunks))),
    "Writer.toSink": writeBy((chunks, target) => Stream.run(oneByOne(chunks), Writer.toSink(target))),
    "Writer.toSink, in one batch": writeBy((chunks, target) =>
      Stream.run(Stream.fromIterable(chunks), Writer.toSink(target)),
    ),
    "Writer.unzip": writeBy((chunks, target) =>
      Stream.run(oneByOne(chunks.map((chunk) => [chunk, "|"])), Writer.unzip([target, Writer.discard])),
    ),
    "WebStreams.toWritable": writeBy((chunks, target) =>
      Effect.flatMap(WebStreams.toWritable(target), (to) =>
        Effect.promise(() => ReadableStream.from(chunks).pipeTo(to)),
      ),
    ),
  }),
)("%s", (_, passThrough) => {
  it.scopedLive.each([
    ["joins the halves", ["a\ud83d", "\ude00b\ud83d", "\ude01"], "a😀b😁"],
    ["joins them across empty chunks", ["\ud83d", "", new Uint8Array(0), "\ude00"], "😀"],
    ["replaces a half at the end", ["a\ud83d"], "a\ufffd"],
    ["replaces a half before text", ["\ud83d", "b"], "\ufffdb"],
    ["replaces a half before bytes", ["\ud83d", utf8("b"), "\ude00"], "\ufffdb\ufffd"],
  ])("%s", ([, chunks, expected]) => gives(passThrough(chunks), expected))
})

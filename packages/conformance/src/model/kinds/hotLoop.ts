// A loop of calls that never have to wait still lets a timer fire (H3), whichever runtime runs it.
import { BufReader, BufWriter, Codec, Cursor, type IoError, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { type Build, expect, type Scene } from "../scene.js"
import { capacity } from "../stacks.js"

/** A count and not a time, so that a busy machine cannot fail it. */
const MOST_CALLS = 3_000_000

const endlessLines = (scene: Scene): Build<BufReader.BufReader> => BufReader.make(Reader.repeat(0x0a), capacity(scene))

const CALLS: Record<string, (scene: Scene) => Build<() => Effect.Effect<unknown, IoError.IoError>>> = {
  readLine: (scene) => Effect.map(endlessLines(scene), (reader) => () => BufReader.readLine(reader)),
  "Codec.read": (scene) => Effect.map(endlessLines(scene), (reader) => () => Codec.read(reader, Codec.u32be)),
  writeAll: (scene) =>
    Effect.map(BufWriter.make(Writer.discard, capacity(scene)), (writer) => () => Writer.writeAll(writer, "line\n")),
  cursor: () =>
    Effect.map(
      Effect.sync(() => Cursor.make()),
      (cursor) => () => Writer.writeAll(cursor, "x"),
    ),
}

export const hotLoop = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const call = yield* scene.choose(CALLS)(scene)
    let hasFired = false
    setTimeout(() => (hasFired = true), 1)
    for (let calls = 0; !hasFired && calls < MOST_CALLS; calls++) yield* call()
    expect(hasFired, () => `a timer of 1 ms had not fired after ${MOST_CALLS} calls`)
  })

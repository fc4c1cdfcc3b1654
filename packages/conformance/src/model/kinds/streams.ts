// A transfer whose receiver takes a few items from a Stream over its BufReader, stops it early, and reads on.
import { BufReader, Codec, type IoError, Text } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { Progress, readSome } from "../consumer.js"
import type { Dice } from "../dice.js"
import { type EarlyStop, earlyStop } from "../earlyStop.js"
import { bothSides } from "../media.js"
import { produce } from "../producer.js"
import type { Build, Scene } from "../scene.js"
import { buildWire, capacity, expectDelivered } from "../stacks.js"
import { outliving } from "../trouble.js"

/** A stream that gives, for each item, the check to run if that item is taken. */
type Checked = (
  reader: BufReader.BufReader,
  at: Progress,
  options: EarlyStop["options"],
) => Stream.Stream<() => void, IoError.IoError>

const STREAMS: Record<string, Checked> = {
  "BufReader.lines": (reader, at, options) =>
    Stream.map(BufReader.lines(reader, options), (line) => () => at.takeLine("BufReader.lines", line)),
  "BufReader.split": (reader, at, options) =>
    Stream.map(BufReader.split(reader, "\n", options), (piece) => () => at.takeLine("BufReader.split", piece)),
  "BufReader.bytes": (reader, at, options) =>
    Stream.map(BufReader.bytes(reader, options), (byte) => () => at.take("BufReader.bytes", Uint8Array.of(byte))),
  "Codec.stream": (reader, at, options) =>
    Stream.map(Codec.stream(reader, Codec.bytes(1), options), (value) => () => at.take("Codec.stream", value)),
  "Text.lines": (reader, at, options) =>
    Stream.map(Text.lines(reader, options), (line) => () => at.takeLine("Text.lines", line)),
}

const receive = (scene: Scene, dice: Dice, reader: BufReader.BufReader, at: Progress): Effect.Effect<void> =>
  Effect.gen(function* () {
    while (!at.hasEnded) {
      if (dice.oneIn(2)) {
        const name = dice.pick(Object.keys(STREAMS))
        const { count, options } = earlyStop(dice)
        scene.note(name)
        const items = Stream.take(STREAMS[name]!(reader, at, options), count)
        yield* outliving(
          scene,
          Stream.runForEach(items, (check) => Effect.sync(check)),
        )
      }
      yield* readSome(scene, dice, reader, at)
    }
  })

export const streams = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice } = scene
    const at = new Progress(dice.letters(dice.below(scene.unit * 10)))
    const wire = yield* buildWire(scene, "errors")
    const reader = yield* BufReader.make(wire.reader, capacity(scene))
    yield* bothSides(wire, produce(scene, wire.writer, at.sent), receive(scene, dice.split(), reader, at))
    expectDelivered(scene, at)
  })

// A transfer in which both sides take their buffers apart at random moments, and go on with new ones.
import { BufReader, BufWriter, LineWriter, type Reader, type Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { Progress, readSome } from "../consumer.js"
import type { Dice } from "../dice.js"
import { takeApart } from "../handover.js"
import { bothSides } from "../media.js"
import { insist, whilePeerIsIdle, writeSome } from "../producer.js"
import { type Build, expectAt, type Scene } from "../scene.js"
import { buildWire, capacity, expectDelivered } from "../stacks.js"

const send = (scene: Scene, dice: Dice, inner: Writer.Writer, sent: Uint8Array): Build<void> =>
  Effect.gen(function* () {
    const wrap = (buffered?: Uint8Array): Build<BufWriter.BufWriter> =>
      (dice.oneIn(3) ? LineWriter : BufWriter).make(inner, { ...capacity(scene, dice), buffered })
    let writer = yield* wrap()
    for (let offset = 0; offset < sent.length;) {
      yield* whilePeerIsIdle(scene)
      offset += yield* writeSome(scene, dice, writer, sent.subarray(offset))
      if (!dice.oneIn(4)) continue
      const { buffered } = yield* BufWriter.intoParts(writer)
      scene.note("BufWriter.intoParts")
      expectAt("BufWriter.intoParts", sent, offset - buffered.length, buffered)
      writer = yield* wrap(buffered)
    }
    yield* insist(scene, dice, writer.shutdown)
  })

const receive = (scene: Scene, dice: Dice, inner: Reader.Reader, at: Progress): Build<void> =>
  Effect.gen(function* () {
    let reader = yield* BufReader.make(inner, capacity(scene, dice))
    while (!at.hasEnded) {
      yield* readSome(scene, dice, reader, at)
      const parts = dice.oneIn(4) && (yield* takeApart(scene, dice, reader, at, BufReader.intoParts(reader)))
      if (!parts) continue
      scene.note("BufReader.intoParts")
      expectAt("BufReader.intoParts", at.sent, at.offset, parts.buffered)
      reader = yield* BufReader.make(parts.reader, { ...capacity(scene, dice), buffered: parts.buffered })
    }
  })

export const rewrap = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice } = scene
    const at = new Progress(dice.letters(dice.below(scene.unit * 10)))
    const wire = yield* buildWire(scene, "errors")
    yield* bothSides(
      wire,
      send(scene, dice.split(), wire.writer, at.sent),
      receive(scene, dice.split(), wire.reader, at),
    )
    expectDelivered(scene, at)
  })

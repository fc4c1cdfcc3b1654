// A BufDuplex on each end of a connection, with a transfer each way. One end reads and writes in two fibers. The other
// does both in one, and takes its buffers apart at random moments.
import { BufDuplex, Duplex } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { consume, Progress, readSome } from "../consumer.js"
import type { Dice } from "../dice.js"
import { takeApart } from "../handover.js"
import { openConnection } from "../media.js"
import { insist, produce, writeSome } from "../producer.js"
import { type Build, expectAt, type Scene } from "../scene.js"
import { duplexOptions } from "../stacks.js"
import { troubledReader, troubledWriter } from "../trouble.js"

const maybeTroubled = (scene: Scene, io: Duplex.Duplex): Duplex.Duplex => {
  if (scene.dice.oneIn(2)) return io
  scene.add("user's duplex")
  return Duplex.make(troubledReader(scene, "errors", io), troubledWriter(scene, "errors", io))
}

const alternate = (scene: Scene, dice: Dice, io: Duplex.Duplex, sent: Uint8Array, at: Progress): Build<void> =>
  Effect.gen(function* () {
    let buffered = yield* BufDuplex.make(io, duplexOptions(scene, dice))
    let offset = 0
    while (offset < sent.length || !at.hasEnded) {
      if (offset < sent.length && dice.oneIn(2))
        offset += yield* writeSome(scene, dice, buffered, sent.subarray(offset))
      else yield* readSome(scene, dice, buffered, at)

      const parts = dice.oneIn(6) && (yield* takeApart(scene, dice, buffered, at, BufDuplex.intoParts(buffered)))
      if (!parts) continue
      scene.note("BufDuplex.intoParts")
      at.take("unread", parts.unread)
      offset -= parts.unwritten.length
      expectAt("unwritten", sent, offset, parts.unwritten)
      buffered = yield* BufDuplex.make(parts.io, duplexOptions(scene, dice))
    }
    yield* insist(scene, dice, buffered.shutdown)
  })

export const duplex = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice } = scene
    const there = new Progress(dice.letters(dice.below(scene.unit * 8)))
    const back = new Progress(dice.letters(dice.below(scene.unit * 8)))
    const [near, far] = yield* openConnection(scene)
    const peer = yield* BufDuplex.make(maybeTroubled(scene, far), duplexOptions(scene))
    const fibers = [
      alternate(scene, dice.split(), maybeTroubled(scene, near), there.sent, back),
      consume(scene, peer, there),
      produce(scene, peer, back.sent),
    ]
    yield* Effect.all(fibers, { concurrency: "unbounded" })
    there.expectAll()
    back.expectAll()
  })

// Ends the use of a read buffer at a random moment: while it is idle, after a read was left, or while one waits.
import type { BufReader, IoError } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { BUFFERED, type Progress } from "./consumer.js"
import type { Dice } from "./dice.js"
import { expect, Latch, type Scene } from "./scene.js"
import { cutShort, disturbed, outliving } from "./trouble.js"

const COMPOUND_READS = ["readExact", "readLine", "readUntil", "Codec.read", "readToEnd"]

/** Rare, since a user's reader that waits for an idle peer is given half a second. */
const IDLE_PEER_ODDS = 12

/** Runs `release`, which ends the use of `reader`, and may neither lose a byte nor wait for the peer. */
export const handOver = (
  scene: Scene,
  dice: Dice,
  reader: BufReader.BufReader,
  at: Progress,
  release: Effect.Effect<void>,
): Effect.Effect<void> =>
  Effect.gen(function* () {
    const resumed = new Latch()
    if (dice.oneIn(IDLE_PEER_ODDS)) {
      scene.note("idle peer")
      scene.senderResumes = resumed
    }
    let isReleasing = false
    const releaseThenResume = Effect.gen(function* () {
      isReleasing = true
      yield* release
      scene.senderResumes = undefined
      resumed.open()
    })
    const read = outliving(
      scene,
      Effect.catchTag(
        BUFFERED[dice.pick(COMPOUND_READS)]!({ reader, at, dice: dice.split(), scene }),
        "Closed",
        (error) => (isReleasing ? Effect.sync(() => scene.note("waiting read closed")) : Effect.fail(error)),
      ),
    )
    if (dice.oneIn(2)) {
      yield* Effect.all([read, Effect.flatMap(scene.steps(dice), () => releaseThenResume)], { concurrency: 2 })
    } else {
      if (!dice.oneIn(4)) yield* cutShort(scene, dice, read)
      yield* releaseThenResume
    }
  })

/** Calls `intoParts` at a random moment. It gives no parts if that failed or was interrupted: the buffer is then usable. */
export const takeApart = <Parts>(
  scene: Scene,
  dice: Dice,
  reader: BufReader.BufReader,
  at: Progress,
  intoParts: Effect.Effect<Parts, IoError.IoError>,
): Effect.Effect<Parts | undefined> =>
  Effect.suspend(() => {
    let parts: Parts | undefined
    const call = Effect.gen(function* () {
      parts = yield* intoParts
    })
    const expectHard = ({ _tag }: IoError.IoError): void =>
      expect(_tag === "StorageFull", () => `intoParts failed with ${_tag}`)
    const release = disturbed(scene, dice.split(), outliving(scene, call, expectHard))
    return Effect.map(handOver(scene, dice, reader, at, release), () => parts)
  })

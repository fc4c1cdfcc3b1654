// One scenario of the model test. Its invariant: what arrived is exactly a prefix of what was sent, every reported
// count is true, and, unless a writer died, carrying on after each trouble gives the whole.
import { Buffer as Buffers, BufReader, type FileSystem, type IoError, type Socket } from "@effect-io/core"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { consume, Progress } from "./consumer.js"
import { crowd } from "./crowd.js"
import { Dice } from "./dice.js"
import { produce } from "./producer.js"
import { expect, type Major, Scene, Violation } from "./scene.js"
import { buildWire, capacity, type Services, type Wire } from "./stacks.js"
import { THROWN_DEFECT } from "./trouble.js"

type Side = Effect.Effect<unknown, IoError.IoError>

const LETTERS = Buffer.from("aaabcdefghijklmnopqrstuvwxyz \n\t!")

const bothSides = (wire: Wire, send: Side, receive: Side): Side =>
  Effect.all([send, receive], { concurrency: wire.isLive ? 2 : 1 })

const oneToOne = (scene: Scene): Effect.Effect<void, IoError.IoError, Services> =>
  Effect.gen(function* () {
    const { dice } = scene
    const sent = new Uint8Array(dice.below(scene.unit * 12)).map(() => LETTERS[dice.below(LETTERS.length)]!)
    const wire = yield* buildWire(scene, dice.oneIn(8) ? "defects" : "errors")
    const reader = dice.oneIn(4) ? wire.reader : yield* BufReader.make(wire.reader, capacity(scene))
    const at = new Progress(sent)
    const send = Effect.flatMap(Effect.exit(produce(scene, wire.writer, sent)), (exit) =>
      scene.major.defectsOf(exit)[0] === THROWN_DEFECT ? wire.cut : exit,
    )
    yield* bothSides(wire, send, consume(scene, reader, at))
    if (scene.hasDied) return scene.note("defect")
    expect(at.left === 0, () => `the input ended after ${at.offset} bytes of ${sent.length}`)
    for (const check of scene.finalChecks) check(sent)
  })

const manyToMany = (scene: Scene): Effect.Effect<unknown, IoError.IoError, Services> =>
  Effect.gen(function* () {
    scene.add("crowd")
    const wire = yield* buildWire(scene, "retries")
    yield* bothSides(wire, ...(yield* crowd(scene, wire)))
  })

// Generous: the largest scenarios take a second or two alone, and run four at once, maybe on a busy machine.
const watchdog = Effect.flatMap(Effect.sleep("90 seconds"), () => Effect.die(new Violation("it hangs")))

/** Runs the scenario of `seed`. A broken promise is a defect that names the seed and the stack. */
export const scenario = (
  seed: number,
  major: Major,
  note: (event: string) => void,
): Effect.Effect<void, never, FileSystem.FileSystem | Socket.Socket> =>
  Effect.suspend(() => {
    const dice = new Dice(seed)
    const scene = new Scene(dice, major, dice.oneIn(200) ? 100_000 : dice.pick([4, 16, 64, 500]), note)
    let hasPassed = false
    let run = Effect.map(dice.oneIn(6) ? manyToMany(scene) : oneToOne(scene), () => (hasPassed = true))
    if (dice.oneIn(3)) {
      const operations = dice.pick([1, 1, 2, 3, 7, 20])
      scene.add("forced yields", `every ${operations} steps`)
      run = major.withYieldEvery(operations)(run)
    }
    // Small sizes, so that short data reaches what a buffer does once it is fully grown.
    const settings = Buffers.layer(dice.oneIn(2) ? { capacity: 2, maxCapacity: scene.unit } : {})
    const whole = Effect.gen(function* () {
      const exit = yield* Effect.exit(Effect.scoped(Effect.raceFirst(run, watchdog)))
      // A writer that has died, or that was cut off, fails its closing flush, as it should.
      if (!(hasPassed && scene.hasDied)) yield* exit
      const { inUse } = yield* Buffers.stats
      expect(inUse === 0, () => `${inUse} pooled buffers were not given back`)
    })
    return Effect.matchCauseEffect(Effect.provide(whole, settings), {
      onSuccess: () => Effect.void,
      onFailure: (cause) =>
        Effect.die(new Violation(`seed ${seed}, ${scene.parts.join(" < ")}\n${Cause.pretty(cause)}`)),
    })
  })

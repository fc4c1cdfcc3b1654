// One sender and one receiver. What arrived is exactly a prefix of what was sent, every reported count is true, and,
// unless a writer died, carrying on after each trouble gives the whole.
import { BufReader } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { consume, Progress } from "../consumer.js"
import { bothSides } from "../media.js"
import { produce } from "../producer.js"
import type { Build, Scene } from "../scene.js"
import { buildWire, capacity, expectDelivered } from "../stacks.js"
import { THROWN_DEFECT } from "../trouble.js"

export const transfer = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice } = scene
    const at = new Progress(dice.letters(dice.below(scene.unit * 10)))
    const wire = yield* buildWire(scene, dice.oneIn(8) ? "defects" : "errors")
    const reader = dice.oneIn(4) ? wire.reader : yield* BufReader.make(wire.reader, capacity(scene))
    const send = Effect.flatMap(Effect.exit(produce(scene, wire.writer, at.sent)), (exit) =>
      scene.major.defectsOf(exit)[0] === THROWN_DEFECT ? wire.cut : exit,
    )
    yield* bothSides(wire, send, consume(scene, reader, at))
    if (scene.hasDied) return scene.note("defect")
    expectDelivered(scene, at)
  })

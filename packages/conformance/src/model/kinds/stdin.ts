// Several Stdio layers in a row read one input, and each passes on what it has not consumed through `keepUnread`.
import { Reader, Stdio, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { Progress, readSome } from "../consumer.js"
import type { Dice } from "../dice.js"
import { handOver } from "../handover.js"
import { bothSides } from "../media.js"
import { produce } from "../producer.js"
import type { Build, Scene } from "../scene.js"
import { buildWire, expectDelivered } from "../stacks.js"

const MOST_LAYERS = 5

const noOutput = (): Writer.Writer & Stdio.Attached => ({ ...Writer.discard, isTerminal: false })

const receive = (scene: Scene, dice: Dice, input: Reader.Reader, at: Progress): Build<void> =>
  Effect.gen(function* () {
    let source = input
    const parts: Stdio.Definition = {
      stdin: () => Object.assign(source, { isTerminal: false }),
      stdout: noOutput,
      stderr: noOutput,
      keepUnread: (bytes) => {
        if (bytes.length === 0) return
        scene.note("keepUnread")
        source = Reader.chain(Reader.fromBytes(bytes), source)
      },
    }
    for (let layer = 1; !at.hasEnded; layer++) {
      const scope = yield* Effect.acquireRelease(Scope.make(), Scope.close)
      const { stdin } = yield* Effect.provideService(Stdio.make(parts), Scope.Scope, scope)
      while (!at.hasEnded && (layer === MOST_LAYERS || !dice.oneIn(4))) yield* readSome(scene, dice, stdin, at)
      yield* handOver(scene, dice, stdin, at, Scope.close(scope, Exit.void))
    }
  })

export const stdin = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice } = scene
    const at = new Progress(dice.letters(dice.below(scene.unit * 10)))
    const wire = yield* buildWire(scene, "errors")
    yield* bothSides(wire, produce(scene, wire.writer, at.sent), receive(scene, dice.split(), wire.reader, at))
    expectDelivered(scene, at)
  })

// `Process.output` feeds a child from a random read stack, whose source may fail at any byte. The child gets the whole
// input and its end, or else never sees an end.
import { FileSystem, type IoError, Process, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { existsSync } from "node:fs"
import { join } from "node:path"
import { wire } from "../media.js"
import { type Build, expect, expectWhole, type Scene } from "../scene.js"
import { addStages, READ_STAGES } from "../stacks.js"
import { expectOnly, hardError } from "../trouble.js"

// Each leaves the file "started" when it is about to read, and "complete" once it has met a clean end.
const SCRIPTS = {
  "child that obeys SIGTERM": ": > started; cat && : > complete",
  "child that ignores SIGTERM": "trap '' TERM; : > started; cat && : > complete",
}

export const child = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice } = scene
    const cwd = yield* FileSystem.tempDir()
    const sent = dice.letters(dice.below(scene.unit * 10))
    const [fails, waitsForChild] = [!dice.oneIn(3), !dice.oneIn(4)]
    const failure: Effect.Effect<never, IoError.IoError> = Effect.gen(function* () {
      // Effect 3 hangs if a concurrent `Effect.all` is interrupted before it has begun, which takes forced yields.
      if (scene.hasForcedYields) yield* Effect.sleep(2)
      while (waitsForChild && !existsSync(join(cwd, "started"))) yield* Effect.sleep(2)
      return yield* Effect.fail(hardError())
    })
    const source = Reader.chain(Reader.fromBytes(sent), fails ? Reader.make({ read: () => failure }) : Reader.empty)
    const context = { severity: "retries", isPlain: () => false } as const
    const { reader } = yield* addStages(scene, wire(Writer.discard, source, false), READ_STAGES, 3, context)
    const run = Process.output("sh", ["-c", scene.choose(SCRIPTS)], { cwd, input: reader, closeTimeout: 20 })

    if (fails) {
      scene.add("failing input")
      expectOnly(
        ["StorageFull"],
        [yield* Effect.match(run, { onFailure: (error) => error, onSuccess: () => "success" })],
      )
    } else {
      expectWhole("the child's output", sent, (yield* run).stdout)
    }
    const isComplete = existsSync(join(cwd, "complete"))
    expect(isComplete !== fails, () =>
      fails ? "the child saw a clean end of an input that failed" : "the child saw no end",
    )
  })

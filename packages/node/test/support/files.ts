import { FileSystem } from "@effect-io/core"
import { NodeFileSystem } from "@effect-io/node"
import { describe, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { withRunIf } from "../../../../test/support/systems.js"

/** A test whose `body(directory)`, a generator, runs on `layer` with an empty directory. */
export const testOn = (layer) =>
  withRunIf((name, body) =>
    it.live(name, () =>
      Effect.flatMap(FileSystem.tempDir(), (directory) => Effect.gen(() => body(directory))).pipe(
        Effect.scoped,
        Effect.provide(layer),
      ),
    ),
  )

export const onBothLayers = (title, suite) =>
  describe.each(["layer", "layerBlocking"])(`${title}, on %s`, (name) => suite(testOn(NodeFileSystem[name]), name))

export const failureTag = (effect) => Effect.map(Effect.flip(effect), ({ _tag }) => _tag)

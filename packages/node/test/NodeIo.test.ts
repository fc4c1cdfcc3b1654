import { Stdio } from "@effect-io/core"
import { NodeIo, NodeStdio } from "@effect-io/node"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

// Two of them would each buffer stdout, and so change the order of the output.
it.live.each(["layer", "layerBlocking"])("NodeIo.%s shares its Stdio with NodeStdio's", (name) =>
  Effect.gen(function* () {
    const seen = []
    const user = (layer) =>
      Layer.provide(Layer.effectDiscard(Effect.map(Stdio.Stdio, (stdio) => seen.push(stdio))), layer)
    yield* Effect.provide(Effect.void, Layer.mergeAll(user(NodeIo[name]), user(NodeStdio[name])))
    expect(seen).toHaveLength(2)
    expect(seen[0]).toBe(seen[1])
  }),
)

// A peer stops reading, and a write times out. The connection must then close by itself, and either deliver what it
// accepted or say that it gave up.
import { BufWriter, Reader, Socket, Writer } from "@effect-io/core"
import { MemorySocket } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { identity } from "../certificate.js"
import { abortedAtClose, LOOPBACK, simulated } from "../media.js"
import { type Build, expect, type Scene } from "../scene.js"
import { capacity } from "../stacks.js"
import { expectOnly } from "../trouble.js"

const BLOCK = new Uint8Array(256 * 1024)
const WRITE_TIMEOUT = 10
const CLOSING = { closeTimeout: 10, linger: 10 }

/** More than one, since a busy event loop can time out a write that the system would have taken. */
const TIMEOUTS_IN_A_ROW = 3

type Write = (options: Writer.WriteOptions) => Build<unknown>

const TIMEOUTS: Record<string, (writer: Writer.Writer) => Build<Write>> = {
  "Effect.timeout": (writer) =>
    Effect.succeed((options) => Effect.raceFirst(Writer.writeAll(writer, BLOCK, options), Effect.sleep(WRITE_TIMEOUT))),
  "Writer.withTimeout": (writer) =>
    Effect.map(
      Writer.withTimeout(writer, WRITE_TIMEOUT),
      (timed): Write =>
        (options) =>
          Effect.catchTag(Writer.writeAll(timed, BLOCK, options), "TimedOut", () => Effect.void),
    ),
}

const run = (scene: Scene, isTls: boolean): Build<void> =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen(LOOPBACK, isTls ? { tls: identity() } : {})
    const scenarioScope = yield* Effect.context<Scope.Scope>()
    let peer: Socket.Connection | undefined
    let accepted = 0
    const client = Effect.gen(function* () {
      const tls = isTls ? { ca: identity().cert } : undefined
      const connection = yield* Socket.connect(listener.address, { ...CLOSING, tls })
      peer = yield* Effect.provide(abortedAtClose(listener.accept), scenarioScope)
      const isBuffered = scene.dice.oneIn(2)
      if (isBuffered) scene.add("BufWriter")
      const writer = isBuffered ? yield* BufWriter.make(connection, { ...capacity(scene), ...CLOSING }) : connection
      const write = yield* scene.choose(TIMEOUTS)(writer)
      for (let timeouts = 0; timeouts < TIMEOUTS_IN_A_ROW;) {
        const start = accepted
        yield* write({ onProgress: (total) => void (accepted = start + total) })
        timeouts = accepted === start ? timeouts + 1 : 0
      }
    })
    const exit = yield* Effect.exit(Effect.scoped(client))
    const defects = scene.major.defectsOf(exit)
    expectOnly(["TimedOut"], defects)
    if (defects.length > 0) return scene.note("close gave up")
    yield* exit
    const arrived = yield* Reader.skip(peer!, Infinity)
    expect(arrived >= accepted, () => `the close said nothing, with ${arrived} of ${accepted} bytes`)
  })

const NETWORKS: Record<string, (scene: Scene) => Build<void>> = {
  "memory socket": (scene) => simulated(MemorySocket.layer, run(scene, false)),
  "real socket": (scene) => run(scene, false),
  TLS: (scene) => run(scene, true),
}

export const stalledPeer = (scene: Scene): Build<void> => Effect.suspend(() => scene.choose(NETWORKS)(scene))

// What the tests of sockets share.
import { Reader, Socket } from "@effect-io/core"
import { it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"

export const LOOPBACK = ["127.0.0.1", 0]

/** Gives a function that declares a test from a generator, which runs in a scope, on the real clock, under `layer`. */
export const testsOn = (layer) => (name, body) =>
  it.live(name, () => Effect.provide(Effect.scoped(Effect.gen(body)), layer))

/** The two ends of a new connection, and their listener. */
export const connectedPair = (address = LOOPBACK, { connect = undefined, listen = undefined } = {}) =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen(address, listen)
    const client = yield* Socket.connect(listener.address, connect)
    return { listener, client, server: yield* listener.accept }
  })

/** A path at which nothing exists, in a folder that goes with the scope. */
export const freePath = Effect.map(
  Effect.acquireRelease(
    Effect.sync(() => mkdtempSync(join(tmpdir(), "effect-io-"))),
    (folder) => Effect.sync(() => rmSync(folder, { recursive: true, force: true })),
  ),
  (folder) => join(folder, "s"),
)

export const readText = (reader, length) =>
  Effect.map(Reader.readExact(reader, length), (bytes) => new TextDecoder().decode(bytes))

const PERIOD = Uint8Array.from({ length: 65_521 }, (_, index) => (index * 31 + (index >> 8)) & 0xff)

/** Bytes in which a piece that is lost, repeated or out of place shows. */
export const pattern = (length) => Buffer.alloc(length, PERIOD)

/** Writes until the peer, which must not read, has taken nothing for a while. It gives the count. */
export const fillUp = (connection) =>
  Effect.gen(function* () {
    const bytes = pattern(2 * PERIOD.length)
    let total = 0
    for (let before = -1; total > before;) {
      before = total
      const next = Effect.suspend(() => connection.write(bytes.subarray(total % PERIOD.length)))
      yield* Effect.raceFirst(Effect.forever(Effect.map(next, (count) => (total += count))), Effect.sleep(20))
    }
    return total
  })

import { NodeIo } from "@effect-io/node"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { defectsOf, failuresOf, major, withYieldEvery, yieldNow } from "#test/effect"
import { onPosix } from "../../../test/support/systems.js"
import { KINDS } from "../src/model/kinds.js"
import { scenario } from "../src/model/scenario.js"

/** For each kind: how many scenarios to run, and events that they must reach. */
const RUNS = {
  transfer: [120, "StorageFull", "Interrupted", "defect", "fiber interrupted", "real socket", "gzip", "forced yields"],
  crowd: [15, "fiber interrupted"],
  rewrap: [30, "BufReader.intoParts", "BufWriter.intoParts", "waiting read closed", "idle peer"],
  stdin: [30, "keepUnread", "real file"],
  duplex: [15, "BufDuplex.intoParts", "user's duplex"],
  streams: [20, "BufReader.lines", "Codec.stream", "Text.lines"],
  text: [40, "LimitExceeded", "split surrogate pair"],
  position: [40, "seek", "seekRelative", "Seek.length", "real file"],
  "shared-file": [30, "no buffer", "BufDuplex", "real file"],
  "new-data": [40, "TimedOut", "new data after a failed write", "broadcast"],
  abandoned: [30, "abandoned read", "abandoned write"],
  closing: [60, "sibling failure", "timed-out write", "close gave up", "BufWriter.use", "ManagedRuntime"],
  "stalled-peer": [6, "close gave up"],
  abort: [12, "TLS", "connection aborted"],
  child: [8, "failing input", "child that ignores SIGTERM"],
  "hot-loop": [12, "ManagedRuntime"],
}

// The children are shell scripts.
const kinds = Object.keys(KINDS).filter((kind) => onPosix || kind !== "child")

it.live.each(kinds)("random scenarios of the kind %s break no promise", (kind) =>
  Effect.gen(function* () {
    const [count, ...events] = RUNS[kind]
    const seen = new Set()
    const options = {
      major: { defectsOf, failuresOf, withYieldEvery, yieldNow },
      note: (event) => seen.add(event),
      kind,
      // Before the test's own limit, so that a hang names its seed.
      timeout: 25,
    }
    const missing = () => events.filter((event) => !seen.has(event))
    // Whether a seed reaches a rare event can depend on real timing, so more are tried until each has been reached.
    for (let round = 0; round < 5 && missing().length > 0; round++) {
      const seeds = Array.from({ length: count }, (_, index) => major * 1000 + round * count + index)
      yield* Effect.forEach(seeds, (seed) => scenario(seed, options), { concurrency: 4 })
    }
    expect(missing()).toEqual([])
  }).pipe(Effect.provide(NodeIo.layer)),
)

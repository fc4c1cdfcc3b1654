// A buffer over a socket refills and waits without taking its lock. These stand a scripted socket in for it.
import { Buffer, BufReader, IoError, Reader } from "@effect-io/core"
import { readerOn, report, Signal } from "@effect-io/core/Backend"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { utf8 } from "./support/doubles.js"
import { abandon, fails, givesText, openScope, settle, start } from "./support/running.js"

/** Gives what has been sent, a chunk to a read. An empty chunk is an end of input, and an error stays for good. */
const scriptedSocket = (...chunks) => {
  const arrival = new Signal()
  const blockedOn = () => (chunks.length === 0 ? arrival : undefined)
  const read = ([into], moved) => {
    if (chunks.length === 0) return arrival
    if (chunks[0] instanceof Error) return Effect.fail(chunks[0])
    const bytes = utf8(chunks.shift())
    into.set(bytes)
    return report(moved, bytes.length)
  }
  const send = (chunk) =>
    Effect.andThen(
      Effect.sync(() => (chunks.push(chunk), arrival.notify())),
      settle,
    )
  return readerOn({ read, blockedOn }, { send })
}

it.scoped("R1: a part of an item is not the end of input, and the end is told once", () =>
  Effect.gen(function* () {
    const reader = yield* BufReader.make(scriptedSocket("a\n", "b", "c\n", "", "d", ""))
    for (const line of ["a", "bc", null, "d"]) yield* givesText(BufReader.readLine(reader), line)
  }),
)

it.scoped("R3: a failure is not the end of input", () =>
  Effect.flatMap(BufReader.make(scriptedSocket(new IoError.ConnectionReset())), (reader) =>
    fails(BufReader.readLine(reader), "ConnectionReset"),
  ),
)

it.scoped("H2: waiting reads each get a whole line, and an interrupted one takes nothing", () =>
  Effect.gen(function* () {
    const reader = yield* BufReader.make(scriptedSocket())
    const line = BufReader.readLine(reader)
    yield* abandon(line)
    const [first, second] = [yield* start(line), yield* start(line)]
    for (const chunk of ["ab", "c\nd\n"]) yield* reader.inner.send(chunk)
    yield* givesText(first.join, "abc")
    yield* givesText(second.join, "d")
  }),
)

it.effect.each([
  ["closing", (_, close) => close],
  ["intoParts", (reader) => BufReader.intoParts(reader)],
])("H1: a waiting read is Closed by %s", ([, end]) =>
  Effect.gen(function* () {
    const [reader, close] = yield* openScope(BufReader.make(scriptedSocket()))
    const waiting = yield* start(BufReader.readLine(reader))
    yield* Effect.andThen(end(reader, close), settle)
    expect(waiting.isDone()).toBe(true)
    yield* fails(waiting.join, "Closed")
  }),
)

it.scoped("R3: a grown buffer keeps a part of an item while its socket is idle", () =>
  Effect.gen(function* () {
    const reader = yield* BufReader.make(scriptedSocket("ab"))
    const read = yield* start(Reader.readExact(reader, 3))
    expect(reader.capacity).toBe(8)
    for (const chunk of ["c", ""]) yield* reader.inner.send(chunk)
    yield* givesText(read.join, "abc")
  }).pipe(Effect.provide(Buffer.layer({ capacity: 2, maxCapacity: 8 }))),
)

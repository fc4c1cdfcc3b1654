// The two ways between the public interfaces and drivers: a handle is built on its driver, and a user's own reader or
// writer is given one.
import * as Effect from "effect/Effect"
import { InvalidData } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { forOneCall } from "../bytes/slices.js"
import { chargeYieldBudget } from "../effect/fairness.js"
import { Lock } from "../effect/lock.js"
import { cancelSafe } from "../inflight/call.js"
import { complete, ignoreCount, type Moved, offer, type ReadDriver, type Slices, type WriteDriver } from "./driver.js"
import type { Reader, Seek, Writer } from "./interfaces.js"

const READ_DRIVER = Symbol("effect-io/readDriver")
const WRITE_DRIVER = Symbol("effect-io/writeDriver")
const POSITION = Symbol("effect-io/position")

interface Hidden<E> {
  readonly [READ_DRIVER]?: ReadDriver<E>
  readonly [WRITE_DRIVER]?: WriteDriver<E>
  readonly [POSITION]?: Effect.Effect<number, E>
}

// Not enumerable, so that `{ ...file, write: mine }` is a user's own writer, and its `write` is the one that is called.
const hide = <T extends object>(handle: T, key: symbol, value: unknown): T =>
  Object.defineProperty(handle, key, { value })

export const withReadDriver = <T extends object>(handle: T, driver: ReadDriver<unknown> | undefined): T =>
  hide(handle, READ_DRIVER, driver)

export const withWriteDriver = <T extends object>(handle: T, driver: WriteDriver<unknown> | undefined): T =>
  hide(handle, WRITE_DRIVER, driver)

/** Gives a handle a way to tell its position that, unlike `seek(0, "current")`, keeps its buffer. */
export const withPosition = <T extends object>(handle: T, position: Effect.Effect<number, unknown>): T =>
  hide(handle, POSITION, position)

export const positionOf = <E>(handle: Seek<E>): Effect.Effect<number, E> =>
  (handle as Hidden<E>)[POSITION] ?? Effect.suspend(() => handle.seek(0, "current"))

/** Adds the members of a `Reader` that runs on `driver` to `members`, and gives that object back. */
export const readerOn = <E, T extends object>(driver: ReadDriver<E>, members: T): NoInfer<T> & Required<Reader<E>> => {
  const readVectored = (into: Slices): Effect.Effect<number, E> =>
    complete(() => {
      const slices = forOneCall(into)
      return slices.length === 0 ? 0 : driver.read(slices, ignoreCount)
    })
  const read = (into: Uint8Array): Effect.Effect<number, E> => readVectored([into])
  return withReadDriver(Object.assign(members, { read, readVectored }), driver)
}

/** Adds the members of a `Writer` that runs on `driver` to `members`, and gives that object back. */
export const writerOn = <E, T extends object>(driver: WriteDriver<E>, members: T): NoInfer<T> & Required<Writer<E>> => {
  const writeVectored = (all: Slices): Effect.Effect<number, E> =>
    complete(() => {
      const slices = forOneCall(all)
      return slices.length === 0 ? 0 : offer(driver, slices, ignoreCount)
    })
  const write = (bytes: Uint8Array): Effect.Effect<number, E> => writeVectored([bytes])
  const flush = driver.lock.with(driver.flush)
  const shutdown = driver.lock.with(driver.shutdown)
  return withWriteDriver(Object.assign(members, { write, writeVectored, flush, shutdown }), driver)
}

export const ownReadDriver = <E>(reader: Reader<E>): ReadDriver<E> | undefined => (reader as Hidden<E>)[READ_DRIVER]

export const ownWriteDriver = <E>(writer: Writer<E>): WriteDriver<E> | undefined => (writer as Hidden<E>)[WRITE_DRIVER]

/** The driver of any reader. A user's own gets one that checks its counts. */
export const readDriverOf = <E>(reader: Reader<E>): ReadDriver<E | InvalidData> =>
  ownReadDriver(reader) ?? remembered(userReadDrivers, reader, userReadDriver)

/** The driver of any writer. A user's own gets one that checks its counts, and does not lose them. */
export const writeDriverOf = <E>(writer: Writer<E>): WriteDriver<E | InvalidData> =>
  ownWriteDriver(writer) ?? remembered(userWriteDrivers, writer, userWriteDriver)

const userReadDrivers = new WeakMap<object, unknown>()
const userWriteDrivers = new WeakMap<object, unknown>()

export const remembered = <K extends object, V>(known: WeakMap<object, unknown>, key: K, make: (key: K) => V): V => {
  if (!known.has(key)) known.set(key, make(key))
  return known.get(key) as V
}

const userReadDriver = <E>(reader: Reader<E>): ReadDriver<E | InvalidData> => ({
  read: (into, moved) =>
    Effect.suspend(() =>
      into.length > 1 && reader.readVectored
        ? checked("read", IoSlice.totalLength(into), reader.readVectored(into), moved)
        : checked("read", into[0]!.length, reader.read(into[0]!), moved),
    ),
})

const userWriteDriver = <E>(writer: Writer<E>): WriteDriver<E | InvalidData> => ({
  write: (slices, moved) =>
    cancelSafe(
      Effect.suspend(() =>
        slices.length > 1 && writer.writeVectored
          ? checked("write", IoSlice.totalLength(slices), writer.writeVectored(slices), moved)
          : checked("write", slices[0]!.length, writer.write(slices[0]!), moved),
      ),
    ),
  flush: Effect.suspend(() => writer.flush),
  shutdown: Effect.suspend(() => writer.shutdown),
  lock: new Lock(),
})

export const checked = <E>(
  operation: string,
  offered: number,
  call: Effect.Effect<number, E>,
  moved: Moved,
): Effect.Effect<number, E | InvalidData> =>
  Effect.flatMap(call, (count) => {
    if (!Number.isInteger(count) || count < 0 || count > offered) {
      const reason = `it reported a count of ${String(count)} for a buffer of ${offered} bytes`
      return Effect.fail(new InvalidData({ operation, reason }))
    }
    chargeYieldBudget(count)
    moved(count)
    return Effect.succeed(count)
  })

// A handle is the public interfaces on top of a driver, which it keeps in a hidden property.
import * as Effect from "effect/Effect"
import { forOneCall, type Slices } from "../bytes/slices.js"
import { Lock, Signal } from "../effect/sync.js"
import { type Attempt, complete, ignoreCount, offer, type ReadDriver, type WriteDriver } from "./driver.js"
import type { Reader, Writer } from "./interfaces.js"
import { locate, type Origin } from "./origin.js"

const READ_DRIVER = Symbol("effect-io/readDriver")
const WRITE_DRIVER = Symbol("effect-io/writeDriver")

interface Drivers<E> {
  readonly read: ReadDriver<E>
  readonly write: WriteDriver<E>
}

/** The origin of any handle. One that is not ours has it from a file's or a connection's fields, or from its `inner`. */
export const originOf = (handle: object): Origin | undefined => {
  const driver = ownReadDriver(handle as Reader) ?? ownWriteDriver(handle as Writer)
  if (driver !== undefined) return driver.origin
  const { path, remoteAddress, inner } = handle as Record<string, unknown>
  if (typeof path === "string") return { path }
  if (typeof remoteAddress === "string") return { address: remoteAddress }
  return typeof inner === "object" && inner !== null && inner !== handle ? originOf(inner) : undefined
}

/** `locate`, for the error of a call on `handle`, if there is one. */
export const errorOn = <E>(handle: object, error: E): E =>
  error === undefined ? error : locate(error, originOf(handle))

const attach = <T extends object>(handle: T, key: symbol, value: Drivers<unknown>["read" | "write"] | undefined): T => {
  // A back end's driver may be frozen.
  if (value !== undefined && value.origin === undefined) Reflect.set(value, "origin", originOf(handle))
  return Object.defineProperty(handle, key, { value })
}

// Not enumerable, so that `{ ...file, write: mine }` is a user's own writer, and its `write` is the one that is called.
export const withReadDriver = <T extends object>(handle: T, value: ReadDriver<unknown> | undefined): T =>
  attach(handle, READ_DRIVER, value)

export const withWriteDriver = <T extends object>(handle: T, value: WriteDriver<unknown> | undefined): T =>
  attach(handle, WRITE_DRIVER, value)

/** For a handle that every program shares: each use gets a driver of its own, and so shares no lock. */
export const withFreshDrivers = <T extends object, Kind extends "read" | "write">(
  handle: T,
  kind: Kind,
  get: () => Drivers<never>[Kind],
): T => Object.defineProperty(handle, kind === "read" ? READ_DRIVER : WRITE_DRIVER, { get })

export const ownReadDriver = <E>(reader: Reader<E>): ReadDriver<E> | undefined =>
  (reader as { readonly [READ_DRIVER]?: ReadDriver<E> })[READ_DRIVER]

export const ownWriteDriver = <E>(writer: Writer<E>): WriteDriver<E> | undefined =>
  (writer as { readonly [WRITE_DRIVER]?: WriteDriver<E> })[WRITE_DRIVER]

/** One value for each object, made at first need, for as long as the object lives. */
export const memoize = <K extends object, V>(make: (key: K) => V): ((key: K) => V) => {
  const known = new WeakMap<K, V>()
  return (key) => known.get(key) ?? known.set(key, make(key)).get(key)!
}

/** Remembered, since every read of a user's reader asks, and listing them is slow. */
const symbolsOf = memoize(Object.getOwnPropertySymbols)

/** The driver that another installed copy of this package has hidden in `handle`, if any. */
export const driverOfOtherCopy = <Kind extends "read" | "write">(
  handle: object,
  kind: Kind,
): Drivers<unknown>[Kind] | undefined => {
  const ours = kind === "read" ? READ_DRIVER : WRITE_DRIVER
  const key = symbolsOf(handle).find((key) => key !== ours && key.description === ours.description)
  return key && (handle as Record<symbol, Drivers<unknown>[Kind]>)[key]
}

/** The locks of a user's handle, or of a driver that has none. */
export const readLockOf: (owner: object) => Lock = memoize(() => new Lock())
export const writeLockOf: (owner: object) => Lock = memoize(() => new Lock())

/** The mutex that makes several reads of a driver act as one. */
export const lockOfReads = (driver: ReadDriver<unknown>): Lock =>
  driver.exclusive?.lock ?? driver.readLock ?? readLockOf(driver)

const queueIfAwaited = <E>(attempt: () => Attempt<E>): Attempt<E> => {
  const result = attempt()
  return result instanceof Signal && result.isAwaited ? result.enqueue(complete(attempt)) : result
}

/** One read into any list of slices. It does not come between the reads of another fiber's `readExact`. */
export const readOnce = <E>(driver: ReadDriver<E>, into: Slices): Attempt<E> => {
  const slices = forOneCall(into)
  if (slices.length === 0) return 0
  if (driver.exclusive !== undefined) return driver.read(slices, ignoreCount)
  const lock = lockOfReads(driver)
  const attempt = (): Attempt<E> => driver.read(slices, ignoreCount)
  return queueIfAwaited(() => (lock.isHeld ? lock.with(complete(attempt)) : attempt()))
}

/** One write of any list of slices. */
export const writeOnce = <E>(driver: WriteDriver<E>, all: Slices): Attempt<E> => {
  const slices = forOneCall(all)
  if (slices.length === 0) return 0
  return queueIfAwaited(() => offer(driver, slices, ignoreCount))
}

/** Adds the members of a `Reader` that runs on `driver` to `members`, and gives that object back. */
export const readerOn = <E, T extends object>(driver: ReadDriver<E>, members: T): NoInfer<T> & Required<Reader<E>> => {
  const readVectored = (into: Slices): Effect.Effect<number, E> => complete(() => readOnce(driver, into))
  const read = (into: Uint8Array): Effect.Effect<number, E> => readVectored([into])
  return attach(Object.assign(members, { read, readVectored }), READ_DRIVER, driver)
}

/** Adds the members of a `Writer` that runs on `driver` to `members`, and gives that object back. */
export const writerOn = <E, T extends object>(driver: WriteDriver<E>, members: T): NoInfer<T> & Required<Writer<E>> => {
  const writeVectored = (slices: Slices): Effect.Effect<number, E> => complete(() => writeOnce(driver, slices))
  const write = (bytes: Uint8Array): Effect.Effect<number, E> => writeVectored([bytes])
  // Made on demand, since a server holds these for every idle connection.
  const flush = Effect.suspend(() => driver.lock.with(driver.flush))
  const shutdown = Effect.suspend(() => driver.lock.with(driver.shutdown))
  return attach(Object.assign(members, { write, writeVectored, flush, shutdown }), WRITE_DRIVER, driver)
}

// The drivers of handles that are not ours: a user's own, and those of another installed copy of this package.
import * as Effect from "effect/Effect"
import { InvalidData } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { MAX_PER_CALL, type Slices } from "../bytes/slices.js"
import { type Attempt, complete, type Moved, type ReadDriver, report, type WriteDriver } from "../driver/driver.js"
import {
  driverOfOtherCopy,
  memoize,
  originOf,
  ownReadDriver,
  ownWriteDriver,
  readLockOf,
  writeLockOf,
} from "../driver/handle.js"
import type { Reader, Writer } from "../driver/interfaces.js"
import type { Origin } from "../driver/origin.js"
import { chargeYieldBudget } from "../effect/fairness.js"
import { currentFiber } from "../effect/fiber.js"
import { Lock, type Signal } from "../effect/sync.js"
import { cancelSafe, inUserRead } from "./inFlightCall.js"

/** A user's handle could not pass more on to Node. */
export const capped = (slices: Slices): Slices =>
  IoSlice.totalLength(slices) > MAX_PER_CALL ? IoSlice.take(slices, MAX_PER_CALL) : slices

/** Runs a user's call, and checks and reports its count. */
export const checked = <E>(
  operation: string,
  offered: Slices,
  call: Effect.Effect<number, E>,
  moved: Moved,
  origin: Origin | undefined,
): Effect.Effect<number, E | InvalidData> =>
  Effect.flatMap(call, (count) => {
    const length = IoSlice.totalLength(offered)
    if (!Number.isInteger(count) || count < 0 || count > length) {
      const reason = `it reported a count of ${String(count)} for a buffer of ${length} bytes`
      return Effect.fail(new InvalidData({ operation, reason, ...origin }))
    }
    chargeYieldBudget(count)
    return Effect.succeed(report(moved, count))
  })

const userReadDriver = <E>(reader: Reader<E>): ReadDriver<E | InvalidData> => {
  const origin = originOf(reader)
  const read: ReadDriver<E | InvalidData>["read"] = (all, moved) =>
    Effect.suspend(() => {
      const into = capped(reader.readVectored ? all : [all[0]!])
      inUserRead.add(currentFiber()!)
      return checked("read", into, into.length > 1 ? reader.readVectored!(into) : reader.read(into[0]!), moved, origin)
    })
  return { read, origin, exclusive: { read, lock: readLockOf(reader) } }
}

const userWriteDriver = <E>(writer: Writer<E>): WriteDriver<E | InvalidData> => ({
  origin: originOf(writer),
  write(all, moved) {
    const slices = capped(writer.writeVectored ? all : [all[0]!])
    const write = Effect.suspend(() => (slices.length > 1 ? writer.writeVectored!(slices) : writer.write(slices[0]!)))
    return cancelSafe(checked("write", slices, write, moved, this.origin), slices)
  },
  flush: Effect.suspend(() => writer.flush),
  shutdown: Effect.suspend(() => writer.shutdown),
  lock: writeLockOf(writer),
})

/** Drivers are public, and so the same in every copy. Only the other copy's `Signal` is not known as one here. */
const adopted = <E>(attempt: () => Attempt<E>): Attempt<E> => {
  const result = attempt()
  if (typeof result === "number" || Effect.isEffect(result)) return result
  return Effect.flatMap((result as Signal).changed(), () => complete(() => adopted(attempt)))
}

class AdoptedLock extends Lock {
  constructor(private readonly theirs: Lock) {
    super()
  }

  override get isHeld(): boolean {
    return this.theirs.isHeld
  }

  override with<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    return this.theirs.with(effect)
  }
}

const foreignReadDriver = memoize((reader: Reader<unknown>): ReadDriver<unknown> => {
  const theirs = driverOfOtherCopy(reader, "read")
  if (theirs === undefined) return userReadDriver(reader)
  return {
    read: (into, moved) => adopted(() => theirs.read(into, moved)),
    prompt: theirs.prompt,
    origin: theirs.origin,
  }
})

const foreignWriteDriver = memoize((writer: Writer<unknown>): WriteDriver<unknown> => {
  const theirs = driverOfOtherCopy(writer, "write")
  if (theirs === undefined) return userWriteDriver(writer)
  const { flush, shutdown, prompt, origin } = theirs
  const lock = new AdoptedLock(theirs.lock)
  return { write: (slices, moved) => adopted(() => theirs.write(slices, moved)), flush, shutdown, lock, prompt, origin }
})

/** The driver of any reader. A custom reader gets one that validates its counts. */
export const readDriverOf = <E>(reader: Reader<E>): ReadDriver<E | InvalidData> =>
  ownReadDriver(reader) ?? (foreignReadDriver(reader) as ReadDriver<E>)

/** The driver of any writer. A custom writer gets one that validates its counts, and does not lose them. */
export const writeDriverOf = <E>(writer: Writer<E>): WriteDriver<E | InvalidData> =>
  ownWriteDriver(writer) ?? (foreignWriteDriver(writer) as WriteDriver<E>)

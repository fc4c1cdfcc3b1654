// A fault stands between a handle's callers and its driver, so a faulty handle loses no more on an interruption than
// the handle itself does.
import {
  type Attempt,
  complete,
  Lock,
  type Moved,
  readDriverOf,
  readerOn,
  type Slices,
  writeDriverOf,
  writerOn,
} from "@effect-io/core/Backend"
import { forwardSeeks, withLock } from "@effect-io/core/private"
import * as IoSlice from "@effect-io/core/IoSlice"
import type { Reader } from "@effect-io/core/Reader"
import type { Writer } from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"

export const isReader = (value: unknown): value is Reader<unknown> => Predicate.hasProperty(value, "read")

export const isWriter = (value: unknown): value is Writer<unknown> => Predicate.hasProperty(value, "write")

export type Operation = "read" | "write"

/** How one direction of a handle misbehaves. */
export interface Fault {
  /**
   * Gives the most bytes that a call for `wanted` may move, or an Effect to run before the call is looked at again.
   * It changes nothing by itself: that Effect may be dropped unrun.
   */
  admit(wanted: number): number | Effect.Effect<unknown, unknown>
  /** Told of each call that went through. */
  passed?(count: number): void
  /** Whether its Effects wait for anything. */
  readonly waits?: boolean
}

type Transfer = (slices: Slices, moved: Moved) => Attempt<unknown>

const behind = (fault: Fault, transfer: Transfer): Transfer => {
  const attempt: Transfer = (slices, moved) => {
    const verdict = fault.admit(IoSlice.totalLength(slices))
    if (typeof verdict !== "number") return Effect.flatMap(verdict, () => complete(() => attempt(slices, moved)))
    return transfer(IoSlice.take(slices, verdict), (count) => {
      fault.passed?.(count)
      moved(count)
    })
  }
  return attempt
}

/** A handle that reads, writes and seeks if `inner` does, with a fault of its own in each direction. */
export const withFault = (inner: object, makeFault: (operation: Operation) => Fault): object => {
  const handle = forwardSeeks(inner, { inner }, undefined, true)
  if (isReader(inner)) {
    const source = readDriverOf(inner)
    const fault = makeFault("read")
    const lock = new Lock()
    const read = behind(fault, (into, moved) => source.read(into, moved))
    const prompt = source.prompt && !fault.waits
    readerOn({ read: (into, moved) => withLock(lock, () => read(into, moved)), prompt }, handle)
  }
  if (isWriter(inner)) {
    const target = writeDriverOf(inner)
    const fault = makeFault("write")
    const write = behind(fault, (slices, moved) => target.write(slices, moved))
    const { flush, shutdown, lock } = target
    writerOn({ write, flush, shutdown, lock, prompt: target.prompt && !fault.waits }, handle)
  }
  return handle
}

/** Lets exactly `offset` bytes through, and then puts `obstacle` in the way until it has run to its end `times` times. */
export const atOffset = (offset: number, obstacle: Effect.Effect<unknown, unknown>, times: number): Fault => {
  let distance = offset
  let timesLeft = times
  const meet = Effect.flatMap(Effect.exit(obstacle), (outcome) => {
    timesLeft--
    return outcome
  })
  return {
    admit: (wanted) => (timesLeft <= 0 ? wanted : distance > 0 ? distance : meet),
    passed: (count) => void (distance -= count),
  }
}

// Single calls on the handle under test. They go to its own members, around the library's loops and guards.
import { catchAll } from "@effect-io/core/private"
import { isIoError } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import type { Reader } from "@effect-io/core/Reader"
import type { Writer } from "@effect-io/core/Writer"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { Random } from "../random.js"
import { expectBytes, insist, object, pause, type Trial } from "./check.js"

/** The bytes and the sizes that checks use. */
export class Samples extends Random {
  /** The longest content, for the checks that must outgrow a buffer. */
  readonly large: Uint8Array
  /** A content that is cheap to move a few bytes at a time. */
  readonly small: Uint8Array

  constructor(seed: number, size: number) {
    super(seed)
    this.large = this.bytes(size)
    this.small = this.large.subarray(0, 200)
  }

  /** A size from 1 to `most`, of any order of magnitude. */
  size(most: number): number {
    return Math.floor((most + 1) ** this.fraction())
  }

  /** `bytes` as three slices, with empty ones around them, and in front more than one system call takes. */
  slices(bytes: Uint8Array): Array<Uint8Array> {
    const empty = bytes.subarray(0, 0)
    const first = this.between(0, bytes.length)
    const second = this.between(first, bytes.length)
    const parts = [bytes.subarray(0, first), empty, bytes.subarray(first, second), bytes.subarray(second), empty]
    return [...Array.from({ length: IoSlice.MAX_SLICES }, () => empty), ...parts]
  }
}

const MAX_ATTEMPTS = 1000

/** Runs a read or a write of `offered` bytes, again if it says `Interrupted`, and sees that the count is possible. */
export const counted = (name: string, offered: number, call: Effect.Effect<number, unknown>): Trial<number> => {
  const attempt = (number: number): Effect.Effect<number, unknown> =>
    catchAll(call, (error) => {
      if (!isIoError(error) || error._tag !== "Interrupted") return Effect.fail(error)
      return number < MAX_ATTEMPTS ? attempt(number + 1) : object(`${name} was Interrupted ${number} times in a row`)
    })
  return Effect.tap(attempt(1), (count) =>
    insist(
      Number.isInteger(count) && count >= 0 && count <= offered,
      `${name} gave a count of ${String(count)} for ${offered} bytes`,
    ),
  )
}

export const readOnce = (reader: Reader<unknown>, into: Uint8Array): Trial<number> =>
  counted(
    "read",
    into.length,
    Effect.suspend(() => reader.read(into)),
  )

export const writeOnce = (writer: Writer<unknown>, bytes: Uint8Array): Trial<number> =>
  counted(
    "write",
    bytes.length,
    Effect.suspend(() => writer.write(bytes)),
  )

/** Calls `next` until it gives no bytes, and sees that all it gave is `expected`. It stops a reader that never ends. */
export const expectInput = (next: Trial<Uint8Array>, expected: Uint8Array): Trial<void> =>
  Effect.gen(function* () {
    const actual = new Uint8Array(expected.length + SURPLUS)
    let length = 0
    while (length <= expected.length) {
      const piece = (yield* next).subarray(0, actual.length - length)
      if (piece.length === 0) break
      actual.set(piece, length)
      length += piece.length
    }
    yield* expectBytes("the input", actual.subarray(0, length), expected)
  })

const SURPLUS = 32

/** One read into a new buffer, which gives the bytes. */
export const readPiece = (reader: Reader<unknown>, size: () => number = () => 64): Trial<Uint8Array> =>
  Effect.suspend(() => {
    const into = new Uint8Array(size())
    return Effect.map(readOnce(reader, into), (count) => into.subarray(0, count))
  })

/** Calls `write` with what is left of `content`, until all of it is taken. */
export const writeWith = (content: Uint8Array, write: (rest: Uint8Array) => Trial<number>): Trial<void> =>
  Effect.gen(function* () {
    for (let offset = 0; offset < content.length;) {
      const count = yield* write(content.subarray(offset))
      yield* insist(count > 0, `a write gave 0 after ${offset} bytes`)
      offset += count
    }
  })

/** Runs a vectored call, and sees that it leaves the list as it was. */
export const vectored = (
  name: string,
  slices: ReadonlyArray<Uint8Array>,
  call: (list: ReadonlyArray<Uint8Array>) => Effect.Effect<number, unknown>,
): Trial<number> => {
  const list = [...slices]
  return Effect.tap(
    counted(
      name,
      IoSlice.totalLength(slices),
      Effect.suspend(() => call(list)),
    ),
    () =>
      insist(
        list.length === slices.length && list.every((slice, index) => slice === slices[index]),
        `${name} changed the caller's array`,
      ),
  )
}

/** Starts `call`, and interrupts it a moment later. Each `round` waits for a different moment. */
export const interruptSoon = (call: Effect.Effect<unknown, unknown>, round: number): Trial<void> =>
  Effect.gen(function* () {
    const started = yield* Deferred.make<void>()
    const fiber = yield* Effect.forkScoped(
      Effect.flatMap(Deferred.succeed(started, undefined), () => Effect.ignore(call)),
    )
    yield* Deferred.await(started)
    for (let turn = 0; turn < round ** 2; turn++) yield* Effect.promise(() => Promise.resolve())
    if (round % 2 === 1) yield* pause(0)
    yield* Fiber.interrupt(fiber)
  })

export const INTERRUPTIONS = 6

/** Time for a call that outlives its Effect to show itself. */
export const settle: Effect.Effect<void> = pause(10)

/** The bytes in order of value: what is left to compare when fibers race. */
export const sorted = (bytes: Uint8Array): Uint8Array => Uint8Array.from(bytes).sort()

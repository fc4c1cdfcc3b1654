import * as Seek from "@effect-io/core/Seek"
import * as Effect from "effect/Effect"
import { isReader, isWriter } from "../fault.js"
import { expectInput, readPiece, type Samples, writeOnce } from "./calls.js"
import { type Check, check, expectBytes, expectFailure, expectValue, insist, object, type Trial } from "./check.js"

type Handle = Seek.Seek<unknown>

export type OpenSeek<R> = (content: Uint8Array) => Trial<Handle, R>

const ORIGINS: ReadonlyArray<Seek.From> = ["start", "current", "end"]
const ROUNDS = 40

/** A handle beside what its content and its position should be. */
class Model {
  position = 0

  constructor(
    readonly handle: Handle,
    readonly content: Uint8Array,
  ) {}

  offsetOf(target: number, from: Seek.From): number {
    return target - (from === "start" ? 0 : from === "current" ? this.position : this.content.length)
  }

  seek(target: number, from: Seek.From): Trial<void> {
    const offset = this.offsetOf(target, from)
    const what = `at ${this.position} of ${this.content.length}, seek(${offset}, "${from}")`
    this.position = target
    return Effect.flatMap(this.handle.seek(offset, from), (position) => expectValue(what, position, target))
  }

  expectPosition(): Trial<void> {
    return Effect.flatMap(Seek.position(this.handle), (position) =>
      expectValue("Seek.position", position, this.position),
    )
  }

  /** Does nothing if the handle does not read. */
  read(): Trial<void> {
    if (!isReader(this.handle)) return Effect.void
    return Effect.flatMap(
      readPiece(this.handle, () => 16),
      (piece) => {
        const start = this.position
        this.position += piece.length
        const expected = this.content.subarray(start, start + Math.max(piece.length, 1))
        return expectBytes(`a read at ${start}`, piece, expected)
      },
    )
  }

  write(bytes: Uint8Array): Trial<void> {
    if (!isWriter(this.handle)) return object("the handle has no write")
    return Effect.flatMap(writeOnce(this.handle, bytes), (count) => {
      this.content.set(bytes.subarray(0, count), this.position)
      this.position += count
      return insist(count > 0, `a write at ${this.position} gave 0`)
    })
  }
}

export const seekChecks = <R>(open: OpenSeek<R>, samples: Samples, writable: boolean): Array<Check<R>> => {
  const { large } = samples
  const modelled = (use: (model: Model) => Trial<unknown>): Trial<unknown, R> =>
    Effect.flatMap(
      Effect.suspend(() => open(large.slice())),
      (handle) => use(new Model(handle, large.slice())),
    )
  /** Seeks near and far, from every origin, and does `step` at each place. */
  const wander = (model: Model, step: () => Trial<void>): Trial<void> =>
    Effect.gen(function* () {
      for (let round = 0; round < ROUNDS; round++) {
        const distance = samples.size(large.length) * (samples.chance(0.5) ? 1 : -1)
        yield* model.seek(Math.min(Math.abs(model.position + distance), large.length - 1), ORIGINS[round % 3]!)
        yield* step()
        yield* model.expectPosition()
      }
    })
  const checks = [
    check(
      "Seek",
      "seek gives the new position, counted from the start, the current position or the end",
      modelled((model) => wander(model, () => Effect.void)),
    ),
    check(
      "R10",
      "a read starts where the last seek or read ended, whatever was buffered",
      modelled((model) => wander(model, () => Effect.flatMap(model.read(), () => model.read()))),
    ),
    check(
      "Seek",
      "a seek may pass the end, where there is nothing to read, and leaves the length as it is",
      modelled((model) =>
        Effect.gen(function* () {
          yield* model.seek(large.length + 10, "end")
          yield* model.read()
          yield* model.seek(large.length, "end")
        }),
      ),
    ),
    check(
      "R10",
      "a seek before 0, or by what is not a whole number, is InvalidInput and changes nothing",
      modelled((model) =>
        Effect.gen(function* () {
          yield* model.read()
          for (const target of [-1, 0.5, NaN]) {
            for (const from of ORIGINS) {
              const offset = model.offsetOf(target, from)
              yield* expectFailure(`seek(${offset}, "${from}")`, model.handle.seek(offset, from), "InvalidInput")
              yield* model.expectPosition()
            }
          }
          yield* model.read()
        }),
      ),
    ),
  ]
  const overwriting = check(
    "Seek",
    "a write replaces the bytes at the position, and moves it on",
    modelled((model) =>
      Effect.gen(function* () {
        yield* wander(model, () => model.write(samples.bytes(Math.min(16, large.length - model.position))))
        yield* model.seek(large.length, "end")
        yield* model.seek(0, "start")
        if (isReader(model.handle))
          yield* expectInput(
            readPiece(model.handle, () => large.length),
            model.content,
          )
      }),
    ),
  )
  return writable ? [...checks, overwriting] : checks
}

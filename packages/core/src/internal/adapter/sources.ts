// Drivers of the readers whose bytes come in chunks that someone else makes.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import type { Closed } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { closed } from "../bytes/check.js"
import { scatter } from "../bytes/slices.js"
import { toBytes } from "../bytes/utf8.js"
import { type Attempt, complete, type Moved, type ReadDriver, report, type Slices } from "../driver/driver.js"
import { eager, Later } from "../effect/eager.js"
import type { Pull } from "../effect/portable.js"
import { Call } from "../inflight/call.js"

/** A piece of input. A string stands for its UTF-8. */
export type Chunk = Uint8Array | string

/** What a writer to a queue offers when it is shut down. To any other taker it is an empty chunk. */
export const END_OF_QUEUE: Uint8Array = new Uint8Array(0)

/** Chunks that have arrived and are not yet read. */
class Backlog {
  private chunks: Array<Uint8Array> = []

  get isEmpty(): boolean {
    return this.chunks.length === 0
  }

  /** Held last to first, so that taking one is a `pop`. */
  load(chunks: ReadonlyArray<Chunk>): void {
    this.chunks = chunks
      .map(toBytes)
      .filter((chunk) => chunk.length > 0)
      .reverse()
  }

  takeInto(into: Slices): number {
    let total = 0
    for (let room = into; room.length > 0 && !this.isEmpty;) {
      const chunk = this.chunks.pop()!
      const count = scatter(chunk, room)
      if (count < chunk.length) this.chunks.push(chunk.subarray(count))
      total += count
      room = IoSlice.advance(room, count)
    }
    return total
  }
}

export const iterableDriver = (chunks: Iterable<Chunk>): ReadDriver<never> => {
  const backlog = new Backlog()
  let iterator: Iterator<Chunk> | undefined
  const read = (into: Slices, moved: Moved): Attempt<never> => {
    if (backlog.isEmpty) {
      const next = (iterator ??= chunks[Symbol.iterator]()).next()
      if (next.done) return 0
      backlog.load([next.value])
    }
    // An empty chunk is not the end. Going on in an Effect lets timers through, however many there are.
    return backlog.isEmpty ? complete(() => read(into, moved)) : report(moved, backlog.takeInto(into))
  }
  return { read }
}

/** A driver that owns its pull, so that an interrupted read loses no chunk. The end, and a failure, are final. */
export const pullDriver = <E>(pull: Pull<Chunk, E>): Effect.Effect<ReadDriver<E | Closed>, never, Scope.Scope> =>
  Effect.gen(function* () {
    const backlog = new Backlog()
    let call: Call<number, E> | undefined
    let ending: Attempt<E | Closed> | undefined
    let isClosed = false

    const load: Effect.Effect<number, E> = Effect.flatMap(pull, (chunks) =>
      eager(() => {
        if (chunks === undefined) return (ending = 0)
        backlog.load(chunks)
        return backlog.isEmpty ? new Later(load) : 1
      }),
    )
    const read = (into: Slices, moved: Moved): Attempt<E | Closed> => {
      if (isClosed) return closed("read")
      if (!backlog.isEmpty) return report(moved, backlog.takeInto(into))
      if (ending !== undefined) return ending
      call ??= new Call(load)
      if (call.outcome === undefined) return call.ended
      if (Exit.isFailure(call.outcome)) ending = call.outcome
      call = undefined
      return read(into, moved)
    }
    yield* Effect.addFinalizer(() => {
      isClosed = true
      return call?.interrupt() ?? Effect.void
    })
    return { read }
  })

/** Pulls from an async iterable, and ends it with the scope. */
export const pullAsync = <E>(
  chunks: AsyncIterable<Chunk>,
  onError: (thrown: unknown) => E,
): Effect.Effect<Pull<Chunk, E>, never, Scope.Scope> =>
  Effect.gen(function* () {
    let iterator: AsyncIterator<Chunk> | undefined
    let isWaiting = false
    const next = async (): Promise<ReadonlyArray<Chunk> | undefined> => {
      isWaiting = true
      try {
        const result = await (iterator ??= chunks[Symbol.asyncIterator]()).next()
        return result.done ? undefined : [result.value]
      } finally {
        isWaiting = false
      }
    }
    const end = async (): Promise<unknown> => iterator?.return?.()
    // A generator's `return` queues behind a pending `next`, which may never come: then nobody waits for it.
    yield* Effect.addFinalizer(() =>
      isWaiting ? Effect.sync(() => void end().catch(() => {})) : Effect.asVoid(Effect.promise(end)),
    )
    return Effect.tryPromise({ try: next, catch: onError })
  })

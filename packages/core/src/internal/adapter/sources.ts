// Drivers of the readers whose bytes come in chunks that someone else makes.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import type { Closed } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { closed } from "../bytes/check.js"
import { scatter, type Slices } from "../bytes/slices.js"
import { type Chunk, ChunkEncoder } from "../bytes/utf8.js"
import { type Attempt, complete, type Moved, type ReadDriver, report } from "../driver/driver.js"
import { eager, Later } from "../effect/fastPath.js"
import type { Pull } from "../effect/streams.js"
import { Signal } from "../effect/sync.js"
import { InFlightCall } from "../inflight/inFlightCall.js"

/** What a writer to a queue offers when it is shut down. To any other taker it is an empty chunk. */
export const END_OF_QUEUE: Uint8Array = new Uint8Array(0)

/** Chunks that have arrived and are not yet read. */
class Backlog {
  private chunks: Array<Uint8Array> = []
  private readonly encoder = new ChunkEncoder()

  get isEmpty(): boolean {
    return this.chunks.length === 0
  }

  /** Takes the next chunks, or `undefined` at the end. They are held last to first, so that taking one is a `pop`. */
  load(chunks: ReadonlyArray<Chunk> | undefined): void {
    const bytes = chunks?.map((chunk) => this.encoder.encode(chunk)) ?? [this.encoder.end()]
    this.chunks = bytes.filter((chunk) => chunk.byteLength > 0).reverse()
  }

  takeInto(into: Slices): number {
    let total = 0
    for (let room = into; room.length > 0 && !this.isEmpty;) {
      const chunk = this.chunks.pop()!
      const count = scatter(chunk, room)
      if (count < chunk.byteLength) this.chunks.push(chunk.subarray(count))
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
      backlog.load(next.done ? undefined : [next.value])
      if (next.done && backlog.isEmpty) return 0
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
    const call = new InFlightCall<E>()
    let ending: Attempt<E | Closed> | undefined
    let isClosed = false

    const load: Effect.Effect<number, E> = Effect.flatMap(pull, (chunks) =>
      eager(() => {
        backlog.load(chunks)
        if (chunks === undefined) return (ending = 0)
        return backlog.isEmpty ? new Later(load) : 1
      }),
    )
    const read = (into: Slices, moved: Moved): Attempt<E | Closed> => {
      if (isClosed) return closed("read")
      if (!backlog.isEmpty) return report(moved, backlog.takeInto(into))
      if (ending !== undefined) return ending
      if (call.isIdle) call.start(load, [])
      const state = call.poll()!
      if (state instanceof Signal) return state
      if (Exit.isFailure(state)) ending = state
      return read(into, moved)
    }
    yield* Effect.addFinalizer(() => ((isClosed = true), call.close()))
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

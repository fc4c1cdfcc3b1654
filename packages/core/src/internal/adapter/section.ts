import * as Effect from "effect/Effect"
import { type InvalidData, InvalidInput } from "../../IoError.js"
import { checkSize, unlessInvalid } from "../bytes/check.js"
import { scatter, type Slices } from "../bytes/slices.js"
import { LF } from "../bytes/utf8.js"
import { type Attempt, complete, type Moved, type ReadDriver } from "../driver/driver.js"
import { originOf, ownReadDriver } from "../driver/handle.js"
import type { Reader, Seek } from "../driver/interfaces.js"
import { locate, type Origin } from "../driver/origin.js"
import { checkSeek, seekTarget, withShortcuts } from "../driver/seek.js"
import { Lock } from "../effect/sync.js"
import { capped, checked } from "../inflight/userDrivers.js"
import { contentOf } from "./memory.js"

/** What can be read at any offset, as a `File` can. */
export interface ReadAt<E> {
  /** One read at `offset`. 0 is the end. */
  readAt(into: Uint8Array, offset: number): Effect.Effect<number, E>
  /** Tells its length, for a seek from the end. */
  readonly stat: Effect.Effect<{ readonly size: number }, E>
}

/** The bytes from `start` up to, and not including, `end`. By default, from 0 and to the end of the file. */
export type Range = readonly [start?: number | undefined, end?: number | undefined]

/** A `Cursor`, as far as a section needs to know it. */
export type InMemory = Reader<never> & { readonly _tag: "Cursor" }

const isInMemory = (value: unknown): value is InMemory => (value as Partial<InMemory> | undefined)?._tag === "Cursor"

export const hasSections = (value: unknown): boolean =>
  typeof (value as Partial<ReadAt<unknown>> | undefined)?.readAt === "function" || isInMemory(value)

const readAtOf = <E>(whole: ReadAt<E> | InMemory): ReadAt<E> =>
  isInMemory(whole)
    ? {
        readAt: (into, offset) => Effect.sync(() => scatter(contentOf(whole).subarray(offset), [into])),
        stat: Effect.sync(() => ({ size: contentOf(whole).length })),
      }
    : whole

/** A position of its own in a range of a file. An interrupted read leaves it where it was. */
export class Section<E> implements ReadDriver<E | InvalidData | InvalidInput> {
  readonly prompt: boolean | undefined
  readonly origin: Origin | undefined
  private readonly lock = new Lock()
  private readonly source: ReadAt<E>
  private start: number
  private end: number
  private readonly invalid: InvalidInput | undefined
  private position = 0

  constructor(
    whole: ReadAt<E> | InMemory,
    [start = 0, end = Infinity]: Range,
    /** Whether the range has yet to be moved to the starts of lines. */
    private needsAligning = false,
  ) {
    this.source = readAtOf(whole)
    this.start = start
    this.end = end
    this.prompt = ownReadDriver(whole as Reader<E>)?.prompt
    this.origin = originOf(whole)
    const operation = needsAligning ? "lineSection" : "section"
    const badEnd = end === Infinity ? undefined : checkSize(operation, "end", end, start)
    this.invalid = locate(checkSize(operation, "start", start) ?? badEnd, this.origin)
  }

  /** @internal */
  readonly exclusive: NonNullable<ReadDriver<E | InvalidData | InvalidInput>["exclusive"]> = {
    lock: this.lock,
    read: (into, moved) =>
      this.ifValid(() => {
        const offset = this.start + this.position
        if (offset >= this.end) return Effect.succeed(0)
        const room = capped([into[0]!.subarray(0, this.end - offset)])
        const advance: Moved = (count) => {
          this.position += count
          moved(count)
        }
        return checked("read", room, this.source.readAt(room[0]!, offset), advance, this.origin)
      }),
  }

  read(into: Slices, moved: Moved): Attempt<E | InvalidData | InvalidInput> {
    return this.lock.with(complete(() => this.exclusive.read(into, moved)))
  }

  readonly seek: Seek<E | InvalidInput>["seek"] = withShortcuts(
    (offset, from) =>
      this.lock.with(
        this.ifValid(() =>
          unlessInvalid(locate(checkSeek(offset, from), this.origin), () =>
            Effect.flatMap(from === "end" ? this.length() : Effect.succeed(0), (length) => {
              const target = seekTarget(offset, from, this.position, length)
              return target instanceof InvalidInput
                ? Effect.fail(locate(target, this.origin))
                : Effect.succeed((this.position = target))
            }),
          ),
        ),
      ),
    { length: this.ifValid(() => this.length()) },
  )

  private length(): Effect.Effect<number, E> {
    return Effect.map(this.source.stat, ({ size }) => Math.max(0, Math.min(size, this.end) - this.start))
  }

  private ifValid<E2>(call: () => Effect.Effect<number, E2>): Effect.Effect<number, E | E2 | InvalidInput> {
    return Effect.suspend(() =>
      unlessInvalid(this.invalid, (): Effect.Effect<number, E | E2> =>
        this.needsAligning ? Effect.flatMap(this.align(), call) : call(),
      ),
    )
  }

  private align(): Effect.Effect<void, E> {
    const { source, start, end } = this
    return Effect.flatMap(lineStartFrom(source, start, end), (first) => {
      // With no line of its own it looks no further, or each range inside a long line would read all the rest of that.
      const last =
        first >= end || end === Infinity ? Effect.succeed(Math.max(first, end)) : lineStartFrom(source, end, Infinity)
      return Effect.map(last, (last) => {
        this.start = first
        this.end = last
        this.needsAligning = false
      })
    })
  }
}

const SEARCH_SIZE = 16 * 1024

/** The first offset from `from` on at which a line could start, or else the end of the file. It gives up at `before`. */
const lineStartFrom = <E>(source: ReadAt<E>, from: number, before: number): Effect.Effect<number, E> =>
  Effect.gen(function* () {
    if (from === 0) return 0
    const block = new Uint8Array(SEARCH_SIZE)
    for (let offset = from - 1; offset < before;) {
      const count = yield* source.readAt(block, offset)
      if (!(count > 0)) return Math.max(offset, from)
      const index = block.subarray(0, count).indexOf(LF)
      if (index >= 0) return offset + index + 1
      offset += count
    }
    return before
  })

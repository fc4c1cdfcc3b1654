import {
  type Attempt,
  Lock,
  type Moved,
  type ReadDriver,
  report,
  Signal,
  type Slices,
  type WriteDriver,
} from "@effect-io/core/Backend"
import { joined, scatter, toBytes } from "@effect-io/core/private"
import { Closed } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Effect from "effect/Effect"
import { describeDifference, showBytes } from "./difference.js"
import type { Operation } from "./fault.js"
import { taggedError } from "./taggedError.js"

/** One step of a script, named for what the program under test does. Strings stand for their UTF-8. */
export type Step<E = never> =
  | { readonly read: Uint8Array | string }
  | { readonly write: Uint8Array | string }
  | { readonly readError: E }
  | { readonly writeError: E }

/** The defect of a program that departs from its script. The message says at which step and byte, and how. */
export class ScriptMismatch extends taggedError<"ScriptMismatch", { readonly message: string }>("ScriptMismatch") {}

/** A step that is not over yet. */
interface Pending<E> {
  /** Its place in the script, from 1. */
  readonly number: number
  readonly content: Uint8Array | { readonly error: E }
  done: number
}

/** Plays the other side of a conversation. Reads wait for the writes before them; writes may run ahead of reads. */
export class Script<E> implements ReadDriver<E | Closed>, WriteDriver<E | Closed> {
  readonly lock: Lock = new Lock()
  readonly flush: Effect.Effect<void, Closed> = Effect.suspend(() => this.refusal("flush") ?? Effect.void)
  readonly shutdown: Effect.Effect<void, Closed> = Effect.flatMap(this.flush, () => {
    const step = this.pending.write.at(-1)
    return step === undefined ? Effect.void : this.depart(`the output was shut down, but ${unfinished("write", step)}`)
  })
  /** The next step of each direction is the last of its list. */
  private readonly pending: Record<Operation, Array<Pending<E>>> = { read: [], write: [] }
  private readonly progressed = new Signal()
  private mismatch: ScriptMismatch | undefined
  private isClosed = false

  constructor(steps: ReadonlyArray<Step<E>>) {
    steps.forEach((step, index) => {
      const add = (operation: Operation, content: Pending<E>["content"]): void =>
        void this.pending[operation].push({ number: index + 1, content, done: 0 })
      if ("read" in step) add("read", toBytes(step.read))
      else if ("readError" in step) add("read", { error: step.readError })
      else if ("writeError" in step) add("write", { error: step.writeError })
      else if (step.write.length > 0) add("write", toBytes(step.write))
    })
    this.pending.read.reverse()
    this.pending.write.reverse()
  }

  read(into: Slices, moved: Moved): Attempt<E | Closed> {
    const refusal = this.refusal("read")
    if (refusal !== undefined) return refusal
    const step = this.pending.read.at(-1)
    const awaited = this.pending.write.at(-1)
    if (awaited !== undefined && awaited.number < (step?.number ?? Infinity)) return this.progressed
    if (step === undefined) return 0
    if ("error" in step.content) return this.failWith("read", step, step.content.error)
    // An end of input that no read follows is there for good.
    if (step.content.length === 0 && this.pending.read.length === 1) return 0
    return report(moved, this.advance("read", step.content, scatter(step.content.subarray(step.done), into)))
  }

  write(slices: Slices, moved: Moved): Attempt<E | Closed> {
    const refusal = this.refusal("write")
    if (refusal !== undefined) return refusal
    const step = this.pending.write.at(-1)
    if (step === undefined) return this.depart(`${showBytes(joined(slices))} was written after the last write step`)
    if ("error" in step.content) return this.failWith("write", step, step.content.error)
    const count = Math.min(IoSlice.totalLength(slices), step.content.length - step.done)
    const expected = step.content.subarray(step.done, step.done + count)
    const difference = describeDifference(joined(slices, count), expected, step.done)
    if (difference !== undefined)
      return this.depart(`step ${step.number} writes ${showBytes(step.content)}: ${difference}`)
    return report(moved, this.advance("write", step.content, count))
  }

  /** Ends the conversation, and gives what went wrong with it. Steps that are left count only if it had to be whole. */
  close(mustBeWhole: boolean): ScriptMismatch | undefined {
    this.isClosed = true
    this.progressed.notify()
    if (this.mismatch !== undefined || !mustBeWhole) return this.mismatch
    const write = this.pending.write.at(-1)
    const read = this.pending.read.findLast(({ content }) => "error" in content || content.length > 0)
    const first = read !== undefined && read.number < (write?.number ?? Infinity) ? read : write
    if (first === undefined) return undefined
    return new ScriptMismatch({
      message: `the scope closed, but ${unfinished(first === read ? "read" : "write", first)}`,
    })
  }

  private refusal(operation: string): Effect.Effect<never, Closed> | undefined {
    if (this.isClosed) return Effect.fail(new Closed({ operation }))
    return this.mismatch && Effect.die(this.mismatch)
  }

  private advance(operation: Operation, content: Uint8Array, count: number): number {
    const step = this.pending[operation].at(-1)!
    step.done += count
    if (step.done === content.length) this.finish(operation)
    return count
  }

  private finish(operation: Operation): void {
    this.pending[operation].pop()
    this.progressed.notify()
  }

  private failWith(operation: Operation, step: Pending<E>, error: E): Effect.Effect<never, E> {
    return Effect.suspend(() => {
      if (this.pending[operation].at(-1) === step) this.finish(operation)
      return Effect.fail(error)
    })
  }

  private depart(message: string): Effect.Effect<never> {
    return Effect.suspend(() => {
      this.mismatch ??= new ScriptMismatch({ message })
      this.progressed.notify()
      return Effect.die(this.mismatch)
    })
  }
}

const unfinished = (operation: Operation, { content, done, number }: Pending<unknown>): string =>
  "error" in content
    ? `step ${number} still has a ${operation} to fail`
    : `step ${number} still has ${showBytes(content.subarray(done))} to ${operation}`

import type { FileSystem, IoError, Process, Socket } from "@effect-io/core"
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import type { Dice } from "./dice.js"

export type Services = FileSystem.FileSystem | Socket.Socket | Process.Process

/** A part of a scenario. What it opens lasts until the scenario ends. */
export type Build<A> = Effect.Effect<A, IoError.IoError, Services | Scope.Scope>

/** What the model needs of Effect, and the two majors spell differently. */
export interface Major {
  readonly yieldNow: Effect.Effect<void>
  readonly failuresOf: (exit: Exit.Exit<unknown, unknown>) => ReadonlyArray<unknown>
  readonly defectsOf: (exit: Exit.Exit<unknown, unknown>) => ReadonlyArray<unknown>
  readonly withYieldEvery: (operations: number) => <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
}

export const nextIteration: Effect.Effect<unknown> = Effect.promise(() => new Promise(setImmediate))

/** What the parts of one scenario share. */
export class Scene {
  /** What was built, in words, for the report of a failure. */
  readonly parts: Array<string> = []
  /** What must be true of the parts at the end. Each is given all that was sent. */
  readonly finalChecks: Array<(sent: Uint8Array) => void> = []
  /** Whether a defect has been thrown in, after which only a prefix is promised. */
  hasDied = false
  /** Whether Effect is made to yield every few steps, which makes a short real-time limit meaningless. */
  hasForcedYields = false
  /** While it is set, the sender starts no write, as a peer that has gone idle. */
  senderResumes: Latch | undefined = undefined
  /** Why the scenario failed, if it did so before its scope closed. */
  failure: Cause.Cause<unknown> | undefined = undefined

  constructor(
    readonly dice: Dice,
    readonly major: Major,
    /** The size of a large call or buffer, which follows the size of the data so that each scenario is short. */
    readonly unit: number,
    /** Counts each kind of event, over all scenarios, to show that the model reaches it. */
    readonly note: (event: string) => void,
  ) {}

  add(part: string, detail = ""): void {
    this.note(part)
    this.parts.push(detail === "" ? part : `${part}(${detail})`)
  }

  /** Picks one of the choices, and adds its name to the parts. */
  choose<A>(choices: Record<string, A>): A {
    const name = this.dice.pick(Object.keys(choices))
    this.add(name)
    return choices[name]!
  }

  /** Lets other fibers run for a random number of steps, or until `isOver`. */
  steps(dice: Dice, isOver: () => boolean = () => false): Effect.Effect<void> {
    const { yieldNow } = this.major
    const step = (): Effect.Effect<unknown> => (dice.oneIn(12) ? this.pause(dice) : yieldNow)
    return Effect.gen(function* () {
      for (let steps = dice.size(60); steps > 0 && !isOver(); steps--) yield* step()
    })
  }

  /** A short wait of one of the kinds that Effect treats differently. */
  pause(dice: Dice): Effect.Effect<unknown> {
    if (dice.oneIn(24)) return Effect.sleep(1)
    if (dice.oneIn(3)) return nextIteration
    return dice.oneIn(2) ? Effect.promise(() => Promise.resolve()) : this.major.yieldNow
  }
}

/** Something that happens once, and that fibers can wait for. */
export class Latch {
  open!: () => void
  private readonly opened = new Promise<void>((resolve) => (this.open = resolve))
  readonly wait = Effect.promise(() => this.opened)
}

/** A promise of the library was broken. */
export class Violation extends Error {}

export function expect(condition: boolean, message: () => string): asserts condition {
  if (!condition) throw new Violation(message())
}

/** Checks that `seen` is what `sent` holds at `offset`. */
export const expectAt = (what: string, sent: Uint8Array, offset: number, seen: Uint8Array): void => {
  const due = sent.subarray(offset, offset + seen.length)
  expect(Buffer.compare(seen, due) === 0, () => {
    const at = seen.findIndex((byte, index) => byte !== due[index])
    return `${what}: byte ${offset + at} of ${sent.length} is ${seen[at]}, and should be ${due[at] ?? "the end"}`
  })
}

export const expectWhole = (what: string, sent: Uint8Array, seen: Uint8Array): void => {
  expectAt(what, sent, 0, seen)
  expect(seen.length === sent.length, () => `${what}: it has ${seen.length} bytes of ${sent.length}`)
}

// A simulated machine: what outlives its crashes, and the ways to run something on it.
import { Signal } from "@effect-io/core/Backend"
import {
  type AnyFiber,
  captureRuntime,
  currentFiber,
  currentService,
  hasDefect,
  inScope,
  interruptNow,
  type Tag,
} from "@effect-io/core/private"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import { DEFAULT_WORKING_DIRECTORY, Machine } from "../fs/machine.js"
import { makeTestStdio, type TestStdio } from "../stdio.js"
import { Boot, currentBoot, makeNow } from "./boot.js"
import { HostCrashed } from "./errors.js"
import { describeCause } from "./events.js"
import type { Surroundings } from "./surroundings.js"

const MAX_DOWNTIME_MILLIS = 1000

interface Program {
  readonly effect: Effect.Effect<unknown, unknown, Scope.Scope>
  /** That of the fiber which gave it, so that each start has the same services. */
  readonly runtime: ReturnType<typeof captureRuntime>
  startedOn?: Boot
}

export class Host {
  readonly machine: Machine = new Machine(0, DEFAULT_WORKING_DIRECTORY, false)
  readonly testStdio: TestStdio = makeNow(makeTestStdio({}))
  /** How a program failed, if one has since the last crash. */
  failure: string | undefined
  /** Whether it has crashed, and not been restarted. */
  isDown = false
  private readonly programs: Array<Program> = []
  private current: Boot | undefined
  private crashes = 0
  /** The boots that have crashed, and whose fibers may still be ending. */
  private ending: Array<Boot> = []

  constructor(
    readonly world: Surroundings,
    readonly name: string,
  ) {
    this.machine.disk.syncAll()
  }

  /** After a crash, the machine starts again as soon as something is to run on it. */
  get boot(): Boot {
    return (this.current ??= new Boot(this))
  }

  get bootIfUp(): Boot | undefined {
    return this.current
  }

  /** Whether a fiber of a boot that has crashed has yet to end. */
  get isWindingDown(): boolean {
    return this.ending.some(({ fibers }) => fibers.size > 0)
  }

  note(text: string): void {
    this.world.note(this.name, text)
  }

  /** Notes a call on the disk or the network, which is where a crash may strike. */
  noteCall(text: string): void {
    this.note(text)
    const { conditions, executor } = this.world
    if (this.programs.length === 0 || !conditions.strikes("crashes")) return
    const { boot } = this
    const strike = (): void => {
      if (boot.hasCrashed) return
      this.crash("fault: crash")
      const { crashes } = this
      const restart = (): void => void (this.isDown && this.crashes === crashes && this.restart())
      executor.setTimeout(restart, conditions.random.fraction() * MAX_DOWNTIME_MILLIS)
    }
    executor.setTimeout(strike, conditions.random.chance(0.5) ? 0 : conditions.latency("networkLatency"))
  }

  /** Runs `effect` here for the running fiber. */
  run<A, E>(effect: Effect.Effect<A, E>): Effect.Effect<A, E | HostCrashed> {
    return Effect.uninterruptibleMask((restore) => {
      const { boot } = this
      const scope = currentService(Scope.Scope as Tag<Scope.Scope>)
      if (scope === undefined) return this.runInFiber(boot, effect, restore)
      return Effect.flatMap(boot.partOf(scope), (part) => this.runInFiber(boot, inScope(effect, part), restore))
    })
  }

  addProgram(effect: Program["effect"]): void {
    const program = { effect, runtime: captureRuntime() }
    this.programs.push(program)
    this.note("start")
    this.start(program)
  }

  crash(event = "crash"): void {
    this.note(event)
    this.powerOff()
    this.machine.crash(this.world.conditions.random.fraction())
  }

  /** Stops all that runs here, and leaves the disk as it is. */
  powerOff(): void {
    const boot = this.current
    this.current = this.failure = undefined
    this.isDown = true
    this.crashes++
    if (boot === undefined) return
    this.ending = [...this.ending.filter(({ fibers }) => fibers.size > 0), boot]
    boot.crash()
  }

  restart(): void {
    if (!this.isDown) this.crash()
    this.isDown = false
    this.note("restart")
    for (const program of this.programs) if (program.startedOn !== this.boot) this.start(program)
  }

  private start(program: Program): void {
    const boot = (program.startedOn = this.boot)
    program.runtime(boot.services)(Effect.scoped(program.effect), (exit) => {
      if (boot.hasCrashed) return
      if (Exit.isSuccess(exit)) return this.note("the program has ended")
      this.note((this.failure = `the program has failed: ${describeCause(exit.cause)}`))
      if (hasDefect(exit.cause)) this.world.end(Exit.failCause(exit.cause).pipe(Effect.orDie))
    })
  }

  private runInFiber<A, E>(
    boot: Boot,
    effect: Effect.Effect<A, E>,
    restore: <X, Y>(wait: Effect.Effect<X, Y>) => Effect.Effect<X, Y>,
  ): Effect.Effect<A, E | HostCrashed> {
    const { name } = this
    const crashed = Effect.suspend(() => Effect.fail(new HostCrashed({ host: name, message: `${name} has crashed` })))
    if (boot.hasCrashed) return crashed
    const caller = currentFiber()!
    const ended = new Signal()
    let outcome: Exit.Exit<A, E> | undefined
    const deliver = (exit: Exit.Exit<A, E>): void => {
      if (!boot.hasCrashed) outcome ??= exit
      ended.notify()
    }
    // The fiber stays for as long as those that it has forked, so that they live as long as the caller's own would.
    const body = Effect.awaitAllChildren(Effect.onExit(effect, (exit) => Effect.sync(() => deliver(exit))))
    const fiber: AnyFiber = captureRuntime()(boot.services)(body, deliver)
    boot.adopt(fiber)
    boot.callers.set(ended, currentBoot())
    const result: Effect.Effect<A, E | HostCrashed> = Effect.suspend(() => {
      if (outcome !== undefined) return outcome
      return boot.hasCrashed ? crashed : Effect.flatMap(ended.changed(), () => result)
    })
    return Effect.onExit(restore(result), () => {
      boot.callers.delete(ended)
      if (boot.hasCrashed) return Effect.void
      if (outcome === undefined) return Effect.asVoid(Fiber.interrupt(fiber))
      if (boot.fibers.has(fiber)) caller.addObserver(() => interruptNow(fiber))
      return Effect.void
    })
  }
}

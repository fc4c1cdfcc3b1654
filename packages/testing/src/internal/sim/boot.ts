// One life of a host, from when it starts until it crashes: its services, and the fibers that use them.
import type { Signal, WriteDriver } from "@effect-io/core/Backend"
import { FileSystem } from "@effect-io/core/FileSystem"
import { Closed, type IoError } from "@effect-io/core/IoError"
import {
  type AnyFiber,
  catchAllCause,
  type CloseableScope,
  currentService,
  inScope,
  interruptNow,
  joined,
  makeTag,
  syscall,
  type Tag,
} from "@effect-io/core/private"
import { Socket } from "@effect-io/core/Socket"
import { Stdio } from "@effect-io/core/Stdio"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { Controls, controlsOf } from "../fs/controls.js"
import { refuse } from "../fs/errno.js"
import type { Operation } from "../fs/faults.js"
import type { Bus, Machine, Paths } from "../fs/machine.js"
import { fileSystemOn } from "../fs/service.js"
import { datagramsOn } from "../net/datagrams.js"
import { streamsOn } from "../net/streams.js"
import { stdioOn, type TestStdio, TestStdioTag } from "../stdio.js"
import type { Source } from "../transcript.js"
import { describeCause, preview } from "./events.js"
import { HostStack } from "./network.js"
import type { Surroundings } from "./surroundings.js"

/** The service through which `on`, `host`, `crash` and the rest reach the simulation that they run in. */
export interface Simulation {
  /** Tells it from other services. */
  readonly _tag: "Simulation"
}

export const SimulationTag: Tag<Simulation> = makeTag<Simulation>("@effect-io/testing/Simulation")

/** The boot on which the running fiber is. */
export const currentBoot = (): Boot | undefined => currentService(SimulationTag) as Boot | undefined

/** Makes something in memory that needs no closing. It runs outside the simulation, so no fiber sees it half made. */
export const makeNow = <A>(make: Effect.Effect<A, never, Scope.Scope>): A =>
  Effect.runSync(Effect.flatMap(Scope.make(), (scope) => inScope(make, scope)))

const interrupted = (): Exit.Exit<never> => Effect.runSyncExit(Effect.interrupt)

/** What outlives a boot. */
interface Hardware {
  readonly world: Surroundings
  readonly name: string
  readonly machine: Machine
  readonly testStdio: TestStdio
  note(text: string): void
  noteCall(text: string): void
}

export class Boot implements Simulation, Bus {
  readonly _tag = "Simulation"
  readonly stack: HostStack
  readonly services: Context.Context<never>
  /** Its fibers, each with what it last waited on. */
  readonly fibers: Map<AnyFiber, object | undefined> = new Map()
  /** The parts of callers' scopes that hold what `on` has opened here. */
  private readonly scopes: Set<CloseableScope> = new Set()
  /** Those who wait for `on`: how to wake each, and where it runs. */
  readonly callers: Map<Signal, Boot | undefined> = new Map()
  hasCrashed = false

  constructor(readonly host: Hardware) {
    this.stack = new HostStack(host.world.network, host.name, (text) => this.noteCall(text))
    const stdio = makeNow(stdioOn(host.testStdio, {}, (driver, source) => this.whilePowered(driver, source)))
    this.services = Context.empty().pipe(
      Context.add(SimulationTag, this),
      Context.add(FileSystem, fileSystemOn(host.machine, this)),
      Context.add(Controls, controlsOf(host.machine)),
      Context.add(Socket, { ...streamsOn(this.stack), openUdp: datagramsOn(this.stack) }),
      Context.add(Stdio, stdio),
      Context.add(TestStdioTag, host.testStdio),
    )
  }

  /** As on Node's thread pool, a call takes time, and an interruption waits for it. */
  call<A>(operation: Operation, paths: Paths, run: () => A): Effect.Effect<A, IoError> {
    const { machine, world } = this.host
    const perform = (): Exit.Exit<A, IoError> => {
      const isFailing = world.conditions.strikes("diskErrors")
      const outcome = machine.perform(world.executor.millis, operation, paths, isFailing ? () => refuse("EIO") : run)
      if (outcome !== undefined) this.noteCall(`${operation} ${paths.join(" to ")}${describeOutcome(outcome)}`)
      return outcome ?? interrupted()
    }
    return syscall<A, IoError>((done) => {
      if (this.hasCrashed) return done(this.afterCrash(operation, paths[0]))
      const finish = (): void => done(this.hasCrashed ? interrupted() : perform())
      world.executor.setTimeout(finish, world.conditions.latency("diskLatency"))
    }, false)
  }

  split(size: number): number {
    return this.host.world.conditions.split(size)
  }

  /** A scope that closes with `scope`, or at the crash if that comes first. */
  partOf(scope: Scope.Scope): Effect.Effect<Scope.Scope> {
    return Effect.tap(Scope.make(), (part) => {
      this.scopes.add(part)
      return Scope.addFinalizerExit(scope, (exit) => {
        if (this.hasCrashed) return Effect.void
        this.scopes.delete(part)
        return catchAllCause(Scope.close(part, exit), (cause) =>
          this.hasCrashed ? Effect.void : Effect.failCause(cause),
        )
      })
    })
  }

  adopt(fiber: AnyFiber): void {
    if (this.fibers.has(fiber)) return
    this.fibers.set(fiber, undefined)
    fiber.addObserver(() => this.fibers.delete(fiber))
  }

  /** Cuts it off from its disk and the network, and then interrupts its fibers. */
  crash(): void {
    this.hasCrashed = true
    this.stack.unplug()
    const interruptAll = (): void => [...this.fibers.keys()].forEach(interruptNow)
    interruptAll()
    // A fiber is known from its first operation, and some may have been forked that have not had that.
    this.host.world.executor.setImmediate(interruptAll)
    for (const scope of this.scopes)
      this.host.world.start(this.services, Effect.exit(Scope.close(scope, interrupted())))
    for (const caller of this.callers.keys()) caller.notify()
  }

  private noteCall(text: string): void {
    if (!this.hasCrashed) this.host.noteCall(text)
  }

  /** The crashed program must not get a failure, which it could catch. Whoever else has kept a handle does. */
  private afterCrash(operation: string, path: string): Exit.Exit<never, Closed> {
    if (currentBoot() === this) return interrupted()
    return Exit.fail(new Closed({ operation, path, reason: `${this.host.name} has crashed since this was opened` }))
  }

  private whilePowered(driver: WriteDriver<IoError>, source: Source): WriteDriver<IoError> {
    return {
      ...driver,
      write: (slices, moved) => {
        if (this.hasCrashed) return this.afterCrash("write", `<${source}>`)
        this.host.note(`${source}: ${preview(joined(slices), 80)}`)
        return driver.write(slices, moved)
      },
    }
  }
}

const describeOutcome = (outcome: Exit.Exit<unknown, IoError>): string => {
  if (Exit.isFailure(outcome)) return `: ${describeCause(outcome.cause)}`
  return typeof outcome.value === "number" ? `: ${outcome.value} bytes` : ""
}

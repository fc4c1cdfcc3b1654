import { type DurationInput, Lock, readerOn, Signal, writerOn } from "@effect-io/core/Backend"
import { callback, DEFAULT_CLOSE_TIMEOUT, type Launched, type Lease, startFiber } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import type { Child, Output, SignalName, Status } from "@effect-io/core/Process"
import type { Reader } from "@effect-io/core/Reader"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { ChildProcess } from "node:child_process"
import type { Readable, Writable } from "node:stream"
import { hasReader, takeStdin } from "../drivers/nativeSocket.js"
import { SocketReader } from "../drivers/socketReader.js"
import { SocketWriter } from "../drivers/socketWriter.js"
import { ProcessGroup } from "./group.js"
import { checkSignal } from "./signals.js"
import { pause } from "../fs/polling.js"

/** How long the rest of a group has to die of SIGKILL. */
const KILL_MILLIS = 500

/** Node's pipes to a child are sockets, which have more ways than a pipe to say that the reader has left. */
const asPipeError = (error: IoError.IoError): IoError.IoError =>
  error._tag === "ConnectionReset" || error._tag === "NotConnected"
    ? new IoError.BrokenPipe({ operation: error.operation, path: error.path, code: error.code, cause: error.cause })
    : error

/** How a child was started. */
export interface Launch {
  readonly command: string
  /** Its place in a scope, if it has one. */
  readonly lease: Lease | undefined
  readonly closeTimeout: DurationInput | undefined
  readonly isGroup: boolean
  /** Our end of the one pipe that serves both of its outputs, if there is one. */
  readonly sharedPipe: Readable | undefined
}

/** A child that has started. Make it in the step that spawned it: Node drops the output that nobody listens to. */
export class RunningChild implements Launched {
  private readonly exited = new Signal()
  private readonly command: string
  private readonly closeTimeout: DurationInput
  private readonly group: ProcessGroup | undefined
  private readonly stdinPipe: Writable | null
  private readonly stdoutPipe: Readable | null
  private readonly stdin: SocketWriter | undefined
  private readonly stdout: SocketReader | undefined
  private readonly stderr: SocketReader | undefined
  private status: Status | undefined
  private killFailure: unknown
  /** Told of output and of the exit, for `shortOutput`. */
  private onChange: (() => void) | undefined = undefined

  constructor(
    private readonly child: ChildProcess,
    { command, lease, closeTimeout, isGroup, sharedPipe }: Launch,
  ) {
    this.command = command
    this.closeTimeout = closeTimeout ?? DEFAULT_CLOSE_TIMEOUT
    this.stdoutPipe = sharedPipe ?? child.stdout
    const options = { details: { path: command }, lease, onArrival: () => this.onChange?.() }
    this.stdinPipe = takeStdin(child)
    this.stdin = this.stdinPipe ? new SocketWriter(this.stdinPipe, options) : undefined
    this.stdout = this.stdoutPipe ? new SocketReader(this.stdoutPipe, options) : undefined
    this.stderr = child.stderr ? new SocketReader(child.stderr, options) : undefined
    // Node would first shut down our side, which nothing was written to.
    for (const pipe of [this.stdoutPipe, child.stderr]) pipe?.on("end", pipe.destroy)
    // Once a child has started, only `kill` causes this event, and it does so before it returns.
    child.on("error", (error) => (this.killFailure = error))
    // Not `close`, which also waits for the end of both outputs.
    child.once("exit", (code, signal) => {
      this.status = signal === null ? { code: code!, signal } : { code: null, signal }
      if (this.stdinPipe && hasReader(this.stdinPipe) === false) this.stdinPipe.destroy()
      this.group?.noteLeaderExit()
      this.exited.notify()
      this.onChange?.()
    })
    // With the child reaped, its group gone and every pipe closed, the scope has nothing left to do. Output that was read ahead stays.
    let awaited = 0
    const awaitOne = (): (() => void) => (awaited++, () => void (--awaited === 0 && lease?.end()))
    for (const part of [child, this.stdinPipe, sharedPipe]) part?.once("close", awaitOne())
    const onGone = isGroup ? awaitOne() : undefined
    this.group = onGone && new ProcessGroup(child.pid!, () => (onGone(), this.exited.notify()))
  }

  handle(): Child {
    return {
      pid: this.child.pid!,
      stdin: this.input(),
      stdinHasReader: Effect.sync(() => this.stdinPipe !== null && hasReader(this.stdinPipe) === true),
      stdout: this.output("stdout"),
      stderr: this.output("stderr"),
      wait: this.wait,
      kill: (signal = "SIGTERM") => Effect.suspend(() => this.send(signal)),
    }
  }

  shortOutput(limit: number): Effect.Effect<Output | undefined> {
    return callback((resume) => {
      this.onChange = () => {
        const [stdout, stderr] = [this.stdout?.holdsAll(limit) ?? true, this.stderr?.holdsAll(limit) ?? true]
        const output = stdout === true && stderr === true ? this.outputIfExited() : undefined
        if (output === undefined && stdout !== false && stderr !== false) return
        this.onChange = undefined
        resume(Effect.succeed(output))
      }
      this.onChange()
    })
  }

  /** Ends the child and reaps it. A child that may not be signalled is let go, and that is a defect. */
  stop(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    return Effect.suspend(() => {
      // The signal goes first, or the child would take the end of its input for a proper one.
      const sent = this.isOver ? Effect.void : this.send("SIGTERM")
      // A pipe cannot carry a failure, so input that is not complete stays open for as long as the child lives.
      if (Exit.isSuccess(exit) && this.stdin?.isComplete) this.stdinPipe?.destroy()
      this.stdin?.refuseCallers()
      // While it cleans up, the child must neither wait on a full pipe nor die of a broken one.
      this.stdout?.discard()
      this.stderr?.discard()
      if (this.isOver) return (this.release(), Effect.void)
      return Effect.ensuring(
        Effect.asVoid(Effect.orDie(Effect.flatMap(sent, () => this.reap()))),
        Effect.sync(() => this.release()),
      )
    })
  }

  private reap(): Effect.Effect<unknown, IoError.IoError> {
    this.group?.hurry()
    if (this.isOver) return Effect.void
    const afterTimeout = Effect.flatMap(Effect.sleep(this.closeTimeout), () => this.send("SIGKILL"))
    return Effect.flatMap(untilFirst(this.over, afterTimeout), () =>
      // A member that may not be signalled would be waited for without end.
      this.isOver ? Effect.void : Effect.flatMap(this.wait, () => untilFirst(this.over, pause(KILL_MILLIS))),
    )
  }

  private release(): void {
    this.stdinPipe?.destroy()
    this.stdoutPipe?.destroy()
    this.child.stderr?.destroy()
    this.child.unref()
    this.group?.abandon()
  }

  private outputIfExited(): Output | undefined {
    const { status, stdout, stderr } = this
    return (
      status && { status, stdout: stdout?.unread ?? new Uint8Array(0), stderr: stderr?.unread ?? new Uint8Array(0) }
    )
  }

  private readonly wait: Effect.Effect<Status> = Effect.suspend(() =>
    this.status === undefined ? Effect.flatMap(this.exited.changed(), () => this.wait) : Effect.succeed(this.status),
  )

  private get isOver(): boolean {
    return this.status !== undefined && (this.group?.isGone ?? true)
  }

  private readonly over: Effect.Effect<void> = Effect.suspend(() =>
    this.isOver ? Effect.void : Effect.flatMap(this.exited.changed(), () => this.over),
  )

  /** Sends the signal now, and gives the outcome. */
  private send(signal: SignalName): Effect.Effect<void, IoError.IoError> {
    const invalid = checkSignal("kill", signal)
    if (invalid !== undefined) return Effect.fail(invalid)
    this.killFailure = undefined
    try {
      if (this.group === undefined) this.child.kill(signal as NodeJS.Signals)
      else this.group.signal(signal)
    } catch (thrown) {
      this.killFailure = thrown
    }
    if (this.killFailure === undefined) return Effect.void
    return Effect.fail(IoError.fromUnknown(this.killFailure, { operation: "kill", path: this.command }))
  }

  private input(): Writer.Writer {
    if (this.stdin !== undefined) return Writer.mapError(writerOn(this.stdin, {}), asPipeError)
    const refuse = this.notPiped("write", "stdin")
    return writerOn({ write: () => refuse, flush: refuse, shutdown: refuse, lock: new Lock() }, {})
  }

  private output(name: "stdout" | "stderr"): Reader {
    return readerOn(this[name] ?? { read: () => this.notPiped("read", name) }, {})
  }

  private notPiped(operation: string, name: string): Effect.Effect<never, IoError.IoError> {
    const reason = `the child's ${name} is not a pipe`
    return Effect.suspend(() => Effect.fail(new IoError.InvalidInput({ operation, path: this.command, reason })))
  }
}

/** A race inside a finalizer. It has a fiber of its own, because there the loser can still be interrupted. */
const untilFirst = <E>(a: Effect.Effect<unknown>, b: Effect.Effect<unknown, E>): Effect.Effect<unknown, E> =>
  callback((resume) => void startFiber(Effect.raceFirst(a, b), resume))

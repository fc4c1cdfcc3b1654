import { Signal } from "@effect-io/core/Backend"
import { InvalidInput } from "@effect-io/core/IoError"
import type { SignalName } from "@effect-io/core/Process"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { constants } from "node:os"
import { isMainThread } from "node:worker_threads"
import { LONGEST_DELAY } from "../timer.js"

export const checkSignal = (operation: string, name: string): InvalidInput | undefined =>
  Object.hasOwn(constants.signals, name)
    ? undefined
    : new InvalidInput({ operation, reason: `this system has no signal ${JSON.stringify(name)}` })

const checkCatchable = (name: string): InvalidInput | undefined =>
  name === "SIGKILL" || name === "SIGSTOP"
    ? new InvalidInput({ operation: "signals", reason: `${name} cannot be caught` })
    : checkSignal("signals", name)

export const listen = (
  names: ReadonlyArray<SignalName>,
): Effect.Effect<Effect.Effect<SignalName>, InvalidInput, Scope.Scope> =>
  Effect.suspend(() => {
    const invalid = names.map(checkCatchable).find((error) => error !== undefined)
    if (invalid !== undefined) return Effect.fail(invalid)
    if (!isMainThread) {
      const reason = "a Worker gets no signals: listen on the main thread"
      return Effect.fail(new InvalidInput({ operation: "signals", reason }))
    }

    const received: Array<SignalName> = []
    const arrived = new Signal()
    const onSignal = (name: SignalName): void => {
      received.push(name)
      arrived.notify()
    }
    const next: Effect.Effect<SignalName> = Effect.suspend(() =>
      received.length > 0 ? Effect.succeed(received.shift()!) : Effect.flatMap(arrived.changed(), () => next),
    )
    const start = Effect.sync(() => {
      for (const name of names) process.on(name, onSignal)
      // A listener alone does not keep Node running, and a program that waits for a signal has not finished.
      return setInterval(() => {}, LONGEST_DELAY)
    })
    const stop = (keepAlive: NodeJS.Timeout): Effect.Effect<void> =>
      Effect.sync(() => {
        clearInterval(keepAlive)
        for (const name of names) process.off(name, onSignal)
      })
    return Effect.as(Effect.acquireRelease(start, stop), next)
  })

import { type DurationInput, Lock, type WriteDriver } from "@effect-io/core/Backend"
import type { IoError } from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type { Call } from "../fs/calls.js"
import { regularDriver } from "../fs/descriptor.js"
import { SocketWriter } from "../drivers/socketWriter.js"
import { standardStream } from "./standardStream.js"

/** Descriptor 1 or 2. Closing waits for what was accepted, and leaves the descriptor open. */
export interface StandardOutput {
  readonly driver: WriteDriver<IoError>
  readonly isTerminal: boolean
  close(exit: Exit.Exit<unknown, unknown>, timeout: DurationInput | undefined): Effect.Effect<void, IoError>
}

export const openOutput = (name: "stdout" | "stderr", call: Call): StandardOutput => {
  const { fd, path, isTerminal, stream } = standardStream(name)
  if (stream !== undefined) {
    // `console.log` writes to the same stream, and one descriptor can have only one.
    const driver = new SocketWriter(stream, { shared: true, details: { path } })
    return { driver, isTerminal, close: (exit, timeout) => driver.close(exit, timeout) }
  }
  const file = regularDriver(fd, path, call)
  const driver: WriteDriver<IoError> = {
    // With no offset, it writes where the descriptor stands, which other processes may share.
    write: (slices, moved) => file.write(slices, undefined, moved),
    flush: Effect.void,
    shutdown: Effect.void,
    lock: new Lock(),
    prompt: true,
  }
  return { driver, isTerminal, close: () => driver.lock.with(Effect.void) }
}

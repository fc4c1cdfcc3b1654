import { execFile } from "node:child_process"
import { promisify } from "node:util"

/**
 * Runs the body of a generator on the built packages, in a process of its own, and gives its stdout. A typed failure
 * is printed there.
 */
export const runProgram = async (body, launcher = []) => {
  const program = `
    import { Copy, Reader, Socket, Writer } from "@effect-io/core"
    import { NodeSocket } from "@effect-io/node"
    import * as Effect from "effect/Effect"
    import { createHook, executionAsyncResource } from "node:async_hooks"
    import { once } from "node:events"
    import * as Fs from "node:fs"
    import * as Net from "node:net"
    const main = Effect.scoped(Effect.gen(function* () {${body}\n}))
    Effect.runPromise(Effect.provide(Effect.catchAll(main, (error) => Effect.sync(() => console.log(error))), NodeSocket.layer))`
  const [command, ...args] = [...launcher, process.execPath, "--input-type=module", "--eval", program]
  return (await promisify(execFile)(command, args, { cwd: import.meta.dirname, timeout: 25_000 })).stdout
}

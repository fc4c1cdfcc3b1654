// Where the three streams of a child lead.
import { type Loan, lendDescriptor } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import type { Redirect, SpawnOptions } from "@effect-io/core/Process"
import fs from "node:fs"
import type { Socket } from "node:net"

type Stream = Redirect | number | Socket

/** Whether both outputs go to one pipe, which Node cannot make. */
export const needsSharedPipe = ({ mergeStderr, stdout = "pipe", stdoutTo }: SpawnOptions): boolean =>
  mergeStderr === true && stdout === "pipe" && stdoutTo === undefined

/** Node cannot move an offset back, but Linux can open the same file afresh. */
const reopen = ({ descriptor, path }: Loan, direction: "read" | "write"): number => {
  try {
    if (process.platform === "linux") {
      return fs.openSync(
        `/proc/self/fd/${descriptor}`,
        direction === "read" ? fs.constants.O_RDONLY : fs.constants.O_WRONLY,
      )
    }
  } catch {
    // Refused below.
  }
  const reason =
    "an append or an earlier child has moved the file's descriptor, which Node cannot move back: open it again"
  throw new IoError.InvalidInput({ operation: "spawn", path, reason })
}

/**
 * Calls `start` with Node's `stdio` option. That is synchronous, so no file can close in between. It throws the
 * `IoError` of a file that cannot be given.
 */
export const withRedirects = <A>(
  options: SpawnOptions,
  sharedPipe: Socket | undefined,
  start: (stdio: Array<Stream>) => A,
): A => {
  const loans: Array<Loan> = []
  const reopened: Array<number> = []
  const streamOf = (
    file: SpawnOptions["stdinFrom"],
    direction: "read" | "write",
    otherwise: Stream = "pipe",
  ): Stream => {
    if (file === undefined) return otherwise
    const loan = lendDescriptor(file, direction)
    if (IoError.isIoError(loan)) throw loan
    loans.push(loan)
    return loan.isAtPosition ? loan.descriptor : reopened[reopened.push(reopen(loan, direction)) - 1]!
  }
  try {
    const stdin = streamOf(options.stdinFrom, "read", options.stdin)
    const stdout = sharedPipe ?? streamOf(options.stdoutTo, "write", options.stdout)
    const isMerged = options.mergeStderr || (options.stderrTo !== undefined && options.stderrTo === options.stdoutTo)
    const stderr = isMerged ? (stdout === "inherit" ? 1 : stdout) : streamOf(options.stderrTo, "write", options.stderr)
    const started = start([stdin, stdout, stderr])
    for (const loan of loans) loan.noteUse()
    return started
  } finally {
    for (const descriptor of reopened) fs.closeSync(descriptor)
  }
}

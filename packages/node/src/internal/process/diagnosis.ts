// The system gives the same few errors for the folder, the program and its interpreter. This finds the one at fault.
import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import { constants, promises as fs } from "node:fs"
import { pooled } from "../fs/calls.js"
import { BATCH_FILE_ADVICE, candidatesOf, interpreterOf, isBatchFile } from "./program.js"

const AMBIGUOUS_CODES: ReadonlyArray<string | undefined> = ["ENOENT", "ENOTDIR", "EACCES", "ELOOP"]

/** As much of a `#!` line as Linux reads. */
const FIRST_LINE_BYTES = 256

const succeeds = (call: Promise<unknown>): Promise<boolean> =>
  call.then(
    () => true,
    () => false,
  )

const startOf = async (path: string): Promise<string> => {
  const file = await fs.open(path, constants.O_RDONLY | constants.O_NONBLOCK)
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(FIRST_LINE_BYTES), 0, FIRST_LINE_BYTES, 0)
    return buffer.toString("utf8", 0, bytesRead)
  } finally {
    await file.close()
  }
}

/** Why a file that exists gave this code. */
const faultOf = async (path: string, code: string): Promise<string | undefined> => {
  if (isBatchFile(process.platform, path)) return `there is only ${path}; ${BATCH_FILE_ADVICE}`
  if (!(await fs.stat(path)).isFile()) return code === "EACCES" ? `${path} is not a regular file` : undefined
  if (!(await succeeds(fs.access(path, constants.X_OK)))) {
    return code === "EACCES" ? `${path} lacks execute permission, or is on a noexec mount` : undefined
  }
  const interpreter = interpreterOf(await startOf(path))
  if (interpreter === undefined) {
    return code === "ENOENT" ? `${path} exists, but its dynamic loader does not: is it for another system?` : undefined
  }
  const advice = interpreter.endsWith("\r") ? ": the line ends in CRLF, and must end in LF" : ""
  return `the interpreter ${JSON.stringify(interpreter)}, in the #! line of ${path}, cannot be run${advice}`
}

const firstFaultOf = async (candidates: ReadonlyArray<string>, code: string): Promise<string | undefined> => {
  for (const path of candidates) {
    const fault = (await succeeds(fs.stat(path))) ? await faultOf(path, code).catch(() => undefined) : undefined
    if (fault !== undefined) return fault
  }
  return undefined
}

/** Fails with the error of a spawn, or with one that says more. */
export const diagnose = (
  error: IoError.IoError,
  command: string,
  cwd: string | undefined,
  searchPath: string | undefined,
): Effect.Effect<never, IoError.IoError> =>
  Effect.gen(function* () {
    const { code, cause } = error
    if (code === undefined || !AMBIGUOUS_CODES.includes(code)) return yield* Effect.fail(error)
    if (cwd !== undefined) yield* pooled("stat", [`${cwd}/.`], { operation: "chdir", path: cwd })
    const candidates = candidatesOf(process.platform, command, cwd ?? ".", searchPath)
    const reason = yield* Effect.promise(() => firstFaultOf(candidates, code))
    return yield* Effect.fail(
      reason ? IoError.fromCode(code, { operation: "spawn", path: command, reason, cause }) : error,
    )
  })

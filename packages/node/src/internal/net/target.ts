import { isNamedPipe } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import type { Endpoint } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import { lstatSync, renameSync, unlinkSync } from "node:fs"
import { dirname, sep } from "node:path"
import { socketError } from "../drivers/socketError.js"
import { now } from "../fs/calls.js"
import { isAbstract, type SocketPath, socketPathOf } from "./socketPath.js"

type Target = (SocketPath & { host?: undefined }) | { host: string; port: number; path?: undefined }

const hasNoFile = (path: string): boolean => isAbstract(path) || isNamedPipe({ separator: sep }, path)

/** An endpoint, in the form that Node's `connect` and `listen` take. */
export const targetOf = (endpoint: Endpoint, details: IoError.Details): Effect.Effect<Target, IoError.IoError> => {
  if (endpoint.scheme !== "unix") return Effect.succeed({ host: endpoint.host, port: endpoint.port })
  return Effect.flatMap(
    now(() => socketPathOf(process.platform, endpoint.path, () => process.cwd()), details),
    (found) =>
      typeof found === "string"
        ? Effect.fail(new IoError.InvalidInput({ ...details, reason: found }))
        : Effect.succeed(found),
  )
}

/** Node reports a Unix socket's missing folder as a lack of permission. */
export const listenError = (error: unknown, { path }: Target, details: IoError.Details): IoError.IoError => {
  const mapped = socketError(error, details)
  if (mapped.code !== "EACCES" || path === undefined || hasNoFile(path)) return mapped
  try {
    lstatSync(dirname(path))
    return mapped
  } catch (cause) {
    return socketError(cause, details)
  }
}

const identityOf = (path: string): string | undefined => {
  try {
    const { dev, ino } = lstatSync(path, { bigint: true })
    return `${dev}:${ino}`
  } catch {
    return undefined
  }
}

const succeeds = (call: () => void): boolean => {
  try {
    call()
    return true
  } catch {
    return false
  }
}

/**
 * Closing a Unix server removes whatever is at its path by then, which may be a successor's socket. Call this once the
 * server listens, and close it through the result: anyone else's file is moved aside for that moment.
 */
export const guardSocketFile = ({ path, absolute }: SocketPath): ((close: () => void) => void) => {
  if (hasNoFile(path)) return (close) => close()
  const ours = identityOf(path)
  return (close) => {
    const found = identityOf(path)
    const aside = `${path}.${process.pid}.${found?.replace(":", ".")}`
    // What cannot be renamed cannot be removed either.
    const isAside = found !== undefined && found !== ours && succeeds(() => renameSync(path, aside))
    // Where the path is relative, and the program has changed its directory, the close will miss our file.
    if (found !== ours && identityOf(absolute) === ours) succeeds(() => unlinkSync(absolute))
    close()
    if (isAside) succeeds(() => renameSync(aside, path))
  }
}

import { isNamedPipe } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import type { Endpoint } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import { lstatSync, renameSync } from "node:fs"
import { dirname, isAbsolute, resolve, sep } from "node:path"
import { socketError } from "../drivers/socketError.js"
import { now } from "../fs/calls.js"

type Target = { path: string; host?: undefined } | { host: string; port: number; path?: undefined }

const MAX_PATH_BYTES = process.platform === "linux" ? 107 : process.platform === "win32" ? Infinity : 103

/** Only the ".." at the start are resolved here: one after a name may follow a symlink, which is for the system. */
const absoluteOf = (path: string): string => {
  if (isAbsolute(path)) return path
  const [start] = /^(\.\.?\/+)*/.exec(path)!
  const folder = resolve(start)
  return folder + (folder.endsWith(sep) ? "" : sep) + path.slice(start.length)
}

/**
 * Gives the absolute path, which stays right if the program changes its directory. Node would cut one that is too long,
 * and so use another file.
 */
const checkUnixPath = (path: string, details: IoError.Details): Effect.Effect<string, IoError.IoError> =>
  Effect.flatMap(
    now(() => absoluteOf(path), details),
    (absolute) => {
      const length = Buffer.byteLength(absolute)
      if (length <= MAX_PATH_BYTES) return Effect.succeed(absolute)
      const reason = `the full path has ${length} bytes, and that of a Unix socket can have ${MAX_PATH_BYTES}`
      return Effect.fail(new IoError.InvalidInput({ ...details, reason }))
    },
  )

/** An endpoint, in the form that Node's `connect` and `listen` take. */
export const targetOf = (endpoint: Endpoint, details: IoError.Details): Effect.Effect<Target, IoError.IoError> =>
  endpoint.scheme === "unix"
    ? Effect.map(checkUnixPath(endpoint.path, details), (path) => ({ path }))
    : Effect.succeed({ host: endpoint.host, port: endpoint.port })

/** Node reports a Unix socket's missing folder as a lack of permission. */
export const listenError = (error: unknown, { path }: Target, details: IoError.Details): IoError.IoError => {
  const mapped = socketError(error, details)
  if (mapped.code !== "EACCES" || path === undefined || isNamedPipe({ separator: sep }, path)) return mapped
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

const tryRename = (from: string, to: string): boolean => {
  try {
    renameSync(from, to)
    return true
  } catch {
    // What cannot be renamed cannot be removed either.
    return false
  }
}

/**
 * Closing a Unix server removes whatever is at its path by then, which may be a successor's socket. Call this once the
 * server listens, and close it through the result: anyone else's file is moved aside for that moment.
 */
export const guardSocketFile = (path: string): ((close: () => void) => void) => {
  if (isNamedPipe({ separator: sep }, path)) return (close) => close()
  const ours = identityOf(path)
  return (close) => {
    const found = identityOf(path)
    const aside = `${path}.${process.pid}.${found?.replace(":", ".")}`
    const isAside = found !== undefined && found !== ours && tryRename(path, aside)
    close()
    if (isAside) tryRename(aside, path)
  }
}

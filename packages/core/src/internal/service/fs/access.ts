// The way from a public function to the service: arguments are checked here, once for every back end.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { InvalidInput, type IoError } from "../../../IoError.js"
import { withContext } from "../../driver/origin.js"
import { catchAll, withService } from "../../effect/compat.js"
import { quoted } from "../../effect/errorKind.js"
import { inSpan, hasTracer } from "../../effect/span.js"
import { flagsOf, type OpenOptions } from "./options.js"
import { checkPath, type Path } from "./paths.js"
import { type File, FileSystem, type FastPaths, type Stat } from "./service.js"

export const onPath = <A, E, R>(
  operation: string,
  path: Path,
  run: (fs: FileSystem, path: string) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E | IoError, R | FileSystem> =>
  withService(FileSystem, (fs): Effect.Effect<A, E | IoError, R> => {
    const checked = checkPath(fs, operation, path)
    return typeof checked === "string" ? run(fs, checked) : Effect.fail(checked)
  })

export const onPaths = <A>(
  operation: string,
  first: Path,
  second: Path,
  run: (fs: FileSystem, first: string, second: string) => Effect.Effect<A, IoError>,
): Effect.Effect<A, IoError, FileSystem> =>
  onPath(operation, first, (fs, a) => onPath(operation, second, (_, b) => run(fs, a, b)))

/** As `onPath`, in a span. */
export const traced: typeof onPath = (operation, path, run) =>
  onPath(operation, path, (fs, checked) => inSpan(`FileSystem.${operation}`, "file.path", checked, run(fs, checked)))

/** As `traced`, for a whole-file job. Nothing of the program's runs inside a fast path, so only a tracer can see its span. */
export const tracedWhole: typeof onPath = (operation, path, run) =>
  onPath(operation, path, (fs, checked) => {
    const job = run(fs, checked)
    return fastPathsFor(fs, "open") && !hasTracer() ? job : inSpan(`FileSystem.${operation}`, "file.path", checked, job)
  })

export const openWith = (
  fs: FileSystem,
  path: string,
  options: OpenOptions,
): Effect.Effect<File, IoError, Scope.Scope> => {
  const flags = flagsOf(path, options)
  return flags instanceof InvalidInput ? Effect.fail(flags) : fs.open(path, flags)
}

/** Opens a file for one job. A failure to close it, which may be that of a late write, is a typed one. */
export const withFile = <A, E, R>(
  fs: FileSystem,
  path: string,
  options: OpenOptions,
  use: (file: File) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E | IoError, Exclude<R, Scope.Scope>> => withOpened(openWith(fs, path, options), use)

export const withOpened = <A, E, R>(
  open: Effect.Effect<File, IoError, Scope.Scope>,
  use: (file: File) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E | IoError, Exclude<R, Scope.Scope>> =>
  Effect.scoped(Effect.flatMap(open, (file) => Effect.tap(use(file), () => file.close)))

/** The fast paths of `fs`, unless `primitive` has been replaced since they were made. */
export const fastPathsFor = (fs: FileSystem, primitive: keyof FastPaths["replaces"]): FastPaths | undefined =>
  fs.fastPaths?.replaces[primitive] === fs[primitive] ? fs.fastPaths : undefined

/** Gives `undefined` where the call fails with one of `tags`. */
export const tolerating = <A, R>(
  call: Effect.Effect<A, IoError, R>,
  ...tags: ReadonlyArray<IoError["_tag"]>
): Effect.Effect<A | undefined, IoError, R> =>
  catchAll(call, (error) => (tags.includes(error._tag) ? Effect.succeed(undefined) : Effect.fail(error)))

/** Gives `undefined` where the process lacks the privilege, or the file system the feature. */
export const unlessRefused = <A>(call: Effect.Effect<A, IoError>): Effect.Effect<A | undefined, IoError> =>
  tolerating(call, "PermissionDenied", "Unsupported", "InvalidInput")

/**
 * A path that still leads to `directory` after a change of the working directory, or of a symlink on the way. A
 * directory can be usable and have none, as under a parent that may not be searched: it then keeps the path it has.
 */
export const pinned = (fs: FileSystem, directory: string): Effect.Effect<string> =>
  catchAll(fs.canonicalize(directory), () => Effect.succeed(directory))

/** What all the paths of one file have in common. */
export const identityOf = (fs: FileSystem, path: string, stat: Stat): Effect.Effect<string, IoError> =>
  stat.inode === undefined ? fs.canonicalize(path) : Effect.succeed(`${stat.device}:${stat.inode}`)

/** Names both paths in the message of a call that has two, since the system does not say which is at fault. */
export const namingBoth = <A>(
  operation: string,
  from: string,
  to: string,
  call: Effect.Effect<A, IoError>,
): Effect.Effect<A, IoError> =>
  Effect.mapError(call, (error) => {
    const { message } = withContext(error, { operation: `${operation} ${quoted(from)} to`, path: to })
    return withContext(error, { operation, path: from, message })
  })

/** Names the file in the errors of reads and writes that do not know it, such as a limit or bad text. */
export const naming = <A, R>(
  operation: string,
  path: string,
  job: Effect.Effect<A, IoError, R>,
): Effect.Effect<A, IoError, R> =>
  Effect.mapError(job, (error) => (error.path === undefined ? withContext(error, { operation, path }) : error))

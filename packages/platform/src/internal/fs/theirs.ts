// What `FromPlatform` uses of their file system, in types that both majors fit. `E` is their `PlatformError`.
import type { Details, IoError } from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { AnyInfo, TheirType } from "./stat.js"

export type OpenFlag = "r" | "r+" | "w" | "wx" | "w+" | "wx+" | "a" | "ax" | "a+" | "ax+"

export interface TheirFile<E> {
  readonly stat: Effect.Effect<AnyInfo, E>
  readonly sync: Effect.Effect<void, E>
  seek(offset: bigint, from: "start"): Effect.Effect<unknown, E>
  read(into: Uint8Array): Effect.Effect<number | bigint, E>
  write(bytes: Uint8Array): Effect.Effect<number | bigint, E>
  truncate(length: number): Effect.Effect<void, E>
}

interface Service<E> {
  chmod(path: string, mode: number): Effect.Effect<void, E>
  chown(path: string, uid: number, gid: number): Effect.Effect<void, E>
  link(existing: string, path: string): Effect.Effect<void, E>
  makeDirectory(path: string, options: { readonly mode: number }): Effect.Effect<void, E>
  makeTempDirectoryScoped(): Effect.Effect<string, E, Scope.Scope>
  open(
    path: string,
    options?: { readonly flag?: OpenFlag; readonly mode?: number },
  ): Effect.Effect<TheirFile<E>, E, Scope.Scope>
  readDirectory(path: string): Effect.Effect<Array<string>, E>
  readLink(path: string): Effect.Effect<string, E>
  realPath(path: string): Effect.Effect<string, E>
  remove(path: string, options?: { readonly recursive?: boolean }): Effect.Effect<void, E>
  rename(from: string, to: string): Effect.Effect<void, E>
  stat(path: string): Effect.Effect<AnyInfo, E>
  symlink(target: string, path: string): Effect.Effect<void, E>
  utimes(path: string, accessed: Date | number, modified: Date | number): Effect.Effect<void, E>
}

/** The calls that only Effect 4 has. Without them, each is made of several others. */
interface Native<E> {
  lstat(path: string): Effect.Effect<AnyInfo, E>
  readDirectoryEntries(
    path: string,
  ): Effect.Effect<ReadonlyArray<{ readonly name: string; readonly type: TheirType }>, E>
  removeEmptyDirectory(path: string): Effect.Effect<void, E>
}

export interface TheirFileSystem<E> {
  readonly service: Service<E>
  readonly native?: Native<E>
  /** What to give `utimes` for a time, if not the `Date` itself. */
  timeOf?(date: Date): Date | number
  isError(value: unknown): value is E
  toIoError(error: E, details?: Details): IoError
}

export const asOurs = <A, E, R>(
  theirs: TheirFileSystem<E>,
  operation: string,
  path: string,
  call: Effect.Effect<A, E, R>,
): Effect.Effect<A, IoError, R> => Effect.mapError(call, (error) => theirs.toIoError(error, { operation, path }))

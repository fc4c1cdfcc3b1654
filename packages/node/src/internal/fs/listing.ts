// Lists a directory. Where the file system gives no types, Node runs `lstat` on each entry, and fails the whole listing
// if one has vanished, has a name that is not UTF-8, or cannot be reached. The types are then looked up here.
import type { FileSystem, FileType } from "@effect-io/core/FileSystem"
import type { IoError } from "@effect-io/core/IoError"
import { catchAll, joinPath, withTypes } from "@effect-io/core/private"
import * as Effect from "effect/Effect"
import fs from "node:fs"
import type { Call } from "./calls.js"
import { fromNative, toNative } from "./names.js"
import { typeOf } from "./stat.js"

type Listing = ReturnType<FileSystem["readDir"]>

const isOfDirectoryItself = (error: IoError): boolean =>
  (error.cause as NodeJS.ErrnoException | undefined)?.syscall === "scandir"

/** Node's `lstat` drops "link/.." from the path, and so may have looked at another file. */
const mayBeMistyped = (path: string, entries: ReadonlyArray<object>): boolean =>
  path.includes("..") && entries.some((entry) => entry.constructor !== fs.Dirent)

export interface Listed {
  readonly name: string
  readonly type: FileType
}

/** What Node has found, unless a name or a type in it needs a closer look. */
export const plainListing = (path: string, entries: ReadonlyArray<fs.Dirent>): Array<Listed> | undefined => {
  if (mayBeMistyped(path, entries)) return undefined
  const listing = new Array<Listed>(entries.length)
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index]!
    if (entry.name.includes("\ufffd")) return undefined
    listing[index] = { name: entry.name, type: typeOf(entry) }
  }
  return listing
}

export const readDir = (call: Call, service: Pick<FileSystem, "lstat" | "separator">, path: string): Listing => {
  const list = <Entry>(withFileTypes: boolean, encoding: "utf8" | "buffer"): Effect.Effect<Array<Entry>, IoError> =>
    call("readdir", [toNative(path), { withFileTypes, encoding }], { operation: "readDir", path })

  const byLstat = (): Listing =>
    Effect.flatMap(list<Buffer>(false, "buffer"), (names) =>
      withTypes(names.map(fromNative), (name) => service.lstat(joinPath(service, path, name))),
    )

  const byBytes = (): Listing =>
    Effect.flatMap(list<fs.Dirent<Buffer>>(true, "buffer"), (entries) =>
      mayBeMistyped(path, entries)
        ? byLstat()
        : Effect.succeed(entries.map((entry) => ({ name: fromNative(entry.name), type: typeOf(entry) }))),
    )

  const typed = Effect.flatMap(list<fs.Dirent>(true, "utf8"), (entries) => {
    const listing = plainListing(path, entries)
    return listing === undefined ? byBytes() : Effect.succeed(listing)
  })
  return catchAll(typed, (error) => (isOfDirectoryItself(error) ? Effect.fail(error) : byLstat()))
}

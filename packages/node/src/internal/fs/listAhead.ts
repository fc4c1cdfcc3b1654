// Lists the next directories of a walk in the thread pool, while the program works on this one.
import type { FileSystem } from "@effect-io/core/FileSystem"
import { callback, joinPath } from "@effect-io/core/private"
import * as Effect from "effect/Effect"
import fs from "node:fs"
import { type Listed, plainListing } from "./listing.js"
import { toNative } from "./names.js"

/**
 * How many directories, in the order of the walk, may be listed before it gets to them. The window grows as the walk
 * goes on, so one that stops early wastes little.
 */
const [FIRST_WINDOW, MAX_WINDOW] = [32, 256]
/** No more are started while this many entries are waiting. */
const MAX_HELD = 20_000

/** A file system rounds its times down: to a tick of the kernel's clock, or to a second or two. */
const roundingOf = (millis: number): number => (millis % 1000 === 0 ? 2000 : 20)

/** A directory that the walk will get to. They form a list, in its order. */
interface Upcoming {
  readonly path: string
  readonly depth: number
  next: Upcoming | undefined
  startedAt: number | undefined
  isDone: boolean
  /** Absent after a failure or an oddity, which the plain `readDir` then meets and handles. */
  listing: ReadonlyArray<Listed> | undefined
  onDone: (() => void) | undefined
}

/** The listing has just fetched the metadata, so this does not wait for a disk or a server. */
const isUnchangedSince = (path: string, time: number): boolean => {
  try {
    const { ctimeMs } = fs.statSync(toNative(path))
    return ctimeMs + roundingOf(ctimeMs) < time
  } catch {
    return false
  }
}

export const listAhead = (service: FileSystem, maxDepth: number): FileSystem["readDir"] => {
  const upcoming = new Map<string, Upcoming>()
  let first: Upcoming | undefined
  let isNew = true
  let window = FIRST_WINDOW
  /** Since the last `fill`. A call costs several times as much if it has to wake a thread, so they start in bursts. */
  let given = 0

  const insert = (path: string, depth: number, next: Upcoming | undefined): Upcoming => {
    const directory = { path, depth, next, startedAt: undefined, isDone: false, listing: undefined, onDone: undefined }
    upcoming.set(path, directory)
    return directory
  }

  /** Gives the next one. Without the unlinking, a dead node in V8's old generation would keep all later ones alive. */
  const remove = (directory: Upcoming): Upcoming | undefined => {
    const { next } = directory
    upcoming.delete(directory.path)
    directory.next = directory.listing = directory.onDone = undefined
    return next
  }

  const start = (directory: Upcoming): void => {
    const { path, depth } = directory
    directory.startedAt = Date.now()
    const end = (listing: Upcoming["listing"]): void => {
      directory.isDone = true
      directory.listing = listing
      if (listing !== undefined && depth + 1 < maxDepth && upcoming.has(path)) {
        const names: Array<string> = []
        for (const { name, type } of listing) if (type === "Directory") names.push(name)
        for (const name of names.sort().reverse()) {
          directory.next = insert(joinPath(service, path, name), depth + 1, directory.next)
        }
      }
      if (directory.next?.startedAt === undefined) fill()
      directory.onDone?.()
    }
    try {
      fs.readdir(toNative(path), { withFileTypes: true }, (error, found) =>
        end(error ? undefined : plainListing(path, found)),
      )
    } catch {
      directory.isDone = true
    }
  }

  const fill = (): void => {
    let directory = first
    let held = 0
    given = 0
    for (let count = 0; directory !== undefined && count < window && held < MAX_HELD; count++) {
      if (directory.startedAt === undefined) start(directory)
      held += directory.listing?.length ?? 0
      directory = directory.next
    }
  }

  return (path) =>
    Effect.flatMap(
      callback<ReadonlyArray<Listed> | undefined>((resume) => {
        if (isNew) first = insert(path, 0, undefined)
        isNew = false
        const directory = upcoming.get(path)
        if (directory === undefined) return resume(Effect.succeed(undefined))
        while (first !== directory) first = remove(first!)
        const { startedAt } = directory
        const isRunningLow = ++given > window / 4
        if (isRunningLow) window = Math.min(window * 4, MAX_WINDOW)
        if (isRunningLow || startedAt === undefined) fill()
        const give = (): void => {
          const isCurrent = startedAt === undefined || isUnchangedSince(path, startedAt)
          resume(Effect.succeed(isCurrent ? directory.listing : undefined))
        }
        if (directory.isDone) give()
        else directory.onDone = give
      }),
      (listing) => (listing === undefined ? service.readDir(path) : Effect.succeed(listing)),
    )
}

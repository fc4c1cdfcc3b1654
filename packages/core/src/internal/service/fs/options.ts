import { InvalidInput } from "../../../IoError.js"
import type { OpenFlags } from "./service.js"

/** Options of a call that may create a file or a directory. */
export interface CreateOptions {
  /** The permissions of what is created, before the umask. `0o666` for a file, and `0o777` for a directory. */
  readonly mode?: number | undefined
}

/** How to open a file. With no flag named it is read only; once one is named, those left out are false. */
export interface OpenOptions extends CreateOptions {
  /** Allow reads. */
  readonly read?: boolean | undefined
  /** Allow writes. */
  readonly write?: boolean | undefined
  /** Allow writes, each of which goes to the end of the file, wherever the position is. */
  readonly append?: boolean | undefined
  /** Empty the file. It needs `write`, and does not go with `append`. */
  readonly truncate?: boolean | undefined
  /** Create the file if it is missing. It needs `write` or `append`. */
  readonly create?: boolean | undefined
  /** Create the file, or fail with `AlreadyExists`, atomically. It overrides `create` and `truncate`. */
  readonly createNew?: boolean | undefined
}

/** The permission bits by name. Join them with `|`, and test them with `&`. */
export const Permission = {
  /** The owner may read it. */
  ownerRead: 0o400,
  /** The owner may write it. */
  ownerWrite: 0o200,
  /** The owner may run it, or pass through a directory. */
  ownerExecute: 0o100,
  /** The group may read it. */
  groupRead: 0o040,
  /** The group may write it. */
  groupWrite: 0o020,
  /** The group may run it, or pass through a directory. */
  groupExecute: 0o010,
  /** Anyone else may read it. */
  othersRead: 0o004,
  /** Anyone else may write it. */
  othersWrite: 0o002,
  /** Anyone else may run it, or pass through a directory. */
  othersExecute: 0o001,
  /** A program runs as the file's owner. */
  setUid: 0o4000,
  /** A program runs in the file's group; a directory hands its group down. */
  setGid: 0o2000,
  /** In a directory, only an entry's owner may remove or rename it. */
  sticky: 0o1000,
} as const

export const FILE_MODE = 0o666
export const DIRECTORY_MODE = 0o777

export const checkMode = (operation: string, path: string, mode: number): InvalidInput | undefined =>
  Number.isInteger(mode) && mode >= 0 && mode <= 0o7777
    ? undefined
    : new InvalidInput({
        operation,
        path,
        reason: `permissions must be a whole number from 0 to 0o7777, but are ${String(mode)}`,
      })

export const checkTime = (path: string, name: string, time: Date | undefined): InvalidInput | undefined =>
  time === undefined || (time instanceof Date && !Number.isNaN(time.getTime()))
    ? undefined
    : new InvalidInput({ operation: "setTimes", path, reason: `${name} must be a valid Date, but is ${String(time)}` })

const FLAGS = ["read", "write", "append", "truncate", "create", "createNew"] as const

const contradiction = (flags: OpenFlags): string | undefined => {
  if (!flags.write && (flags.create || flags.truncate)) return "creating or truncating a file needs write or append"
  if (!flags.write && !flags.read) return "one of read, write and append must be set"
  return flags.append && flags.truncate ? "append and truncate do not go together" : undefined
}

/** The flags that the options stand for, by the rules of Rust's `OpenOptions`. */
export const flagsOf = (path: string, options: OpenOptions): OpenFlags | InvalidInput => {
  const flags: OpenFlags = {
    read: Boolean(options.read) || FLAGS.every((flag) => options[flag] === undefined),
    write: Boolean(options.write || options.append),
    append: Boolean(options.append),
    truncate: Boolean(options.truncate && !options.createNew),
    create: Boolean(options.create || options.createNew),
    createNew: Boolean(options.createNew),
    mode: options.mode ?? FILE_MODE,
  }
  const reason = contradiction(flags)
  if (reason !== undefined) return new InvalidInput({ operation: "open", path, reason })
  return checkMode("open", path, flags.mode) ?? flags
}

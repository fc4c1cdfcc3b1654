// Which file a command names, and what kind of program that is.
import { posix, win32 } from "node:path"

/** Where libuv looks if the child has no `PATH`. */
const DEFAULT_PATH = "/usr/bin:/bin"

export const BATCH_FILE_ADVICE: string =
  "only cmd.exe runs a batch file, and it would interpret the arguments: start the program that the file starts, " +
  `such as node with its script, or spawn "cmd.exe" with ["/d", "/c", …] and arguments that you trust`

/** Windows ignores dots and spaces at the end of a name. */
export const isBatchFile = (platform: string, command: string): boolean =>
  platform === "win32" && /\.(bat|cmd)[.\s]*$/i.test(command)

/**
 * The files that a command which did not start may have meant, in the order of the search. On Windows those are batch
 * files, which a shell finds by their bare names, and libuv does not.
 */
export const candidatesOf = (platform: string, command: string, cwd: string, searchPath?: string): Array<string> => {
  if (platform === "win32") {
    const folders = /[\\/:]/.test(command) ? [] : (searchPath ?? "").replaceAll('"', "").split(";").filter(Boolean)
    const stems = [".", ...folders].map((folder) => win32.resolve(cwd, folder, command))
    return stems.flatMap((stem) => [`${stem}.bat`, `${stem}.cmd`])
  }
  const folders = command.includes("/") ? [""] : (searchPath ?? DEFAULT_PATH).split(":")
  // Not `resolve`, which would drop a ".." that follows a symlink.
  const paths = folders.map((folder) => (folder === "" ? command : `${folder}/${command}`))
  return paths.map((path) => (posix.isAbsolute(path) ? path : `${cwd}/${path}`))
}

/** The interpreter that a script's `#!` line names. To the system, a CR at the end of the line is a part of the name. */
export const interpreterOf = (start: string): string | undefined => /^#![ \t]*([^ \t\n\0]+)/.exec(start)?.[1]

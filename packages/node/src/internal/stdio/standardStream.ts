import fs from "node:fs"
import { Readable, Writable } from "node:stream"
import { isatty } from "node:tty"
import { isMainThread } from "node:worker_threads"

export type Name = "stdin" | "stdout" | "stderr"

/** What one of the three standard descriptors leads to. */
export interface StandardStream<N extends Name> {
  readonly fd: number
  /** What errors call it. */
  readonly path: string
  readonly isTerminal: boolean
  /** Node's own stream, for what has to be waited for on the event loop: a pipe, a socket, a terminal or a Worker's. */
  readonly stream: (typeof process)[N] | undefined
}

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 }

/** For a file or a device, Node's streams ignore a short write, and read ahead; the descriptor serves better. */
const isFileLike = (fd: number): boolean => {
  try {
    const stats = fs.fstatSync(fd)
    return stats.isFile() || stats.isCharacterDevice() || stats.isBlockDevice() || stats.isDirectory()
  } catch {
    // The first read or write will say what is wrong with it.
    return true
  }
}

/** For a kind that it does not know, such as a datagram socket, Node makes a stream that leads nowhere. */
const isPlaceholder = (stream: object): boolean => stream.constructor === Readable || stream.constructor === Writable

export const standardStream = <N extends Name>(name: N): StandardStream<N> => {
  const fd = DESCRIPTORS[name]
  const path = `<${name}>`
  // The descriptors belong to the whole process. A Worker's own streams lead to its parent thread.
  if (!isMainThread) return { fd, path, isTerminal: false, stream: process[name] }
  const isTerminal = isatty(fd)
  const stream = isTerminal || !isFileLike(fd) ? process[name] : undefined
  return { fd, path, isTerminal, stream: stream && !isPlaceholder(stream) ? stream : undefined }
}

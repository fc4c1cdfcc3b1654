// All that is used of a `net.Socket` beyond Node's documented API. Each function looks before it acts, and says when it
// cannot help; its caller then takes the documented way, as it always does on Bun and Deno.
import type { ChildProcess } from "node:child_process"
import { writeSync } from "node:fs"
import type { Socket } from "node:net"
import type { Readable, Writable } from "node:stream"

interface Handle {
  readonly fd?: unknown
  getpeername?(into: object): number
  useUserBuffer?(buffer: Uint8Array): void
}

export const isNode = process.versions.bun === undefined && process.versions.deno === undefined

const handleOf = (stream: Readable | Writable): Handle | undefined =>
  isNode ? ((stream as { readonly _handle?: Handle | null })._handle ?? undefined) : undefined

/** Whether the system's bytes are the stream's bytes: not so under TLS, nor on a terminal. */
export const isPlain = (stream: Readable | Writable): boolean => !("encrypted" in stream) && !("isTTY" in stream)

/** The descriptor under an open socket. Ask before each use: after a close, the number may be someone else's. */
export const descriptorOf = (stream: Readable | Writable): number | undefined => {
  const fd = handleOf(stream)?.fd
  return typeof fd === "number" && fd >= 0 ? fd : undefined
}

/** The socket under a TLS stream, or else the stream. It still knows its addresses after a reset. */
export const socketUnder = (stream: Socket): Socket =>
  (stream as { readonly _parent?: Socket | null })._parent ?? stream

/** Whether the system has given a TCP connection up. `remoteAddress` cannot tell, since it is kept once known. */
export const hasLostPeer = (stream: Readable): boolean => (handleOf(stream)?.getpeername?.({}) ?? 0) < 0

/** Takes a child's input over. Node would destroy it when the child exits, though another process may be reading it. */
export const takeStdin = (child: ChildProcess): Writable | null => {
  const { stdin } = child
  if (isNode) child.stdin = null
  return stdin
}

/** Whether any process has the other end of a Unix socket open, if that can be known. An empty write tells. */
export const hasReader = (stream: Writable): boolean | undefined => {
  const fd = descriptorOf(stream)
  if (fd === undefined) return undefined
  try {
    writeSync(fd, new Uint8Array(0))
    return true
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EAGAIN"
  }
}

let onreadKeys: Record<"bufferKey" | "callbackKey", symbol | undefined> | undefined

const keyOf = (stream: Readable, name: string): symbol | undefined =>
  Object.getOwnPropertySymbols(stream).find((symbol) => symbol.description === name)

/**
 * Turns on the `onread` option, which Node offers only to whoever creates a socket, and says whether that worked. From
 * then on, for good, the socket reads into `buffer` and calls `onRead` with the count.
 */
export const readInto = (stream: Readable, buffer: Uint8Array, onRead: (count: number) => void): boolean => {
  const handle = handleOf(stream)
  // Without a descriptor this is Windows, where a read may still be filling its buffer while others run.
  if (handle?.useUserBuffer === undefined || !isPlain(stream) || descriptorOf(stream) === undefined) return false
  const { bufferKey, callbackKey } = (onreadKeys ??= {
    bufferKey: keyOf(stream, "kBuffer"),
    callbackKey: keyOf(stream, "kBufferCb"),
  })
  if (bufferKey === undefined || callbackKey === undefined || stream.readableLength > 0) return false
  const fields = stream as unknown as Record<symbol, unknown>
  fields[bufferKey] = buffer
  fields[callbackKey] = onRead
  handle.useUserBuffer(buffer)
  return true
}

/** Takes the callback of `readInto` off a socket that has closed. */
export const dropOnRead = (stream: Readable): void => {
  const key = onreadKeys?.callbackKey
  if (key !== undefined) (stream as unknown as Record<symbol, unknown>)[key] = null
}

// The jobs that Node's `buffer` module does faster than the language can. Core imports nothing of Node, so it
// looks for that module at run time, and gives the same results without it.

interface HostBuffer {
  indexOf(byte: number): number
  toString(encoding: "latin1"): string
  write(text: string): number
}

interface HostModule {
  isAscii?(bytes: Uint8Array): boolean
  readonly Buffer: { from(memory: ArrayBufferLike, offset: number, length: number): HostBuffer }
}

type Host = { readonly process?: { getBuiltinModule?(name: string): HostModule | undefined } }

const host = (globalThis as Host).process?.getBuiltinModule?.("buffer")

/** Node 20 gives an index from here on as a negative number. */
const MAX_SEARCHED = 2 ** 31

const viewOf = ({ Buffer }: HostModule, bytes: Uint8Array, from: number, end: number): HostBuffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset + from, end - from)

/** The text of the bytes, if they are all ASCII and the host can tell so at once. */
export const asciiText = (bytes: Uint8Array): string | undefined =>
  host?.isAscii?.(bytes) ? viewOf(host, bytes, 0, bytes.length).toString("latin1") : undefined

/** Encodes `text` into `bytes[from..end]`, where it must fit, and gives the count. Without the host it does nothing. */
export const encodeOnHost = (text: string, bytes: Uint8Array, from: number, end: number): number | undefined =>
  host && viewOf(host, bytes, from, end).write(text)

/** How far past `from` the first `byte` in `bytes[from..end]` lies, or -1. */
export const distanceTo = (bytes: Uint8Array, byte: number, from: number, end: number): number =>
  (host !== undefined && end - from < MAX_SEARCHED
    ? viewOf(host, bytes, from, end)
    : bytes.subarray(from, end)
  ).indexOf(byte)

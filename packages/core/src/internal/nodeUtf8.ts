// Before Node 24, `TextDecoder` takes about three times as long over text that is not ASCII as `buffer.transcode`
// does. Core imports nothing of Node's, so it asks for that module at run time.

interface BufferModule {
  isAscii(bytes: Uint8Array): boolean
  isUtf8(bytes: Uint8Array): boolean
  transcode?(bytes: Uint8Array, from: "utf8", to: "utf16le"): { toString(encoding: "utf16le"): string }
}

interface Host {
  readonly versions?: { readonly node?: string }
  getBuiltinModule?(id: "buffer"): BufferModule | undefined
}

const host = (globalThis as { readonly process?: unknown }).process as Host | undefined
const buffer = parseInt(host?.versions?.node ?? "") < 24 ? host?.getBuiltinModule?.("buffer") : undefined

// Below this the call's fixed cost wins, and above it the extra copy matters.
const FEWEST_BYTES = 2 * 1024
const MOST_BYTES = 1024 * 1024

/** Decodes valid UTF-8 where this is the faster way, and otherwise gives `undefined`. */
export const decodeByTranscoding = (bytes: Uint8Array): string | undefined =>
  bytes.length >= FEWEST_BYTES &&
  bytes.length <= MOST_BYTES &&
  buffer?.transcode !== undefined &&
  !buffer.isAscii(bytes) &&
  buffer.isUtf8(bytes)
    ? buffer.transcode(bytes, "utf8", "utf16le").toString("utf16le")
    : undefined

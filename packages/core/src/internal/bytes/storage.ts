// On AMD's Zen 3, the kernel's copy is ten times as slow when its target lies 1 to 31 bytes further into a page than its
// source does. A file's blocks start on a page, and glibc starts a large allocation 16 bytes into one.

/** From this size on, glibc may give an allocation pages of its own. */
const LARGE = 128 * 1024
/** Moves such an allocation to the page's second cache line. */
const PADDING = 48

/** Zeroed memory for the system to read into. It may be a view, so a caller must never be given it to own. */
export const allocateStorage = (size: number): Uint8Array =>
  size < LARGE ? new Uint8Array(size) : new Uint8Array(size + PADDING).subarray(PADDING)

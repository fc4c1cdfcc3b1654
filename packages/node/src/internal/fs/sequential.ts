// Being regular does not make a file seekable. Many in /proc take no write at an offset, and some there, in /sys and on
// FUSE take no read at one either. The system says so with ESPIPE.
import fs from "node:fs"

export const refusesOffset = (thrown: unknown): boolean => (Object(thrown) as NodeJS.ErrnoException).code === "ESPIPE"

const NO_BYTES = [new Uint8Array(0)]

/** The kernel answers a read of no bytes at once. A write cannot be tried so: an empty one can change a file in /proc. */
export const readsAtOffsets = (fd: number): boolean => {
  try {
    fs.readvSync(fd, NO_BYTES, 0)
    return true
  } catch (thrown) {
    return !refusesOffset(thrown)
  }
}

/** Tracks where the last call on a descriptor ended. A write that goes on from there can do without its offset. */
export class Sequence {
  private end = 0

  note(offset: number | undefined, count: number): void {
    if (offset !== undefined) this.end = offset + count
  }

  /** Whether a call that failed with `thrown` is to be repeated with no offset. */
  allowsPlain(operation: "read" | "write", offset: number | undefined, thrown: unknown): boolean {
    return operation === "write" && offset === this.end && refusesOffset(thrown)
  }
}

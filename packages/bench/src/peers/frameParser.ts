/** Cuts frames with a 32-bit length out of chunks, as people write it by hand: no limit, and each frame a view. */
export class FrameParser {
  private rest: Buffer = Buffer.alloc(0)

  constructor(private readonly onFrame: (frame: Buffer) => void) {}

  push(chunk: Buffer): void {
    const bytes = this.rest.length > 0 ? Buffer.concat([this.rest, chunk]) : chunk
    let start = 0
    while (start + 4 <= bytes.length) {
      const end = start + 4 + bytes.readUInt32BE(start)
      if (end > bytes.length) break
      this.onFrame(bytes.subarray(start + 4, end))
      start = end
    }
    this.rest = bytes.subarray(start)
  }
}

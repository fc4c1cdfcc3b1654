// The bytes of one file, in pages, so that a hole costs nothing. Like a page cache, it knows what has changed since the
// last sync, which is all that a crash can damage.

const PAGE = 4096
const SECTOR = 512
const HOLE: Uint8Array = new Uint8Array(0)

/** Gives a whole number from 0 up to, but without, `bound`. */
export type Choose = (bound: number) => number

/** `page` with a new length. Past its length, a page's buffer holds only zeros. */
const resized = (page: Uint8Array, length: number): Uint8Array => {
  if (length <= page.buffer.byteLength) return new Uint8Array(page.fill(0, length).buffer, 0, length)
  const grown = new Uint8Array(new ArrayBuffer(Math.min(PAGE, length * 2)), 0, length)
  grown.set(page)
  return grown
}

/** A page of which each sector is old, new, or new up to some byte. */
const torn = (old: Uint8Array, current: Uint8Array, choose: Choose): Uint8Array => {
  const page = new Uint8Array(Math.max(old.length, current.length))
  page.set(old)
  for (let start = 0; start < page.length; start += SECTOR) {
    const length = Math.min(SECTOR, page.length - start)
    const end = start + [0, length, choose(length)][choose(3)]!
    page.fill(0, start, end).set(current.subarray(start, end), start)
  }
  return page
}

export class Contents {
  size = 0
  /** The space taken: each page up to its last written byte. */
  used = 0
  private readonly pages = new Map<number, Uint8Array>()
  /** What each changed page held at the last sync. */
  private readonly syncedPages = new Map<number, Uint8Array>()
  private syncedSize = 0
  private smallestSize = 0

  read(into: Uint8Array, offset: number): number {
    const count = Math.max(0, Math.min(into.length, this.size - offset))
    for (let done = 0; done < count;) {
      const start = (offset + done) % PAGE
      const length = Math.min(PAGE - start, count - done)
      const stored = this.page(Math.floor((offset + done) / PAGE)).subarray(start, start + length)
      into.set(stored, done)
      into.fill(0, done + stored.length, done + length)
      done += length
    }
    return count
  }

  /** Writes as much as fits if `used` may grow by `room`, and gives the count. */
  write(bytes: Uint8Array, offset: number, room: number): number {
    const mostUsed = this.used + room
    let done = 0
    while (done < bytes.length) {
      const index = Math.floor((offset + done) / PAGE)
      const start = (offset + done) % PAGE
      const page = this.page(index)
      const end = Math.min(PAGE, start + bytes.length - done, page.length + mostUsed - this.used)
      if (end <= start) break
      this.change(index, Math.max(end, page.length)).set(bytes.subarray(done, done + end - start), start)
      done += end - start
      this.size = Math.max(this.size, offset + done)
    }
    return done
  }

  setLength(length: number): void {
    if (length < this.size) this.cutAt(length)
    this.size = length
    this.smallestSize = Math.min(this.smallestSize, length)
  }

  sync(): void {
    this.syncedPages.clear()
    this.syncedSize = this.smallestSize = this.size
  }

  /** Goes back to the last sync. */
  revert(): void {
    for (const [index, page] of this.syncedPages) this.put(index, page)
    this.size = this.syncedSize
    this.sync()
  }

  /** Keeps some of what has changed since the last sync. The length may be kept where the bytes are not. */
  tear(choose: Choose): void {
    for (const [index, page] of this.syncedPages) this.put(index, torn(page, this.page(index), choose))
    const between = this.smallestSize + choose(this.size - this.smallestSize + 1)
    this.size = [this.size, between, between, this.syncedSize][choose(4)]!
    this.cutAt(this.size)
    this.sync()
  }

  private page(index: number): Uint8Array {
    return this.pages.get(index) ?? HOLE
  }

  private put(index: number, page: Uint8Array): Uint8Array {
    this.used += page.length - this.page(index).length
    if (page.length === 0) this.pages.delete(index)
    else this.pages.set(index, page)
    return page
  }

  /** Gives a page, at a new length, that may be written to. */
  private change(index: number, length: number): Uint8Array {
    const page = this.page(index)
    if (!this.syncedPages.has(index)) this.syncedPages.set(index, page === HOLE ? HOLE : page.slice())
    return length === page.length ? page : this.put(index, resized(page, length))
  }

  private cutAt(length: number): void {
    for (const [index, page] of this.pages) {
      if (index * PAGE + page.length > length) this.change(index, Math.max(0, length - index * PAGE))
    }
  }
}

// The generated input files. Each is the same in every run.
import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs"
import { dirname } from "node:path"
import { gzipSync } from "node:zlib"
import { bufferOfReading, readingAt, rowAt } from "../rows.js"
import { SMALL_TEXT, smallFile } from "../task.js"

/** Writes the input of a job of the given size. */
export type Generate = (path: string, size: number) => void

const numbers = (): ((below: number) => number) => {
  let state = 1
  return (below) => (state = (state * 48271) % 0x7fffffff) % below
}

const writeBlocks = (path: string, blocks: Iterable<Uint8Array | string>): void => {
  const fd = openSync(path, "w")
  for (const block of blocks) writeFileSync(fd, block)
  // Or the kernel would be writing it back while the first contenders run.
  fsyncSync(fd)
  closeSync(fd)
}

const ASCII = "the of request buffer GET /index.html 200 404 timeout user=alpha 2048 connection closed by peer".split(
  " ",
)
const OTHER = "naïve größe запрос 接続 データ 🙂".split(" ")

/** Lines of 2 to 18 words, about 60 bytes on average, up to `size` bytes. */
const text =
  (words: ReadonlyArray<string>): Generate =>
  (path, size) => {
    const next = numbers()
    const line = (): string => `${Array.from({ length: 2 + next(17) }, () => words[next(words.length)]).join(" ")}\n`
    const block = Buffer.from(Array.from({ length: 20_000 }, line).join(""))
    const last = block.subarray(0, block.indexOf(10, size % block.length) + 1)
    writeBlocks(path, [...Array.from({ length: size / block.length }, () => block), last])
  }

export const asciiText: Generate = text(ASCII)

/** Two words in seven are not ASCII, so nearly every line has one. */
export const mixedText: Generate = text([...ASCII, ...OTHER])

export const oneLine: Generate = (path, size) => writeBlocks(path, [Buffer.alloc(size, "a"), "\n"])

export const gzippedText: Generate = (path, size) => {
  asciiText(path, size)
  writeBlocks(path, [gzipSync(readFileSync(path))])
}

const BLOCK_ITEMS = 10_000

function* inBlocks(count: number, itemAt: (index: number) => Uint8Array): Generator<Uint8Array> {
  for (let done = 0; done < count; done += BLOCK_ITEMS) {
    yield Buffer.concat(Array.from({ length: Math.min(count - done, BLOCK_ITEMS) }, (_, index) => itemAt(done + index)))
  }
}

/** `count` frames of 16 to 111 bytes, each behind its length as 32 bits. */
export const frames: Generate = (path, count) => {
  const next = numbers()
  const frame = (): Buffer => {
    const bytes = Buffer.alloc(4 + 16 + next(96), next(256))
    bytes.writeUInt32BE(bytes.length - 4)
    return bytes
  }
  writeBlocks(path, inBlocks(count, frame))
}

export const jsonRows: Generate = (path, count) =>
  writeBlocks(
    path,
    inBlocks(count, (index) => Buffer.from(`${JSON.stringify(rowAt(index))}\n`)),
  )

export const readings: Generate = (path, count) =>
  writeBlocks(
    path,
    inBlocks(count, (index) => bufferOfReading(readingAt(index))),
  )

/** `count` files of 0.2 to 4 kB. */
export const smallFiles: Generate = (root, count) => {
  const next = numbers()
  for (let index = 0; index < count; index++) {
    const path = smallFile(root, index)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, Buffer.alloc(200 + next(3800), SMALL_TEXT))
  }
}

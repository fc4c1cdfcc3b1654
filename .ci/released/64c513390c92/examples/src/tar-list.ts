// Lists a tar archive. A codec describes the header, so nothing here knows where one chunk of input ends.
import * as BufReader from "@effect-io/core/BufReader"
import * as Codec from "@effect-io/core/Codec"
import type { IoError } from "@effect-io/core/IoError"
import * as Reader from "@effect-io/core/Reader"
import * as Stdio from "@effect-io/core/Stdio"
import * as Compression from "@effect-io/node/Compression"
import * as NodeIo from "@effect-io/node/NodeIo"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import { isUtf8 } from "node:buffer"
import * as Cli from "./support/cli.js"
import { openInput } from "./support/inputs.js"

const help = `
Usage: tar-list [FILE]
Prints the names in a tar archive, gzipped or not, as tar -t does. With no FILE, or for -, it reads the standard input.
An archive that is damaged or cut short is an error, after the names that could be read.
`

const BLOCK = 512
const LARGEST_EXTENSION = 16 * 1024 * 1024

// A name is any bytes, so text here is Latin-1: one character for each byte.
const latin1 = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1")
const untilNul = (text: string) => text.split("\0", 1)[0]!

const field = (length: number) =>
  Codec.transform(Codec.bytes(length), { decode: latin1, encode: (text) => Buffer.from(text, "latin1") })

const Header = Codec.struct({
  name: field(100),
  modeAndOwner: field(24),
  size: field(12),
  time: field(12),
  checksum: field(8),
  type: field(1),
  linkName: field(100),
  magic: field(6),
  ownerNamesAndDevice: field(82),
  prefix: field(155),
  rest: field(12),
})

// GNU's sparse files keep a map of their holes in the header, and in more blocks for as long as a flag is set.
const HEADER_MAP_GOES_ON = 482
const BLOCK_MAP_GOES_ON = 504

/** A number in octal or, if its first byte is 0x80, in base 256. NaN if it is neither. */
const numberIn = (text: string) => {
  if (text.startsWith("\x80")) return [...text.slice(1)].reduce((sum, digit) => sum * 256 + digit.charCodeAt(0), 0)
  const digits = untilNul(text).trim()
  return /^[0-7]*$/.test(digits) ? parseInt(digits || "0", 8) : NaN
}

/** The sum counts its own field as spaces. Some old programs added the bytes as signed. */
const hasRightChecksum = (block: Uint8Array, checksum: string) =>
  [Uint8Array.from(block), Int8Array.from(block)].some(
    (bytes) => [...bytes.fill(0x20, 148, 156)].reduce((sum, byte) => sum + byte) === numberIn(checksum),
  )

/** The records of a pax header, each `LENGTH KEY=VALUE\n`, or `undefined` if one is malformed. */
const paxRecords = (text: string) => {
  const records = new Map<string, string>()
  const recordStart = /(\d+) ([^=]+)=/y
  for (let start = 0; start < text.length && text[start] !== "\0";) {
    recordStart.lastIndex = start
    const match = recordStart.exec(text)
    const end = start + Number(match?.[1])
    if (match === null || end <= recordStart.lastIndex || text[end - 1] !== "\n") return undefined
    records.set(match[2]!, text.slice(recordStart.lastIndex, end - 1))
    start = end
  }
  return records
}

const localeIsUtf8 = /utf-?8/i.test(process.env.LC_ALL || process.env.LC_CTYPE || process.env.LANG || "")
const LETTERS = new Map([..."\x07\b\t\n\v\f\r\\"].map((character, index) => [character, "abtnvfr\\"[index]!]))
const NOT_PLAIN = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^ -[\]-~]/g

const escapeByte = (byte: string) => `\\${LETTERS.get(byte) ?? byte.charCodeAt(0).toString(8).padStart(3, "0")}`

/** Escapes what the locale cannot print, so that a name can neither forge a line nor drive the terminal. */
const printable = (name: string) =>
  name.replace(NOT_PLAIN, (sequence) => {
    const bytes = Buffer.from(sequence, "latin1")
    const character = localeIsUtf8 && isUtf8(bytes) ? bytes.toString() : ""
    return /[^\\\p{Cc}\p{Cn}\p{Zl}\p{Zp}]/u.test(character) ? character : [...sequence].map(escapeByte).join("")
  })

const isZeros = (bytes: Uint8Array) => bytes.every((byte) => byte === 0)

const list = (archive: BufReader.BufReader<IoError>) =>
  Effect.gen(function* () {
    let offset = 0
    const read = (length: number) =>
      Effect.tap(Reader.readExact(archive, length), () => Effect.sync(() => (offset += length)))
    // What pax headers and long names say: of every later entry, and of the next one.
    let shared = new Map<string, string>()
    let own = new Map<string, string>()

    for (let block = yield* read(BLOCK); !isZeros(block); block = yield* read(BLOCK)) {
      const start = offset - BLOCK
      const damaged = (problem: string) => new Cli.Failure({ message: `the header at offset ${start} ${problem}` })
      const header = yield* Codec.decode(Header, block)
      if (!hasRightChecksum(block, header.checksum)) {
        return yield* start === 0 ? new Cli.Failure({ message: "not a tar archive" }) : damaged("has a wrong checksum")
      }
      const { type } = header
      const isExtension = "LKxXg".includes(type)
      const attribute = (key: string) => (own.get(key) ?? shared.get(key)) || undefined
      const paxSize = isExtension ? undefined : attribute("size")
      const size = paxSize === undefined ? numberIn(header.size) : Number(/^\d+$/.exec(paxSize)?.[0])
      if (!Number.isSafeInteger(size)) return yield* damaged("has no valid size")
      const paddedSize = Math.ceil(size / BLOCK) * BLOCK

      if (isExtension) {
        if (size > LARGEST_EXTENSION) return yield* damaged(`announces ${size} bytes of names and attributes`)
        const text = latin1((yield* read(paddedSize)).subarray(0, size))
        if (type === "L") own.set("longName", untilNul(text))
        if (type === "L" || type === "K") continue
        const records = paxRecords(text)
        if (records === undefined) return yield* damaged("has a malformed pax record")
        if (type === "g") shared = new Map([...shared, ...records])
        else own = new Map([...own, ...records])
        continue
      }

      // GNU's own format, whose magic ends in a space, keeps other things in the place of the prefix.
      const prefix = header.magic === "ustar\0" ? untilNul(header.prefix) : ""
      const shortName = (prefix && `${prefix}/`) + untilNul(header.name)
      const name = attribute("GNU.sparse.name") ?? attribute("path") ?? attribute("longName") ?? shortName
      yield* Stdio.printLine(printable(name))
      own = new Map()

      let mapGoesOn = type === "S" && block[HEADER_MAP_GOES_ON] !== 0
      while (mapGoesOn) mapGoesOn = (yield* read(BLOCK))[BLOCK_MAP_GOES_ON] !== 0
      // A hard link or a directory has no content, whatever its size says. A short skip fails the read that follows.
      if (type !== "1" && type !== "5") offset += yield* Reader.skip(archive, paddedSize)
    }

    if (!isZeros(yield* BufReader.peek(archive, BLOCK))) {
      return yield* new Cli.Failure({ message: `the header at offset ${offset - BLOCK} is blank` })
    }
    // gzip's checksum comes last.
    yield* Reader.skip(archive, Infinity)
  })

const tarList = (path: string) =>
  Effect.gen(function* () {
    const input = yield* BufReader.make(yield* openInput(path))
    const isGzipped = latin1(yield* BufReader.peek(input, 3)) === "\x1f\x8b\x08"
    yield* list(isGzipped ? yield* BufReader.make(yield* Compression.gunzip(input)) : input)
  }).pipe(
    Effect.catchTag("UnexpectedEof", () => new Cli.Failure({ message: "the archive is cut short" })),
    Effect.catchTag(
      "Failure",
      ({ message }) => new Cli.Failure({ message: `${path === "-" ? "<stdin>" : path}: ${message}` }),
    ),
  )

Cli.run({ name: "tar-list", help }, ({ positionals }) =>
  Effect.gen(function* () {
    if (positionals.length > 1) return yield* new Cli.UsageError({ message: "it lists one archive at a time" })
    yield* tarList(positionals[0] ?? "-")
  }),
).pipe(Effect.provide(NodeIo.layerBlocking), NodeRuntime.runMain)

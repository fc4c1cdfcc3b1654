// An append-only log that keeps every acknowledged record through a crash. docs/journal.md states its format.
import * as BufReader from "@effect-io/core/BufReader"
import * as Codec from "@effect-io/core/Codec"
import * as FileSystem from "@effect-io/core/FileSystem"
import * as IoError from "@effect-io/core/IoError"
import * as Reader from "@effect-io/core/Reader"
import * as Seek from "@effect-io/core/Seek"
import * as Stdio from "@effect-io/core/Stdio"
import * as Writer from "@effect-io/core/Writer"
import * as NodeIo from "@effect-io/node/NodeIo"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { realpathSync } from "node:fs"
import { dirname } from "node:path"
import { crc32 } from "node:zlib"
import * as Cli from "./support/cli.js"

const help = `
Usage: journal append FILE [RECORD]...
       journal list FILE
Keeps a log that survives a crash. Only one process may append to it at a time.

  append   adds each RECORD, or else each line of the standard input, and prints
           the number of each once it is on the disk. FILE is created if need be.
  list     prints the records, one to a line. It never changes FILE.
`

// ---- The format

const VERSION = 1
const FileHeader = Codec.struct({ magic: Codec.constant("EIOJRNL\0"), version: Codec.u32be })
const FILE_HEADER_SIZE = 12

const RecordHeader = Codec.struct({ length: Codec.u32be, checksum: Codec.u32be, seal: Codec.u32be })
const RECORD_HEADER_SIZE = 12
const MAX_RECORD_SIZE = 1024 * 1024

const sealed = Buffer.alloc(16)

/** The checksum of a record's header. It covers the offset, so a record that is quoted inside another is not one. */
const sealOf = (offset: number, length: number, checksum: number) => {
  sealed.writeBigUInt64BE(BigInt(offset), 0)
  sealed.writeUInt32BE(length, 8)
  sealed.writeUInt32BE(checksum, 12)
  return crc32(sealed)
}

const isSound = ({ length, checksum, seal }: Codec.ValueOf<typeof RecordHeader>, offset: number) =>
  length <= MAX_RECORD_SIZE && seal === sealOf(offset, length, checksum)

// ---- Reading

const invalid = (path: string, reason: string) => new IoError.InvalidData({ path, reason })

const readFileHeader = (path: string, input: BufReader.BufReader) =>
  Effect.gen(function* () {
    const notAJournal = () => invalid(path, "it is not a journal")
    const { version } = yield* Codec.read(input, FileHeader).pipe(
      Effect.catchTags({ InvalidData: notAJournal, UnexpectedEof: notAJournal }),
    )
    if (version !== VERSION) return yield* invalid(path, `it has version ${version}, and only ${VERSION} is known`)
  })

/** The record at `offset`, where `input` stands, if it is whole and both its checksums hold. */
const readRecord = (input: BufReader.BufReader, offset: number) =>
  Effect.gen(function* () {
    const header = yield* Codec.read(input, RecordHeader)
    if (!isSound(header, offset)) return undefined
    const record = yield* Reader.readExact(input, header.length)
    return crc32(record) === header.checksum ? record : undefined
  }).pipe(Effect.catchTag("UnexpectedEof", () => Effect.succeed(undefined)))

/**
 * Whether the bytes from `start` to `end` can be one append that a crash tore. Each record is synced before the next is
 * begun, so any sign of a later one shows that the record at `start` was acknowledged, and damaged afterwards.
 */
const isTornAppend = (file: FileSystem.File, start: number, end: number) =>
  Effect.gen(function* () {
    if (end - start > RECORD_HEADER_SIZE + MAX_RECORD_SIZE) return false
    const tail = yield* Reader.readToEnd(Reader.section(file, [start, end]))
    for (let at = 0; at + RECORD_HEADER_SIZE <= tail.length; at++) {
      const header = yield* Codec.decode(RecordHeader, tail.subarray(at, at + RECORD_HEADER_SIZE))
      if (isSound(header, start + at) && (at > 0 || RECORD_HEADER_SIZE + header.length < tail.length)) return false
    }
    return true
  })

/** Gives each record to `onRecord`, and then tells how many there are, where they end, and how many bytes follow. */
const scan = <E, R>(file: FileSystem.File, onRecord: (record: Uint8Array) => Effect.Effect<unknown, E, R>) =>
  Effect.gen(function* () {
    // What is appended from now on is not looked at.
    const { size } = yield* file.stat
    const input = yield* BufReader.make(Reader.section(file, [0, size]))
    yield* readFileHeader(file.path, input)
    for (let count = 0, end = FILE_HEADER_SIZE; ; count++) {
      const record = yield* readRecord(input, end)
      if (record === undefined) {
        if (yield* isTornAppend(file, end, size)) return { count, end, torn: size - end }
        return yield* invalid(file.path, `record ${count + 1}, at offset ${end}, is damaged, and more follow it`)
      }
      yield* onRecord(record)
      end += RECORD_HEADER_SIZE + record.length
    }
  }).pipe(Effect.scoped)

/** Reads a journal without changing it. */
export const replay = <E, R>(path: string, onRecord: (record: Uint8Array) => Effect.Effect<unknown, E, R>) =>
  Effect.scoped(Effect.flatMap(FileSystem.open(path), (file) => scan(file, onRecord)))

// ---- Writing

/** The header is put in place atomically, so a file without one is never a journal that a crash tore. */
const createIfNew = (path: string) =>
  Effect.gen(function* () {
    if ((yield* FileSystem.exists(path)) && (yield* FileSystem.stat(path)).size > 0) return
    yield* FileSystem.writeFileAtomic(path, yield* Codec.encode(FileHeader, { version: VERSION }))
  })

/** Opens a journal for appending, and cuts off the `torn` bytes of an append that did not finish. */
export const open = (path: string) =>
  Effect.gen(function* () {
    yield* createIfNew(path)
    const file = yield* FileSystem.open(path, { read: true, append: true })
    const found = yield* scan(file, () => Effect.void)
    if (found.torn > 0) yield* file.setLength(found.end)
    // A writer that was killed may have left its last record, or the file's name, unsynced.
    yield* file.syncData
    yield* FileSystem.syncDir(dirname(yield* FileSystem.canonicalize(path)))

    let { count, end } = found
    const requireLength = (expected: number) =>
      Effect.filterOrFail(
        Seek.length(file),
        (length) => length === expected,
        () => invalid(path, "an earlier append did not finish, or another process is appending; open it again"),
      )
    const append = (record: Uint8Array) =>
      Effect.gen(function* () {
        const { length } = record
        if (length > MAX_RECORD_SIZE) {
          return yield* new IoError.LimitExceeded({ path, reason: "a record is over 1 MiB" })
        }
        const checksum = crc32(record)
        const header = yield* Codec.encode(RecordHeader, { length, checksum, seal: sealOf(end, length, checksum) })
        yield* requireLength(end)
        yield* Writer.writeAllVectored(file, [header, record])
        yield* file.syncData
        end = yield* requireLength(end + RECORD_HEADER_SIZE + length)
        return ++count
      })
    const turns = yield* Effect.makeSemaphore(1)
    return {
      torn: found.torn,
      /** Gives the record's number once it is on the disk. */
      append: (record: Uint8Array) => turns.withPermits(1)(append(record)),
    }
  })

// ---- The command line

const noteTorn = (verb: string, torn: number) =>
  Effect.gen(function* () {
    const note = `journal: ${verb} ${torn} bytes at the end that are not a whole record`
    if (torn > 0) yield* Writer.writeLine(yield* Stdio.stderr, note)
  })

const appendCommand = (path: string, texts: Array<string>) =>
  Effect.gen(function* () {
    if (texts.some((text) => text.includes("\n"))) return yield* new Cli.UsageError({ message: "a RECORD is one line" })
    const journal = yield* open(path)
    yield* noteTorn("removed", journal.torn)
    const records: Stream.Stream<Uint8Array, IoError.IoError> =
      texts.length > 0
        ? Stream.fromIterable(texts.map((text) => Buffer.from(text)))
        : BufReader.split(yield* Stdio.stdin, "\n", { limit: MAX_RECORD_SIZE + 1 })
    yield* Stream.runForEach(records, (record) =>
      Effect.flatMap(journal.append(record), (number) => Stdio.printLine(String(number))),
    )
  })

const listCommand = (path: string) =>
  Effect.gen(function* () {
    const { torn } = yield* replay(path, (record) => Effect.zipRight(Stdio.print(record), Stdio.printLine()))
    yield* noteTorn("ignored", torn)
  })

const main = Cli.run({ name: "journal", help }, ({ positionals: [command, path, ...rest] }) => {
  if (command === "append" && path !== undefined) return appendCommand(path, rest)
  if (command === "list" && path !== undefined && rest.length === 0) return listCommand(path)
  return new Cli.UsageError({ message: "expected 'append FILE [RECORD]...' or 'list FILE'" })
})

// The tests import this file, to run the journal on a simulated machine.
if (realpathSync(process.argv[1]!) === import.meta.filename) NodeRuntime.runMain(Effect.provide(main, NodeIo.layer))

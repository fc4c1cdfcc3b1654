// Finds the members of a zip file by its central directory, and reads them.
import { BufReader, Codec, Copy, type FileSystem, Reader, Seek, type Writer } from "@effect-io/core"
import { Compression, Digest } from "@effect-io/node"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Format from "./format.js"

export class ZipError extends Data.TaggedError("ZipError")<{ readonly message: string }> {}

export interface Member {
  readonly name: string
  readonly method: number
  readonly isEncrypted: boolean
  readonly crc: number
  readonly size: number
  readonly packedSize: number
  readonly offset: number
}

/** After a seek, the offsets in errors are those of the file. */
const openAt = (file: FileSystem.File, offset: number) =>
  Effect.tap(BufReader.make(Reader.section(file, [0])), (input) => input.seek(offset, "start"))

const readAt = <A>(file: FileSystem.File, offset: number, codec: Codec.Decoder<A>) =>
  Effect.scoped(Effect.flatMap(openAt(file, offset), Codec.read(codec)))

const orNothing = <A, E>(attempt: Effect.Effect<A, E>) => Effect.orElseSucceed(attempt, () => undefined)

/** The end record is the one that reaches the end of the file: its comment may hold the magic number too. */
const findEnd = (file: FileSystem.File) =>
  Effect.gen(function* () {
    const start = Math.max(0, (yield* Seek.length(file)) - Format.MAX_END_SIZE - Format.ZIP64_LOCATOR_SIZE)
    const tail = Buffer.from(yield* Reader.readToEnd(Reader.section(file, [start])))
    for (let at = tail.length; at > 0 && (at = tail.lastIndexOf(Format.END_MAGIC, at - 1)) >= 0;) {
      const end = yield* orNothing(Codec.decode(Format.End, tail.subarray(at)))
      if (end === undefined) continue
      const before = tail.subarray(Math.max(0, at - Format.ZIP64_LOCATOR_SIZE), at)
      const locator = yield* orNothing(Codec.decode(Format.Zip64Locator, before))
      return locator === undefined || end.disk !== 0 ? end : yield* readAt(file, locator.offset, Format.Zip64End)
    }
    return yield* new ZipError({ message: "not a zip archive, or one that is cut short" })
  })

const readMember = (input: BufReader.BufReader) =>
  Effect.gen(function* () {
    const [header, { name, extras }] = yield* Codec.read(input, Format.CentralHeader)
    const extra = extras.find(([id]) => id === Format.ZIP64_EXTRA)?.[1] ?? new Uint8Array(0)
    const wide = [...(yield* Codec.decode(Format.Zip64Values, extra))]
    const widened = (value: number) => (value === Format.IN_ZIP64 ? (wide.shift() ?? value) : value)
    const member: Member = {
      name: Buffer.from(name).toString(),
      method: header.method,
      isEncrypted: header.flags.isEncrypted === 1,
      crc: header.crc,
      size: widened(header.size),
      packedSize: widened(header.packedSize),
      offset: widened(header.offset),
    }
    return member
  })

export const membersOf = (file: FileSystem.File) =>
  Effect.gen(function* () {
    const end = yield* findEnd(file)
    if (end.disk !== 0) return yield* new ZipError({ message: "split archives are not supported" })
    const input = yield* openAt(file, end.directoryOffset)
    const members: Array<Member> = []
    while (members.length < end.count) members.push(yield* readMember(input))
    return members
  }).pipe(Effect.scoped)

const whyUnsupported = ({ isEncrypted, method }: Member) => {
  if (isEncrypted) return "encryption"
  if (method === Format.STORED || method === Format.DEFLATED) return undefined
  return `the compression method ${Format.OTHER_METHODS[method] ?? method}`
}

/** Writes a member out, and then checks it. It writes no more than the size that the directory gives. */
export const extract = (file: FileSystem.File, member: Member, output: Writer.Writer) =>
  Effect.gen(function* () {
    const unsupported = whyUnsupported(member)
    if (unsupported !== undefined) return yield* new ZipError({ message: `${unsupported} is not supported` })
    const input = yield* openAt(file, member.offset)
    yield* Codec.read(input, Format.LocalHeader)
    const start = yield* Seek.position(input)

    const data: Reader.Reader =
      member.method === Format.STORED
        ? Reader.take(input, member.packedSize)
        : yield* Compression.inflateRaw(input, { stopAtEnd: true })
    const checked = yield* Digest.reader(data, "crc32")
    const size = (yield* Copy.copy(Reader.take(checked, member.size), output)) + (yield* Reader.skip(data, 1))
    if (size !== member.size || (yield* Seek.position(input)) - start !== member.packedSize) {
      return yield* new ZipError({ message: "the member is damaged: its size is not the one in the directory" })
    }
    const [actual, expected] = [checked.digest("hex"), member.crc.toString(16).padStart(8, "0")]
    if (actual !== expected) {
      return yield* new ZipError({ message: `the member is damaged: its CRC is ${actual}, and should be ${expected}` })
    }
  }).pipe(Effect.scoped)

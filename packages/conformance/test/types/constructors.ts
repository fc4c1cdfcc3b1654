// The error channel of the Effect that opens each kind of handle.
import {
  Base64,
  BufDuplex,
  BufReader,
  BufWriter,
  type IoError,
  LineWriter,
  Pipe,
  Reader,
  Text,
  WebStreams,
  Writer,
} from "@effect-io/core"
import { Compression, Digest, NodeStreams } from "@effect-io/node"
import { Faults } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import type * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"
import type { Duplex } from "node:stream"
import { expectTypeOf } from "vitest"
import {
  connection,
  errorsOf,
  type ReadFault,
  resultOf,
  seekable,
  type Seekable,
  source,
  type Source,
  target,
  type Target,
} from "./support.js"

declare const nodeStream: Duplex
declare const chunks: AsyncIterable<string>
declare const queue: Queue.Queue<Uint8Array>
declare const maybeOptions: BufWriter.Options | undefined
declare const buffered: BufReader.BufReader<ReadFault>

type Bytes = Stream.Stream<number, ReadFault | IoError.NoProgress>

// With no option, nothing can be wrong.
expectTypeOf(errorsOf(BufReader.make(source))).toBeNever()
expectTypeOf(errorsOf(BufWriter.make(target))).toBeNever()
expectTypeOf(errorsOf(LineWriter.make(target))).toBeNever()
expectTypeOf(errorsOf(BufDuplex.make(connection))).toBeNever()
expectTypeOf(errorsOf(Base64.encoder(target))).toBeNever()
expectTypeOf(errorsOf(Base64.decoder(source))).toBeNever()
expectTypeOf(errorsOf(Compression.gzip(target))).toBeNever()
expectTypeOf(errorsOf(Compression.deflate(target))).toBeNever()
expectTypeOf(errorsOf(Compression.deflateRaw(target))).toBeNever()
expectTypeOf(errorsOf(Compression.brotliCompress(target))).toBeNever()
expectTypeOf(errorsOf(Pipe.make())).toBeNever()
expectTypeOf(errorsOf(Pipe.duplex())).toBeNever()

// The same with explicit type arguments.
expectTypeOf(errorsOf(BufReader.make<Source>(source))).toBeNever()
expectTypeOf(errorsOf(BufWriter.make<Target>(target))).toBeNever()
expectTypeOf(errorsOf(LineWriter.make<Target>(target))).toBeNever()
expectTypeOf(errorsOf(BufDuplex.make<Source & Target>(connection))).toBeNever()
expectTypeOf(errorsOf(Base64.encoder<Target>(target))).toBeNever()
expectTypeOf(errorsOf(Compression.gzip<Target>(target))).toBeNever()
expectTypeOf(errorsOf(Pipe.make<string>())).toBeNever()

// An option can be wrong.
expectTypeOf(errorsOf(BufReader.make(source, { capacity: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(BufWriter.make(target, { capacity: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(BufWriter.make(target, maybeOptions))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(LineWriter.make(target, { capacity: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(BufDuplex.make(connection, { readCapacity: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Base64.encoder(target, { lineLength: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Base64.decoder(source, { alphabet: "base64url" }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Compression.gzip(target, { level: 99 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Pipe.make({ capacity: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Pipe.duplex<string>({ capacity: 0 }))).toEqualTypeOf<"InvalidInput">()

// Explicit type arguments turn inference off, so the error is in the type only if they name the option.
expectTypeOf(errorsOf(BufWriter.make<Target, "capacity">(target, { capacity: 0 }))).toEqualTypeOf<"InvalidInput">()

// Released programs make these calls, and rely on these types.
expectTypeOf(errorsOf(BufReader.make<Source>(source, { capacity: 0 }))).toBeNever()
expectTypeOf(errorsOf(BufWriter.make<Target>(target, { capacity: 0 }))).toBeNever()
expectTypeOf(errorsOf(BufWriter.make<Target>(target, maybeOptions))).toBeNever()
expectTypeOf(errorsOf(LineWriter.make<Target>(target, { capacity: 0 }))).toBeNever()
expectTypeOf(errorsOf(BufDuplex.make<Source & Target>(connection, { readCapacity: 0, writeCapacity: 0 }))).toBeNever()
expectTypeOf(errorsOf(Base64.encoder<Target>(target, { lineLength: 0 }))).toBeNever()
expectTypeOf(errorsOf(Base64.decoder<Source>(source, { alphabet: "base64url" }))).toBeNever()
expectTypeOf(errorsOf(Compression.gzip<Target>(target, { level: 99 }))).toBeNever()
expectTypeOf(errorsOf(Compression.deflate<Target>(target, { level: 99 }))).toBeNever()
expectTypeOf(errorsOf(Compression.deflateRaw<Target>(target, { level: 99 }))).toBeNever()
expectTypeOf(errorsOf(Compression.brotliCompress<Target>(target, { level: 99 }))).toBeNever()
expectTypeOf(errorsOf(Compression.gunzip<Source>(source))).toBeNever()
expectTypeOf(resultOf(BufWriter.make<Target>(target, { capacity: 0 }))).toEqualTypeOf<BufWriter.Over<Target>>()
expectTypeOf(BufReader.bytes<ReadFault>(buffered)).toEqualTypeOf<Bytes>()

// These were released with one parameter, so they can be passed to a function that adds an index.
expectTypeOf(errorsOf(Effect.forEach([source], Compression.gunzip))).toBeNever()
expectTypeOf(resultOf(Effect.all([source].map(Compression.inflate)))).toEqualTypeOf<Array<Reader.DecoderOver<Source>>>()
expectTypeOf([buffered].map(BufReader.bytes)).toEqualTypeOf<Array<Bytes>>()
expectTypeOf([queue].map(Writer.toQueue)).toEqualTypeOf<Array<Writer.Writer<IoError.WouldBlock | IoError.BrokenPipe>>>()

// Their options came later, so explicit type arguments that would hide the error can be refused.
expectTypeOf(errorsOf(Compression.gunzip(source, { stopAtEnd: true }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Stream.runDrain(BufReader.bytes(buffered, { batchSize: 0 })))).toEqualTypeOf<
  "ReadFault" | "NoProgress" | "InvalidInput"
>()
// @ts-expect-error -- there is no such option
expectTypeOf(Compression.gunzip(source, { stopsAtEnd: true }))
// @ts-expect-error -- the options have no type argument
expectTypeOf(Compression.gunzip<Source>(source, { stopAtEnd: true }))
// @ts-expect-error -- the options have no type argument
expectTypeOf(BufReader.bytes<ReadFault>(buffered, { batchSize: 0 }))

// A constructor that is passed by name keeps the type of its handle. Overloads would not.
const opened = Effect.succeed(seekable)
expectTypeOf(resultOf(Effect.flatMap(opened, BufReader.make))).toEqualTypeOf<BufReader.Over<Seekable>>()
expectTypeOf(resultOf(opened.pipe(Effect.flatMap(BufWriter.make)))).toEqualTypeOf<BufWriter.Over<Seekable>>()
expectTypeOf(resultOf(Effect.flatMap(opened, BufDuplex.make))).toEqualTypeOf<BufDuplex.Over<Seekable>>()
expectTypeOf(resultOf(Effect.flatMap(opened, Compression.gzip))).toEqualTypeOf<Writer.EncoderOver<Seekable>>()
expectTypeOf(errorsOf(Effect.flatMap(opened, BufReader.make))).toBeNever()
expectTypeOf(errorsOf(Effect.flatMap(opened, Compression.gunzip))).toBeNever()

// These always check an argument.
expectTypeOf(errorsOf(Reader.withTimeout(source, 1))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Writer.withTimeout(target, 1))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Text.decode(source))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Digest.reader(source, "sha256"))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Digest.writer(target, "sha256"))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(WebStreams.fromReadable(null))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(WebStreams.fromWritable(new WritableStream()))).toEqualTypeOf<"InvalidInput">()

// These check none.
expectTypeOf(errorsOf(Compression.gunzip(source))).toBeNever()
expectTypeOf(errorsOf(Compression.inflate(source))).toBeNever()
expectTypeOf(errorsOf(Compression.inflateRaw(source))).toBeNever()
expectTypeOf(errorsOf(Compression.brotliDecompress(source))).toBeNever()
expectTypeOf(errorsOf(Reader.fromAsyncIterable(chunks))).toBeNever()
expectTypeOf(errorsOf(Reader.fromQueue(queue))).toBeNever()
expectTypeOf(errorsOf(Reader.fromStream(Stream.fail("later")))).toBeNever()
expectTypeOf(errorsOf(WebStreams.toReadable(source))).toBeNever()
expectTypeOf(errorsOf(WebStreams.toWritable(target))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.fromReadable(nodeStream))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.fromWritable(nodeStream))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.fromDuplex(nodeStream))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.toReadable(source))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.toWritable(target))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.toDuplex(connection))).toBeNever()
expectTypeOf(errorsOf(Faults.scripted([]))).toBeNever()

// `use` adds the errors of its function, and of the last flush.
type Used =
  "Mine" | "WriteFault" | "WriteZero" | "NoProgress" | "InvalidData" | "WriterPanicked" | "Closed" | "InvalidInput"
const mine = () => Effect.fail({ _tag: "Mine" } as const)
expectTypeOf(errorsOf(BufWriter.use(target, mine))).toEqualTypeOf<Used>()
expectTypeOf(errorsOf(LineWriter.use(target, mine))).toEqualTypeOf<Used>()
expectTypeOf(errorsOf(BufDuplex.use(connection, mine))).toEqualTypeOf<Used | "ReadFault">()

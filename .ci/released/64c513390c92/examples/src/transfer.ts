// Sends a file across a TCP connection on loopback, and proves that it arrived whole.
import { BufReader, Copy, FileSystem, IoError, IoSlice, Reader, Socket, Stdio, Writer } from "@effect-io/core"
import { Digest, NodeIo } from "@effect-io/node"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import { fileURLToPath } from "node:url"
import * as Cli from "./support/cli.js"
import { showProgress } from "./support/progress.js"

const help = `
Usage: transfer [--flaky] [FILE [DEST]]
Sends FILE over a loopback TCP connection to DEST, reads DEST back, and compares the SHA-256 of both sides.
FILE defaults to the project's lockfile, and DEST to a temporary file that is removed.

  --flaky  the sending side takes short counts, and fails with Interrupted, at random
`

const SAMPLE = fileURLToPath(new URL("../../pnpm-lock.yaml", import.meta.url))

/** A writer of our own, and a bad one. Nothing else in this program knows: a copy retries from the exact offset. */
const flaky = (inner: Writer.Writer, seen: { retries: number; shortWrites: number }) => {
  const writeVectored = (slices: ReadonlyArray<Uint8Array>) =>
    Effect.gen(function* () {
      if (seen.retries === 0 || (yield* Random.nextBoolean)) {
        seen.retries++
        return yield* new IoError.Interrupted()
      }
      const offered = IoSlice.totalLength(slices)
      const most = yield* Random.nextIntBetween(1, Math.min(offered, 200_000) + 1)
      const count = yield* Writer.writeVectored(inner, IoSlice.take(slices, most))
      if (count < offered) seen.shortWrites++
      return count
    })
  const { flush, shutdown } = inner
  return Writer.make({ write: (bytes) => writeVectored([bytes]), writeVectored, flush, shutdown })
}

/** Moves all of `source` to `destination` by way of a socket, and gives the number of bytes. */
const cross = (source: Reader.Reader, destination: Writer.Writer, wrap: (socket: Writer.Writer) => Writer.Writer) =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    const sending = wrap(yield* Socket.connect(listener.address))
    const receiving = yield* listener.accept
    const send = Effect.tap(Copy.vectored(source, sending), () => sending.shutdown)
    const receive = Effect.tap(Copy.vectored(receiving, destination), () => receiving.shutdown)
    const [sent] = yield* Effect.all([send, receive], { concurrency: 2 })
    return sent
  }).pipe(Effect.scoped)

/** Writes to `path` so that a failure leaves an old file whole. A device cannot be replaced, so it is written to. */
const replace = <A, R>(
  path: string,
  source: FileSystem.Stat,
  write: (writer: Writer.Writer) => Effect.Effect<A, IoError.IoError, R>,
) =>
  Effect.gen(function* () {
    const old = yield* Effect.catchTag(FileSystem.stat(path), "NotFound", () => Effect.succeed(undefined))
    if (old !== undefined && old.device === source.device && old.inode === source.inode) {
      return yield* new Cli.Failure({ message: `${JSON.stringify(path)} is the file that is being sent` })
    }
    if (old === undefined || old.type === "File") return yield* FileSystem.writeFileAtomic(path, write)
    return yield* write(yield* FileSystem.open(path, { write: true }))
  }).pipe(Effect.scoped)

/** Counts lines and hashes them, in constant memory however long a line is. */
const inspect = (path: string, mostBytes: number) =>
  Effect.gen(function* () {
    const hashed = yield* Digest.reader(Reader.take(yield* FileSystem.open(path), mostBytes), "sha256")
    const input = yield* BufReader.make(hashed)
    let lines = 0
    while ((yield* BufReader.skipUntil(input, "\n")) > 0) lines++
    return { lines, hash: hashed.digest("hex") }
  })

Cli.run({ name: "transfer", help, options: { flaky: { type: "boolean" } } }, ({ values, positionals }) =>
  Effect.gen(function* () {
    if (positionals.length > 2) return yield* new Cli.UsageError({ message: "it takes one FILE and one DEST" })
    const from = positionals[0] ?? SAMPLE
    const file = yield* FileSystem.open(from)
    const stat = yield* file.stat
    const to = positionals[1] ?? `${yield* FileSystem.tempDir()}/received`

    const counted = Reader.counted(file)
    const source = yield* Digest.reader(counted, "sha256")
    const seen = { retries: 0, shortWrites: 0 }
    const [time, bytes] = yield* replace(to, stat, (destination) =>
      cross(source, destination, (socket) => (values.flaky ? flaky(socket, seen) : socket)).pipe(
        Effect.timed,
        showProgress(() => counted.count, stat.size),
      ),
    )
    // One byte more shows a DEST that is too long, and a device with no end is not read for ever.
    const received = yield* inspect(to, bytes + 1)

    const row = (name: string, value: string | number) => Stdio.printLine(`${name.padEnd(18)}${value}`)
    yield* row("file", from)
    yield* row("bytes", bytes)
    yield* row("lines", received.lines)
    yield* row("speed", `${(bytes / 1e6 / Duration.toSeconds(time)).toFixed(1)} MB/s`)
    if (values.flaky) yield* row("retries", `${seen.retries} after Interrupted, ${seen.shortWrites} after short writes`)
    yield* row("SHA-256 sent", source.digest("hex"))
    yield* row("SHA-256 received", received.hash)
    if (received.hash !== source.digest("hex")) return yield* new Cli.Failure({ message: "the two sides differ" })
  }),
).pipe(Effect.provide(NodeIo.layer), NodeRuntime.runMain)

// Jobs as the least that an Effect library could do: the same system calls, off this thread, and the same results, with
// no handles, locks, limits or errors. Where one of these misses a target, the time is Node's and Effect's.
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { execFile } from "node:child_process"
import fs from "node:fs"
import type { Socket } from "node:net"
import { listen, visit } from "../harness/otherSide.js"
import { tallyOf } from "../ours/tally.js"
import { type Row, weightOfRow } from "../rows.js"
import { type Contender, SMALL_TEXT, smallFile, Tally, type Task, WALKS } from "../task.js"

// They run only in the main setting, so these are Effect 4's.
const { callback } = Effect as unknown as { readonly callback: typeof Effect.async }
const { flattenArray, fromEffectRepeat } = Stream as unknown as {
  fromEffectRepeat<A>(next: Effect.Effect<A>): Stream.Stream<A>
  flattenArray<A>(batches: Stream.Stream<ReadonlyArray<A>>): Stream.Stream<A>
}

const bare =
  (job: (task: Task) => Effect.Effect<string | void>): Contender =>
  (task) =>
    Effect.runPromise(job(task))

const waitFor = <A>(start: (done: (result: A) => void) => unknown): Effect.Effect<A> =>
  callback<A>((resume) => void start((result) => resume(Effect.succeed(result))))

/** An empty batch is the end. */
const streamOf = <A>(next: Effect.Effect<ReadonlyArray<A>>): Stream.Stream<A> =>
  flattenArray(Stream.takeWhile(fromEffectRepeat(next), (batch) => batch.length > 0))

export const writeFiles = bare(({ output, count }) =>
  Effect.gen(function* () {
    fs.mkdirSync(output)
    for (let index = 0; index < count; index++)
      yield* waitFor((done) => fs.writeFile(`${output}/${index}.txt`, SMALL_TEXT, done))
  }),
)

export const stat = bare(({ input, count }) =>
  Effect.gen(function* () {
    const tally = new Tally()
    for (let index = 0; index < count * 3; index++) {
      const stats = yield* waitFor<fs.Stats>((done) =>
        fs.stat(smallFile(input, index % count), (_, stats) => done(stats)),
      )
      const times = [stats.mtimeMs, stats.atimeMs, stats.ctimeMs, stats.birthtimeMs].map((millis) => new Date(millis))
      const stat = { size: stats.size, times, device: BigInt(stats.dev), inode: BigInt(stats.ino) }
      tally.addWeight(stat.size)
    }
    return String(tally)
  }),
)

export const output = bare(({ count }) =>
  Effect.gen(function* () {
    const tally = new Tally()
    for (let index = 0; index < count; index++) {
      tally.add(yield* waitFor<string>((done) => execFile("echo", [String(index)], (_, stdout) => done(stdout))))
    }
    return String(tally)
  }),
)

interface Entry {
  readonly path: string
  readonly below: Promise<Array<Entry>> | undefined
}

/** With no bound on how far it lists ahead. */
const listAll = async (parent: string): Promise<Array<Entry>> =>
  (await fs.promises.readdir(parent, { withFileTypes: true })).map((found) => {
    const path = `${parent}/${found.name}`
    return { path, below: found.isDirectory() ? listAll(path) : undefined }
  })

async function* inOrder(listing: Promise<Array<Entry>>): AsyncGenerator<Array<Entry>> {
  let batch: Array<Entry> = []
  for (const entry of await listing) {
    batch.push(entry)
    if (entry.below === undefined) continue
    yield batch
    yield* inOrder(entry.below)
    batch = []
  }
  if (batch.length > 0) yield batch
}

export const walk = bare(({ input }) => {
  const once = (): Stream.Stream<Entry> => {
    const batches = inOrder(listAll(input))
    return streamOf(Effect.promise(async () => ((await batches.next()).value as Array<Entry> | undefined) ?? []))
  }
  return tallyOf(Stream.flatMap(Stream.range(1, WALKS), once), () => 1)
})

const [READ_SIZE, BLOCK_SIZE] = [1024 * 1024, 32 * 1024]

/** The lines of an ASCII file, a block at a time. The next read runs while a block is worked on. */
const blocksOfLines = (path: string): Effect.Effect<Array<string>> => {
  const fd = fs.openSync(path, "r")
  const buffers = [Buffer.allocUnsafe(READ_SIZE), Buffer.allocUnsafe(READ_SIZE)]
  const read = (into: Buffer): Promise<Buffer> =>
    new Promise((resolve) => fs.read(fd, into, 0, READ_SIZE, null, (_, count) => resolve(into.subarray(0, count))))
  let [ahead, bytes, rest] = [read(buffers[0]!), Buffer.alloc(0) as Buffer, ""]
  const next: Effect.Effect<Array<string>> = Effect.suspend(() => {
    if (bytes.length === 0) {
      return Effect.flatMap(
        Effect.promise(() => ahead),
        (filled) => {
          if (filled.length === 0) return Effect.succeed([])
          ;[bytes, ahead] = [filled, read(buffers.reverse()[0]!)]
          return next
        },
      )
    }
    const lines = bytes.toString("latin1", 0, BLOCK_SIZE).split("\n")
    bytes = bytes.subarray(BLOCK_SIZE)
    lines[0] = rest + lines[0]
    rest = lines.pop()!
    return lines.length === 0 ? next : Effect.succeed(lines)
  })
  return next
}

export const lines = bare(({ input }) => tallyOf(streamOf(blocksOfLines(input)), ({ length }) => length))

export const jsonLines = bare(({ input }) =>
  tallyOf(
    streamOf(Effect.map(blocksOfLines(input), (lines) => lines.map((line) => JSON.parse(line) as Row))),
    weightOfRow,
  ),
)

/** What `yield*` takes for a finished iterator, so that a line skips Effect's runtime. */
class Ready<A> {
  readonly done = true
  constructor(readonly value: A) {}
  next(): this {
    return this
  }
  [Symbol.iterator](): this {
    return this
  }
}

export const readLine = bare(({ input }) =>
  Effect.gen(function* () {
    const [nextBlock, tally] = [blocksOfLines(input), new Tally()]
    let [block, at] = [new Array<string>(), 0]
    const refill = Effect.map(
      nextBlock,
      (lines) => (([block, at] = [lines, 1]), lines.length > 0 ? Option.some(lines[0]!) : Option.none()),
    )
    const next = (): typeof refill => (at < block.length ? (new Ready(Option.some(block[at++]!)) as never) : refill)
    for (let line = yield* next(); Option.isSome(line); line = yield* next()) tally.add(line.value)
    return String(tally)
  }),
)

/** A fiber and a scope for each connection, which knows both of its addresses. */
export const shortConnections: Contender = async ({ count }) => {
  const answer = (socket: Socket): Effect.Effect<unknown> =>
    Effect.gen(function* () {
      const addresses = [socket.localAddress, socket.localPort, socket.remoteAddress, socket.remotePort]
      yield* Effect.addFinalizer(() => waitFor<void>((done) => socket.end(done)))
      socket.write(yield* waitFor<Buffer>((done) => socket.once("data", done)))
      return addresses
    }).pipe(Effect.scoped)
  const { server, port } = await listen((socket) => Effect.runFork(answer(socket)))
  return visit(port, count).finally(() => server.close())
}

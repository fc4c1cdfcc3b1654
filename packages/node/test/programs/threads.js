// Usage: node threads.js NAME [PATH]. Small programs in Workers and in a cluster, from the built packages.
import { FileSystem, Process, Reader, Socket, Stdio, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import cluster from "node:cluster"
import { once } from "node:events"
import * as Fs from "node:fs"
import { text } from "node:stream/consumers"
import { isMainThread, parentPort, Worker } from "node:worker_threads"

const [name, path] = process.argv.slice(2)

const run = (body) => Effect.runPromise(Effect.provide(Effect.scoped(Effect.gen(body)), NodeIo.layer))
const startWorker = (options) => new Worker(new URL(import.meta.url), { argv: process.argv.slice(2), ...options })
const report = (value) => console.log(JSON.stringify(value))

const isOpen = (fd) => {
  try {
    return Fs.fstatSync(fd).isFile()
  } catch {
    return false
  }
}

const echo = () =>
  run(function* () {
    const stdin = yield* Stdio.stdin
    yield* Stdio.print(`<${yield* Reader.readToString(stdin)}>`)
    yield* Writer.writeAll(yield* Stdio.stderr, `terminal: ${stdin.isTerminal}`)
  })

const programs = {
  ownStreams: {
    async main() {
      const worker = startWorker({ stdin: true, stdout: true, stderr: true })
      const input = "é".repeat(500_000)
      worker.stdin.end(input)
      const [stdout, stderr] = await Promise.all([text(worker.stdout), text(worker.stderr)])
      report([stdout === `<${input}>`, stderr])
    },
    worker: echo,
  },

  defaultStreams: { main: () => startWorker(), worker: echo },

  signals: {
    main: () => startWorker(),
    worker: () =>
      run(function* () {
        const { _tag, reason } = yield* Effect.flip(Stream.runDrain(Process.signals("SIGUSR2")))
        report([_tag, reason])
      }),
  },

  fifo: {
    async main() {
      const worker = startWorker()
      const [received] = await once(worker, "message")
      // These take the numbers that the Worker has given back.
      const mine = Array.from({ length: 16 }, () => Fs.openSync(import.meta.filename))
      worker.postMessage("leave")
      await once(worker, "exit")
      report([received, mine.every(isOpen)])
    },
    async worker() {
      const received = await run(function* () {
        const input = yield* FileSystem.open(path)
        yield* FileSystem.writeFile(path, "through the FIFO")
        return yield* Reader.readToString(input)
      })
      // A handle that was left open would be closed here.
      globalThis.gc()
      await new Promise((done) => setTimeout(done, 20))
      parentPort.postMessage(received)
      await once(parentPort, "message")
    },
  },

  udp: {
    async main() {
      const ask = async (port) => (await once(cluster.fork({ PORT: port }), "message"))[0]
      const first = await ask(await run(freePort))
      const second = await ask(first.named)
      for (const worker of Object.values(cluster.workers)) worker.process.kill()
      report(Object.fromEntries(Object.keys(first).map((key) => [key, first[key] === second[key] ? "shared" : "own"])))
    },
    worker: () =>
      run(function* () {
        const named = yield* Socket.bindUdp(["127.0.0.1", Number(process.env.PORT)])
        const chosen = yield* Socket.bindUdp(["127.0.0.1", 0])
        const connected = yield* Socket.connectUdp(named.address)
        process.send({ named: named.port, chosen: chosen.port, connected: connected.port })
        return yield* Effect.never
      }),
  },
}

function* freePort() {
  return (yield* Socket.bindUdp(["127.0.0.1", 0])).port
}

await programs[name][isMainThread && cluster.isPrimary ? "main" : "worker"]()

// Usage: node stdio.js NAME. Small programs on the real standard streams, from the built packages.
import * as BufReader from "@effect-io/core/BufReader"
import * as Process from "@effect-io/core/Process"
import * as Reader from "@effect-io/core/Reader"
import * as Stdio from "@effect-io/core/Stdio"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import * as NodeIo from "../../dist/NodeIo.js"
import * as NodeStdio from "../../dist/NodeStdio.js"

const run = (body, layer = NodeIo.layer) => Effect.runPromise(Effect.provide(Effect.gen(body), layer))
const say = (text) => Effect.flatMap(Stdio.stderr, (stderr) => Writer.writeLine(stderr, text))
const readLine = Effect.map(Effect.flatMap(Stdio.stdin, BufReader.readLine), Option.getOrNull)
const node = (script, options) => Process.output(process.execPath, ["-e", script], options)

const printBehindFullPipe = Effect.gen(function* () {
  process.stdout.write(new Uint8Array(5_000_000))
  yield* Stdio.print("last")
  while (process.stdout.writableLength <= 5_000_000) yield* Effect.sleep(1)
})

const programs = {
  async untouched() {
    const touched = []
    for (const name of ["stdin", "stdout", "stderr"]) {
      const { get } = Object.getOwnPropertyDescriptor(process, name)
      Object.defineProperty(process, name, { get: () => (touched.push(name), get()) })
    }
    await run(function* () {
      yield* Stdio.Stdio
    })
    console.log(JSON.stringify([...touched, ...process.moduleLoadList.filter((name) => /child_process/.test(name))]))
  },

  largePieces: () =>
    run(function* () {
      for (const letter of "abc") {
        yield* Stdio.print(letter.repeat(2_000_000))
        yield* Effect.sleep(1)
      }
    }),

  lines: () =>
    run(function* () {
      for (let line; (line = yield* readLine) !== null;) yield* Stdio.printLine(`<${line}>`)
    }),

  async twoLayers() {
    for (const layer of [NodeIo.layer, NodeIo.layerBlocking]) {
      await run(function* () {
        yield* Stdio.printLine(yield* readLine)
      }, layer)
    }
  },

  async thenNode() {
    await run(function* () {
      yield* Stdio.printLine(yield* readLine)
    })
    for await (const chunk of process.stdin) process.stdout.write(chunk)
  },

  // The layer is never closed, so only the abandoned read could hold the process.
  abandoned: () =>
    run(function* () {
      yield* Stdio.printLine(yield* readLine)
      yield* Effect.ignore(Effect.timeout(readLine, 10))
      yield* Stdio.printLine("gave up")
      return yield* Effect.promise(() => new Promise(() => {}))
    }),

  order: () =>
    run(function* () {
      yield* Stdio.print("1")
      yield* say("2")
      yield* Stdio.print("3")
      yield* node(`process.stdout.write("4")`, { stdout: "inherit" })
      yield* Stdio.print("5")
    }),

  // It says on stderr when its writes have stalled, which also shows that timers run meanwhile.
  async failsAfterOutput() {
    let count = 0
    let lastCount = -1
    const watch = setInterval(() => {
      if (count === lastCount) console.error("stalled")
      lastCount = count
    }, 20)
    const program = Effect.gen(function* () {
      while (count < 200_000) yield* Stdio.printLine(`line ${count++}`)
      return yield* Effect.fail("boom")
    })
    const exit = await Effect.runPromiseExit(Effect.provide(program, NodeIo.layer))
    clearInterval(watch)
    process.exit(Exit.isFailure(exit) ? 3 : 0)
  },

  yes: () =>
    run(function* () {
      const error = yield* Effect.flip(Effect.forever(Stdio.print("y\n".repeat(1000))))
      yield* say(`${error._tag} ${error.path}`)
    }),

  // Its last bytes wait for the pipe as the layer closes, and then the reader leaves.
  async readerLeavesDuringClose() {
    const program = Effect.gen(function* () {
      yield* printBehindFullPipe
      console.error("closing")
    })
    const exit = await Effect.runPromiseExit(Effect.provide(program, NodeIo.layer))
    console.error(/BrokenPipe/.exec(JSON.stringify(exit))?.[0])
  },

  async interruptedWhileStalled() {
    const controller = new AbortController()
    const program = Effect.gen(function* () {
      yield* printBehindFullPipe
      setImmediate(() => controller.abort())
      return yield* Effect.never
    })
    const provided = Effect.provide(program, NodeStdio.layerWith({ closeTimeout: 20 }))
    const exit = await Effect.runPromiseExit(provided, { signal: controller.signal })
    console.error(/TimedOut/.exec(JSON.stringify(exit))?.[0])
    process.exit(4)
  },

  signal: () =>
    run(function* () {
      process.on("newListener", (name) => name === "SIGTERM" && setImmediate(() => console.log("listening")))
      yield* Stream.runForEach(Stream.take(Process.signals("SIGTERM"), 1), Stdio.printLine)
    }),

  terminal: () =>
    run(function* () {
      const streams = yield* Effect.all([Stdio.stdin, Stdio.stdout, Stdio.stderr])
      yield* Stdio.printLine(`terminals: ${streams.map((stream) => stream.isTerminal)}`)
      yield* Stdio.print("name? ")
      yield* Stdio.printLine(`hello ${yield* readLine}`)
      for (const round of [1, 2]) {
        yield* Stdio.print(`text ${round}? `)
        yield* Stdio.printLine(`got ${JSON.stringify(yield* Reader.readToString(streams[0]))}`)
      }
      yield* Effect.ignore(Effect.timeout(readLine, 10))
      const child = `process.stdout.write("child? "); process.stdin.once("data", (d) => { console.log("child got " + d); process.exit() })`
      yield* node(child, { stdin: "inherit", stdout: "inherit" })
    }),
}

void programs[process.argv[2]]()

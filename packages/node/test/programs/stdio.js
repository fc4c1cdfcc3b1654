// Usage: node stdio.js NAME. Small programs on the real standard streams, from the built packages.
import * as BufReader from "@effect-io/core/BufReader"
import * as Process from "@effect-io/core/Process"
import * as Reader from "@effect-io/core/Reader"
import * as Stdio from "@effect-io/core/Stdio"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as ManagedRuntime from "effect/ManagedRuntime"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { writeSync } from "node:fs"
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

  // Each layer takes more lines than the last, so that it ends at another place in its read-ahead.
  async manyLayers() {
    for (let count = 1, isOver = false; !isOver; count *= 3) {
      await run(function* () {
        for (let left = count; left > 0 && !isOver; left--) {
          const line = yield* readLine
          if (line === null) isOver = true
          else yield* Stdio.printLine(line)
        }
      })
    }
  },

  // The first layer ends in the middle of a line, with one read abandoned and another still waiting.
  async layerEndsDuringRead() {
    await run(function* () {
      yield* Stdio.printLine(`first ${yield* readLine}`)
      yield* Effect.ignore(Effect.timeout(readLine, 10))
      void Effect.runPromiseExit(BufReader.readLine(yield* Stdio.stdin))
      yield* Effect.sleep(10)
    })
    console.log("between")
    await run(function* () {
      yield* Stdio.printLine(`second ${yield* readLine}`)
    })
  },

  // After Ctrl-D the terminal is opened anew. A line is typed while the thread is busy, just as the read is given up.
  async layerEndsAfterCtrlD() {
    await run(function* () {
      yield* readLine
      yield* Effect.ignore(Effect.timeout(readLine, 10))
      writeSync(1, "busy\n")
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500)
      yield* Effect.sleep(10)
    })
    await run(function* () {
      yield* Stdio.printLine(`second ${yield* readLine}`)
    })
  },

  // What two layers read, in hexadecimal, and why each stopped.
  async encoded() {
    process.stdin.setEncoding(process.argv[3])
    for (let layer = 0; layer < 2; layer++) {
      await run(function* () {
        const stdin = yield* Stdio.stdin
        const into = new Uint8Array(1)
        const read = Effect.match(stdin.read(into), { onSuccess: (count) => count || "end", onFailure: (e) => e._tag })
        let outcome
        while ((outcome = yield* read) === 1) yield* Stdio.print(Buffer.from(into).toString("hex"))
        yield* Stdio.printLine(` ${outcome}`)
      })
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

  async siblingFails() {
    const program = Effect.gen(function* () {
      yield* printBehindFullPipe
      console.error("closing")
      yield* Effect.all([Effect.never, Effect.delay(Effect.fail("boom"), 1)], { concurrency: 2 })
    })
    await Effect.runPromiseExit(Effect.provide(program, NodeStdio.layerWith({ closeTimeout: 1 })))
    process.exit(3)
  },

  async writeTimesOut() {
    const write = Effect.flatMap(Stdio[process.argv[3]], (out) => Writer.writeAll(out, new Uint8Array(20_000_000)))
    const program = Effect.ignore(Effect.timeout(write, 500))
    const exit = await Effect.runPromiseExit(Effect.provide(program, NodeStdio.layerWith({ closeTimeout: 20 })))
    process.exit(/TimedOut/.test(JSON.stringify(exit)) ? 4 : 0)
  },

  // On Effect 4 the function starts to run where it is called, outside any fiber.
  async eagerFunction() {
    const runtime = ManagedRuntime.make(NodeIo.layer)
    const stdout = await runtime.runPromise(Stdio.stdout)
    const print = (Effect.fnUntracedEager ?? Effect.fnUntraced)(function* (text) {
      yield* Writer.writeLine(stdout, text)
    })
    for (const text of ["one", "two", "three"]) {
      await runtime.runPromise(print(text))
      await new Promise((done) => setTimeout(done, 10))
    }
    await runtime.dispose()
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

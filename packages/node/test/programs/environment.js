// Prints what a child sees of a variable, after the change to `process.env` that its argument names.
import { Process } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"
import { ChildProcess, execFileSync } from "node:child_process"
import { once } from "node:events"
import { isMainThread, Worker } from "node:worker_threads"

const printing = (name) => [process.execPath, ["--no-warnings", "-p", `process.env.${name}`]]
const seen = async (name = "X") => {
  const { stdout } = await Effect.runPromise(Effect.provide(Process.output(...printing(name)), NodeIo.layer))
  return Buffer.from(stdout).toString().trim()
}

const cases = {
  async changed() {
    const before = await seen()
    process.env.X = "é set"
    const set = await seen()
    delete process.env.X
    return [before, set, await seen()]
  },
  async replaced() {
    const real = process.env
    const before = await seen()
    process.env = { ...real, X: "copy" }
    const copy = await seen()
    process.env = new Proxy(real, { get: (target, name) => (name === "X" ? "proxy" : target[name]) })
    return [before, copy, await seen()]
  },
  async worker() {
    const worker = new Worker(new URL(import.meta.url), { env: { ...process.env, X: "worker" }, stdout: true })
    return String((await once(worker.stdout, "data"))[0]).trim()
  },
  confined: async () => ({
    ours: await seen("NODE_OPTIONS"),
    nodes: String(execFileSync(...printing("NODE_OPTIONS"))).trim(),
  }),
  async copied() {
    const { spawn } = ChildProcess.prototype
    let isCopied
    ChildProcess.prototype.spawn = function (options) {
      isCopied = options.envPairs !== undefined
      return spawn.call(this, options)
    }
    return [await seen(), isCopied]
  },
}

console.log(isMainThread ? JSON.stringify(await cases[process.argv[2]]()) : await seen())

// Prints how each of the jobs that are named ends. Its first argument is a folder that it may write in.
import { FileSystem, Process, Socket } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"

const [folder, ...names] = process.argv.slice(2)
const node = (options) => Process.output(process.execPath, ["--version"], options)

const jobs = {
  write: FileSystem.writeFile(`${folder}/a`, ""),
  sync: Effect.flatMap(FileSystem.create(`${folder}/b`), (file) => file.sync),
  listen: Socket.listen(["127.0.0.1", 0]),
  bindUdp: Socket.bindUdp(["127.0.0.1", 0]),
  spawn: node(),
  spawnWithoutX: node({ env: { X: undefined } }),
}

const told = Effect.match({ onSuccess: () => "done", onFailure: (error) => error._tag })
const outcomes = Effect.forEach(names, (name) => told(Effect.scoped(jobs[name])))
console.log(JSON.stringify(await Effect.runPromise(Effect.provide(outcomes, NodeIo.layer))))

// Loaded with `--import` into `count --cluster`. In a runner, it notes what that listens on and reads, and acts at the
// first read past the middle of the file. A signal sent by the test itself could come after the work is done.
import fs from "node:fs"
import { Server } from "node:net"
import { join } from "node:path"

const { folder, middle, action } = JSON.parse(process.env.RUNNER_PROBE)

const note = (event) => fs.appendFileSync(join(folder, "log"), `${JSON.stringify({ pid: process.pid, ...event })}\n`)

const isFirst = () => {
  try {
    fs.mkdirSync(join(folder, "first"))
    return true
  } catch {
    return false
  }
}

/** Whether the other runner is up, without which this one could finish alone. */
const bothListen = () => fs.readFileSync(join(folder, "log"), "utf8").match(/"address"/g).length === 2

const actions = {
  killOne: () => isFirst() && process.kill(process.pid, "SIGKILL"),
  killBoth: () => process.kill(process.pid, "SIGKILL"),
  interruptClient: () => isFirst() && process.kill(process.ppid, "SIGINT"),
  killClient: () => isFirst() && process.kill(process.ppid, "SIGKILL"),
}

if (process.argv[1].endsWith("runner.js")) {
  const { listen } = Server.prototype
  Server.prototype.listen = function (...args) {
    this.once("listening", () => note({ address: this.address().address }))
    return listen.apply(this, args)
  }

  const { readv } = fs
  const probedRead = (...args) => {
    if (!bothListen()) return void setTimeout(probedRead, 10, ...args)
    const position = Number(args[2])
    note({ position })
    if (position > middle) actions[action]?.()
    readv(...args)
  }
  fs.readv = probedRead
}

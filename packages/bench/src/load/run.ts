// Puts a server under load on loopback, prints the figures, and fails if one is out of its bound.
import { cpus, type as systemName } from "node:os"
import { type Figure, manyConnections, rudePeer } from "./scenarios.js"
import { descriptorLimit } from "./usage.js"

const DEADLINE_SECONDS = 180
/** For what Node itself opens. */
const SPARE_DESCRIPTORS = 100

const fail = (message: string): never => {
  console.error(`load: ${message}`)
  process.exit(1)
}

const { connections, rounds, millis } = process.argv.includes("--quick")
  ? { connections: 500, rounds: 3, millis: 1000 }
  : { connections: 15_000, rounds: 10, millis: 5000 }

const needed = connections + SPARE_DESCRIPTORS
const limit = descriptorLimit()
if (limit < needed) {
  fail(`${connections} connections need ${needed} descriptors, but the limit is ${limit}. Run: ulimit -n ${needed}`)
}
setTimeout(() => fail(`not finished after ${DEADLINE_SECONDS} seconds`), DEADLINE_SECONDS * 1000).unref()

const show = (title: string, figures: ReadonlyArray<Figure>): void => {
  console.log(`\n${title}`)
  for (const { name, value, bound = "", isBroken } of figures) {
    console.log(`  ${name.padEnd(32)}${String(value).padStart(10)}   ${isBroken ? "BROKEN: " : ""}${bound}`.trimEnd())
    if (isBroken) process.exitCode = 1
  }
}

console.log(`Node ${process.versions.node}, ${systemName()}, ${cpus().length} cores of ${cpus()[0]?.model}`)
show("Many connections", await manyConnections(connections, rounds))
show("A peer that never reads", await rudePeer("flood", millis))
show("A peer that sends without end", await rudePeer("stall", millis))
if (process.exitCode) fail("a bound is broken")

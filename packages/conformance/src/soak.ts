// Usage: npm run soak -- [--count N] [--seed FIRST] [--kind NAME] [--timeout SECONDS] [--effect 3|4]
// Runs the model test over many seeds, and then looks for anything that was left behind.
import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"
import { existsSync, readdirSync } from "node:fs"
import { setTimeout as sleep } from "node:timers/promises"
import { parseArgs } from "node:util"
import { setFlagsFromString } from "node:v8"
import { runInNewContext } from "node:vm"
import { isKind, KINDS } from "./model/kinds.js"
import { scenario } from "./model/scenario.js"
import { installed, restartOnEffect4 } from "./soak/majors.js"

const refuse = (message: string): never => {
  console.error(message)
  process.exit(2)
}

const text = { type: "string" } as const
const { values } = parseArgs({ options: { count: text, seed: text, kind: text, timeout: text, effect: text } })
const [count, first] = [Number(values.count ?? 100_000), Number(values.seed ?? 0)]
if (!Number.isInteger(count) || count < 1 || !Number.isInteger(first)) {
  refuse("--count takes a whole number from 1 up, and --seed a whole number.")
}
const kind =
  values.kind === undefined || isKind(values.kind)
    ? values.kind
    : refuse(`--kind takes one of: ${Object.keys(KINDS).join(", ")}.`)
const timeout = values.timeout === undefined ? undefined : Number(values.timeout)
if (timeout !== undefined && !(timeout > 0 && timeout <= 86_400)) refuse("--timeout takes seconds, up to a day.")
if (!["3", "4"].includes(values.effect ?? "3")) refuse("--effect takes 3 or 4.")
if (values.effect === "4" && installed.version !== 4) await restartOnEffect4()

const ROUNDS = 10
const AT_ONCE = 4
const MOST_HEAP_GROWTH = 8e6

const events = new Map<string, number>()
const note = (event: string): void => void events.set(event, (events.get(event) ?? 0) + 1)

const failures: Array<string> = []
const fail = (message: string): void => {
  failures.push(message)
  console.error(`FAILED: ${message}\n`)
}

const commandFor = (seed: number): string =>
  `npm run soak -- --seed=${seed} --count 1 --effect ${installed.version}${kind === undefined ? "" : ` --kind ${kind}`}`

const runSeeds = (from: number, to: number): Promise<void> =>
  Effect.forEach(
    Array.from({ length: to - from }, (_, index) => from + index),
    (seed) =>
      installed.catchDefects(scenario(seed, { major: installed, note, kind, timeout }), (error) =>
        Effect.sync(() => fail(`${(error as Error).message}\nTo repeat it: ${commandFor(seed)}`)),
      ),
    { concurrency: AT_ONCE, discard: true },
  ).pipe(Effect.provide(NodeIo.layer), installed.countingFibers, Effect.runPromise)

setFlagsFromString("--expose-gc")
const collectGarbage = runInNewContext("gc") as () => void

const census = async (): Promise<{ heap: number; held: Record<string, number> }> => {
  await sleep(100)
  collectGarbage()
  const held = {
    descriptors: existsSync("/dev/fd") ? readdirSync("/dev/fd").length : 0,
    "sockets, timers and requests": process.getActiveResourcesInfo().length,
    "listeners on the process": process.eventNames().flatMap((name) => process.listeners(name as "exit")).length,
    ...installed.fibers(),
  }
  return { heap: process.memoryUsage().heapUsed, held }
}

// Node opens a few descriptors of its own at first use, and keeps them.
console.error(`Seeds ${first} to ${first + count - 1}`)
console.log()
await runSeeds(first - Math.min(count - 1, 200), first)
events.clear()
const before = await census()

const heaps: Array<number> = []
for (let round = 0; round < ROUNDS; round++) {
  const [from, to] = [round, round + 1].map((part) => first + Math.ceil((count * part) / ROUNDS)) as [number, number]
  if (from === to) continue
  await runSeeds(from, to)
  heaps.push((await census()).heap)
  console.log(`${to - first} scenarios, ${failures.length} failures, heap ${(heaps.at(-1)! / 1e6).toFixed(1)} MB`)
}

const after = await census()
for (const [name, held] of Object.entries(after.held)) {
  if (count > 1 && held > before.held[name]!) fail(`${held - before.held[name]!} ${name} were left`)
}
if (after.heap - heaps[0]! > MOST_HEAP_GROWTH) fail("the heap has grown since the first round")

console.log(
  `\n${[...events]
    .map(([event, times]) => `${event}: ${times}`)
    .toSorted()
    .join("\n")}\n`,
)
console.log(failures.length === 0 ? "Every promise held, and nothing was left behind." : `${failures.length} failures.`)
// A scenario that hung may keep the process alive.
if (failures.length > 0) process.stdout.write("", () => process.exit(1))

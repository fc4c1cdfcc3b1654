import { setTimeout as sleep } from "node:timers/promises"
import { expect, it, vi } from "vitest"
import { Timeout } from "../src/internal/net/sharedTimer.js"

const activeTimers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length

/** Gives how long after its start a timeout ran. */
const expiry = (millis) => {
  const start = performance.now()
  return new Promise((resolve) => new Timeout(millis, () => resolve(performance.now() - start)).keepProcessAlive(true))
}

it("a timeout has its whole time, though it shares a timer with an earlier one", async () => {
  const first = expiry(30)
  await sleep(15)
  for (const elapsed of await Promise.all([first, expiry(30)])) expect(elapsed).toBeGreaterThanOrEqual(30)
  // Their timer has gone by now.
  expect(await expiry(30)).toBeGreaterThanOrEqual(30)
})

it("a timeout that is cancelled does not run, and the others do, in order", async () => {
  const ran = []
  const timeouts = [0, 1, 2, 3].map((index) => new Timeout(5, () => ran.push(index)))
  timeouts[0].cancel()
  timeouts[2].cancel()
  await expiry(5)
  expect(ran).toEqual([1, 3])
})

it.each([0, 1, 2])("cancelling timeout %i of three twice leaves the others, and those set later", async (cancelled) => {
  const ran = []
  const set = (index) => new Timeout(5, () => ran.push(index))
  const timeout = [0, 1, 2].map(set)[cancelled]
  timeout.cancel()
  set(3)
  timeout.cancel()
  await expiry(5)
  expect(ran).toEqual([0, 1, 2, 3].filter((index) => index !== cancelled))
})

it("a timeout can cancel the next one, which is due as well", async () => {
  const ran = []
  new Timeout(5, () => second.cancel())
  const [second] = [1, 2].map((index) => new Timeout(5, () => ran.push(index)))
  await expiry(5)
  expect(ran).toEqual([2])
})

it("a timeout can set another of the same length", async () => {
  const second = await new Promise((resolve) => new Timeout(5, () => resolve(expiry(5))).keepProcessAlive(true))
  expect(second).toBeGreaterThanOrEqual(5)
})

it("a timeout that was set under fake timers does not stall later ones", async () => {
  vi.useFakeTimers()
  new Timeout(7, () => {}).cancel()
  vi.useRealTimers()
  expect(await expiry(7)).toBeGreaterThanOrEqual(7)
})

it("H4: the timer keeps the process alive only while a pending timeout asks for that", () => {
  const before = activeTimers()
  const [first, second] = [1, 2].map(() => new Timeout(Infinity, () => {}))
  const steps = [
    () => {},
    () => first.keepProcessAlive(true),
    () => first.keepProcessAlive(true),
    () => second.keepProcessAlive(true),
    () => first.cancel(),
    () => second.keepProcessAlive(false),
    () => first.keepProcessAlive(true),
    () => second.cancel(),
  ]
  expect(steps.map((step) => (step(), activeTimers() - before))).toEqual([0, 1, 1, 1, 1, 0, 0, 0])
})

// What this process uses.
// Some builds of Node's resolver hold /dev/urandom open from when it loads, which must be before the first count.
import "node:dns"
import { readdirSync } from "node:fs"
import { setTimeout } from "node:timers/promises"

export const openDescriptors = (): number => readdirSync("/dev/fd").length

/** How many more descriptors are open than `before`. A closed connection may wait 2 seconds for its peer's FIN. */
export const descriptorsLeft = async (before: number): Promise<number> => {
  for (let waited = 0; waited < 5000 && openDescriptors() > before; waited += 50) await setTimeout(50)
  return openDescriptors() - before
}

export const descriptorLimit = (): number => {
  const report = process.report.getReport() as { userLimits?: { open_files?: { soft: number | "unlimited" } } }
  const limit = report.userLimits?.open_files?.soft
  return typeof limit === "number" ? limit : Infinity
}

export interface Memory {
  /** The resident set. */
  readonly resident: number
  /** The objects and the buffers that survive a collection, resident or not. */
  readonly live: number
}

/** It needs `--expose-gc`. */
export const memory = (): Memory => {
  const resident = process.memoryUsage.rss()
  // Buffers are freed in the background, and the next collection waits for that.
  for (let pass = 0; pass < 2; pass++) gc!()
  const { heapUsed, external } = process.memoryUsage()
  return { resident, live: heapUsed + external }
}

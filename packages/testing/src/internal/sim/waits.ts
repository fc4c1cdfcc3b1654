// Who waits on what, for the report of a run that cannot go on.
import { formatAddress } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import type { Boot } from "./boot.js"
import type { Wait } from "./errors.js"
import { indented } from "./events.js"
import type { World } from "./world.js"

/** By the names of Effect 4's type ids, such as `~effect/Deferred`. */
const KINDS = ["Deferred", "Queue", "PubSub", "Pool", "Latch", "Semaphore", "TxRef"]

const kindOf = (blockedOn: object | undefined): string | undefined => {
  if (blockedOn === undefined) return undefined
  if (blockedOn === Effect.never) return "Effect.never"
  const names = [blockedOn.constructor?.name ?? ""]
  for (const key in blockedOn) if (key.startsWith("~effect/")) names.push(key)
  const kind = KINDS.find((kind) => names.some((name) => name.includes(kind)))
  return kind && `a ${kind}`
}

const ANYTHING = "another fiber, a Deferred, a Queue, a lock or Effect.never"

const waitsOf = (world: World, boot: Boot): ReadonlyArray<string> => {
  const { name } = boot.host
  const known = [
    ...[...boot.stack.open].flatMap((socket) => socket.waits()),
    ...[...world.network.heldUp]
      .filter(([from]) => from.scheme !== "unix" && from.host === name)
      .map(([, to]) => `an answer from ${formatAddress(to)}, to connect`),
    ...[...boot.fibers.values()].flatMap((blockedOn) => kindOf(blockedOn) ?? []),
    ...[...world.hosts.values()]
      .filter((other) => [...(other.bootIfUp?.callers.values() ?? [])].includes(boot))
      .map((other) => `what it runs on ${other.name}`),
  ]
  return known.length > 0 || boot.fibers.size === 0 ? [...new Set(known)] : [ANYTHING]
}

export const waitsIn = (world: World): ReadonlyArray<Wait> =>
  [...world.hosts.values()].flatMap(({ name, bootIfUp }) =>
    bootIfUp === undefined ? [] : waitsOf(world, bootIfUp).map((waitsFor) => ({ host: name, waitsFor })),
  )

const MAX_WAITS_SHOWN = 20

/** The waits, and what may be the reason for them. */
export const describeWaits = (world: World, waits: ReadonlyArray<Wait>): string =>
  indented([
    ...waits.slice(0, MAX_WAITS_SHOWN).map(({ host, waitsFor }) => `${host} waits for ${waitsFor}`),
    ...(waits.length > MAX_WAITS_SHOWN ? [`and ${waits.length - MAX_WAITS_SHOWN} more`] : []),
    ...[...world.network.partitions].map((pair) => `${pair} are partitioned`),
    ...[...world.hosts.values()].flatMap(({ name, isDown, failure }) => [
      ...(isDown ? [`${name} has crashed, and has not been restarted`] : []),
      ...(failure === undefined ? [] : [`on ${name}, ${failure}`]),
    ]),
  ])

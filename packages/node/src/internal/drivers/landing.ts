// Every socket reads into one buffer, so a read allocates nothing and an idle socket holds nothing. Node runs the
// microtasks between any two reads. A waiting fiber takes its bytes in those, and the last of them saves what is left.
import { allocateStorage } from "@effect-io/core/private"

/** A larger landing has more bytes copied twice, and a smaller one wakes the fiber more often. */
const SIZE = 128 * 1024
/** From this size on, fresh memory costs several times as much as the copy into it. */
const MIN_FOR_SPARE = 64 * 1024
const MAX_SPARES = 8

/** Whoever has unread bytes on the landing. */
export interface Occupant {
  /** Time to `save` them. */
  leaveLanding(): void
  /** They have been overwritten, because an uncaught exception kept the microtasks from running. */
  loseLanding(): void
}

const soon = Promise.resolve()
let landing: Uint8Array | undefined
let occupant: Occupant | undefined
const spares: Array<Uint8Array> = []
const lent = new WeakMap<ArrayBufferLike, Uint8Array>()

export const landingBuffer = (): Uint8Array => (landing ??= allocateStorage(SIZE))

/** The bytes of the read that has just ended. */
export const landed = (count: number): Uint8Array => {
  const late = occupant
  occupant = undefined
  late?.loseLanding()
  return landingBuffer().subarray(0, count)
}

/** Keeps bytes on the landing until the microtasks that are queued now have run. */
export const occupy = (next: Occupant): void => {
  occupant = next
  void soon.then(vacate)
}

const vacate = (): void => {
  const leaving = occupant
  occupant = undefined
  leaving?.leaveLanding()
}

export const isOnLanding = (bytes: Uint8Array): boolean => bytes.buffer === landing?.buffer

/** A copy that outlasts the next read. Pass it, or any part of it, to `recycle` when all of it has been used. */
export const save = (bytes: Uint8Array): Uint8Array => {
  if (bytes.length < MIN_FOR_SPARE) return Buffer.from(bytes)
  const spare = spares.pop() ?? new Uint8Array(SIZE)
  lent.set(spare.buffer, spare)
  spare.set(bytes)
  return spare.subarray(0, bytes.length)
}

export const recycle = (bytes: Uint8Array): void => {
  const spare = lent.get(bytes.buffer)
  if (spare !== undefined && spares.length < MAX_SPARES) spares.push(spare)
}

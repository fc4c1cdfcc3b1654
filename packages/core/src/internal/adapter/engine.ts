// An engine is the part of an encoder or a decoder that knows the format, and nothing of readers, writers or fibers.
// It keeps all that is under way in its own state, so whoever drives it can stop between any two calls.
import type * as Effect from "effect/Effect"
import type { Slices } from "../bytes/slices.js"
import type { Signal } from "../effect/sync.js"

/** Turns bytes into other bytes. `accept`, `flush` and `end` are called only when `output` has just given `"idle"`. */
export interface Engine<E> {
  /** Takes at least one byte from the start of the slices, keeps no hold on them, and gives the count. */
  accept(slices: Slices): number
  /** Asks an encoder for the output that it holds back. */
  flush?(): void
  /** Says that no more input comes. It is called once at most. */
  end(): void
  /**
   * The next piece of output, which is not empty and which the caller owns; or a `Signal` while it works; or its
   * failure, from then on; or `"idle"` when it has given all that it can. Until a `flush` or the `end`, an encoder may
   * also be `"idle"` while it works, if it has room for more.
   */
  output(): Uint8Array | Signal | Effect.Effect<never, E> | "idle"
  /** Asked of an idle decoder. If its stream has ended: how many of the last accepted bytes lie after that end. */
  unused?(): number | undefined
  /** Frees what a decoder holds, at its end, at its failure or with its scope. */
  close?(): void
}

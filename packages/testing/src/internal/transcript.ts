import { Lock, report, Signal, type WriteDriver } from "@effect-io/core/Backend"
import { BrokenPipe } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Effect from "effect/Effect"

export type Source = "stdout" | "stderr"

/** What was written to stdout and stderr, in order. */
export class Transcript {
  private readonly entries: Array<{ readonly source: Source; readonly bytes: Uint8Array }> = []
  private readonly closed = new Set<Source>()
  private readonly grown = new Signal()

  driver(source: Source): WriteDriver<BrokenPipe> {
    return {
      write: (slices, moved) => {
        if (this.closed.has(source)) {
          return Effect.fail(new BrokenPipe({ operation: "write", path: `<${source}>`, code: "EPIPE" }))
        }
        for (const slice of slices) this.entries.push({ source, bytes: new Uint8Array(slice) })
        this.grown.notify()
        return report(moved, IoSlice.totalLength(slices))
      },
      flush: Effect.void,
      shutdown: Effect.void,
      lock: new Lock(),
      prompt: true,
    }
  }

  close(source: Source): void {
    this.closed.add(source)
  }

  /** The bytes of one source, or of both. */
  bytes(source?: Source): Uint8Array {
    const chunks = this.entries.flatMap((entry) => (entry.source === (source ?? entry.source) ? [entry.bytes] : []))
    const all = new Uint8Array(IoSlice.totalLength(chunks))
    chunks.reduce((offset, chunk) => (all.set(chunk, offset), offset + chunk.length), 0)
    return all
  }

  text(source?: Source): string {
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.bytes(source))
  }

  /** Looks at each entry once, and keeps only as much of the text before it as a match could begin in. */
  waitFor(text: string): Effect.Effect<void> {
    return Effect.suspend(() => {
      const decoder = new TextDecoder("utf-8", { ignoreBOM: true })
      let next = 0
      let tail = ""
      const look: Effect.Effect<void> = Effect.suspend(() => {
        while (!tail.includes(text)) {
          const entry = this.entries[next]
          if (entry === undefined) return Effect.flatMap(this.grown.changed(), () => look)
          next++
          tail = tail.slice(-text.length) + decoder.decode(entry.bytes, { stream: true })
        }
        return Effect.void
      })
      return look
    })
  }
}

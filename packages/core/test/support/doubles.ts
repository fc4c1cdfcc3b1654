// Readers and writers as users write them, which follow a script and keep a record.
import { Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { callback } from "#test/effect"

export const utf8 = (data) => (typeof data === "string" ? new TextEncoder().encode(data) : Uint8Array.from(data))

export const textOf = (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes))

/** `length` bytes in which a lost, repeated or moved run shows. */
export const pattern = (length) => new Uint8Array(length).map((_, index) => index % 251)

/** A wait that the test ends. As a step of a script, it delays the step after it. */
export class Gate {
  isOpen = false
  waiting = 0
  interruptions = 0
  private resumes = []

  constructor(private readonly options = { uninterruptible: false }) {}

  readonly open = Effect.sync(() => {
    this.isOpen = true
    for (const resume of this.resumes.splice(0)) resume(Effect.void)
  })

  before(effect) {
    const wait = callback((resume) => {
      if (this.isOpen) return resume(Effect.void)
      this.waiting++
      this.resumes.push(resume)
      return Effect.sync(() => void this.interruptions++)
    })
    const call = Effect.flatMap(wait, () => effect)
    return this.options.uninterruptible ? Effect.uninterruptible(call) : call
  }
}

/** Takes the next step of a script: a gate, an error or an Effect by itself, and anything else through `act`. */
const follow = (steps, act) =>
  Effect.suspend(() => {
    const step = steps.shift()
    if (step instanceof Gate) return step.before(follow(steps, act))
    if (step instanceof Error) return Effect.fail(step)
    return Effect.isEffect(step) ? step : Effect.sync(() => act(step))
  })

/**
 * Gives one chunk of the script to a read, or as much of it as fits. An empty chunk is an end of input, as is the end
 * of the script. `asked` has the size of each read. `around` wraps each call.
 */
export const scriptedReader = (script, around = (call) => call) => {
  const steps = [...script]
  const asked = []
  const read = (into) => {
    asked.push(into.length)
    return around(
      follow(steps, (chunk = "") => {
        const bytes = chunk instanceof Uint8Array ? chunk : utf8(chunk)
        if (bytes.length > into.length) steps.unshift(bytes.subarray(into.length))
        into.set(bytes.subarray(0, into.length))
        return Math.min(bytes.length, into.length)
      }),
    )
  }
  return Object.assign(Reader.make({ read }), { asked })
}

/**
 * A number in the script is the most that one write takes; past the script's end, it is `most`. `flushes` is the
 * script of `flush`. `log` has the text of each write and the name of each other call that succeeded.
 */
export const scriptedWriter = (script = [], options = {}) => {
  const { most = Infinity, flushes = [], vectored = false, around = (call) => call } = options
  const [steps, flushSteps] = [[...script], [...flushes]]
  const [chunks, offered, log] = [[], [], options.log ?? []]
  const writeVectored = (slices) => {
    offered.push(vectored ? slices.map((slice) => slice.length) : slices[0].length)
    return around(
      follow(steps, (limit = most) => {
        const taken = join(slices).slice(0, limit)
        chunks.push(taken)
        log.push(textOf(taken))
        return taken.length
      }),
    )
  }
  const writer = Writer.make({
    write: (bytes) => writeVectored([bytes]),
    ...(vectored && { writeVectored }),
    flush: follow(flushSteps, () => void log.push("<flush>")),
    shutdown: Effect.sync(() => void log.push("<shutdown>")),
  })
  return Object.assign(writer, { offered, log, bytes: () => join(chunks), text: () => textOf(join(chunks)) })
}

export const join = (chunks) => {
  if (chunks.length === 1) return chunks[0]
  const all = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0))
  chunks.reduce((offset, chunk) => (all.set(chunk, offset), offset + chunk.length), 0)
  return all
}

/** Cuts `bytes` into chunks of the sizes, in rotation. */
export const chunked = (bytes, sizes) => {
  const chunks = []
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
    chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]))
  }
  return chunks
}

/** A reader and writer whose every call reports `count`, and moves nothing. */
export const liar = (count) => ({
  ...Reader.make({ read: () => Effect.succeed(count), readVectored: () => Effect.succeed(count) }),
  ...Writer.make({ write: () => Effect.succeed(count), writeVectored: () => Effect.succeed(count) }),
})

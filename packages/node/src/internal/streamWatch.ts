// Node's `finished`, made to notice the end of a stream that has `emitClose: false`. Such a stream emits nothing when it
// is destroyed with no error, so its `destroy` is given an event.
import { Socket } from "node:net"
import { finished, type Readable, type Writable } from "node:stream"

type Stream = Readable | Writable
type Side = "readable" | "writable"
type Done = (error?: Error | null) => void

interface States {
  readonly _readableState?: { readonly emitClose?: boolean }
  readonly _writableState?: { readonly emitClose?: boolean }
}

const DESTROY = Symbol("destroy")
const announcing = new WeakSet<Stream>()

/** A socket has the option, and emits the event by itself. */
const closesSilently = (stream: Stream & States): boolean =>
  (stream._readableState ?? stream._writableState)?.emitClose === false && !(stream instanceof Socket)

const announceDestruction = (stream: Stream): void => {
  if (announcing.has(stream)) return
  announcing.add(stream)
  const destroy = stream.destroy.bind(stream)
  Object.defineProperty(stream, "destroy", {
    configurable: true,
    writable: true,
    value: (...args: Parameters<typeof destroy>) => {
      stream.emit(DESTROY)
      return destroy(...args)
    },
  })
}

const prematureClose = (): Error => Object.assign(new Error("Premature close"), { code: "ERR_STREAM_PREMATURE_CLOSE" })

/** `finished` takes a stream that is in the middle of its destruction for one that has ended well. */
const watchEvents = (stream: Stream, side: Side, done: Done): (() => void) => {
  const hasEnded = side === "readable" ? (stream as Readable).readableEnded : (stream as Writable).writableFinished
  const isCutShort = stream.destroyed && stream.closed === false && !hasEnded
  const options = side === "readable" ? { writable: false } : { readable: false }
  return finished(stream, options, (error) => done(error ?? (isCutShort ? prematureClose() : undefined)))
}

/** Calls `done` once, when one side of `stream` has ended or failed. Gives the function that stops watching. */
export const watchStream = (stream: Stream, side: Side, done: Done): (() => void) => {
  if (!closesSilently(stream)) return watchEvents(stream, side, done)
  let isOver = false
  const settle: Done = (error) => {
    if (isOver) return
    isOver = true
    done(error)
  }
  // An event-loop iteration later, so that an end or an error that is on its way comes first.
  const onDestroy = (): void => void setImmediate(() => stream.destroyed && settle(stream.errored ?? prematureClose()))
  const stop = watchEvents(stream, side, settle)
  announceDestruction(stream)
  stream.on(DESTROY, onDestroy)
  if (stream.destroyed) onDestroy()
  return () => {
    isOver = true
    stream.off(DESTROY, onDestroy)
    stop()
  }
}

// What has happened in a run, in words.
import * as Cause from "effect/Cause"

/** One thing that happened in a simulation. */
export interface Event {
  /** The simulated milliseconds since the run began. */
  readonly time: number
  /** The host on which it happened. */
  readonly host: string
  /** What happened. The wording may change between releases. */
  readonly text: string
}

const EVENTS_KEPT = 30

export class EventLog {
  private recent: Array<Event> = []
  isClosed = false

  constructor(private readonly onEvent: ((event: Event) => void) | undefined) {}

  get last(): ReadonlyArray<Event> {
    return this.recent.slice(-EVENTS_KEPT)
  }

  add(event: Event): void {
    if (this.isClosed) return
    if (this.recent.push(event) > 8 * EVENTS_KEPT) this.recent = this.recent.slice(-EVENTS_KEPT)
    this.onEvent?.(event)
  }
}

export const formatTime = (millis: number): string => `${millis.toFixed(3)} ms`

export const formatEvents = (events: ReadonlyArray<Event>): ReadonlyArray<string> => {
  const timeWidth = formatTime(events.at(-1)?.time ?? 0).length
  const hostWidth = Math.max(...events.map(({ host }) => host.length))
  return events.map(
    ({ time, host, text }) => `${formatTime(time).padStart(timeWidth)}  ${host.padEnd(hostWidth)}  ${text}`,
  )
}

const ESCAPES: Readonly<Record<number, string>> = { 9: "\\t", 10: "\\n", 13: "\\r", 34: '\\"', 92: "\\\\" }

const escaped = (byte: number): string =>
  ESCAPES[byte] ?? (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, "0")}`)

/** The start of some bytes, with all that is not printable ASCII escaped. */
export const preview = (bytes: Uint8Array, most = 32): string => {
  let start = '"'
  for (let index = 0; index < Math.min(most, bytes.length); index++) start += escaped(bytes[index]!)
  start += '"'
  return bytes.length > most ? `${start}... (${bytes.length} bytes)` : start
}

/** A failure or a defect as a person would name it. */
export const describeError = (error: unknown): string => {
  if (typeof error !== "object" || error === null) return String(error)
  if (error instanceof Error && error.message !== "") return `${error.name}: ${error.message}`
  try {
    return JSON.stringify(error)
  } catch {
    return Object.prototype.toString.call(error)
  }
}

export const describeCause = (cause: Cause.Cause<unknown>): string => describeError(Cause.squash(cause))

export const indented = (lines: ReadonlyArray<string>): string => lines.map((line) => `  ${line}`).join("\n")

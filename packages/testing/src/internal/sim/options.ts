import type { DurationInput } from "@effect-io/core/Backend"
import { InvalidInput } from "@effect-io/core/IoError"
import { checkLimit, durationFault } from "@effect-io/core/private"
import * as Duration from "effect/Duration"
import type { Event } from "./events.js"

/** How often things go wrong. Each is a probability from 0 to 1, and 0 by default. */
export interface FaultRates {
  /** That a call on a disk fails with `EIO`, having done nothing. */
  readonly diskErrors?: number | undefined
  /** That a connection is reset, for each write to it. The bytes of that write may or may not arrive. */
  readonly resets?: number | undefined
  /** That a datagram is lost. */
  readonly lostDatagrams?: number | undefined
  /** That a host with a program crashes, for each of its disk and network calls. It restarts within a second. */
  readonly crashes?: number | undefined
}

/** When a run is given up, with `LimitExceeded`. */
export interface Limits {
  /** The most simulated time. 365 days by default. */
  readonly timeLimit?: DurationInput | undefined
  /** The most steps, each of which is about one of Effect's operations. 10,000,000 by default. */
  readonly stepLimit?: number | undefined
  /** The most real time that a run waits for a promise, a real timer or other real I/O. 3 seconds by default. */
  readonly realIoTimeout?: DurationInput | undefined
}

/** What `run` and `explore` share. */
export interface Options extends Limits {
  /** The longest that a call on a disk takes. 2 milliseconds by default. */
  readonly diskLatency?: DurationInput | undefined
  /** The longest that bytes or a datagram take to cross the network. 3 milliseconds by default. */
  readonly networkLatency?: DurationInput | undefined
  /** Faults to inject. With none, only legal behaviour varies. */
  readonly faults?: FaultRates | undefined
  /** Called with each event as it happens. */
  readonly onEvent?: ((event: Event) => void) | undefined
}

/** The options with their defaults, and every duration in milliseconds. */
export interface Settings {
  readonly timeLimit: number
  readonly stepLimit: number
  readonly realIoTimeout: number
  readonly diskLatency: number
  readonly networkLatency: number
  readonly faults: { readonly [Name in keyof FaultRates]-?: number }
  readonly onEvent: Options["onEvent"]
}

const DEFAULT_MILLIS = {
  timeLimit: 365 * 24 * 3600 * 1000,
  realIoTimeout: 3000,
  diskLatency: 2,
  networkLatency: 3,
}
const DURATIONS = Object.keys(DEFAULT_MILLIS) as ReadonlyArray<keyof typeof DEFAULT_MILLIS>
const NO_FAULTS: Settings["faults"] = { diskErrors: 0, resets: 0, lostDatagrams: 0, crashes: 0 }

const rateFault = ([name, rate]: readonly [string, unknown]): string | undefined => {
  if (!Object.hasOwn(NO_FAULTS, name)) return `faults has ${Object.keys(NO_FAULTS).join(", ")}, but no ${name}`
  const isValid = typeof rate === "number" && rate >= 0 && rate <= 1
  return isValid ? undefined : `faults.${name} must be from 0 to 1, but is ${String(rate)}`
}

const givenRates = ({ faults }: Options): ReadonlyArray<readonly [string, unknown]> =>
  Object.entries(faults ?? {}).filter(([, rate]) => rate !== undefined)

export const settingsOf = (operation: string, options: Options): Settings | InvalidInput => {
  const faults = [...DURATIONS.map((name) => durationFault(name, options[name])), ...givenRates(options).map(rateFault)]
  const reason = faults.find((fault) => fault !== undefined)
  if (reason !== undefined) return new InvalidInput({ operation, reason })
  const millis = (name: (typeof DURATIONS)[number]): number => Duration.toMillis(options[name] ?? DEFAULT_MILLIS[name])
  if (millis("diskLatency") + millis("networkLatency") === Infinity) {
    return new InvalidInput({ operation, reason: "a latency must be finite" })
  }
  return (
    checkLimit(operation, options.stepLimit, "stepLimit") ?? {
      timeLimit: millis("timeLimit"),
      stepLimit: options.stepLimit ?? 10_000_000,
      realIoTimeout: millis("realIoTimeout"),
      diskLatency: millis("diskLatency"),
      networkLatency: millis("networkLatency"),
      faults: { ...NO_FAULTS, ...Object.fromEntries(givenRates(options)) },
      onEvent: options.onEvent,
    }
  )
}

/** The source text of options that give the same run as `options` gave with `seed`. */
export const optionsInCode = (seed: number, options: Options): string => {
  const durations = DURATIONS.flatMap((name) => {
    const given = options[name]
    if (given === undefined) return []
    return [`${name}: ${typeof given === "string" ? JSON.stringify(given) : Duration.toMillis(given)}`]
  })
  const rates = givenRates(options).map(([name, rate]) => `${name}: ${String(rate)}`)
  return `{ ${[
    `seed: ${seed}`,
    ...(rates.length > 0 ? [`faults: { ${rates.join(", ")} }`] : []),
    ...durations,
    ...(options.stepLimit === undefined ? [] : [`stepLimit: ${options.stepLimit}`]),
  ].join(", ")} }`
}

import * as Effect from "effect/Effect"
import { currentTracer } from "./fiber.js"

/** What a span says of its subject. A program's arguments are never among it: they often hold secrets. */
type Attribute = "file.path" | "socket.address" | "process.command"

/** Runs `job` in a span. No stack is captured: it would only lead here, and capturing it is slow. */
export const inSpan = <A, E, R>(
  name: string,
  attribute: Attribute,
  subject: string,
  job: Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R> =>
  Effect.withSpan(job, name, { attributes: { [attribute]: subject }, captureStackTrace: false })

let defaultTracer: object | undefined

/** False if spans of the running fiber go to Effect's default tracer, which drops them. */
export const hasTracer = (): boolean =>
  // Effect 3 does not export it, but a fiber that inherits nothing has it.
  currentTracer() !== (defaultTracer ??= Effect.runSync(Effect.tracer))

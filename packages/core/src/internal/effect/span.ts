import * as Effect from "effect/Effect"
import * as Tracer from "effect/Tracer"
import { isV4, member } from "./compat.js"
import { currentReference } from "./fiber.js"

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

const nativeTracer = member(Tracer, "nativeTracer")

/** False if spans of the running fiber go to Effect 4's default tracer, which drops them. Effect 3 does not tell. */
export const mayHaveTracer = (): boolean => !isV4 || currentReference(Tracer.Tracer) !== nativeTracer

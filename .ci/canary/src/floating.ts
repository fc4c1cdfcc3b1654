import * as Effect from "effect/Effect"

// Wrong on purpose: the Effect is never run, and the language service must say so.
Effect.log("lost")

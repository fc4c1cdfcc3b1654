import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { Tally } from "../task.js"

export const tallyOf = <A, E, R>(
  items: Stream.Stream<A, E, R>,
  weightOf: (item: A) => number,
): Effect.Effect<string, E, R> =>
  Effect.map(
    // Effect 4 takes a function for the first state.
    Stream.runFold(items, ("forkChild" in Effect ? () => new Tally() : new Tally()) as Tally, (tally, item) => {
      tally.addWeight(weightOf(item))
      return tally
    }),
    String,
  )

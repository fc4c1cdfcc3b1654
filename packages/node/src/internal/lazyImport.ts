import * as Effect from "effect/Effect"

/** A module that is loaded at first use. Later uses do not wait for a promise. */
export const lazyImport = <Module>(load: () => Promise<Module>): Effect.Effect<Module> => {
  let loaded: Effect.Effect<Module> | undefined
  return Effect.suspend(
    () => loaded ?? Effect.flatMap(Effect.promise(load), (module) => (loaded = Effect.succeed(module))),
  )
}

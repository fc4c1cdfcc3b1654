// With `node --import`, makes a built program run on Effect 4.
import Module from "node:module"

const hooks = `export const resolve = (name, context, next) =>
  /^effect(\\/|$)/.test(name)
    ? next(name.replace("effect", "effect4"), { ...context, parentURL: ${JSON.stringify(import.meta.url)} })
    : next(name, context)`
const url = `data:text/javascript,${encodeURIComponent(hooks)}`

// Node 26 warns that `register` is deprecated, and Node 20 has nothing else.
if (Module.registerHooks === undefined) Module.register(url)
else Module.registerHooks(await import(url))

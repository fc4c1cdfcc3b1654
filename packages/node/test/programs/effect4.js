// With `node --import`, makes a built program run on Effect 4.
import { register } from "node:module"

const hooks = `export const resolve = (name, context, next) =>
  /^effect(\\/|$)/.test(name)
    ? next(name.replace("effect", "effect4"), { ...context, parentURL: ${JSON.stringify(import.meta.url)} })
    : next(name, context)`

register(`data:text/javascript,${encodeURIComponent(hooks)}`)

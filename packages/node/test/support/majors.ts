import { join } from "node:path"

/** Each major of Effect, with the flags that make Node run a built program on it. */
export const majors = [
  [3, []],
  [4, ["--import", join(import.meta.dirname, "../programs/effect4.js")]],
]

/** The path of a program in `programs/`. */
export const programPath = (name) => join(import.meta.dirname, "../programs", `${name}.js`)

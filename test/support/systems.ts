// Guards for the tests that need a certain system.
import { it } from "vitest"

export const onLinux = process.platform === "linux"

export const onPosix = process.platform !== "win32"

/** Gives a function that declares tests the `runIf` of vitest's own. */
export const withRunIf = (test) =>
  Object.assign(test, { runIf: (condition) => (condition ? test : (name) => it.skip(name, () => {})) })

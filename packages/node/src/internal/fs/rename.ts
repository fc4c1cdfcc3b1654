import type { IoError } from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import type { Call } from "./calls.js"
import { toNative } from "./names.js"
import { polling } from "./polling.js"

const RETRY_MILLIS = 2000

/**
 * Windows refuses a rename while another process has either file open, as a virus scanner or the indexer has a new one
 * for a moment. A refusal for good has the same codes, so the time is bounded.
 */
export const shouldRetryRename = (platform: string, code: string | undefined, elapsedMillis: number): boolean =>
  platform === "win32" && (code === "EPERM" || code === "EBUSY" || code === "EACCES") && elapsedMillis < RETRY_MILLIS

export const rename = (call: Call, from: string, to: string): Effect.Effect<void, IoError> =>
  Effect.suspend(() => {
    let refusedAt: number | undefined
    return polling(call("rename", [toNative(from), toNative(to)], { operation: "rename", path: from }), ({ code }) => {
      const now = performance.now()
      return Effect.succeed(shouldRetryRename(process.platform, code, now - (refusedAt ??= now)))
    })
  })

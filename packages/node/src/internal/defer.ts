import { setImmediate } from "node:timers"

/**
 * Runs `teardown` once no callback of OpenSSL or zlib is on the stack. A fiber can resume inside one, and Node runs
 * ticks and microtasks there too. Native state that is freed there is used again when the callback returns.
 */
export const deferTeardown = (teardown: () => void): void => void setImmediate(teardown)

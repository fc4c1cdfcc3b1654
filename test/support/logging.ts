import * as Logger from "effect/Logger"
import { major } from "#test/effect"

/** A layer that keeps the first part of each message that is logged. */
export const logTo = (messages) => {
  const logger = Logger.make(({ message }) => void messages.push([message].flat()[0]))
  return major === 3 ? Logger.replace(Logger.defaultLogger, logger) : Logger.layer([logger])
}

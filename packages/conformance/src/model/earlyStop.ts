// The ways to stop a Stream over a BufReader early that promise to lose nothing.
import type { Dice } from "./dice.js"

export interface EarlyStop {
  /** How many items to take. */
  readonly count: number
  readonly options: { readonly batchSize?: number | undefined }
}

/** The first batch is always one item. To stop later, every batch has to be. */
export const earlyStop = (dice: Dice): EarlyStop =>
  dice.oneIn(2) ? { count: 1, options: {} } : { count: dice.size(8), options: { batchSize: 1 } }

// Runs a format on a buffer, as an item, or on bytes that are all there.
import { UnexpectedEof } from "../../../IoError.js"
import { END, type Item, MAX_BATCH, MORE, type NextItem, optional, type TakeMany } from "../../buffer/item.js"
import type { ReadBuffer } from "../../buffer/readBuffer.js"
import { currentSettings } from "../../bytes/settings.js"
import { chargeYieldBudget } from "../../effect/fairness.js"
import { failed, isLater, type Later } from "../../effect/fastPath.js"
import { Budget } from "./budget.js"
import { checkUsedUp } from "./contents.js"
import { type Decoder, type Format, formatOf } from "./format.js"
import { emptyRepeated, Refusal, type RefusalError } from "./refusal.js"
import { Input } from "./input.js"

/** Why a value cannot be decoded. `InvalidInput` is for a codec that was made with a bad argument. */
export type DecodeError = RefusalError | UnexpectedEof

const cutOff = (operation: string, offset: number, transferred: number): Later<never, UnexpectedEof> => {
  const problem = transferred === 0 ? "the input has ended" : `the input ended ${transferred} bytes into a value`
  return failed(new UnexpectedEof({ operation, transferred, reason: `byte offset ${offset}: ${problem}` }))
}

/** The buffer's content, from where the decoding of this item stopped. */
const inputOn = (buffer: ReadBuffer<unknown>, ended: boolean): Input => {
  const input = (buffer.codecInput ??= new Input(new Budget(buffer.limits))) as Input
  // `scanned` is 0 for a new item, so it holds one more than the bytes that are decoded.
  if (buffer.scanned === 0) input.restart()
  if (input.bytes !== buffer.bytes) input.bytes = buffer.bytes
  input.start = buffer.start
  input.at = buffer.start + Math.max(buffer.scanned - 1, 0)
  input.end = input.filled = buffer.end
  input.origin = buffer.endOffset - buffer.end
  input.ended = ended
  input.missing = 0
  return input
}

/** Takes one value, or gives `END` if the input ends before it begins. */
const takeValue = <A>(
  operation: string,
  format: Format<A>,
  buffer: ReadBuffer<unknown>,
  ended: boolean,
): A | typeof MORE | typeof END | Later<never, DecodeError> => {
  const input = inputOn(buffer, ended)
  if (buffer.scanned === 0) input.budget.reset()
  try {
    const value = format.decode(input)
    if (value !== MORE) {
      chargeYieldBudget(input.at - buffer.start)
      buffer.start = input.at
      return value
    }
  } catch (thrown) {
    buffer.start = input.start
    return failed(Refusal.toError(thrown, operation))
  }
  buffer.start = input.start
  if (ended) return buffer.length === 0 ? END : cutOff(operation, buffer.offset, buffer.length)
  buffer.scanned = input.at - input.start + 1
  buffer.missing = input.missing
  return MORE
}

const valueItem =
  <A>(format: Format<A>): Item<A, DecodeError> =>
  (buffer, ended) => {
    const result = takeValue("Codec.read", format, buffer, ended)
    return result === END ? cutOff("Codec.read", buffer.offset, 0) : result
  }

export const nextValueItem =
  <A>(operation: string, format: Format<A>): NextItem<A, DecodeError> =>
  (buffer, ended) => {
    const { start } = buffer
    if (start === buffer.end) return ended ? END : MORE
    const result = takeValue(operation, format, buffer, ended)
    if (buffer.start > start || result === MORE || isLater(result)) return result
    return failed(Refusal.toError(emptyRepeated(), operation))
  }

// A new closure for each read would cost a tenth of it, so a codec keeps its items. Another copy has other keys.
const [VALUE_ITEM, OPTION_ITEM] = [Symbol("valueItem"), Symbol("optionItem")]

type Kept = Readonly<Record<symbol, Item<unknown, DecodeError> | undefined>>

/** Not enumerable, so that a codec that is spread from this one gets its own. A frozen one keeps nothing. */
const keep = <T>(codec: object, key: symbol, value: T): T => (Reflect.defineProperty(codec, key, { value }), value)

export const valueItemOf = (codec: Decoder<unknown>): Item<unknown, DecodeError> =>
  (codec as object as Kept)[VALUE_ITEM] ?? keep(codec, VALUE_ITEM, valueItem(formatOf(codec)))

export const optionItemOf = (codec: Decoder<unknown>): Item<unknown, DecodeError> =>
  (codec as object as Kept)[OPTION_ITEM] ??
  keep(codec, OPTION_ITEM, optional(nextValueItem("Codec.readOption", formatOf(codec))))

export const manyValues =
  <A>(format: Format<A>): TakeMany<A> =>
  (buffer, batch) => {
    const input = inputOn(buffer, false)
    let isFull = false
    // The values of a batch share one budget, since they are all in memory at once.
    if (batch.length === 0) input.budget.reset()
    format.decodeRun?.(input, batch)
    input.start = input.at
    try {
      while (batch.length < MAX_BATCH && input.at < input.end) {
        const value = format.decode(input)
        if (value === MORE || input.at === input.start) break
        batch.push(value)
        input.start = input.at
      }
    } catch {
      // The item meets the same bytes next, in a batch of its own, and reports them if they are at fault.
      isFull = batch.length > 0
    }
    chargeYieldBudget(input.start - buffer.start)
    buffer.start = input.start
    return isFull
  }

export const decodeBytes = <A>(format: Format<A>, bytes: Uint8Array): A | Later<never, DecodeError> => {
  try {
    const input = Input.whole(bytes, new Budget(currentSettings().limits))
    const value = format.decode(input)
    if (value === MORE) return cutOff("Codec.decode", 0, bytes.length)
    checkUsedUp(input)
    return value
  } catch (thrown) {
    return failed(Refusal.toError(thrown, "Codec.decode"))
  }
}

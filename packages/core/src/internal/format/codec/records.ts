// Tuples and structs: parts that follow one another with nothing in between.
import { InvalidInput } from "../../../IoError.js"
import { MORE } from "../../buffer/item.js"
import { HEAP } from "./budget.js"
import { type Format, unusable } from "./format.js"
import { badInput, badValue, Refusal } from "./refusal.js"
import { type Key, type Layout, type Part, unrolled, USES_BEFORE_UNROLLING } from "./unrolled.js"

export type Fields = Readonly<Record<string, Part>>

export type StructFormat = Format<Record<string, unknown>> & { readonly fields?: Fields }

export const checkArray = (value: ReadonlyArray<unknown>, length?: number): void => {
  if (!Array.isArray(value)) throw badValue("an array", value)
  if (length !== undefined && value.length !== length) {
    throw badInput(`there must be ${length} elements, but are ${value.length}`)
  }
}

export const checkObject = (value: unknown): void => {
  if (typeof value !== "object" || value === null) throw badValue("an object", value)
}

/** The error for names that an object would not keep in the order written: JavaScript lists indices first. */
export const checkNames = (operation: string, names: ReadonlyArray<string>): InvalidInput | undefined => {
  const unfit = names.find((name) => /^(0|[1-9]\d*|__proto__)$/.test(name))
  if (unfit === undefined) return undefined
  return new InvalidInput({
    operation,
    reason: `a field cannot be named ${unfit}: an object would not keep it in its place`,
  })
}

const recordFormat = <A>(layout: Layout<A>, ownSize: number, build: (values: Array<unknown>) => A): Format<A> => {
  const { parts, keys, check } = layout
  let uses = 0
  const noteUse = (): void => {
    if (++uses === USES_BEFORE_UNROLLING) Object.assign(format, unrolled(layout, decode))
  }
  const decode: Format<A>["decode"] = (input) => {
    noteUse()
    const values = input.resume<Array<unknown>>() ?? []
    try {
      while (values.length < parts.length) {
        const value = parts[values.length]!.decode(input)
        if (value === MORE) return input.suspend(values)
        values.push(value)
      }
    } catch (thrown) {
      throw Refusal.within(thrown, keys[values.length]!)
    }
    return build(values)
  }
  const format: Format<A> = {
    leastSize: parts.reduce((sum, part) => sum + part.leastSize, 0),
    heapSize: parts.reduce((sum, part) => sum + part.heapSize + HEAP.field, ownSize),
    decode,
    encode: (value, output) => {
      noteUse()
      check(value)
      let index = 0
      try {
        for (; index < parts.length; index++)
          parts[index]!.encode((value as Record<Key, unknown>)[keys[index]!], output)
      } catch (thrown) {
        throw Refusal.within(thrown, keys[index]!)
      }
    },
  }
  return format
}

export const tupleFormat = (parts: ReadonlyArray<Part>): Format<ReadonlyArray<unknown>> =>
  recordFormat<ReadonlyArray<unknown>>(
    { parts, keys: [...parts.keys()], check: (values) => checkArray(values, parts.length) },
    HEAP.array,
    (values) => values,
  )

export const structFormat = (fields: Fields): StructFormat => {
  const keys = Object.keys(fields)
  const parts = Object.values(fields)
  const invalid = checkNames("Codec.struct", keys)
  if (invalid !== undefined) return unusable(invalid)
  const build = (values: Array<unknown>): Record<string, unknown> => {
    const record: Record<string, unknown> = {}
    for (let index = 0; index < keys.length; index++) {
      if (parts[index]!.isConstant !== true) record[keys[index]!] = values[index]
    }
    return record
  }
  return Object.assign(recordFormat({ parts, keys, check: checkObject }, HEAP.object, build), { fields: { ...fields } })
}

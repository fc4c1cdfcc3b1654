// Formats that choose a part at run time, and so may be a recursion.
import { InvalidInput } from "../../../IoError.js"
import { MORE } from "../../buffer/item.js"
import { HEAP } from "./budget.js"
import { type Format, unusable } from "./format.js"
import type { Input } from "./input.js"
import { decoding, encoding, mapped } from "./mapped.js"
import { checkArray, checkObject, structFormat, type StructFormat } from "./records.js"
import { badData, badInput, pastLimit, Refusal } from "./refusal.js"

/** Counts one more level of nesting. The caller takes it off `budget.depth` again, which spares the stack a frame. */
const descend = (input: Input): void => {
  const { budget } = input
  budget.checkDepth(++budget.depth, input.offset)
  // Each level has limits of its own, which would add up.
  if (budget.depth > 1 && input.at - input.start > Math.max(budget.limits.toEnd, input.limit)) {
    throw pastLimit(input.offset, "the nested value", Math.max(budget.limits.toEnd, input.limit))
  }
}

export const dependentFormat = <H, B>(
  header: Format<H>,
  bodyFor: (header: H) => Format<B>,
): Format<readonly [H, B]> => {
  const headers = mapped(
    header,
    (value, offset, input) => {
      const body = decoding(bodyFor, value, offset)
      input.budget.spend(body.heapSize, offset)
      return { value, body }
    },
    ({ value }) => value,
    header.heapSize,
  )
  return {
    leastSize: header.leastSize,
    heapSize: HEAP.object + HEAP.field + header.heapSize,
    decode: (input) => {
      const head = input.resume<{ value: H; body: Format<B> }>() ?? headers.decode(input)
      if (head === MORE) return input.suspend(undefined)
      descend(input)
      const value = head.body.decode(input)
      input.budget.depth--
      return value === MORE ? input.suspend(head) : [head.value, value]
    },
    encode: (pair, output) => {
      checkArray(pair, 2)
      header.encode(pair[0], output)
      encoding(bodyFor, pair[0]).encode(pair[1], output)
    },
  }
}

export const suspendedFormat = <A>(make: () => Format<A>): Format<A> => {
  let made: Format<A> | undefined
  return {
    leastSize: 0,
    heapSize: 0,
    decode: (input) => {
      const format = (made ??= encoding(make, undefined))
      if (input.resume() === undefined) input.budget.spend(format.heapSize, input.offset)
      descend(input)
      const value = format.decode(input)
      input.budget.depth--
      return value === MORE ? input.suspend(true) : value
    },
    encode: (value, output) => (made ??= encoding(make, undefined)).encode(value, output),
  }
}

type Tagged = Record<string, unknown>

interface Member {
  readonly name: string
  readonly tag: unknown
  readonly body: Format<Tagged>
}

const MAX_SHOWN = 64

/** A tag as a key of a `Map`. Bytes go by their content. */
const keyOf = (tag: unknown): unknown => (ArrayBuffer.isView(tag) ? `[${(tag as Uint8Array).join(", ")}]` : tag)

const shownTag = (tag: unknown): string => {
  if (typeof tag === "string") return JSON.stringify(tag.slice(0, MAX_SHOWN))
  return typeof tag === "number" && Number.isInteger(tag) && tag > 9
    ? `${tag} (0x${tag.toString(16)})`
    : String(keyOf(tag)).slice(0, MAX_SHOWN)
}

/** A struct takes `_tag` as a first field of no bytes, which spares a copy of each value. */
const withName = (name: string, body: StructFormat): Format<Tagged> =>
  body.fields === undefined
    ? mapped<Tagged, Tagged>(
        body,
        (value) => Object.assign({ _tag: name }, value, { _tag: name }),
        (value) => value,
        body.heapSize + HEAP.object,
      )
    : structFormat({ _tag: { leastSize: 0, heapSize: 0, decode: () => name, encode: () => {} }, ...body.fields })

const checkMembers = (cases: ReadonlyArray<readonly [string, unknown, StructFormat]>): string | undefined => {
  const owners = new Map<unknown, string>()
  for (const [name, tag, body] of cases) {
    const owner = owners.get(keyOf(tag))
    if (owner !== undefined) return `${owner} and ${name} both have the tag ${shownTag(tag)}`
    if (body.fields !== undefined && "_tag" in body.fields) return `${name} has a field named _tag`
    owners.set(keyOf(tag), name)
  }
  return cases.length === 0 ? "there must be at least one member" : undefined
}

export const unionFormat = (
  tags: Format<unknown>,
  cases: ReadonlyArray<readonly [name: string, tag: unknown, body: StructFormat]>,
): Format<Tagged> => {
  const reason = checkMembers(cases)
  if (reason !== undefined) return unusable(new InvalidInput({ operation: "Codec.taggedUnion", reason }))
  const members = cases.map(([name, tag, body]): Member => ({ name, tag, body: withName(name, body) }))
  const byTag = new Map(members.map((member) => [keyOf(member.tag), member]))
  const byName = new Map<unknown, Member>(members.map((member) => [member.name, member]))
  return {
    leastSize: tags.leastSize + members.reduce((least, { body }) => Math.min(least, body.leastSize), Infinity),
    heapSize: 0,
    decode: (input) => {
      let member = input.resume<Member | number>() ?? input.offset
      if (typeof member === "number") {
        const offset = member
        const tag = tags.decode(input)
        if (tag === MORE) return input.suspend(offset)
        const found = byTag.get(typeof tag === "object" ? keyOf(tag) : tag)
        if (found === undefined) throw badData(offset, `the tag ${shownTag(tag)} is unknown`)
        input.budget.spend(found.body.heapSize, offset)
        member = found
      }
      try {
        const value = member.body.decode(input)
        return value === MORE ? input.suspend(member) : value
      } catch (thrown) {
        throw Refusal.within(thrown, member.name)
      }
    },
    encode: (value, output) => {
      checkObject(value)
      const member = byName.get(value._tag)
      if (member === undefined) throw badInput(`the _tag ${shownTag(value._tag)} names no member of the union`)
      try {
        tags.encode(member.tag, output)
        member.body.encode(value, output)
      } catch (thrown) {
        throw Refusal.within(thrown, member.name)
      }
    },
  }
}

import type { Reader, Seek, Writer } from "../driver/interfaces.js"

export const isReader = (value: unknown): value is Reader<unknown> =>
  typeof (value as Partial<Reader> | undefined)?.read === "function"

// Node's `Buffer` has a `write` method too.
export const isWriter = (value: unknown): value is Writer<unknown> =>
  typeof (value as Partial<Writer> | undefined)?.write === "function" && !ArrayBuffer.isView(value)

export const isSeek = (value: unknown): value is Seek<unknown> =>
  typeof (value as Partial<Seek> | undefined)?.seek === "function"

/** For a function whose first two arguments are both handles. */
export const secondIsHandle = (_first: unknown, second: unknown): boolean => isReader(second) || isWriter(second)

type Body = (self: unknown, a: unknown, b: unknown, c: unknown) => unknown

const curried = (body: Body, a: unknown, b: unknown, c: unknown) => (self: unknown) => body(self, a, b, c)

/**
 * Lets a function take its handle first, or later in a `pipe`. Effect's own `dual` collects `arguments`, which costs
 * as much as the whole of a buffered read.
 */
export const dual = <F>(
  isDataFirst: (first: unknown, second: unknown) => boolean,
  body: (...args: Array<never>) => unknown,
): F =>
  ((a: unknown, b: unknown, c: unknown, d: unknown) =>
    isDataFirst(a, b) ? (body as Body)(a, b, c, d) : curried(body as Body, a, b, c)) as F

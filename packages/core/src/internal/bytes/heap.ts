// An engine whose heap is full aborts the process, so what is made from input has to stay well below its limit.

interface Host {
  readonly process?: {
    getBuiltinModule?(name: string): { getHeapStatistics?(): { readonly heap_size_limit: number } } | undefined
  }
  readonly performance?: { readonly memory?: { readonly jsHeapSizeLimit: number } }
}

/** For an engine that does not tell. */
const USUAL_HEAP_LIMIT = 2 ** 31

/** Any heap holds this much, so most programs never have to load Node's `v8` module to ask. */
export const ALWAYS_FITS: number = 4 * 2 ** 20

let limit: number | undefined

export const heapLimit = (): number =>
  (limit ??=
    (globalThis as Host).process?.getBuiltinModule?.("v8")?.getHeapStatistics?.().heap_size_limit ||
    (globalThis as Host).performance?.memory?.jsHeapSizeLimit ||
    USUAL_HEAP_LIMIT)

/** Whether a string that takes `size` bytes of the heap may be made. Joining one from pieces takes twice that. */
export const stringFits = (size: number): boolean => size <= ALWAYS_FITS || size <= heapLimit() / 3

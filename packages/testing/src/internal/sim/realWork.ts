// What a simulation's fibers have started in the real world: promises, timers, and calls on Node's thread pool. The
// simulated time must not jump past those, and a wait for one is no deadlock. Only Node's async hooks show them.

interface AsyncHooks {
  createHook(hooks: {
    init(id: number, type: string, triggerId: number, resource: object): void
    after(id: number): void
    promiseResolve(id: number): void
  }): { enable(): void; disable(): void }
}

type Host = { readonly process?: { getBuiltinModule?(name: string): unknown; readonly versions?: object } }

const asyncHooks = (): AsyncHooks | undefined => {
  const { process } = globalThis as Host
  // Bun has the function, which does nothing but print a warning.
  if (process?.versions !== undefined && "bun" in process.versions) return undefined
  return process?.getBuiltinModule?.("node:async_hooks") as AsyncHooks | undefined
}

/** Taken at load, so that a test's fake timers cannot make a wait endless. */
export const realMillis: () => number = performance.now.bind(performance)

/** Resources that end with their callback. */
const ONE_SHOT = /^(PROMISE|Timeout|Immediate|TickObject|Microtask|QUERYWRAP|WRITEWRAP)$|REQ|CONNECTWRAP/
/** Resources that call back any number of times, and do not say whether they will again. */
const HANDLE = /^(ZLIB|TCP|UDP|PROCESS|WORKER|FSEVENT)/

/** The time waits this long for a handle's next callback. */
const HANDLE_PATIENCE_MILLIS = 100

/** The interval with which Effect 3's `never` keeps the process alive. */
const NEVER_MILLIS = 2 ** 31 - 1

interface Work {
  readonly type: string
  readonly isHandle: boolean
  /** Node's own object. Were these fields renamed, it would only count as unfinished for longer. */
  readonly resource: { readonly _destroyed?: boolean; readonly _idleTimeout?: number; readonly buffer?: unknown }
  /** When the simulation began to wait for it. */
  awaitedSince?: number | undefined
}

const isUnfinished = ({ type, resource }: Work): boolean =>
  type === "ZLIB" ? resource.buffer != null : !resource._destroyed && resource._idleTimeout !== NEVER_MILLIS

const nameOf = ({ type }: Work): string =>
  ({ PROMISE: "a promise", Timeout: "a real timer", ZLIB: "zlib" })[type] ?? type

export class RealWork {
  private readonly started = new Map<number, Work>()
  private readonly hook: { disable(): void } | undefined

  /** @param isInside Whether the code that runs now is the simulation's. */
  constructor(isInside: () => boolean) {
    const { started } = this
    const hook = asyncHooks()?.createHook({
      init: (id, type, triggerId, resource) => {
        if (!isInside() && !started.has(triggerId)) return
        const isOneShot = ONE_SHOT.test(type)
        if (isOneShot || HANDLE.test(type)) started.set(id, { type, isHandle: !isOneShot, resource })
      },
      after: (id) => {
        const work = started.get(id)
        if (work?.isHandle) work.awaitedSince = undefined
        else if (work?.type !== "Timeout" && work?.type !== "PROMISE") started.delete(id)
      },
      promiseResolve: (id) => void started.delete(id),
    })
    hook?.enable()
    this.hook = hook
  }

  /** The kinds of work that may still wake a fiber. */
  unfinished(): ReadonlyArray<string> {
    return [...new Set([...this.started.values()].filter(isUnfinished).map(nameOf))]
  }

  /** Whether the simulated time should stand still. It does so for each piece of work for a while only. */
  holdsTime(patienceMillis: number): boolean {
    let holds = false
    for (const [id, work] of this.started) {
      if (!isUnfinished(work)) {
        if (!work.isHandle) this.started.delete(id)
        continue
      }
      const waited = realMillis() - (work.awaitedSince ??= realMillis())
      holds ||= waited < (work.isHandle ? Math.min(HANDLE_PATIENCE_MILLIS, patienceMillis) : patienceMillis)
    }
    return holds
  }

  stop(): void {
    this.hook?.disable()
  }
}

// The lock behind `Stdio.withLock`. A section is known by a token in the context, not by a fiber's id, because
// `Effect.timeout` and its like run their Effect in another fiber.
import * as Effect from "effect/Effect"
import { makeTag, type Tag } from "../../effect/compat.js"
import { currentService } from "../../effect/fiber.js"
import { Lock } from "../../effect/sync.js"

interface Section {
  readonly owner: Sections
  readonly outer: Section | undefined
  /** The fibers inside a section are serialised among themselves by this. */
  readonly lock: Lock
  isOver: boolean
}

const CurrentSection: Tag<Section> = makeTag<Section>("@effect-io/core/Stdio/Section")

/** A re-entrant lock: while a section runs, only the fibers inside it get the lock. */
export class Sections {
  private readonly outermost = new Lock()

  /** Whether the running fiber would have to wait for the lock. */
  get mustWait(): boolean {
    return this.outermost.isHeld && this.currentLock().isHeld
  }

  /** Runs `effect` under the lock of the section that the running fiber is in. */
  withLock<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    const locked: Effect.Effect<A, E, R> = Effect.suspend(() => {
      const lock = this.currentLock()
      // A fiber may outlive its section while it waits, and must then queue outside.
      return lock.with(Effect.suspend(() => (lock === this.currentLock() ? effect : locked)))
    })
    return locked
  }

  /** Runs `effect` as a section. */
  section<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    return this.withLock(
      Effect.suspend(() => {
        const section: Section = { owner: this, outer: currentService(CurrentSection), lock: new Lock(), isOver: false }
        const end = Effect.sync(() => void (section.isOver = true))
        return Effect.ensuring(Effect.provideService(effect, CurrentSection, section), end)
      }),
    )
  }

  private currentLock(): Lock {
    let section = currentService(CurrentSection)
    while (section !== undefined && (section.isOver || section.owner !== this)) section = section.outer
    return section?.lock ?? this.outermost
  }
}

/** A writer's lock that also waits for the sections of other fibers. */
export class SectionLock extends Lock {
  constructor(
    private readonly sections: Sections,
    private readonly inner: Lock,
  ) {
    super()
  }

  override get isHeld(): boolean {
    return this.inner.isHeld || this.sections.mustWait
  }

  override with<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    // The fiber that is ahead in a section may be stuck in a write.
    const noteStall = Effect.sync(() => this.inner.watch?.noteStall())
    return Effect.onInterrupt(this.sections.withLock(this.inner.with(effect)), () => noteStall)
  }
}

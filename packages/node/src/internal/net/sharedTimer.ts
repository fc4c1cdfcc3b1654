// Nearly every connection that closes sets a timeout, and cancels it at once. One of Node's timers for each is a
// measurable part of the cost of a short connection, so timeouts of the same length share one.
import { LinkedList } from "@effect-io/core/private"
import { LONGEST_DELAY } from "../timer.js"

// Taken at load: a test's fake timer would never fire once it was removed, and so would stall all later timeouts.
const [realSetTimeout, realClock] = [setTimeout, performance]

/** Timeouts of one length, which therefore expire in the order in which they were set. */
class TimeoutQueue {
  readonly pending: LinkedList<Timeout> = new LinkedList()
  private timer: NodeJS.Timeout
  private refs = 0

  constructor(private readonly millis: number) {
    this.timer = this.wakeAfter(millis)
  }

  addRefs(change: 1 | -1): void {
    this.refs += change
    if (this.refs > 0) this.timer.ref()
    else this.timer.unref()
  }

  private wakeAfter(millis: number): NodeJS.Timeout {
    const timer = realSetTimeout(() => this.expire(), Math.min(Math.max(Math.ceil(millis), 1), LONGEST_DELAY))
    return this.refs > 0 ? timer : timer.unref()
  }

  private expire(): void {
    const cutoff = realClock.now() - this.millis
    try {
      for (let timeout; (timeout = this.pending.first) !== undefined && timeout.setAt <= cutoff;) {
        timeout.cancel()
        timeout.task()
      }
    } finally {
      const { first } = this.pending
      if (first === undefined) queues.delete(this.millis)
      else this.timer = this.wakeAfter(first.setAt - cutoff)
    }
  }
}

const queues = new Map<number, TimeoutQueue>()

/** Runs `task` after a time on the real clock. It keeps the process alive only if it is told to. */
export class Timeout {
  readonly setAt: number = realClock.now()
  previous: Timeout | undefined = undefined
  next: Timeout | undefined = undefined
  /** While it is pending. */
  private queue: TimeoutQueue | undefined
  private hasRef = false

  constructor(
    millis: number,
    readonly task: () => void,
  ) {
    this.queue = queues.get(millis) ?? queues.set(millis, new TimeoutQueue(millis)).get(millis)!
    this.queue.pending.push(this)
  }

  keepProcessAlive(isWanted: boolean): void {
    if (isWanted === this.hasRef || this.queue === undefined) return
    this.hasRef = isWanted
    this.queue.addRefs(isWanted ? 1 : -1)
  }

  cancel(): void {
    if (this.hasRef) this.keepProcessAlive(false)
    this.queue?.pending.remove(this)
    this.queue = undefined
  }
}

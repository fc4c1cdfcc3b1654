// Nearly every connection that closes sets a timeout, and cancels it at once. One of Node's timers for each is a
// measurable part of the cost of a short connection, so timeouts of the same length share one.
import { LONGEST_DELAY } from "../timer.js"

// Taken at load: a test's fake timer would never fire once it was removed, and so would stall all later timeouts.
const [realSetTimeout, realClock] = [setTimeout, performance]

/** Timeouts of one length, which therefore expire in the order in which they were set. */
class TimeoutQueue {
  // A linked list, since a Set rebuilds its table whenever it becomes empty.
  private first: Timeout | undefined = undefined
  private last: Timeout | undefined = undefined
  private timer: NodeJS.Timeout
  private refs = 0

  constructor(private readonly millis: number) {
    this.timer = this.wakeAfter(millis)
  }

  add(timeout: Timeout): void {
    timeout.previous = this.last
    if (this.last === undefined) this.first = timeout
    else this.last.next = timeout
    this.last = timeout
  }

  remove(timeout: Timeout): void {
    const { previous, next } = timeout
    if (previous === undefined) this.first = next
    else previous.next = next
    if (next === undefined) this.last = previous
    else next.previous = previous
    timeout.previous = timeout.next = undefined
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
      for (let timeout; (timeout = this.first) !== undefined && timeout.setAt <= cutoff;) {
        timeout.cancel()
        timeout.task()
      }
    } finally {
      if (this.first === undefined) queues.delete(this.millis)
      else this.timer = this.wakeAfter(this.first.setAt - cutoff)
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
    this.queue.add(this)
  }

  keepProcessAlive(isWanted: boolean): void {
    if (isWanted === this.hasRef || this.queue === undefined) return
    this.hasRef = isWanted
    this.queue.addRefs(isWanted ? 1 : -1)
  }

  cancel(): void {
    this.keepProcessAlive(false)
    this.queue?.remove(this)
    this.queue = undefined
  }
}
